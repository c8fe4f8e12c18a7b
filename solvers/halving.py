"""One half of a member, cut at its middle, and the loads that fall on it."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import count

from solvers.geometry import Axis, Circle, Parabola, Point, Straight
from solvers.model import DistributedLoad, Load, Member, Misfit, NodeLoad, PointLoad
from solvers.sections import SAME_PLACE
from solvers.symmetry import scaled


def spare_node(taken: Collection[str]) -> str:
    return next(name for index in count() if (name := f"O{index or ''}") not in taken)


def half_member(member: Member, node: str, from_first: bool) -> Member:
    """`node` is its new end, at the middle."""
    axis, hinged = member.axis, member.kind == "bar"
    middle = axis.point(axis.span / 2)
    if from_first:
        half = _half_axis(axis, axis.first, middle)
        return replace(member, second=node, axis=half, hinges=(member.hinges[0], hinged))
    half = _half_axis(axis, middle, axis.second)
    return replace(member, first=node, axis=half, hinges=(hinged, member.hinges[1]))


def half_loads(load: Load, half: Member, node: str) -> Iterator[Load]:
    """What the half that ends at `node` takes of a load on the whole member."""
    span = half.axis.span
    low = span if half.first == node else 0.0
    match load:
        case PointLoad() if abs(load.at - span) <= SAME_PLACE * span:
            yield NodeLoad(node, load.fx / 2, load.fy / 2, load.m / 2)
        case PointLoad() if (load.at > span) == bool(low):
            yield replace(load, at=min(load.at - low, span))
        case DistributedLoad():
            start, end = max(load.start, low), min(load.end, low + span)
            if end - start > SAME_PLACE * span:
                w_start, w_end = load.intensity(start), load.intensity(end)
                yield replace(load, start=start - low, end=end - low, w_start=w_start, w_end=w_end)
        case Misfit():
            yield scaled(load, 0.5)
        case _ if not isinstance(load, PointLoad):
            yield load


def _half_axis(axis: Axis, first: Point, second: Point) -> Axis:
    if isinstance(axis, Circle):
        rise = axis.radius - math.sqrt(axis.radius**2 - math.dist(first, second) ** 2 / 4)
        return Circle(first, second, math.copysign(rise, axis.rise))
    return Parabola(first, second, axis.rise / 4) if axis.curved else Straight(first, second)
