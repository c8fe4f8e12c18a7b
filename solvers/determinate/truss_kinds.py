"""Whether a determinate truss is simple, compound or complex."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from solvers.determinate.parts import Part, alone, joined, triangulated
from solvers.determinate.reactions import support_unknowns
from solvers.model import Structure
from solvers.quantities.errors import InputError
from solvers.statics import degree


@dataclass(frozen=True)
class TrussKind:
    kind: Literal["simple", "compound", "complex"]
    base: tuple[str, ...] = ()  # simple: the first triangle, or the pinned supports
    added: tuple[str, ...] = ()  # simple: the other joints, in the order they are built on
    triangle: bool = False  # simple: whether the base is a triangle
    trusses: tuple[tuple[str, ...], ...] = ()  # compound: the joints of each simple truss
    links: tuple[str, ...] = ()  # compound: the bars that belong to none of them


def is_truss(structure: Structure) -> bool:
    return all(member.kind == "bar" for member in structure.members.values())


def classify_truss(structure: Structure) -> TrussKind:
    """Raises InputError unless the structure is a stable, determinate truss."""
    if not is_truss(structure) or degree(structure):
        raise InputError(
            "Only a statically determinate truss, all of whose members are bars, "
            "is classed as simple, compound or complex."
        )
    bars = [alone(member) for member in structure.members.values()]
    forces = [reaction for reaction in support_unknowns(structure) if reaction.kind != "Rm"]
    pins = [n for n in structure.supports if sum(force.node == n for force in forces) == 2]
    ground = []
    if len(forces) > 3:  # the truss needs the ground to keep its shape
        rollers = {force.node: f"ground at {force.node}" for force in forces}
        rollers = {node: foot for node, foot in rollers.items() if node not in pins}
        ground = [Part(frozenset(), frozenset([*pins, *rollers.values()]))]
        ground += [Part(frozenset(), frozenset(link)) for link in rollers.items()]
    base, added = _peel(structure, [*bars, *ground[1:]], pins if ground else [])
    if len(base) <= (len(pins) if ground else 3):
        return TrussKind("simple", base, added, triangle=not ground)
    if not _becomes_rigid([*bars, *ground]):
        return TrussKind("complex")
    trusses = _simple_trusses(structure, bars)
    held = joined(trusses).members
    return TrussKind(
        "compound",
        trusses=tuple(tuple(n for n in structure.nodes if n in part.nodes) for part in trusses),
        links=tuple(name for name in structure.members if name not in held),
    )


def _peel(
    structure: Structure, links: Sequence[Part], pins: Sequence[str]
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Takes off joints that two links hold. Returns those left, and those taken, last first."""
    left, taken = list(structure.nodes), list[str]()
    while len(left) > (len(pins) or 3):
        loose = (n for n in reversed(left) if sum(n in link.nodes for link in links) == 2)
        joint = next((node for node in loose if node not in pins), None)
        if joint is None:
            break
        left.remove(joint)
        taken.append(joint)
        links = [link for link in links if joint not in link.nodes]
    return tuple(left), tuple(reversed(taken))


def _becomes_rigid(parts: Sequence[Part]) -> bool:
    """By pinning parts in threes, and by joining two with three links."""
    while len(parts := triangulated(parts)) > 1:
        for one, other in combinations([part for part in parts if len(part.nodes) > 2], 2):
            links = [p for p in parts if p.nodes & one.nodes and p.nodes & other.nodes]
            group = {one, other, *links}
            if len(group) == 5:
                parts = [joined(group), *(part for part in parts if part not in group)]
                break
        else:
            return False
    return True


def _simple_trusses(structure: Structure, bars: Sequence[Part]) -> list[Part]:
    """Grows each as far as it will go, by two bars a joint."""
    trusses, free = [], list(bars)
    for seed in bars:
        if seed not in free:
            continue
        truss, grown = seed, True
        while grown:
            grown = False
            for node in structure.nodes:
                ties = [bar for bar in free if bar.nodes - truss.nodes == {node}]
                if len(ties) == 2:
                    truss, grown = joined([truss, *ties]), True
        if truss != seed:
            trusses.append(truss)
            free = [bar for bar in free if not bar.members <= truss.members]
    return trusses
