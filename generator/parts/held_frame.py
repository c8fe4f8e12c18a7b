"""The first stage of a distribution with sway: a prop holds the frame, and carries a force."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from generator.parts.entries import NamedEntry
from generator.parts.fairness import require_substance
from generator.parts.joint_steps import asked_ends, by_ids, course_sign, end_wording
from generator.parts.model import agreed
from generator.parts.quantity import plain_part
from generator.parts.sheet import Link, Sheet
from generator.variant import Relation
from generator.wording import describe
from solvers.asks import Reaction
from solvers.joint_rotation.spans import End
from solvers.methods.force import ForceMethod
from solvers.methods.moment_distribution import DistributionSteps
from solvers.model import FIXED, FREE, Support
from solvers.response import Response

ROUTE = "the held frame's distribution against the force method on the propped frame"


def add_held_frame(
    sheet: Sheet,
    steps: DistributionSteps,
    points: float | None,
    relation_for: Callable[[End], Relation],
) -> Mapping[End, Link]:
    """For a single sway. Returns how each end moment moves with the prop, then its held one."""
    sways, structure = steps.skeleton.sways, sheet.structure
    if len(steps.sway_cases) != 1 or sways[0].node in structure.supports:
        return {}
    node, is_sideways = sways[0].node, sways[0].axis == "x"
    prop = Support(node, (FIXED, FREE, FREE) if is_sideways else (FREE, FIXED, FREE))
    propped = replace(structure, supports={**structure.supports, node: prop}, redundants=())
    check, named = ForceMethod(propped).solve(), NamedEntry(points=points)
    ids = _add_moments(sheet, steps, check, named, relation_for)
    force = _add_prop(sheet, steps, check, Reaction("Rx" if is_sideways else "Ry", node), named)
    sheet.links[force] = [by_ids(prop_shares(sheet, steps), ids)] if ids else []
    (trial,) = steps.sway_cases
    per_force = -course_sign(sheet) / trial.holding[0]
    return {
        end: {force: per_force * trial.case.moments[end], **({ids[end]: 1.0} if ids else {})}
        for end in asked_ends(steps.skeleton)
    }


def _context(steps: DistributionSteps) -> str:
    return f"With a prop at {steps.skeleton.sways[0].node} to prevent sway"


def _add_moments(
    sheet: Sheet,
    steps: DistributionSteps,
    check: Response,
    named: NamedEntry,
    relation_for: Callable[[End], Relation],
) -> dict[End, str]:
    """None are asked where the held frame does not bend."""
    skeleton, ids = steps.skeleton, {}
    largest = max(map(abs, steps.held.moments.values()))
    if largest <= 1e-9 * max(map(abs, steps.end_moments.values())):
        return {}
    for end in asked_ends(skeleton):
        span = skeleton.span_at[end]
        section, to_clockwise = span.section(end)
        second = to_clockwise * check.value(section)
        moment = agreed("a held end moment", steps.held.moments[end], second, largest, ROUTE)
        words = end_wording(sheet, span, end)
        words = replace(words, symbol=rf"{words.symbol}^{{\mathrm{{held}}}}")
        ids[end] = sheet.new_id(f"held_{end.near}{end.far}")
        key = course_sign(sheet) * moment
        part = plain_part(ids[end], words, key, largest, named, _context(steps))
        relations = (relation,) if (relation := relation_for(end)).uses else ()
        sheet.add(replace(part, band=part.scale or 0.0, relations=relations), ROUTE)
    return ids


def _add_prop(
    sheet: Sheet, steps: DistributionSteps, check: Response, prop: Reaction, named: NamedEntry
) -> str:
    scale, name = sheet.model.scale(prop), sheet.new_id("prop")
    force = agreed("the prop's force", steps.holding[0], check.value(prop), scale, ROUTE)
    require_substance("the prop's force", force, scale)
    words = describe(prop, check.structure)
    words = replace(words, symbol="R", phrase="the force that the prop applies to the frame")
    sheet.add(plain_part(name, words, force, scale, named, _context(steps)), ROUTE)
    return name


def prop_shares(sheet: Sheet, steps: DistributionSteps) -> dict[End, float]:
    """How the prop's force moves with each end moment, by virtual work in the sway."""
    skeleton, asked = steps.skeleton, asked_ends(steps.skeleton)
    turns = {end: skeleton.sways[0].chord[span.name] for end, span in skeleton.span_at.items()}
    for joint in skeleton.joints:
        for end in joint.ends[1:]:
            if end not in asked:  # it balances its neighbour
                turns[joint.ends[0]] -= turns[end]
    return {end: -course_sign(sheet) * turns[end] for end in asked if turns[end]}
