"""The worked solution of one student's problem, with that student's choice of redundants."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.document import Block, Document, Equation, Heading, Paragraph
from generator.parts.build import fill_sheet
from generator.parts.entries import ChooseEntry, FormulaEntry, StepsEntry
from generator.parts.sheet import Sheet
from generator.solutions.answers import answer_blocks
from generator.solutions.chain import Chain
from generator.solutions.changes import change_blocks
from generator.solutions.formulas import Formulas
from generator.solutions.lines.sketching import sketch_blocks
from generator.solutions.questions import Questions
from generator.solutions.sheets import statement_blocks
from generator.solutions.statics.count import count_blocks
from generator.solutions.task import Task, said_once
from generator.solutions.writers import joints
from generator.template import problem_of
from generator.variant import Option, Variant
from solvers.asks import Degree, InfluenceOrdinate, SectionForce, WorstEffect
from solvers.quantities.errors import InputError
from solvers.statics import classify


def solve_variant(variant: Variant, choice: Option | str | None = None) -> Document:
    """`choice` is an option of the part that chooses redundants, or that option's value."""
    option = _option(variant, choice)
    notes: list[Block] = []
    if option and not option.correct:
        default = "The solution below takes a choice that leaves a stable structure."
        notes, option = [Paragraph(f"You chose {option.text}. {option.feedback} {default}")], None
    questions = Questions(variant, fill_sheet(problem_of(variant)), option)
    working = [*said_once(_model_blocks(questions)), *_formula_blocks(questions)]
    answers = answer_blocks(questions.parts, _set_apart(questions, working))
    blocks = (*statement_blocks(variant), *notes, *working, Heading("Answers"), *answers)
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


def _model_blocks(questions: Questions) -> Iterator[Block]:
    problem = questions.sheet.problem
    if problem.scene:
        yield from problem.scene.solution(problem)
    elif problem.structure:
        blocks, method = _own_structure(questions)
        yield from (*blocks, *change_blocks(questions, method))


def _own_structure(questions: Questions) -> tuple[list[Block], str]:
    """With the method that worked it in numbers, if one did."""
    sheet, problem = questions.sheet, questions.sheet.problem
    if not classify(sheet.structure).stable:
        task = Task(sheet.structure, (), problem.conventions, problem.figure)
        return [Heading("Stability"), *count_blocks(task)], ""
    task, traced = questions.own_task, questions.traced(sheet.model)
    blocks = [*_sketches(questions)]
    if questions.chooses("zero-force"):
        blocks += joints.write(replace(task, asks=(*task.asks, *_idle_bars(sheet))))
        left = (ask for ask in task.asks if not isinstance(ask, SectionForce | Degree))
        task = replace(task, asks=tuple(left))
    if problem.symbolic_mapping is not None and (task.diagrams or set(task.asks) - {Degree()}):
        from generator.solutions.symbolic.working import SymbolicWorking
        from solvers.symbolic import Forms

        forms = Forms(problem.symbolic_mapping, problem.symbols, task.structure)
        return [*blocks, *SymbolicWorking(task, forms, traced).blocks()], ""
    if not (task.asks or task.diagrams):
        return blocks, ""
    if task.asks and questions.adds_diagrams:
        task, traced = replace(task, diagrams=False), []
    chain = Chain(task, questions.method, traced)
    return [*blocks, *chain.blocks, *chain.diagrams()], chain.method


def _idle_bars(sheet: Sheet) -> list[SectionForce]:
    forces = (SectionForce("N", name) for name in sheet.structure.members)
    return [force for force in forces if not sheet.model.value(force)]


def _sketches(questions: Questions) -> Iterator[Block]:
    """The lines whose shape alone is asked for. One with ordinates is derived instead."""
    sheet, task = questions.sheet, questions.own_task
    derived = {a.effect for a in task.asks if isinstance(a, InfluenceOrdinate | WorstEffect)}
    for entry in questions.entries:
        if isinstance(entry, ChooseEntry) and entry.of:
            ask = sheet.read_ask(entry.of)[1]
            if isinstance(ask, WorstEffect):
                sign, effect = (1.0 if ask.kind.endswith("max") else -1.0), ask.effect
            else:
                sign, effect = sheet.read_effect(entry.of)
            if effect not in derived:
                line = sheet.model.analysis.influence.line(effect)
                yield from sketch_blocks(task, line, sign if entry.choose == "spans" else 0.0)
            derived.add(effect)


def _formula_blocks(questions: Questions) -> Iterator[Block]:
    sheet = questions.sheet
    formulas, started = Formulas(sheet), False
    for part in questions.parts:
        if isinstance(entry := sheet.origins.get(part.id), FormulaEntry):
            if not started:
                yield Heading("Further calculation" if sheet.problem.structure else "Calculation")
            started = True
            yield from map(Paragraph, filter(None, (part.prompt, entry.reason)))
            yield from formulas.blocks(part, entry)


def _set_apart(questions: Questions, working: Sequence[Block]) -> set[str]:
    """The parts whose labels alone would not say what they are about, or in which sense."""
    sheet = questions.sheet
    as_asked = {b.ask for b in working if isinstance(b, Equation) and b.sign < 0}
    apart = {answer.id for answer in sheet.answers if sheet.contexts.get(answer.model)}
    opposed = {p.id for p in questions.parts if (p.ask or "").startswith(("-u", "-r", "-R"))}
    apart |= opposed - {answer.id for answer in sheet.answers if answer.ask in as_asked}
    for name, entry in sheet.origins.items():
        if isinstance(entry, StepsEntry) and entry.steps == "virtual-work":
            apart.add(name)
    return apart
