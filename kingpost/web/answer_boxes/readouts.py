"""The line under a box that says how it is read."""

from dataclasses import dataclass

from markupsafe import Markup

from generator.document import maths_html
from generator.variant import Ordinate, Part
from grader.preview import preview
from grader.typed.sketches import read_ordinate
from solvers.quantities.errors import InputError
from solvers.quantities.numbers import format_quantity


@dataclass(frozen=True)
class Readout:
    html: Markup
    unreadable: bool = False
    text: str = ""
    value: float | None = None  # of a diagram's cell, which the script plots


NOTHING = Readout(Markup())


def _unreadable(fault: str) -> Readout:
    return Readout(Markup("<strong>Cannot be read.</strong> {}").format(fault), unreadable=True)


def box_readout(part: Part, typed: str) -> Readout:
    seen = preview(part, typed)
    if seen.fault:
        return _unreadable(seen.fault)
    if not seen.latex:
        return Readout(Markup(), text=seen.text)
    try:
        shown: str = Markup(maths_html(seen.latex))
    except InputError:  # a symbol that the maths font lacks, or brackets nested too deeply
        shown = seen.text
    return Readout(Markup("Read as {}").format(shown), text=seen.text)


def cell_readout(part: Part, ordinate: Ordinate, typed: str) -> Readout:
    """A plain number needs no comment, since the plot shows it."""
    if not typed:
        return NOTHING
    try:
        value = read_ordinate(part, ordinate, typed)
    except InputError as error:
        return _unreadable(str(error))
    if typed.lstrip("-+−").replace(".", "").isdecimal():
        return Readout(Markup(), value=value)
    return Readout(Markup("Read as {}").format(format_quantity(value, part.unit, 6)), value=value)
