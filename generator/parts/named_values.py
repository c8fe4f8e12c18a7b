"""The names that an author's formula or condition may use."""

from collections.abc import Mapping
from dataclasses import replace

from generator.faults import message_of, under_key
from generator.formulas import parse_formula
from generator.parts.changes import subject_of
from generator.parts.entries import ChangedAsk
from generator.parts.sheet import Answer, Sheet
from generator.wording import display_unit
from solvers.quantities.errors import InputError
from solvers.quantities.expressions import Quantity, Value, evaluate


def named_values(
    sheet: Sheet, part_id: str, using: Mapping[str, str | ChangedAsk]
) -> dict[str, Value]:
    """The template's values, then the keys of earlier parts, then the quantities in `using`."""
    names = dict(sheet.problem.names)
    for part in sheet.parts:
        if part.key is not None and not is_chosen(sheet, part.id):
            names[part.id] = Quantity.of(part.key, part.unit)
    for name, asked in using.items():
        try:
            table = ChangedAsk(ask=asked) if isinstance(asked, str) else asked
            names[name] = _solved(sheet, part_id, name, table)
        except InputError as error:
            raise InputError.at(f"using.{name}", message_of(error)) from None
    return names


def is_chosen(sheet: Sheet, part_id: str) -> bool:
    """Whether the part's meaning depends on the student's choice of redundants."""
    return bool(sheet.offer and sheet.offer.part_id and part_id in sheet.offer.default.keys)


def _solved(sheet: Sheet, part_id: str, name: str, asked: ChangedAsk) -> Quantity:
    if known := sheet.scene_quantities.get(asked.ask):
        return Quantity.of(known.value, known.unit)
    sign, ask = sheet.read_ask(asked.ask)
    model = subject_of(sheet, asked.change, asked.method).model
    shown = display_unit(ask, replace(model.structure, redundants=model.force.redundants))
    sheet.used.setdefault(part_id, {})[name] = Answer(name, model, ask, sign * shown.factor, False)
    return Quantity.of(sign * model.value(ask) * shown.factor, shown.unit)


def worked_out(text: str, names: Mapping[str, Value], key: str) -> Value:
    """`key` is where the formula stands in its entry."""
    with under_key(key):
        return evaluate(parse_formula(text), names)
