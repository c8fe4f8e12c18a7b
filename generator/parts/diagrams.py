"""What the diagrams of internal forces and of influence lines share."""

from collections.abc import Callable, Sequence

from generator.variant import Diagram, Shape
from solvers.quantities.errors import InputError

MOST_SEGMENTS = 40
STRAIGHT = 1e-7  # of the diagram's scale


def require_drawable(segments: int) -> None:
    if segments > MOST_SEGMENTS:
        raise InputError(f"A diagram can have at most {MOST_SEGMENTS} segments, not {segments}.")


def shape_of(value_at: Callable[[float], float], first: float, last: float, scale: float) -> Shape:
    """`value_at` takes the share of the way along the segment."""
    bulge = sum(value_at(u) - first - u * (last - first) for u in (0.25, 0.5, 0.75))
    if abs(bulge) <= STRAIGHT * scale:
        return "straight"
    return "bulges +" if bulge > 0 else "bulges -"


def diagram_answer(diagram: Diagram) -> str:
    cells = [f"{ordinate.name}: {ordinate.key + 0.0:.6g}" for ordinate in diagram.ordinates]
    return "; ".join(
        [*cells, *(f"{segment.name}: {segment.shape}" for segment in diagram.segments)]
    )


def default_points(ordinates: Sequence[object]) -> float:
    return 2.0 if len(ordinates) <= 8 else 3.0
