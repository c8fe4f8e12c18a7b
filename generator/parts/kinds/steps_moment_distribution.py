"""`steps = "moment-distribution"`: distribution factors, fixed-end moments, then end moments."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from generator.parts.entries import NamedEntry, StepsEntry
from generator.parts.held_frame import add_held_frame, prop_shares
from generator.parts.joint_steps import (
    add_end_moment,
    add_fixed_end_moments,
    asked_ends,
    by_ids,
    course_sign,
    require_exact_numbers,
    span_name,
    start_shares,
)
from generator.parts.links import constant_of, number_text, sum_text
from generator.parts.mistakes import clear_mistakes
from generator.parts.quantity import plain_part
from generator.parts.sheet import Link, Sheet
from generator.variant import Mistake, Relation
from generator.wording import Wording, name_latex
from solvers.joint_rotation.factors import MODIFIER
from solvers.joint_rotation.skeleton import Joint
from solvers.joint_rotation.spans import End
from solvers.methods import moment_distribution
from solvers.methods.moment_distribution import DistributionSteps
from solvers.methods.slope_deflection import sensitivities
from solvers.model import FIXED, FREE

_UNPROPPED = "Now take the prop away, so that the frame sways."


def add(sheet: Sheet, entry: StepsEntry) -> None:
    require_exact_numbers(sheet)
    steps = moment_distribution.work(sheet.structure, symmetry=False)
    skeleton = steps.skeleton
    factors = {}
    for joint in skeleton.joints:
        for end in joint.resisting[:-1]:  # the last is what the others leave
            factors[end] = _add_factor(sheet, steps, joint, end, entry.points)
    fixed_end = add_fixed_end_moments(sheet, skeleton, entry.points, with_imposed=True)
    shares = sensitivities(skeleton)
    distributed = partial(_distributed, sheet, steps, factor_ids=factors, fixed_end_ids=fixed_end)
    from_held = add_held_frame(sheet, steps, entry.points, distributed)
    first_final = len(sheet.parts)
    for end in asked_ends(skeleton):
        relations = [distributed(end)] if factors and not steps.sway_cases else []
        if factors and from_held:
            relations += _with_sway(sheet, steps, end, factors, from_held[end])
        links = [from_held[end]] if from_held else []
        links.append(by_ids(shares[end], fixed_end))
        add_end_moment(sheet, skeleton, end, steps.end_moments[end], entry.points, links, relations)
    if from_held:
        sheet.parts[first_final] = replace(sheet.parts[first_final], lead=_UNPROPPED)


def _add_factor(
    sheet: Sheet, steps: DistributionSteps, joint: Joint, end: End, points: float | None
) -> str:
    skeleton, factors = steps.skeleton, steps.scheme.factors
    phrase = f"the distribution factor for end {end.near} of {span_name(skeleton.span_at[end])}"
    if pinned := [other for other in joint.ends if factors[other].kind == "pinned"]:
        spans = " and ".join(span_name(skeleton.span_at[other]) for other in pinned)
        phrase += (
            f", using three quarters of the stiffness of {spans}, whose far end is free to turn"
        )
    words = Wording(rf"\mathrm{{DF}}_{{{name_latex(end.near)}{name_latex(end.far)}}}", phrase)
    key, name = factors[end].share, sheet.new_id(f"DF_{end.near}{end.far}")
    part = plain_part(name, words, key, 1.0, NamedEntry(points=points or 0.5))
    mistakes = clear_mistakes(key, 1.0, _slips(steps, joint, end) if not joint.spring else ())
    sheet.add(replace(part, mistakes=mistakes))
    return name


def _slips(steps: DistributionSteps, joint: Joint, end: End) -> Iterator[Mistake]:
    spans, factors = steps.skeleton.span_at, steps.scheme.factors
    unmodified = {other: spans[other].stiffness for other in joint.ends}
    by_length = {other: MODIFIER[factors[other].kind] / spans[other].length for other in joint.ends}
    for id, message, stiffness in (
        (
            "unmodified-stiffness",
            "A span whose far end is pinned has ¾ of the stiffness.",
            unmodified,
        ),
        ("equal-stiffness", "This gives every member the same EI, but they differ.", by_length),
    ):
        yield Mistake(id, message, stiffness[end] / sum(stiffness.values()))


def _unknowns(steps: DistributionSteps) -> dict[str, str]:
    return {joint.node: f"u{i}" for i, joint in enumerate(steps.skeleton.joints, 1)}


def _shared_out(
    steps: DistributionSteps, end: End, factor_ids: Mapping[End, str]
) -> Iterator[tuple[float, str]]:
    """What an end takes of its own joint's u, and what is carried over from the far joint's."""
    factors, unknowns = steps.scheme.factors, _unknowns(steps)
    joints = {joint.node: joint for joint in steps.skeleton.joints}

    def factor(end: End) -> str:
        if end in factor_ids:
            return factor_ids[end]
        others = [(-1.0, factor_ids[other]) for other in joints[end.near].resisting[:-1]]
        return f"({sum_text(1.0, others)})"

    if end in factors:
        yield 1.0, f"{factor(end)}*{unknowns[end.near]}"
    if end.opposite in factors and (carry := factors[end.opposite].carry):
        yield carry, f"{factor(end.opposite)}*{unknowns[end.far]}"


def _with_sway(
    sheet: Sheet, steps: DistributionSteps, wanted: End, factor_ids: Mapping[End, str], held: Link
) -> Iterator[Relation]:
    """The trial sway is distributed by the student's factors, and scaled to cancel their prop."""
    supports = sheet.structure.supports.values()
    if any(k not in (FREE, FIXED) for support in supports for k in support.stiffness):
        return  # a spring takes a share that no end moment shows
    skeleton, starts = steps.skeleton, steps.sway_cases[0].case.start

    def moment(end: End) -> str:
        start = starts[end] - (starts[end.opposite] / 2 if end.opposite in skeleton.pinned else 0)
        return f"({sum_text(0.0, [(start, 'u0'), *_shared_out(steps, end, factor_ids)])})"

    prop, *own = held
    pushes = [(share, moment(end)) for end, share in prop_shares(sheet, steps).items()]
    balances = (" + ".join(map(moment, joint.resisting)) for joint in skeleton.joints)
    yield Relation(
        (*factor_ids.values(), *held),
        " + ".join([*own, moment(wanted)]),
        ("u0", *_unknowns(steps).values()),
        (sum_text(0.0, [(1.0, prop), *pushes]), *balances),
    )


def _distributed(
    sheet: Sheet,
    steps: DistributionSteps,
    wanted: End,
    factor_ids: Mapping[End, str],
    fixed_end_ids: Mapping[End, str],
) -> Relation:
    """Where the distribution ends up, with u the total moment that is shared out at each joint."""
    skeleton, sign = steps.skeleton, course_sign(sheet)
    unknowns = _unknowns(steps)

    def moment(end: End) -> str:
        start = steps.held.start[end]
        if end.opposite in skeleton.pinned:
            start += (skeleton.pinned[end.opposite] - steps.held.start[end.opposite]) / 2
        link = by_ids(start_shares(skeleton, end), fixed_end_ids)
        terms = [(share, name) for name, share in link.items()]
        terms += _shared_out(steps, end, factor_ids)
        return sum_text(constant_of(sign * start, link, sheet.keys), terms)

    equations = tuple(
        " + ".join(f"({moment(end)})" for end in joint.resisting)
        + f" - ({number_text(sign * joint.unbalanced_load)})"
        for joint in skeleton.joints
    )
    words = set(re.findall(r"\w+", " ".join([moment(wanted), *equations])))
    uses = tuple(name for name in (*factor_ids.values(), *fixed_end_ids.values()) if name in words)
    return Relation(uses, moment(wanted), tuple(unknowns.values()), equations)
