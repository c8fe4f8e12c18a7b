"""Structures to draw: the solved cases, a few by hand, and awkward ones at random."""

import math
import random
from functools import cache
from itertools import pairwise

from solvers.methods.stiffness import StiffnessMethod
from solvers.reading import read_structure
from tests.cases import load_cases

FILES = {
    name: case["structure"]
    for name, case in (load_cases("cases") | load_cases("approximate")).items()
}
SI = {"force": "kN", "length": "m"}


@cache
def case(name):
    return read_structure(FILES[name])


@cache
def solved(name):
    return StiffnessMethod(case(name)).solve()


def build(nodes, members, supports, loads=(), **more):
    """`members` is such as "AB BC:bar"; a keyword named after a member gives its other keys."""
    table = {}
    for word in members.split():
        name, _, kind = word.partition(":")
        table[name] = {"ends": list(name), "kind": kind or "beam", **more.pop(name, {})}
    file = {"units": SI, "nodes": nodes, "members": table, "supports": supports}
    return read_structure({**file, "loads": list(loads), **more})


def propped(loads, span=6, **more):
    return build({"A": [0, 0], "B": [span, 0]}, "AB", {"A": "fixed", "B": "roller"}, loads, **more)


def pratt(panels):
    nodes = {f"L{i}": [4 * i, 0] for i in range(panels + 1)}
    nodes |= {f"U{i}": [4 * i, 3] for i in range(1, panels)}
    pairs = [(f"L{i}", f"L{i + 1}") for i in range(panels)] + [("L0", "U1")]
    pairs += [(f"U{i}", f"U{i + 1}") for i in range(1, panels - 1)]
    pairs += [(f"U{i}", f"L{i + step}") for i in range(1, panels) for step in (0, 1)]
    return {
        "units": SI,
        "nodes": nodes,
        "members": {a + b: {"ends": [a, b], "kind": "bar"} for a, b in pairs},
        "supports": {"L0": "pin", f"L{panels}": "roller"},
        "loads": [{"node": f"L{i}", "fy": -10} for i in range(1, panels)],
    }


def at_random(seed):
    """A stable beam, frame, arch or truss, perhaps mirrored, under a jumble of loads."""
    rng = random.Random(seed)
    file = (_beam, _frame, _arch, _truss)[seed % 4](rng)
    if rng.random() < 0.5:
        file["nodes"] = {name: [-x, y] for name, (x, y) in file["nodes"].items()}
    for member in file["members"].values():
        if rng.random() < 0.3:
            member["ends"].reverse()
    file["loads"] = [_load(rng, file) for _ in range(rng.randint(1, 4))]
    return read_structure({**file, "units": SI})


def _members(pairs, rng):
    return {a + b: {"ends": [a, b], "I": rng.choice([1, 1, 2, 3])} for a, b in pairs}


def _support(rng):
    return rng.choice(
        ["roller", "roller", "roller", "pin", {"y": 500}, {"y": "fixed", "angle": 30}]
    )


def _beam(rng):
    names, x, nodes = "ABCDE"[: rng.randint(2, 5)], 0, {}
    for name in names:
        nodes[name] = [x, 0]
        x += rng.choice([1, 2, 3, 4.5, 6, 9])
    supports = {name: _support(rng) for name in names[1:] if rng.random() < 0.7}
    members = _members(pairwise(names), rng)
    return {"nodes": nodes, "members": members, "supports": {"A": "fixed", **supports}}


def _frame(rng):
    width, height = rng.choice([3, 6, 12]), rng.choice([3, 5, 9])
    nodes = {
        "A": [-rng.choice([0, 0, 2]), 0],
        "B": [0, height],
        "C": [width / 2, height + rng.choice([0, 0, 2])],
        "D": [width, height],
        "E": [width, rng.choice([0, 0, 1.5, 2 * height])],
    }
    members = _members(pairwise(nodes), rng)
    members["BC"]["hinges"] = rng.choice([[], ["C"], ["B"]])
    supports = {"A": "fixed", "E": rng.choice(["pin", "fixed"])}
    return {"nodes": nodes, "members": members, "supports": supports}


def _arch(rng):
    span = rng.choice([12, 20, 40])
    curve = {"shape": rng.choice(["parabola", "circle"]), "rise": span * rng.choice([0.1, 0.25])}
    return {
        "nodes": {"A": [0, 0], "B": [span, rng.choice([0, 0, 2])]},
        "members": {"AB": {"ends": ["A", "B"], "curve": curve}},
        "supports": {"A": rng.choice(["pin", "fixed"]), "B": "pin"},
    }


def _truss(rng):
    file, stretch = pratt(rng.randint(2, 7)), rng.choice([0.6, 1, 2])
    file["nodes"] = {name: [x, y * stretch] for name, (x, y) in file["nodes"].items()}
    if "U2" in file["nodes"] and rng.random() < 0.5:
        file["members"]["L1U2"] = {"ends": ["L1", "U2"], "kind": "bar"}
    return file


def _load(rng, file):
    name, member = rng.choice(list(file["members"].items()))
    force = rng.choice([{"fy": -40}, {"fy": -12.5}, {"fy": 8}, {"fx": 15}, {"fx": -6, "fy": -8}])
    if member.get("kind") == "bar":
        return {"node": rng.choice(member["ends"]), **force}
    first, second = (file["nodes"][end] for end in member["ends"])
    span = abs(first[0] - second[0]) if "curve" in member else math.dist(first, second)
    start, end = (span * share for share in rng.choice([(0, 1), (0, 1), (0, 0.5), (0.25, 0.75)]))
    spread = {"w": rng.choice([-10, -2.5, 4, [0, -12], [-6, -3]]), "from": start, "to": end}
    spread |= rng.choice(
        [{}, {}, {"per": "projection"}, {"direction": "normal"}, {"direction": "x"}]
    )
    action = rng.choice([force, force, {"m": rng.choice([-50, 24])}])
    return rng.choice(
        [
            {"node": rng.choice(member["ends"]), **force},
            {"member": name, "at": span * rng.choice([0.25, 0.5, 0.8]), **action},
            {"member": name, **spread},
            {"member": name, **spread},
        ]
    )
