"""A structure laid out on a canvas: its scale, and what already leaves each joint."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median

from generator.figures.amounts import Amounts
from generator.figures.canvas import Canvas
from generator.figures.obstacles import Obstacle, Obstacles
from generator.figures.placing import Spot
from generator.figures.plane import Box, Stroke, dot, left_of, on_page, openings
from generator.figures.style import Style
from generator.wording import node_at
from solvers.geometry import Curve, Point
from solvers.model import Member, Structure

Span = tuple[float, float]

BEAM_WIDTH, WIDEST_BEAM, BEAM_SPAN = 325.0, 395.0, 130.0
FRAME_WIDTH, FRAME_HEIGHT = 280.0, 220.0
ROOMY_WIDTH, ROOMY_HEIGHT = 350.0, 380.0
LARGEST = 3000.0
CURVE_STEPS = 28
NEAR = 1e-9


@dataclass
class Site:
    """A point at which things meet."""

    point: complex
    taken: list[complex] = field(default_factory=list)  # directions in which something leaves it
    loaded: list[complex] = field(default_factory=list)  # sides that a distributed load covers
    radius: float = 2.5  # of the joint itself, at which arrows stop
    ground: complex = 0j  # the side on which its support stands
    couples: int = 0  # each further one is drawn outside the last
    members: int = 0  # how many of `taken`, from the first, are members

    def clearance(self, direction: complex) -> float:
        """The angle, in degrees, to the nearest direction that is taken."""
        nearest = max((dot(direction, other) for other in self.taken), default=-1.0)
        return round(math.degrees(math.acos(min(max(nearest, -1.0), 1.0))), 3)

    def freest(self, directions: Iterable[complex]) -> complex:
        return max(directions, key=self.clearance)

    def occupy(self, direction: complex, spread: float = 0.0) -> None:
        turn = cmath.rect(1, math.radians(spread))
        self.taken += [direction, direction * turn, direction / turn] if spread else [direction]

    def openings(self) -> list[complex]:
        return openings([*self.taken, *self.loaded])


class Scene:
    """`spans` are the stretches of members that are shown; all of every member, by default."""

    def __init__(
        self,
        structure: Structure,
        style: Style,
        spans: Mapping[str, Span] | None = None,
        room: float = 48.0,
        largest: float = math.inf,
    ) -> None:
        self.structure, self.style = structure, style
        self.canvas = Canvas()
        self.amounts = Amounts(structure, style)
        whole = {name: (0.0, member.axis.span) for name, member in structure.members.items()}
        self.spans = dict(whole if spans is None else spans)
        self.members = [structure.members[name] for name in self.spans]
        self.scale = 1.0
        outline = [p for member in self.members for p in self.trace(member)]
        self.scale = min(self._fit(Box.around(outline), room), largest)
        self.body = Box.around([p * self.scale for p in outline])
        self.sites: dict[str, Site] = {}
        self.meeting: defaultdict[str, list[tuple[Member, complex]]] = defaultdict(list)
        self._between: dict[tuple[str, float], Site] = {}
        for member in self.members:
            for s in dict.fromkeys(self.spans[member.name]):
                if node := node_at(member, s):
                    leaving = self.tangent(member, s) * (1 if node == member.first else -1)
                    self.sites.setdefault(node, Site(self.at(structure.nodes[node]))).occupy(
                        leaving
                    )
                    self.sites[node].members += 1
                    self.meeting[node].append((member, leaving))

    def _fit(self, outline: Box, room: float) -> float:
        """Page units to a unit of length: larger where members would be shorter than `room`."""

        def within(width: float, height: float) -> float:
            return 1 / max(outline.width / width, outline.height / height, 1e-300)

        chords = [member.axis.chord for member in self.members]
        if outline.height < 1e-6 * outline.width:
            scale = BEAM_WIDTH / outline.width
            roomy = min(BEAM_SPAN / median(chords), WIDEST_BEAM / outline.width)
        else:
            scale = within(FRAME_WIDTH, FRAME_HEIGHT)
            roomy = min(2 * room / median(chords), within(ROOMY_WIDTH, ROOMY_HEIGHT))
        needed = min(room / median(chords), within(LARGEST, LARGEST))
        # A piece of a structure is enlarged, but not beyond recognition.
        longest = max(member.axis.chord for member in self.structure.members.values())
        return min(
            max(scale, roomy, needed if len(chords) > 6 else 0.0), 1.6 * BEAM_WIDTH / longest
        )

    @property
    def is_flat(self) -> bool:
        return self.body.height < 0.01

    @property
    def middle(self) -> float | None:
        """The x on which a beam's figures are centred, so that they line up down the page."""
        return self.body.centre.real if self.is_flat else None

    @cached_property
    def least_inertia(self) -> float:
        beams = (m for m in self.structure.members.values() if m.kind == "beam")
        return min((member.I for member in beams), default=0.0)

    def at(self, point: Point) -> complex:
        return on_page(*point) * self.scale

    def point(self, member: Member, s: float) -> complex:
        return self.at(member.axis.point(s))

    def tangent(self, member: Member, s: float) -> complex:
        return on_page(*member.axis.tangent(s))

    def positions(self, member: Member, span: Span, steps: int = 1) -> list[float]:
        """Evenly spaced along the axis, and close enough to draw a curve through."""
        axis, (start, end) = member.axis, span
        if not isinstance(axis, Curve):
            return [start + (end - start) * k / steps for k in range(steps + 1)]
        first, last = axis.parameter(start), axis.parameter(end)
        steps = max(steps, 2 * math.ceil(CURVE_STEPS / 2 * abs(last - first)))
        inner = [axis.position(first + (last - first) * k / steps) for k in range(1, steps)]
        return [start, *inner, end]

    def trace(self, member: Member, span: Span | None = None) -> list[complex]:
        positions = self.positions(member, span or self.spans[member.name])
        return [self.point(member, s) for s in positions]

    def shows(self, member: str, s: float) -> bool:
        start, end = self.spans.get(member, (math.inf, 0.0))
        return start - 20 * NEAR * end <= s <= end * (1 + 20 * NEAR)

    def site(self, member: Member, s: float) -> Site:
        if (node := node_at(member, s)) in self.sites:
            return self.sites[node]
        key = member.name, round(s / member.axis.span, 6)
        if key not in self._between:
            along, (start, end) = self.tangent(member, s), self.spans[member.name]
            taken = [along] * (s < end) + [-along] * (s > start)
            self._between[key] = Site(self.point(member, s), taken, members=len(taken))
        return self._between[key]

    def outward(self, point: complex, along: complex) -> complex:
        """The normal to `along` that faces away from the structure; upward where neither does."""
        normal = left_of(along)
        lean = dot(point - self.body.centre, normal)
        if abs(lean) < 1:
            lean = -normal.imag if abs(normal.imag) > 0.01 else -normal.real
        return normal if lean > 0 else -normal

    def is_crossed(self, member: Member, s: float) -> bool:
        """Whether another member passes close to this place on one."""
        spot = Box.around([self.point(member, s)]).grown(6)
        return self.meets_another(member, spot)

    def meets_another(self, member: Member, box: Box) -> bool:
        own = self._chord(member)
        nearby = (stroke for found in self._chords.near(box) for stroke in found.strokes)
        return any(box.touches(stroke) for stroke in nearby if stroke != own)

    @cached_property
    def _chords(self) -> Obstacles:
        chords = Obstacles()
        for member in self.members:
            ends = self.at(member.axis.first), self.at(member.axis.second)
            chords.add(Obstacle(Box.around(ends).grown(2), [self._chord(member)]))
        return chords

    def _chord(self, member: Member) -> Stroke:
        first, second = self.at(member.axis.first), self.at(member.axis.second)
        return first.real, first.imag, second.real, second.imag, 2.0

    def beside(self, member: Member, inside: bool = False) -> Iterator[Spot]:
        """Spots for a label that belongs to a whole member."""
        start, end = self.spans[member.name]
        crossed = member.kind == "bar" and self.is_crossed(member, (start + end) / 2)
        shares = (0.72, 0.28, 0.8, 0.2) if crossed else (0.5, 0.35, 0.65)
        for gap, choices in ((5.0, shares), (5.0, (0.22, 0.78)), (10.0, shares)):
            for share in choices:
                s = start + share * (end - start)
                point = self.point(member, s)
                side = self.outward(point, self.tangent(member, s)) * (-1 if inside else 1)
                yield Spot(point, side, gap)
                yield Spot(point, -side, gap)
