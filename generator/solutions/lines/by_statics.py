"""An influence line from the equation of one free body."""

import math
from collections.abc import Iterator, Sequence

from generator.document import Block, Cell, Maths, Paragraph, Table
from generator.document.terms import Symbol, Term, X, linear, num, polynomial, total
from generator.solutions.statics.balances import sum_label, symbol_of, unusual_sum
from generator.solutions.statics.reactions import body_name
from generator.solutions.statics.sections import cut_label, kept_side
from generator.solutions.task import Task
from generator.wording import listing, section_place
from solvers.asks import Force, InfluenceOrdinate, SectionForce
from solvers.determinate.balance import Step
from solvers.determinate.choosing import is_joint
from solvers.determinate.truss_cuts import severed
from solvers.determinate.truss_kinds import is_truss
from solvers.hand_influence.by_statics import StaticLine
from solvers.quantities.numbers import format_number
from solvers.quantities.units import unit_text


def derivation(task: Task, effect: Force, line: StaticLine) -> Iterator[Block]:
    structure, symbol = task.structure, task.symbol(effect)
    names = [symbol_of(force, structure) for force in line.factors]
    own = bool(names) and any(stretch.own for stretch in line.stretches)
    if line.step is None:
        yield Paragraph("Solve the equations of equilibrium with the load at $x$.")
    elif not names:
        only = "" if line.step.body.whole else ", and only while it stands on this free body"
        yield Paragraph(
            f"{_free_body(task, effect, line, line.step)} Besides ${symbol}$, only the unit load "
            f"can enter ${_label(line, line.step)}${only}."
        )
    else:
        yield Paragraph(_free_body(task, effect, line, line.step))
        if line.cut is None:
            yield from unusual_sum(line.step.balances[0].sum, structure)
        sources = map(_source, names, map(line.sources.get, line.factors))
        pairs = [(c, Symbol(name)) for c, name in zip(line.factors.values(), names, strict=True)]
        relation = linear([*pairs, (float(own), Symbol("u"))]).latex()
        yield Maths(rf"{_label(line, line.step)}:\quad {symbol} = {relation}")
        if own:
            yield Paragraph(
                "Here $u$ is the unit load's own term, which is zero when none of that load is on "
                "the free body.",
                once=True,
            )
        yield Paragraph(
            f"With the load at $x$, equilibrium gives {listing(sources)}, and so $\\eta$:"
        )
    header = [f"$x$ ({unit_text(task.length_unit)})", *(f"${n}$" for n in (*names, *"u" * own))]
    rows: list[list[Cell]] = [
        [
            f"{format_number(stretch.start)} to {format_number(stretch.end)}",
            *(_straight(stretch.forces[force]) for force in line.factors),
            *[_straight(stretch.own)] * own,
            _straight(stretch.ordinate),
        ]
        for stretch in line.stretches
    ]
    yield Table([*header, rf"$\eta = {symbol}$"], rows)


def _straight(line: Sequence[float], x: Term = X) -> Term:
    """1 − x/9, where that is neater than 1 − 0.1111x: where the divisor could be a span."""
    if len(line) == 2 and abs(line[1]) < 0.999:
        run = abs(1 / line[1])
        if 1.9 < run < 1000 and math.isclose(round(2 * run), 2 * run):
            share = x / run if line[1] > 0 else -(x / run)
            return total([line[0], share]) if line[0] else share
    return polynomial(line, x)


def _source(name: str, step: Step | None) -> str:
    """The equation is named only where it gives the force without another's help."""
    if step is None or len(step.balances) > 1 or len(step.balances[0].unknowns) > 1:
        return f"${name}$"
    return f"${name}$ (by ${sum_label(step.balances[0].sum)}$ for {body_name(step.body)})"


def _label(line: StaticLine, step: Step) -> str:
    return cut_label(line.cut, step) if line.cut else sum_label(step.balances[0].sum)


def _free_body(task: Task, effect: Force, line: StaticLine, step: Step) -> str:
    structure, body = task.structure, step.body
    if line.cut and isinstance(effect, SectionForce):
        side = kept_side(line.cut, structure.members[effect.member])
        place = section_place(effect, structure, task.style.marks)
        return f"Cut the structure {place}, and keep {side}."
    if is_truss(structure) and isinstance(effect, SectionForce) and not is_joint(body):
        return f"Cut {listing(severed(body))}, and keep the side that holds {listing(body.nodes)}."
    return f"Take {body_name(body)}."


def ordinate_term(line: StaticLine, ask: InfluenceOrdinate) -> Term | None:
    return _straight(line.stretch_at(ask.x, ask.before).ordinate, num(ask.x)) if ask.x else None
