"""Writes a formula out in the template's symbols, with a number for every other value."""

from collections.abc import Callable

from generator.amounts import Amount
from solvers.model import Units
from solvers.quantities.expressions import Expression
from solvers.quantities.tree import (
    CONSTANT_NAMES,
    Bracket,
    Call,
    Name,
    Number,
    Power,
    Product,
    Sum,
)


def written_out(
    expression: Expression,
    named: Callable[[str], Expression],
    holds: Callable[[Expression], bool],
    units: Units,
) -> Expression:
    def out(node: Expression) -> Expression:
        match node:
            case Name(name) if name not in CONSTANT_NAMES:
                return named(name)
            case Number(value, unit) if unit:
                return Number(Amount.of(value, unit, units).value)
            case Bracket(inner):
                return Bracket(out(inner))
            case Sum(terms):
                return Sum(tuple((sign, out(term)) for sign, term in terms))
            case Product(factors):
                return Product(tuple((power, out(factor)) for power, factor in factors))
            case Power(base, exponent):
                return Power(out(base), out(exponent))
            case Call("if", (condition, then, otherwise)):
                return Bracket(out(then if holds(condition) else otherwise))
            case Call(function, arguments):
                return Call(function, tuple(map(out, arguments)))
        return node

    return out(expression)
