"""Diagrams of N, V and M, or of any other quantity that varies along members."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Literal

from generator.figures.amounts import Amounts
from generator.figures.curves import Function, largest, sample
from generator.figures.drawing import Drawing
from generator.figures.found import force_scale
from generator.figures.graphs import Graph, draw_graph
from generator.figures.style import PLAIN, Style
from generator.figures.truss import truss_forces_figure
from generator.variant import Conventions
from solvers.model import Member, Structure
from solvers.response import Response

Ordinate = Callable[[str, float, bool], float]

_NAMES = {"N": "Axial force", "V": "Shear", "M": "Bending moment"}
_USUAL = Conventions()


def diagram_figure(
    response: Response,
    quantity: Literal["N", "V", "M"],
    conventions: Conventions = _USUAL,
    title: str | None = None,
    unit: str | None = None,
    style: Style = PLAIN,
) -> Drawing:
    """Moments are signed on a beam or an arch. On a frame, their side alone tells their sense."""
    structure, index = response.structure, "NVM".index(quantity)
    beams = [member for member in structure.members.values() if member.kind == "beam"]
    if not beams:
        return truss_forces_figure(response, title or "", unit, style)
    spanning = all(abs(member.axis.direction[0]) > 1e-9 for member in beams)
    flip = -1 if quantity == "M" and conventions.moment_side == "tension" else 1
    pieces, sides = {}, {}
    for member in beams:
        heading = _heading(member)
        sign = heading if quantity == "M" else 1

        def value(s: float, before: bool, member: Member = member, sign: int = sign) -> float:
            return sign * response.section(member.name, s, before)[index]

        pieces[member.name] = sample(value, response.loaded(member.name).breaks, member.axis.curved)
        sides[member.name] = heading * flip
    scale = force_scale(response) * (structure.size if quantity == "M" else 1)
    own = Amounts(structure, style).unit("moment" if quantity == "M" else "force")
    notes = {
        "N": "Tension is positive.",
        "V": "" if spanning else "A shear that turns its piece clockwise is positive.",
        "M": f"Drawn on the {conventions.moment_side} side"
        + ("; sagging is positive." if spanning else "."),
    }
    graph = Graph(
        pieces,
        sides,
        f"${quantity}$" if title is None else title,
        own if unit is None else unit,
        1e-8 * scale,
        spanning or quantity != "M",
        notes[quantity],
    )
    return draw_graph(structure, graph, style, f"{_NAMES[quantity]} diagram")


def function_figure(
    structure: Structure,
    ordinate: Ordinate,
    breaks: Mapping[str, Iterable[float]],
    title: str,
    unit: str = "",
    as_load: bool = False,
    style: Style = PLAIN,
) -> Drawing:
    """A quantity with the sign of M, such as M/EI, on the members named in `breaks`.

    `as_load` draws it as a load, upward where it is sagging, on the structure and its supports.
    """
    pieces, sides = {}, {}
    for key, positions in breaks.items():
        axis = structure.members[key].axis
        heading = _heading(structure.members[key])
        value = partial(_times, heading, partial(ordinate, key))
        pieces[key] = sample(value, {0.0, *positions, axis.span}, axis.curved)
        sides[key] = heading
    dust = 1e-8 * max(map(largest, pieces.values()), default=0.0)
    graph = Graph(pieces, sides, title, unit, dust)
    return draw_graph(structure, graph, style, "Diagram", as_load)


def _heading(member: Member) -> int:
    """+1 if it runs to the right or straight up, so that its own positive M is the reader's."""
    dx, dy = member.axis.direction
    return 1 if (dx if abs(dx) > 1e-9 else dy) > 0 else -1


def _times(factor: int, function: Function, s: float, before: bool) -> float:
    return factor * function(s, before)
