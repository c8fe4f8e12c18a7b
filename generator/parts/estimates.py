"""How an estimate follows from earlier ones by its method's assumptions, beside statics."""

import math
from collections.abc import Iterator, Sequence

from generator.parts.free_bodies import Action, Site
from generator.parts.model import Model
from generator.parts.sheet import Answer, Link
from generator.variant import Mistake
from solvers.approximate.panels import find_panels
from solvers.asks import Ask, Reaction, SectionForce
from solvers.model import Member, Structure

_HINGES = {
    "portal": (0.5,),
    "cantilever": (0.5,),
    "trussed-portal": (0.5,),
    "inflection": (0.1, 0.9),
}
# The force that the columns of a storey share in fixed proportions.
_SHARED = {"portal": "V", "trussed-portal": "V", "cantilever": "N"}
_AT_A_FOOT = {"Rx": "V", "Ry": "N", "Rm": "M"}
_BRACED = ("diagonals-share", "diagonals-tension")


def assumed_hinges(model: Model) -> Iterator[Site]:
    for share in _HINGES.get(model.approximation or "", ()):
        for member in model.structure.members.values():
            moment = SectionForce("M", member.name, share * member.axis.span)
            if member.kind == "beam" and not model.value(moment):
                yield member.name, round(moment.at, 9)


def tied_diagonals(model: Model, asked: Sequence[Action]) -> dict[Action, tuple[Action, float]]:
    """Each diagonal that is not asked for, as a multiple of the other in its panel."""
    tied: dict[Action, tuple[Action, float]] = {}
    for first, second in _diagonals(model):
        for own, other in ((first, second), (second, first)):
            action, partner = (own.member, 0.0, 0), (other.member, 0.0, 0)
            if action not in asked and action not in dict(tied.values()) and model.value(other):
                tied[action] = partner, model.value(own) / model.value(other)
    return tied


def assumed_links(answer: Answer, earlier: Sequence[Answer]) -> Iterator[Link]:
    """`earlier` may be of other methods, as when a panel is worked by both assumptions."""
    model = answer.model
    for old in earlier:
        if _in_proportion(answer, old) and (value := old.model.value(old.ask)):
            yield {old.id: answer.factor * model.value(answer.ask) / (old.factor * value)}
    if model.approximation == "inflection":
        yield from _from_girders(answer, [old for old in earlier if old.model is model])


def estimate_mistakes(answer: Answer) -> Iterator[Mistake]:
    """In the moment at a girder's end, which is that of a stub out to the point of inflection."""
    model, ask = answer.model, answer.ask
    if model.approximation != "inflection" or not isinstance(ask, SectionForce) or ask.kind != "M":
        return
    girder = model.structure.members[ask.member]
    if not _is_column(girder) and ask.at in (0.0, girder.axis.span):
        hinge = _HINGES["inflection"][bool(ask.at)] * girder.axis.span
        moment = model.value(SectionForce("V", ask.member, hinge)) * (ask.at - hinge)
        message = "The length between the column and the point of inflection carries load too."
        yield Mistake("unloaded-stub", message, answer.factor * moment)


def _diagonals(model: Model) -> Iterator[list[SectionForce]]:
    if model.approximation in _BRACED:
        for panel in find_panels(model.structure, model.approximation):
            yield [SectionForce("N", bar.name) for bar in panel.diagonals]


def _in_proportion(answer: Answer, old: Answer) -> bool:
    model, structure = answer.model, answer.model.structure
    if old.model.structure is not structure or not model.value(answer.ask):
        return False
    if old.model.approximation in _BRACED:
        return any(answer.ask in pair and old.ask in pair for pair in _diagonals(model))
    own, other = (_in_column(ask, structure) for ask in (answer.ask, old.ask))
    if old.model is not model or not own or not other:
        return False
    shared = _SHARED.get(model.approximation or "")
    return own[0] == other[0] == shared and _levels(own[1]) == _levels(other[1])


def _in_column(ask: Ask, structure: Structure) -> tuple[str, Member] | None:
    """The kind of force and its column, where a reaction counts as a force in the column."""
    if isinstance(ask, Reaction):
        kind, members = _AT_A_FOOT[ask.kind], list(structure.members_at(ask.node))
    elif isinstance(ask, SectionForce):
        kind, members = ask.kind, [structure.members[ask.member]]
    else:
        return None
    return (kind, members[0]) if len(members) == 1 and _is_column(members[0]) else None


def _is_column(member: Member) -> bool:
    return member.kind == "beam" and abs(member.axis.direction[0]) < 1e-9


def _levels(member: Member) -> list[float]:
    return sorted(round(y, 9) for _, y in (member.axis.first, member.axis.second))


def _stations(member: Member) -> list[float]:
    return sorted(round(x, 9) for x, _ in (member.axis.first, member.axis.second))


def _from_girders(answer: Answer, earlier: Sequence[Answer]) -> Iterator[Link]:
    """A column adds up the end shears, or end moments, of the girders above it.

    An end that was not asked for is worked as one that was: in its girder, its bay or any girder.
    """
    model, structure = answer.model, answer.model.structure
    found = _in_column(answer.ask, structure)
    if not found or found[0] == "V":
        return
    ends = dict(_girder_ends(model, found[1], found[0] == "M"))
    total, value = sum(ends.values()), model.value(answer.ask)
    if not value or not math.isclose(abs(total), abs(value), rel_tol=1e-6):
        return
    for reach in range(3):
        link: dict[str, float] = {}
        for end, share in ends.items():
            if like := _worked_like(end, earlier, reach):
                rate = answer.factor * value * share / (total * like.factor * model.value(like.ask))
                link[like.id] = link.get(like.id, 0.0) + rate
        yield link


def _girder_ends(
    model: Model, column: Member, moments: bool
) -> Iterator[tuple[SectionForce, float]]:
    """Each end that bears on the column, and its share. The two sides' moments oppose."""
    line, top = _stations(column)[0], _levels(column)[1]
    for girder in model.structure.members.values():
        if not _is_column(girder) and _levels(girder)[0] >= top and line in _stations(girder):
            at_first = round(girder.axis.first[0], 9) == line
            at = 0.0 if at_first else girder.axis.span
            end = SectionForce("M" if moments else "V", girder.name, at, not at_first)
            side = -1 if moments and _stations(girder)[0] == line else 1
            yield end, side * abs(model.value(end))


def _worked_like(end: SectionForce, earlier: Sequence[Answer], reach: int) -> Answer | None:
    """`reach` is 0 for the same girder, 1 for the same bay and 2 for the whole frame."""
    alike = []
    for old in earlier:
        if isinstance(old.ask, SectionForce) and old.ask.kind == end.kind:
            members = old.model.structure.members
            own, other = members[end.member], members[old.ask.member]
            distance = (other is not own) + (_stations(other) != _stations(own))
            is_near = distance <= reach and not _is_column(other)
            if is_near and old.ask.at in (0.0, other.axis.span) and old.model.value(old.ask):
                alike.append(((distance, old.ask.at != end.at), old))
    return min(alike, key=lambda each: each[0])[1] if alike else None
