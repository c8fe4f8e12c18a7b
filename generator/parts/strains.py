"""How a determinate structure's displacement follows from earlier moments and bar forces."""

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from itertools import pairwise

from generator.parts.entries import StepsEntry
from generator.parts.links import relation_of, sum_text
from generator.parts.model import Model
from generator.parts.relations import sample_ids
from generator.parts.sheet import Answer, Sheet
from generator.variant import Relation
from generator.wording import node_at
from solvers.asks import Displacement, SectionForce
from solvers.model import Member, NodeLoad, PointLoad
from solvers.quadrature import GAUSS_THREE
from solvers.quantities.errors import InputError
from solvers.response import Response


def wanted_displacement(sheet: Sheet, entry: StepsEntry) -> tuple[float, Displacement]:
    sign, ask = sheet.read_ask(entry.of) if isinstance(entry.of, str) else (1.0, None)
    if not isinstance(ask, Displacement):
        raise InputError.at("of", 'Name one displacement, such as of = "-uy(C)".')
    if sheet.model.force.redundants or sheet.problem.symbols:
        raise InputError("These steps need a determinate structure, and numbers, not symbols.")
    return sign, ask


def unit_model(model: Model, ask: Displacement, sign: float = 1.0) -> Model:
    """The structure under the virtual load that finds this displacement."""
    fx, fy, m = (sign * (ask.component == i) for i in range(3))
    load = (
        NodeLoad(ask.place, fx, fy, m)
        if ask.at is None
        else PointLoad(ask.place, ask.at, fx, fy, m)
    )
    return Model(replace(model.structure, loads=(load,)))


def earlier_forces(sheet: Sheet, model: Model) -> list[tuple[str, SectionForce]]:
    """The boxes so far that hold a force which strains a member, other than zero."""
    boxes = {part.id for part in sheet.parts if part.key}
    return [
        (old.id, old.ask)
        for old in sheet.answers
        if old.model is model
        and old.id in boxes
        and isinstance(old.ask, SectionForce)
        and old.ask.kind == ("N" if model.structure.members[old.ask.member].kind == "bar" else "M")
    ]


def displacement_relations(sheet: Sheet, answer: Answer, key: float) -> Iterator[Relation]:
    model, ask = answer.model, answer.ask
    if not isinstance(ask, Displacement) or sheet.problem.symbols or model.force.redundants:
        return
    if earlier_forces(sheet, model):
        unit = unit_model(model, ask).response
        yield from share_relations(sheet, model, unit, model.structure.members, key, answer.factor)


def share_relations(
    sheet: Sheet, model: Model, unit: Response, members: Collection[str], key: float, factor: float
) -> Iterator[Relation]:
    """For the virtual work of these members, which is `key` once multiplied by `factor`."""
    link = {}
    for name, force in earlier_forces(sheet, model):
        work = sum(_work(model, unit, force, model.structure.members[each]) for each in members)
        if abs(work * factor) > 1e-9 * abs(key):
            link[name] = work * factor / sheet.keys[name]
    if link:
        yield relation_of(key, link, sheet.keys)


def integral_relations(
    sheet: Sheet, unit: Response, member: Member, key: float, factor: float
) -> Iterator[Relation]:
    """A member's share, as the mean along it of the student's own M(x) times mL/EI."""
    if len(unit.loaded(member.name).breaks) > 2:
        return
    samples = {old.id: old for old in sheet.answers if old.model is sheet.model}
    for part in sheet.parts:
        if part.id not in sheet.samples:
            continue
        (x1, x2), (low, high) = sheet.samples[part.id], part.ranges["x"]
        weights = [
            unit.value(old.ask) * member.bending_flexibility * (high - low) * factor / old.factor
            for old in map(samples.__getitem__, sample_ids(part.id))
            if isinstance(old.ask, SectionForce)
            and (old.ask.kind, old.ask.member) == ("M", member.name)
        ]
        if weights:
            slope = (weights[1] - weights[0]) / (x2 - x1)
            weight = sum_text(weights[0] - slope * x1, [(slope, "x")])
            error = f"({weight})*({part.id} - ({part.answer}))"
            yield Relation((part.id,), sum_text(key, [(1.0, error)]))


def _work(model: Model, unit: Response, force: SectionForce, member: Member) -> float:
    """The part of a member's virtual work that is in proportion to this force."""
    if force.kind == "N":
        stretch = model.value(force) * member.axis.length * member.axial_flexibility
        return stretch * unit.value(force) if member.name == force.member else 0.0
    moment = _moment_with(model, force, member)
    if moment is None:
        return 0.0
    breaks = unit.loaded(member.name).breaks_with(model.response.loaded(member.name).breaks)
    return sum(
        moment(s) * weight
        for start, end in pairwise(breaks)
        for s, weight in _weights(unit, member, start, end)
    )


def _weights(
    unit: Response, member: Member, start: float, end: float
) -> Iterator[tuple[float, float]]:
    """Sections, each with what its moment is multiplied by in the integral of Mm/EI."""
    for share, weight in GAUSS_THREE:
        s = start + share * (end - start)
        virtual = unit.value(SectionForce("M", member.name, s))
        yield s, (end - start) * weight * virtual * member.bending_flexibility


def _moment_with(
    model: Model, force: SectionForce, member: Member
) -> Callable[[float], float] | None:
    """The piece of a member's moment diagram that grows with a moment at one of its ends."""
    structure, span = model.structure, member.axis.span
    node = node_at(structure.members[force.member], force.at or 0.0)
    if member.kind == "bar" or member.axis.curved or node not in (member.first, member.second):
        return None

    def moment(s: float) -> float:
        return model.response.value(SectionForce("M", member.name, s))

    near, far = (0.0, member.second) if node == member.first else (span, member.first)
    if not math.isclose(abs(moment(near)), abs(model.value(force)), rel_tol=1e-6):
        return None
    joined = sum(far in (each.first, each.second) for each in structure.members.values())
    if joined == 1 and far not in structure.supports:
        return moment  # An overhang's diagram keeps its shape, whatever its size.
    return lambda s: moment(near) * (1 - abs(s - near) / span)
