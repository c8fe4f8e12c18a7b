"""Seeded random determinate structures, with members named and directed anyhow."""

import math
import random
from itertools import pairwise

from solvers.reading import read_structure
from solvers.statics import classify


def build(nodes, members, supports, loads=(), **rest):
    """`members` is a mapping, or names such as "AB BC" for plain beams."""
    if isinstance(members, str):
        members = {name: {"ends": list(name)} for name in members.split()}
    mapping = {"nodes": nodes, "members": members, "supports": supports, "loads": list(loads)}
    return read_structure({"units": {"force": "kN", "length": "m"}, **mapping, **rest})


def bars(names, **properties):
    return {name: {"ends": list(name), "kind": "bar", **properties} for name in names.split()}


def _shuffled(rng, mapping):
    items = list(mapping.items())
    rng.shuffle(items)
    return dict(items)


def _member(rng, first, second, **properties):
    ends = [first, second][:: rng.choice((1, 1, -1))]
    return "".join(ends), {"ends": ends, **properties}


def _loads(rng, nodes, members, slanted=True):
    loads = [{"node": rng.choice(list(nodes)), "fy": -rng.randint(1, 30)}]
    beams = [name for name, member in members.items() if member.get("kind") != "bar"]
    if slanted or not beams:
        loads.append({"node": rng.choice(list(nodes)), "fx": rng.randint(1, 9)})
    for name in rng.choices(beams, k=rng.randint(1, 3)) if beams else ():
        first, second = (nodes[end] for end in members[name]["ends"])
        span = abs(first[0] - second[0]) if "curve" in members[name] else math.dist(first, second)
        start, end = sorted(span * i / 4 for i in rng.sample(range(5), 2))
        w = rng.choice([-rng.randint(1, 9), [0, -6], [rng.randint(-9, 9), rng.randint(1, 9)]])
        direction = rng.choice(["y", "y", "x", "normal"] if slanted else ["y", "normal"])
        per = "length" if direction == "normal" else rng.choice(["length", "projection"])
        loads.append(
            rng.choice(
                [
                    {"member": name, "at": start, "fy": -rng.randint(1, 20)},
                    {"member": name, "at": end, "m": rng.randint(1, 20)},
                    {"member": name, "w": w, "direction": direction, "per": per},
                    {"member": name, "w": w, "from": start, "to": end, "direction": direction},
                ]
            )
        )
    return loads


def _until(seed, draw, degree=0):
    rng = random.Random(seed)
    while True:
        nodes, members, supports, loads = draw(rng)
        structure = build(*(_shuffled(rng, part) for part in (nodes, members, supports)), loads)
        found = classify(structure)
        if found.stable and found.degree == degree:
            return structure


def random_beam(seed, plain=False, degree=0):
    """Level, upright or sloping. Unless `plain`: hinges, springs, settlement and unequal EI."""

    def draw(rng):
        cos, sin = rng.choice([(1, 0)] * 4 + [(0, 1), (0.8, 0.6)])
        names, reach, nodes = rng.sample("ABCDEFG", rng.randint(2, 5)), 0, {}
        for name in names:
            nodes[name] = [reach * cos, reach * sin]
            reach += rng.randint(2, 6)
        members = {}
        for first, second in pairwise(names):
            extra = {"I": 3e-4 if plain else rng.choice([2e-4, 4e-4])}
            if not plain and rng.random() < 0.3:
                extra["hinges"] = [rng.choice([first, second])]
            members.update([_member(rng, first, second, E=2e8, alpha=1e-5, depth=0.4, **extra)])
        kinds = ["pin", "fixed", "roller", "roller", {"x": "fixed"}]
        if not plain:
            kinds += [{"y": 5000}, {"y": "fixed", "angle": 30}, {"x": "fixed", "rz": "fixed"}]
        held = rng.sample(names, rng.randint(1, len(names)))
        supports = {node: rng.choice(kinds) for node in held}
        loads = _loads(rng, nodes, members)
        if not plain and sin == 0 and supports[held[0]] in ("pin", "roller", "fixed"):
            loads.append({"node": held[0], "settle": {"y": -0.01}})
        if not plain and rng.random() < 0.2:
            loads.append({"member": rng.choice(list(members)), "gradient": 20})
        return nodes, members, supports, loads

    return _until(seed, draw, degree)


def random_frame(seed, degree=0):
    """A tree of beams and arches, with hinges, and sometimes a tie."""

    def draw(rng):
        names = rng.sample("ABCDEFG", rng.randint(3, 6))
        grid = rng.sample([(3 * i, 2 * j) for i in range(4) for j in range(3)], len(names))
        nodes = {name: list(point) for name, point in zip(names, grid, strict=True)}
        members = {}
        for index, name in enumerate(names[1:], 1):
            other, extra = rng.choice(names[max(0, index - 2) : index]), {}
            if rng.random() < 0.3:
                extra["hinges"] = [rng.choice([name, other])]
            if abs(nodes[name][0] - nodes[other][0]) > 3 and rng.random() < 0.3:
                extra["curve"] = {"shape": rng.choice(["parabola", "circle"]), "rise": 0.8}
            if rng.random() < 0.3:
                extra["A"] = 0.002
            members.update([_member(rng, other, name, E=2e8, I=3e-4, **extra)])
        if rng.random() < 0.4:
            name, tie = _member(rng, *rng.sample(names, 2), kind="bar", E=2e8, A=0.001)
            members[name.lower()] = tie
        kinds = ["pin", "pin", "fixed", "roller", {"y": 5000}, {"y": "fixed", "angle": 30}]
        supports = {node: rng.choice(kinds) for node in rng.sample(names, rng.randint(1, 3))}
        return nodes, members, supports, _loads(rng, nodes, members)

    return _until(seed, draw, degree)


def random_truss(seed):
    """Built two bars to a joint; a bar is then often moved, to make it compound or complex."""

    def draw(rng):
        names = rng.sample("ABCDEFGHJK", rng.randint(4, 8))
        grid = rng.sample([(3 * i, 2 * j) for i in range(5) for j in range(3)], len(names))
        nodes = {name: list(point) for name, point in zip(names, grid, strict=True)}
        pairs = {frozenset(names[:2])}
        for index, name in enumerate(names[2:], 2):
            pairs |= {frozenset((name, other)) for other in rng.sample(names[:index], 2)}
        ends = sorted(map(sorted, pairs))
        for _ in range(rng.randint(0, 3)):
            ends[rng.randrange(len(ends))] = sorted(rng.sample(names, 2))
        members = dict(
            _member(rng, *pair, kind="bar", E=2e8, A=0.001)
            for pair in sorted(set(map(tuple, ends)))
        )
        nodes = {n: p for n, p in nodes.items() if any(n in name for name in members)}
        first, second = rng.sample(list(nodes), 2)
        other = rng.choice(["roller", "roller", "pin", {"y": "fixed", "angle": 30}])
        return nodes, members, {first: "pin", second: other}, _loads(rng, nodes, members)

    return _until(seed, draw)


SIMPLE_SUPPORTS = {"A": "pin", "B": "roller"}


def k_truss(**rest):
    """Four panels of 4 m, 6 m deep: chords A-E and F-H, with K joints P and Q."""
    nodes = {name: [4 * i, 0] for i, name in enumerate("ABCDE")}
    nodes |= {"F": [4, 6], "G": [8, 6], "H": [12, 6], "P": [4, 3], "Q": [12, 3]}
    members = bars("AB BC CD DE FG GH AF HE BP PF DQ QH PG PC QG QC GC")
    loads = [{"node": node, "fy": -12} for node in "BCD"]
    return build(nodes, members, {"A": "pin", "E": "roller"}, loads, **rest)


def double_fink(**rest):
    """Two simple trusses that share the ridge R, tied by DK."""
    nodes = {"A": [0, 0], "C": [2.5, 0], "D": [5, 0], "K": [11, 0], "L": [13.5, 0], "B": [16, 0]}
    nodes |= {"E": [2, 1], "F": [4, 2], "G": [6, 3], "H": [6.5, 2], "R": [8, 4]}
    nodes |= {"P": [14, 1], "N": [12, 2], "M": [10, 3], "J": [9.5, 2]}
    left = "AC CD AE EF FG GR EC CF FD FH GH DH HR"
    right = "BL LK BP PN NM MR PL LN NK NJ MJ KJ JR"
    loads = [{"node": node, "fy": -10} for node in "EFGRMNP"]
    return build(nodes, bars(f"{left} {right} DK"), SIMPLE_SUPPORTS, loads, **rest)


def linked_triangles(**rest):
    """One triangle inside another, joined by three bars."""
    nodes = {"A": [0, 0], "B": [12, 0], "C": [6, 9], "D": [4, 2], "E": [8, 3], "F": [5, 5]}
    loads = [{"node": "F", "fx": 5, "fy": -10}]
    return build(nodes, bars("AB BC CA DE EF FD AD BE CF"), SIMPLE_SUPPORTS, loads, **rest)


def hexagon(**rest):
    """Three bars at every joint, and no triangle."""
    nodes = {"A": [0, 0], "B": [6, 0], "C": [8, 3], "D": [5, 7], "E": [1, 5], "F": [-2, 3]}
    loads = [{"node": "D", "fx": 5, "fy": -10}]
    return build(nodes, bars("AB BC CD DE EF FA AD BE CF"), SIMPLE_SUPPORTS, loads, **rest)


def wall_bracket(**rest):
    nodes = {"A": [0, 0], "B": [0, 3], "C": [4, 0], "D": [4, 3], "E": [8, 0]}
    loads = [{"node": "E", "fy": -30}]
    return build(nodes, bars("AC BD BC CD CE DE"), {"A": "pin", "B": "pin"}, loads, **rest)


def trussed_arch(**rest):
    """Three hinges: A, B and the crown C."""
    nodes = {"A": [0, 0], "D": [0, 6], "E": [4, 4], "C": [8, 6], "F": [12, 4], "G": [16, 6]}
    members = bars("AD AE DE DC EC CF CG FG FB GB")
    loads = [{"node": "D", "fx": 8}, {"node": "C", "fy": -30}]
    return build(nodes | {"B": [16, 0]}, members, {"A": "pin", "B": "pin"}, loads, **rest)


def tied_arch(**rest):
    """Span 24 m, rise 6 m, hinged at the crown C, with 40 kN at a quarter point."""
    half = {"curve": {"shape": "parabola", "rise": 1.5}}
    members = {
        "AC": {"ends": ["A", "C"], "hinges": ["C"], **half},
        "CB": {"ends": ["C", "B"], **half},
    }
    loads = [{"member": "AC", "at": 6, "fy": -40}]
    nodes = {"A": [0, 0], "C": [12, 6], "B": [24, 0]}
    return build(nodes, members | bars("AB"), SIMPLE_SUPPORTS, loads, **rest)


def stepped_frame(**rest):
    """Three hinges, with the feet at two levels."""
    nodes = {"A": [0, 0], "D": [0, 6], "C": [4, 6], "E": [8, 6], "B": [8, 2]}
    members = {name: {"ends": list(name)} for name in ("AD", "DC", "CE", "EB")}
    members["DC"]["hinges"] = ["C"]
    loads = [{"member": "DC", "w": -10}, {"member": "CE", "w": -10}]
    return build(nodes, members, {"A": "pin", "B": "pin"}, loads, **rest)
