"""An expression, as parsed. Sums and products are flat, so that long ones stay shallow."""

from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Number:
    value: float
    unit: str = ""


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Word:
    text: str


@dataclass(frozen=True)
class Bracket:
    inner: "Expression"


@dataclass(frozen=True)
class Sum:
    terms: tuple[tuple[int, "Expression"], ...]  # each with its sign; a negation has one term


@dataclass(frozen=True)
class Product:
    factors: tuple[tuple[int, "Expression"], ...]  # 1 multiplies, -1 divides


@dataclass(frozen=True)
class Power:
    base: "Expression"
    exponent: "Expression"


@dataclass(frozen=True)
class Call:
    """A function, or a comparison or logical operator named by its sign or word."""

    function: str
    arguments: tuple["Expression", ...]


Expression = Number | Name | Word | Bracket | Sum | Product | Power | Call

CONSTANT_NAMES = frozenset({"pi", "true", "false"})


def children(expression: Expression) -> tuple[Expression, ...]:
    match expression:
        case Bracket(inner):
            return (inner,)
        case Sum(operands) | Product(operands):
            return tuple(operand for _, operand in operands)
        case Power(base, exponent):
            return base, exponent
        case Call(_, arguments):
            return arguments
    return ()


def walk(expression: Expression) -> Iterator[tuple[int, Expression]]:
    """Every node with its depth, without recursion."""
    waiting = [(0, expression)]
    while waiting:
        depth, node = waiting.pop()
        yield depth, node
        waiting += [(depth + 1, child) for child in children(node)]


def names_in(expression: Expression) -> frozenset[str]:
    """The names that need a value."""
    names = frozenset(node.name for _, node in walk(expression) if isinstance(node, Name))
    return names - CONSTANT_NAMES


def unbracketed(expression: Expression) -> Expression:
    while isinstance(expression, Bracket):
        expression = expression.inner
    return expression
