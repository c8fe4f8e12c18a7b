"""What moment distribution and slope-deflection share: fixed-end moments, and end moments."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from generator.parts.entries import NamedEntry
from generator.parts.links import scaled
from generator.parts.mistakes import clear_mistakes
from generator.parts.model import agreed
from generator.parts.parallels import in_proportion
from generator.parts.quantity import Subject, add_quantity, plain_part
from generator.parts.sheet import Link, Sheet
from generator.variant import Mistake, Relation
from generator.wording import Wording, describe, name_latex
from solvers.joint_rotation.skeleton import Skeleton
from solvers.joint_rotation.spans import End, Span
from solvers.methods.force import ForceMethod
from solvers.model import FIXED, FREE, Load, Misfit, NodeLoad, Settlement, Support
from solvers.quantities.errors import InputError

ROUTE = "fixed-end moments by formula against the force method on each span"


def require_exact_numbers(sheet: Sheet) -> None:
    if sheet.problem.symbols or sheet.model.approximation:
        raise InputError("These steps need numbers, not symbols, and an exact `method`.")


def course_sign(sheet: Sheet) -> float:
    """The solvers count end moments clockwise; the course may not."""
    return 1.0 if sheet.problem.conventions.end_moments == "clockwise" else -1.0


def span_name(span: Span) -> str:
    return span.first + span.second


def end_wording(sheet: Sheet, span: Span, end: End) -> Wording:
    senses = ("clockwise", "counter-clockwise")
    words = Wording(
        f"M_{{{name_latex(end.near)}{name_latex(end.far)}}}",
        f"the moment on end {end.near} of {span_name(span)}",
        senses,
        senses,
        describe(span.section(end)[0], sheet.structure).unit,
    )
    return words if course_sign(sheet) > 0 else words.reversed()


def add_fixed_end_moments(
    sheet: Sheet, skeleton: Skeleton, points: float | None, with_imposed: bool
) -> dict[End, str]:
    """Of each span that has any. Returns their ids."""
    ids, sign, cause = {}, course_sign(sheet), ""
    by_formula: dict[object, list[str]] = defaultdict(list)
    if any(map(skeleton.imposed_moment, skeleton.span_at)):
        cause = ", from the loads " + ("and the imposed movement" if with_imposed else "alone")
    for span in skeleton.spans:
        imposed = {end: with_imposed * skeleton.imposed_moment(end) for end in span.ends}
        scale = max(abs(span.fixed_end[end]) + abs(imposed[end]) for end in span.ends)
        if scale <= 1e-9 * sheet.model.scale(span.section(span.ends[0])[0]):
            continue
        checks = _by_force_method(span) if span.terms else dict.fromkeys(span.ends, 0.0)
        for end in span.ends:
            own = agreed("a fixed-end moment", span.fixed_end[end], checks[end], scale, ROUTE)
            place = f"at {end.near} of {span_name(span)}"
            phrase = f"the fixed-end moment {place}, with both ends fixed{cause}"
            words = end_wording(sheet, span, end)
            words = replace(words, symbol=rf"\mathrm{{FEM}}{words.symbol[1:]}", phrase=phrase)
            ids[end] = sheet.new_id(f"FEM_{end.near}{end.far}")
            key = sign * (own + imposed[end])
            part = plain_part(ids[end], words, key, scale, NamedEntry(points=points or 0.5))
            slips = _slips(span, end, own, imposed[end])
            found = [Mistake(id, message, sign * value) for id, message, value in slips]
            alike = by_formula[end if imposed[end] else _formula(span, end)]
            relations = tuple(in_proportion(sheet, key, alike))
            alike.append(part.id)
            mistakes = clear_mistakes(key, scale, found)
            sheet.add(replace(part, mistakes=mistakes, relations=relations), ROUTE)
    return ids


def _formula(span: Span, end: End) -> object:
    """Equal for two ends that take the same line of the table of fixed-end moments."""
    if len(span.terms) != 1:
        return end
    (term,) = span.terms
    return term.shape, term.whole_span, None if term.central else end == span.ends[0]


def _slips(span: Span, end: End, own: float, imposed: float) -> Iterator[tuple[str, str, float]]:
    far = span.fixed_end[end.opposite]
    message = "This is the moment with the far end pinned. Here both ends are fixed."
    yield "far-end-pinned", message, own - far / 2 + imposed / 2
    yield "ends-swapped", "The formulas for the two ends seem to be swapped.", imposed - far
    if imposed:
        yield "no-settlement", "The imposed movement seems to be left out.", own


def _by_force_method(span: Span) -> dict[End, float]:
    """The span alone, built in at both ends but free to lengthen."""
    structure, (cos, sin) = span.structure, span.axis.direction
    members = {m.name: replace(m, hinges=(False, False)) for m in span.members}

    def acts_on_it(load: Load) -> bool:
        if isinstance(load, NodeLoad):
            return load.node in span.nodes[1:-1]
        return not isinstance(load, Settlement | Misfit) and load.member in members

    slope = math.degrees(math.atan2(sin, cos))
    alone = replace(
        structure,
        nodes={node: structure.nodes[node] for node in span.nodes},
        members=members,
        supports={
            span.first: Support(span.first, (FIXED, FIXED, FIXED)),
            span.second: Support(span.second, (FREE, FIXED, FIXED), slope),
        },
        loads=tuple(filter(acts_on_it, structure.loads)),
        redundants=(),
    )
    response = ForceMethod(alone).solve()
    return {end: -response.reaction(end.near)[2] for end in span.ends}


def asked_ends(skeleton: Skeleton) -> list[End]:
    """Not those that statics gives, nor the second of two that only balance each other."""
    balancing = {
        joint.ends[1]
        for joint in skeleton.joints
        if len(joint.resisting) == len(joint.ends) == 2 and not joint.unbalanced_load
    }
    return [end for end in skeleton.span_at if end not in skeleton.pinned and end not in balancing]


def add_end_moment(
    sheet: Sheet,
    skeleton: Skeleton,
    end: End,
    worked: float,
    points: float | None,
    links: Iterable[Link],
    relations: Iterable[Relation] = (),
) -> None:
    """`worked` is the method's own clockwise moment. `links` are in the course's sense."""
    span = skeleton.span_at[end]
    section, to_clockwise = span.section(end)
    sign, model = to_clockwise * course_sign(sheet), sheet.model
    route = "the method's own end moments against the force method"
    agreed(section, to_clockwise * model.value(section), worked, model.scale(section), route)
    add_quantity(
        sheet,
        Subject(model),
        section,
        sign,
        NamedEntry(points=points or 1.5),
        words=end_wording(sheet, span, end),
        id=f"M_{end.near}{end.far}",
        links=[scaled(link, sign) for link in links],
        relations=relations,
    )


def by_ids(shares: Mapping[End, float], ids: Mapping[End, str]) -> Link:
    noise = 1e-10 * max(map(abs, shares.values()), default=0.0)
    return {ids[end]: share for end, share in shares.items() if end in ids and abs(share) > noise}


def start_shares(skeleton: Skeleton, end: End) -> dict[End, float]:
    """How an end's starting moment moves with the fixed-end moments, once pinned ends are freed."""
    if end in skeleton.pinned:
        return {}
    return {end: 1.0, end.opposite: -0.5} if end.opposite in skeleton.pinned else {end: 1.0}
