"""Exact influence lines.

Between the deck's nodes and the section, a line is a cubic in x on a straight member, and linear
under a floor system. A few placings of the unit load therefore fix each piece exactly. On a curve
the piece is a Chebyshev series in the curve's own parameter, carried to rounding error.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise

from solvers.asks import Displacement, Effect, SectionForce
from solvers.curves import chebyshev_rule, series_candidates, series_roots, series_value
from solvers.deck import Panel, Path
from solvers.model import Load, Structure
from solvers.quadrature import CURVED_POINTS, gauss_rule
from solvers.response import Response
from solvers.sections import SAME_PLACE

Solve = Callable[[Sequence[Load]], Response]
_CURVED_TERMS = 20
_NOISE = 1e-11


class Influence:
    def __init__(self, structure: Structure, solve: Solve) -> None:
        self.structure = structure
        self.solve = solve
        self.path = Path(structure)
        self._responses: dict[float, Response] = {}
        self._lines: dict[Effect, InfluenceLine] = {}

    def line(self, effect: Effect) -> "InfluenceLine":
        if effect not in self._lines:
            self._lines[effect] = InfluenceLine(self, effect)
        return self._lines[effect]

    def under_unit_load(self, x: float) -> Response:
        if x not in self._responses:
            self._responses[x] = self.solve(self.path.panel_at(x).loads(x))
        return self._responses[x]


class Piece:
    """A smooth stretch of a line, as a series in u, which runs from 0 to 1 along it."""

    def __init__(self, line: "InfluenceLine", panel: Panel, start: float, end: float) -> None:
        self._line, self._panel, self.start, self.end = line, panel, start, end
        loaded = None if panel.indirect else panel.member
        self._curve = loaded.axis if loaded and loaded.axis.curved else None
        self.degree = None if self._curve else 3 if loaded else 1
        if self._curve:
            self._from = self._curve.parameter(panel.position(start))
            self._sweep = self._curve.parameter(panel.position(end)) - self._from

    @cached_property
    def series(self) -> list[float]:
        nodes, fit = chebyshev_rule(_CURVED_TERMS if self.degree is None else self.degree + 1)
        series: list[float] = (fit @ [self._line.measure(self.x_at(u)) for u in nodes]).tolist()
        return series if max(map(abs, series)) > self._line.noise else [0.0]

    def x_at(self, u: float) -> float:
        if self._curve:
            return self._panel.distance(self._curve.position(self._from + self._sweep * u))
        return self.start + (self.end - self.start) * u

    def at(self, x: float) -> float:
        return series_value(self.series, self._u_at(x))

    def area(self, start: float, end: float) -> float:
        low, high = self._u_at(start), self._u_at(end)
        nodes, weights = gauss_rule(CURVED_POINTS if self._curve else 2)
        u = low + (high - low) * nodes
        if self._curve:
            weights = weights * abs(
                self._curve.trace(self._from + self._sweep * u)[2] * self._sweep
            )
        else:
            weights = weights * (self.end - self.start)
        return (high - low) * float(weights @ [series_value(self.series, t) for t in u.tolist()])

    def _u_at(self, x: float) -> float:
        if self._curve:
            return (self._curve.parameter(self._panel.position(x)) - self._from) / self._sweep
        return (x - self.start) / (self.end - self.start)


class InfluenceLine:
    """The value of one effect under a downward unit load at x."""

    def __init__(self, influence: Influence, effect: Effect) -> None:
        self.effect, self.path, self._influence = effect, influence.path, influence
        self.length = self.path.length
        self._near = SAME_PLACE * self.length
        self.noise = _NOISE * self._scale()
        self.pieces = [
            Piece(self, panel, start, end)
            for panel in self.path.panels
            for start, end in pairwise([panel.start, *self._cut(panel), panel.end])
        ]
        self.breaks = [0.0, *(piece.end for piece in self.pieces)]

    def measure(self, x: float) -> float:
        return self._influence.under_unit_load(x).value(self.effect)

    def piece_at(self, x: float, before: bool = False) -> Piece:
        breaks = self.breaks
        index = (
            bisect_left(breaks, x - self._near) if before else bisect_right(breaks, x + self._near)
        )
        return self.pieces[min(max(index, 1), len(self.pieces)) - 1]

    def at(self, x: float, before: bool = False) -> float:
        """With the load just past x, or just before it. Off the deck, a load does nothing."""
        if not -self._near <= x <= self.length + self._near:
            return 0.0
        value = self.piece_at(x, before).at(x)
        return value if abs(value) > self.noise else 0.0

    def area(self, start: float, end: float) -> float:
        return sum(
            piece.area(max(start, piece.start), min(end, piece.end))
            for piece in self.pieces
            if piece.start < end and piece.end > start
        )

    def zeros(self) -> list[float]:
        """Where the line crosses its axis between breaks."""
        return [piece.x_at(u) for piece in self.pieces for u in series_roots(piece.series)]

    def peak(self, sign: float) -> tuple[float, float]:
        """x and the ordinate that is greatest (sign 1) or least (sign -1)."""
        found = [
            (piece.x_at(u), series_value(piece.series, u))
            for piece in self.pieces
            for u in series_candidates(piece.series)
        ]
        return max(found, key=lambda pair: sign * pair[1])

    def _scale(self) -> float:
        """The size of an ordinary ordinate, beside which rounding error is judged."""
        structure, effect = self._influence.structure, self.effect
        if not isinstance(effect, Displacement):
            return structure.size if effect.kind in ("M", "Rm") else 1.0
        places = (panel.start + 0.4 * (panel.end - panel.start) for panel in self.path.panels)
        moves = (
            self._influence.under_unit_load(x).displacement(node)
            for x in places
            for node in structure.nodes
        )
        most = max(max(abs(ux), abs(uy), abs(rz) * structure.size) for ux, uy, rz in moves)
        own = max(abs(self.measure(self.length * share)) for share in (0.3, 0.7))
        return max(own, most / structure.size if effect.kind == "rz" else most)

    def _cut(self, panel: Panel) -> list[float]:
        """The section's own x, where it lies inside a directly loaded panel."""
        match self.effect:
            case SectionForce(member=name, at=s) | Displacement(place=name, at=float(s)):
                if panel.member and panel.member.name == name and not panel.indirect:
                    x = panel.distance(s)
                    return [x] if panel.start + self._near < x < panel.end - self._near else []
        return []
