"""A worst effect from the student's own ordinates."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from generator.parts.influence_lines import (
    NEAR,
    corners,
    is_straight,
    jumps,
)
from generator.parts.links import constant_of, number_text, sum_text
from generator.parts.sheet import Answer, Sheet
from generator.variant import Relation
from solvers.asks import InfluenceOrdinate, WorstEffect
from solvers.influence import InfluenceLine
from solvers.model import DistributedLoad, LiveLoad, NodeLoad, PointLoad, Structure
from solvers.moving import LivePlacement, TrainPlacement

Knot = tuple[float, bool]  # x, and whether the load is just before it
_OTHER_EXTREME: Mapping[str, Literal["train_max", "train_min", "live_max", "live_min"]] = {
    "train_max": "train_min",
    "train_min": "train_max",
    "live_max": "live_min",
    "live_min": "live_max",
}


class _OwnLine:
    """The line that a student draws through their ordinates, as weights on those ordinates."""

    def __init__(self, line: InfluenceLine, answers: Sequence[Answer], scale: float) -> None:
        self.line, self.scale = line, scale
        self.typed: dict[Knot, Answer] = {}
        for answer in answers:
            if isinstance(answer.ask, InfluenceOrdinate):
                x = round(answer.ask.x, 9)
                self.typed[x, answer.ask.before] = answer
                if not jumps(line, x, scale):
                    self.typed.setdefault((x, not answer.ask.before), answer)
        supports = [x for x in line.breaks if not line.at(x)]
        fixed = {round(x, 9) for x in (*corners(line, scale), *supports)}
        self.knots = sorted(fixed | {x for x, _ in self.typed})
        self.weights: dict[Knot, float] = defaultdict(float)
        self.crossings: list[tuple[float, str, float]] = []  # weight, formula, its true value

    def add_force(self, x: float, load: float, ordinate: float) -> None:
        for a, b in pairwise(self.knots):
            at_end = x > b - NEAR and abs(self.line.at(b, True) - ordinate) > NEAR * self.scale
            if a - NEAR <= x <= b + NEAR and not at_end:
                self.weights[a, False] += load * (b - x) / (b - a)
                self.weights[b, True] += load * (x - a) / (b - a)
                return

    def add_stretch(self, start: float, end: float, w: float, to_zeros: bool) -> None:
        """`to_zeros`: the stretch ends where the student's own line crosses its axis."""
        for a, b in pairwise(self.knots):
            low, high = max(a, start), min(b, end)
            if high - low <= NEAR:
                continue
            first, last = self.line.at(a), self.line.at(b, True)
            if not is_straight(self.line, a, b, self.scale):
                # Simpson's rule, for a span that has an ordinate at its middle.
                for knot in ((a, False), (b, True)):
                    is_middle = all(abs(knot[0] - x) > NEAR for x in self.line.breaks)
                    self.weights[knot] += w * (high - low) * (2 if is_middle else 1) / 3
            elif to_zeros and first * last < 0:
                self._add_triangle(w * (b - a) / 2, (a, False), (b, True), low - a <= NEAR)
            else:
                share = ((low + high) / 2 - a) / (b - a)
                self.weights[a, False] += w * (high - low) * (1 - share)
                self.weights[b, True] += w * (high - low) * share

    def _add_triangle(self, weight: float, first: Knot, last: Knot, at_first: bool) -> None:
        own, other = (first, last) if at_first else (last, first)
        tall, short = self.line.at(*own), self.line.at(*other)
        formula = f"{self._text(own)}^2/({self._text(own)} - {self._text(other)})"
        self.crossings.append((weight, formula, tall**2 / (tall - short)))

    def _text(self, knot: Knot) -> str:
        if answer := self.typed.get(knot):
            return f"({sum_text(0.0, [(1 / answer.factor, answer.id)])})"
        return f"({number_text(self.line.at(*knot))})"

    def relation(self, key: float, factor: float, keys: Mapping[str, float]) -> Relation:
        link: dict[str, float] = defaultdict(float)
        for knot, weight in self.weights.items():
            if abs(weight) > NEAR and (answer := self.typed.get(knot)):
                link[answer.id] += factor * weight / answer.factor
        rest = key - sum(factor * weight * true for weight, _, true in self.crossings)
        terms = [(c, name) for name, c in link.items()]
        terms += [(factor * weight, formula) for weight, formula, _ in self.crossings]
        text = sum_text(constant_of(rest, link, keys), terms)
        words = set(re.findall(r"\w+", text))
        used = [answer.id for answer in self.typed.values() if answer.id in words]
        return Relation(tuple(dict.fromkeys(used)), text)


def placement_relations(sheet: Sheet, answer: Answer, key: float) -> list[Relation]:
    """For a worst effect, or for the plain effect of the loads, once its ordinates are asked."""
    ask, model = answer.ask, answer.model
    effect = ask.effect if isinstance(ask, WorstEffect) else ask
    ordinates = [
        (old, old.ask)
        for old in sheet.answers
        if isinstance(old.ask, InfluenceOrdinate) and (old.model, old.ask.effect) == (model, effect)
    ]
    if not ordinates:
        return []
    first = ordinates[0][1]
    line = model.analysis.influence.line(first.effect)
    own, relations = _OwnLine(line, [old for old, _ in ordinates], model.scale(first)), []
    if isinstance(ask, WorstEffect):
        _add_moving_load(own, model.placement(ask), model.structure.live or LiveLoad())
        relations.append(own.relation(key, answer.factor, sheet.keys))
    if not (isinstance(ask, WorstEffect) and ask.kind.startswith("train")):
        # The dead load's effect can come from statics, as above, or from the line as well.
        _add_dead_load(own, model.structure)
        relations.append(own.relation(key, answer.factor, sheet.keys))
    if isinstance(ask, WorstEffect):
        other = _OwnLine(line, [old for old, _ in ordinates], model.scale(first))
        relations.append(_either_placing(relations[-1], other, answer, ask, sheet.keys))
    return [relation for relation in dict.fromkeys(relations) if relation.uses]


def _either_placing(
    placed: Relation, own: _OwnLine, answer: Answer, ask: WorstEffect, keys: Mapping[str, float]
) -> Relation:
    """On a line drawn upside down, the loads stand where they would for the other extreme."""
    model, other = answer.model, replace(ask, kind=_OTHER_EXTREME[ask.kind])
    placement = model.placement(other)
    _add_moving_load(own, placement, model.structure.live or LiveLoad())
    value = placement.value
    if ask.kind.startswith("live"):
        _add_dead_load(own, model.structure)
        value += model.response.value(ask.effect)
    moved = own.relation(answer.factor * value, answer.factor, keys)
    worse = "max" if ask.kind.endswith("max") == (answer.factor > 0) else "min"
    uses = tuple(dict.fromkeys(placed.uses + moved.uses))
    return Relation(uses, f"{worse}({placed.value}, {moved.value})")


def _add_moving_load(
    own: _OwnLine, placement: TrainPlacement | LivePlacement, live: LiveLoad
) -> None:
    if isinstance(placement, TrainPlacement):
        for axle in placement.axles:
            own.add_force(*axle)
        return
    for start, end, _ in placement.stretches:
        own.add_stretch(start, end, live.w, to_zeros=True)
    if placement.point:
        own.add_force(placement.point[0], live.P, placement.point[1])


def _add_dead_load(own: _OwnLine, structure: Structure) -> None:
    deck = structure.deck.nodes if structure.deck else ()

    def along(member: str, s: float) -> float:
        return abs(structure.members[member].axis.point(s)[0] - structure.nodes[deck[0]][0])

    for load in structure.loads:
        if isinstance(load, NodeLoad) and load.node in deck:
            x = abs(structure.nodes[load.node][0] - structure.nodes[deck[0]][0])
            own.add_force(x, -load.fy, own.line.at(x))
        elif isinstance(load, PointLoad | DistributedLoad):
            if not set(structure.members[load.member].ends) <= set(deck):
                continue
            if isinstance(load, PointLoad):
                x = along(load.member, load.at)
                own.add_force(x, -load.fy, own.line.at(x))
            elif load.direction == "y" and load.w_start == load.w_end:
                start, end = sorted(along(load.member, s) for s in (load.start, load.end))
                own.add_stretch(start, end, -load.w_start, to_zeros=False)
