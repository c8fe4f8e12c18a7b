"""A structure with one effect left out. Each function gives None where the effect is absent."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from solvers.model import FIXED, RIGID, Member, Misfit, Settlement, Structure, Temperature

Variation = Callable[[Structure], Structure | None]


def if_changed(structure: Structure, changed: Structure) -> Structure | None:
    return None if changed == structure else changed


def with_members(structure: Structure, change: Callable[[Member], Member]) -> Structure | None:
    members = {name: change(member) for name, member in structure.members.items()}
    return if_changed(structure, replace(structure, members=members))


def _without_loads(kind: type) -> Variation:
    def without(structure: Structure) -> Structure | None:
        loads = tuple(load for load in structure.loads if not isinstance(load, kind))
        return if_changed(structure, replace(structure, loads=loads))

    return without


def rigid_springs(structure: Structure) -> Structure | None:
    supports = {}
    for node, support in structure.supports.items():
        x, y, rz = (FIXED if stiffness else 0.0 for stiffness in support.stiffness)
        supports[node] = replace(support, stiffness=(x, y, rz))
    return if_changed(structure, replace(structure, supports=supports))


def rigid_ties(structure: Structure) -> Structure | None:
    """The bars that help a beam or an arch do not stretch. A truss has no such bars."""
    if not any(member.bending_flexibility for member in structure.members.values()):
        return None
    return with_members(structure, lambda m: replace(m, A=None) if m.kind == "bar" else m)


def no_shortening(structure: Structure) -> Structure | None:
    return with_members(structure, lambda m: replace(m, A=None) if m.kind == "beam" else m)


def equal_stiffness(structure: Structure) -> Structure | None:
    """Every beam has the first one's EI; or, in a truss, every bar the first one's EA."""
    members = structure.members.values()
    beams = [member for member in members if member.kind == "beam"]
    if not beams:
        bar = next(iter(members))
        return with_members(structure, lambda m: replace(m, E=bar.E, A=bar.A))
    bending = [beam for beam in beams if beam.I != RIGID]
    return with_members(
        structure, lambda m: replace(m, E=bending[0].E, I=bending[0].I) if m in bending else m
    )


WITHOUT: Mapping[str, Variation] = {
    "settlement": _without_loads(Settlement),
    "temperature": _without_loads(Temperature),
    "misfit": _without_loads(Misfit),
    "spring": rigid_springs,
    "tie": rigid_ties,
    "axial": no_shortening,
    "stiffness": equal_stiffness,
}
