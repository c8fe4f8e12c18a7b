"""PyNite, a frame program written by others, as an outside oracle."""

import random

import numpy as np
import pytest
from Pynite import FEModel3D

from solvers.analysis import Analysis
from solvers.joints import turning_nodes
from solvers.reading import read_structure
from tests.solvers.random_structures import long_draft, random_structure


def in_pynite(mapping):
    model, turning = FEModel3D(), turning_nodes(read_structure(mapping))
    for node, (x, y) in mapping["nodes"].items():
        model.add_node(node, x, y, 0)
        support = mapping["supports"].get(node, {})
        x, y, rz = (support.get(key) == "fixed" for key in ("x", "y", "rz"))
        model.def_support(node, x, y, True, True, True, rz or node not in turning)
        for key, freedom in (("x", "DX"), ("y", "DY"), ("rz", "RZ")):
            if isinstance(support.get(key), float):
                model.def_support_spring(node, freedom, support[key])
    for name, member in mapping["members"].items():
        model.add_material(name, member["E"], 1, 0.3, 0)
        model.add_section(name, member["A"], member.get("I", 1), member.get("I", 1), 1)
        model.add_member(name, *member["ends"], name, name)
        first, second = (end in member.get("hinges", member["ends"]) for end in member["ends"])
        model.def_releases(name, Rzi=first, Rzj=second)
    for load in mapping["loads"]:
        add_load(model, load)
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def add_load(model, load):
    if "settle" in load:
        model.def_node_disp(load["node"], "DY", load["settle"]["y"])
    elif "w" in load:
        direction = "F" + load["direction"].upper()
        model.add_member_dist_load(load["member"], direction, *load["w"], load["from"], load["to"])
    for key, direction in (("fx", "FX"), ("fy", "FY"), ("m", "MZ")):
        if key in load and "node" in load:
            model.add_node_load(load["node"], direction, load[key])
        elif key in load:
            model.add_member_pt_load(load["member"], direction, load[key], load["at"])


@pytest.mark.parametrize("seed", range(30))
def test_both_methods_agree_with_pynite(seed):
    assert_agree(random_structure(seed, plain=True))


def test_both_sweeps_agree_with_pynite():
    assert_agree(long_draft(random.Random(0), bays=30, plain=True))


def assert_agree(mapping):
    model = in_pynite(mapping)
    nodes, members = model.nodes.values(), model.members.values()
    moves = [[n.DX["Combo 1"], n.DY["Combo 1"], n.RZ["Combo 1"]] for n in nodes]
    ends = [next(iter(m.sub_members.values())).F()[[0, 1, 5], 0] for m in members]
    for method in ("force", "stiffness"):
        response = Analysis(read_structure(mapping), method).response
        found_moves = [response.displacement(node) for node in mapping["nodes"]]
        found_ends = [response.start_forces[name] for name in mapping["members"]]
        for found, expected in ((found_moves, moves), (found_ends, ends)):
            np.testing.assert_allclose(found, expected, atol=1e-7 * np.abs(expected).max() + 1e-12)
