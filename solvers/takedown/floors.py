"""The floor that a beam or a column carries.

A slab more than twice as long as it is wide spans one way, between its long edges. In any other,
each point sends its load to the nearest edge. On a plan, x runs across and y down the page.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from solvers.takedown.polygons import Polygon, area, clipped, first_moment, nearest, rectangle

ONE_WAY = 2.0


def spans_one_way(side: float, other: float) -> bool:
    return max(side, other) > ONE_WAY * min(side, other) * (1 + 1e-9)


def edge_share(edge: float, across: float) -> Polygon:
    """What a panel sends to one of its edges, which lies along x from the origin."""
    half = rectangle(0j, complex(edge, across / 2))
    if spans_one_way(edge, across):
        return half if edge > across else ()
    return clipped(clipped(half, 0j, -1 + 1j), complex(edge), 1 + 1j)


def strip_width(beam: float, beams: Sequence[float], start: float, end: float) -> float:
    """Of a floor from `start` to `end` on parallel beams, the width nearest to one of them."""
    return area(nearest(rectangle(complex(start), complex(end, 1)), complex(beam), beams))


def _midspan_moment(shares: Sequence[Polygon], span: float) -> float:
    # The influence line is x/2 on each half, and the load is symmetric.
    return sum(first_moment(clipped(share, span / 2, 1)) for share in shares)


@dataclass(frozen=True)
class Girder:
    """Simply supported, under a unit load on the floor."""

    force: float  # from the beams, at each point where they meet it
    reaction: float
    midspan_moment: float


@dataclass(frozen=True)
class EdgeBeam:
    """A simply supported beam between panels, under a unit load on the floor."""

    span: float
    widths: tuple[float, ...]  # of the panel on each side that has one

    @property
    def shares(self) -> list[Polygon]:
        return [share for width in self.widths if (share := edge_share(self.span, width))]

    @property
    def total(self) -> float:
        return sum(map(area, self.shares))

    @property
    def midspan_moment(self) -> float:
        return _midspan_moment(self.shares, self.span)

    def intensity(self, x: float) -> float:
        cuts = (clipped(clipped(share, x, 1), 0j, -1) for share in self.shares)
        near = 1e-9 * self.span
        return sum(
            max((p.imag for p in cut if abs(p.real - x) <= near), default=0.0) for cut in cuts
        )


@dataclass(frozen=True)
class Grid:
    """Columns at every crossing of the grid lines, which count from 0 at the top left."""

    across: tuple[float, ...]
    down: tuple[float, ...]
    panels: int = 1  # into which beams running down the page divide each bay
    overhang: float = 0.0  # of the floor, past the outer lines

    @property
    def xs(self) -> list[float]:
        return list(accumulate(self.across, initial=0.0))

    @property
    def ys(self) -> list[float]:
        return list(accumulate(self.down, initial=0.0))

    @property
    def floor(self) -> Polygon:
        margin = complex(self.overhang, self.overhang)
        return rectangle(-margin, complex(self.xs[-1], self.ys[-1]) + margin)

    def point(self, line: int, row: int) -> complex:
        return complex(self.xs[line], self.ys[row])

    def column_share(self, line: int, row: int) -> Polygon:
        columns = (complex(x, y) for x in self.xs for y in self.ys)
        return nearest(self.floor, self.point(line, row), columns)

    def beam(self, line: int, row: int) -> EdgeBeam:
        """The one that runs down the page from this column."""
        bays = beside(self.across, line)
        return EdgeBeam(self.down[row], tuple(bay / self.panels for bay in bays))

    def beam_shares(self, line: int, row: int) -> list[Polygon]:
        """On the plan."""
        start, span = self.point(line, row), self.down[row]
        return [
            tuple(
                start + complex(side * p.imag, p.real)
                for p in edge_share(span, self.across[bay] / self.panels)
            )
            for bay, side in ((line - 1, -1), (line, 1))
            if 0 <= bay < len(self.across)
        ]

    def girder_shares(self, line: int, row: int) -> list[Polygon]:
        """What the slab sends straight to the girder that runs right from this column."""
        start, step = self.point(line, row), self.across[line] / self.panels
        return [
            tuple(
                start + complex(k * step + p.real, side * p.imag)
                for p in edge_share(step, self.down[bay])
            )
            for bay, side in ((row - 1, -1), (row, 1))
            if 0 <= bay < len(self.down)
            for k in range(self.panels)
        ]

    def girder(self, line: int, row: int) -> Girder:
        span, step, start = self.across[line], self.across[line] / self.panels, self.xs[line]
        force = sum(EdgeBeam(bay, (step, step)).total / 2 for bay in beside(self.down, row))
        shares = [tuple(p - start for p in share) for share in self.girder_shares(line, row)]
        places = [k * step for k in range(1, self.panels)]
        return Girder(
            force,
            (force * len(places) + sum(map(area, shares))) / 2,
            sum(force * min(x, span - x) / 2 for x in places) + _midspan_moment(shares, span),
        )


def beside(bays: Sequence[float], line: int) -> tuple[float, ...]:
    """The one or two bays that touch a grid line."""
    return tuple(bays[max(line - 1, 0) : line + 1])
