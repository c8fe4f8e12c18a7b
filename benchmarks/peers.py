"""The same structure file, built and solved in each peer. Each returns the size of one reaction.

The peers have no member that cannot stretch, so such a beam gets a very large area.
"""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import pycba
from anastruct import SystemElements
from Pynite import FEModel3D

File = Mapping[str, Any]
STIFF_AREA = 1e3


def _asked(file: File) -> tuple[str, str]:
    kind, node = file["ask"][0].rstrip(")").split("(")
    return kind, node


def with_anastruct(file: File) -> float:
    system, nodes, ids = SystemElements(), file["nodes"], {}
    for name, member in file["members"].items():
        ends, axial = [nodes[end] for end in member["ends"]], member.get("A", STIFF_AREA)
        if member.get("kind") == "bar":
            ids[name] = system.add_truss_element(ends, EA=member["E"] * axial)
        else:
            ids[name] = system.add_element(ends, member["E"] * axial, member["E"] * member["I"])
    holds = {
        "fixed": system.add_support_fixed,
        "pin": system.add_support_hinged,
        "roller": system.add_support_roll,
    }
    for node, kind in file["supports"].items():
        holds[kind](system.find_node_id(nodes[node]))
    for load in file["loads"]:
        if "w" in load:
            system.q_load(load["w"], ids[load["member"]])
        else:
            node_id = system.find_node_id(nodes[load["node"]])
            system.point_load(node_id, load.get("fx", 0), load.get("fy", 0))
    system.solve()
    kind, place = _asked(file)
    if kind == "N":
        return abs(system.get_element_results(ids[place])["Nmax"])
    return abs(system.get_node_results_system(system.find_node_id(nodes[place]))[f"F{kind[1]}"])


def with_pynite(file: File) -> float:
    model = FEModel3D()
    turning = {end for m in file["members"].values() if "I" in m for end in m["ends"]}
    for node, (x, y) in file["nodes"].items():
        model.add_node(node, x, y, 0)
        kind = file["supports"].get(node)
        held_rz = kind == "fixed" or node not in turning
        model.def_support(node, kind in ("fixed", "pin"), bool(kind), True, True, True, held_rz)
    for name, member in file["members"].items():
        model.add_material(name, member["E"], 1, 0.3, 0)
        model.add_section(name, member.get("A", STIFF_AREA), 1, member.get("I", 1), 1)
        model.add_member(name, *member["ends"], name, name)
        if member.get("kind") == "bar":
            model.def_releases(name, Rzi=True, Rzj=True)
    for load in file["loads"]:
        if "w" in load:
            model.add_member_dist_load(load["member"], "FY", load["w"], load["w"])
        for key in load.keys() & {"fx", "fy"}:
            model.add_node_load(load["node"], key.upper(), load[key])
    # The dense solver with no stability check is PyNite's quickest on a small model.
    model.analyze_linear(check_stability=False, sparse=False)
    kind, place = _asked(file)
    if kind == "N":
        return abs(model.members[place].axial(0))
    return abs(getattr(model.nodes[place], f"RxnF{kind[1].upper()}")["Combo 1"])


def _as_spans(file: File) -> tuple[list[float], list[float], list[int]]:
    lengths = [b[0] - a[0] for a, b in pairwise(file["nodes"].values())]
    stiffness = [member["E"] * member["I"] for member in file["members"].values()]
    held = [flag for kind in file["supports"].values() for flag in (-1, -(kind == "fixed"))]
    return lengths, stiffness, held


def with_pycba(file: File) -> float:
    """The last support's reaction."""
    spans = list(file["members"])
    loads = [[spans.index(load["member"]) + 1, 1, -load["w"]] for load in file["loads"]]
    analysis = pycba.BeamAnalysis(*_as_spans(file), loads)
    analysis.analyze()
    return abs(analysis.beam_results.R[-1])


def influence_with_pycba(file: File, step: float, section: float) -> list[float]:
    lines = pycba.InfluenceLines(*_as_spans(file))
    lines.create_ils(step=step)
    return list(lines.get_il(section, "M")[1])
