"""The axis of a member: a straight line, a parabola with a vertical axis, or a circular arc."""

import math
from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float]
Array = NDArray[np.float64]


class Axis(ABC):
    """Positions `s` run from 0 at `first` to `span` at `second`.

    Each shape also has a parameter `t`, from 0 to 1, in which every integrand is smooth. Gauss
    quadrature in `t` then converges to rounding error, even where a curve's tangent is vertical.
    """

    shape: ClassVar[str]
    rise: float = 0.0
    span: float
    length: float  # along the axis
    crown: float | None = None  # the `t` at which a curve is level, if that is between its ends

    def __init__(self, first: Point, second: Point) -> None:
        self.first, self.second = first, second
        dx, dy = second[0] - first[0], second[1] - first[1]
        self.chord = math.hypot(dx, dy)
        self.direction = (dx / self.chord, dy / self.chord)

    @property
    def curved(self) -> bool:
        return self.shape != "straight"

    @abstractmethod
    def point(self, s: float) -> Point: ...

    @abstractmethod
    def tangent(self, s: float) -> Point:
        """The unit vector along first -> second."""

    @abstractmethod
    def parameter(self, s: float) -> float: ...

    @abstractmethod
    def position(self, t: float) -> float: ...

    @abstractmethod
    def trace(self, t: Array) -> tuple[Array, Array, Array, Array]:
        """x, y, dx/dt and dy/dt."""


class Straight(Axis):
    shape = "straight"

    def __init__(self, first: Point, second: Point) -> None:
        super().__init__(first, second)
        self.span = self.length = self.chord

    def point(self, s: float) -> Point:
        return self.first[0] + s * self.direction[0], self.first[1] + s * self.direction[1]

    def tangent(self, s: float) -> Point:
        return self.direction

    def parameter(self, s: float) -> float:
        return s / self.span

    def position(self, t: float) -> float:
        return t * self.span

    def trace(self, t: Array) -> tuple[Array, Array, Array, Array]:
        dx, dy = (np.full_like(t, self.span * cosine) for cosine in self.direction)
        return self.first[0] + t * dx, self.first[1] + t * dy, dx, dy


class Curve(Axis):
    def __init__(self, first: Point, second: Point, rise: float) -> None:
        super().__init__(first, second)
        self.rise = rise
        self.span = abs(second[0] - first[0])
        self.heading = math.copysign(1.0, second[0] - first[0])

    def position(self, t: float) -> float:
        x = float(self.trace(np.array(t))[0])
        return min(max((x - self.first[0]) * self.heading, 0.0), self.span)

    def point(self, s: float) -> Point:
        x, y, _, _ = self.trace(np.array(self.parameter(s)))
        return float(x), float(y)

    def tangent(self, s: float) -> Point:
        _, _, dx, dy = self.trace(np.array(self.parameter(s)))
        speed = math.hypot(dx, dy)
        return float(dx) / speed, float(dy) / speed


class Parabola(Curve):
    """The parameter is linear in u, where the slope is sinh u."""

    shape = "parabola"

    def __init__(self, first: Point, second: Point, rise: float) -> None:
        super().__init__(first, second, rise)
        self._bend = 8 * rise / self.span**2
        self._slope = (second[1] - first[1] + 4 * rise) / self.span
        self._start = math.asinh(self._slope)
        end = math.asinh(self._slope - self._bend * self.span)
        self._sweep = end - self._start
        self.crown = -self._start / self._sweep if self._start * end < 0 else None
        self.length = (math.sinh(2 * self._start) - math.sinh(2 * end) - 2 * self._sweep) / (
            4 * self._bend
        )

    def parameter(self, s: float) -> float:
        return (math.asinh(self._slope - self._bend * s) - self._start) / self._sweep

    def trace(self, t: Array) -> tuple[Array, Array, Array, Array]:
        u = self._start + self._sweep * t
        slope = np.sinh(u)
        s = (self._slope - slope) / self._bend
        ds = np.cosh(u) * (-self._sweep / self._bend)
        y = self.first[1] + s * (self._slope + slope) / 2
        return self.first[0] + self.heading * s, y, self.heading * ds, slope * ds


class Circle(Curve):
    """The parameter is linear in the slope angle."""

    shape = "circle"

    def __init__(self, first: Point, second: Point, rise: float) -> None:
        super().__init__(first, second, rise)
        half_angle = 2 * math.atan(2 * rise * self.heading / self.chord)
        self._start = math.atan2(second[1] - first[1], self.span) + half_angle
        self._sweep = -2 * half_angle
        self._radius = self.chord / (2 * math.sin(half_angle))  # negative where the arc hangs
        self.radius = abs(self._radius)
        self.length = abs(self._sweep) * self.radius
        end = self._start + self._sweep
        self.crown = -self._start / self._sweep if self._start * end < 0 else None
        self.steepest = max(abs(self._start), abs(end))

    def parameter(self, s: float) -> float:
        if s <= 0 or s >= self.span:
            return 0.0 if s <= 0 else 1.0
        sine = min(max(math.sin(self._start) - s / self._radius, -1.0), 1.0)
        return (math.asin(sine) - self._start) / self._sweep

    def trace(self, t: Array) -> tuple[Array, Array, Array, Array]:
        slope = self._start + self._sweep * t
        cos, sin = np.cos(slope), np.sin(slope)
        x = self.first[0] + self.heading * self._radius * (math.sin(self._start) - sin)
        y = self.first[1] + self._radius * (cos - math.cos(self._start))
        return x, y, self.heading * self.length * cos, self.length * sin
