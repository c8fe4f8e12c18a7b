"""Hands an expression to sympy as a tree, so that no text reaches sympy's parser."""

from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING

from solvers.quantities.errors import InputError
from solvers.quantities.evaluation import evaluate_number
from solvers.quantities.tree import (
    Bracket,
    Call,
    Expression,
    Name,
    Number,
    Power,
    Product,
    Sum,
    names_in,
    walk,
)
from solvers.quantities.units import parse_unit

if TYPE_CHECKING:
    from sympy import Expr

# sympy raises whole numbers to whole powers exactly, however long that takes.
_LARGEST_POWER = 64
_FUNCTIONS = {"abs": "Abs", "min": "Min", "max": "Max", "ln": "log", "ceil": "ceiling"} | {
    name: name
    for name in ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "exp", "floor")
}


def _degree(expression: Expression) -> float:
    """The largest product of exponents that stand one inside another."""
    exponents = {-1: 1.0}
    for depth, node in walk(expression):
        size = 1.0
        if isinstance(node, Power):
            if names_in(node.exponent):
                raise InputError("In a closed form, a power must be a number.")
            size = max(abs(evaluate_number(node.exponent, {})), 1.0)
        exponents[depth] = exponents[depth - 1] * size
        if exponents[depth] > _LARGEST_POWER:
            break
    return max(exponents.values())


def to_sympy(expression: Expression, names: Mapping[str, "Expr"] | None = None) -> "Expr":
    """A name that `names` lacks becomes a positive symbol. Numbers are exact, and in SI."""
    import sympy

    if _degree(expression) > _LARGEST_POWER:
        raise InputError(f"In a closed form, a power can be at most {_LARGEST_POWER}.")
    known = {"pi": sympy.pi, **(names or {})}

    def build(node: Expression) -> "Expr":
        match node:
            case Number(value, unit):
                exact = Fraction(f"{evaluate_number(Number(value), {}):.15g}")
                size = sympy.pi / 180 if unit in ("°", "deg") else exact_size(unit)
                return sympy.Rational(exact.numerator, exact.denominator) * size
            case Name(name):
                return known[name] if name in known else sympy.Symbol(name, positive=True)
            case Bracket(inner):
                return build(inner)
            case Sum(terms):
                return sympy.Add(*(sign * build(term) for sign, term in terms))
            case Product(factors):
                return sympy.Mul(*(build(factor) ** power for power, factor in factors))
            case Power(base, exponent):
                return build(base) ** build(exponent)
            case Call(function, arguments) if function in _FUNCTIONS:
                try:
                    return getattr(sympy, _FUNCTIONS[function])(*map(build, arguments))
                except TypeError:
                    raise InputError(f"{function}(…) cannot take these arguments.") from None
        raise InputError("A closed form can hold only arithmetic, roots and trigonometry.")

    def exact_size(unit: str) -> "Expr":
        return sympy.Rational(*Fraction(f"{parse_unit(unit).size:.15g}").as_integer_ratio())

    return build(expression)
