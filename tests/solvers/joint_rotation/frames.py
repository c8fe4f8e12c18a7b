"""Beams and frames, named and seeded, for the methods that turn joints."""

import random
from itertools import pairwise


def frame(nodes, members, supports, loads, **properties):
    """`members` is a string of two-letter names; `properties` adds keys to some of them."""
    return {
        "units": {"force": "kN", "length": "m"},
        "nodes": nodes,
        "members": {
            name: {"ends": list(name), **properties.get("every", {}), **properties.get(name, {})}
            for name in members.split()
        },
        "supports": supports,
        "loads": loads,
    }


def on_a_line(*positions):
    return {name: [x, 0] for name, x in zip("ABCDEFGHJKL", positions, strict=False)}


STEEL = {"E": "200 GPa", "I": "120e6 mm^4"}
PORTAL = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}
FIXED_FEET = {"A": "fixed", "D": "fixed"}

NAMED = {
    "overhang": frame(
        on_a_line(0, 6, 10, 12),
        "AB BC CD",
        {"A": "fixed", "B": "roller", "C": "roller"},
        [{"member": "AB", "w": -20}, {"member": "BC", "at": 1, "fy": -40}, {"node": "D", "fy": -9}],
        AB={"I": 2},
    ),
    "settlement": frame(
        on_a_line(0, 5, 11, 15),
        "AB BC CD",
        {"A": "fixed", "B": "roller", "C": "roller", "D": "pin"},
        [{"member": "BC", "w": [0, -18]}, {"node": "B", "settle": {"y": "-12 mm"}}],
        every=STEEL,
    ),
    "symmetric": frame(
        on_a_line(0, 4, 10, 14),
        "AB BC CD",
        {"A": "pin", "B": "roller", "C": "roller", "D": "roller"},
        [{"member": name, "w": -12} for name in ("AB", "BC", "CD")],
    ),
    "antisymmetric": frame(PORTAL, "AB BC CD", FIXED_FEET, [{"node": "B", "fx": 30}]),
    "no-sway": frame(
        {"A": [0, 4], "B": [5, 4], "C": [9, 4], "D": [5, 0]},
        "AB BC DB",
        {"A": "fixed", "C": "pin", "D": "fixed"},
        [{"member": "AB", "w": -10, "to": 3}, {"node": "B", "m": 15}],
    ),
    "sway": frame(
        PORTAL,
        "AB BC CD",
        {"A": "fixed", "D": "pin"},
        [{"member": "AB", "w": 5, "direction": "x"}, {"member": "BC", "at": 2, "fy": -45}],
        BC={"I": 2},
    ),
    "sloping-leg": frame(
        {"A": [0, 0], "B": [3, 4], "C": [9, 4], "D": [9, 0]},
        "AB BC CD",
        FIXED_FEET,
        [{"node": "B", "fx": 20}, {"member": "BC", "w": -8}],
    ),
    "gable": frame(
        {"A": [0, 0], "B": [0, 4], "C": [4, 7], "D": [8, 4], "E": [8, 0]},
        "AB BC CD DE",
        {"A": "fixed", "E": "fixed"},
        [{"node": "B", "fx": 12}, {"member": "BC", "w": -6, "per": "projection"}],
    ),
    "two-storeys": frame(
        {**PORTAL, "E": [0, 7], "F": [6, 7]},
        "AB BC CD BE EF CF",
        FIXED_FEET,
        [{"node": "B", "fx": 20}, {"node": "E", "fx": 10}, {"member": "EF", "w": -9}],
    ),
    "hinge": frame(
        on_a_line(0, 3, 5, 9),
        "AB BC CD",
        {"A": "fixed", "C": "roller", "D": "fixed"},
        [{"member": "AB", "w": -10}, {"member": "CD", "at": 1, "m": 24}],
        AB={"hinges": ["B"]},
    ),
    "springs": frame(
        on_a_line(0, 5, 9),
        "AB BC",
        {"A": {"x": "fixed", "y": "fixed", "rz": 9000}, "B": {"y": 4000}, "C": "roller"},
        [{"member": "AB", "w": -14}, {"member": "BC", "gradient": 20}],
        every={**STEEL, "alpha": 1.2e-5, "depth": 0.4},
    ),
}


def _member_loads(rng, name, length):
    start, end = sorted(rng.sample(range(9), 2))
    way = rng.choice(["x", "y", "normal"])
    per = "length" if way == "normal" else rng.choice(["length", "projection"])
    spread = {"member": name, "direction": way, "per": per}
    at = length * rng.randint(1, 7) / 8
    options = [
        {**spread, "w": -rng.randint(2, 20)},
        {**spread, "w": [rng.randint(-9, 9), rng.randint(1, 9)]},
        {
            **spread,
            "w": [rng.randint(-9, 9), -5],
            "from": length * start / 9,
            "to": length * end / 9,
        },
        {"member": name, "at": at, "fx": rng.randint(-9, 9), "fy": -rng.randint(5, 40)},
        {"member": name, "at": at, "m": rng.randint(5, 30)},
        {"member": name, "gradient": rng.randint(5, 30)},
    ]
    return rng.sample(options, rng.randint(0, 2))


def _dress(rng, nodes, pairs, supports):
    members, loads = {}, []
    for pair in pairs:
        ends = list(pair) if rng.random() < 0.6 else list(pair)[::-1]
        name = "".join(ends)
        members[name] = {"ends": ends, "E": 2e4, "I": rng.choice([1, 1, 2]), "alpha": 1e-5}
        members[name]["depth"] = 0.5
        if rng.random() < 0.08:
            members[name]["hinges"] = [rng.choice(ends)]
        (x1, y1), (x2, y2) = (nodes[end] for end in ends)
        loads += _member_loads(rng, name, abs(complex(x2 - x1, y2 - y1)))
    loads.append({"node": rng.choice(list(nodes)), "fx": rng.randint(1, 20), "fy": -7})
    if rng.random() < 0.3:
        loads.append({"node": rng.choice(list(nodes)), "m": 11})
    if rng.random() < 0.3:
        loads.append({"node": rng.choice(list(supports)), "settle": {"y": -0.01}})
    if rng.random() < 0.2 and supports["A"] == "fixed":
        loads.append({"node": "A", "settle": {"rz": 0.002}})
    if rng.random() < 0.15:
        loads.append({"member": rng.choice(list(members)), "temperature": 25})
    units = {"force": "kN", "length": "m"}
    return {
        "units": units,
        "nodes": nodes,
        "members": members,
        "supports": supports,
        "loads": loads,
    }


def _support(rng):
    spring = {"x": "fixed", "y": rng.choice(["fixed", 3000]), "rz": 8000}
    return rng.choice(["fixed", "fixed", "pin", "pin", spring])


def random_beam(seed):
    rng = random.Random(seed)
    positions = [0]
    for _ in range(rng.randint(2, 6)):
        positions.append(positions[-1] + rng.randint(2, 7))
    nodes = on_a_line(*positions)
    kinds = ["roller", "roller", "roller", "pin", {"y": 2500}, {"y": "fixed", "angle": 25}]
    supports = {node: rng.choice(kinds) for node in nodes if rng.random() < 0.7}
    return _dress(rng, nodes, list(pairwise(nodes)), {**supports, "A": _support(rng)})


def random_frame(seed):
    rng = random.Random(seed)
    nodes = {
        "A": [rng.choice([0, 0, -2]), 0],
        "B": [0, 4],
        "C": [3, rng.choice([4, 6])],
        "D": [7, 4],
        "E": [7, rng.choice([0, 1])],
    }
    pairs, supports = list(pairwise(nodes)), {"A": _support(rng), "E": _support(rng)}
    if rng.random() < 0.4:
        nodes |= {"F": [0, 8], "G": [7, 8]}
        pairs += ["BF", "FG", "GD"]
    if rng.random() < 0.6:
        nodes |= {"H": [10, 4], "J": [10, 2]}
        pairs += ["DH", "HJ"]
        if rng.random() < 0.5:
            supports["J"] = rng.choice(["roller", "pin", "fixed"])
    mapping = _dress(rng, nodes, pairs, supports)
    if rng.random() < 0.2:
        mapping["members"]["AD"] = {"ends": ["A", "D"], "kind": "bar", "E": 2e4, "A": 0.5}
    return mapping
