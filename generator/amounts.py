"""A number on its way from a template into a model.

It remembers how it was written and how it depends on the symbols, so that a layout or a mirror
image serves numeric and closed-form problems alike.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

from solvers.model import Units
from solvers.quantities.errors import InputError
from solvers.quantities.numbers import format_quantity, quantity_latex
from solvers.quantities.units import NONE, Dimension, parse_unit

LONGEST_FORMULA = 2000


def cleaned(number: float) -> float:
    """Without the noise of unit conversion, so that 3 × 0.1 ft is 0.3 ft on every platform."""
    return float(f"{number:.12g}") + 0.0


def figures_for(number: float) -> int:
    """A given is printed whole if it ends within six figures."""
    return 6 if math.isclose(float(f"{number:.6g}"), number, rel_tol=1e-10) else 4


@lru_cache(maxsize=256)
def file_unit(dimension: Dimension, units: Units) -> str:
    """The unit of a bare number of this dimension."""
    names = (units.force, units.length, "rad", units.temperature)
    powers = tuple(zip(names, dimension, strict=True))
    above, below = (
        "*".join(
            name if abs(power) == 1 else f"{name}^{abs(power)}"
            for name, power in powers
            if power * side > 0
        )
        for side in (1, -1)
    )
    return f"{above or 1}/{below}" if below else above


@dataclass(frozen=True)
class Amount:
    value: float  # in the file's units
    dimension: Dimension = NONE
    written: tuple[float, str] | None = None  # its number and unit, where the author gave them
    formula: str | None = None  # in the symbols, where it depends on any

    def __post_init__(self) -> None:
        if not math.isfinite(self.value):
            raise InputError("This gives too large a number.")
        if self.formula and len(self.formula) > LONGEST_FORMULA:
            raise InputError("This is too long a formula once its symbols are written out.")

    @classmethod
    def of(cls, number: float, unit: str, units: Units, formula: str | None = None) -> "Amount":
        given = parse_unit(unit)
        size = parse_unit(file_unit(given.dimension, units)).size
        return cls(cleaned(number * given.size / size), given.dimension, (number, unit), formula)

    def shown(self, units: Units) -> tuple[float, str]:
        return self.written or (self.value, file_unit(self.dimension, units))

    def text(self, units: Units) -> str:
        number, unit = self.shown(units)
        return format_quantity(number, unit, figures_for(number))

    def latex(self, units: Units) -> str:
        number, unit = self.shown(units)
        return quantity_latex(number, unit, figures_for(number))

    def __neg__(self) -> "Amount":
        written = self.written and (0.0 - self.written[0], self.written[1])
        formula = self.formula and f"-({self.formula})"
        return Amount(0.0 - self.value, self.dimension, written, formula)

    def __add__(self, other: "Amount") -> "Amount":
        if not other.value and not other.formula:
            return self
        if not self.value and not self.formula:
            return other
        dimension = other.dimension if self.dimension == NONE else self.dimension
        return self._combined("+", other, self.value + other.value, dimension)

    def __sub__(self, other: "Amount") -> "Amount":
        if self.value == other.value:
            return Amount(0.0, self.dimension)
        return self + -other

    def __mul__(self, factor: int) -> "Amount":
        if factor in (0, 1):
            return self if factor else Amount(0.0, self.dimension)
        return self._combined("*", Amount(factor), self.value * factor, self.dimension)

    def __truediv__(self, divisor: int) -> "Amount":
        return self._combined("/", Amount(divisor), self.value / divisor, self.dimension)

    def __abs__(self) -> "Amount":
        return -self if self.value < 0 else self

    def scaled(self, above: "Amount", below: "Amount") -> "Amount":
        """This times the ratio of two like amounts."""
        product = self._combined("*", above, self.value * above.value, self.dimension)
        ratio = self.value * above.value / below.value
        return product._combined("/", below, ratio, self.dimension)

    def hypotenuse(self, other: "Amount") -> "Amount":
        if not self.value or not other.value:
            return abs(self + other)
        symbolic = self.formula or other.formula
        formula = f"sqrt({self.operand()}^2 + {other.operand()}^2)" if symbolic else None
        return Amount(math.hypot(self.value, other.value), self.dimension, None, formula)

    def operand(self) -> str:
        """As it stands inside a formula."""
        return f"({self.formula or format(self.value, '.12g')})"

    def _combined(self, sign: str, other: "Amount", value: float, dimension: Dimension) -> "Amount":
        symbolic = self.formula or other.formula
        formula = f"{self.operand()}{sign}{other.operand()}" if symbolic else None
        return Amount(cleaned(value), dimension, None, formula)


ZERO = Amount(0.0)
