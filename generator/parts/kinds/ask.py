"""`ask`: a quantity of the structure, or of a scene."""

from dataclasses import replace

from generator.parts.changes import subject_of
from generator.parts.entries import AskEntry, CountEntry
from generator.parts.fairness import require_substance
from generator.parts.formula_relations import relation_from
from generator.parts.kinds import count
from generator.parts.mistakes import clear_mistakes
from generator.parts.model import agreed
from generator.parts.named_values import named_values, worked_out
from generator.parts.prompts import own_wording
from generator.parts.quantity import add_quantity, in_unit, plain_part
from generator.parts.sheet import Sheet
from generator.variant import Kind
from solvers.asks import CompatibilityTerm, Degree
from solvers.quantities.errors import InputError, suggestion


def add(sheet: Sheet, entry: AskEntry) -> None:
    texts = entry.asks
    if len(texts) > 1 and (entry.id or entry.prompt or entry.label):
        raise InputError("An id, a prompt or a label belongs to one quantity. Split this entry.")
    if entry.follows and (len(texts) > 1 or sheet.problem.symbols):
        raise InputError.at("follows", "This belongs to one quantity, in a problem in numbers.")
    for text in texts:
        if sheet.problem.scene:
            _add_of_scene(sheet, entry, text)
        else:
            _add_of_structure(sheet, entry, text)
    for formula in [entry.follows] if isinstance(entry.follows, str) else entry.follows or ():
        _add_route(sheet, formula)


def _add_route(sheet: Sheet, formula: str) -> None:
    part = sheet.parts[-1]
    names = named_values(sheet, part.id, {})
    names.pop(part.id, None)
    worked_out(formula, names, "follows")
    found = tuple(relation_from(sheet, formula, names, part))
    if not found:
        raise InputError.at("follows", f"'{formula}' has to give the key from earlier parts.")
    sheet.parts[-1] = replace(part, relations=part.relations + found)


def _add_of_structure(sheet: Sheet, entry: AskEntry, text: str) -> None:
    sign, ask = sheet.read_ask(text)
    if isinstance(ask, Degree):
        named = entry.model_dump(include={"id", "prompt", "label", "points"})
        count.add(sheet, CountEntry(count="degree", **named))
        return
    if isinstance(ask, CompatibilityTerm):
        named_count = 0 if entry.change or sheet.offer else len(sheet.structure.redundants)
        if max(ask.i, ask.j or 1) > named_count:
            raise InputError(
                f"{ask} needs `redundants` in the [structure], and no other steps of the force "
                'method. `steps = "force"` asks for all of D0, f and X.'
            )
    subject = subject_of(sheet, entry.change, entry.method)
    unit = None if entry.unit is None else sheet.unit(entry.unit)
    add_quantity(sheet, subject, ask, sign, entry, unit=unit)


def _add_of_scene(sheet: Sheet, entry: AskEntry, text: str) -> None:
    known = sheet.scene_quantities
    if text not in known:
        hint = suggestion(text, known)
        raise InputError(f"This scene has no '{text}'.{hint} It has {', '.join(known)}.")
    if entry.change or entry.method:
        raise InputError("A quantity of a scene takes no change or method.")
    quantity = known[text]
    scale = quantity.scale or abs(quantity.value) or 1.0
    route = "the scene's value against its own second route"
    value = agreed(text, quantity.value, quantity.check, scale, route)
    words = own_wording(quantity.symbol, quantity.phrase, quantity.senses, quantity.unit)
    words = in_unit(words, sheet.unit(entry.unit)) if entry.unit else words
    kind: Kind = "axial" if quantity.senses == ("tension", "compression") else "number"
    part = plain_part(sheet.new_id(quantity.id, entry.id), words, value, scale, entry, kind=kind)
    require_substance(part.id, value, scale)
    if words.factor != 1:
        sheet.rescaled[part.id] = words.factor
    usable = (each for each in quantity.relations if sheet.keys.keys() >= set(each.uses))
    relations = tuple(sheet.in_box_units(part.id, each) for each in usable)
    found = (replace(each, value=each.value * words.factor) for each in quantity.mistakes)
    mistakes = clear_mistakes(value * words.factor, scale * words.factor, found)
    sheet.add(replace(part, relations=relations, mistakes=mistakes), route)
