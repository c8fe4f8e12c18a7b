"""The statics of one member: from the force at its first end to the forces at any section."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

from solvers.geometry import Point
from solvers.model import (
    Dislocation,
    DistributedLoad,
    Load,
    Member,
    MemberLoad,
    Misfit,
    PointLoad,
    Structure,
    Temperature,
    Triple,
)
from solvers.quadrature import GAUSS_THREE, Samples, curved_resultant, sample

SAME_PLACE = 1e-9  # of the span: positions that differ by a unit conversion's rounding
NO_FORCE: Triple = (0.0, 0.0, 0.0)


def loads_by_member(loads: Iterable[Load]) -> dict[str, list[MemberLoad]]:
    grouped: dict[str, list[MemberLoad]] = {}
    for load in loads:
        if isinstance(load, MemberLoad):
            grouped.setdefault(load.member, []).append(load)
    return grouped


class LoadedMember:
    """A start force is (Fx, Fy, M), in global axes, applied to the member by its first node."""

    def __init__(self, member: Member, loads: Iterable[Load] = ()) -> None:
        self.member = member
        self.loads = loads_by_member(loads).get(member.name, [])
        self._total: Triple | None = None
        self._samples: Samples | None = None

    @property
    def total(self) -> Triple:
        if self._total is None:
            self._total = self.resultant(self.member.axis.span)
        return self._total

    @property
    def breaks(self) -> list[float]:
        """Both ends, and each position between them at which the loading changes."""
        return self.breaks_with(())

    def breaks_with(self, extra: Iterable[float]) -> list[float]:
        span = self.member.axis.span
        positions = [*extra]
        for load in self.loads:
            if isinstance(load, DistributedLoad):
                positions += [load.start, load.end]
            elif isinstance(load, PointLoad | Dislocation):
                positions.append(load.at)
        near = SAME_PLACE * span
        ordered = pairwise([0.0, *sorted(positions)])
        return [0.0, *(s for last, s in ordered if last + near < s < span - near), span]

    @property
    def strain(self) -> float:
        """The axial strain that needs no force: warming, and misfit spread along the axis."""
        member = self.member
        return sum(
            load.length / member.axis.length
            if isinstance(load, Misfit)
            else load.rise * (member.alpha or 0.0)
            for load in self.loads
            if isinstance(load, Misfit | Temperature)
        )

    @property
    def curvature(self) -> float:
        """The curvature that needs no moment, in the sense of positive M."""
        gradient = sum(load.gradient for load in self.loads if isinstance(load, Temperature))
        return -gradient * (self.member.alpha or 0.0) / (self.member.depth or math.inf)

    @property
    def dislocations(self) -> list[Dislocation]:
        return [load for load in self.loads if isinstance(load, Dislocation)]

    def reaches(self, at: float, s: float, before: bool) -> bool:
        """Whether something at `at` lies between the first end and the section at `s`."""
        near = SAME_PLACE * self.member.axis.span
        return at < s - near if before else at <= s + near

    def resultant(self, s: float, before: bool = False) -> Triple:
        """Fx, Fy and the moment about the first end, of the loads up to `s`."""
        axis = self.member.axis
        sum_x = sum_y = moment = 0.0
        for load in self.loads:
            if isinstance(load, PointLoad) and self.reaches(load.at, s, before):
                x, y = self._offset(load.at)
                fx, fy, m = load.fx, load.fy, x * load.fy - y * load.fx + load.m
            elif isinstance(load, DistributedLoad) and s > load.start:
                total = curved_resultant if axis.curved else _straight_resultant
                fx, fy, m = total(self.member, load, min(s, load.end))
            else:
                continue
            sum_x, sum_y, moment = sum_x + fx, sum_y + fy, moment + m
        return sum_x, sum_y, moment

    def section(self, start: Triple, s: float, before: bool = False) -> Triple:
        """N, V and M just past `s`; just before it on request, and always at the far end."""
        axis = self.member.axis
        fx, fy, moment = self.resultant(s, before or s >= axis.span * (1 - SAME_PLACE))
        fx, fy, moment = fx + start[0], fy + start[1], moment + start[2]
        (x, y), (tx, ty) = self._offset(s), axis.tangent(s)
        return -fx * tx - fy * ty, fy * tx - fx * ty, x * fy - y * fx - moment

    def end_force(self, start: Triple) -> Triple:
        """What the second node applies to the member."""
        axis, total = self.member.axis, self.total
        fx, fy = start[0] + total[0], start[1] + total[1]
        x, y = axis.second[0] - axis.first[0], axis.second[1] - axis.first[1]
        return -fx, -fy, x * fy - y * fx - start[2] - total[2]

    def simply_supported(self) -> Triple:
        """The start force with both ends hinged, and the first free to slide along the chord."""
        axis = self.member.axis
        (cos, sin), (fx, fy, moment) = axis.direction, self.total
        shear = moment / axis.chord - (cos * fy - sin * fx)
        return -shear * sin, shear * cos, 0.0

    def concentrated(self) -> Iterator[tuple[float, float, float, float]]:
        """A straight member's loads as (position, axial force, normal force, couple).

        A distributed load becomes three forces at its Gauss points, which do the same work as it
        on any cubic deflection.
        """
        cos, sin = self.member.axis.direction
        for load in self.loads:
            if isinstance(load, PointLoad):
                yield load.at, load.fx * cos + load.fy * sin, load.fy * cos - load.fx * sin, load.m
            elif isinstance(load, DistributedLoad):
                wx, wy = load_direction(self.member, load)
                along, across = wx * cos + wy * sin, wy * cos - wx * sin
                width = load.end - load.start
                for share, weight in GAUSS_THREE:
                    force = (load.w_start + (load.w_end - load.w_start) * share) * weight * width
                    yield load.start + share * width, force * along, force * across, 0.0

    def samples(self, breaks: list[float] | None = None) -> Samples:
        if breaks:
            return sample(self.member, self.loads, breaks)
        if self._samples is None:
            self._samples = sample(self.member, self.loads, self.breaks)
        return self._samples

    def _offset(self, s: float) -> Point:
        axis = self.member.axis
        x, y = axis.point(s)
        return x - axis.first[0], y - axis.first[1]


def loaded_members(structure: Structure) -> dict[str, LoadedMember]:
    """The members that have loads of their own."""
    grouped = loads_by_member(structure.loads)
    return {name: LoadedMember(structure.members[name], own) for name, own in grouped.items()}


def load_direction(member: Member, load: DistributedLoad) -> Point:
    """The force on each unit of a straight member's length, for w = 1."""
    cos, sin = member.axis.direction
    if load.direction == "normal":
        return -sin, cos
    if load.direction == "y":
        return 0.0, abs(cos) if load.per == "projection" else 1.0
    return abs(sin) if load.per == "projection" else 1.0, 0.0


def _straight_resultant(member: Member, load: DistributedLoad, end: float) -> Triple:
    (cos, sin), (wx, wy) = member.axis.direction, load_direction(member, load)
    width, first, last = end - load.start, load.w_start, load.intensity(end)
    force = (first + last) * width / 2
    first_moment = force * load.start + (first + 2 * last) * width**2 / 6
    return force * wx, force * wy, first_moment * (cos * wy - sin * wx)
