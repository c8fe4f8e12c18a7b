"""`formula`: a key that the author works out, and checks by another way."""

from collections.abc import Mapping
from dataclasses import replace

from generator.amounts import file_unit
from generator.formulas import parse_formula
from generator.parts.closed_forms import in_symbols
from generator.parts.entries import FormulaEntry, NamedEntry
from generator.parts.fairness import four_figures, within_reach
from generator.parts.formula_relations import constant, relation_from, with_leaves
from generator.parts.mistakes import clear_mistakes
from generator.parts.model import agreed
from generator.parts.named_values import named_values, worked_out
from generator.parts.prompts import own_wording
from generator.parts.quantity import plain_part
from generator.parts.sheet import Sheet
from generator.problem import Redraw
from generator.variant import Kind, Mistake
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
from solvers.quantities.tree import Bracket, Name, Number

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
    formula = parse_formula(entry.formula)
    if formula == parse_formula(entry.check):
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


def _in_symbols(
    sheet: Sheet, formula: Expression, names: Mapping[str, Value], entry: FormulaEntry
) -> str | None:
    """The formula in the problem's symbols; or None, if it depends on none of them."""
    problem, earlier = sheet.problem, {part.id for part in sheet.parts} | entry.using.keys()

    def in_file_units(value: Value) -> Expression:
        if isinstance(value, Quantity):
            return constant(value.to(file_unit(value.dimension, problem.file_units)))
        return constant(value)

    def leaf(node: Name | Number) -> Expression:
        if isinstance(node, Number):
            return in_file_units(Quantity.of(node.value, node.unit))
        if node.name in earlier:
            raise InputError.at("formula", "In symbols, a formula uses only the template's values.")
        if node.name in problem.symbols or node.name not in names:
            return node
        if derived := problem.givens[node.name].formula:
            return Bracket(with_leaves(parse_formula(derived), leaf))
        return in_file_units(names[node.name])

    rewritten = with_leaves(formula, leaf)
    return to_text(rewritten) if names_in(rewritten) else None
