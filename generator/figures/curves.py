"""A function that may jump or kink at known places, sampled for drawing, with its key values."""

from bisect import bisect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

Function = Callable[[float, bool], float]  # of a position, and whether just before it
Sample = tuple[float, float]

STEPS = 16
_GOLDEN = 0.3819660112501051


@dataclass(frozen=True)
class Piece:
    """A smooth stretch. Its turning points are among its samples."""

    samples: tuple[Sample, ...]
    turns: tuple[Sample, ...]

    @property
    def first(self) -> Sample:
        return self.samples[0]

    @property
    def last(self) -> Sample:
        return self.samples[-1]

    def at(self, x: float) -> float:
        """As it is drawn: straight between the samples."""
        index = min(max(bisect(self.samples, (x,)), 1), len(self.samples) - 1)
        (a, start), (b, end) = self.samples[index - 1 : index + 1]
        return start + (end - start) * (x - a) / (b - a or 1)

    def between(self, start: float, end: float) -> list[Sample]:
        start, end = max(start, self.first[0]), min(end, self.last[0])
        inner = [sample for sample in self.samples if start < sample[0] < end]
        return [(start, self.at(start)), *inner, (end, self.at(end))] if start < end else []

    def is_level(self, dust: float) -> bool:
        return all(abs(value - self.first[1]) <= dust for _, value in self.samples)

    def bulge(self, dust: float) -> int:
        """+1 where it lies above its chord, −1 below, and 0 on it."""
        (a, start), (b, end) = self.first, self.last
        off = max((y - start - (end - start) * (x - a) / (b - a) for x, y in self.samples), key=abs)
        return (off > dust) - (off < -dust)


def sample(function: Function, breaks: Iterable[float], crowd_ends: bool = False) -> list[Piece]:
    """`crowd_ends` adds samples near the breaks, for an arch that springs steeply."""
    ordered = sorted(breaks)
    close = 1e-9 * (ordered[-1] - ordered[0])
    return [_piece(function, a, b, crowd_ends) for a, b in pairwise(ordered) if b - a > close]


def _piece(function: Function, start: float, end: float, crowd_ends: bool) -> Piece:
    def at(share: float) -> Sample:
        x = end if share == 1 else start + share * (end - start)
        return x, function(x, share == 1)

    samples = [at(share) for share in (0, 0.31, 0.5, 0.83, 1)]
    size = max(abs(value) for _, value in samples)
    if not Piece(tuple(samples), ()).bulge(1e-9 * size) and not crowd_ends:
        return Piece((samples[0], samples[-1]), ())
    shares = [0, 0.004, *(k / STEPS for k in range(1, STEPS)), 0.996, 1]
    if crowd_ends:
        shares = sorted({*shares, *(k * k * (3 - 2 * k) for k in shares)})
    samples = [at(share) for share in shares]
    turns = [
        _turning_point(function, a[0], c[0], 1 if b[1] > a[1] else -1)
        for a, b, c in zip(samples, samples[1:], samples[2:], strict=False)
        if abs(b[1] - a[1]) > 1e-11 * size and (b[1] - a[1]) * (c[1] - b[1]) <= 0
    ]
    return Piece(tuple(sorted({*samples, *turns})), tuple(turns))


def _turning_point(function: Function, low: float, high: float, sign: int) -> Sample:
    best = low + _GOLDEN * (high - low)
    peak = sign * function(best, False)
    for _ in range(26):
        far = high if high - best > best - low else low
        probe = best + _GOLDEN * (far - best)
        value = sign * function(probe, False)
        if value > peak:
            low, high = sorted((best, far))
            best, peak = probe, value
        else:
            low, high = (low, probe) if probe > best else (probe, high)
    return best, sign * peak


def largest(pieces: Sequence[Piece]) -> float:
    return max((abs(value) for piece in pieces for _, value in piece.samples), default=0.0)
