"""`steps = "influence"`: the ordinates that fix an influence line, then the worst effect."""

from generator.parts.entries import NamedEntry, StepsEntry
from generator.parts.influence_lines import (
    corners,
    jumps,
    key_positions,
)
from generator.parts.quantity import Subject, add_quantity
from generator.parts.sheet import Sheet
from solvers.asks import Effect, InfluenceOrdinate, WorstEffect
from solvers.quantities.errors import InputError


def add(sheet: Sheet, entry: StepsEntry) -> None:
    if entry.of is None:
        raise InputError.at("of", 'Name the goal, such as of = "train_max(M(AB, 3))".')
    named = NamedEntry(points=entry.points)
    for text in [entry.of] if isinstance(entry.of, str) else entry.of:
        sign, ask = sheet.read_ask(text)
        effect = ask.effect if isinstance(ask, WorstEffect) else sheet.read_effect(text)[1]
        _add_ordinates(sheet, effect, named)
        if isinstance(ask, WorstEffect):
            add_quantity(sheet, Subject(sheet.model), ask, sign, named)


def _add_ordinates(sheet: Sheet, effect: Effect, named: NamedEntry) -> None:
    """Those that are not zero, and have not been asked for already."""
    model = sheet.model
    line, scale = model.analysis.influence.line(effect), model.scale(InfluenceOrdinate(effect, 0.0))
    asked = [answer.ask for answer in sheet.answers]
    if any(isinstance(ask, InfluenceOrdinate) and ask.effect == effect for ask in asked):
        return
    for x in key_positions(line, corners(line, scale), scale):
        for before in (True, False) if jumps(line, x, scale) else (False,):
            ordinate = InfluenceOrdinate(effect, x, before)
            if model.value(ordinate):
                add_quantity(sheet, Subject(model), ordinate, named=named)
