"""The table of a moment distribution: release, balance and carry over until nothing is left."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from solvers.joint_rotation.factors import IMAGE_SIGN, Scheme
from solvers.joint_rotation.spans import End

# Each cycle at least halves what is unbalanced, so this many leave only rounding error.
MOST_CYCLES = 64


@dataclass(frozen=True)
class Row:
    kind: Literal["release", "balance", "carry-over"]
    entries: Mapping[End, float]


@dataclass(frozen=True)
class Loading:
    start: Mapping[End, float]  # the fixed-end moments
    pinned: Mapping[End, float]  # what each pinned end must come to
    joint_loads: Mapping[str, float]  # what each joint's moments must add up to


@dataclass(frozen=True)
class Case:
    loading: Loading
    start: Mapping[End, float]
    rows: tuple[Row, ...]
    moments: Mapping[End, float]


def distribute(scheme: Scheme, loading: Loading) -> Case:
    """To full precision."""
    sizes = [*loading.start.values(), *loading.pinned.values(), *loading.joint_loads.values()]
    return _table(scheme, loading, float, 1e-15 * max(map(abs, sizes)))


def distribute_by_hand(scheme: Scheme, loading: Loading, places: int, enough: float) -> Case:
    """With every entry rounded, ending on a balance once none of its entries exceeds `enough`."""
    return _table(scheme, loading, lambda value: round(value, places), enough)


def _table(
    scheme: Scheme, loading: Loading, written: Callable[[float], float], enough: float
) -> Case:
    start = {end: written(m) for end, m in loading.start.items() if end not in scheme.images}
    moments = dict(start)
    rows = []

    def enter(row: Row) -> None:
        if any(row.entries.values()):
            rows.append(row)
            for end, entry in row.entries.items():
                moments[end] = written(moments[end] + entry)

    release = {e: written(written(m) - start[e]) for e, m in loading.pinned.items() if e in start}
    enter(Row("release", release))
    carried = {
        e.opposite: written(m / 2) for e, m in release.items() if e.opposite not in loading.pinned
    }
    enter(Row("carry-over", carried))
    for _ in range(MOST_CYCLES):
        balance = _balance(scheme, loading, moments, written)
        enter(Row("balance", balance))
        if max(map(abs, balance.values()), default=0.0) <= enough:
            break
        carried = {
            e.opposite: written(m / 2) for e, m in balance.items() if scheme.factors[e].carry
        }
        enter(Row("carry-over", carried))
    if scheme.symmetry:
        sign = IMAGE_SIGN[scheme.symmetry]
        moments |= {image: sign * moments[end] for image, end in scheme.images.items()}
    return Case(loading, start, tuple(rows), moments)


def _balance(
    scheme: Scheme,
    loading: Loading,
    moments: Mapping[End, float],
    written: Callable[[float], float],
) -> dict[End, float]:
    entries: dict[End, float] = {}
    for joint in scheme.joints:
        wanted = written(loading.joint_loads.get(joint.node, 0.0))
        missing = wanted - sum(moments[end] for end in joint.resisting)
        *others, stiffest = sorted(joint.resisting, key=lambda end: scheme.factors[end].share)
        entries |= {end: written(missing * scheme.factors[end].share) for end in others}
        # The stiffest takes what rounding leaves, so that the joint balances as written.
        entries[stiffest] = written(missing - sum(entries[end] for end in others))
    return entries
