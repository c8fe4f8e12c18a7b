"""Numbers and names of a structure file, read while every fault is collected."""

import math
from collections.abc import Collection, Mapping
from typing import Any

from solvers.model import Member, Units
from solvers.places import LENGTH_UNIT, in_file_units, on_member, unknown_name
from solvers.quantities.errors import Fault, InputError
from solvers.quantities.units import FORCE, LENGTH, TEMPERATURE, parse_unit
from solvers.reading.shape import FAULTY, MOST_FAULTS

LARGEST = 1e30


class Reader:
    """A value that cannot be read becomes NaN, so that checks which depend on it stay quiet."""

    def __init__(self, faults: list[Fault], units: Units) -> None:
        self.faults = faults
        self.units = units

    def fault(self, key: str, message: str) -> None:
        if len(self.faults) < MOST_FAULTS:
            self.faults.append(Fault(key, message))

    def amount(self, key: str, value: Any, unit: str) -> float:
        if value is FAULTY:
            return math.nan
        try:
            number = in_file_units(value, unit, self.units) if isinstance(value, str) else value
        except InputError as error:
            self.fault(key, str(error))
            return math.nan
        if not abs(number) < LARGEST:
            self.fault(key, f"should be a finite number, smaller than {LARGEST:g}.")
            return math.nan
        return float(number)

    def positive(self, key: str, value: Any, unit: str) -> float:
        number = self.amount(key, value, unit)
        if number < 1 / LARGEST:
            self.fault(key, f"should be greater than zero, not {value}.")
            return math.nan
        return number

    def position(self, key: str, value: Any, member: Member) -> float:
        try:
            return on_member(self.amount(key, value, LENGTH_UNIT), member)
        except InputError as error:
            self.fault(key, str(error))
            return math.nan

    def known(self, key: str, name: Any, names: Collection[str], kind: str) -> bool:
        if name is FAULTY:
            return False
        if name not in names and len(self.faults) < MOST_FAULTS:
            self.fault(key, unknown_name(name, names, kind))
        return name in names


def read_units(entry: Mapping[str, Any], faults: list[Fault]) -> Units:
    """Bare temperatures are in °F where lengths are in feet or inches, and otherwise in °C."""
    found = {"force": "kN", "length": "m", "temperature": "degC"}
    for key, dimension in (("force", FORCE), ("length", LENGTH), ("temperature", TEMPERATURE)):
        text = entry.get(key, FAULTY)
        if text is FAULTY:
            continue
        try:
            if parse_unit(text).dimension != dimension:
                raise InputError(f"'{text}' is not a unit of {key}, such as {found[key]}.")
        except InputError as error:
            faults.append(Fault(f"units.{key}", str(error)))
            continue
        found[key] = text
        if key == "length" and round(parse_unit(text).size / 0.0254, 9) in (1, 12, 36):
            found["temperature"] = "degF"
    return Units(**found)


def table(entry: Any) -> Mapping[str, Any]:
    """A table that may have been refused already."""
    return {} if entry is FAULTY else entry


def items(entry: Any) -> list[Any]:
    return [] if entry is FAULTY else list(entry)
