"""An influence line as the deflected shape of the released structure."""

from collections.abc import Iterator
from dataclasses import replace

from generator.document import Block, Equation, Paragraph, Table
from generator.document.terms import Symbol, Term, num, polynomial
from generator.figures import primary_figure
from generator.solutions.state import State
from generator.solutions.task import Task, figure
from generator.solutions.unit_load.cases import forces_figure
from generator.solutions.unit_load.tabulation import Tabulation
from generator.wording import describe, is_straight_beam, release_phrase
from solvers.asks import CompatibilityTerm, Displacement, Effect, Force, InfluenceOrdinate, Reaction
from solvers.determinate.truss_kinds import is_truss
from solvers.hand_influence.muller_breslau import ReleasedLine
from solvers.model import Structure
from solvers.quantities.numbers import format_number
from solvers.quantities.units import unit_text
from solvers.response import Response
from solvers.statics import degree

_LOCAL = Symbol("s")


def derivation(task: Task, effect: Effect, line: ReleasedLine) -> Iterator[Block]:
    structure, symbol = task.structure, task.symbol(effect)
    if isinstance(effect, Displacement):
        yield Paragraph(
            f"By Maxwell's law, ${symbol}$ under a unit load at $x$ equals the downward deflection "
            f"at $x$ under a unit load along ${symbol}$. So the line is that deflected shape."
        )
    elif line.unit is None or line.flexibility is None or _inclined(structure, effect):
        yield Paragraph(
            f"By Müller-Breslau's principle, release ${symbol}$ and move the structure by one unit "
            "along it. The height to which the deck rises is the ordinate."
        )
    else:
        yield from _released(task, effect, line.unit, line.flexibility)
        yield from _curves(task, line, r"\delta", line.flexibility)
        yield Paragraph("Dividing by $f$ scales that shape to the influence line.")
    yield from _curves(task, line, r"\eta", 1.0)


def _inclined(structure: Structure, force: Force) -> bool:
    return isinstance(force, Reaction) and bool(structure.supports[force.node].angle)


def _released(task: Task, force: Force, unit: Response, flexibility: float) -> Iterator[Block]:
    structure, symbol = task.structure, task.symbol(force)
    left, release = degree(structure) - 1, release_phrase(force, structure)
    yield Paragraph(
        f"By Müller-Breslau's principle, the line has the shape into which the structure deflects "
        f"when ${symbol}$ is released and then applied as a load. So {release}, "
        f"and apply $X_1 = {symbol} = 1$. If the release then moves by $f$ and the deck rises "
        r"by $\delta(x)$, the ordinate is $\eta = \delta/f$."
    )
    drawing = primary_figure(unit.structure, (force,), unit=1, style=task.style)
    yield figure(drawing, "The released structure.")
    yield Paragraph(
        f"What is left is still indeterminate, to degree {left}. Solved by the stiffness method, "
        "it has these forces."
        if left
        else "What is left is determinate, and statics gives its forces."
    )
    state = State.unit(unit, force.component == 2)
    yield forces_figure(task, state)
    table = Tabulation(task, [state], [(0, 0)])
    yield from table.blocks()
    words = describe(CompatibilityTerm("f", 1, 1), replace(structure, redundants=(force,)))
    measure = words.unit if words.stiffness or force.component == 2 else task.unit(-1, 1)
    yield table.line(Equation("f", None, measure, value=flexibility, over=words.stiffness), 0, 0)
    if is_truss(structure):
        yield Paragraph("Virtual work with these forces gives the rise of each joint of the deck.")
    elif not is_straight_beam(structure) or any(
        member.kind == "bar" for member in structure.members.values()
    ):
        yield Paragraph("Virtual work with these forces gives the deck's rise at each point.")
    else:
        yield Paragraph(
            r"Integrating $EI\,d^{2}\delta/dx^{2} = m$ twice and fitting the supports gives the "
            "deck's rise."
        )


def _curves(task: Task, line: ReleasedLine, letter: str, factor: float) -> Iterator[Block]:
    times = rf"{task.stiffness_symbol}\," if task.stiffness_symbol and factor != 1 else ""
    length = unit_text(task.length_unit)
    polynomials = [(curve, curve.ordinate) for curve in line.curves if curve.ordinate is not None]
    if len(polynomials) < len(line.curves):
        places = [line.path.length * tenth / 10 for tenth in range(11)]
        least = 1e-9 * max(abs(line.at(x)) for x in places)
        rows = [(x, factor * line.at(x) * (abs(line.at(x)) > least)) for x in places]
        yield Table((f"$x$ ({length})", f"${times}{letter}$"), rows)
        return
    yield Table(
        (f"$x$ ({length})", "$s$", f"${times}{letter}$"),
        [
            (
                f"{format_number(curve.start)} to {format_number(curve.end)}",
                Symbol("x") - curve.start if curve.start else Symbol("x"),
                polynomial([factor * c for c in ordinate], _LOCAL),
            )
            for curve, ordinate in polynomials
        ],
    )


def ordinate_term(line: ReleasedLine, ask: InfluenceOrdinate) -> Term | None:
    curve = line.curve_at(ask.x, ask.before)
    run = ask.x - curve.start
    if curve.ordinate is None or run <= 1e-9 * curve.end:
        return None
    return polynomial(curve.ordinate, num(run))
