"""A structure's numbers as a figure prints them: as a symbol, or in the unit a reader expects."""

import math
from typing import Literal

from generator.amounts import figures_for
from generator.figures.style import Style
from generator.figures.symbolic import Symbols
from solvers.model import NodeLoad, PointLoad, Structure
from solvers.quantities.errors import InputError
from solvers.quantities.numbers import format_quantity, round_figures
from solvers.quantities.units import convert, parse_unit, split_quantity

Kind = Literal[
    "length", "force", "intensity", "moment", "movement", "rotation", "spring", "spiral",
    "temperature", "E", "I", "A", "alpha", "depth",
]  # fmt: skip

# The unit in which the model holds each kind, then the usual ones in SI and in US practice.
_UNITS: dict[Kind, tuple[str, str, str]] = {
    "length": ("{L}", "", ""),
    "force": ("{F}", "", ""),
    "intensity": ("{F}/{L}", "", ""),
    "moment": ("{F}*{L}", "", ""),
    "movement": ("{L}", "mm", "in"),
    "rotation": ("rad", "", ""),
    "spring": ("{F}/{L}", "", ""),
    "spiral": ("{F}*{L}/rad", "", ""),
    "temperature": ("{T}", "", ""),
    "E": ("{F}/{L}^2", "GPa", "ksi"),
    "I": ("{L}^4", "mm^4", "in^4"),
    "A": ("{L}^2", "mm^2", "in^2"),
    "alpha": ("1/{T}", "", ""),
    "depth": ("{L}", "mm", "in"),
}


def is_round(value: float, figures: int = 4) -> bool:
    return math.isclose(value, float(f"{value:.{figures}g}"), rel_tol=1e-9)


def given_text(value: float, unit: str) -> str:
    """A given keeps every figure that its author can have typed."""
    return format_quantity(value, unit, figures_for(value))


class Amounts:
    def __init__(self, structure: Structure, style: Style) -> None:
        units = structure.units
        self._us = is_round(convert(1.0, units.length, "in"))
        self._names = {"F": units.force, "L": units.length, "T": units.temperature}
        self._per_load: dict[Kind, str] = {}
        if style.unit_load:
            turns = any(
                isinstance(load, NodeLoad | PointLoad) and load.m for load in structure.loads
            )
            force, moment = (f"1/{units.length}", "") if turns else ("", units.length)
            self._per_load = {"force": force, "moment": moment}
        self._symbols = Symbols(style.symbols)
        self._written = []
        for text in style.written:
            try:
                value, unit = split_quantity(text)
                self._written.append((abs(value), unit, parse_unit(unit)))
            except InputError:
                continue  # a name that begins with a digit

    def unit(self, kind: Kind) -> str:
        return self._per_load.get(kind, _UNITS[kind][0].format_map(self._names))

    def given(self, value: float, kind: Kind) -> str:
        """The size of a given, as prose."""
        value, own = abs(value), self.unit(kind)
        symbol = self.symbol(value, kind)
        # A chain of dimensions is added up, so it keeps to one unit.
        written = None if kind == "length" else self.as_written(value, kind)
        if symbol or written:
            return symbol or written or ""
        usual = _UNITS[kind][2 if self._us else 1]
        if usual and (is_round(convert(value, own, usual), 6) or not is_round(value, 6)):
            return given_text(convert(value, own, usual), usual)
        return given_text(value, own)

    def signed(self, value: float, kind: Kind) -> str:
        text = self.given(value, kind)
        if value >= 0:
            return text
        return f"−({text})" if " - " in text or " + " in text else f"−{text}"

    def found(self, value: float, kind: Kind) -> str:
        """The size of a result, to four figures."""
        value, own = abs(value), self.unit(kind)
        unit = _UNITS[kind][2 if self._us else 1] or own
        return self.symbol(value, kind) or format_quantity(
            round_figures(convert(value, own, unit), 4), unit
        )

    def symbol(self, value: float, kind: Kind) -> str | None:
        return self.express(value, self.unit(kind))

    def express(self, value: float, unit: str) -> str | None:
        """The value's size in the givens that stay symbols, if it is made of them."""
        return self._symbols.express(abs(value), unit)

    def as_written(self, value: float, kind: Kind) -> str | None:
        own = parse_unit(self.unit(kind)) if self._written else None
        for number, unit, parsed in self._written:
            if (
                own
                and number
                and parsed.dimension.matches(own.dimension)
                and bool(unit)
                and math.isclose(number * parsed.size, value * own.size, rel_tol=1e-9)
            ):
                return given_text(number, unit)
        return None
