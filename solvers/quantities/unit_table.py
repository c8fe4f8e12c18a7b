"""The units that structural engineers write, and how they spell them."""

import math
from dataclasses import dataclass
from typing import NamedTuple


class Dimension(NamedTuple):
    force: int = 0
    length: int = 0
    angle: int = 0
    temperature: int = 0

    def times(self, other: "Dimension", power: int = 1) -> "Dimension":
        return Dimension(*(mine + power * theirs for mine, theirs in zip(self, other, strict=True)))

    def matches(self, other: "Dimension") -> bool:
        """Whether one converts to the other. A radian is a pure number."""
        return self[:2] == other[:2] and self.temperature == other.temperature

    def describe(self) -> str:
        if self in _DESCRIPTIONS:
            return _DESCRIPTIONS[self]
        powers = [
            name if power == 1 else f"{name}^{power}"
            for name, power in zip(self._fields, self, strict=True)
            if power
        ]
        return "a quantity of " + " × ".join(powers)


NONE = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
ANGLE = Dimension(angle=1)
TEMPERATURE = Dimension(temperature=1)
MOMENT = Dimension(1, 1)
LINE_LOAD = Dimension(1, -1)
STRESS = Dimension(1, -2)
UNIT_WEIGHT = Dimension(1, -3)
AREA = Dimension(length=2)
SECOND_MOMENT = Dimension(length=4)

_DESCRIPTIONS = {
    NONE: "a pure number",
    FORCE: "a force",
    LENGTH: "a length",
    ANGLE: "an angle",
    TEMPERATURE: "a change of temperature",
    MOMENT: "a moment",
    LINE_LOAD: "a force per length",
    STRESS: "a stress or pressure",
    UNIT_WEIGHT: "a unit weight",
    AREA: "an area",
    SECOND_MOMENT: "a second moment of area",
    Dimension(-1, 1): "a length per force",
    Dimension(1, 1, -1): "a moment per radian",
    Dimension(-1, -1, 1): "a rotation per moment",
    Dimension(temperature=-1): "a strain per degree",
}


@dataclass(frozen=True)
class Unit:
    size: float  # in N, m, rad and K
    dimension: Dimension


_LB, _FT, _IN, _GRAVITY = 4.4482216152605, 0.3048, 0.0254, 9.80665
_KIP = 1000 * _LB

# symbol: size, dimension, other spellings
_ROWS: dict[str, tuple[float, Dimension, str]] = {
    "N": (1, FORCE, "newton newtons Н"),
    "mN": (1e-3, FORCE, "millinewton millinewtons"),
    "daN": (10, FORCE, "decanewton decanewtons"),
    "kN": (1e3, FORCE, "kilonewton kilonewtons кН"),
    "MN": (1e6, FORCE, "meganewton meganewtons"),
    "GN": (1e9, FORCE, ""),
    "kgf": (_GRAVITY, FORCE, "kp"),
    "tf": (1e3 * _GRAVITY, FORCE, ""),
    "lb": (_LB, FORCE, "lbs lbf pound pounds #"),
    "kip": (_KIP, FORCE, "k kips klb klbs klbf kipf kilopound kilopounds"),
    "m": (1, LENGTH, "metre metres meter meters м"),
    "μm": (1e-6, LENGTH, "um micron microns micrometre micrometres micrometer micrometers"),
    "mm": (1e-3, LENGTH, "millimetre millimetres millimeter millimeters мм"),
    "cm": (1e-2, LENGTH, "centimetre centimetres centimeter centimeters см"),
    "dm": (0.1, LENGTH, ""),
    "km": (1e3, LENGTH, "kilometre kilometres kilometer kilometers"),
    "in": (_IN, LENGTH, "inch inches ins \" ''"),
    "ft": (_FT, LENGTH, "foot feet '"),
    "yd": (3 * _FT, LENGTH, "yard yards"),
    "Pa": (1, STRESS, "pascal pascals"),
    "kPa": (1e3, STRESS, "kilopascal kilopascals"),
    "MPa": (1e6, STRESS, "megapascal megapascals"),
    "GPa": (1e9, STRESS, "gigapascal gigapascals"),
    "psi": (_LB / _IN**2, STRESS, ""),
    "ksi": (_KIP / _IN**2, STRESS, ""),
    "Msi": (1e6 * _LB / _IN**2, STRESS, ""),
    "psf": (_LB / _FT**2, STRESS, ""),
    "ksf": (_KIP / _FT**2, STRESS, ""),
    "pcf": (_LB / _FT**3, UNIT_WEIGHT, ""),
    "kcf": (_KIP / _FT**3, UNIT_WEIGHT, ""),
    "plf": (_LB / _FT, LINE_LOAD, ""),
    "klf": (_KIP / _FT, LINE_LOAD, ""),
    "pli": (_LB / _IN, LINE_LOAD, ""),
    "kli": (_KIP / _IN, LINE_LOAD, ""),
    "J": (1, MOMENT, "joule joules"),
    "kJ": (1e3, MOMENT, "kilojoule kilojoules"),
    "rad": (1, ANGLE, "rads radian radians"),
    "mrad": (1e-3, ANGLE, "milliradian milliradians"),
    "μrad": (1e-6, ANGLE, "urad microradian microradians"),
    "°": (math.pi / 180, ANGLE, "deg degs degree degrees"),
    "°C": (1, TEMPERATURE, "degC celsius kelvin"),
    "°F": (5 / 9, TEMPERATURE, "degF fahrenheit"),
    "%": (0.01, NONE, "percent"),
}

UNITS = {symbol: Unit(float(size), dimension) for symbol, (size, dimension, _) in _ROWS.items()}
ABBREVIATIONS = {"sf": "ft^2", "sqft": "ft^2", "cf": "ft^3", "cuft": "ft^3"}
MASSES = frozenset(
    {"kg", "kgs", "g", "t", "mg", "lbm", "slug", "slugs", "ton", "tons", "tonne", "tonnes"}
    | {"gram", "grams", "kilo", "kilos", "kilogram", "kilograms", "kgm"}
)


def _spellings() -> dict[str, tuple[str, ...]]:
    """Each word with the symbols that it stands for: two, where they run together as in kNm."""
    single = {
        word: symbol for symbol, (*_, others) in _ROWS.items() for word in [symbol, *others.split()]
    }
    forces, lengths = (
        {word: symbol for word, symbol in single.items() if UNITS[symbol].dimension == dimension}
        for dimension in (FORCE, LENGTH)
    )
    words: dict[str, tuple[str, ...]] = {}
    for force_word, force in forces.items():
        for length_word, length in lengths.items():
            if force != "mN" and length not in ("μm", "dm", "km", "yd"):
                words[force_word + length_word] = (force, length)
                words.setdefault(length_word + force_word, (length, force))
    return words | {word: (symbol,) for word, symbol in single.items()}


SPELLINGS = _spellings()
# Any case will do, except where it tells milli from mega.
FOLDED_SPELLINGS = {
    word.casefold(): symbols
    for word, symbols in SPELLINGS.items()
    if not word.casefold().startswith("mn")
}
