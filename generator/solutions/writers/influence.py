"""Influence lines, their ordinates, and the worst that a live load or a train can do."""

from collections.abc import Iterator, Sequence

from generator.document import Block, Heading, Paragraph
from generator.solutions.lines import by_statics, muller_breslau
from generator.solutions.lines.absolute import absolute_blocks
from generator.solutions.lines.placing import line_figure, live_blocks, train_blocks
from generator.solutions.lines.standing import dead_load_blocks, effect_lines, how_to_add
from generator.solutions.task import Task, figure
from generator.wording import deck_points, describe
from solvers.analysis import Analysis
from solvers.asks import AbsoluteMaximum, Displacement, Effect, InfluenceOrdinate, WorstEffect
from solvers.hand_deflection.diagram import cleaned, moved
from solvers.hand_influence.by_statics import line_by_statics
from solvers.hand_influence.muller_breslau import Curve, released_line
from solvers.moving import LivePlacement, TrainPlacement
from solvers.statics import degree


def write(task: Task) -> Iterator[Block]:
    analysis = Analysis(task.structure)
    on_lines = [ask for ask in task.asks if isinstance(ask, InfluenceOrdinate | WorstEffect)]
    for index, effect in enumerate(dict.fromkeys(ask.effect for ask in on_lines)):
        phrase = describe(effect, analysis.solve(()).structure, task.style.marks).phrase
        yield Heading(f"The influence line for {phrase}")
        if not index:
            yield Paragraph(_opening(task))
        yield from _line(task, analysis, effect, [a for a in on_lines if a.effect == effect])
    for ask in task.asks:
        if isinstance(ask, AbsoluteMaximum):
            placed = analysis.placement(ask)
            if isinstance(placed, TrainPlacement):
                yield Heading(task.title(ask))
                yield from absolute_blocks(task, analysis.influence, ask, placed)


def _opening(task: Task) -> str:
    deck = task.structure.deck
    words = (
        f"Let a downward unit load stand at $x$ from {next(iter(deck_points(task.structure)))}. "
        r"The effect that it causes is the line's ordinate there, $\eta$."
    )
    if deck and deck.indirect:
        words += (
            " The floor passes the load to the two nearest panel points by the lever rule, so the "
            "line is straight between them."
        )
    return words


def _line(
    task: Task, analysis: Analysis, effect: Effect, asks: Sequence[InfluenceOrdinate | WorstEffect]
) -> Iterator[Block]:
    structure, line = task.structure, analysis.influence.line(effect)
    ordinates = [ask for ask in asks if isinstance(ask, InfluenceOrdinate)]
    if isinstance(effect, Displacement) or degree(structure):
        released = released_line(structure, effect)
        yield from muller_breslau.derivation(task, effect, released)
        terms = [muller_breslau.ordinate_term(released, ask) for ask in ordinates]
        curves = released.curves
    else:
        static = line_by_statics(structure, effect)
        yield from by_statics.derivation(task, effect, static)
        terms = [by_statics.ordinate_term(static, ask) for ask in ordinates]
        curves = tuple(
            Curve(s.start, s.end, cleaned(moved(s.ordinate, s.start), s.end - s.start, 1.0))
            for s in static.stretches
        )
    yield figure(line_figure(task, line), "The influence line.")
    for ask, term in zip(ordinates, terms, strict=True):
        yield task.finding(ask, term, value=line.at(ask.x, ask.before))
    placements = {ask: analysis.placement(ask) for ask in asks if isinstance(ask, WorstEffect)}
    if effect in task.asks and (
        lines := effect_lines(task, line, curves, analysis.response.value(effect))
    ):
        yield Heading("Its value under the loads", 2)
        yield how_to_add(lines)
        yield from lines
    if structure.loads and any(isinstance(each, LivePlacement) for each in placements.values()):
        yield Heading("Its value under the dead load", 2)
        yield from dead_load_blocks(task, line, curves, analysis.response.value(effect))
    for worst, placed in placements.items():
        which = "greatest" if worst.kind.endswith("max") else "least"
        if isinstance(placed, LivePlacement):
            loads = "the dead and live loads" if structure.loads else "the live load"
            yield Heading(f"Its {which} value under {loads}", 2)
            yield from live_blocks(task, analysis, worst, placed, curves)
        else:
            yield Heading(f"Its {which} value under the train", 2)
            yield from train_blocks(task, line, worst, placed)
