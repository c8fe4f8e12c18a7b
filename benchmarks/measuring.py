"""Timing, and the row that a benchmark reports."""

import statistics
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

ROUNDS = 9
ROUND_SECONDS = 0.05
SERVER_MEGABYTES = 500
SMALL, LARGE = 300, 3000  # classes
ROOM_FOR_NOISE = 1.5
PROPORTION = ROOM_FOR_NOISE * LARGE / SMALL  # a square would be 100
_VERDICTS = {True: "met", False: "MISSED", None: ""}


@dataclass(frozen=True)
class Row:
    """A cost against its baseline. The target is met when their ratio is at most `limit`."""

    work: str
    ours: float
    baseline_name: str
    baseline: float
    limit: float
    unit: str = "ms"

    @property
    def ratio(self) -> float:
        return self.ours / self.baseline

    @property
    def target(self) -> tuple[str, bool]:
        return f"≤ {self.limit:.3g}", self.ratio <= self.limit

    def __str__(self) -> str:
        target, met = self.target
        return (
            f"| {self.work} | {self._cost(self.ours)} | {self.baseline_name} "
            f"| {self._cost(self.baseline)} | {self.ratio:.3g} | {target} | {_VERDICTS[met]} |"
        )

    def _cost(self, amount: float) -> str:
        return f"{amount:.4g} {self.unit}"


class Rate(Row):
    """More is better: the target is met when the ratio is at least `limit`."""

    @property
    def target(self) -> tuple[str, bool]:
        return f"≥ {self.limit:.3g}", self.ratio >= self.limit


@dataclass(frozen=True)
class Finding:
    """A figure that has no baseline, and perhaps no target."""

    work: str
    figure: str
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        return f"| {self.work} | {self.figure} | | | | {self.target} | {_VERDICTS[self.met]} |"


def memory_rows(work: str, megabytes: float | None) -> Iterator[Finding]:
    if megabytes is not None:
        figure, target = f"{megabytes:.0f} MB", f"< {SERVER_MEGABYTES} MB"
        yield Finding(f"{work}: server's peak memory", figure, target, megabytes < SERVER_MEGABYTES)


def milliseconds(*works: Callable[[], object]) -> list[float]:
    """The median time of each. They take turns, so a busy moment slows them alike."""
    for work in works:
        work()
    rounds = [[_one_round(work) for work in works] for _ in range(ROUNDS)]
    return [1000 * statistics.median(times) for times in zip(*rounds, strict=True)]


def _one_round(work: Callable[[], object]) -> float:
    started, count = time.perf_counter(), 0
    while (elapsed := time.perf_counter() - started) < ROUND_SECONDS:
        work()
        count += 1
    return elapsed / count
