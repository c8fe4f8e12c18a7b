"""A symmetric cross-section: a stack of pieces. x runs from its axis, and y down from its top."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from solvers.takedown.polygons import Polygon, area, rectangle


@dataclass(frozen=True)
class Piece:
    depth: float
    top: float  # widths
    bottom: float
    void: float = 0.0  # the width of a central gap through its whole depth
    cores: int = 0  # round holes, evenly spaced at mid-depth
    diameter: float = 0.0


@dataclass(frozen=True)
class CrossSection:
    pieces: tuple[Piece, ...]

    @property
    def levels(self) -> list[float]:
        return list(accumulate((piece.depth for piece in self.pieces), initial=0.0))

    def placed(self) -> Iterator[tuple[Piece, float]]:
        """Each piece, with the level of its top."""
        return zip(self.pieces, self.levels, strict=False)

    @property
    def outline(self) -> Polygon:
        right = [
            corner
            for piece, y in self.placed()
            for corner in (complex(piece.top / 2, y), complex(piece.bottom / 2, y + piece.depth))
        ]
        return (*right, *(-corner.conjugate() for corner in reversed(right)))

    @property
    def voids(self) -> list[Polygon]:
        return [
            rectangle(complex(-piece.void / 2, y), complex(piece.void / 2, y + piece.depth))
            for piece, y in self.placed()
            if piece.void
        ]

    @property
    def cores(self) -> list[tuple[complex, float]]:
        """The centre and radius of each."""
        found = []
        for piece, y in self.placed():
            width = min(piece.top, piece.bottom)
            rib = (width - piece.cores * piece.diameter) / (piece.cores + 1)
            for k in range(piece.cores):
                x = (k - (piece.cores - 1) / 2) * (rib + piece.diameter)
                found.append((complex(x, y + piece.depth / 2), piece.diameter / 2))
        return found

    @property
    def area(self) -> float:
        holes = sum(map(area, self.voids)) + sum(math.pi * r**2 for _, r in self.cores)
        return area(self.outline) - holes
