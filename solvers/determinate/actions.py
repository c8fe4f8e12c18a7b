"""The forces and couples on a free body, with each spread load replaced by its resultants."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from solvers.asks import REACTIONS, Reaction, SectionForce
from solvers.geometry import Point
from solvers.model import DistributedLoad, Member, NodeLoad, PointLoad, Structure, Support
from solvers.sections import LoadedMember

RIGHT: Point = (1.0, 0.0)
UP: Point = (0.0, 1.0)
TINY = 1e-9


@dataclass(frozen=True)
class PinForce:
    """What the pin at `node` applies to these members, along the global x or y."""

    kind: Literal["x", "y"]
    node: str
    members: tuple[str, ...]


# A reaction is along its support's own axes.
Unknown = Reaction | SectionForce | PinForce


@dataclass(frozen=True)
class Resultant:
    """A block of spread load. `extent` is the length, or projection, that `intensity` covers."""

    shape: Literal["rectangle", "triangle", "curved"]
    member: str
    start: float
    end: float
    intensity: float
    extent: float
    at: float  # the centroid's position on the member


@dataclass(frozen=True)
class Action:
    """A force `size` along the unit vector `direction`, or a counter-clockwise couple.

    Where it stands for an unknown, `size` is the sign with which the unknown acts.
    """

    point: Point
    direction: Point | None
    size: float = 1.0
    unknown: Unknown | None = None
    resultant: Resultant | None = None
    far_point: Point | None = None  # a bar's other end, to which its force may slide


def difference(a: Point, b: Point) -> Point:
    return a[0] - b[0], a[1] - b[1]


def cross(a: Point, b: Point) -> float:
    return a[0] * b[1] - a[1] * b[0]


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1]


def scaled(vector: Point, factor: float) -> Point:
    return vector[0] * factor, vector[1] * factor


def left_of(vector: Point) -> Point:
    return -vector[1], vector[0]


def _force(point: Point, direction: Point, size: float) -> Action:
    return Action(point, scaled(direction, math.copysign(1.0, size)), abs(size))


def concentrated(point: Point, load: NodeLoad | PointLoad) -> list[Action]:
    forces = [_force(point, way, size) for way, size in ((RIGHT, load.fx), (UP, load.fy)) if size]
    return [*forces, Action(point, None, load.m)] if load.m else forces


def reactions_at(support: Support, point: Point) -> list[Action]:
    directions = (support.to_global(*RIGHT), support.to_global(*UP), None)
    return [
        Action(point, direction, unknown=Reaction(kind, support.node))
        for kind, direction, stiffness in zip(REACTIONS, directions, support.stiffness, strict=True)
        if stiffness
    ]


def bar_pull(structure: Structure, bar: Member, node: str) -> Action:
    """A bar's tension, as it pulls on one of its joints."""
    return Action(
        structure.nodes[node],
        scaled(bar.axis.direction, 1.0 if node == bar.first else -1.0),
        unknown=SectionForce("N", bar.name),
        far_point=structure.nodes[bar.far_end(node)],
    )


def node_actions(structure: Structure, node: str) -> list[Action]:
    """The reactions and loads at a node."""
    point = structure.nodes[node]
    support = structure.supports.get(node)
    actions = reactions_at(support, point) if support else []
    for load in structure.loads:
        if isinstance(load, NodeLoad) and load.node == node:
            actions += concentrated(point, load)
    return actions


def member_actions(
    structure: Structure,
    member: Member,
    low: float = -math.inf,
    high: float = math.inf,
    nudge: float = 0.0,
) -> list[Action]:
    """The loads on a member from position `low` up to `high`.

    `nudge` moves both limits a little, to settle the side of a force that stands right on one.
    """
    actions = []
    for load in structure.loads:
        if isinstance(load, PointLoad) and load.member == member.name:
            if low <= load.at - nudge <= high:
                actions += concentrated(member.axis.point(load.at), load)
        elif isinstance(load, DistributedLoad) and load.member == member.name:
            start, end = max(load.start, low), min(load.end, high)
            if end - start > 1e-7 * member.axis.span:
                ends = load.intensity(start), load.intensity(end)
                piece = replace(load, start=start, end=end, w_start=ends[0], w_end=ends[1])
                actions += resultants(member, piece)
    return actions


def spread_direction(member: Member, load: DistributedLoad) -> tuple[Point, float]:
    """Which way a positive load acts, and how much of it lies on a unit of position."""
    if member.axis.curved:
        return UP, 1.0
    along = member.axis.direction
    direction = {"x": RIGHT, "y": UP, "normal": left_of(along)}[load.direction]
    return direction, abs(cross(along, direction)) if load.per == "projection" else 1.0


def resultants(member: Member, load: DistributedLoad) -> list[Action]:
    """A rectangle under the smaller end's intensity, and a triangle for the rest."""
    if member.axis.curved and (load.direction, load.per) != ("y", "projection"):
        return _integrated(member, load)
    direction, coverage = spread_direction(member, load)
    run = load.end - load.start
    rises = abs(load.w_end) >= abs(load.w_start)
    least, most = (load.w_start, load.w_end) if rises else (load.w_end, load.w_start)
    blocks: list[tuple[Literal["rectangle", "triangle"], float, float, float]] = [
        ("rectangle", least, 1.0, 1 / 2),
        ("triangle", most - least, 0.5, 2 / 3 if rises else 1 / 3),
    ]
    actions = []
    for shape, intensity, fullness, centroid in blocks:
        if abs(intensity) * coverage > TINY * abs(most):
            at, extent = load.start + centroid * run, run * coverage
            block = Resultant(shape, member.name, load.start, load.end, abs(intensity), extent, at)
            force = _force(member.axis.point(at), direction, fullness * intensity * extent)
            actions.append(replace(force, resultant=block))
    return actions


def _integrated(member: Member, load: DistributedLoad) -> list[Action]:
    """A load that follows a curve: its components, at a point on its line of action."""
    fx, fy, moment = LoadedMember(member, (load,)).total
    middle = (load.start + load.end) / 2
    point = member.axis.point(middle)
    moment -= cross(difference(point, member.axis.first), (fx, fy))
    peak = max(abs(load.w_start), abs(load.w_end))
    block = Resultant("curved", member.name, load.start, load.end, peak, 0.0, middle)
    least = TINY * peak * member.axis.length
    if math.hypot(fx, fy) <= least:
        return [Action(point, None, moment, resultant=block)] if abs(moment) > least else []
    shift = scaled(left_of((fx, fy)), moment / (fx * fx + fy * fy))
    return [
        replace(_force(difference(point, shift), way, size), resultant=block)
        for way, size in ((RIGHT, fx), (UP, fy))
        if abs(size) > least
    ]
