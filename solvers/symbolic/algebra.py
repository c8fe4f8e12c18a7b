"""Exact arithmetic on ratios of polynomials, with a bound on their size.

Roots, π and angles count as independent symbols. That is sound as long as nothing is divided by
an expression that is really zero, which the symbols' stand-in values rule out.
"""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Generic, TypeVar

from sympy import QQ, Dummy, Expr, Symbol, ring, sfield
from sympy.polys.fields import FracElement

from solvers.quantities.errors import InputError

MOST_GENERATORS = 14
MOST_TERMS = 150
MOST_WORK = 60_000  # terms handled, in all

Unknown = TypeVar("Unknown", bound=Hashable)
Row = dict[Unknown, FracElement]


def no_closed_form(reason: str) -> InputError:
    return InputError.at("symbols", f"there is no closed form: {reason}.")


def too_long() -> InputError:
    return no_closed_form("it grows too long. Give numbers for some of the symbols")


class Algebra:
    """The field that holds `expressions`, and its polynomials in a position u and a cosine c."""

    def __init__(self, expressions: Iterable[Expr], values: Mapping[Symbol, float]) -> None:
        listed = list(dict.fromkeys(expressions))
        self.field, elements = sfield([*listed, Dummy()], domain=QQ)
        if self.field.ngens > MOST_GENERATORS:
            raise too_long()
        self._elements = dict(zip(listed, elements, strict=False))
        self._values = [
            1.0 if isinstance(generator, Dummy) else float(generator.xreplace(values))
            for generator in self.field.symbols
        ]
        self.ring, self.u, self.c = ring([Dummy("u"), Dummy("c")], self.field)
        self.zero, self.one = self.field.zero, self.field.one
        self._work = 0

    def __getitem__(self, expression: Expr) -> FracElement:
        return self._elements[expression]

    def bounded(self, element: FracElement) -> FracElement:
        terms = size(element)
        self._work += terms
        if terms > MOST_TERMS or self._work > MOST_WORK:
            raise too_long()
        return element

    def restart(self) -> None:
        """Each question that is put to a kept solution has the whole allowance of work."""
        self._work = 0

    def total(self, elements: Iterable[FracElement]) -> FracElement:
        result = self.zero
        for element in filter(None, elements):
            result = self.bounded(result + self.bounded(element))
        return result

    def vanishes(self, element: FracElement) -> bool:
        terms = [
            float(coefficient) * math.prod(v**p for v, p in zip(self._values, powers, strict=True))
            for powers, coefficient in element.numer.items()
        ]
        return abs(math.fsum(terms)) <= 1e-10 * max(map(abs, terms), default=0.0)


def size(element: FracElement) -> int:
    return len(element.numer) + len(element.denom)


class Elimination(Generic[Unknown]):
    """Sparse Gaussian elimination, kept so that many right-hand sides can follow it."""

    def __init__(self, algebra: Algebra, rows: Sequence[Row[Unknown]]) -> None:
        self._algebra = algebra
        self._rows = [{key: value for key, value in row.items() if value} for row in rows]
        self._steps: list[tuple[int, int, FracElement]] = []
        self._pivots: list[tuple[int, Unknown]] = []
        waiting = list(range(len(rows)))
        while waiting:
            index = min(waiting, key=lambda i: len(self._rows[i]))
            waiting.remove(index)
            self._eliminate(index, waiting)
        fixed = {unknown for _, unknown in self._pivots}
        self.free = [
            key for key in dict.fromkeys(k for row in rows for k in row) if key not in fixed
        ]

    def _eliminate(self, index: int, waiting: Sequence[int]) -> None:
        algebra, row = self._algebra, self._rows[index]
        usable = [unknown for unknown, value in row.items() if not algebra.vanishes(value)]
        if not usable:
            raise no_closed_form("the equations are not independent")
        pivot = min(usable, key=lambda unknown: size(row[unknown]))
        self._pivots.append((index, pivot))
        for target in waiting:
            other = self._rows[target]
            if pivot in other:
                factor = algebra.bounded(other[pivot] / row[pivot])
                self._steps.append((target, index, factor))
                for unknown, value in row.items():
                    other[unknown] = algebra.total([other.get(unknown), -factor * value])
                    if not other[unknown]:
                        del other[unknown]

    def solve(self, right: Sequence[FracElement], free: Unknown | None = None) -> Row[Unknown]:
        """The unknowns that no equation fixes are zero, except `free`, which is one."""
        algebra, sides = self._algebra, list(right)
        for target, source, factor in self._steps:
            if sides[source]:
                sides[target] = algebra.total([sides[target], -factor * sides[source]])
        found = {key: algebra.one if key == free else algebra.zero for key in self.free}
        for index, pivot in reversed(self._pivots):
            row = self._rows[index]
            known = (-value * found[key] for key, value in row.items() if found.get(key))
            found[pivot] = algebra.bounded(algebra.total([sides[index], *known]) / row[pivot])
        return found
