"""One member's statics and integrals, as polynomials in the position u and, on a circle, cos θ."""

from collections.abc import Iterable, Sequence

from sympy import Expr
from sympy.polys.fields import FracElement
from sympy.polys.rings import PolyElement

from solvers.symbolic.algebra import Algebra, no_closed_form
from solvers.symbolic.model import Member, Spread, Station

Triple = tuple[FracElement, FracElement, FracElement]
Functions = tuple[PolyElement, PolyElement, PolyElement]
PointForce = tuple[Expr, Triple]


class Axis:
    """On a parabola, the tangent is scaled by sec θ, and so are N and V."""

    def __init__(self, algebra: Algebra, member: Member) -> None:
        self.algebra, self.member = algebra, member
        ring, u, c = algebra.ring, algebra.u, algebra.c
        self.chord = dx, dy = tuple(algebra[part] for part in member.chord)
        span = algebra[member.span]
        self.x, self.y = u * (dx / span), u * (dy / span)
        self.tangent = ring(dx / span), ring(dy / span)
        if member.shape == "parabola":
            self.y += u * (span - u) * (4 * algebra[member.rise] / span**2)
            self.tangent = self.tangent[0], self.y.diff(u)
        elif member.shape == "circle":
            radius = algebra[member.radius]
            self.y = (c - algebra[member.stations[0].cos]) * radius
            self.tangent = c * (dx / span), u * (-1 / radius) + algebra[member.first_sine]

    def at(self, function: PolyElement, station: Station) -> FracElement:
        u, c = self.algebra[station.at], self.algebra[station.cos]
        return self.algebra.total(
            coefficient * _power(u, a) * _power(c, b) for (a, b), coefficient in function.items()
        )

    def resultants(
        self, forces: Iterable[PointForce], spreads: Iterable[Spread]
    ) -> list[Functions]:
        """Fx, Fy and the moment about the first end, of the loads up to u: on each stretch, and
        last of all with those on the far end."""
        stations, ring = self.member.stations, self.algebra.ring
        index = {station.at: i for i, station in enumerate(stations)}
        sums = [[ring.zero] * 3 for _ in stations]

        def add(parts: Sequence[PolyElement | FracElement], stretches: range) -> None:
            for i in stretches:
                sums[i] = [total + part for total, part in zip(sums[i], parts, strict=True)]

        for at, (fx, fy, couple) in forces:
            x, y = (self.at(offset, stations[index[at]]) for offset in (self.x, self.y))
            add((fx, fy, x * fy - y * fx + couple), range(index[at], len(stations)))
        for spread in spreads:
            first, last = index[spread.start], index[spread.end]
            running = self._running(spread, stations[first])
            add(running, range(first, last))
            add([self.at(part, stations[last]) for part in running], range(last, len(stations)))
        return [(fx, fy, moment) for fx, fy, moment in sums]

    def _running(self, spread: Spread, first: Station) -> list[PolyElement]:
        algebra = self.algebra
        start, end, w0, w1 = (algebra[part] for part in (spread.start, spread.end, *spread.w))
        w = (algebra.u - start) * ((w1 - w0) / (end - start)) + w0
        fx, fy = (w * algebra[share] for share in spread.direction)
        primitives = map(self._primitive, (fx, fy, self.x * fy - self.y * fx))
        return [primitive - self.at(primitive, first) for primitive in primitives]

    def _primitive(self, function: PolyElement) -> PolyElement:
        return self.algebra.ring({(a + 1, b): k / (a + 1) for (a, b), k in function.items()})

    def section(self, start: Triple, loads: Functions) -> Functions:
        """N, V and M."""
        fx, fy, moment = (load + part for load, part in zip(loads, start, strict=True))
        tx, ty = self.tangent
        return -fx * tx - fy * ty, fy * tx - fx * ty, self.x * fy - self.y * fx - moment

    def end_force(self, start: Triple, total: Functions) -> Triple:
        """What the second node applies to the member."""
        last = self.member.stations[-1]
        fx, fy, moment = (
            self.at(load, last) + part for load, part in zip(total, start, strict=True)
        )
        return -fx, -fy, self.chord[0] * fy - self.chord[1] * fx - moment

    def integral(self, function: PolyElement, stretch: int, level: bool = False) -> FracElement:
        """Along the axis; or with `level`, along the horizontal."""
        first, last = self.member.stations[stretch : stretch + 2]
        if not function:
            return self.algebra.zero
        for coefficient in function.values():
            self.algebra.bounded(coefficient)
        if self.member.shape == "circle" and (not level or function.degree(self.algebra.c)):
            return self._around(function * self.algebra.c if level else function, first, last)
        if self.member.shape == "parabola" and not level:
            raise no_closed_form(
                f"along the parabola {self.member.name} there is one only for bending, "
                'with I_varies = "secant"'
            )
        primitive = self._primitive(function)
        return self.algebra.total([self.at(primitive, last), -self.at(primitive, first)])

    def _around(self, function: PolyElement, first: Station, last: Station) -> FracElement:
        algebra, member = self.algebra, self.member
        radius = algebra[member.radius]
        # From here on, u stands for sin θ.
        in_angle = function.compose(algebra.u, (algebra[member.first_sine] - algebra.u) * radius)
        return radius * algebra.total(
            coefficient * (self._trigonometric(a, b, first) - self._trigonometric(a, b, last))
            for (a, b), coefficient in in_angle.items()
        )

    def _trigonometric(self, a: int, b: int, station: Station) -> FracElement:
        """A primitive of sin^a θ cos^b θ, by the reduction formulas."""
        sin, cos, angle = (self.algebra[part] for part in (station.sin, station.cos, station.angle))
        if b == 1:
            return sin ** (a + 1) / (a + 1)
        if b:
            return self._trigonometric(a, b - 2, station) - self._trigonometric(
                a + 2, b - 2, station
            )
        if a < 2:
            return -cos if a else angle
        return ((a - 1) * self._trigonometric(a - 2, 0, station) - sin ** (a - 1) * cos) / a


def _power(base: FracElement, exponent: int) -> FracElement:
    return base**exponent if exponent else base.field.one
