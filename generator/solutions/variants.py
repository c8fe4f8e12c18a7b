"""The worked solution of one student's problem, with that student's choice of redundants."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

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
from generator.solutions.sheets import statement_blocks
from generator.solutions.statics.count import count_blocks
from generator.solutions.task import Task, within
from generator.solutions.writers import joints
from generator.template import problem_of
from generator.variant import Option, Part, Variant
from solvers.ask_reading import read_ask, read_redundants
from solvers.asks import Ask, CompatibilityTerm, Degree, InfluenceOrdinate, SectionForce
from solvers.quantities.errors import InputError
from solvers.statics import classify

_METHODS_OF_STEPS = ("force", "slope-deflection", "moment-distribution", "virtual-work")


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


def _reverses_unit_load(entry: object) -> bool:
    if not isinstance(entry, StepsEntry) or entry.steps != "virtual-work":
        return False
    return str(entry.of).strip().startswith(("-", "−"))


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
            yield from self._own_structure()
            yield from self._other_models()
        if any(_reverses_unit_load(entry) for entry in self.entries):
            yield Paragraph(
                "The question takes the unit load the opposite way to the working above, which "
                "changes the sign of each force that it causes, and of each term of the sum."
            )
        formulas, started = Formulas(self.sheet), False
        for part in self.parts:
            if isinstance(entry := self.sheet.origins.get(part.id), FormulaEntry):
                if not started:
                    yield Heading("Further calculation" if problem.structure else "Calculation")
                started = True
                yield Paragraph(part.prompt)
                yield from formulas.blocks(part, entry)

    def _own_structure(self) -> Iterator[Block]:
        problem, structure = self.problem, self.sheet.structure
        task = Task(structure, (), problem.conventions, problem.figure)
        if not classify(structure).stable:
            yield from (Heading("Stability"), *count_blocks(task))
            return
        task = self._own_task(task)
        if self._chooses("zero-force"):
            yield from joints.write(replace(task, asks=()))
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
        for entry in self.entries:
            if isinstance(entry, ChooseEntry) and entry.of:
                asks.append(self._largest_ordinate(entry.of))
        by_hand = any(isinstance(entry, StepsEntry) for entry in self.entries)
        return replace(
            task,
            structure=structure,
            asks=tuple(dict.fromkeys(asks)),
            diagrams=bool(self._traced(model)),
            shortcuts=not by_hand,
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
            )
            yield Heading(self.sheet.contexts.get(model) or "The same structure, changed")
            chain = Chain(task, model.approximation, traced)
            yield from within([*chain.blocks, *(chain.diagrams() if traced else ())])

    def _asks(self, model: Model) -> list[Ask]:
        """A force diagram's ordinates are found along its members, and not one by one."""
        return [a.ask for a in self.answers if a.model is model and not self._is_drawn(a)]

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

    def _largest_ordinate(self, text: str) -> InfluenceOrdinate:
        """A question about a line's shape is answered by deriving the line."""
        effect = self.sheet.read_effect(text)[1]
        line = self.sheet.model.analysis.influence.line(effect)
        places = [*line.breaks, *((a + b) / 2 for a, b in pairwise(line.breaks))]
        return InfluenceOrdinate(effect, max(places, key=lambda x: abs(line.at(x))))

    def _method(self) -> str | None:
        steps = (entry.steps for entry in self.entries if isinstance(entry, StepsEntry))
        return self.problem.method or next(
            (name for name in steps if name in _METHODS_OF_STEPS), None
        )
