"""One term of a unit-load sum, and the integrals and products from which terms are made."""

from dataclasses import dataclass

from generator.document.integrals import integral
from generator.document.terms import Term, group, product
from generator.solutions.unit_load.stretches import ZERO, Stretch

_PANELS = 8  # of quadrature, along a curve


@dataclass(frozen=True)
class Piece:
    formula: str  # LaTeX, for all the terms of its kind
    term: Term  # with the numbers put in
    worked: Term  # with the integral or product worked out


def pair_latex(one: str, other: str) -> str:
    return f"{one}^{{2}}" if one == other else f"{one} {other}"


def times(one: Term, other: Term) -> Term:
    return one**2 if one == other else one * other


def area(stretch: Stretch, functions: list[Term], ds: Term | None) -> Term | None:
    """The integral of one function or of the product of two; nothing, if one is zero."""
    if ZERO in functions:
        return None
    if len(functions) == 2:
        one, other = functions
        functions = [one**2] if one == other else [group(one), group(other)]
    integrand = product([*functions, ds] if ds else functions)
    return integral(integrand, *stretch.limits, stretch.variable, _PANELS if ds else 1)
