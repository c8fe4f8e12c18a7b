"""Ordinates drawn square to a baseline, tinted, with their key values."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, pairwise

from generator.figures import pens
from generator.figures.canvas import SMALL, Canvas
from generator.figures.curves import Piece
from generator.figures.placing import Spot, around
from generator.figures.plane import dot, left_of, unit

Frame = Callable[[float], tuple[complex, complex]]  # a position's point, and a unit ordinate there


@dataclass(frozen=True)
class Plot:
    pieces: Sequence[Piece]
    frame: Frame

    def tip(self, x: float, value: float) -> complex:
        foot, ordinate = self.frame(x)
        return foot + value * ordinate


@dataclass(frozen=True)
class KeyValue:
    value: float
    foot: complex
    tip: complex
    out: complex  # away from the baseline
    lean: complex  # toward the stretch that it belongs to; 0 for both
    is_turn: bool = False
    is_level: bool = False


def draw_plot(canvas: Canvas, plot: Plot) -> None:
    tips = [plot.tip(*sample) for piece in plot.pieces for sample in piece.samples]
    feet = [plot.frame(x)[0] for piece in plot.pieces for x, _ in piece.samples]
    if any(abs(tip - foot) > 0.05 for tip, foot in zip(tips, feet, strict=True)):
        canvas.wash([*tips, *feet[::-1]], pens.CURVE_WASH)
    for piece in plot.pieces:
        canvas.line([plot.tip(*sample) for sample in piece.samples], pens.CURVE)
    for before, after in pairwise(plot.pieces):
        canvas.line([plot.tip(*before.last), plot.tip(*after.first)], pens.CURVE)


def close_ends(canvas: Canvas, plots: Sequence[Plot]) -> None:
    """Join each end to the plot that carries on from it, or else to the baseline."""
    ends = [
        (plot.frame(x)[0], plot.tip(x, value))
        for plot in plots
        for x, value in (plot.pieces[0].first, plot.pieces[-1].last)
    ]
    by_foot: dict[tuple[int, int], list[complex]] = {}
    for foot, tip in ends:
        by_foot.setdefault(_cell(foot), []).append(tip)
    for foot, tip in ends:
        tips = by_foot[_cell(foot)]
        others = [other for other in tips if other is not tip]
        in_line = len(others) == 1 and abs(dot(left_of(tip - foot), others[0] - foot)) < 1
        canvas.line([tip, others[0] if in_line else foot], pens.CURVE)


def _cell(point: complex) -> tuple[int, int]:
    return round(point.real * 2 + 0.123), round(point.imag * 2 + 0.123)


def key_values(plots: Sequence[Plot], dust: float) -> list[KeyValue]:
    """Both ends of each stretch and its turning points, but a value that two share only once."""
    found: dict[tuple[int, int], KeyValue] = {}
    for plot in plots:
        for key in _candidates(plot, dust):
            if abs(key.value) > dust:
                twin = found.get(_cell(key.tip))
                found[_cell(key.tip)] = replace(key, lean=0j) if twin else key
    levels = [(a, b, key) for plot in plots for a, b, key in _levels(plot, dust)]
    runs: list[tuple[complex, complex, KeyValue]] = []
    for a, b, key in levels:
        for run in list(runs):
            ends = sorted((a, b, *run[:2]), key=lambda p: dot(p, b - a))
            touching = min(abs(p - q) for p in (a, b) for q in run[:2]) < 0.1
            if touching and dot(key.out, run[2].out) > 0.999:
                runs.remove(run)
                a, b = ends[0], ends[-1]
        runs.append((a, b, key))
    for a, b, _ in levels:
        found.pop(_cell(a), None)
        found.pop(_cell(b), None)
    middles = [
        replace(key, foot=key.foot + (a + b) / 2 - key.tip, tip=(a + b) / 2, is_level=True)
        for a, b, key in runs
    ]
    return sorted([*found.values(), *middles], key=lambda key: -abs(key.value))


def once_a_corner(keys: Sequence[KeyValue]) -> list[KeyValue]:
    """A value that two members carry round a corner needs only one label."""
    by_foot: dict[tuple[int, int], list[KeyValue]] = {}
    for key in keys:
        by_foot.setdefault(_cell(key.foot), []).append(key)

    def repeats(key: KeyValue) -> bool:
        first, *others = by_foot[_cell(key.foot)]
        turns = abs(dot(key.out, first.out)) < 0.999
        return others == [key] and turns and math.isclose(key.value, first.value, rel_tol=1e-6)

    return [key for key in keys if not repeats(key)]


def _key(plot: Plot, x: float, value: float, lean: complex, is_turn: bool = False) -> KeyValue:
    foot, ordinate = plot.frame(x)
    return KeyValue(value, foot, foot + value * ordinate, unit(value * ordinate), lean, is_turn)


def _candidates(plot: Plot, dust: float) -> Iterator[KeyValue]:
    for piece in plot.pieces:
        along = unit(plot.frame(piece.last[0])[0] - plot.frame(piece.first[0])[0])
        yield _key(plot, *piece.first, along)
        yield _key(plot, *piece.last, -along)
        ends = piece.first[1], piece.last[1]
        for x, value in piece.turns:
            if min(abs(value - end) for end in ends) > max(dust, 2e-4 * abs(value)):
                yield _key(plot, x, value, 0j, is_turn=True)


def _levels(plot: Plot, dust: float) -> Iterator[tuple[complex, complex, KeyValue]]:
    for piece in plot.pieces:
        if piece.is_level(dust) and abs(piece.first[1]) > dust:
            yield plot.tip(*piece.first), plot.tip(*piece.last), _key(plot, *piece.first, 0j)


def label_value(
    canvas: Canvas, key: KeyValue, text: str, colour: str = pens.INK, rank: int = 1
) -> None:
    if not key.is_level:
        canvas.line([key.foot, key.tip], pens.DASHED if key.is_turn else pens.THIN)
    lean = key.lean or left_of(key.out)
    slants = unit(key.out + lean), unit(key.out - lean)
    spots = chain(
        around(key.tip, (key.out, *slants), (2.0, 5.0)),
        around(key.tip, (-lean, lean), (4.0,)),
        (Spot(key.tip + shift * lean, key.out, 2.0) for shift in (12, -12, 22, -22)),
        around(key.tip, (key.out, *slants, -lean, lean), (9.0, 13.0)),
    )
    canvas.label(text, spots, colour, SMALL, rank)
