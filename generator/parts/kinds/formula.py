"""`formula`: a key that the author works out, and checks by another way."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace

from generator.amounts import file_unit
from generator.parts.closed_forms import in_symbols
from generator.parts.entries import FormulaEntry, NamedEntry
from generator.parts.fairness import four_figures, within_reach
from generator.parts.mistakes import clear_mistakes
from generator.parts.model import agreed
from generator.parts.named_values import is_chosen, named_values, worked_out
from generator.parts.prompts import own_wording
from generator.parts.quantity import plain_part
from generator.parts.sheet import Sheet
from generator.problem import Redraw
from generator.variant import Kind, Mistake, Part, Relation
from solvers.quantities.errors import InputError
from solvers.quantities.expressions import (
    Expression,
    Quantity,
    Value,
    as_quantity,
    evaluate_number,
    names_in,
    parse_expression,
    symbol_latex,
    to_text,
)
from solvers.quantities.tree import Bracket, Call, Name, Number, Power, Product, Sum, Word
from solvers.quantities.units import parse_unit

ROUTE = "the formula against the template's own check"


def add(sheet: Sheet, entry: FormulaEntry) -> None:
    names, unit = named_values(sheet, entry.id, entry.using), sheet.unit(entry.unit)

    def number(text: str, key: str) -> float:
        value = worked_out(text, names, key)
        try:
            return as_quantity(value).to(unit)
        except InputError as error:
            raise InputError.at(key, f"{error} The part's unit is '{unit}'.") from None

    value, check = number(entry.formula, "formula"), number(entry.check, "check")
    formula = parse_expression(entry.formula.lstrip("= "))
    if formula == parse_expression(entry.check.lstrip("= ")):
        raise InputError.at("check", "This repeats the formula. Work the value out another way.")
    scale = abs(number(entry.scale, "scale")) if entry.scale else abs(value)
    if not scale:
        raise Redraw(f"{entry.id} is zero, and the part gives no `scale` by which to mark a zero")
    key = agreed(entry.id, value, check, scale, ROUTE)
    words = own_wording(symbol_latex(entry.id), "", entry.senses, unit)
    named = NamedEntry(prompt=entry.prompt, label=entry.label, points=entry.points)
    kind: Kind = "axial" if entry.senses == ("tension", "compression") else "number"
    part = plain_part(sheet.new_id("", entry.id), words, key, scale, named, kind=kind)
    if sheet.problem.symbols and (text := _in_symbols(sheet, formula, names, entry)):
        sheet.add(in_symbols(part, sheet.problem, text), ROUTE)
        return
    mistakes = [
        Mistake(slip.id, slip.message, number(slip.formula, f"mistakes[{i}].formula"))
        for i, slip in enumerate(entry.mistakes)
    ]
    relations = [
        relation
        for text in (entry.formula, entry.check)
        for relation in relation_from(sheet, text, names, part, entry.using)
    ]
    for relation in relations[:1]:
        rounded = {name: four_figures(sheet.keys[name]) for name in relation.uses}
        if not within_reach(evaluate_number(parse_expression(relation.value), rounded), key, scale):
            raise Redraw(f"four-figure work from earlier answers would miss {entry.id}")
    part = replace(part, relations=tuple(relations), mistakes=clear_mistakes(key, scale, mistakes))
    sheet.add(part, ROUTE)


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
    formula = parse_expression(source.lstrip("= "))
    used = names_in(formula) - set(solved)
    earlier = {
        part.id: parse_unit(part.unit).size
        for part in sheet.parts
        if part.id in used and part.key is not None and not is_chosen(sheet, part.id)
    }

    def leaf(node: Name | Number) -> Expression:
        if isinstance(node, Number):
            return _constant(Quantity.of(node.value, node.unit).value)
        if node.name in earlier:
            return Bracket(Product(((1, Number(earlier[node.name])), (1, node))))
        return _constant(names[node.name]) if node.name in names else node

    return Relation(tuple(earlier), to_text(_rewritten(formula, leaf)))


def _in_symbols(
    sheet: Sheet, formula: Expression, names: Mapping[str, Value], entry: FormulaEntry
) -> str | None:
    """The formula in the problem's symbols; or None, if it depends on none of them."""
    problem, earlier = sheet.problem, {part.id for part in sheet.parts} | entry.using.keys()

    def in_file_units(value: Value) -> Expression:
        if isinstance(value, Quantity):
            return _constant(value.to(file_unit(value.dimension, problem.file_units)))
        return _constant(value)

    def leaf(node: Name | Number) -> Expression:
        if isinstance(node, Number):
            return in_file_units(Quantity.of(node.value, node.unit))
        if node.name in earlier:
            raise InputError.at("formula", "In symbols, a formula uses only the template's values.")
        if node.name in problem.symbols or node.name not in names:
            return node
        if derived := problem.givens[node.name].formula:
            return Bracket(_rewritten(parse_expression(derived.lstrip("= ")), leaf))
        return in_file_units(names[node.name])

    rewritten = _rewritten(formula, leaf)
    return to_text(rewritten) if names_in(rewritten) else None


def _constant(value: Value) -> Expression:
    if isinstance(value, str):
        return Word(value)
    size = as_quantity(value).value
    return Bracket(Sum(((-1, Number(-size)),))) if size < 0 else Number(size)


def _rewritten(node: Expression, leaf: Callable[[Name | Number], Expression]) -> Expression:
    match node:
        case Name() | Number():
            return leaf(node)
        case Bracket(inner):
            return Bracket(_rewritten(inner, leaf))
        case Sum(operands) | Product(operands):
            return type(node)(tuple((sign, _rewritten(each, leaf)) for sign, each in operands))
        case Power(base, exponent):
            return Power(_rewritten(base, leaf), _rewritten(exponent, leaf))
        case Call(function, arguments):
            return Call(function, tuple(_rewritten(each, leaf) for each in arguments))
    return node
