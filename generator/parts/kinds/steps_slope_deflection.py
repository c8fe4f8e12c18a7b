"""`steps = "slope-deflection"`: fixed-end moments, rotations and sways, then end moments."""

from collections.abc import Iterator, Mapping

import numpy as np

from generator.parts.entries import NamedEntry, StepsEntry
from generator.parts.joint_steps import (
    add_end_moment,
    add_fixed_end_moments,
    asked_ends,
    by_ids,
    course_sign,
    require_exact_numbers,
    start_shares,
)
from generator.parts.links import scaled
from generator.parts.quantity import Subject, add_quantity
from generator.parts.sheet import Link, Sheet
from solvers.asks import Displacement
from solvers.joint_rotation.spans import End
from solvers.methods import slope_deflection
from solvers.methods.slope_deflection import SlopeDeflectionSteps

Box = tuple[str, float] | None  # an unknown's id, and the unknown per unit of what is typed


def add(sheet: Sheet, entry: StepsEntry) -> None:
    require_exact_numbers(sheet)
    steps, sign = slope_deflection.work(sheet.structure), course_sign(sheet)
    skeleton, named = steps.skeleton, NamedEntry(points=entry.points or 1.5)
    fixed_end = add_fixed_end_moments(sheet, skeleton, entry.points, with_imposed=False)
    typed: list[Box] = []
    for unknown, shares in zip(steps.unknowns, _from_fixed_end(steps), strict=True):
        is_rotation = unknown.kind == "rotation"
        is_level = not is_rotation and skeleton.sways[unknown.index].axis == "x"
        ask = Displacement("rz" if is_rotation else "ux" if is_level else "uy", unknown.node)
        if not is_rotation and not sheet.model.value(ask):
            typed.append(None)  # symmetry holds it still
            continue
        per_unknown = -1.0 if is_rotation else 1.0  # the solvers' rz is counter-clockwise
        link = {name: c * sign * per_unknown for name, c in by_ids(shares, fixed_end).items()}
        back = [scaled(each, per_unknown) for each in _by_substitution(steps, typed)]
        part = add_quantity(
            sheet,
            Subject(sheet.model),
            ask,
            -sign if is_rotation else 1.0,
            named,
            links=[link, *back],
        )
        typed.append((part.id, per_unknown / sheet.answers[-1].factor))
    direct = slope_deflection.sensitivities(skeleton)
    for end in asked_ends(skeleton):
        links = [_equation(steps, end, fixed_end, typed, sign), by_ids(direct[end], fixed_end)]
        add_end_moment(sheet, skeleton, end, steps.end_moments[end], entry.points or 1.0, links)


def _from_fixed_end(steps: SlopeDeflectionSteps) -> list[dict[End, float]]:
    """How each unknown moves with each clockwise fixed-end moment."""
    skeleton = steps.skeleton
    ends = list(skeleton.span_at)
    if not steps.unknowns:
        return []
    starts = [[start_shares(skeleton, end).get(cause, 0.0) for cause in ends] for end in ends]
    weights = [[float(end in joint.ends) for end in ends] for joint in skeleton.joints]
    weights += [[sway.chord[skeleton.span_at[end].name] for end in ends] for sway in skeleton.sways]
    matrix = np.array([equation.coefficients for equation in steps.equations])
    shares = -np.linalg.solve(matrix, np.array(weights) @ np.array(starts))
    return [dict(zip(ends, row, strict=True)) for row in shares.tolist()]


def _by_substitution(steps: SlopeDeflectionSteps, typed: list[Box]) -> Iterator[Link]:
    """The next unknown, from each equation that holds no later one."""
    for equation in steps.equations:
        *earlier, own = equation.coefficients[: len(typed) + 1]
        if own and not any(equation.coefficients[len(typed) + 1 :]):
            pairs = zip(typed, earlier, strict=True)
            yield {box[0]: -c / own * box[1] for box, c in pairs if box and c}


def _equation(
    steps: SlopeDeflectionSteps,
    end: End,
    fixed_end: Mapping[End, str],
    typed: list[Box],
    sign: float,
) -> Link:
    """The end's slope-deflection equation, in the student's own numbers."""
    link = dict(by_ids(start_shares(steps.skeleton, end), fixed_end))
    for box, coefficient in zip(typed, steps.moments[end].coefficients, strict=True):
        if box and coefficient:
            link[box[0]] = sign * coefficient * box[1]
    return link
