"""A number box: its key and margin as the grader has them, and what it tells the student."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from grader.diagnosis import ROUNDING, diagnose
from grader.judging import mistaken
from grader.results import Rules
from grader.targets import Target
from kingpost.exports.quizzes.boxes import Band, Slip
from solvers.quantities.units import raised, unit_text

# Older Canvas rounds what is typed to four decimals.
LEAST_MARGIN = Decimal("0.0005")

_INCHES = re.compile("^in(?=/|$)")  # or it would read "in in"
_FIGURES = 6
_FINEST = 1e-5  # of the key, which is itself rounded
_SLIPS = (-1, 1000, 0.001, 12, 1 / 12)


def band_of(target: Target, value: float, factor: int = 1) -> Band:
    margin = max(target.allowance(value), _FINEST * abs(value))
    shown = 0.0 if target.is_zero(value) else value
    return Band(_rounded(shown * factor), _rounded(margin * factor) or LEAST_MARGIN)


def safe_factor(targets: Sequence[Target]) -> int:
    """The power of 1000 that lifts every margin clear of the fourth decimal."""
    factor = 1
    while any(band_of(each, each.key, factor).margin < LEAST_MARGIN for each in targets):
        factor *= 1000
    return factor


def slips_of(target: Target, rules: Rules, factor: int) -> Iterator[Slip]:
    """The wrong values that the grader would name, each clear of the key and of the others."""
    taken = [band_of(target, target.key, factor)]
    for value in (*(each.value for each in target.mistakes), *(k * target.key for k in _SLIPS)):
        mistake, band = diagnose(target, value, ()), band_of(target, value, factor)
        if mistake and mistake.id != ROUNDING and not any(map(band.overlaps, taken)):
            taken.append(band)
            yield Slip(band, mistaken(mistake, rules).share, mistake.message)


def unit_shown(unit: str, factor: int) -> str:
    if (unit, factor) == ("rad", 1000):
        return "mrad"
    multiple = f"× 10{raised(1 - len(str(factor)))}" if factor > 1 else ""
    return f"{multiple} {unit_text(unit)}".strip()


def how_to_type(unit: str, factor: int, signed: bool) -> str:
    """An LMS takes neither a unit nor a sense in words."""
    sign = ", with a minus sign if it is negative" if signed else ""
    within = f" in {_INCHES.sub('inches', unit_text(unit))}" if unit else ""
    if (unit, factor) == ("rad", 1000):
        within = " in mrad (1 rad is 1000 mrad)"
    elif factor > 1:
        scaled = f"Multiply the value{within} by {factor:,}, and type only that number{sign}."
        return scaled.replace(",000", "\N{NO-BREAK SPACE}000")
    return f"Type only the number{within and ',' + within}{sign}."


def _rounded(value: float) -> Decimal:
    return Decimal(f"{value:.{_FIGURES}g}")
