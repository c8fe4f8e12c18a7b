"""Slope-deflection: M_near = 2E(I/L)(2θ_near + θ_far − 3ψ) + FEM, clockwise positive.

There is one equation for each joint that turns, and one, by virtual work, for each sway. A span
whose far end has a known moment takes the modified equation, and that end's rotation drops out.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solvers.joint_rotation.forces import respond_with, without_noise
from solvers.joint_rotation.skeleton import Skeleton, reduce_to_joints
from solvers.joint_rotation.spans import End
from solvers.model import Structure
from solvers.response import Response

NAME = "Slope-deflection"


@dataclass(frozen=True)
class Unknown:
    kind: Literal["rotation", "sway"]
    node: str
    index: int  # among the skeleton's joints, or its sways


@dataclass(frozen=True)
class Linear:
    """A constant, plus a coefficient times each unknown."""

    constant: float
    coefficients: tuple[float, ...]

    def at(self, values: Sequence[float]) -> float:
        return self.constant + sum(c * x for c, x in zip(self.coefficients, values, strict=True))


@dataclass(frozen=True)
class SlopeDeflectionSteps:
    skeleton: Skeleton
    unknowns: tuple[Unknown, ...]
    moments: Mapping[End, Linear]
    equations: tuple[Linear, ...]  # each equals zero; one for each unknown, in order
    solution: tuple[float, ...]
    end_moments: Mapping[End, float]
    response: Response


def respond(structure: Structure) -> Response:
    return work(structure).response


def work(structure: Structure) -> SlopeDeflectionSteps:
    skeleton = reduce_to_joints(structure, NAME)
    unknowns = (
        *(Unknown("rotation", joint.node, i) for i, joint in enumerate(skeleton.joints)),
        *(Unknown("sway", sway.node, i) for i, sway in enumerate(skeleton.sways)),
    )
    fixed_end = {end: span.fixed_end[end] for end, span in skeleton.span_at.items()}
    moments = _end_equations(skeleton, fixed_end)
    equations = _equilibrium(skeleton, moments)
    solution = _solve(equations)
    end_moments = without_noise(skeleton, {end: m.at(solution) for end, m in moments.items()})
    response = respond_with(skeleton, end_moments, solution[len(skeleton.joints) :], NAME)
    return SlopeDeflectionSteps(
        skeleton, unknowns, moments, equations, solution, end_moments, response
    )


def sensitivities(skeleton: Skeleton) -> dict[End, dict[End, float]]:
    """For each end moment, how much it changes with each fixed-end moment."""

    def end_moments(fixed_end: Mapping[End, float]) -> dict[End, float]:
        moments = _end_equations(skeleton, fixed_end)
        solution = _solve(_equilibrium(skeleton, moments))
        return {end: moment.at(solution) for end, moment in moments.items()}

    none = dict.fromkeys(skeleton.span_at, 0.0)
    base = end_moments(none)
    step = max(1.0, *map(abs, base.values()))
    changed = {cause: end_moments(none | {cause: step}) for cause in none}
    return {
        end: {cause: round((changed[cause][end] - base[end]) / step, 12) for cause in none}
        for end in base
    }


def _end_equations(skeleton: Skeleton, fixed_end: Mapping[End, float]) -> dict[End, Linear]:
    moments = {end: _end_equation(skeleton, end, fixed_end) for end in skeleton.span_at}
    for joint in skeleton.joints:
        if joint.spring:
            turning = [joint.spring * (other is joint) for other in skeleton.joints]
            moments[End(joint.node, "")] = Linear(
                -joint.spring * skeleton.support_rotation(joint.node),
                (*turning, *(0.0 for _ in skeleton.sways)),
            )
    return moments


def _end_equation(skeleton: Skeleton, end: End, fixed_end: Mapping[End, float]) -> Linear:
    span, far = skeleton.span_at[end], end.opposite
    if end in skeleton.pinned:
        return Linear(skeleton.pinned[end], (0.0,) * (len(skeleton.joints) + len(skeleton.sways)))
    constant = fixed_end[end] + skeleton.imposed_moment(end)
    near_factor, far_factor = 4, 2
    if far in skeleton.pinned:
        constant += (skeleton.pinned[far] - fixed_end[far] - skeleton.imposed_moment(far)) / 2
        near_factor, far_factor = 3, 0
    rotations = [
        near_factor * (joint.node == end.near) + far_factor * (joint.node == end.far)
        for joint in skeleton.joints
    ]
    chords = [-(near_factor + far_factor) * sway.chord[span.name] for sway in skeleton.sways]
    return Linear(constant, tuple(span.stiffness * factor for factor in [*rotations, *chords]))


def _equilibrium(skeleton: Skeleton, moments: Mapping[End, Linear]) -> tuple[Linear, ...]:
    equations = [
        _combine(((1.0, moments[end]) for end in joint.resisting), -joint.unbalanced_load)
        for joint in skeleton.joints
    ]
    no_rotations = (0.0,) * len(skeleton.joints)
    for index, sway in enumerate(skeleton.sways):
        terms = [(sway.chord[span.name], moments[end]) for end, span in skeleton.span_at.items()]
        for spring in skeleton.springs:
            extension = Linear(spring.imposed, (*no_rotations, *spring.per_sway))
            terms.append((-spring.stiffness * spring.per_sway[index], extension))
        equations.append(_combine(terms, sway.work))
    return tuple(equations)


def _combine(terms: Iterable[tuple[float, Linear]], constant: float) -> Linear:
    rows = np.array([np.multiply(f, [part.constant, *part.coefficients]) for f, part in terms])
    total = rows.sum(axis=0)
    total[0] += constant
    total[abs(total) < 1e-13 * abs(rows).max(axis=0)] = 0.0
    return Linear(float(total[0]), tuple(map(float, total[1:])))


def _solve(equations: Sequence[Linear]) -> tuple[float, ...]:
    if not equations:
        return ()
    matrix = np.array([equation.coefficients for equation in equations])
    values = np.linalg.solve(matrix, [-equation.constant for equation in equations])
    return tuple(map(float, values))
