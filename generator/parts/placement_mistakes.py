"""The usual slips in placing a live load or a train."""

from collections.abc import Iterator
from dataclasses import replace

from generator.parts.sheet import Answer
from generator.variant import Mistake
from solvers.asks import WorstEffect
from solvers.model import LiveLoad
from solvers.moving import LivePlacement, worst_train


def placement_mistakes(answer: Answer) -> list[Mistake]:
    if not isinstance(answer.ask, WorstEffect):
        return []
    find = _live_slips if answer.ask.kind.startswith("live") else _train_slips
    return [
        Mistake(id, message, answer.factor * value)
        for id, message, value in find(answer, answer.ask)
    ]


def _live_slips(answer: Answer, ask: WorstEffect) -> Iterator[tuple[str, str, float]]:
    analysis, live = answer.model.analysis, answer.model.structure.live or LiveLoad()
    line, dead = analysis.influence.line(ask.effect), answer.model.response.value(ask.effect)
    placement = answer.model.placement(ask)
    if isinstance(placement, LivePlacement):
        point = live.P * placement.point[1] if placement.point else 0.0
        yield "no-dead-load", "The dead load seems to be left out.", placement.value
        message = "The concentrated live load seems to be left out."
        yield "no-live-force", message, dead + placement.value - point
        message = "The live load seems to cover the whole deck. Put it only where it adds."
        yield "live-load-everywhere", message, dead + point + live.w * line.area(0.0, line.length)


def _train_slips(answer: Answer, ask: WorstEffect) -> Iterator[tuple[str, str, float]]:
    train, sign = answer.model.structure.train, 1 if ask.kind.endswith("max") else -1
    if train is None:
        return
    line = answer.model.analysis.influence.line(ask.effect)
    message = "This puts the whole train at the peak. Each axle has its own ordinate."
    yield "train-as-one-force", message, sum(train.loads) * line.peak(sign)[1]
    if train.reversible:
        one_way = worst_train(line, replace(train, reversible=False), sign).value
        yield "train-one-way", "The train can also cross facing the other way.", one_way
