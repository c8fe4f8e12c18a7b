"""A straight beam seen along one axis, however its members are named and directed.

x runs to the right (up, on a vertical beam). Deflection is positive to the left of that (up, on a
level beam), slope counter-clockwise, and curvature sagging.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NoReturn

from solvers.asks import Displacement
from solvers.compatibility import own_movement
from solvers.determinate.actions import RIGHT, TINY, UP, difference, dot, left_of, scaled
from solvers.determinate.parts import in_one_line
from solvers.geometry import Point
from solvers.hand_deflection.diagram import (
    Coefficients,
    Shape,
    cleaned,
    moment_polynomial,
    moment_scale,
    moved,
    shapes_under,
    value_at,
)
from solvers.hand_deflection.forces import require_rotation
from solvers.model import FIXED, Member, Settlement, Support
from solvers.quantities.errors import InputError
from solvers.response import Response


@dataclass(frozen=True)
class Stretch:
    start: float
    end: float
    curvature: Coefficients  # M/EI and that of a temperature gradient, in the distance from `start`


@dataclass(frozen=True)
class Station:
    """A place on the beam. At a hinge, `side` tells which piece's slope is meant."""

    x: float
    side: Literal[-1, 1] = 1


@dataclass(frozen=True)
class Hold:
    """What a support fixes: a deflection or a slope. Settlement or a spring makes it non-zero."""

    node: str
    station: Station
    kind: Literal["deflection", "slope"]
    value: float


class Beam:
    def __init__(self, response: Response, method: str) -> None:
        self.response, self.structure, self.method = response, response.structure, method
        structure = self.structure
        if not in_one_line(structure):
            self.refuse("suits a straight beam, and this structure has a bend, a curve or a bar")
        along = next(iter(structure.members.values())).axis.direction
        backwards = along[0] < -TINY or (abs(along[0]) <= TINY and along[1] < 0)
        self.along: Point = scaled(along, -1.0 if backwards else 1.0)
        self.across = left_of(self.along)
        origin = min(structure.nodes.values(), key=lambda point: dot(point, self.along))
        places = {n: dot(difference(p, origin), self.along) for n, p in structure.nodes.items()}
        self.places = dict(sorted(places.items(), key=lambda item: item[1]))
        self.length = max(places.values())
        self.members = sorted(structure.members.values(), key=lambda m: self.x(m, m.axis.span / 2))
        if [set(m.ends) for m in self.members] != [set(pair) for pair in pairwise(self.places)]:
            self.refuse("suits a beam whose members follow one another, and these overlap or part")
        self.hinges = [
            node
            for node in list(self.places)[1:-1]
            if any(member.hinged_at(node) for member in structure.members_at(node))
        ]

    def refuse(self, reason: str) -> NoReturn:
        raise InputError(f"The method '{self.method}' {reason}. Use the method 'virtual-work'.")

    def sense(self, member: Member) -> float:
        return math.copysign(1.0, dot(member.axis.direction, self.along))

    def x(self, member: Member, s: float) -> float:
        if s >= member.axis.span * (1 - 1e-12):
            return self.places[member.second]
        return self.places[member.first] + self.sense(member) * s

    @cached_property
    def stretches(self) -> tuple[Stretch, ...]:
        """The M/EI diagram, in pieces as long as one polynomial holds."""
        pieces: list[Stretch] = []
        scale = moment_scale(self.response)
        for member in self.members:
            limits = list(pairwise(self.response.loaded(member.name).breaks))
            for start, end in limits if self.sense(member) > 0 else reversed(limits):
                pieces += _extended(pieces, self._stretch(member, start, end, scale))
        return tuple(pieces)

    def _stretch(self, member: Member, start: float, end: float, scale: float) -> Stretch:
        sense, run = self.sense(member), end - start
        moment = moment_polynomial(self.response, member.name, start, end)
        moment = cleaned(moved(moment, 0.0 if sense > 0 else run, sense), run, scale) or (0.0,)
        curvature = [sense * c * member.bending_flexibility for c in moment]
        curvature[0] += sense * self.response.loaded(member.name).curvature
        low, high = sorted((self.x(member, start), self.x(member, end)))
        return Stretch(low, high, cleaned(curvature, run))

    def curvature(self, x: float, before: bool = False) -> float:
        edge = x + (-TINY if before else TINY) * self.length
        piece = next((s for s in self.stretches if edge < s.end), self.stretches[-1])
        return value_at(piece.curvature, x - piece.start)

    def shapes(self, start: float, end: float) -> tuple[Shape, ...]:
        """The M/EI diagram between two places, as shapes whose areas and centroids are known."""
        shapes = []
        for piece in self.stretches:
            low, high = max(piece.start, min(start, end)), min(piece.end, max(start, end))
            if high - low > TINY * self.length:
                shapes += shapes_under(moved(piece.curvature, low - piece.start), low, high)
        return tuple(shapes)

    @cached_property
    def holds(self) -> tuple[Hold, ...]:
        supports = self.structure.supports
        return tuple(h for n in self.places if n in supports for h in self._holds(supports[n]))

    def _holds(self, support: Support) -> list[Hold]:
        node, holds = support.node, []
        moves = self._movement(support)
        lines = self._lines(support)
        across = [dot(line, self.across) for line in lines]
        station = Station(self.places[node])
        if len(lines) == 2 or (lines and abs(across[0]) > TINY):
            if len(lines) == 1 and abs(across[0]) < 1 - TINY:
                self._require_no_sliding()
            shift = dot(support.to_global(moves[0], moves[1]), self.across)
            shift /= across[0] ** 2 if len(lines) == 1 else 1.0
            holds.append(Hold(node, station, "deflection", shift))
        if support.stiffness[2] and (side := self._rigid_side(node)):
            holds.append(Hold(node, Station(station.x, side), "slope", moves[2]))
        return holds

    def _lines(self, support: Support) -> list[Point]:
        ways = zip((RIGHT, UP), support.stiffness, strict=False)
        return [support.to_global(*way) for way, stiffness in ways if stiffness]

    def _movement(self, support: Support) -> list[float]:
        """Along each of the support's own axes that it holds."""
        reactions = self.response.own_reaction(support.node)
        settled = [
            own_movement(self.structure, load)
            for load in self.structure.loads
            if isinstance(load, Settlement) and load.node == support.node
        ]
        return [
            sum(move[i] for move in settled) - (0.0 if k == FIXED else reactions[i] / k) if k else 0
            for i, k in enumerate(support.stiffness)
        ]

    def _rigid_side(self, node: str) -> Literal[-1, 1] | None:
        for member in self.structure.members_at(node):
            if not member.hinged_at(node):
                return 1 if self.x(member, member.axis.span / 2) > self.places[node] else -1
        return None

    def _require_no_sliding(self) -> None:
        """Bending tells nothing of movement along the axis, so there must be none."""
        structure, least = self.structure, 1e-9 * moment_scale(self.response) / self.length
        stretches = any(
            abs(self.response.section(m.name, s)[0]) > least
            for m in self.members
            if m.A is not None
            for start, end in pairwise(self.response.loaded(m.name).breaks)
            for s in (start, (start + end) / 2)
        ) or any(self.response.loaded(member.name).strain for member in self.members)
        if stretches or not any(map(self._anchors, structure.supports.values())):
            self.refuse("counts bending alone, and this beam also moves along its own axis")

    def _anchors(self, support: Support) -> bool:
        lines, (x, y, _) = self._lines(support), self._movement(support)
        holds = len(lines) == 2 or any(abs(dot(line, self.across)) <= TINY for line in lines)
        return holds and abs(dot(support.to_global(x, y), self.along)) <= 1e-12 * self.length

    def locate(self, ask: Displacement) -> tuple[Station, float]:
        """Where an ask is, and the factor that turns the slope or deflection there into it."""
        share = 1.0 if ask.kind == "rz" else self.across[ask.component]
        if ask.kind != "rz" and abs(self.along[ask.component]) > TINY:
            self._require_no_sliding()
        share = share if abs(share) > TINY else 0.0
        if ask.at is not None:
            member = self.structure.members[ask.place]
            x = self.x(member, ask.at)
            return Station(x, 1 if x < self.x(member, member.axis.span / 2) else -1), share
        require_rotation(self.structure, ask)
        return Station(self.places[ask.place], self._rigid_side(ask.place) or 1), share


def _extended(pieces: list[Stretch], piece: Stretch) -> list[Stretch]:
    """`piece`, joined to the last of `pieces`, which it takes off, if one polynomial fits both."""
    if pieces:
        last, run = pieces[-1], piece.end - piece.start
        onward = cleaned(moved(last.curvature, last.end - last.start), run)
        if len(onward) == len(piece.curvature) and all(
            math.isclose(a, b, rel_tol=1e-10) for a, b in zip(onward, piece.curvature, strict=True)
        ):
            pieces.pop()
            return [Stretch(last.start, piece.end, last.curvature)]
    return [piece]
