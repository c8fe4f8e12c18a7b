"""The rectangles, triangles and trapezoids of slab that a beam carries, as worked by hand."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from generator.document.terms import Term, given, group, total
from generator.figures import Drawing, problem_figure
from generator.figures.floor_plan import Crossing, crossing_name
from generator.scenes.working import Working
from solvers.quantities.numbers import format_number, format_quantity, round_figures
from solvers.reading import read_structure
from solvers.takedown.floors import EdgeBeam, spans_one_way

ONE_WAY, TWO_WAY = "one-way", "two-way"
MOMENT_OF_A_SHARE = (
    "A triangle or trapezoid of floor that reaches a distance $d$ from the beam has the area "
    "$d(L - d)$. Moments about midspan, of one reaction and of half that load, give "
    "$M = qd(3L^2 - 4d^2)/24$."
)


@dataclass(frozen=True)
class Share:
    """Under a unit load on the floor."""

    depth: Term
    area: Term
    moment: Term  # at midspan
    tapers: bool


def share_of(edge: float, across: float, assumption: str, is_beam: bool = True) -> Share | None:
    """None for the short edge of a panel that spans one way. A square one spans on to beams."""
    L, d = given(edge), given(min(edge, across) / 2)
    if assumption == TWO_WAY or (assumption != ONE_WAY and not spans_one_way(edge, across)):
        return Share(d, d * (L - d), d * (3 * L**2 - 4 * d**2) / 24, True)
    is_long = is_beam if math.isclose(edge, across) else edge > across
    return Share(d, d * L, d * L**2 / 8, False) if is_long else None


def summed(terms: Sequence[Term]) -> Term:
    return group(total(terms)) if len(terms) > 1 else total(terms)


def panel_sentences(beam: EdgeBeam, member: str, unit: str) -> str:
    """How each different panel beside a member spans, and what it sends to the member."""
    sentences = []
    for width in dict.fromkeys(beam.widths):
        short, long = sorted((width, beam.span))
        reach = f"that reaches {format_quantity(short / 2, unit)} from it"
        if not spans_one_way(short, long):
            shape = "a trapezoid" if beam.span > width * (1 + 1e-9) else "a triangle"
            action = f"two ways, and sends {member} {shape} {reach}"
        else:
            sent = f"a strip {reach}" if beam.span > width else "nothing directly"
            action = f"one way, and sends {member} {sent}"
        sentences.append(
            f"A panel of {format_quantity(long, unit)} by {format_quantity(short, unit)} has sides "
            f"in the ratio {format_number(long / short, 3)}. It spans {action}."
        )
    return " ".join(sentences)


def add_load_figures(
    working: Working, beam: EdgeBeam, load: float, ends: tuple[Crossing, Crossing]
) -> None:
    """One for the beam; or one for each side, where their loads have different shapes."""
    outlines = {tuple(sorted({round_figures(p.real, 9) for p in share})) for share in beam.shares}
    if len(outlines) == 1:
        working.figure(partial(_load_figure, beam, load, ends, working), "The load on the beam")
        return
    for side, width in zip(("left", "right"), beam.widths, strict=True):
        draw = partial(_load_figure, EdgeBeam(beam.span, (width,)), load, ends, working)
        working.figure(draw, f"The load from the panel on the {side}")


def _load_figure(
    beam: EdgeBeam, load: float, ends: tuple[Crossing, Crossing], working: Working
) -> Drawing:
    first, second = map(crossing_name, ends)
    corners = sorted({round_figures(p.real, 9) for share in beam.shares for p in share})
    corners[0], corners[-1] = 0.0, beam.span
    loads = [
        {
            "member": "beam",
            "from": start,
            "to": end,
            "w": [-round_figures(load * beam.intensity(x), 4) for x in (start, end)],
        }
        for start, end in pairwise(corners)
    ]
    structure = {
        "units": {"force": working.force, "length": working.length},
        "nodes": {first: [0, 0], second: [beam.span, 0]},
        "supports": {first: "pin", second: "roller"},
        "members": {"beam": {"ends": [first, second]}},
        "loads": loads,
    }
    return problem_figure(read_structure(structure))
