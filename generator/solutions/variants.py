"""The worked solution of one student's problem, with that student's choice of redundants."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.document import Block, Document, Heading, Paragraph
from generator.figures import Style
from generator.parts.build import fill_sheet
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
from generator.solutions.answers import answer_blocks
from generator.solutions.chain import Chain
from generator.solutions.formulas import Formulas
from generator.solutions.lines.sketching import sketch_blocks
from generator.solutions.sheets import statement_blocks
from generator.solutions.statics.count import count_blocks
from generator.solutions.task import Task, within
from generator.solutions.writers import joints
from generator.template import problem_of
from generator.variant import Option, Part, Variant
from solvers.ask_reading import read_ask, read_redundants
from solvers.asks import (
    Ask,
    CompatibilityTerm,
    Degree,
    Displacement,
    Force,
    InfluenceOrdinate,
    SectionForce,
    WorstEffect,
)
from solvers.methods import symmetry
from solvers.model import Structure
from solvers.quantities.errors import InputError
from solvers.statics import classify

_METHODS_OF_STEPS = (
    "force",
    "slope-deflection",
    "moment-distribution",
    "virtual-work",
    "real-work",
)


def solve_variant(variant: Variant, choice: Option | str | None = None) -> Document:
    """`choice` is an option of the part that chooses redundants, or that option's value."""
    option = _option(variant, choice)
    notes: list[Block] = []
    if option and not option.correct:
        default = "The solution below takes a choice that leaves a stable structure."
        notes, option = [Paragraph(f"You chose {option.text}. {option.feedback} {default}")], None
    sheet, parts = fill_sheet(problem_of(variant)), variant.parts_for(option)
    working = _Working(variant, sheet, parts, option)
    answers = answer_blocks(parts, working.set_apart())
    blocks = (*statement_blocks(variant), *notes, *working.blocks(), Heading("Answers"), *answers)
    return Document(variant.title, blocks, "Worked solution")


def _option(variant: Variant, choice: Option | str | None) -> Option | None:
    if not isinstance(choice, str):
        return choice
    options = {
        o.value: o for part in variant.parts if part.kind == "redundant" for o in part.options
    }
    if choice and choice not in options:
        offered = "; ".join(options) or "none"
        raise InputError(f"'{choice[:60]}' is not among this problem's redundants: {offered}.")
    return options.get(choice)


def _repeats_other_side(ask: Ask, asks: Sequence[Ask], model: Model) -> bool:
    """An influence line that does not jump at a point needs only one ordinate there."""
    if not isinstance(ask, InfluenceOrdinate) or not ask.before:
        return False
    other = replace(ask, before=False)
    return other in asks and math.isclose(model.value(ask), model.value(other))


class _Working:
    def __init__(
        self, variant: Variant, sheet: Sheet, parts: Sequence[Part], option: Option | None
    ) -> None:
        self.variant, self.sheet, self.problem = variant, sheet, sheet.problem
        self.parts, self.option = parts, option
        self.entries = list(sheet.origins.values())
        self.ordinates = {o.id for part in parts if part.diagram for o in part.diagram.ordinates}
        used = [answer for names in sheet.used.values() for answer in names.values()]
        self.answers = [*(answer for answer in sheet.answers if answer.is_typed), *used]

    def set_apart(self) -> set[str]:
        """The parts whose labels alone would not say what they are about."""
        apart = {a.id for a in self.sheet.answers if self.sheet.contexts.get(a.model)}
        apart |= {p.id for p in self.parts if (p.ask or "").startswith(("-u", "-r", "-R"))}
        for name, entry in self.sheet.origins.items():
            if isinstance(entry, StepsEntry) and entry.steps == "virtual-work":
                apart.add(name)
        return apart

    def blocks(self) -> Iterator[Block]:
        problem = self.problem
        if problem.scene:
            yield from problem.scene.solution(problem)
        elif problem.structure:
            own, others = list(self._own_structure()), list(self._other_models())
            if others and self._adds_load_cases():
                steps = (replace(b, level=2) if isinstance(b, Heading) else b for b in own)
                yield from (*others, Heading("All the loads together"), *steps)
            else:
                yield from (*own, *others)
        formulas, started = Formulas(self.sheet), False
        for part in self.parts:
            if isinstance(entry := self.sheet.origins.get(part.id), FormulaEntry):
                if not started:
                    yield Heading("Further calculation" if problem.structure else "Calculation")
                started = True
                yield from map(Paragraph, filter(None, (part.prompt, entry.reason)))
                yield from formulas.blocks(part, entry)

    def _own_structure(self) -> Iterator[Block]:
        problem, structure = self.problem, self.sheet.structure
        task = Task(structure, (), problem.conventions, problem.figure)
        if not classify(structure).stable:
            yield from (Heading("Stability"), *count_blocks(task))
            return
        task = self._own_task(task)
        yield from self._sketches(task)
        if self._chooses("zero-force"):
            yield from joints.write(replace(task, asks=(*task.asks, *self._idle_bars())))
            task = replace(
                task, asks=tuple(a for a in task.asks if not isinstance(a, SectionForce | Degree))
            )
        if problem.symbolic_mapping is not None and (task.diagrams or set(task.asks) - {Degree()}):
            from generator.solutions.symbolic.working import SymbolicWorking
            from solvers.symbolic import Forms

            forms = Forms(problem.symbolic_mapping, problem.symbols, task.structure)
            yield from SymbolicWorking(task, forms, self._traced(self.sheet.model)).blocks()
        elif task.asks or task.diagrams:
            chain = Chain(task, self._method(), self._traced(self.sheet.model))
            yield from (*chain.blocks, *chain.diagrams())

    def _own_task(self, task: Task) -> Task:
        model, structure = self.sheet.model, task.structure
        named = (self.variant.structure or {}).get("redundants", ())
        redundants = read_redundants(named, structure)
        if self.option:
            redundants = chosen_redundants(self.option.value, structure)
        structure = replace(structure, redundants=redundants)
        steps = (read_ask(part.ask.lstrip("-"), structure) for part in self.parts if part.ask)
        asks: list[Ask] = [ask for ask in steps if isinstance(ask, CompatibilityTerm)]
        asks += self._asks(model)
        if self._chooses("stability", "degree", "truss-type") or any(
            isinstance(e, CountEntry) for e in self.entries
        ):
            asks.append(Degree())
        by_hand = any(isinstance(entry, StepsEntry) for entry in self.entries)
        return replace(
            task,
            structure=structure,
            asks=tuple(dict.fromkeys(asks)),
            diagrams=bool(self._traced(model)),
            shortcuts=not by_hand,
            opposed=self._opposed(model),
            origins=self._origins(),
        )

    def _other_models(self) -> Iterator[Block]:
        problem = self.problem
        for model in dict.fromkeys(
            a.model for a in self.answers if a.model is not self.sheet.model
        ):
            changed = model.structure is not self.sheet.structure
            style = Style(marks=problem.figure.marks, written=problem.figure.written)
            traced = self._traced(model)
            task = Task(
                model.structure,
                tuple(dict.fromkeys(self._asks(model))),
                problem.conventions,
                style if changed else problem.figure,
                diagrams=bool(traced),
                opposed=self._opposed(model),
            )
            if self._is_tabulated(task) or self._is_half_solved(task):
                continue
            task = replace(task, structure=self._released_alike(model))
            yield Heading(self.sheet.contexts.get(model) or "The same structure, changed")
            chain = Chain(task, model.approximation, traced)
            yield from within([*chain.blocks, *(chain.diagrams() if traced else ())])

    def _asks(self, model: Model) -> list[Ask]:
        """A force diagram's ordinates are found along its members, and not one by one."""
        asks = [a.ask for a in self.answers if a.model is model and not self._is_drawn(a)]
        return [ask for ask in asks if not _repeats_other_side(ask, asks, model)]

    def _opposed(self, model: Model) -> frozenset[Ask]:
        return frozenset(a.ask for a in self.answers if a.model is model and a.factor < 0)

    def _is_tabulated(self, task: Task) -> bool:
        """Whether this is one load's term of a deflection that superposition has already added."""
        own, loads = self.sheet.structure, task.structure.loads
        whole = [ask for ask in self._asks(self.sheet.model) if isinstance(ask, Displacement)]
        return (
            self.problem.method == "superposition"
            and len(loads) == 1
            and loads[0] in own.loads
            and replace(task.structure, loads=own.loads) == own
            and not task.diagrams
            and set(task.asks) <= set(whole)
        )

    def _released_alike(self, model: Model) -> Structure:
        """A changed model keeps the student's redundants, so that the two workings compare."""
        own, other = self.sheet.structure, model.structure
        if not self.sheet.offer or other.supports != own.supports:
            return other
        redundants = self._own_task(Task(own, ())).structure.redundants
        is_alike = len(redundants) == len(model.force.redundants)
        return replace(other, redundants=redundants) if is_alike else other

    def _is_half_solved(self, task: Task) -> bool:
        """Whether this is a part of the load whose forces symmetry has already found and added."""
        if self.problem.method != "symmetry" or task.diagrams:
            return False
        cases = symmetry.work(self.sheet.structure).cases
        forces = (ask for ask in self._asks(self.sheet.model) if isinstance(ask, Force))
        added = {force for force in forces if force.kind not in ("N", "V")}
        parts = (replace(case.response.structure, redundants=()) for case in cases)
        return task.structure in parts and set(task.asks) <= added

    def _is_drawn(self, answer: Answer) -> bool:
        return answer.id in self.ordinates and not isinstance(answer.ask, InfluenceOrdinate)

    def _traced(self, model: Model) -> list[str]:
        drawn = [a.ask for a in self.answers if a.model is model and self._is_drawn(a)]
        members = [getattr(ask, "member", "") for ask in drawn]
        if model is self.sheet.model:
            members += [e.member for e in self.entries if isinstance(e, ExpressionEntry)]
        return [
            name
            for name, m in model.structure.members.items()
            if name in members and m.kind == "beam"
        ]

    def _chooses(self, *questions: str) -> bool:
        return any(isinstance(e, ChooseEntry) and e.choose in questions for e in self.entries)

    def _adds_load_cases(self) -> bool:
        """Whether the changed models are parts of the load, which are then worked first."""
        whole = self.sheet.model
        return self.problem.method == "superposition" and all(
            len(answer.model.structure.loads) < len(whole.structure.loads)
            for answer in self.answers
            if answer.model is not whole
        )

    def _sketches(self, task: Task) -> Iterator[Block]:
        """The lines whose shape alone is asked for. One with ordinates is derived instead."""
        derived = {a.effect for a in task.asks if isinstance(a, InfluenceOrdinate | WorstEffect)}
        for entry in self.entries:
            if isinstance(entry, ChooseEntry) and entry.of:
                ask = self.sheet.read_ask(entry.of)[1]
                if isinstance(ask, WorstEffect):
                    sign, effect = (1.0 if ask.kind.endswith("max") else -1.0), ask.effect
                else:
                    sign, effect = self.sheet.read_effect(entry.of)
                if effect not in derived:
                    line = self.sheet.model.analysis.influence.line(effect)
                    yield from sketch_blocks(task, line, sign if entry.choose == "spans" else 0.0)
                derived.add(effect)

    def _origins(self) -> tuple[tuple[str, str], ...]:
        entries = (entry for entry in self.entries if isinstance(entry, ExpressionEntry))
        return tuple(dict.fromkeys((e.member, e.origin) for e in entries if e.origin))

    def _idle_bars(self) -> list[Ask]:
        forces = (SectionForce("N", name) for name in self.sheet.structure.members)
        return [force for force in forces if not self.sheet.model.value(force)]

    def _method(self) -> str | None:
        steps = (entry.steps for entry in self.entries if isinstance(entry, StepsEntry))
        return self.problem.method or next(
            (name for name in steps if name in _METHODS_OF_STEPS), None
        )
