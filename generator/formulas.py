"""An author's formula: how it is read, and how its tree is rewritten."""

from collections.abc import Callable

from solvers.quantities.expressions import Expression, parse_expression
from solvers.quantities.tree import Bracket, Call, Power, Product, Sum


def parse_formula(text: str) -> Expression:
    """With or without its leading =."""
    return parse_expression(text.lstrip("= "))


def with_operands(node: Expression, change: Callable[[Expression], Expression]) -> Expression:
    match node:
        case Bracket(inner):
            return Bracket(change(inner))
        case Sum(operands) | Product(operands):
            return type(node)(tuple((sign, change(each)) for sign, each in operands))
        case Power(base, exponent):
            return Power(change(base), change(exponent))
        case Call(function, arguments):
            return Call(function, tuple(map(change, arguments)))
    return node
