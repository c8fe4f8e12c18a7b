"""A live load or a train, placed on an influence line where it does its worst."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.document import Block, Equation, Paragraph, Table
from generator.document.integrals import integral
from generator.document.terms import Symbol, Term, given, num, polynomial, total
from generator.figures import Drawing, influence_figure
from generator.solutions.task import Task, figure
from generator.wording import deck_place, deck_points, describe, length_text, listing
from solvers.analysis import Analysis
from solvers.asks import Displacement, InfluenceOrdinate, WorstEffect
from solvers.hand_deflection.diagram import value_at
from solvers.hand_influence.muller_breslau import Curve
from solvers.influence import InfluenceLine
from solvers.model import DistributedLoad, NodeLoad, PointLoad
from solvers.moving import LivePlacement, TrainPlacement
from solvers.quantities.numbers import format_number
from solvers.quantities.units import unit_text

_DEAD = r"Q_{\text{dead}}"


def line_figure(
    task: Task,
    line: InfluenceLine,
    train: TrainPlacement | None = None,
    live: LivePlacement | None = None,
) -> Drawing:
    words = describe(InfluenceOrdinate(line.effect, 0.0), task.structure)
    stiffness = rf"{words.stiffness}\," if words.stiffness else ""
    title = f"${stiffness}{task.symbol(line.effect)}$"
    return influence_figure(
        task.structure, line, title, words.unit, train, live, words.factor, task.style
    )


def _area(curves: Sequence[Curve], start: float, end: float) -> Term | None:
    """Triangles and trapezoids under a straight line, and an integral under a cubic."""
    terms = []
    for curve in curves:
        low, high = max(start, curve.start) - curve.start, min(end, curve.end) - curve.start
        if high - low <= 1e-9 * curves[-1].end or curve.ordinate == ():
            continue
        if curve.ordinate is None:
            return None
        if len(curve.ordinate) > 2:
            terms.append(integral(polynomial(curve.ordinate, Symbol("s")), low, high, Symbol("s")))
            continue
        sides = [value_at(curve.ordinate, s) for s in (low, high)]
        sides = [side for side in sides if abs(side) > 1e-9 * max(map(abs, sides))]
        terms.append(num(1) / 2 * (high - low) * total(sides))
    return total(terms)


def _area_line(
    task: Task, line: InfluenceLine, curves: Sequence[Curve], name: str, start: float, end: float
) -> Equation:
    unit = task.unit(0, 2 if line.effect.component == 2 else 1)
    unit = "" if isinstance(line.effect, Displacement) else unit
    return Equation(name, _area(curves, start, end), unit, value=line.area(start, end))


def live_blocks(
    task: Task, analysis: Analysis, ask: WorstEffect, placed: LivePlacement, curves: Sequence[Curve]
) -> Iterator[Block]:
    structure, line = task.structure, analysis.influence.line(ask.effect)
    live, sign = structure.live, "positive" if ask.kind == "live_max" else "negative"
    pieces: list[tuple[str, Term]] = []
    if structure.loads:
        dead = analysis.response.value(ask.effect)
        yield from _dead_load(task, line, curves, dead)
        pieces.append((_DEAD, num(dead)))
    if live is None or not (placed.stretches or placed.point):
        yield Paragraph(f"The line is nowhere {sign}, so the live load is left off.")
    else:
        if placed.stretches:
            yield Paragraph("A uniform load adds $w$ times the area $A$ beneath it.", once=True)
        yield Paragraph(_live_words(task, placed, sign))
        yield figure(line_figure(task, line, live=placed), "The live load at its worst.")
        names = [f"A_{{{n}}}" for n in range(1, len(placed.stretches) + 1)]
        for name, (start, end, _) in zip(names, placed.stretches, strict=True):
            yield _area_line(task, line, curves, name, start, end)
        if names:
            letters = total(Symbol(name) for name in names)
            areas = total(area for _, _, area in placed.stretches)
            pieces.append(((Symbol("w") * letters).latex(), given(live.w) * areas))
        if placed.point:
            pieces.append((r"P\,\eta", given(live.P) * placed.point[1]))
    formula = " + ".join(letters for letters, _ in pieces)
    yield task.finding(ask, total(term for _, term in pieces), formula, analysis.value(ask))


def _live_words(task: Task, placed: LivePlacement, sign: str) -> str:
    structure, sentences = task.structure, []
    if placed.stretches:
        spans = listing(
            f"from $x$ = {format_number(a)} to {length_text(b, structure)}"
            for a, b, _ in placed.stretches
        )
        sentences.append(f"Put the uniform load wherever the line is {sign}: {spans}.")
    if placed.point:
        sentences.append(f"Put the force $P$ on {_peak_words(task, placed.point[0], sign)}.")
    return " ".join(sentences)


def _peak_words(task: Task, x: float, sign: str) -> str:
    place = deck_place(x, task.structure, task.style.marks)
    at = "at " * (place in deck_points(task.structure, task.style.marks))
    return f"the largest {sign} ordinate, {at}{place}"


def _dead_load(
    task: Task, line: InfluenceLine, curves: Sequence[Curve], dead: float
) -> Iterator[Block]:
    """From the line itself, where the dead load is uniform loads and forces on the deck."""
    spread: dict[float, list[tuple[float, float]]] = {}
    terms: list[Term] = []
    panels = {panel.member.name: panel for panel in line.path.panels if panel.member}
    stations = {n: x for p in line.path.panels for n, x in ((p.near, p.start), (p.far, p.end))}
    for load in task.structure.loads:
        if isinstance(load, NodeLoad) and load.node in stations:
            terms.append(given(-load.fy) * line.at(stations[load.node]))
        elif isinstance(load, PointLoad) and load.member in panels:
            terms.append(given(-load.fy) * line.at(panels[load.member].distance(load.at)))
        elif isinstance(load, DistributedLoad) and load.member in panels:
            start, end = sorted(map(panels[load.member].distance, (load.start, load.end)))
            spread.setdefault(-load.w_start, []).append((start, end))
    terms += [given(w) * sum(line.area(*ends) for ends in spans) for w, spans in spread.items()]
    summed = total(terms)
    if abs(summed.value - dead) > 1e-8 * summed.size():
        yield Paragraph("The dead load is always there. Solving the structure under it alone gives")
        yield replace(task.finding(ask=line.effect, value=dead), left=_DEAD, ask=None)
        return
    yield Paragraph(
        "The dead load is always there. Multiply each of its forces by the ordinate beneath it, "
        "and each uniform load by the net area beneath it.",
        once=True,
    )
    yield replace(task.finding(line.effect, summed, value=dead), left=_DEAD, ask=None)


def train_blocks(
    task: Task, line: InfluenceLine, ask: WorstEffect, placed: TrainPlacement
) -> Iterator[Block]:
    sign = 1 if ask.kind == "train_max" else -1
    word = "positive" if sign > 0 else "negative"
    if not placed.axles:
        yield Paragraph(f"No position of the train makes the effect {word}.")
        yield task.finding(ask, value=0.0)
        return
    peak, _ = line.peak(sign)
    if len(placed.axles) > 1:
        yield from _trials(task, line, placed, sign)
    else:
        yield Paragraph(f"Put the axle on {_peak_words(task, peak, word)}.")
    yield figure(line_figure(task, line, train=placed), "The train at its worst.")
    term = weighted([(load, ordinate) for _, load, ordinate in placed.axles])
    yield task.finding(ask, term, r"\sum P\,\eta", placed.value)


def _trials(task: Task, line: InfluenceLine, placed: TrainPlacement, sign: int) -> Iterator[Block]:
    peak, _ = line.peak(sign)
    before = sign * line.at(peak, True) > sign * line.at(peak)
    where = _peak_words(task, peak, "positive" if sign > 0 else "negative")
    yield Paragraph("Each axle adds its load times the ordinate beneath it.", once=True)
    yield Paragraph(f"Try each axle in turn on {where}.")
    trials = [
        [(load, line.at(x - lead + peak, before)) for x, load, _ in placed.axles]
        for lead, _, _ in placed.axles
    ]
    sums = [weighted(trial) for trial in trials]
    rows = [
        (f"{n} ({format_number(axle[1])} {unit_text(task.force_unit)})", term, term.value)
        for n, (axle, term) in enumerate(zip(placed.axles, sums, strict=True), 1)
    ]
    effect = f"${task.symbol(line.effect)}$"
    if not isinstance(line.effect, Displacement):
        effect += f" ({unit_text(describe(line.effect, task.structure).unit)})"
    yield Table(("Axle on the peak", r"$\sum P\,\eta$", effect), rows)
    if task.structure.train and task.structure.train.reversible:
        yield Paragraph("The train may run either way; these trials are for the worse way round.")
    if not any(math.isclose(term.value, placed.value, rel_tol=1e-7) for term in sums):
        yield Paragraph("Moving the train along the whole deck finds a worse position than these.")


def weighted(axles: Sequence[tuple[float, float]]) -> Term:
    """Σ load × ordinate, without the axles that add nothing."""
    least = 1e-9 * max(abs(ordinate) for _, ordinate in axles)
    return total(given(load) * ordinate for load, ordinate in axles if abs(ordinate) > least)
