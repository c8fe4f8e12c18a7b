"""A whole variant (keys found twice, mistakes, figure) against PyNite's solve of the portal."""

import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial

import kingpost
from benchmarks import peers, structures
from benchmarks.measuring import Finding, Row

SEEDS = range(1, 11)


def rows() -> Iterator[Row | Finding]:
    portal = structures.portal()
    ours, theirs = {}, []
    for listing in kingpost.catalog():
        ours[listing.id] = _mean_milliseconds(partial(kingpost.generate, listing.id))
        theirs.append(_mean_milliseconds(lambda _: peers.with_pynite(portal)))
    work = f"a variant, median of {len(ours)} templates"
    yield Row(
        work, statistics.median(ours.values()), "PyNite, portal", statistics.median(theirs), 5
    )
    slowest = max(ours, key=ours.__getitem__)
    yield Finding(f"a variant, slowest template ({slowest})", f"{ours[slowest]:.4g} ms")


def _mean_milliseconds(work: Callable[[int], object]) -> float:
    """Each seed is used once, so no draw is cached, and draws that are thrown away count."""
    work(0)
    started = time.perf_counter()
    for seed in SEEDS:
        work(seed)
    return 1000 * (time.perf_counter() - started) / len(SEEDS)
