"""From end moments to all the forces: shears from each span's balance, thrusts from the joints'."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from solvers.framing.modes import null_space
from solvers.framing.transfer import left_over
from solvers.geometry import Point
from solvers.joint_rotation.skeleton import Skeleton
from solvers.joint_rotation.spans import End, Span
from solvers.model import Triple
from solvers.quadrature import GAUSS_THREE
from solvers.quantities.errors import InputError
from solvers.response import Response, largest_force


def without_noise(skeleton: Skeleton, moments: Mapping[End, float]) -> dict[End, float]:
    """Exactly zero, where an end moment is only what rounding leaves of larger ones."""
    locked = (
        abs(span.fixed_end[end]) + abs(skeleton.imposed_moment(end))
        for end, span in skeleton.span_at.items()
    )
    noise = 1e-12 * max(*locked, *map(abs, moments.values()))
    return {end: moment if abs(moment) > noise else 0.0 for end, moment in moments.items()}


def respond_with(
    skeleton: Skeleton, moments: Mapping[End, float], sways: Sequence[float], method: str
) -> Response:
    structure, spans = skeleton.structure, skeleton.spans
    known = dict(skeleton.overhang_forces)
    for spring in skeleton.springs:
        if spring.bar:
            tension = spring.force(sways)
            known[spring.bar] = -tension * spring.direction[0], -tension * spring.direction[1], 0.0

    def start_forces(mean_tensions: Sequence[float]) -> dict[str, Triple]:
        forces = dict(known)
        for span, mean in zip(spans, mean_tensions, strict=True):
            first, second = (moments[end] for end in span.ends)
            forces |= span.start_forces(span.start_force(first, second, mean + _drop(span)))
        return forces

    bending_only = start_forces([0.0] * len(spans))
    tensions = _mean_tensions(skeleton, bending_only, sways)
    largest = largest_force(structure, bending_only)
    for span, tension in zip(spans, tensions, strict=True):
        _check_keeps_length(span, abs(tension) > 1e-9 * largest, method)
    return Response(structure, start_forces(tensions))


def _drop(span: Span) -> float:
    """By how much the loads along a span make its mean tension less than that at its start."""
    cos, sin = span.axis.direction
    area = 0.0
    for start, end in pairwise(span.loaded.breaks):
        for share, weight in GAUSS_THREE:
            fx, fy, _ = span.loaded.resultant(start + share * (end - start))
            area += (fx * cos + fy * sin) * weight * (end - start)
    return area / span.length


def _mean_tensions(
    skeleton: Skeleton, bending_only: Mapping[str, Triple], sways: Sequence[float]
) -> list[float]:
    linkage, count = skeleton.linkage, len(skeleton.spans)
    loads: dict[str, Point] = {
        node: left_over(skeleton.structure, node, bending_only)[:2] for node in linkage.nodes
    }
    unbalanced = linkage.vector(loads)
    for spring in skeleton.springs:
        if not spring.bar:
            unbalanced -= spring.force(sways) * linkage.vector({spring.node: spring.direction})
    free = null_space(linkage.rows[count:])
    # Where statics leaves the thrusts open, beams of one very large EA take the least ∫N² ds.
    weights = np.sqrt([span.length / skeleton.structure.size for span in skeleton.spans])
    balance = (linkage.rows[:count] @ free).T / weights
    balance[abs(balance) < 1e-12] = 0.0
    scaled = np.linalg.lstsq(balance, unbalanced @ free, rcond=1e-9)[0]
    return [float(value) for value in scaled / weights]


def _check_keeps_length(span: Span, stressed: bool, method: str) -> None:
    pulled_along = len(span.members) > 1 and _drop(span) != 0
    for member in span.members:
        if member.A is not None and (stressed or pulled_along):
            raise InputError(
                f"{method} takes beams to keep their length, but {member.name} has an area A and "
                "an axial force, so it stretches. Leave A out, or use the force or the stiffness "
                "method."
            )
