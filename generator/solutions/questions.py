"""What a variant's parts ask of each of its models, as tasks for the writers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from generator.figures import Style
from generator.parts.choices_of_redundants import chosen_redundants
from generator.parts.entries import (
    ChooseEntry,
    CountEntry,
    ExpressionEntry,
    FormulaEntry,
    StepsEntry,
)
from generator.parts.model import Model
from generator.parts.sheet import Answer, Sheet
from generator.solutions.formulas import names_put_in
from generator.solutions.task import Task
from generator.variant import Option, Variant
from solvers.ask_reading import read_ask, read_redundants
from solvers.asks import Ask, CompatibilityTerm, Degree, InfluenceOrdinate

_METHODS_OF_STEPS = (
    "force",
    "slope-deflection",
    "moment-distribution",
    "virtual-work",
    "real-work",
)


class Questions:
    """`option` is the student's choice of redundants, if they made one."""

    def __init__(self, variant: Variant, sheet: Sheet, option: Option | None) -> None:
        self.sheet, self.parts = sheet, variant.parts_for(option)
        self.entries = list(sheet.origins.values())
        self._variant, self._option = variant, option
        self._ordinates = {o.id for p in self.parts if p.diagram for o in p.diagram.ordinates}
        self._answers = [*(each for each in sheet.answers if each.is_typed), *self._in_formulas()]

    @property
    def method(self) -> str | None:
        steps = (entry.steps for entry in self.entries if isinstance(entry, StepsEntry))
        named = (name for name in steps if name in _METHODS_OF_STEPS)
        return self.sheet.problem.method or next(named, None)

    @property
    def other_models(self) -> list[Model]:
        models = dict.fromkeys(answer.model for answer in self._answers)
        return [model for model in models if model is not self.sheet.model]

    def chooses(self, *questions: str) -> bool:
        return any(isinstance(e, ChooseEntry) and e.choose in questions for e in self.entries)

    @cached_property
    def own_task(self) -> Task:
        task = self.task_for(self.sheet.model)
        named = (self._variant.structure or {}).get("redundants", ())
        redundants = read_redundants(named, task.structure)
        if self._option:
            redundants = chosen_redundants(self._option.value, task.structure)
        structure = replace(task.structure, redundants=redundants)
        steps = (read_ask(part.ask.lstrip("-"), structure) for part in self.parts if part.ask)
        asks: list[Ask] = [*(a for a in steps if isinstance(a, CompatibilityTerm)), *task.asks]
        counts = any(isinstance(entry, CountEntry) for entry in self.entries)
        if counts or self.chooses("stability", "degree", "truss-type"):
            asks.append(Degree())
        functions = (entry for entry in self.entries if isinstance(entry, ExpressionEntry))
        return replace(
            task,
            structure=structure,
            asks=tuple(dict.fromkeys(asks)),
            shortcuts=not any(isinstance(entry, StepsEntry) for entry in self.entries),
            origins=tuple(dict.fromkeys((e.member, e.origin) for e in functions if e.origin)),
        )

    def task_for(self, model: Model) -> Task:
        """A force diagram's ordinates are found along its members, and not one by one."""
        problem, style = self.sheet.problem, self.sheet.problem.figure
        if model.structure is not self.sheet.structure:
            style = Style(marks=style.marks, written=style.written)
        answers = [answer for answer in self._answers if answer.model is model]
        asks = [answer.ask for answer in answers if not self._is_drawn(answer)]
        labels = {part.id: part.label for part in self.parts}
        return Task(
            model.structure,
            tuple(dict.fromkeys(a for a in asks if not _repeats_other_side(a, asks, model))),
            problem.conventions,
            style,
            diagrams=bool(self.traced(model)),
            opposed=frozenset(answer.ask for answer in answers if answer.factor < 0),
            boxes={labels[answer.id]: answer.ask for answer in answers if answer.id in labels},
        )

    def traced(self, model: Model) -> list[str]:
        """The members along which a diagram, or a function of x, is asked."""
        asks = [a.ask for a in self._answers if a.model is model and self._is_drawn(a)]
        members = [getattr(ask, "member", "") for ask in asks]
        if model is self.sheet.model:
            members += [e.member for e in self.entries if isinstance(e, ExpressionEntry)]
        beams = (name for name, m in model.structure.members.items() if m.kind == "beam")
        return [name for name in beams if name in members]

    @property
    def adds_diagrams(self) -> bool:
        """Whether the sum of each load's moment diagram is all that is asked along the members."""
        drawn = {part.diagram.quantity for part in self.parts if part.diagram}
        others = any(isinstance(entry, ExpressionEntry) for entry in self.entries)
        deflects = self.own_task.displacements
        return self.method == "superposition" and drawn <= {"M"} and not (others or deflects)

    def _is_drawn(self, answer: Answer) -> bool:
        return answer.id in self._ordinates and not isinstance(answer.ask, InfluenceOrdinate)

    def _in_formulas(self) -> Iterator[Answer]:
        for part_id, used in self.sheet.used.items():
            if isinstance(entry := self.sheet.origins.get(part_id), FormulaEntry):
                yield from (answer for name, answer in used.items() if name in names_put_in(entry))
            else:
                yield from used.values()


def _repeats_other_side(ask: Ask, asks: Sequence[Ask], model: Model) -> bool:
    """An influence line that does not jump at a point needs only one ordinate there."""
    if not isinstance(ask, InfluenceOrdinate) or not ask.before:
        return False
    other = replace(ask, before=False)
    return other in asks and math.isclose(model.value(ask), model.value(other))
