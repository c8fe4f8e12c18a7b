"""Prints numbers. Whatever is printed here reads the same when pasted into an answer box."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from solvers.quantities.units import raised, unit_latex, unit_text

# Outside these powers of ten, a number is printed with an engineering exponent.
_PLAIN_POWERS = range(-3, 6)


def _rounded(value: float, figures: int) -> Decimal:
    # A half rounds away from zero, as by hand, even where the float falls a hair short of it.
    cleaned = Decimal(f"{value:.{max(figures, 13)}g}")
    return cleaned.normalize(Context(prec=figures, rounding=ROUND_HALF_UP))


def round_figures(value: float, figures: int) -> float:
    return float(_rounded(value, figures)) if math.isfinite(value) else value


def _digits_and_exponent(value: float, figures: int) -> tuple[str, int]:
    if value == 0 or not math.isfinite(value):
        return str(value or 0).replace("inf", "∞"), 0
    number = _rounded(value, figures)
    exponent = 0 if number.adjusted() in _PLAIN_POWERS else 3 * (number.adjusted() // 3)
    return f"{number.scaleb(-exponent):f}", exponent


@lru_cache(maxsize=4096)  # figures and statements print the same round givens again and again
def format_number(value: float, figures: int = 4) -> str:
    """Such as "−54.17" or "120×10⁶", without trailing zeros."""
    digits, exponent = _digits_and_exponent(value, figures)
    return digits.replace("-", "−") + (f"×10{raised(exponent)}" if exponent else "")


def number_latex(value: float, figures: int = 4) -> str:
    digits, exponent = _digits_and_exponent(value, figures)
    return digits + (rf" \times 10^{{{exponent}}}" if exponent else "")


def format_quantity(value: float, unit: str, figures: int = 4) -> str:
    """Such as "−135 kN·m", "30°" or "12×10⁻⁶ /°C"."""
    printed = unit_text(unit).removeprefix("1")
    space = "" if printed in ("", "°", "%") else " "
    return format_number(value, figures) + space + printed


def quantity_latex(value: float, unit: str, figures: int = 4) -> str:
    space = "" if unit_text(unit) in ("", "°", "%") else r"\,"
    return number_latex(value, figures) + space + unit_latex(unit).removeprefix("1")
