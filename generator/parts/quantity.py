"""A box for one quantity of a model, with its key, mistakes and links."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from generator.amounts import cleaned
from generator.parts.entries import NamedEntry
from generator.parts.estimates import estimate_mistakes
from generator.parts.fairness import require_reach, require_substance
from generator.parts.links import force_of, link_answers, scaled
from generator.parts.mistakes import clear_mistakes
from generator.parts.model import Model
from generator.parts.parallels import parallel_relations
from generator.parts.placement_mistakes import placement_mistakes
from generator.parts.placements import placement_relations
from generator.parts.prompts import answer_text, prompt_for
from generator.parts.relations import sample_ids
from generator.parts.sheet import Answer, Link, Sheet
from generator.parts.strains import displacement_relations
from generator.variant import Kind, Mistake, Part, Relation
from generator.wording import Wording, deck_place, describe, mark_at, node_at
from solvers.asks import (
    Ask,
    Displacement,
    Effect,
    Force,
    InfluenceOrdinate,
    MomentExtreme,
    Reaction,
    SectionForce,
    WorstEffect,
)
from solvers.quantities.errors import InputError
from solvers.quantities.units import convert

UNNAMED = NamedEntry()
_DISTANCE = re.compile(r"\d \w+ (horizontally )?from ")


@dataclass(frozen=True)
class Subject:
    """The model that a part is about, and the words that set it apart from the problem's own."""

    model: Model
    context: str = ""  # "With the stiffness of BC doubled"
    is_changed: bool = False


def plain_part(
    id: str,
    words: Wording,
    value: float,
    scale: float,
    named: NamedEntry = UNNAMED,
    context: str = "",
    kind: Kind = "number",
) -> Part:
    """`value` and `scale` are in the solver's units, and in the sense of `words`."""
    key = cleaned(value * words.factor)
    return Part(
        id,
        kind,
        prompt_for(words, named.prompt, context),
        named.points or 1.0,
        answer_text(key, words.unit),
        label=named.label or words.label,
        unit=words.unit,
        key=key,
        scale=float(f"{scale * words.factor:.6g}"),
        senses=words.senses,
    )


def add_quantity(
    sheet: Sheet,
    subject: Subject,
    ask: Ask,
    sign: float = 1.0,
    named: NamedEntry = UNNAMED,
    *,
    unit: str | None = None,
    words: Wording | None = None,
    id: str | None = None,
    links: Iterable[Link] = (),
    relations: Iterable[Relation] = (),
) -> Part:
    """`words`, where given, already describe the quantity with its `sign`.

    `links` are a method's own, and say how the solver's value moves with earlier answers.
    """
    model = subject.model
    if words is None:
        words = describe(ask, model.structure, sheet.problem.figure.marks)
        words = words.reversed() if sign < 0 else words
    if unit is not None:
        words = in_unit(words, unit)
    words = sheet.shown(words)
    if sheet.problem.symbols and not named.prompt and _DISTANCE.search(words.phrase):
        raise InputError(f"In symbols, {ask} has to be at a node or a mark, or to have a prompt.")
    is_axial = isinstance(ask, SectionForce) and ask.kind == "N" and sign > 0
    part = plain_part(
        sheet.new_id(id or _id_for(ask, sheet), named.id),
        words,
        sign * model.value(ask),
        model.scale(ask),
        named,
        subject.context,
        "axial" if is_axial else "number",
    )
    answer = Answer(part.id, model, ask, sign * words.factor)
    key, scale = part.key or 0.0, part.scale or 0.0
    band = _distribution_band(sheet, model, ask)
    relations = tuple(relations) or displacement_relations(sheet, answer, key)
    part = replace(
        part,
        ask=None if subject.is_changed else f"{'-' if sign < 0 else ''}{ask}",
        method=model.approximation,
        band=float(f"{band * words.factor:.6g}"),
        mistakes=clear_mistakes(key, scale, _mistakes(answer)),
        relations=(*relations, *placement_relations(sheet, answer, key)),
    )
    sheet.add(part, model.route)
    sheet.links[part.id] = [scaled(link, answer.factor) for link in links]
    link_answers(sheet, [answer])
    if parallels := parallel_relations(sheet, answer):
        part = sheet.parts[-1] = replace(part, relations=(*part.relations, *parallels))
    if isinstance(ask, MomentExtreme):
        _link_peak(sheet, answer)
    if not band and not isinstance(ask, InfluenceOrdinate):
        require_substance(part.id, key, scale)
        require_reach(sheet, part.id, scale)
    return part


def in_unit(words: Wording, unit: str) -> Wording:
    try:
        return replace(words, unit=unit, factor=words.factor * convert(1.0, words.unit, unit))
    except InputError as error:
        raise InputError.at("unit", str(error)) from None


def _link_peak(sheet: Sheet, answer: Answer) -> None:
    """With other end forces, the point of zero shear moves, and the peak with it."""
    moment, response = force_of(answer), answer.model.response
    if isinstance(moment, SectionForce) and moment.at in response.stationary_points(moment.member):
        step = 1e-5 * response.structure.members[moment.member].axis.span
        shear = replace(moment, kind="V")
        if slope := response.value(replace(shear, at=shear.at + step)) / step:
            name = sample_ids(answer.id)[0]
            sheet.peaks[answer.id], sheet.keys[name] = -answer.factor / (2 * slope), 0.0
            link_answers(sheet, [Answer(name, answer.model, shear, 1.0, is_typed=False)])


def _distribution_band(sheet: Sheet, model: Model, ask: Ask) -> float:
    """The largest end moment, where a moment is found by distribution."""
    is_moment = isinstance(ask, Force) and ask.component == 2
    if not is_moment or not sheet.is_distributed or model.approximation:
        return 0.0
    if isinstance(ask, SectionForce) and not node_at(model.structure.members[ask.member], ask.at):
        return 0.0
    members = model.structure.members.values()
    return max(abs(model.response.end_force(m.name, end)[2]) for m in members for end in m.ends)


def _mistakes(answer: Answer) -> list[Mistake]:
    if not isinstance(answer.ask, Effect | MomentExtreme):
        return placement_mistakes(answer)
    if answer.model.approximation:
        return [*estimate_mistakes(answer)]
    return [
        Mistake(wrong.slip.id, wrong.slip.message, answer.factor * wrong.response.value(answer.ask))
        for wrong in answer.model.mistaken
    ]


def _id_for(ask: Ask, sheet: Sheet) -> str:
    """It holds no drawn number, so that it is the same in every variant."""
    structure, marks = sheet.structure, sheet.problem.figure.marks
    match ask:
        case Reaction():
            return f"{ask.kind}_{ask.node}"
        case Displacement():
            return f"{ask.kind}_{ask.place}"
        case SectionForce():
            member = structure.members[ask.member]
            point = mark_at(member, ask.at, marks) or (ask.kind != "N" and node_at(member, ask.at))
            return f"{ask.kind}_{point or ask.member}"
        case MomentExtreme():
            return f"{ask.kind}_{ask.member}"
        case InfluenceOrdinate():
            place = deck_place(ask.x, structure, marks)
            return f"IL_{place}" if place.isidentifier() else "IL"
        case WorstEffect():
            return ask.kind
    return str(ask)
