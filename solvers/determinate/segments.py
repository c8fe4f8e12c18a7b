"""V(x) and M(x) on a straight member, each as a sum of the loads before x, and multiplied out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from numpy.polynomial import Polynomial

from solvers.determinate.actions import TINY, dot, left_of, resultants, spread_direction
from solvers.hand_deflection.diagram import Coefficients, cleaned, moment_scale
from solvers.model import DistributedLoad, Member, PointLoad
from solvers.response import Response


@dataclass(frozen=True)
class Bracket:
    """size · (x − origin)^power / divisor"""

    size: float
    origin: float = 0.0
    power: int = 0
    divisor: int = 1

    @property
    def derivative(self) -> "Bracket":
        return Bracket(self.size, self.origin, self.power - 1, self.divisor // self.power)


@dataclass(frozen=True)
class Segment:
    start: float
    end: float
    shear_terms: tuple[Bracket, ...]
    moment_terms: tuple[Bracket, ...]
    shear: Coefficients  # in x from the member's first end
    moment: Coefficients
    peaks: tuple[float, ...]  # where the shear is zero, between the ends


def segments(response: Response, name: str) -> tuple[Segment, ...]:
    member, scale = response.structure.members[name], moment_scale(response)
    span = member.axis.span
    _, shear, moment = response.section(name, 0.0)
    stationary = response.stationary_points(name)
    found = []
    for start, end in pairwise(response.loaded(name).breaks):
        every = [Bracket(moment), Bracket(shear, 0.0, 1), *_loads_before(response, member, start)]
        moments = tuple(b for b in every if abs(b.size) * span**b.power > 1e-10 * scale)
        shears = tuple(bracket.derivative for bracket in moments if bracket.power)
        v, m = _expanded(shears, end, scale / span), _expanded(moments, end, scale)
        inside = (s for s in stationary if start + 1e-7 * span < s < end - 1e-7 * span)
        found.append(Segment(start, end, shears, moments, v, m, tuple(inside) if v else ()))
    return tuple(found)


def _expanded(brackets: Sequence[Bracket], reach: float, scale: float) -> Coefficients:
    whole = Polynomial([0.0])
    for b in brackets:
        whole = whole + Polynomial([-b.origin, 1.0]) ** b.power * (b.size / b.divisor)
    return cleaned([float(c) for c in whole.coef], reach, scale)


def _loads_before(response: Response, member: Member, start: float) -> Iterator[Bracket]:
    """A spread load that has ended counts by its resultants."""
    across, near = left_of(member.axis.direction), TINY * member.axis.span
    for load in response.structure.loads:
        if isinstance(load, PointLoad) and load.member == member.name:
            if near < load.at <= start + near:
                yield Bracket(dot((load.fx, load.fy), across), load.at, 1)
                yield Bracket(-load.m)
        elif isinstance(load, DistributedLoad) and load.member == member.name:
            direction, coverage = spread_direction(member, load)
            share = coverage * dot(direction, across)
            if load.end <= start + near:
                for force in resultants(member, load):
                    if force.direction and force.resultant:
                        yield Bracket(
                            force.size * dot(force.direction, across), force.resultant.at, 1
                        )
            elif load.start <= start + near:
                yield Bracket(share * load.w_start, load.start, 2, 2)
                yield Bracket(share * load.slope, load.start, 3, 6)
