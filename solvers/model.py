"""A plane structure, as plain numbers in one consistent set of units.

Conventions, for every solver:

- Global x runs right, y up; moments and rotations are counter-clockwise.
- A position `s` is measured from a member's first end: along a straight member, horizontally
  on a curved one.
- N is positive in tension. M is positive when it stretches the right-hand face of first -> second
  (sagging, on a beam drawn left to right). V = dM/ds along the axis.
- A reaction is what the support applies to the structure.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from solvers.asks import Force
from solvers.geometry import Axis, Point

FIXED = math.inf
FREE = 0.0
RIGID = math.inf

Triple = tuple[float, float, float]
UNIT: tuple[Triple, ...] = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


@dataclass(frozen=True)
class Units:
    force: str = "kN"
    length: str = "m"
    temperature: str = "degC"


@dataclass(frozen=True)
class Member:
    name: str
    first: str
    second: str
    axis: Axis
    kind: Literal["beam", "bar"] = "beam"
    E: float = 1.0
    I: float = 1.0  # RIGID does not bend
    A: float | None = None  # None does not stretch; a bar always has a number
    hinges: tuple[bool, bool] = (False, False)  # at (first, second); both, on a bar
    secant: bool = False  # the section grows as I / cos(slope)
    alpha: float | None = None
    depth: float | None = None
    given: frozenset[str] = frozenset()  # which of E, I and A the file states

    @property
    def ends(self) -> tuple[str, str]:
        return self.first, self.second

    def hinged_at(self, node: str) -> bool:
        return self.hinges[self.ends.index(node)]

    def far_end(self, node: str) -> str:
        return self.second if node == self.first else self.first

    @property
    def bending_flexibility(self) -> float:
        """1/EI, which is zero for a bar or a rigid beam."""
        return 0.0 if self.kind == "bar" else 1.0 / (self.E * self.I)

    @property
    def axial_flexibility(self) -> float:
        """1/EA, which is zero for a beam that does not stretch."""
        return 0.0 if self.A is None else 1.0 / (self.E * self.A)


@dataclass(frozen=True)
class Support:
    node: str
    stiffness: Triple  # along its own x, y and rz: FREE, FIXED, or a spring's stiffness
    angle: float = 0.0  # degrees, counter-clockwise, from the global axes to its own

    def to_global(self, x: float, y: float) -> Point:
        if not self.angle:
            return x, y
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return x * cos - y * sin, x * sin + y * cos

    def to_own(self, x: float, y: float) -> Point:
        along, across = self.to_global(x, -y)
        return along, -across


@dataclass(frozen=True)
class NodeLoad:
    node: str
    fx: float = 0.0
    fy: float = 0.0
    m: float = 0.0


@dataclass(frozen=True)
class PointLoad:
    member: str
    at: float
    fx: float = 0.0
    fy: float = 0.0
    m: float = 0.0


@dataclass(frozen=True)
class DistributedLoad:
    member: str
    start: float
    end: float
    w_start: float
    w_end: float
    direction: Literal["x", "y", "normal"] = "y"
    per: Literal["length", "projection"] = "length"

    @property
    def slope(self) -> float:
        return (self.w_end - self.w_start) / (self.end - self.start)

    def intensity(self, s: float) -> float:
        return self.w_start + self.slope * (s - self.start)


@dataclass(frozen=True)
class Settlement:
    """A support, or a spring's base, moves. Like every load, it is in global axes."""

    node: str
    x: float = 0.0
    y: float = 0.0
    rz: float = 0.0


@dataclass(frozen=True)
class Misfit:
    member: str
    length: float  # made too long (+) or too short (-)


@dataclass(frozen=True)
class Temperature:
    member: str
    rise: float = 0.0
    gradient: float = 0.0  # left face minus right face


@dataclass(frozen=True)
class Dislocation:
    """A gap, slip or kink forced in at a section: the deformation on which N, V or M does work.

    No file holds one. It gives Müller-Breslau's shapes, and flexibilities by the stiffness method.
    """

    member: str
    at: float
    kind: Literal["N", "V", "M"]
    size: float = 1.0


MemberLoad = PointLoad | DistributedLoad | Misfit | Temperature | Dislocation
Load = NodeLoad | Settlement | MemberLoad


@dataclass(frozen=True)
class Deck:
    nodes: tuple[str, ...]
    indirect: bool = False


@dataclass(frozen=True)
class Train:
    loads: tuple[float, ...]  # downward, from left to right
    gaps: tuple[float, ...]
    reversible: bool = False


@dataclass(frozen=True)
class LiveLoad:
    w: float = 0.0
    P: float = 0.0


@dataclass(frozen=True)
class Structure:
    nodes: Mapping[str, Point]
    members: Mapping[str, Member]
    supports: Mapping[str, Support]
    loads: tuple[Load, ...] = ()  # one for each entry of the file's `loads`, in order
    units: Units = Units()
    redundants: tuple[Force, ...] = ()
    asks: tuple[str, ...] = ()
    deck: Deck | None = None
    train: Train | None = None
    live: LiveLoad | None = None

    def members_at(self, node: str) -> list[Member]:
        return list(self._meeting.get(node, ()))

    @cached_property
    def _meeting(self) -> dict[str, list[Member]]:
        meeting: dict[str, list[Member]] = {}
        for member in self.members.values():
            for node in member.ends:
                meeting.setdefault(node, []).append(member)
        return meeting

    @cached_property
    def size(self) -> float:
        """The longest chord, which makes moments comparable with forces."""
        return max(member.axis.chord for member in self.members.values())
