"""What every ready-made layout builds: named nodes, members, supports and groups."""

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Any

from generator.amounts import ZERO, Amount
from generator.keys import Keys

# No node is called I, which is the second moment of area.
_LETTERS = "ABCDEFGHJKLMNOPQRSTUVWXYZ"


@dataclass
class Plan:
    nodes: dict[str, list[Amount]] = field(default_factory=dict)
    members: dict[str, dict[str, Any]] = field(default_factory=dict)
    supports: dict[str, Any] = field(default_factory=dict)
    groups: dict[str, list[str]] = field(default_factory=dict)  # each from left to right

    def node(self, x: Amount, y: Amount, *groups: str) -> str:
        lap, letter = divmod(len(self.nodes), len(_LETTERS))
        name = _LETTERS[letter] + (str(lap) if lap else "")
        self.nodes[name] = [x, y]
        self._enrol(name, groups)
        return name

    def beam(self, first: str, second: str, *groups: str) -> None:
        self.members[first + second] = {"ends": [first, second]}
        self._enrol(first + second, groups)

    def bar(self, one: str, other: str, *groups: str) -> None:
        first, second = sorted((one, other), key=list(self.nodes).index)
        self.beam(first, second, *groups)
        self.members[first + second]["kind"] = "bar"

    def chord(self, nodes: Iterable[str], group: str) -> None:
        for one, other in pairwise(nodes):
            self.bar(one, other, group, "chords")

    def _enrol(self, name: str, groups: Iterable[str]) -> None:
        for group in groups:
            self.groups.setdefault(group, []).append(name)


class Layout(Keys):
    """The fields are the keys of `[layout]`."""

    @abstractmethod
    def plan(self) -> Plan: ...


def stations(lengths: Iterable[Amount]) -> list[Amount]:
    return list(accumulate(lengths, initial=ZERO))
