"""A slip in D0 or f, made again when the structure is analysed with other stiffnesses."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from generator.parts.choices_of_redundants import Choice, compatibility_for, states_of
from generator.parts.compatibility_parts import solving, term_id
from generator.parts.links import sum_text
from generator.parts.parallels import differ_in_stiffness
from generator.parts.sheet import Answer, Sheet
from generator.variant import Part, Relation
from solvers.asks import CompatibilityTerm, Force


def with_second_analyses(sheet: Sheet, choice: Choice, parts: list[Part]) -> list[Part]:
    if len(sheet.models) == 1 or choice.to_default is None or sheet.offer is None:
        return parts
    found = {
        answer.id: tuple(dict.fromkeys(_relations(sheet, choice, answer, answer.ask)))
        for answer in sheet.answers[sheet.offer.first_later :]
        if isinstance(answer.ask, Force) and differ_in_stiffness(answer.model, sheet.model)
    }
    return [
        replace(part, relations=part.relations + found[part.id]) if found.get(part.id) else part
        for part in parts
    ]


def _relations(sheet: Sheet, choice: Choice, answer: Answer, force: Force) -> Iterator[Relation]:
    """The slip lies in one member's share, and changes as that does; or it is in every share."""
    model, members = answer.model, sheet.structure.members
    if len(model.force.redundants) != len(choice.redundants):
        return
    to_default = np.linalg.inv(states_of(model, choice.redundants)).astype(float)
    again = compatibility_for(choice.redundants, to_default, model.steps.f, model.response)
    slopes = answer.factor * model.self_stress(force) @ to_default
    terms = [(slope, f"u{i}") for i, slope in enumerate(slopes.tolist(), 1)]
    value = sum_text(sheet.keys[answer.id] - float(slopes @ again.X), terms)
    rates = sorted({members[name].E / each.E for name, each in model.structure.members.items()})
    for rate in (*rates, None):

        def carried(term: CompatibilityTerm, rate: float | None = rate) -> str:
            first, second = choice.keys[term_id(term)], again.value(term) * choice.factors[term]
            share = rate or (second / first if first else 1.0)
            return f"({sum_text(second - share * first, [(share, term_id(term))])})"

        yield solving(value, again.prescribed, choice.factors, carried)
