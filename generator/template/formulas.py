"""Writes a formula out in the template's symbols, with a number for every other value."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction

from generator.amounts import Amount
from generator.formulas import with_operands
from solvers.model import Units
from solvers.quantities.expressions import Expression
from solvers.quantities.tree import (
    CONSTANT_NAMES,
    Bracket,
    Call,
    Name,
    Number,
    Product,
    Sum,
    unbracketed,
)


def as_fraction(number: float) -> Expression:
    """A third stays a third, so that a closed form is exact and a statement says L/3."""
    fraction = Fraction(abs(number)).limit_denominator(24)
    size: Expression = Number(abs(number))
    if fraction.denominator > 1 and math.isclose(fraction, abs(number), rel_tol=1e-10):
        size = Product(((1, Number(fraction.numerator)), (-1, Number(fraction.denominator))))
    if number < 0:
        return Bracket(Sum(((-1, size),)))
    return size if isinstance(size, Number) else Bracket(size)


def _flattened(factors: Iterable[tuple[int, Expression]]) -> Expression:
    flat: list[tuple[int, Expression]] = []
    for power, factor in factors:
        inner = unbracketed(factor)
        own = inner.factors if isinstance(inner, Product) else ((1, factor),)
        flat += [(power * each, tree) for each, tree in own if tree != Number(1)]
    flat.sort(key=lambda each: not isinstance(each[1], Number))
    above, below = ([each for each in flat if each[0] == side] for side in (1, -1))
    if len(above) == 1 and not below:
        return above[0][1]
    return Product((*(above or [(1, Number(1))]), *below))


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
            case Product(factors):
                return _flattened((power, out(factor)) for power, factor in factors)
            case Call("if", (condition, then, otherwise)):
                return Bracket(out(then if holds(condition) else otherwise))
        return with_operands(node, out)

    return out(expression)
