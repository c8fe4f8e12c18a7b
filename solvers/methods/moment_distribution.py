"""Moment distribution, clockwise positive.

A frame that can sway is distributed once with props that hold it, and once for a trial size of
each sway. The sway cases are then scaled so that the props carry nothing.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from solvers.joint_rotation.distribution import Case, Loading, distribute
from solvers.joint_rotation.factors import Scheme, half_scheme, whole_scheme
from solvers.joint_rotation.forces import respond_with, without_noise
from solvers.joint_rotation.skeleton import Skeleton, reduce_to_joints
from solvers.joint_rotation.spans import End
from solvers.model import Structure
from solvers.response import Response

NAME = "Moment distribution"
TRIAL_MOMENT = 100.0  # a trial sway's largest fixed-end moment


@dataclass(frozen=True)
class SwayCase:
    size: float  # of the trial sway
    case: Case
    holding: tuple[float, ...]  # the force in each prop, along its sway


@dataclass(frozen=True)
class DistributionSteps:
    skeleton: Skeleton
    scheme: Scheme
    held: Case
    holding: tuple[float, ...]  # the force in each prop, along its sway
    sway_cases: tuple[SwayCase, ...]  # none where the props carry nothing
    scales: tuple[float, ...]
    end_moments: Mapping[End, float]
    response: Response


def respond(structure: Structure) -> Response:
    return work(structure).response


def work(structure: Structure, symmetry: bool = True) -> DistributionSteps:
    """With `symmetry`, a frame whose every case mirrors in one way is distributed by halves."""
    skeleton = reduce_to_joints(structure, NAME)
    indices = range(len(skeleton.sways))
    loading, scheme = _held_loading(skeleton), whole_scheme(skeleton)
    held = distribute(scheme, loading)
    holding = tuple(skeleton.out_of_balance(index, held.moments) for index in indices)
    if _carry_nothing(skeleton, holding, held):
        holding = (0.0,) * len(holding)
    trials = [_sway_loading(skeleton, index) for index in indices] if any(holding) else []
    loadings = [loading, *(trial for _, trial in trials)]
    if symmetry and (half := half_scheme(skeleton, _mirror_tests(loadings))):
        scheme, held = half, distribute(half, loading)

    sway_cases = []
    for index, (size, trial) in enumerate(trials):
        case = distribute(scheme, trial)
        moved = [size * (other == index) for other in indices]
        forces = tuple(skeleton.out_of_balance(other, case.moments, moved) for other in indices)
        sway_cases.append(SwayCase(size, case, forces))
    scales = _scales(holding, sway_cases)
    scaled = list(zip(scales, sway_cases, strict=True))
    end_moments = {
        end: held.moments[end] + sum(scale * sway.case.moments[end] for scale, sway in scaled)
        for end in loading.start
    }
    end_moments = without_noise(skeleton, end_moments)
    sways = [scale * sway.size for scale, sway in scaled] or [0.0] * len(indices)
    response = respond_with(skeleton, end_moments, sways, NAME)
    return DistributionSteps(
        skeleton, scheme, held, holding, tuple(sway_cases), scales, end_moments, response
    )


def _held_loading(skeleton: Skeleton) -> Loading:
    start = {
        end: span.fixed_end[end] + skeleton.imposed_moment(end)
        for end, span in skeleton.span_at.items()
    }
    for joint in skeleton.joints:
        if joint.spring:
            start[End(joint.node, "")] = -joint.spring * skeleton.support_rotation(joint.node)
    joint_loads = {joint.node: joint.unbalanced_load for joint in skeleton.joints}
    return Loading(start, skeleton.pinned, joint_loads)


def _sway_loading(skeleton: Skeleton, index: int) -> tuple[float, Loading]:
    per_unit = {End(joint.node, ""): 0.0 for joint in skeleton.joints if joint.spring}
    for end, span in skeleton.span_at.items():
        factor = 0 if end in skeleton.pinned else 3 if end.opposite in skeleton.pinned else 6
        per_unit[end] = -factor * span.stiffness * skeleton.sways[index].chord[span.name]
    largest = max(map(abs, per_unit.values()))
    size = TRIAL_MOMENT / largest if largest else 1.0  # it may strain only springs
    return size, Loading({end: size * moment for end, moment in per_unit.items()}, {}, {})


def _carry_nothing(skeleton: Skeleton, holding: tuple[float, ...], held: Case) -> bool:
    shear = max(map(abs, held.moments.values())) / skeleton.structure.size
    return all(abs(force) <= 1e-12 * shear for force in holding)


def _mirror_tests(loadings: list[Loading]) -> list[dict[End, float]]:
    """Every set of moments that has to mirror for half the frame to stand for the whole."""
    tests = []
    for loading in loadings:
        ends = loading.start
        tests.append(dict(ends))
        tests.append({end: loading.pinned.get(end, 0.0) for end in ends})
        tests.append({end: loading.joint_loads.get(end.near, 0.0) for end in ends})
    return [moments for moments in tests if any(moments.values())]


def _scales(holding: tuple[float, ...], sway_cases: list[SwayCase]) -> tuple[float, ...]:
    if not sway_cases:
        return ()
    forces = np.array([sway.holding for sway in sway_cases]).T
    scales = np.linalg.solve(forces, np.negative(holding))
    return tuple(float(c) if abs(c) > 1e-13 * abs(scales).max() else 0.0 for c in scales)
