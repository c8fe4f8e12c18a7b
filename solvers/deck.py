"""The path of a moving load. `x` is the horizontal distance from the deck's first node."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise

from solvers.model import Load, Member, NodeLoad, PointLoad, Structure
from solvers.quantities.errors import InputError


@dataclass(frozen=True)
class Panel:
    """The deck between two of its nodes."""

    near: str
    far: str
    start: float
    end: float
    member: Member | None  # the beam beneath it, if there is one
    indirect: bool

    @property
    def forward(self) -> bool:
        return self.member is None or self.member.first == self.near

    def position(self, x: float) -> float:
        """`s` on the member."""
        share = (x - self.start) / (self.end - self.start)
        span = self.member.axis.span if self.member else self.end - self.start
        return span * (share if self.forward else 1 - share)

    def distance(self, s: float) -> float:
        """`x` of a position on the member."""
        share = s / (self.member.axis.span if self.member else self.end - self.start)
        return self.start + (self.end - self.start) * (share if self.forward else 1 - share)

    def loads(self, x: float, force: float = 1.0) -> list[Load]:
        """A downward force at `x`, as the structure receives it."""
        if self.member and not self.indirect:
            return [PointLoad(self.member.name, self.position(x), fy=-force)]
        share = (x - self.start) / (self.end - self.start)
        return [NodeLoad(self.near, fy=-force * (1 - share)), NodeLoad(self.far, fy=-force * share)]


class Path:
    def __init__(self, structure: Structure) -> None:
        if structure.deck is None:
            raise InputError.at("deck", "missing; a moving load needs a path.")
        nodes, indirect = structure.deck.nodes, structure.deck.indirect
        origin = structure.nodes[nodes[0]][0]
        self.stations = [abs(structure.nodes[node][0] - origin) for node in nodes]
        self.length = self.stations[-1]
        self.runs_right = structure.nodes[nodes[-1]][0] > origin
        self.panels = [
            Panel(a, b, start, end, beam_between(structure, a, b), indirect)
            for (a, b), (start, end) in zip(pairwise(nodes), pairwise(self.stations), strict=True)
        ]

    def panel_at(self, x: float) -> Panel:
        return self.panels[min(max(bisect_right(self.stations, x), 1), len(self.panels)) - 1]


def deck_length(structure: Structure) -> float:
    nodes = structure.deck.nodes if structure.deck else ()
    return abs(structure.nodes[nodes[-1]][0] - structure.nodes[nodes[0]][0]) if nodes else 0.0


def beam_between(structure: Structure, a: str, b: str) -> Member | None:
    """The beam that joins two nodes; of an arch and a straight girder, the girder."""
    beams = [
        m for m in structure.members.values() if m.kind == "beam" and m.ends in ((a, b), (b, a))
    ]
    return min(beams, key=lambda member: member.axis.curved, default=None)
