"""The faults that can be seen in a template without drawing anything."""

from collections.abc import Iterator
from typing import Any

from generator.faults import faults_of, message_of
from generator.formulas import parse_formula
from generator.template.assembly import SHORTHANDS
from generator.template.editions import Edition, Piece
from generator.template.lines import joined
from generator.template.resolving import FORMULA_KEYS, PROSE_KEYS
from generator.template.scope import MIRRORED
from generator.template.tables import Table, listed, texts, traced
from generator.template.text import check_text, compile_text, has_markers
from generator.template.values import is_formula
from solvers.methods import find_method
from solvers.quantities.errors import Fault, InputError, suggestion
from solvers.quantities.expressions import Expression, names_in, parse_expression
from solvers.quantities.tree import Call, Name, Word, walk
from solvers.reading.shape import MOST_FAULTS, check_shape

_MOST_MARKERS = 600
_MOST_FORMULA_TEXT = 60_000
_OWN_KEYS = frozenset({"when", "label", "value", "repeat", *SHORTHANDS})


def lint(edition: Edition) -> list[Fault]:
    found = list(texts(edition.base.table, ""))
    _require_within_limits([text for text, name, _ in found if _is_live(text, name)])
    linter = _Linter(edition)
    faults = [fault for piece in edition.pieces for fault in linter.settings(piece)]
    for text, name, key in found:
        try:
            linter.check(text, name, key)
        except InputError as error:
            faults += faults_of(error, key)
        if len(faults) >= MOST_FAULTS:
            break
    return faults


def _is_live(text: str, name: str) -> bool:
    return is_formula(text) or has_markers(text) or name in ("when", "conditions", *FORMULA_KEYS)


def _require_within_limits(live: list[str]) -> None:
    if sum(text.count("{{") + text.count("{%") for text in live) > _MOST_MARKERS:
        raise InputError.at("", f"A template is limited to {_MOST_MARKERS} {{{{ }}}} and {{% %}}.")
    if sum(map(len, live)) > _MOST_FORMULA_TEXT:
        raise InputError.at(
            "",
            f"Formulas, and texts with values, are limited to {_MOST_FORMULA_TEXT:,} characters.",
        )


class _Linter:
    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        self._values = {name for piece in edition.pieces for name in piece.table.get("values", ())}
        self._names = {*self._values, *edition.choices, MIRRORED}

    def settings(self, piece: Piece) -> Iterator[Fault]:
        table = piece.table
        for name in listed(table.get("symbols")):
            if name not in self._values:
                hint = suggestion(name, self._values)
                yield Fault(table.origin("symbols"), f"'{name}' is not under [values].{hint}")
        if "method" in table and not has_markers(table["method"]):
            try:
                find_method(table["method"])
            except InputError as error:
                yield Fault(table.origin("method"), message_of(error))
        if "structure" in table:
            yield from _unknown_keys(table["structure"])

    def check(self, text: str, name: str, key: str) -> None:
        check_text(text)
        in_parts = "parts[" in key
        if has_markers(text):
            compiled = compile_text(text)
            expressions = [*(slot.expression for slot in compiled.slots), *compiled.conditions]
        elif name in ("when", "conditions"):
            expressions = [parse_formula(text)]
        elif is_formula(text) and name not in PROSE_KEYS and not in_parts:
            expressions = [parse_expression(text[1:])]
        else:
            return
        faults = [Fault(key, message) for each in expressions for message in self._strangers(each)]
        if faults:
            raise InputError.listing(faults)

    def _strangers(self, expression: Expression) -> Iterator[str]:
        for name in sorted(names_in(expression) - self._names)[:5]:
            hint = suggestion(name, self._names) or " A word goes in quotes."
            yield f"'{name}' is not under [values].{hint}"
        for _, node in walk(expression):
            match node:
                case Call("==" | "!=", (Name(name), Word(word))):
                    words = self._words(name)
                    if words and word not in words:
                        yield f"{name} is never '{word}'. It is one of: {', '.join(words)}."

    def _words(self, name: str) -> list[str]:
        """Every word that a name can be, where that is known."""
        if name in self._edition.choices:
            return list(self._edition.choices[name])
        specs = [piece.values[name] for piece in self._edition.pieces if name in piece.values]
        if any(spec.pick for spec in specs):
            return []
        options = [str(option) for spec in specs for option in spec.samples]
        return [] if any(map(is_formula, options)) else options


def _unknown_keys(structure: Table) -> Iterator[Fault]:
    properties = structure.get("properties")
    as_members = Table("", {"members": properties} if isinstance(properties, Table) else {})
    for table in (structure, as_members):
        for fault in check_shape(table)[1]:
            if fault.message.startswith("unknown key") and not _is_own(fault.key):
                yield traced(fault, table)


def _is_own(key: str) -> bool:
    return key.rpartition(".")[2] in _OWN_KEYS or has_markers(key)


def name_faults(table: Table, taken: Any = ()) -> Iterator[Fault]:
    """The keys of [values] or [choices] that a formula could not name."""
    for name in table:
        try:
            usable = name.isidentifier() and names_in(parse_expression(name)) == {name}
        except InputError:
            usable = False
        if not usable or len(name) > 40:
            message = "A name is a letter and then letters, digits or _, and not a word such as pi."
            yield Fault(joined(table.key, name), message)
        elif name == MIRRORED or name in taken:
            yield Fault(joined(table.key, name), f"The name {name} is already in use.")
