"""A live load or a train, placed on an influence line where it does its worst."""

import math
from collections.abc import Iterator, Sequence

from generator.document import Block, Paragraph, Table
from generator.document.terms import Symbol, Term, given, num, total
from generator.figures import Drawing, influence_figure
from generator.solutions.lines.standing import DEAD, area_line
from generator.solutions.task import Task, figure
from generator.wording import deck_place, deck_points, describe, length_text, listing
from solvers.analysis import Analysis
from solvers.asks import Displacement, InfluenceOrdinate, WorstEffect
from solvers.hand_influence.muller_breslau import Curve
from solvers.influence import InfluenceLine
from solvers.moving import LivePlacement, TrainPlacement
from solvers.quantities.numbers import format_number
from solvers.quantities.units import unit_text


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


def live_blocks(
    task: Task, analysis: Analysis, ask: WorstEffect, placed: LivePlacement, curves: Sequence[Curve]
) -> Iterator[Block]:
    structure, line = task.structure, analysis.influence.line(ask.effect)
    live, sign = structure.live, "positive" if ask.kind == "live_max" else "negative"
    pieces: list[tuple[str, Term]] = []
    if structure.loads:
        pieces.append((DEAD, num(analysis.response.value(ask.effect))))
    if live is None or not (placed.stretches or placed.point):
        yield Paragraph(f"The line is nowhere {sign}, so the live load is left off.")
    else:
        if placed.stretches:
            yield Paragraph("A uniform load adds $w$ times the area $A$ beneath it.", once=True)
        yield Paragraph(_live_words(task, line, placed, sign))
        yield figure(line_figure(task, line, live=placed), "The live load at its worst.")
        names = [f"A_{{{n}}}" for n in range(1, len(placed.stretches) + 1)]
        for name, (start, end, _) in zip(names, placed.stretches, strict=True):
            yield area_line(task, line, curves, name, [(start, end)])
        if names:
            letters = total(Symbol(name) for name in names)
            areas = total(area for _, _, area in placed.stretches)
            pieces.append(((Symbol("w") * letters).latex(), given(live.w) * areas))
        if placed.point:
            pieces.append((r"P\,\eta", given(live.P) * placed.point[1]))
    formula = " + ".join(letters for letters, _ in pieces)
    yield task.finding(ask, total(term for _, term in pieces), formula, analysis.value(ask))


def _live_words(task: Task, line: InfluenceLine, placed: LivePlacement, sign: str) -> str:
    structure, sentences = task.structure, []
    if placed.stretches:
        spans = listing(
            f"from $x$ = {format_number(a)} to {length_text(b, structure)}"
            for a, b, _ in placed.stretches
        )
        sentences.append(f"Put the uniform load wherever the line is {sign}: {spans}.")
    if placed.point:
        sentences.append(f"Put the force $P$ on {_peak_words(task, line, placed.point[0], sign)}.")
    return " ".join(sentences)


def _peak_words(task: Task, line: InfluenceLine, x: float, sign: str) -> str:
    place = deck_place(x, task.structure, task.style.marks)
    is_named = place in deck_points(task.structure, task.style.marks)
    before, after = line.at(x, True), line.at(x)
    if 0 < x < line.length and abs(after - before) > 1e-6 * abs(line.peak(1)[1] - line.peak(-1)[1]):
        side = "past" if (after > before) == (sign == "positive") else "before"
        place = f"just {side} {'' if is_named else 'the point '}{place}"
    elif is_named:
        place = f"at {place}"
    return f"the largest {sign} ordinate, {place}"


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
        yield Paragraph(f"Put the axle on {_peak_words(task, line, peak, word)}.")
    yield figure(line_figure(task, line, train=placed), "The train at its worst.")
    term = weighted([(load, ordinate) for _, load, ordinate in placed.axles])
    yield task.finding(ask, term, r"\sum P\,\eta", placed.value)


def _trials(task: Task, line: InfluenceLine, placed: TrainPlacement, sign: int) -> Iterator[Block]:
    peak, _ = line.peak(sign)
    before = sign * line.at(peak, True) > sign * line.at(peak)
    where = _peak_words(task, line, peak, "positive" if sign > 0 else "negative")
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
