"""The absolute maximum moment and shear under a train."""

import math
from collections.abc import Iterator
from dataclasses import replace

from generator.document import Block, Equation, Paragraph, Table
from generator.document.terms import Term, given, num, total
from generator.solutions.lines.placing import line_figure, weighted
from generator.solutions.task import Task, figure
from generator.wording import deck_place, length_text
from solvers.asks import AbsoluteMaximum, SectionForce
from solvers.influence import Influence, InfluenceLine
from solvers.moving import TrainPlacement
from solvers.quantities.numbers import format_quantity
from solvers.quantities.units import unit_text
from solvers.statics import degree


def absolute_blocks(
    task: Task, influence: Influence, ask: AbsoluteMaximum, placed: TrainPlacement
) -> Iterator[Block]:
    least = 1e-9 * influence.path.length * sum(load for _, load, _ in placed.axles)
    if placed.section is None or placed.value <= least:
        yield Paragraph("No position of the train causes any.")
        yield task.finding(ask, value=0.0)
        return
    place = deck_place(placed.section, task.structure, task.style.marks)
    distance = length_text(placed.section, task.structure)
    if ask.kind == "train_Vmax":
        yield Paragraph(
            "The shear is greatest beside a support, with an axle just clear of it. Trying each "
            f"axle beside each support, the worst section is at {place}."
        )
    elif rule := list(_simple_span(task, influence, placed, placed.section)):
        yield from rule
    else:
        yield Paragraph(
            "The moment peaks under an axle or at a node. Following each such moment as the train "
            f"crosses the deck, the greatest is at $x$ = {distance}."
        )
    line, axles = _governing_line(influence, ask, placed, placed.section)
    yield Paragraph("Put the train in that position on the influence line for the worst section.")
    yield figure(line_figure(task, line, train=axles), "The train at its worst.")
    term, formula = weighted([(load, y) for _, load, y in axles.axles]), r"\sum P\,\eta"
    if axles.value < 0:
        term, formula = -term, rf"-{formula}"
    yield task.finding(ask, term, formula, placed.value)


def _governing_line(
    influence: Influence, ask: AbsoluteMaximum, placed: TrainPlacement, section: float
) -> tuple[InfluenceLine, TrainPlacement]:
    """Of the section's two sides, and of an axle's two sides of it, the one that governs."""
    near, trials = 1e-7 * influence.path.length, []
    for panel in influence.path.panels:
        if panel.member and panel.start - near <= section <= panel.end + near:
            at = min(max(panel.position(section), 0.0), panel.member.axis.span)
            effect = SectionForce("M" if ask.kind == "train_Mmax" else "V", panel.member.name, at)
            line = influence.line(effect)
            for before in (False, True):
                axles = tuple((x, load, line.at(x, before)) for x, load, _ in placed.axles)
                value = sum(load * ordinate for _, load, ordinate in axles)
                trials.append((line, replace(placed, value=value, axles=axles)))
    return min(trials, key=lambda trial: abs(abs(trial[1].value) - placed.value))


def _simple_span(
    task: Task, influence: Influence, placed: TrainPlacement, section: float
) -> Iterator[Block]:
    """The midspan rule; nothing, where it is not what governs."""
    structure, path = task.structure, influence.path
    span, ends = path.length, {path.panels[0].near, path.panels[-1].far}
    axles = [(x, load) for x, load, _ in placed.axles if 0 < x < span]
    if set(structure.supports) != ends or degree(structure) or not axles:
        return
    weight = sum(load for _, load in axles)
    centre = sum(x * load for x, load in axles) / weight
    if not math.isclose(centre + section, span, rel_tol=1e-6):
        return
    first = axles[0][0]
    yield Paragraph(
        "On a simple span the moment under an axle is greatest when midspan lies halfway between "
        "that axle and the resultant $R$ of the axles on the span."
        + " It is worst here with part of the train off the span."
        * (len(axles) < len(placed.axles))
        + r" Measure $\bar{x}$, and each axle's distance $d$, from the first axle on the span."
    )
    yield Equation("R", total(given(load) for _, load in axles), task.force_unit)
    moment: Term = total(given(load) * (x - first) for x, load in axles[1:])
    formula = r"\frac{\sum P\,d}{R}"
    yield Equation(r"\bar{x}", moment / weight, task.length_unit, formula, centre - first)
    yield Paragraph(
        r"Each axle in turn then stands at $x = (L + d - \bar{x})/2$, where the moment is "
        r"$R\,x^{2}/L$ less the moments of the axles before it."
    )
    rows = []
    for x, load in axles:
        at = (span + x - centre) / 2
        if all(0 <= at + other - x <= span for other, _ in axles):
            earlier = (-(given(p) * (x - other)) for other, p in axles if other < x)
            term = total([num(weight) * num(at) ** 2 / span, *earlier])
            rows.append((format_quantity(load, task.force_unit), x - first, at, term, term.value))
    length = unit_text(task.length_unit)
    header = ("Axle", f"$d$ ({length})", f"$x$ ({length})", "Moment", unit_text(task.moment_unit))
    yield Table(header, rows)
