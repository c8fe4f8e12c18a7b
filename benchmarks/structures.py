"""The structures that are timed, as structure files."""

from itertools import pairwise
from typing import Any

File = dict[str, Any]
BEAM = {"E": 2e8, "I": 1.2e-4}
BAR = {"kind": "bar", "E": 2e8, "A": 1e-3}
SPAN, RISE, ARCH_LOAD, ARCH_I = 30.0, 5.0, 20.0, 0.002


def continuous_beam(spans: int, first_support: str = "pin") -> File:
    nodes = [f"n{i}" for i in range(spans + 1)]
    members = {a + b: {"ends": [a, b], **BEAM} for a, b in pairwise(nodes)}
    return {
        "nodes": {node: [6 * i, 0] for i, node in enumerate(nodes)},
        "supports": dict.fromkeys(nodes, "roller") | {"n0": first_support},
        "members": members,
        "loads": [{"member": name, "w": -30} for name in members],
        "ask": [f"Ry({nodes[-1]})"],
    }


def braced_panel() -> File:
    return {
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
        "supports": {"A": "pin", "B": "roller"},
        "members": {n: {"ends": list(n), **BAR} for n in ("AB", "BC", "CD", "DA", "AC", "BD")},
        "loads": [{"node": "C", "fx": 40}],
        "ask": ["N(AC)"],
    }


def portal(storeys: int = 1) -> File:
    nodes = {f"{s}{i}": [x, 4 * i] for i in range(storeys + 1) for s, x in (("L", 0), ("R", 8))}
    pairs = [(f"{side}{i}", f"{side}{i + 1}") for i in range(storeys) for side in "LR"]
    girders = [(f"L{i}", f"R{i}") for i in range(1, storeys + 1)]
    return {
        "nodes": nodes,
        "supports": {"L0": "fixed", "R0": "fixed"},
        "members": {a + b: {"ends": [a, b], **BEAM} for a, b in pairs + girders},
        "loads": [
            load
            for a, b in girders
            for load in ({"node": a, "fx": 20}, {"member": a + b, "w": -12})
        ],
        "ask": ["Rx(R0)"],
    }


def tied_arch() -> File:
    curve = {"curve": {"shape": "parabola", "rise": RISE}, "I_varies": "secant"}
    return {
        "nodes": {"A": [0, 0], "B": [SPAN, 0]},
        "supports": {"A": "pin", "B": "roller"},
        "members": {
            "AB": {"ends": ["A", "B"], "E": 2e8, "I": ARCH_I, **curve},
            "tie": {"ends": ["A", "B"], **BAR},
        },
        "loads": [{"member": "AB", "w": -ARCH_LOAD, "per": "projection"}],
        "ask": ["N(tie)"],
    }


def tied_arch_thrust() -> float:
    return ARCH_LOAD * SPAN**2 / (8 * RISE) / (1 + 15 * ARCH_I / (8 * RISE**2 * 1e-3))


def tied_arch_in_chords(count: int) -> File:
    """The arch as the peers can take it: straight pieces, with the load at their joints."""
    step = SPAN / count
    nodes = {f"n{i}": [i * step, 4 * RISE * i * (count - i) / count**2] for i in range(count + 1)}
    members: File = {"tie": {"ends": ["n0", f"n{count}"], **BAR}}
    for a, b in pairwise(nodes):
        secant = (1 + ((nodes[b][1] - nodes[a][1]) / step) ** 2) ** 0.5
        members[a + b] = {"ends": [a, b], "E": 2e8, "I": ARCH_I * secant}
    return {
        "nodes": nodes,
        "supports": {"n0": "pin", f"n{count}": "roller"},
        "members": members,
        "loads": [{"node": node, "fy": -ARCH_LOAD * step} for node in list(nodes)[1:-1]],
        "ask": ["N(tie)"],
    }
