"""Buildings, cross-braced trusses and trussed portals."""

import random
from itertools import accumulate, pairwise

UNITS = {"force": "kN", "length": "m"}


def structure_of(nodes, beams, bars, supports, loads):
    members = {a + b: {"ends": [a, b]} for a, b in beams}
    members |= {a + b: {"ends": [a, b], "kind": "bar"} for a, b in bars}
    return {
        "units": UNITS,
        "nodes": nodes,
        "members": members,
        "supports": supports,
        "loads": loads,
    }


def building(bays, heights, feet="fixed", loads=(), widths=None):
    """`widths` gives the range of column lines in each storey, for setbacks."""
    lines, levels = list(accumulate(bays, initial=0)), list(accumulate(heights, initial=0))
    nodes, beams = {}, []
    for floor, kept in enumerate(widths or [range(len(lines))] * len(heights), 1):
        for line in kept:
            for level in (floor - 1, floor):
                nodes[f"{'ABCDEF'[line]}{level}"] = [lines[line], levels[level]]
        tops = [f"{'ABCDEF'[line]}{floor}" for line in kept]
        beams += [(f"{top[0]}{floor - 1}", top) for top in tops] + list(pairwise(tops))
    supports = {node: feet for node in nodes if node.endswith("0")}
    return structure_of(nodes, beams, [], supports, list(loads))


def braced_truss(widths, depths, supports, loads):
    nodes, bars = {}, []
    for i, (x, depth) in enumerate(zip(accumulate(widths, initial=0), depths, strict=True)):
        nodes |= {f"L{i}": [x, 0], f"U{i}": [x, depth]}
        bars.append((f"L{i}", f"U{i}"))
        bars += [(f"{a}{i - 1}", f"{b}{i}") for a in "LU" for b in "LU" if i]
    return structure_of(nodes, [], bars, supports, loads)


def trussed_portal(feet="fixed", loads=({"node": "C", "fx": 40},)):
    """Columns 8 m apart, 7 m clear below a parallel-chord truss 2 m deep."""
    nodes = {"A": [0, 0], "B": [0, 7], "C": [0, 9], "D": [4, 9], "E": [8, 9], "F": [8, 7]}
    nodes |= {"G": [8, 0], "H": [2, 7], "J": [6, 7]}
    bars = ["CD", "DE", "BH", "HJ", "JF", "CH", "HD", "DJ", "JE"]
    return structure_of(nodes, ["AB", "BC", "EF", "FG"], bars, {"A": feet, "G": feet}, list(loads))


def knee_braced(feet="pin", loads=({"node": "C", "fx": 12},)):
    nodes = {"A": [0, 0], "B": [0, 4], "C": [0, 6], "D": [5, 8.5], "E": [10, 6], "F": [10, 4]}
    nodes |= {"G": [10, 0], "H": [3, 6], "J": [7, 6]}
    bars = ["CD", "DE", "CH", "HJ", "JE", "HD", "DJ", "BH", "FJ"]
    return structure_of(nodes, ["AB", "BC", "EF", "FG"], bars, {"A": feet, "G": feet}, list(loads))


def shuffled(mapping, seed):
    """The same structure, with its members in another order and some pointing the other way."""
    rng = random.Random(seed)
    names = rng.sample(list(mapping["members"]), len(mapping["members"]))
    members = {name: dict(mapping["members"][name]) for name in names}
    for member in members.values():
        member["ends"] = member["ends"][:: rng.choice([1, -1])]
    nodes = dict(rng.sample(list(mapping["nodes"].items()), len(mapping["nodes"])))
    return {**mapping, "members": members, "nodes": nodes}


def random_building(seed, gravity=False):
    rng = random.Random(seed)
    bays = [rng.randint(4, 8) for _ in range(rng.randint(1, 4))]
    heights = [rng.randint(3, 5) for _ in range(rng.randint(1, 3))]
    widths = [range(len(bays) + 1)]
    for _ in heights[1:]:
        below = widths[-1]
        widths.append(rng.choice([below, below[1:], below[:-1]]) if len(below) > 2 else below)
    feet = "fixed" if gravity else rng.choice(["fixed", "pin"])
    mapping = building(bays, heights, feet, widths=widths)
    for name, member in mapping["members"].items():
        first, second = member["ends"]
        if first[0] == second[0]:
            member["A"] = rng.choice([0.004, 0.006])
        elif gravity:
            mapping["loads"].append({"member": name, "w": [-rng.randint(1, 9), -6]})
            mapping["loads"].append({"member": name, "at": rng.choice([0.2, 0.5, 3]), "fy": -10})
        else:
            mapping["loads"].append(
                {"node": rng.choice([first, second]), "fx": rng.randint(-9, 20) or 1}
            )
    return shuffled(mapping, seed)


def random_braced_truss(seed):
    rng = random.Random(seed)
    count = rng.randint(1, 5)
    depths = [rng.choice([3, 3, 3, 4]) for _ in range(count + 1)]
    supports = rng.choice([{"L0": "pin", f"L{count}": "roller"}, {"L0": "pin", "U0": "pin"}])
    loads = [
        {"node": f"{rng.choice('LU')}{i}", "fx": rng.choice([0, 4]), "fy": -rng.randint(1, 20)}
        for i in range(count + 1)
    ]
    widths = [rng.randint(3, 5) for _ in range(count)]
    return shuffled(braced_truss(widths, depths, supports, loads), seed)
