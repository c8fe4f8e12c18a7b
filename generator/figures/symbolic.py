"""Recognises a number as a short expression in the givens that stay symbols: L/2, L − a, wL²."""

import math
import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import permutations, product

from solvers.quantities.numbers import format_number, round_figures
from solvers.quantities.units import Dimension, parse_unit

_CLOSE = 1e-9
_SHARES = (Fraction(1), Fraction(1, 2), Fraction(2))
_GREEK = re.compile("(?:alpha|beta|gamma|[dD]elta|theta|lambda|mu|phi|psi|omega)$")

_Term = tuple[str, str, float]  # above the line, below it, and the value in SI


class Symbols:
    def __init__(self, symbols: Mapping[str, tuple[float, str]]) -> None:
        self._known = [
            (_latex(name), value * parse_unit(unit).size, parse_unit(unit).dimension)
            for name, (value, unit) in symbols.items()
            if value
        ]

    def express(self, value: float, unit: str) -> str | None:
        """Prose for a positive value, or None if it owes nothing to the symbols."""
        if not self._known or not value:
            return None
        size, dimension = value * parse_unit(unit).size, parse_unit(unit).dimension
        singles = [(name, "", abs(own)) for name, own, kind in self._known if kind == dimension]
        terms = [*singles, *self._products(dimension)]
        found = _multiple(size, singles) or _sum(size, singles) or _multiple(size, terms)
        is_round = math.isclose(value, round_figures(value, 5), rel_tol=_CLOSE)
        if not found and terms and not is_round:
            above, below, own = terms[0]
            found = format_number(size / own) + above + (f"/{below}" if below else "")
        return f"${found}$" if found else None

    def _products(self, dimension: Dimension) -> Iterator[_Term]:
        for (a, one, first), (b, other, second) in permutations(self._known, 2):
            for power in (1, 2, -1, -2, -3):
                if first.times(second, power) == dimension and (first.force or power < 0):
                    factor = b + (f"^{abs(power)}" if abs(power) > 1 else "")
                    value = abs(one * other**power)
                    yield (a + factor, "", value) if power > 0 else (a, factor, value)


def _latex(name: str) -> str:
    match = re.fullmatch(r"([^\W\d_]+?)(?:_(\w+)|(\d+))?", name)
    stem, index = (match[1], match[2] or match[3]) if match else (name, "")
    return (rf"{{\{stem}}}" if _GREEK.match(stem) else stem) + (f"_{{{index}}}" if index else "")


def _scaled(share: Fraction, above: str, below: str = "") -> str:
    below = f"{share.denominator if share.denominator > 1 else ''}{below}"
    return f"{share.numerator if share.numerator > 1 else ''}{above}{f'/{below}' if below else ''}"


def _multiple(size: float, terms: list[_Term]) -> str | None:
    found = []
    for above, below, own in terms:
        share = Fraction(size / own).limit_denominator(400)
        if share.numerator <= 400 and math.isclose(share * own, size, rel_tol=_CLOSE):
            found.append((share.numerator * share.denominator, _scaled(share, above, below)))
    return min(found, key=lambda match: match[0])[1] if found else None


def _sum(size: float, terms: list[_Term]) -> str | None:
    for p, q in product(_SHARES, repeat=2):
        for (a, _, one), (b, _, other) in permutations(terms, 2):
            for sign, word in ((1, "+"), (-1, "-")):
                if math.isclose(p * one + sign * q * other, size, rel_tol=_CLOSE):
                    return f"{_scaled(p, a)} {word} {_scaled(q, b)}"
    return None
