"""Puts one draw's values into the tables and texts of a template."""

from typing import Any

from generator.amounts import Amount, figures_for
from generator.faults import faults_of, under_key
from generator.template.lines import joined
from generator.template.scope import MIRRORED, Circular, Item, Scope
from generator.template.tables import Table
from generator.template.text import Slot, compile_text, has_markers, tidied
from generator.template.values import is_formula, is_numeric, quantity_in
from solvers.quantities.errors import Fault, InputError
from solvers.quantities.expressions import parse_expression, to_latex
from solvers.quantities.numbers import format_number, number_latex
from solvers.quantities.tree import Name
from solvers.quantities.units import convert

PROSE_KEYS = frozenset(
    {
        "statement",
        "words",
        "prompt",
        "lead",
        "text",
        "feedback",
        "reason",
        "message",
        "label",
        "senses",
    }
)
# Formulas that the parts work out for themselves.
FORMULA_KEYS = frozenset({"formula", "check", "scale", "correct"})
MOST_REPEATS = 24
_OPPOSITES = {
    "left": "right",
    "leftward": "rightward",
    "leftmost": "rightmost",
    "left-hand": "right-hand",
    "clockwise": "counter-clockwise",
}
OPPOSITES = _OPPOSITES | {second: first for first, second in _OPPOSITES.items()}
_OMITTED = object()


class Resolver:
    """In a `model`, each number becomes an Amount; in parts, formulas stay as they are.

    A `patient` resolver leaves out what waits on the value that is being drawn.
    """

    def __init__(self, scope: Scope, model: bool = True, patient: bool = False) -> None:
        self._scope, self._model, self._patient = scope, model, patient
        self._faults: list[Fault] = []
        self._words: dict[str, str | None] = {}

    def resolved(self, node: Any, key: str, name: str = "") -> Any:
        """None where its `when` does not hold."""
        result = self._node(node, key, name)
        if self._faults:
            raise InputError.listing(self._faults)
        return None if result is _OMITTED else result

    def _node(self, node: Any, key: str, name: str) -> Any:
        try:
            if isinstance(node, str):
                return self._string(node, name)
            if isinstance(node, list):
                return self._list(node, key, name)
            return self._table(node, name) if isinstance(node, Table) else node
        except InputError as error:
            if not (self._patient and isinstance(error, Circular)):
                self._faults += faults_of(error, key)
            return _OMITTED

    def _list(self, items: list[Any], key: str, name: str) -> list[Any]:
        result = []
        for at, item in enumerate(items):
            value = self._node(item, joined(key, at), name)
            if value is not _OMITTED:
                repeated = isinstance(item, Table) and "repeat" in item and "value" in item
                result += [value] * (self._repeats(item, value) if repeated else 1)
        return result

    def _repeats(self, item: Table, value: Any) -> int:
        count = Resolver(self._scope).resolved(item["repeat"], item.origin("repeat"))
        count = count.value if isinstance(count, Amount) else count
        if count not in range(MOST_REPEATS + 1) or isinstance(value, list | dict):
            raise InputError.at(
                item.origin("repeat"), f"One value can be repeated 0 to {MOST_REPEATS} times."
            )
        return int(count)

    def _table(self, table: Table, name: str) -> Any:
        if not self._scope.met(table.get("when", True), table.origin("when")):
            return _OMITTED
        if "value" in table and table.keys() <= {"value", "when", "repeat"}:
            return self._node(table["value"], table.origin("value"), name)
        result = Table(table.key)
        for inner, child in table.items():
            if inner == "when":
                continue
            origin = table.origin(inner)
            value = self._node(child, origin, "label" if name == "labels" else inner)
            named = self._node(inner, origin, "name") if has_markers(inner) else inner
            if value is not _OMITTED and named is not _OMITTED:
                result.put(named, value, origin)
        return result

    def _string(self, text: str, name: str) -> Any:
        if name in PROSE_KEYS:
            return tidied(self._prose(text, in_maths=name == "label" and not self._model))
        if has_markers(text):
            compiled = compile_text(text)
            if compiled.alone and name != "name" and name not in FORMULA_KEYS:
                item = self._slot_item(compiled.slots[0])
                return item.value if isinstance(item, Amount) and not self._model else item
            text = compiled.filled(self._bare, self._scope.holds)
        if not self._model or name == "name":
            return text
        if is_formula(text):
            return self._scope.item(parse_expression(text[1:]))
        return self._literal(text)

    def _literal(self, text: str) -> Amount | str:
        try:
            number, unit = quantity_in(text) if is_numeric(text) else (0.0, "")
        except InputError:
            return text  # whatever reads the key says what is wrong, if anything is
        return Amount.of(number, unit, self._scope.units) if unit else text

    def _slot_item(self, slot: Slot) -> Item:
        item = self._scope.item(slot.expression)
        if slot.unit and isinstance(item, Amount):
            number = convert(*item.shown(self._scope.units), slot.unit)
            return Amount.of(number, slot.unit, self._scope.units, item.formula)
        return item

    def _bare(self, slot: Slot) -> str:
        item = self._slot_item(slot)
        if isinstance(item, Amount):
            return f"{item.value:.12g}"
        return item if isinstance(item, str) else str(item).lower()

    def _prose(self, text: str, in_maths: bool = False) -> str:
        if not has_markers(text):
            return text
        return compile_text(text).filled(
            lambda slot: self._shown(slot, in_maths or slot.in_maths), self._scope.holds
        )

    def _shown(self, slot: Slot, in_maths: bool) -> str:
        item = self._slot_item(slot)
        if isinstance(item, bool):
            return "yes" if item else "no"
        if isinstance(item, str):
            if isinstance(slot.expression, Name) and (
                words := self._words_of(slot.expression.name)
            ):
                return words.strip()
            return OPPOSITES[item] if item in OPPOSITES and self._scope[MIRRORED] else item
        if item.formula:
            latex = to_latex(parse_expression(item.formula))
            return latex if in_maths else f"${latex}$"
        if slot.unit == "":
            number = item.shown(self._scope.units)[0]
            return (number_latex if in_maths else format_number)(number, figures_for(number))
        return item.latex(self._scope.units) if in_maths else item.text(self._scope.units)

    def _words_of(self, choice: str) -> str | None:
        if choice not in self._scope.edition.choices:
            return None
        table = self._scope.alternative(choice).table
        if "words" not in table:
            return None
        if choice not in self._words:
            self._words[choice] = None
            with under_key(table.origin("words")):
                self._words[choice] = self._prose(table["words"]) or " "
        if self._words[choice] is None:
            raise InputError("These words hold themselves.")
        return self._words[choice]
