"""The values of one draw. Each is drawn or worked out when it is first needed."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from generator.amounts import Amount, cleaned, file_unit
from generator.faults import faults_of
from generator.formulas import parse_formula
from generator.template.chance import Chance
from generator.template.editions import Edition, Piece
from generator.template.formulas import as_fraction, written_out
from generator.template.tables import listed
from generator.template.values import Drawn, Range, ValueSpec, is_formula, is_numeric, quantity_in
from solvers.quantities.errors import InputError
from solvers.quantities.expressions import (
    Expression,
    Quantity,
    Value,
    as_quantity,
    evaluate,
    names_in,
    parse_expression,
    to_text,
)
from solvers.quantities.tree import Bracket, Name, Number, Word
from solvers.quantities.units import NONE, convert

MIRRORED = "mirrored"
Item = Amount | str | bool
_LONGEST_CHAIN = 20
_WORK_OF_A_STEP = 30
# Symbols of one kind stand in no simple ratio, so that a length is never both 2a and L − a.
_NUDGES = (1.0, 1.0137, 0.9811, 1.0293, 0.9679, 1.0421, 0.9547, 1.0563)


class Circular(InputError):
    """A value is needed in order to find itself."""


@dataclass(frozen=True)
class Known:
    item: Item
    value: Value
    formula: str | None = None


class Scope(Mapping[str, Value]):
    """`fixed` holds values that are already drawn; `candidates` lists a pick's members or nodes."""

    def __init__(
        self,
        edition: Edition,
        chance: Chance,
        candidates: Callable[["Scope", ValueSpec], Sequence[str]],
        fixed: Mapping[str, Drawn],
        nudged: bool = True,
    ) -> None:
        self.edition, self.units = edition, edition.units
        self.drawn: dict[str, Drawn] = {}
        self.work = _WORK_OF_A_STEP  # in characters of formula read, or their like
        self._chance, self._candidates, self._fixed = chance, candidates, fixed
        self._nudged = nudged
        self._known: dict[str, Known] = {}
        self._waiting: list[str] = []

    def __getitem__(self, name: str) -> Value:
        return self.known(name).value

    def __contains__(self, name: object) -> bool:
        if name in self._known or name == MIRRORED or name in self.edition.choices:
            return True
        return isinstance(name, str) and self.spec(name) is not None

    def __iter__(self) -> Iterator[str]:
        names = [name for piece in self.pieces for name in piece.values]
        return iter(dict.fromkeys([*self.edition.choices, *names, MIRRORED]))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    @cached_property
    def pieces(self) -> list[Piece]:
        """The template's own keys, then those of each alternative chosen."""
        return [self.edition.base, *map(self.alternative, self.edition.choices)]

    def alternative(self, choice: str) -> Piece:
        return self.edition.choices[choice][str(self[choice])]

    def setting(self, name: str) -> Any:
        """A key that an alternative can replace."""
        for choice, group in reversed(list(self.edition.choices.items())):
            replaceable = any(name in piece.table for piece in group.values())
            if replaceable and name in self.alternative(choice).table:
                return self.alternative(choice).table[name]
        return self.edition.base.table.get(name)

    def spec(self, name: str) -> ValueSpec | None:
        for choice in self.edition.replacers.get(name, ()):
            if name in self.alternative(choice).values:
                return self.alternative(choice).values[name]
        return self.edition.base.values.get(name)

    @cached_property
    def symbols(self) -> list[str]:
        return [name for name in listed(self.setting("symbols")) if name in self]

    def holds(self, condition: Expression) -> bool:
        result = evaluate(condition, self)
        if not isinstance(result, bool):
            raise InputError("This is not a condition, such as a < L or load == 'point'.")
        return result

    def met(self, condition: Any, key: str) -> bool:
        self.work += len(str(condition))
        try:
            if isinstance(condition, bool):
                return condition
            return self.holds(parse_formula(str(condition)))
        except InputError as error:
            raise type(error).listing(faults_of(error, key)) from None

    def item(self, expression: Expression) -> Item:
        """A formula's result, in the unit of the values from which it comes."""
        if isinstance(expression, Name) and expression.name in self:
            return self.known(expression.name).item
        result = evaluate(expression, self)
        if isinstance(result, str | bool):
            return result
        quantity = as_quantity(result)
        names = sorted(names_in(expression) & self._known.keys())
        amounts = [item for name in names if isinstance(item := self._known[name].item, Amount)]
        like = [
            each.shown(self.units)[1] for each in amounts if each.dimension == quantity.dimension
        ]
        unit = file_unit(quantity.dimension, self.units)
        if like and unit and unit not in like:
            unit = like[0]
        formula = None
        if any(amount.formula for amount in amounts):
            tree = written_out(expression, self._operand, self.holds, self.units)
            formula = to_text(tree) if names_in(tree) else None
        number = cleaned(quantity.to(unit))
        # What is left of a difference that should have been zero.
        if amounts and abs(number) < 1e-14 and like:
            number = 0.0
        return Amount.of(number, unit, self.units, formula)

    def _operand(self, name: str) -> Expression:
        item = self.known(name).item
        if not isinstance(item, Amount):
            return Word(item) if isinstance(item, str) else Number(float(item))
        if not item.formula:
            return as_fraction(item.value)
        tree = parse_expression(item.formula)
        return tree if isinstance(tree, Name) else Bracket(tree)

    def known(self, name: str) -> Known:
        if name in self._known:
            return self._known[name]
        if name in self._waiting:
            loop = [*self._waiting[self._waiting.index(name) :], name]
            raise Circular(f"These depend on one another: {' → '.join(loop)}.")
        if len(self._waiting) >= _LONGEST_CHAIN:
            raise InputError(f"Values can depend on one another only {_LONGEST_CHAIN} deep.")
        self._waiting.append(name)
        try:
            self._known[name] = self._found(name)
        except RecursionError:
            raise InputError("These formulas are nested too deeply.") from None
        finally:
            self._waiting.pop()
        return self._known[name]

    def _found(self, name: str) -> Known:
        if name == MIRRORED:
            mirrored = self._draw(name, (False, True)) if self.setting("mirror") else False
            return Known(bool(mirrored), bool(mirrored))
        if name in self.edition.choices:
            word = str(self._draw(name, self._open_alternatives(name)))
            return Known(word, word)
        spec = self.spec(name)
        if spec is None:
            raise KeyError(name)
        try:
            return self._value(name, spec)
        except InputError as error:
            raise type(error).listing(faults_of(error, spec.key)) from None

    def _open_alternatives(self, choice: str) -> list[str]:
        words = [
            word
            for word, piece in self.edition.choices[choice].items()
            if self.met(piece.table.get("when", True), piece.table.origin("when"))
            for _ in range(piece.table.get("weight", 1))
        ]
        if not words:
            raise InputError.at(f"choices.{choice}", "No alternative's `when` holds in this draw.")
        return words

    def _draw(self, name: str, options: Range | Sequence[Drawn]) -> Drawn:
        if name in self._fixed:
            self.drawn[name] = self._fixed[name]
        else:
            self.drawn[name] = options[self._chance.index(name, len(options))]
        self.work += _WORK_OF_A_STEP + len(str(self.drawn[name]))
        return self.drawn[name]

    def _value(self, name: str, spec: ValueSpec) -> Known:
        if spec.pick:
            word = str(
                self._draw(name, () if name in self._fixed else self._candidates(self, spec))
            )
            return Known(word, word)
        drawn = self._draw(name, spec.options)
        formula = str(drawn)[1:] if is_formula(drawn) else None
        item = self.item(parse_expression(formula)) if formula else self._literal(drawn)
        if not isinstance(item, Amount):
            return Known(item, item, formula)
        item = self._rounded(item, spec)
        if name in self.symbols:
            item = self._stand_in(name, item)
        quantity = Quantity.of(*item.shown(self.units))
        return Known(item, quantity.value if item.dimension == NONE else quantity, formula)

    def _literal(self, drawn: Drawn) -> Item:
        if isinstance(drawn, bool) or (isinstance(drawn, str) and not is_numeric(drawn)):
            return drawn
        number, unit = quantity_in(drawn) if isinstance(drawn, str) else (float(drawn), "")
        return Amount.of(number, unit, self.units)

    def _rounded(self, amount: Amount, spec: ValueSpec) -> Amount:
        if spec.step is None and spec.unit is None:
            return amount
        number, unit = amount.shown(self.units)
        if spec.step:
            step, step_unit = spec.step
            steps = convert(number, unit, step_unit) / step
            if abs(steps) > 1e15:
                raise InputError("The step is too small to round to.")
            number = math.copysign(math.floor(abs(steps) + 0.5 + 1e-9), steps) * step
            unit = step_unit
        if spec.unit is not None:
            number, unit = convert(number, unit, spec.unit), spec.unit
        return Amount.of(cleaned(number), unit, self.units, None if spec.step else amount.formula)

    def _stand_in(self, name: str, amount: Amount) -> Amount:
        if amount.value <= 0:
            raise InputError("A symbol stands for a size, so its value should be more than zero.")
        if not self._nudged or len(self.symbols) == 1:
            return replace(amount, formula=name)
        number, unit = amount.shown(self.units)
        nudge = _NUDGES[self.symbols.index(name) % len(_NUDGES)]
        return Amount.of(cleaned(number * nudge), unit, self.units, name)
