"""The working for a variant's other models: a changed structure, or another approximation."""

from collections.abc import Iterator
from dataclasses import replace

from generator.document import Block, Heading
from generator.parts.model import Model
from generator.solutions.chain import Chain
from generator.solutions.questions import Questions
from generator.solutions.task import Task, within
from solvers.asks import Force
from solvers.methods import is_approximate, superposition, symmetry
from solvers.model import Structure


def change_blocks(questions: Questions, method: str) -> Iterator[Block]:
    """`method` is the one by which the problem's own structure has just been worked, if any."""
    for model in questions.other_models:
        task, own = questions.task_for(model), questions.own_task
        if method == "superposition" and _is_superposed(task, own):
            continue
        if method == "symmetry" and _is_half_solved(task, own):
            continue
        structure = _released_alike(model, own.structure) if questions.sheet.offer else None
        task = replace(task, structure=structure or task.structure)
        if _has_the_same_statics(task.structure, own.structure, method):
            task = replace(task, follows=method)
        traced = questions.traced(model)
        chain = Chain(task, model.approximation, traced)
        yield Heading(questions.sheet.contexts.get(model) or "The same structure, changed")
        yield from within([*chain.blocks, *(chain.diagrams() if traced else ())])


def _is_superposed(task: Task, own: Task) -> bool:
    """Whether this is one load's share of something that superposition has already added up."""
    loads, whole = task.structure.loads, own.structure
    if task.diagrams or replace(task.structure, loads=whole.loads) != whole:
        return False
    if deflections := set(own.displacements):
        return len(loads) == 1 and loads[0] in whole.loads and set(task.asks) <= deflections
    cases = (case.loads for case in superposition.load_cases(whole))
    return loads in cases and set(task.asks) <= set(own.section_asks("beam"))


def _is_half_solved(task: Task, own: Task) -> bool:
    """Whether this is a part of the load whose forces symmetry has already found and added."""
    added = {ask for ask in own.asks if isinstance(ask, Force) and ask.kind not in ("N", "V")}
    cases = symmetry.work(replace(own.structure, redundants=())).cases
    parts = (replace(case.response.structure, redundants=()) for case in cases)
    return not task.diagrams and task.structure in parts and set(task.asks) <= added


def _released_alike(model: Model, own: Structure) -> Structure | None:
    """A changed model keeps the student's redundants, so that the two workings compare."""
    other = model.structure
    if other.supports == own.supports and len(own.redundants) == len(model.force.redundants):
        return replace(other, redundants=own.redundants)
    return None


def _has_the_same_statics(one: Structure, other: Structure, method: str) -> bool:
    def outline(structure: Structure) -> tuple[object, ...]:
        members = [(m.name, m.ends, m.axis, m.kind, m.hinges) for m in structure.members.values()]
        released = () if is_approximate(method) else structure.redundants
        return members, structure.supports, structure.loads, released

    return outline(one) == outline(other)
