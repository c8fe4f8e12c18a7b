"""Reads, converts and prints units.

Everything after a slash divides, as engineers mean it: rad/kN·m is rad/(kN·m). Temperatures are
differences. A radian converts to and from a pure number.
"""

import math
import re
from functools import lru_cache

from solvers.quantities.errors import InputError, suggestion
from solvers.quantities.literals import DIGITS, SUPERSCRIPTS, plain_digits, tidy
from solvers.quantities.unit_table import (
    ABBREVIATIONS,
    ANGLE,
    AREA,
    FOLDED_SPELLINGS,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MASSES,
    MOMENT,
    NONE,
    SECOND_MOMENT,
    SPELLINGS,
    STRESS,
    TEMPERATURE,
    UNIT_WEIGHT,
    UNITS,
    Dimension,
    Unit,
)

__all__ = [
    "ANGLE",
    "AREA",
    "FORCE",
    "LENGTH",
    "LINE_LOAD",
    "MOMENT",
    "NONE",
    "SECOND_MOMENT",
    "STRESS",
    "TEMPERATURE",
    "UNIT_WEIGHT",
    "Dimension",
    "Unit",
    "convert",
    "is_unit_word",
    "parse_unit",
    "raised",
    "split_quantity",
    "unit_factors",
    "unit_latex",
    "unit_text",
]

Factors = tuple[tuple[str, int], ...]

_LONGEST_UNIT = 60
_LARGEST_POWER = 9
_PHRASES = [
    (re.compile(phrase, re.IGNORECASE), plain)
    for phrase, plain in {
        r"(?:°|deg(?:rees?)?) ?(C|F)(?:elsius|ahrenheit)?\b": r"deg\1",
        r"\b(kilo|mega|giga|milli|centi)[ -]": r"\1",
        r"\b(?:pounds?|lbs?)[ _-]f(?:orce)?\b": "lb",
        r"\bper\b": "/",
        r"\b(?:sq\b\.?|square\b) ?([a-z]+)": r"\1^2",
        r"\b(?:cu\b\.?|cubic\b) ?([a-z]+)": r"\1^3",
        **{rf"\b{short}\b\.?": unit for short, unit in ABBREVIATIONS.items()},
        r"\.? squared\b": "^2",
        r"\.? cubed\b": "^3",
        r"\*\*": "^",
        " x ": "*",
        r"^(\(?) ?1 ?/": r"\1/",
    }.items()
]
_POWER = r"(?: ?\^ ?(?:\( ?([-+]?\d+) ?\)|([-+]?\d+))|(-?\d+))?"
_TOKEN = re.compile(rf"""(?:([^\W\d_]+|''|['"#%°])\.?|(\))){_POWER}|(.)""")
_QUANTITY = re.compile(
    rf"([-+]?) ?({DIGITS})"
    r"(?:[eE]([-+]?\d+)| ?[*x] ?10(?:\^|\*\*)(?:\(([-+]?\d+)\)|([-+]?\d+))"
    r"|(?: (\d+))?/([1-9]\d*))? ?(.*)"
)
_BARE_DEGREE = re.compile(r"\b[KCF]\b")
_TO_SUPERSCRIPT = str.maketrans("0123456789-+", SUPERSCRIPTS)


def is_unit_word(word: str) -> bool:
    if word in SPELLINGS:
        return True
    return any(word.casefold() in words for words in (FOLDED_SPELLINGS, ABBREVIATIONS, MASSES))


def _symbols(word: str) -> tuple[str, ...]:
    if word.casefold() in MASSES:
        raise InputError(f"'{word}' is a mass. Give a force, such as kN, lb or kip.")
    found = SPELLINGS.get(word) or FOLDED_SPELLINGS.get(word.casefold())
    if not found:
        raise InputError(f"'{word}' is not a unit that Kingpost knows.{suggestion(word, UNITS)}")
    return found


@lru_cache(maxsize=2048)
def unit_factors(text: str) -> Factors:
    """The standard symbols of a unit with their powers, in the order written."""
    if len(text) > _LONGEST_UNIT:
        raise InputError(f"'{text[:_LONGEST_UNIT]}…' is not a unit.")
    plain = tidy(text)
    for phrase, replacement in _PHRASES:
        plain = phrase.sub(replacement, plain)
    if plain in ("/K", "K^-1", "K^(-1)"):
        return (("°C", -1),)
    unreadable = InputError(f"'{text.strip()}' is not a unit. Write it like kN*m or mm^4.")
    factors: list[tuple[str, int]] = []
    brackets: list[tuple[int, int]] = []  # where each open bracket starts, and the sign outside it
    sign, complete = 1, plain in ("", "1")
    for word, closing, *powers, other in _TOKEN.findall("" if complete else plain):
        power = int("".join(powers) or 1)
        if word:
            *leading, last = _symbols(word)
            factors += [*((symbol, sign) for symbol in leading), (last, sign * power)]
        elif closing and brackets and complete:
            start, sign = brackets.pop()
            factors[start:] = [(symbol, own * power) for symbol, own in factors[start:]]
        elif other == "(":
            brackets.append((len(factors), sign))
        elif other == "/" and (complete or not factors):
            sign = -(brackets[-1][1] if brackets else 1)
        elif other == " ":
            continue
        elif other not in ("*", "-", ".") or not complete:
            raise unreadable
        complete = not other
    if brackets or not complete or any(not 0 < abs(p) <= _LARGEST_POWER for _, p in factors):
        raise unreadable
    if sum(abs(power) for _, power in factors) > 2 * _LARGEST_POWER:
        raise unreadable
    return tuple(factors)


@lru_cache(maxsize=2048)
def parse_unit(text: str) -> Unit:
    size, dimension = 1.0, NONE
    for symbol, power in unit_factors(text):
        size *= UNITS[symbol].size ** power
        dimension = dimension.times(UNITS[symbol].dimension, power)
    return Unit(size, dimension)


@lru_cache(maxsize=2048)
def _ratio(source: str, target: str) -> float:
    wanted = parse_unit(target)
    if wanted.dimension.temperature and "deg" not in source and "°" not in source:
        # Only here is K not a kip, and C not compression.
        source = _BARE_DEGREE.sub(lambda bare: "degF" if bare[0] == "F" else "degC", source)
    given = parse_unit(source)
    if not given.dimension.matches(wanted.dimension):
        example = f", such as {unit_text(target)}" if unit_text(target) else ", with no unit"
        raise InputError(
            f"{unit_text(source) or 'A bare number'} is {given.dimension.describe()}, "
            f"but this should be {wanted.dimension.describe()}{example}."
        )
    return given.size / wanted.size


def convert(value: float, source: str, target: str) -> float:
    # Rounded, so that 12 in is exactly 1 ft.
    return value if source == target else float(f"{value * _ratio(source, target):.15g}")


@lru_cache(maxsize=4096)
def split_quantity(text: str) -> tuple[float, str]:
    """The number, and the text of its unit: "120e6 mm^4" gives (1.2e8, "mm^4")."""
    match = _QUANTITY.fullmatch(tidy(text)) if len(text) < 2 * _LONGEST_UNIT else None
    if not match:
        raise InputError(f"'{text[:40]}' is not a number with a unit, such as '200 GPa'.")
    sign, digits, *exponents, numerator, denominator, unit = match.groups("")
    value = float(f"{plain_digits(digits)}e{''.join(exponents) or 0}")
    if numerator:
        value += int(numerator) / int(denominator)
    elif denominator:
        value /= int(denominator)
    if not math.isfinite(value):
        raise InputError(f"'{text}' is too large a number.")
    return -value if sign == "-" else value, unit


def raised(power: int) -> str:
    """A whole number as a superscript."""
    return str(power).translate(_TO_SUPERSCRIPT)


def _fraction(above: list[str], below: list[str], dot: str) -> str:
    if not below:
        return dot.join(above)
    divisor = below[0] if len(below) == 1 else f"({dot.join(below)})"
    return f"{dot.join(above) or 1}/{divisor}"


@lru_cache(maxsize=2048)
def unit_text(text: str) -> str:
    """As printed: "kN*m^3" gives "kN·m³"."""
    factors = unit_factors(text)
    above, below = (
        [s + (raised(abs(p)) if abs(p) > 1 else "") for s, p in factors if p * side > 0]
        for side in (1, -1)
    )
    return _fraction(above, below, "·")


def _symbol_latex(symbol: str, power: int) -> str:
    latex = r"\%" if symbol == "%" else rf"\text{{{symbol}}}"
    return latex if power == 1 else f"{latex}^{{{power}}}"


def unit_latex(text: str) -> str:
    factors = unit_factors(text)
    above, below = (
        [_symbol_latex(symbol, abs(power)) for symbol, power in factors if power * side > 0]
        for side in (1, -1)
    )
    return _fraction(above, below, r"\text{·}")
