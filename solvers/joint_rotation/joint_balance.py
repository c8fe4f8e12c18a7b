"""The axial forces and the reactions, joint by joint, once the end shears are known."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from solvers.asks import SectionForce
from solvers.determinate.actions import (
    Action,
    Unknown,
    bar_pull,
    concentrated,
    left_of,
    node_actions,
    scaled,
)
from solvers.determinate.balance import FreeBody, Step, Values, values_of
from solvers.framing.resolving import resolve
from solvers.geometry import Point
from solvers.joint_rotation.skeleton import Skeleton
from solvers.joint_rotation.spans import End, Span
from solvers.model import NodeLoad
from solvers.response import Response, largest_force


@dataclass(frozen=True)
class JointBalance:
    held: Values  # the axial forces that statics leaves open, in spans held at both ends
    steps: tuple[Step, ...]
    values: Values


def end_shear(span: Span, end: End, response: Response) -> float:
    section, _ = span.section(end)
    shear = response.section(section.member, section.at)[1]
    return shear if abs(shear) > _noise(response) else 0.0


def _noise(response: Response) -> float:
    return 1e-10 * largest_force(response.structure, response.start_forces)


def axial_force(span: Span) -> SectionForce:
    return replace(span.section(span.ends[0])[0], kind="N")


def balance_joints(skeleton: Skeleton, response: Response) -> JointBalance:
    structure = skeleton.structure
    bodies = [
        FreeBody((), (node,), tuple(_actions(skeleton, response, node)), structure.size)
        for node in skeleton.linkage.nodes
    ]
    bars = [SectionForce("N", spring.bar) for spring in skeleton.springs if spring.bar]
    known: dict[Unknown, float] = {bar: response.value(bar) for bar in bars}
    found = values_of(resolve(structure, bodies, known))
    thrusts = (axial_force(span) for span in skeleton.spans)
    held: Values = {force: response.value(force) for force in thrusts if force not in found}
    known.update(held)
    steps = resolve(structure, bodies, known)
    return JointBalance(held, steps, {**known, **values_of(steps)})


def _actions(skeleton: Skeleton, response: Response, node: str) -> Iterator[Action]:
    structure = skeleton.structure
    point = structure.nodes[node]
    noise = _noise(response)

    def force(vector: Point) -> list[Action]:
        fx, fy = (part if abs(part) > noise else 0.0 for part in vector)
        return concentrated(point, NodeLoad(node, fx, fy))

    yield from (action for action in node_actions(structure, node) if action.direction)
    for end, span in skeleton.span_at.items():
        if end.near == node:
            away = scaled(span.axis.direction, 1.0 if node == span.first else -1.0)
            shear, axial = -end_shear(span, end, response), axial_force(span)
            yield Action(point, away, unknown=axial)
            if shear:
                yield Action(point, scaled(left_of(away), math.copysign(1.0, shear)), abs(shear))
            # What is left is the load along the span, and any load on its very end.
            fx, fy, _ = response.end_force(span.section(end)[0].member, node)
            pull, push = scaled(away, response.value(axial)), scaled(left_of(away), shear)
            yield from force((-fx - pull[0] - push[0], -fy - pull[1] - push[1]))
    for member in structure.members_at(node):
        if member.name in skeleton.overhang_forces:
            yield from force(scaled(response.end_force(member.name, node)[:2], -1.0))
        elif member.kind == "bar":
            yield bar_pull(structure, member, node)
