"""Plane figures, each a ring of corners. A point is a complex number."""

from collections.abc import Iterable, Iterator

Polygon = tuple[complex, ...]


def rectangle(corner: complex, opposite: complex) -> Polygon:
    return (
        corner,
        complex(opposite.real, corner.imag),
        opposite,
        complex(corner.real, opposite.imag),
    )


def _edges(polygon: Polygon) -> Iterator[tuple[complex, complex]]:
    return zip(polygon, polygon[1:] + polygon[:1], strict=True)


def area(polygon: Polygon) -> float:
    return abs(sum((a.conjugate() * b).imag for a, b in _edges(polygon))) / 2


def first_moment(polygon: Polygon) -> float:
    """About the line x = 0, of a figure that lies to one side of it."""
    return abs(sum((a + b).real * (a.conjugate() * b).imag for a, b in _edges(polygon))) / 6


def clipped(polygon: Polygon, point: complex, outward: complex) -> Polygon:
    """The part of a convex figure behind the line through `point` that faces `outward`."""
    kept = []
    for a, b in _edges(polygon):
        past_a, past_b = (((end - point) * outward.conjugate()).real for end in (a, b))
        if past_a <= 0:
            kept.append(a)
        if past_a * past_b < 0:
            kept.append(a + (b - a) * past_a / (past_a - past_b))
    return tuple(kept)


def nearest(polygon: Polygon, site: complex, sites: Iterable[complex]) -> Polygon:
    """The part that is nearer to `site` than to any of the others."""
    for other in sites:
        polygon = clipped(polygon, (site + other) / 2, other - site)
    return polygon
