"""A weightless, inextensible cable under downward loads.

x runs to the right from the left end, and a depth is measured down from that end. Upside down,
with its tension read as compression, the cable is the funicular arch for the same loads.
"""

import math
from dataclasses import dataclass

from solvers.quantities.errors import InputError

_HALVINGS = 80


@dataclass(frozen=True)
class Hung:
    at: float
    force: float


@dataclass(frozen=True)
class Spread:
    """A load per unit of horizontal length, which varies linearly."""

    start: float
    end: float
    first: float
    last: float

    @property
    def gradient(self) -> float:
        return (self.last - self.first) / (self.end - self.start)

    def integral(self, x: float, times: int) -> float:
        """Once for the load to the left of x, and twice for that load's moment about x."""

        def onward(start: float, intensity: float) -> float:
            run = max(x - start, 0.0)
            return (
                (intensity + self.gradient * run / (times + 1)) * run**times / math.factorial(times)
            )

        return onward(self.start, self.first) - onward(self.end, self.last)


@dataclass(frozen=True)
class Span:
    length: float
    drop: float = 0.0  # the depth of the right end
    forces: tuple[Hung, ...] = ()
    spreads: tuple[Spread, ...] = ()

    def load_up_to(self, x: float) -> float:
        """With any force at x itself."""
        forces = sum(load.force for load in self.forces if load.at <= x)
        return forces + sum(load.integral(x, 1) for load in self.spreads)

    def moment_up_to(self, x: float) -> float:
        forces = sum(load.force * max(x - load.at, 0.0) for load in self.forces)
        return forces + sum(load.integral(x, 2) for load in self.spreads)

    @property
    def breaks(self) -> list[float]:
        ends = (x for load in self.spreads for x in (load.start, load.end))
        return sorted({0.0, self.length, *ends, *(load.at for load in self.forces)})

    def pulled_by(self, H: float) -> "Cable":
        return Cable(self, H, (self.moment_up_to(self.length) + H * self.drop) / self.length)

    def through(self, x: float, depth: float) -> "Cable":
        """Takes moments about that point and about the right end, for the cable to their left."""
        determinant = depth * self.length - x * self.drop
        near, far = self.moment_up_to(x), self.moment_up_to(self.length)
        if determinant <= 0 or x * far <= self.length * near:
            raise InputError("A cable in tension hangs below the chord between its ends.")
        H = (x * far - self.length * near) / determinant
        return Cable(self, H, (depth * far - self.drop * near) / determinant)

    def lowest_at(self, depth: float) -> "Cable":
        """Under a uniform load alone: tightens the cable until its lowest point is that deep."""
        if depth <= max(self.drop, 0.0):
            raise InputError("The lowest point has to be below both ends.")
        total = self.load_up_to(self.length)
        slack, taut = 0.0, total * self.length / (2 * (2 * depth - self.drop))
        for _ in range(_HALVINGS):
            cable = self.pulled_by((slack + taut) / 2)
            lowest = min(max(cable.V_left / total, 0.0), 1.0) * self.length
            slack, taut = (cable.H, taut) if cable.depth(lowest) > depth else (slack, cable.H)
        return cable


@dataclass(frozen=True)
class Cable:
    span: Span
    H: float
    V_left: float  # the upward pull of the left support

    @property
    def V_right(self) -> float:
        return self.span.load_up_to(self.span.length) - self.V_left

    def depth(self, x: float) -> float:
        return (self.V_left * x - self.span.moment_up_to(x)) / self.H

    def slope(self, x: float) -> float:
        """Positive where it falls to the right; just past any force at x."""
        return (self.V_left - self.span.load_up_to(x)) / self.H

    def tension(self, x: float) -> float:
        return self.H * math.hypot(1.0, self.slope(x))

    def shape(self, start: float) -> tuple[float, ...]:
        """The depth from the break at `start` to the next, as coefficients of 1, x, x² and x³."""
        acting = [load for load in self.span.spreads if load.start <= start < load.end]
        gradient = sum(load.gradient for load in acting)
        w = sum(load.first + load.gradient * (start - load.start) for load in acting)
        local = [self.depth(start), self.slope(start), -w / self.H / 2, -gradient / self.H / 6]
        shifted = [
            sum(c * math.comb(n, k) * (-start) ** (n - k) for n, c in enumerate(local) if n >= k)
            for k in range(len(local))
        ]
        noise = 1e-9 * max(abs(c) * self.span.length**k for k, c in enumerate(local))
        return tuple(
            c if abs(c) * self.span.length**k > noise else 0.0 for k, c in enumerate(shifted)
        )
