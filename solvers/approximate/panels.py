"""The cross-braced panels of a truss."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from solvers.approximate.limits import refusal, require_plain
from solvers.determinate.actions import TINY, cross, difference
from solvers.model import FIXED, Member, Structure


@dataclass(frozen=True)
class Panel:
    diagonals: tuple[Member, Member]

    @property
    def chord_pairs(self) -> Iterator[tuple[frozenset[str], frozenset[str]]]:
        """The ends of each pair of opposite sides."""
        (a, b), (c, d) = (diagonal.ends for diagonal in self.diagonals)
        yield frozenset((a, c)), frozenset((b, d))
        yield frozenset((a, d)), frozenset((b, c))


def find_panels(structure: Structure, method: str) -> tuple[Panel, ...]:
    """Each pair of bars that cross without a joint, from left to right and from the top down."""
    require_plain(structure, method)
    bars = list(structure.members.values())
    for member in bars:
        if member.kind != "bar":
            raise refusal(method, f"it is for trusses, and {member.name} is a beam")
    panels = [
        Panel(pair)
        for pair in combinations(bars, 2)
        if _straddles(*pair) and _straddles(*pair[::-1])
    ]
    if not panels:
        raise refusal(
            method,
            "no panel has two diagonals that cross",
            "Use the method 'joints' or 'sections' if the truss is determinate, or else 'force'.",
        )
    crossed = [bar.name for panel in panels for bar in panel.diagonals]
    for name in crossed:
        if crossed.count(name) > 1:
            raise refusal(method, f"{name} crosses more than one other bar")

    def place(panel: Panel) -> tuple[float, float]:
        corners = [structure.nodes[node] for bar in panel.diagonals for node in bar.ends]
        return round(sum(x for x, _ in corners) / structure.size, 6), -sum(y for _, y in corners)

    return tuple(sorted(panels, key=place))


def idle_bars(structure: Structure) -> tuple[str, ...]:
    """Bars between two pinned supports, which cannot stretch and so carry nothing."""
    pins = {n for n, support in structure.supports.items() if support.stiffness[:2] == (FIXED,) * 2}
    return tuple(bar.name for bar in structure.members.values() if pins.issuperset(bar.ends))


def _straddles(bar: Member, other: Member) -> bool:
    """Whether the other bar's ends lie on opposite sides of this one's line."""
    axis = bar.axis
    first, second = (
        cross(axis.direction, difference(point, axis.first))
        for point in (other.axis.first, other.axis.second)
    )
    return first * second < 0 and min(abs(first), abs(second)) > TINY * axis.length
