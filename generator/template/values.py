"""The entries of `[values]`: ranges, lists, constants, formulas and drawn members."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

from generator.template.tables import Table
from solvers.quantities.errors import InputError, suggestion
from solvers.quantities.units import parse_unit, split_quantity

# What is drawn and stored: "6 m", 3, "left", true or "=L/3".
Drawn = str | float | bool

MOST_STEPS = 100_000
_RANGE = re.compile(r"(.+?)\.\.(.+?)(?: by (.+))?")
_NUMERIC = re.compile(r"\s*[-+−]?\.?\d")
_KEYS = ("value", "unit", "round", "member", "node")
_FORMS = 'Give a range ("4..9 by 0.5 m"), a list, one value ("200 GPa") or a formula ("=L/2").'


@dataclass(frozen=True)
class Range:
    start: Decimal
    step: Decimal
    count: int
    unit: str

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> Drawn:
        number = float(self.start + index * self.step)
        return f"{number:.12g} {self.unit}" if self.unit else number


@dataclass(frozen=True)
class ValueSpec:
    key: str
    options: Range | tuple[Drawn, ...] = ()
    unit: str | None = None  # in which a formula's result is shown
    step: tuple[float, str] | None = None  # to which it is rounded
    pick: Literal["member", "node"] | None = None
    among: tuple[str, ...] = ()  # the names and groups from which to pick

    @property
    def samples(self) -> tuple[Drawn, ...]:
        """Every option of a list, or one of a range."""
        return self.options if isinstance(self.options, tuple) else (self.options[0],)


def is_formula(drawn: object) -> bool:
    return isinstance(drawn, str) and drawn.startswith("=")


def is_numeric(text: str) -> bool:
    return bool(_NUMERIC.match(text))


def quantity_in(text: str) -> tuple[float, str]:
    number, unit = split_quantity(text)
    parse_unit(unit)
    return number, unit


def read_value(entry: Any, key: str) -> ValueSpec:
    if not isinstance(entry, Table):
        return ValueSpec(key, _options(entry))
    for name in entry:
        if name not in _KEYS:
            raise InputError.at(
                entry.origin(name),
                f"A value takes either si and us, or {', '.join(_KEYS)}."
                + suggestion(name, (*_KEYS, "si", "us")),
            )
    pick: Literal["member", "node"]
    for pick in ("member", "node"):
        if pick in entry:
            among = entry[pick] if isinstance(entry[pick], list) else [entry[pick]]
            if len(entry) > 1 or not among or not all(isinstance(name, str) for name in among):
                raise InputError(f"Give `{pick}` alone, with a group or a list of names.")
            return ValueSpec(key, pick=pick, among=tuple(among))
    if "value" not in entry:
        raise InputError('`value` is missing, as in { value = "=L/3", round = "0.5 m" }.')
    unit = str(entry["unit"]) if "unit" in entry else None
    parse_unit(unit or "")
    step = quantity_in(str(entry["round"])) if "round" in entry else None
    if step and step[0] <= 0:
        raise InputError.at(entry.origin("round"), "The step should be more than zero.")
    return ValueSpec(key, _options(entry["value"]), unit, step)


def _options(entry: Any) -> Range | tuple[Drawn, ...]:
    if isinstance(entry, str) and is_numeric(entry):
        if ".." in entry:
            return _range(entry)
        if ", " in entry:
            items = [quantity_in(item) for item in entry.split(", ")]
            entry = [f"{number:.12g} {unit or items[-1][1]}".strip() for number, unit in items]
    options = entry if isinstance(entry, list) else [entry]
    if not options:
        raise InputError("The list is empty, so there is nothing to draw.")
    for option in options:
        _check_option(option)
    return tuple(options)


def _check_option(option: Any) -> None:
    if isinstance(option, str):
        if len(option) > 1000:
            raise InputError("A value is limited to 1,000 characters.")
        if is_numeric(option):
            if ".." in option:
                raise InputError("A list holds single values, not ranges.")
            quantity_in(option)
    elif not isinstance(option, int | float):
        raise InputError(_FORMS)


def _range(text: str) -> Range:
    match = _RANGE.fullmatch(text.strip()) if len(text) < 200 else None
    if not match or not all(map(is_numeric, match.groups("1"))):
        raise InputError('Write a range as "4..9 by 0.5 m".')
    pieces = [quantity_in(piece.strip()) for piece in match.groups("1")]
    units = {unit for _, unit in pieces if unit}
    if len(units) > 1:
        raise InputError("A range has one unit, for its ends and its step alike.")
    start, end, step = (Decimal(repr(number)) for number, _ in pieces)
    if step <= 0:
        raise InputError("The step should be more than zero.")
    if end < start:
        raise InputError("A range runs from the smaller value to the larger.")
    if not match[3] and (end - start).to_integral_value() != end - start:
        raise InputError('Give the step, as in "0.4..1.6 by 0.1 in".')
    if (end - start) / step >= MOST_STEPS:
        raise InputError(f"A range is limited to {MOST_STEPS:,} values. Take a larger step.")
    return Range(start, step, math.floor((end - start) / step) + 1, "".join(units))
