"""A definite integral as a term: printed with its limits, and evaluated by Gauss quadrature."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from numpy.polynomial.legendre import leggauss

from generator.document.terms import (
    EXACTLY,
    FRACTION,
    Operand,
    Reading,
    Sum,
    Symbol,
    Term,
    X,
    in_brackets,
    num,
)

_GAUSS = [(float(t), float(weight)) for t, weight in zip(*leggauss(8), strict=True)]


@dataclass(frozen=True)
class Integral(Term):
    integrand: Term
    start: Term
    end: Term
    variable: Symbol = X
    panels: int = 1  # one is exact for a polynomial

    def latex(self, figures: int = 4) -> str:
        limits = f"_{{{self.start.latex(figures)}}}^{{{self.end.latex(figures)}}}"
        body = self.integrand.latex(figures)
        if isinstance(self.integrand, Sum) or body.startswith("-"):
            body = in_brackets(body)
        return rf"\int{limits} {body}\,d{self.variable.name}"

    def evaluate(self, reading: Reading = EXACTLY) -> float:
        return self._quadrature(self.integrand.evaluate, reading)

    def size(self, reading: Reading = EXACTLY) -> float:
        return abs(self._quadrature(self.integrand.size, reading))

    def binding(self, figures: int) -> int:
        return FRACTION

    def _quadrature(self, function: Callable[[Reading], float], reading: Reading) -> float:
        start, end = self.start.evaluate(reading), self.end.evaluate(reading)
        half = (end - start) / (2 * self.panels)
        middles = [start + (2 * panel + 1) * half for panel in range(self.panels)]

        def at(x: float) -> float:
            return function(Reading(reading.figures, {**reading.variables, self.variable.name: x}))

        return half * math.fsum(
            weight * at(middle + half * t) for middle in middles for t, weight in _GAUSS
        )


def integral(
    integrand: Operand, start: Operand, end: Operand, variable: Symbol = X, panels: int = 1
) -> Term:
    return Integral(num(integrand), num(start), num(end), variable, panels)
