"""What must hold for every structure, tried on seeded random ones."""

import copy
import itertools
import math
import random

import numpy as np
import pytest

from solvers.analysis import Analysis
from solvers.asks import Reaction, SectionForce
from solvers.methods.force import ForceMethod
from solvers.methods.stiffness import StiffnessMethod
from solvers.model import NodeLoad
from solvers.quantities.errors import InputError
from solvers.reading import read_structure
from solvers.virtual import work_terms
from tests.solvers.comparing import assert_same, respond, summary
from tests.solvers.random_structures import draft, random_structure, span_of

SEEDS = pytest.mark.parametrize("seed", range(25))
METHODS = pytest.mark.parametrize("method", ["force", "stiffness"])


@pytest.mark.parametrize("seed", range(150))
def test_methods_agree_on_the_answer_or_on_the_refusal(seed):
    mapping, outcomes = draft(random.Random(seed)), []
    for method in ("force", "stiffness"):
        try:
            outcomes.append(summary(respond(mapping, method)))
        except InputError as error:
            outcomes.append(type(error))
    if any(isinstance(outcome, type) for outcome in outcomes):
        assert outcomes[0] is outcomes[1]
    else:
        assert_same(*outcomes)


@SEEDS
def test_any_admissible_redundants_give_the_same_answer_and_both_routes_the_same_f(seed):
    rng = random.Random(seed)
    for attempt in itertools.count():
        structure = read_structure(random_structure(1000 * seed + attempt))
        count = len(ForceMethod(structure).redundants)
        if not 0 < count <= 4:
            continue
        chosen = rng.sample(possible_redundants(structure, rng), count)
        try:
            steps = ForceMethod(structure, chosen).work()
            break
        except InputError:
            continue
    stiffness = StiffnessMethod(structure)
    other = stiffness.compatibility(chosen)
    assert_same(summary(steps.response), summary(stiffness.solve()))
    assert_same([steps.X, steps.f], [other.X, other.f])
    terms = [work_terms(steps.primary, unit).total for unit in steps.unit_states]
    size = np.abs(steps.f).max() * np.abs(steps.X).max()
    assert pytest.approx(steps.D0, abs=1e-7 * size) == other.D0
    assert terms == pytest.approx(steps.D0 - steps.prescribed, abs=1e-7 * size)


def possible_redundants(structure, rng):
    reactions = [
        Reaction(kind, node)
        for node, support in structure.supports.items()
        for kind, held in zip(("Rx", "Ry", "Rm"), support.stiffness, strict=True)
        if held
    ]
    cuts = [
        SectionForce(kind, name, rng.choice([0, 0.4, 1]) * member.axis.span)
        for name, member in structure.members.items()
        for kind in ("N" if member.kind == "bar" else "NVM")
    ]
    return reactions + cuts


@SEEDS
@METHODS
def test_every_joint_and_hinge_is_in_equilibrium(seed, method):
    response = respond(random_structure(seed), method)
    structure = response.structure
    for node in structure.nodes:
        held = response.reaction(node) if node in structure.supports else (0, 0, 0)
        assert response.unbalance(node) == pytest.approx(held, abs=1e-7)
    for name, member in structure.members.items():
        for s, hinged in zip((0, member.axis.span), member.hinges, strict=True):
            assert not hinged or response.section(name, s)[2] == pytest.approx(0, abs=1e-7)


@SEEDS
@METHODS
def test_maxwells_law(seed, method):
    analysis = Analysis(read_structure(random_structure(seed)), method)
    nodes = list(analysis.structure.nodes)
    pushed = [
        analysis.solve([NodeLoad(node, *force)]) for node in nodes for force in ((1, 0), (0, 1))
    ]
    matrix = np.array([[u for node in nodes for u in p.displacement(node)[:2]] for p in pushed])
    assert_same([matrix], [matrix.T])


@SEEDS
@METHODS
def test_mirror_image(seed, method):
    mapping = random_structure(seed)
    image = copy.deepcopy(mapping)
    for point in image["nodes"].values():
        point[0] *= -1
    for support in image["supports"].values():
        support["angle"] = -support.get("angle", 0)
    for member in image["members"].values():
        if member.get("curve", {}).get("shape") == "circle":
            member["curve"]["rise"] *= -1
    for load in image["loads"]:
        negate(load, "fx", "m", "gradient", *(["w"] if load.get("direction") != "y" else []))
    reactions, forces, moves = summary(respond(image, method))
    flipped = reactions * (-1, 1, -1), forces * (1, -1, -1), moves * (-1, 1, -1)
    assert_same(flipped, summary(respond(mapping, method)))


def negate(load, *keys):
    for key in load.keys() & keys:
        load[key] = (-np.array(load[key])).tolist()


@SEEDS
@METHODS
def test_members_reversed(seed, method):
    mapping = random_structure(seed)
    turned = copy.deepcopy(mapping)
    for member in turned["members"].values():
        member["ends"].reverse()
        if member.get("curve", {}).get("shape") == "circle":
            member["curve"]["rise"] *= -1
    for load in (load for load in turned["loads"] if "member" in load):
        span = span_of(turned["nodes"], turned["members"][load["member"]])
        negate(load, "gradient", *(["w"] if load.get("direction") == "normal" else []))
        if "at" in load:
            load["at"] = span - load["at"]
        if "w" in load:
            load["from"], load["to"] = span - load["to"], span - load["from"]
            load["w"].reverse()
    reactions, forces, moves = summary(respond(turned, method), share=0.63)
    assert_same((reactions, forces * (1, 1, -1), moves), summary(respond(mapping, method)))


@SEEDS
@METHODS
def test_other_units(seed, method):
    mapping = random_structure(seed)
    units = {
        **dict.fromkeys(["nodes", "at", "from", "to", "rise", "depth", "misfit", "settle"], "m"),
        **{"E": "kN/m^2", "I": "m^4", "A": "m^2", "fx": "kN", "fy": "kN", "m": "kN*m", "w": "kN/m"},
        **{"x": "kN/m", "y": "kN/m", "rz": "kN*m/rad", "alpha": "1/degC"},
        **{"temperature": "degC", "gradient": "degC"},
    }

    def labelled(value, unit=None):
        if isinstance(value, dict):
            return {
                key: labelled(
                    item,
                    unit or (None if key in "AE" and isinstance(item, dict) else units.get(key)),
                )
                for key, item in value.items()
            }
        if isinstance(value, list):
            return [labelled(item, unit) for item in value]
        return f"{float(value)!r} {unit}" if unit and not isinstance(value, str) else value

    in_inches = {**labelled(mapping), "units": {"force": "lb", "length": "in"}}
    reactions, forces, moves = summary(respond(in_inches, method))
    force = np.array([1, 1, 0.0254]) * 4.4482216152605e-3
    converted = reactions * force, forces * force, moves * (0.0254, 0.0254, 1)
    assert_same(converted, summary(respond(mapping, method)))


@SEEDS
@METHODS
def test_hinge_moved_to_the_neighbouring_member(seed, method):
    rng = random.Random(seed)
    base = {
        "nodes": {"A": [0, 0], "B": [rng.uniform(2, 6), rng.choice([0, 3])], "C": [9, 0]},
        "supports": {"A": "fixed", "C": rng.choice(["fixed", "pin", "roller"])},
        "loads": [{"member": "AB", "w": -3}, {"node": "B", "fx": 2, "fy": rng.uniform(-9, 9)}],
    }

    def hinged(*names):
        members = {n: {"ends": list(n), "hinges": ["B"] * (n in names)} for n in ("AB", "BC")}
        return summary(respond({**base, "members": members}, method))

    assert_same(hinged("AB"), hinged("BC"))
    assert_same(hinged("AB", "BC"), hinged("BC"))


@SEEDS
@METHODS
def test_a_force_on_a_members_end_is_a_force_on_its_joint(seed, method):
    mapping = random_structure(seed)
    on_members, on_nodes = [], []
    for name, member in mapping["members"].items():
        for node, at in zip(member["ends"], (0, span_of(mapping["nodes"], member)), strict=True):
            hinged = "kind" in member or node in member["hinges"]
            force = {"fx": 3, "fy": -7, "m": 0 if hinged else 5}
            on_members.append({"member": name, "at": at, **force})
            on_nodes.append({"node": node, **force})
    one, other = (respond({**mapping, "loads": loads}, method) for loads in (on_members, on_nodes))
    for share in (0, 0.5, 1):
        assert_same(summary(one, share), summary(other, share))


@SEEDS
def test_no_section_exceeds_the_extreme_moments(seed):
    response = respond(random_structure(seed))
    for name, member in response.structure.members.items():
        (_, least), (_, greatest) = response.moment_extremes(name)
        places = [*np.linspace(0, member.axis.span, 60), *response.loaded(name).breaks]
        moments = [response.section(name, s, s > 0 and side)[2] for s in places for side in (0, 1)]
        slack = 5e-3 * max(abs(least), abs(greatest)) + 1e-9
        assert least - 1e-9 <= min(moments) <= least + slack
        assert greatest - slack <= max(moments) <= greatest + 1e-9


@METHODS
@pytest.mark.parametrize("shape", ["parabola", "circle"])
def test_a_curve_is_the_limit_of_its_chords(shape, method):
    section = {"E": 1000, "I": 2, "A": 30}
    curve = {"ends": ["A", "B"], "curve": {"shape": shape, "rise": 4}, **section}
    supports = {"A": "fixed", "B": "pin"}
    arch = {"nodes": {"A": [0, 0], "B": [12, 2]}, "members": {"AB": curve}, "supports": supports}
    loads = [{"w": -2}, {"w": 1, "direction": "x", "per": "projection"}]
    structure = read_structure({**arch, "loads": [{"member": "AB", **load} for load in loads]})
    coarse, fine = (np.array(chord_reaction(shape, n, section, loads)) for n in (60, 120))
    limit = (4 * fine - coarse) / 3  # the error falls as the square of a chord's length
    assert Analysis(structure, method).response.reaction("A") == pytest.approx(limit, rel=1e-3)


def chord_reaction(shape, count, section, loads):
    xs = [6 - 6 * math.cos(math.pi * i / count) for i in range(count + 1)]
    names = ["A", *map(str, range(1, count)), "B"]
    chords = {f"c{a}": {"ends": [a, b], **section} for a, b in itertools.pairwise(names)}
    polygon = {
        "nodes": {name: [x, height(shape, x)] for name, x in zip(names, xs, strict=True)},
        "members": chords,
        "supports": {"A": "fixed", "B": "pin"},
        "loads": [{"member": name, **load} for name in chords for load in loads],
    }
    return respond(polygon).reaction("A")


def height(shape, x):
    """A curve from (0, 0) to (12, 2) with a rise of 4."""
    if shape == "parabola":
        return x / 6 + 16 * x * (12 - x) / 144
    chord = math.hypot(12, 2)
    radius = chord**2 / 32 + 2
    centre = 6 + (radius - 4) * 2 / chord, 1 - (radius - 4) * 12 / chord
    return centre[1] + math.sqrt(radius**2 - (x - centre[0]) ** 2)
