"""The work of a unit load's forces on springs, and on movements that no force causes."""

import math
from collections.abc import Collection, Iterator, Sequence

from generator.document.terms import Term, given, group, num
from generator.solutions.state import State
from generator.solutions.task import Task
from generator.solutions.unit_load.pieces import Piece, area, pair_latex, times
from generator.solutions.unit_load.stretches import ZERO, Stretch, joined
from solvers.asks import Force, Reaction
from solvers.model import Misfit, Temperature
from solvers.virtual import WorkTerms


def spring_work(task: Task, terms: WorkTerms, real: State, unit: State) -> Iterator[Piece]:
    formula = rf"\sum \frac{{{pair_latex(real.R, unit.R)}}}{{k}}"
    for term in terms.springs:
        turns = term.component == 2
        if real.clear(term.real, turns) and unit.clear(term.virtual, turns):
            k = task.stiffness(task.structure.supports[term.node].stiffness[term.component])
            above = times(num(term.real), num(term.virtual))
            yield Piece(formula, above / k, num(above.value) / k)


def strain_work(
    terms: WorkTerms, real: State, unit: State, bars: Collection[str]
) -> Iterator[Piece]:
    """Where the unit load's axial force varies along a member, its mean does the work."""
    structure, along = real.response.structure, {t.member: t.integral for t in terms.strains}
    for load in structure.loads:
        if isinstance(load, Misfit | Temperature) and load.member in along:
            member = structure.members[load.member]
            n = num(unit.clear(along[load.member] / member.axis.length))
            mean = unit.N if load.member in bars else rf"\bar{{{unit.N}}}"
            if isinstance(load, Misfit):
                yield from _piece(rf"\sum {mean}\,e", n * given(load.length))
            else:
                warming = n * given(member.alpha or 0.0) * given(load.rise) * member.axis.length
                yield from _piece(rf"\sum {mean}\,\alpha\,\Delta T\,L", warming)


def gradient_work(
    real: State, unit: State, stretches: Sequence[Stretch], index: int
) -> Iterator[Piece]:
    """`index` is the place of `unit` among the stretches' functions."""
    ds = "ds" if any(stretch.member.axis.curved for stretch in stretches) else "dx"
    formula = rf"-\int {unit.M}\,\frac{{\alpha\,\Delta T_{{g}}}}{{h}}\,{ds}"
    for stretch in joined(stretches, [index], axial=False):
        member = stretch.member
        loads = real.response.loaded(member.name).loads
        gradient = sum(load.gradient for load in loads if isinstance(load, Temperature))
        if gradient and (under := area(stretch, [stretch.moments[index] or ZERO], stretch.ds)):
            curvature = (
                given(member.alpha or 0.0) * given(gradient) / given(member.depth or math.inf)
            )
            yield from _piece(formula, -curvature * under)


def settlement_work(terms: WorkTerms, unit: State, released: Collection[Force]) -> Iterator[Piece]:
    freed = {(force.node, force.component) for force in released if isinstance(force, Reaction)}
    for term in terms.settlements:
        if (term.node, term.component) not in freed:
            reaction = num(unit.clear(term.virtual, term.component == 2))
            yield from _piece(
                rf"-\sum {unit.R}\,\delta", -(group(reaction) * group(given(term.real)))
            )


def _piece(formula: str, term: Term) -> Iterator[Piece]:
    if abs(term.value) > 1e-9 * term.size():
        yield Piece(formula, term, num(term.value))
