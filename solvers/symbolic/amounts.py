"""A structure file's numbers and formulas, as sympy expressions. No text reaches sympy."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction

import sympy
from sympy import Abs, Expr, Rational, Symbol

from solvers.quantities.expressions import Expression, to_sympy
from solvers.symbolic.algebra import no_closed_form

MOST_SYMBOLS = 10
_MOST_OPERATIONS = 30
_HIGHEST_DEGREE = 6
_MOST_TERMS = 6


def exact(number: float) -> Expr:
    """The fraction, root or multiple of π that a rounded number stands for; else its decimal."""
    decimal = Fraction(f"{number:.12g}")
    if decimal.denominator <= 10**6:
        return Rational(decimal.numerator, decimal.denominator)
    sign = 1 if number > 0 else -1
    forms: tuple[tuple[float, Callable[[Expr], Expr]], ...] = (
        (number, lambda ratio: ratio),
        (number**2, lambda ratio: sign * sympy.sqrt(ratio)),
        (number / math.pi, lambda ratio: ratio * sympy.pi),
    )
    for value, build in forms:
        simple = Fraction(value).limit_denominator(1000)
        if math.isclose(simple, value, rel_tol=1e-11):
            return build(Rational(simple.numerator, simple.denominator))
    return Rational(decimal.numerator, decimal.denominator)


def _degree(expression: Expr) -> float:
    if expression.is_Pow:
        return _degree(expression.base) * abs(float(expression.exp))
    degrees = [_degree(argument) for argument in expression.args]
    return sum(degrees) if expression.is_Mul else max(degrees, default=float(expression.is_Symbol))


def _terms(expression: Expr) -> float:
    """No fewer than the expression has when it is multiplied out."""
    if expression.is_Pow:
        return float(_terms(expression.base) ** max(abs(float(expression.exp)), 1.0))
    counts = [_terms(argument) for argument in expression.args]
    return math.prod(counts) if expression.is_Mul else max(sum(counts), 1.0)


class Amounts:
    """Reads formulas in the symbols, whose stand-in values settle every sign and order."""

    def __init__(self, stand_ins: Mapping[str, float]) -> None:
        if len(stand_ins) > MOST_SYMBOLS:
            raise no_closed_form(f"there are more than {MOST_SYMBOLS} symbols")
        self.values = {Symbol(name, positive=True): value for name, value in stand_ins.items()}

    def symbol(self, name: str) -> Symbol:
        """E, I or A, where the structure leaves it as 1."""
        symbol = Symbol(name, positive=True)
        if self.values.get(symbol, 1.0) != 1.0:
            raise no_closed_form(f"the symbol {name} is needed for the stiffness")
        self.values[symbol] = 1.0
        return symbol

    def read(self, written: object, number: float) -> Expr:
        """`number` is the value that the numeric structure holds for what is `written`."""
        if not isinstance(written, Expression):
            return exact(number)
        formula = to_sympy(written)
        is_long = sympy.count_ops(formula) > _MOST_OPERATIONS or _degree(formula) > _HIGHEST_DEGREE
        if is_long or _terms(formula) > _MOST_TERMS:
            raise no_closed_form("a formula in the structure is too long")
        if unknown := formula.free_symbols - self.values.keys():
            raise no_closed_form(f"{min(map(str, unknown))} is not one of the symbols")
        rounded = {
            ratio: exact(float(ratio)) for ratio in formula.atoms(Rational) if ratio.q > 10**6
        }
        return sympy.factor(self.decided(formula.xreplace(rounded)))

    def value(self, expression: Expr) -> float:
        return float(expression.xreplace(self.values))

    def size(self, expression: Expr) -> Expr:
        return expression if self.value(expression) >= 0 else -expression

    def root(self, square: Expr) -> Expr:
        return self.decided(sympy.sqrt(sympy.factor(square)))

    def decided(self, expression: Expr) -> Expr:
        """With each abs, min and max settled as it is at the stand-ins."""
        return (
            expression.replace(Abs, self.size)
            .replace(sympy.Min, lambda *options: min(options, key=self.value))
            .replace(sympy.Max, lambda *options: max(options, key=self.value))
        )
