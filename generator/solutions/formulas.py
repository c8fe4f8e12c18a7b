"""A part whose key is the author's formula: the formula, the numbers put in, the result."""

from collections.abc import Iterator, Mapping

from generator.amounts import file_unit
from generator.document import Block, Maths, Paragraph, quantity_latex
from generator.document.equations import FIGURES, reproduces
from generator.document.terms import ALL_FIGURES
from generator.parts.entries import FormulaEntry
from generator.parts.named_values import named_values
from generator.parts.sheet import Sheet
from generator.solutions.answers import key_line
from generator.variant import Part
from generator.wording import describe, display_unit
from solvers.quantities.expressions import (
    Expression,
    Quantity,
    Value,
    as_quantity,
    evaluate,
    names_in,
    parse_expression,
    symbol_latex,
    to_latex,
)
from solvers.quantities.numbers import round_figures
from solvers.quantities.tree import Bracket, Call, Name, Product, Sum, unbracketed


def names_put_in(entry: FormulaEntry) -> frozenset[str]:
    """Those of the formula itself. A name that only its check reads is no part of the working."""
    return frozenset(names_in(parse_expression(entry.formula.lstrip("= "))))


class Formulas:
    """Shows each value that the template derives before the first formula that needs it."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._givens = sheet, sheet.problem.givens
        self._shown: set[str] = set()

    def blocks(self, part: Part, entry: FormulaEntry) -> Iterator[Block]:
        sheet = self._sheet
        names = named_values(sheet, part.id, entry.using)
        units = {name: given.unit for name, given in self._givens.items()}
        units |= {earlier.id: earlier.unit for earlier in sheet.parts}
        labels = {earlier.id: earlier.label for earlier in sheet.parts if earlier.label}
        for name, asked in entry.using.items():
            if name not in names_put_in(entry):
                continue
            if used := sheet.used.get(part.id, {}).get(name):
                units[name] = display_unit(used.ask, used.model.structure).unit
                words = describe(used.ask, used.model.structure, sheet.problem.figure.marks)
                if used.model is sheet.model and used.factor > 0:
                    labels[name] = words.label
                else:
                    words = words if used.factor > 0 else words.reversed()
                    context = sheet.contexts.get(used.model, "")
                    notes = (words.phrase, words.positive, context[:1].lower() + context[1:])
                    yield Paragraph(f"${symbol_latex(name)}$ is {', '.join(filter(None, notes))}.")
            elif isinstance(asked, str):
                quantity = sheet.scene_quantities[asked]
                units[name], labels[name] = quantity.unit, quantity.symbol
        formula = _chosen(parse_expression(entry.formula.lstrip("= ")), names)
        if part.key is None:
            sides = (part.label, to_latex(formula), to_latex(parse_expression(part.answer)))
            yield Maths(" = ".join(dict.fromkeys(sides)))
            return
        yield from self._derived(formula, names, units)
        numbers = self._put_in(formula, names, units, part.key, part.unit)
        result = key_line(part).steps[-1]
        yield _line(part.label, to_latex(formula, labels), numbers, result)

    def _derived(
        self, formula: Expression, names: Mapping[str, Value], units: Mapping[str, str]
    ) -> Iterator[Block]:
        for name in sorted(names_in(formula) & self._givens.keys() - self._shown):
            given = self._givens[name]
            self._shown.add(name)
            if given.formula and given.number is not None:
                own = _chosen(parse_expression(given.formula.lstrip("= ")), names)
                exact = as_quantity(evaluate(own, names)).to(given.unit)
                # A value that was then rounded to a step is simply given.
                if reproduces(exact, given.number, 0.0) and names_in(own):
                    yield from self._derived(own, names, units)
                    numbers = self._put_in(own, names, units, given.number, given.unit)
                    result = quantity_latex(given.number, given.unit)
                    yield _line(symbol_latex(name), to_latex(own), numbers, result)

    def _put_in(
        self,
        formula: Expression,
        names: Mapping[str, Value],
        units: Mapping[str, str],
        result: float,
        unit: str,
    ) -> str:
        """With the fewest figures, from four, that give the result."""
        numbers = {}
        for name in names_in(formula):
            if not isinstance(value := names[name], str | bool):
                quantity = as_quantity(value)
                own = units.get(name) or file_unit(
                    quantity.dimension, self._sheet.problem.file_units
                )
                numbers[name] = quantity.to(own), own
        for figures in range(FIGURES, ALL_FIGURES):
            rounded = {
                n: Quantity.of(round_figures(x, figures), u) for n, (x, u) in numbers.items()
            }
            found = as_quantity(evaluate(formula, {**names, **rounded})).to(unit)
            if reproduces(found, result, max((abs(x) for x, _ in numbers.values()), default=0.0)):
                break
        return to_latex(
            _with_brackets(formula),
            {n: quantity_latex(x, u, figures) for n, (x, u) in numbers.items()},
        )


def _chosen(formula: Expression, names: Mapping[str, Value]) -> Expression:
    """Of a formula with alternatives, the one that applies."""
    formula = unbracketed(formula)
    if isinstance(formula, Call) and formula.function == "if":
        condition, yes, no = formula.arguments
        return _chosen(yes if evaluate(condition, names) else no, names)
    return formula


def _with_brackets(node: Expression) -> Expression:
    """Around each factor, since a number with its unit would run into the next."""
    match node:
        case Product(factors):
            return Product(tuple((power, _as_factor(factor)) for power, factor in factors))
        case Sum(terms):
            return Sum(tuple((sign, _with_brackets(term)) for sign, term in terms))
        case Bracket(inner):
            return Bracket(_with_brackets(inner))
        case Call(function, arguments):
            return Call(function, tuple(map(_with_brackets, arguments)))
    return node


def _as_factor(node: Expression) -> Expression:
    match node:
        case Name():
            return Bracket(node)
        case Sum(((sign, negated),)):
            return Sum(((sign, _as_factor(negated)),))
    return _with_brackets(node)


def _line(*sides: str) -> Maths:
    *working, result = sides
    return Maths(
        " = ".join([*dict.fromkeys(s for s in working if not result.startswith(s)), result])
    )
