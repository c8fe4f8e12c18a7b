"""Seeded structure files that use every feature of the format."""

import math
import random

from solvers.analysis import Analysis
from solvers.quantities.errors import InputError
from solvers.reading import read_structure


def random_structure(seed, plain=False):
    """A stable structure. A plain one has only what an outside frame program can model."""
    rng = random.Random(seed)
    while True:
        mapping = draft(rng, plain)
        try:
            structure = read_structure(mapping)
            response = Analysis(structure, "stiffness").response
        except InputError:
            continue
        # A near mechanism magnifies rounding, in any program.
        if max(abs(u) for node in structure.nodes for u in response.displacement(node)) < 50:
            return mapping


def draft(rng, plain=False):
    spots = rng.sample([(x, y) for x in range(0, 20, 4) for y in (0, 3, 6)], rng.randint(2, 6))
    jitter = 0.9 if plain or rng.random() < 0.5 else 0.0
    nodes = {
        "ABCDEF"[i]: [x + jitter * rng.random(), y + jitter * rng.random()]
        for i, (x, y) in enumerate(spots)
    }
    names = list(nodes)
    pairs = [(rng.choice(names[:i]), names[i]) for i in range(1, len(names))]
    pairs += [tuple(rng.sample(names, 2)) for _ in range(rng.randint(0, 3))]
    pairs = {frozenset(pair): pair for pair in pairs}.values()
    members = {a + b: _member(rng, nodes, a, b, plain) for a, b in pairs}
    held = rng.sample(names, min(len(names), rng.randint(1, 3)))
    supports = {node: _support(rng, plain) for node in held}
    loads = [{"node": rng.choice(names), "fx": rng.uniform(-9, 9), "fy": rng.uniform(-9, 9)}]
    for name, member in members.items():
        loads += _member_loads(rng, name, member, span_of(nodes, member), plain)
    node = rng.choice(held)
    if rng.random() < 0.4 and (not plain or supports[node]["y"] == "fixed"):
        loads.append({"node": node, "settle": {"y": rng.uniform(-0.01, 0.01)}})
    return {"nodes": nodes, "members": members, "supports": supports, "loads": loads}


def span_of(nodes, member):
    first, second = (nodes[end] for end in member["ends"])
    return abs(second[0] - first[0]) if "curve" in member else math.dist(first, second)


def _member(rng, nodes, a, b, plain):
    member = {"ends": [a, b], "E": rng.uniform(1e3, 3e3), "alpha": 1e-5, "depth": 0.4}
    if rng.random() < 0.2:
        return {**member, "kind": "bar", "A": rng.uniform(1, 5)}
    member["I"] = "rigid" if not plain and rng.random() < 0.1 else rng.uniform(1, 9)
    if plain or rng.random() < 0.5:
        member["A"] = rng.uniform(5, 50)
    member["hinges"] = [end for end in (a, b) if rng.random() < 0.15]
    if not plain and abs(nodes[a][0] - nodes[b][0]) > 3 and rng.random() < 0.3:
        shape = rng.choice(["parabola", "circle"])
        member["curve"] = {"shape": shape, "rise": rng.choice([-1, 1]) * rng.uniform(0.4, 2)}
        if rng.random() < 0.5:
            member["I_varies"] = "secant"
    return member


def _support(rng, plain):
    support = {"y": rng.choice(["fixed", "fixed", 300.0])}
    if rng.random() < 0.75:
        support["x"] = rng.choice(["fixed", "fixed", 500.0])
    if rng.random() < 0.5:
        support["rz"] = rng.choice(["fixed", "fixed", 4000.0])
    if not plain and rng.random() < 0.25:
        support["angle"] = rng.uniform(-60, 60)
    return support


def _member_loads(rng, name, member, span, plain):
    loads = []
    if not plain and rng.random() < 0.2:
        loads.append({"member": name, "misfit": rng.uniform(-0.01, 0.01)})
    if not plain and rng.random() < 0.2:
        gradient = 0 if "kind" in member else rng.uniform(-20, 20)
        loads.append({"member": name, "temperature": rng.uniform(-30, 30), "gradient": gradient})
    if "kind" in member:
        return loads
    if rng.random() < 0.6:
        force = {key: rng.uniform(-9, 9) for key in ("fx", "fy", "m")}
        loads.append({"member": name, "at": span * rng.uniform(0.05, 0.95), **force})
    if rng.random() < 0.6:
        loads.append(
            {
                "member": name,
                "w": [rng.uniform(-3, 3), rng.uniform(-3, 3)],
                "from": span * rng.choice([0, 0.2]),
                "to": span * rng.choice([0.7, 1]),
                "direction": rng.choice(["x", "y"] if plain else ["x", "y", "normal"]),
                "per": "length" if plain else rng.choice(["length", "projection"]),
            }
        )
    return loads


def long_draft(rng, bays, plain=False, rows=2):
    """A strip of bays, listed in no order. It is a mechanism only now and then."""
    jitter = 0.9 if plain or rng.random() < 0.5 else 0.0
    nodes = {
        f"n{i}_{j}": [4 * i + jitter * rng.random(), 3 * j + jitter * rng.random()]
        for i in range(bays + 1)
        for j in range(rows)
    }
    pairs = [
        (f"n{i}_{j}", other)
        for i in range(bays + 1)
        for j in range(rows)
        for right, up, chance in ((1, 0, 1), (0, 1, 1), (1, 1, 0.2))
        if (other := f"n{i + right}_{j + up}") in nodes and rng.random() < chance
    ]
    rng.shuffle(pairs)
    members = {a + b: _member(rng, nodes, a, b, plain) for a, b in pairs}
    supports = {f"n{i}_0": _support(rng, plain) for i in range(0, bays + 1, 3)}
    loads = [{"node": node, "fx": rng.uniform(-9, 9)} for node in rng.sample(list(nodes), 5)]
    for name, member in members.items():
        loads += _member_loads(rng, name, member, span_of(nodes, member), plain)
    sinking = [node for node, support in supports.items() if support["y"] == "fixed"][:2]
    loads += [{"node": node, "settle": {"y": rng.uniform(-0.01, 0.01)}} for node in sinking]
    return {"nodes": nodes, "members": members, "supports": supports, "loads": loads}
