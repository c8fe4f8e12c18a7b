"""Timing, and the row that a benchmark reports."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass

ROUNDS = 9
ROUND_SECONDS = 0.05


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

    def __str__(self) -> str:
        verdict = "met" if self.ratio <= self.limit else "MISSED"
        return (
            f"| {self.work} | {self.ours:.4g} {self.unit} | {self.baseline_name} "
            f"| {self.baseline:.4g} {self.unit} | {self.ratio:.3g} "
            f"| ≤ {self.limit:.3g} | {verdict} |"
        )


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
