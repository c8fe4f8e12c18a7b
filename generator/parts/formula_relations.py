"""An author's formula or condition, as a relation to earlier answers."""

from collections.abc import Callable, Collection, Iterator, Mapping

from generator.formulas import parse_formula, with_operands
from generator.parts.named_values import is_chosen
from generator.parts.sheet import Sheet
from generator.variant import Part, Relation
from solvers.quantities.expressions import (
    Expression,
    Quantity,
    Value,
    as_quantity,
    evaluate_number,
    names_in,
    parse_expression,
    to_text,
)
from solvers.quantities.tree import Bracket, Name, Number, Product, Sum, Word
from solvers.quantities.units import parse_unit


def relation_from(
    sheet: Sheet, source: str, names: Mapping[str, Value], to: Part, solved: Collection[str] = ()
) -> Iterator[Relation]:
    """The formula as a way to this part's key, if it is one."""
    key, scale = to.key or 0.0, to.scale or 0.0
    plain = in_numbers(sheet, source, names, solved)
    if plain.uses:
        text = f"({plain.value})/{parse_unit(to.unit).size:.12g}"
        # Rounding to a step, such as round(L, 1 m), does not survive the loss of its unit.
        if abs(evaluate_number(parse_expression(text), sheet.keys) - key) <= 1e-6 * scale:
            yield Relation(plain.uses, text)


def in_numbers(
    sheet: Sheet, source: str, names: Mapping[str, Value], solved: Collection[str]
) -> Relation:
    """The formula in base units, with each earlier answer left as a name."""
    formula = parse_formula(source)
    used = names_in(formula) - set(solved)
    earlier = {
        part.id: parse_unit(part.unit).size
        for part in sheet.parts
        if part.id in used and part.key is not None and not is_chosen(sheet, part.id)
    }

    def leaf(node: Name | Number) -> Expression:
        if isinstance(node, Number):
            return constant(Quantity.of(node.value, node.unit).value)
        if node.name in earlier:
            return Bracket(Product(((1, Number(earlier[node.name])), (1, node))))
        return constant(names[node.name]) if node.name in names else node

    return Relation(tuple(earlier), to_text(with_leaves(formula, leaf)))


def constant(value: Value) -> Expression:
    if isinstance(value, str):
        return Word(value)
    size = as_quantity(value).value
    return Bracket(Sum(((-1, Number(-size)),))) if size < 0 else Number(size)


def with_leaves(node: Expression, leaf: Callable[[Name | Number], Expression]) -> Expression:
    if isinstance(node, Name | Number):
        return leaf(node)
    return with_operands(node, lambda operand: with_leaves(operand, leaf))
