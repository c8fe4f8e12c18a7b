"""Where an influence line is straight, jumps or turns, and how its quantity is worded."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from generator.parts.sheet import Sheet
from generator.wording import Wording, describe
from solvers.asks import Effect
from solvers.influence import InfluenceLine
from solvers.model import Structure

NEAR = 1e-7


def is_straight(line: InfluenceLine, start: float, end: float, scale: float) -> bool:
    first, last = line.at(start), line.at(end, True)
    return all(
        abs(line.at(start + u * (end - start)) - first - u * (last - first)) <= NEAR * scale
        for u in (0.25, 0.5, 0.75)
    )


def jumps(line: InfluenceLine, x: float, scale: float) -> bool:
    return abs(line.at(x) - line.at(x, True)) > NEAR * scale


def corners(line: InfluenceLine, scale: float) -> list[float]:
    """The ends of the line, and the breaks at which it jumps, kinks or is curved."""
    breaks = line.breaks
    inner = [
        x
        for before, x, after in zip(breaks, breaks[1:], breaks[2:], strict=False)
        if jumps(line, x, scale) or not is_straight(line, before, after, scale)
    ]
    return [breaks[0], *inner, breaks[-1]]


def key_positions(line: InfluenceLine, breaks: Sequence[float], scale: float) -> list[float]:
    """The breaks, and the middle of each curved length between them."""
    curved = [(a + b) / 2 for a, b in pairwise(breaks) if not is_straight(line, a, b, scale)]
    return sorted([*breaks, *curved])


def line_wording(sheet: Sheet, structure: Structure, effect: Effect, sign: float) -> Wording:
    words = describe(effect, replace(structure, loads=()), sheet.problem.figure.marks)
    return words.reversed() if sign < 0 else words
