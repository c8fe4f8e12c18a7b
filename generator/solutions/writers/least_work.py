"""Least work: the forces and the strain energy as functions of the redundants, and its minimum."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np

from generator.document import Block, Equation, Heading, Maths, Paragraph
from generator.document.terms import num, total
from generator.solutions.redundants.primary import (
    MOST_BY_HAND,
    load_cases,
    primary_statics,
    reaction_table,
    release_blocks,
)
from generator.solutions.redundants.solving import (
    coefficients,
    over_stiffness,
    result_blocks,
    solution_blocks,
    unknowns,
    without_noise,
)
from generator.solutions.redundants.superposing import superposition_blocks
from generator.solutions.state import State
from generator.solutions.statics.count import count_blocks
from generator.solutions.task import Task
from generator.solutions.unit_load.tabulation import Tabulation
from solvers.asks import CompatibilityTerm
from solvers.compatibility import Compatibility, prescribed_movements
from solvers.methods import least_work
from solvers.model import Misfit, Settlement, Temperature


def write(task: Task) -> Iterator[Block]:
    steps = least_work.work(task.structure)
    task = replace(task, structure=replace(task.structure, redundants=steps.redundants))
    states = load_cases(steps.primary, steps.redundants, steps.rates)
    zeros = np.zeros(len(steps.X))
    system = without_noise(
        Compatibility(steps.redundants, steps.linear, steps.quadratic, zeros, steps.X)
    )
    yield Heading("The redundants" if len(states) > 2 else "The redundant")
    yield from count_blocks(task)
    yield from release_blocks(task)
    if len(steps.X) > MOST_BY_HAND:
        yield Heading("Least work")
        yield from result_blocks(replace(task, asks=()), system)
    elif steps.redundants:
        yield from _by_hand(task, states, system, steps.constant)
    yield from _as_force_method(task, system)
    yield Heading("The forces")
    yield from superposition_blocks(task, states, system.X.tolist())


def _by_hand(
    task: Task, states: Sequence[State], system: Compatibility, constant: float
) -> Iterator[Block]:
    indices = range(1, len(states))
    tabulation = Tabulation(task, states, list(coefficients(len(indices))))
    many = len(indices) > 1
    redundants = "the redundants" if many else "the redundant"
    yield Heading(f"The forces in terms of {redundants}")
    yield from primary_statics(task, states[0])
    yield Paragraph(f"By statics, every force is linear in {redundants}:")
    for letter in _letters(task):
        small = letter.lower()
        shares = " + ".join(f"{small}_{{{i}}} X_{{{i}}}" for i in indices)
        i = "i" if many else "1"
        rate = rf"\frac{{\partial {letter}}}{{\partial X_{{{i}}}}} = {small}_{{{i}}}"
        yield Maths(rf"{letter} = {letter}_{{0}} + {shares},\qquad {rate}")
    yield reaction_table(task, states)
    yield from tabulation.blocks()
    yield Heading("Strain energy")
    yield from _energy(task)
    yield Paragraph(f"Putting the forces in, and collecting powers of {redundants},")
    yield Maths(f"U = U_{{0}} + {_general_form(len(indices), _moves(task, system))}")
    for pair, term in coefficients(len(indices)).items():
        yield tabulation.line(_coefficient(task, system, term), *pair)
    yield Paragraph(
        "$U_{0}$ is the energy with no redundant acting, which has no bearing on the result. So"
    )
    yield _function(task, system, constant)
    yield Heading("Least work")
    yield Paragraph(
        "Of all the values that equilibrium allows, the true one makes $U$ least, so its "
        f"derivative by {'each' if many else 'the'} redundant is zero:"
    )
    labels = [rf"\frac{{\partial U}}{{\partial X_{{{i}}}}} = 0" for i in indices]
    yield from solution_blocks(task, system, labels)


def _as_force_method(task: Task, system: Compatibility) -> Iterator[Block]:
    """The force method's terms, where they are asked for, are the energy's coefficients."""
    structure, by_hand = task.structure, len(system.X) <= MOST_BY_HAND
    found = ("X", "f", *["D0"] * (not _moves(task, system))) if by_hand else ()
    terms = (ask for ask in task.asks if isinstance(ask, CompatibilityTerm))
    asks = [ask for ask in terms if ask.kind not in found or ask.i > (ask.j or ask.i)]
    if asks:
        yield Paragraph("These are the force method's equations of compatibility, in which")
    movements = prescribed_movements(structure, structure.loads, system.redundants)
    for ask in asks:
        if ask.kind == "D0" and (movement := movements[ask.i - 1]):
            yield task.finding(ask, num(system.value(ask)) + movement, rf"b_{{{ask.i}}} + \delta")
        else:
            formula = {"D0": f"b_{{{ask.i}}}", "f": f"f_{{{ask.j}{ask.i}}}"}.get(ask.kind, "")
            formula *= by_hand
            yield task.finding(ask, formula=formula, value=system.value(ask))


def _letters(task: Task) -> list[str]:
    members, supports = task.structure.members.values(), task.structure.supports.values()
    stores = {
        "M": any(member.bending_flexibility for member in members),
        "N": any(member.axial_flexibility for member in members),
        "R": any(0 < k < float("inf") for support in supports for k in support.stiffness),
    }
    return [letter for letter, used in stores.items() if used]


def _energy(task: Task) -> Iterator[Block]:
    forms = {
        "M": r"\int \frac{M^{2}}{2EI}\,ds",
        "N": r"\int \frac{N^{2}}{2EA}\,ds",
        "R": r"\sum \frac{R^{2}}{2k}",
    }
    if all(m.kind == "bar" for m in task.structure.members.values() if m.axial_flexibility):
        forms["N"] = r"\sum \frac{N^{2} L}{2EA}"
    loads = task.structure.loads
    heat = [load for load in loads if isinstance(load, Temperature)]
    imposed = {
        r" + \sum N\,e": any(isinstance(load, Misfit) for load in loads),
        r" + \sum N\,\alpha\,\Delta T\,L": any(load.rise for load in heat),
        r" - \int M\,\frac{\alpha\,\Delta T_{g}}{h}\,ds": any(load.gradient for load in heat),
        r" - \sum R\,\delta": any(isinstance(load, Settlement) for load in loads),
    }
    extra = "".join(form for form, applies in imposed.items() if applies)
    yield Paragraph(
        "With movements that are imposed, what is least is the complementary energy: the strain "
        "energy, and the work of the forces on those movements."
        if extra
        else "The energy stored in the structure is"
    )
    yield Maths("U = " + " + ".join(forms[letter] for letter in _letters(task)) + extra)


def _moves(task: Task, system: Compatibility) -> bool:
    """Whether a released support moves, so that the energy's linear terms are not the gaps."""
    structure = task.structure
    return bool(prescribed_movements(structure, structure.loads, system.redundants).any())


def _general_form(count: int, moves: bool) -> str:
    i = "1" if count == 1 else "i"
    linear = f"b_{{{i}}}" if moves else rf"\Delta_{{{i}0}}"
    if count == 1:
        return rf"{linear} X_{{1}} + \frac{{1}}{{2}} f_{{11}} X_{{1}}^{{2}}"
    return rf"\sum {linear} X_{{i}} + \frac{{1}}{{2}} \sum \sum f_{{ij}} X_{{i}} X_{{j}}"


def _coefficient(task: Task, system: Compatibility, term: CompatibilityTerm) -> Equation:
    line = task.finding(term, value=system.value(term))
    if term.kind == "f" or not _moves(task, system):
        return line
    return replace(line, left=f"b_{{{term.i}}}", sense="", converted=None, ask=None)


def _function(task: Task, system: Compatibility, constant: float) -> Maths:
    symbols = unknowns(system)
    terms = [over_stiffness(task, constant)] if abs(constant) > 1e-20 else []
    terms += [over_stiffness(task, b) * x for b, x in zip(system.D0, symbols, strict=True) if b]
    for i, j in combinations_with_replacement(range(len(symbols)), 2):
        if c := system.f[i, j]:
            square = over_stiffness(task, c / 2) * symbols[i] ** 2
            terms.append(square if i == j else over_stiffness(task, c) * symbols[i] * symbols[j])
    return Maths(f"U = {total(terms).latex()}")
