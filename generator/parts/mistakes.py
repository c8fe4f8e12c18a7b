"""Known mistakes, each found by solving the model that the student had in mind."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from generator.parts.effects import WITHOUT, Variation, if_changed
from generator.variant import Mistake
from solvers.methods.force import ForceMethod
from solvers.model import (
    FIXED,
    FREE,
    DistributedLoad,
    Load,
    Misfit,
    NodeLoad,
    PointLoad,
    Settlement,
    Structure,
    Temperature,
)
from solvers.quantities.errors import InputError
from solvers.response import Response
from solvers.sections import LoadedMember

APART = 0.03  # three times the default tolerance


@dataclass(frozen=True)
class Slip:
    id: str
    message: str
    variation: Variation
    keeps_degree: bool = True  # so that the same redundants serve


def _each_load(change: Callable[[Load, Structure], Load]) -> Variation:
    def variation(structure: Structure) -> Structure | None:
        loads = tuple(change(load, structure) for load in structure.loads)
        return if_changed(structure, replace(structure, loads=loads))

    return variation


def _settlement_reversed(load: Load, _: Structure) -> Load:
    if isinstance(load, Settlement):
        return Settlement(load.node, -load.x, -load.y, -load.rz)
    return load


def _strain_reversed(load: Load, _: Structure) -> Load:
    if isinstance(load, Temperature):
        return Temperature(load.member, -load.rise, -load.gradient)
    return Misfit(load.member, -load.length) if isinstance(load, Misfit) else load


def _couple_reversed(load: Load, _: Structure) -> Load:
    return replace(load, m=-load.m) if isinstance(load, NodeLoad | PointLoad) else load


def _couple_left_out(load: Load, _: Structure) -> Load:
    return replace(load, m=0.0) if isinstance(load, NodeLoad | PointLoad) else load


def _resultant_at_middle(load: Load, _: Structure) -> Load:
    if not isinstance(load, DistributedLoad):
        return load
    mean = (load.w_start + load.w_end) / 2
    return replace(load, w_start=mean, w_end=mean)


def _triangle_turned(load: Load, _: Structure) -> Load:
    if not isinstance(load, DistributedLoad):
        return load
    return replace(load, w_start=load.w_end, w_end=load.w_start)


def _triangle_as_rectangle(load: Load, _: Structure) -> Load:
    if not isinstance(load, DistributedLoad) or (load.w_start and load.w_end):
        return load
    peak = load.w_start or load.w_end
    return replace(load, w_start=peak, w_end=peak)


def _lumped(load: Load, structure: Structure) -> Load:
    if not isinstance(load, DistributedLoad) or load.w_start != load.w_end:
        return load
    member = structure.members[load.member]
    if member.axis.curved:
        return load
    fx, fy, _ = LoadedMember(member, [load]).total
    return PointLoad(load.member, (load.start + load.end) / 2, fx, fy)


def _wrong_length(load: Load, structure: Structure) -> Load:
    if not isinstance(load, DistributedLoad) or load.direction == "normal":
        return load
    axis = structure.members[load.member].axis
    if axis.curved or not all(abs(share) > 1e-9 for share in axis.direction):
        return load
    return replace(load, per="length" if load.per == "projection" else "projection")


def _fixed_as_pinned(structure: Structure) -> Structure | None:
    supports = {
        node: replace(support, stiffness=(*support.stiffness[:2], FREE))
        if support.stiffness[2] == FIXED
        else support
        for node, support in structure.supports.items()
    }
    return if_changed(structure, replace(structure, supports=supports))


def _level_roller(structure: Structure) -> Structure | None:
    supports = {node: replace(support, angle=0.0) for node, support in structure.supports.items()}
    return if_changed(structure, replace(structure, supports=supports))


SLIPS = (
    Slip("no-settlement", "The support's movement seems to be left out.", WITHOUT["settlement"]),
    Slip("no-temperature", "The temperature change seems to be left out.", WITHOUT["temperature"]),
    Slip("no-misfit", "The misfit seems to be left out.", WITHOUT["misfit"]),
    Slip("rigid-spring", "This takes the spring as rigid, but it yields.", WITHOUT["spring"]),
    Slip(
        "rigid-tie",
        "This takes the ties or struts as rigid, but they change length under load.",
        WITHOUT["tie"],
    ),
    Slip(
        "no-axial-strain",
        "This counts bending alone, but axial strain matters here.",
        WITHOUT["axial"],
    ),
    Slip(
        "equal-stiffness",
        "This gives every member the same stiffness, but they differ.",
        WITHOUT["stiffness"],
    ),
    Slip(
        "fixed-as-pinned",
        "This treats a fixed support as a pin, but it also holds against rotation.",
        _fixed_as_pinned,
        keeps_degree=False,
    ),
    Slip(
        "level-roller",
        "This takes the roller as level. Its reaction is at right angles to its slope.",
        _level_roller,
        keeps_degree=False,
    ),
    Slip(
        "settlement-reversed",
        "The support's movement seems to have the wrong sign.",
        _each_load(_settlement_reversed),
    ),
    Slip(
        "strain-reversed",
        "The effect of the temperature or misfit seems to have the wrong sign.",
        _each_load(_strain_reversed),
    ),
    Slip("no-couple", "The applied couple seems to be left out.", _each_load(_couple_left_out)),
    Slip(
        "couple-reversed",
        "The applied couple seems to turn the wrong way.",
        _each_load(_couple_reversed),
    ),
    Slip(
        "resultant-at-midspan",
        "This puts the varying load's resultant at its middle. It acts nearer the heavy end.",
        _each_load(_resultant_at_middle),
    ),
    Slip(
        "triangle-turned",
        "The varying load seems to be the wrong way round. Its resultant is nearer the heavy end.",
        _each_load(_triangle_turned),
    ),
    Slip(
        "triangle-as-rectangle",
        "This uses the triangular load's peak all along it. Its resultant is half of that.",
        _each_load(_triangle_as_rectangle),
    ),
    Slip(
        "lumped-load",
        "This replaces the distributed load by its resultant, which holds only for the equilibrium "
        "of a body that carries all of it.",
        _each_load(_lumped),
    ),
    Slip(
        "sloping-length",
        "Check whether the load on the slope is given along the member or on its projection.",
        _each_load(_wrong_length),
    ),
)


@dataclass(frozen=True)
class MistakenModel:
    slip: Slip
    force: ForceMethod  # the true model's own, where only the loads are mistaken
    response: Response


def mistaken_models(true: ForceMethod) -> tuple[MistakenModel, ...]:
    """Those that apply to this structure and can themselves be solved."""
    structure, found = true.structure, []
    for slip in SLIPS:
        changed = slip.variation(structure)
        if changed is None:
            continue
        try:
            force = true
            if (changed.members, changed.supports) != (structure.members, structure.supports):
                redundants = true.redundants if slip.keeps_degree else ()
                force = ForceMethod(replace(changed, redundants=redundants))
            found.append(MistakenModel(slip, force, force.solve(changed.loads)))
        except InputError:
            continue  # nobody can have solved it either
    return tuple(found)


def apart(first: float, second: float, scale: float) -> bool:
    return abs(first - second) > APART * max(abs(first), abs(second), 0.1 * scale)


def clear_mistakes(key: float, scale: float, mistakes: Iterable[Mistake]) -> tuple[Mistake, ...]:
    """Those that cannot be taken for the key, for a slip of sign, for nothing, or for another."""
    wrong = [each for each in mistakes if apart(each.value, key, scale)]
    return tuple(
        replace(mistake, value=float(f"{mistake.value:.10g}"))
        for mistake in wrong
        if apart(mistake.value, -key, scale)
        and apart(mistake.value, 0.0, scale)
        and all(apart(mistake.value, other.value, scale) for other in wrong if other is not mistake)
    )
