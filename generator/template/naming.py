"""Finds nodes and members by name, by group (`top`) or by place in a group (`top[2]`)."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from generator.template.tables import listed
from solvers.quantities.errors import InputError, suggestion

PLACE = re.compile(r"\b(\w{1,40})\[ *(-?\d{1,4})(?: *\.\. *(-?\d{1,4}))? *\]")


_MOST_LOOKED_UP = 30_000


@dataclass
class Names:
    nodes: Mapping[str, Any]
    members: Mapping[str, Any]
    listed_groups: dict[str, list[str]]
    looked_up: int = 0

    @property
    def exhausted(self) -> bool:
        return self.looked_up > _MOST_LOOKED_UP

    def group(self, name: str) -> list[str] | None:
        group = self._group(name)
        self.looked_up += len(self.members) if group is None else len(group)
        if self.exhausted:
            raise InputError(f"Groups can stand for at most {_MOST_LOOKED_UP:,} names in all.")
        return group

    def _group(self, name: str) -> list[str] | None:
        if name in self.listed_groups:
            present = (self.nodes, self.members)
            return [each for each in self.listed_groups[name] if any(each in p for p in present)]
        if name in ("bars", "beams"):
            return [
                member
                for member, keys in self.members.items()
                if (keys.get("kind") == "bar") == (name == "bars")
            ]
        return {"all": list(self.members), "joints": list(self.nodes)}.get(name)

    def select(self, selectors: Any, kind: str) -> list[str]:
        """`kind` is "node" or "member"."""
        known = self.nodes if kind == "node" else self.members
        found = [
            name for selector in listed(selectors) for name in self._one(selector, kind, known)
        ]
        for name in found:
            if name not in known:
                raise InputError(f"{name} is not a {kind}.")
        return list(dict.fromkeys(found))

    def _one(self, selector: Any, kind: str, known: Mapping[str, Any]) -> list[str]:
        if not isinstance(selector, str):
            raise InputError(f"Name a {kind}, or a group of them.")
        if selector in known:
            return [selector]
        if (group := self.placed(selector)) is not None:
            return group
        if kind == "member" and (ends := self.ends_of(selector)):
            between = [
                name for name, keys in known.items() if keys.get("ends") in (ends, ends[::-1])
            ]
            if between:
                return between[:1]
        groups = [*self.listed_groups, "all", "bars", "beams", "joints"]
        hint = suggestion(selector, [*known, *groups]) or f" The groups are {', '.join(groups)}."
        raise InputError(f"There is no {kind} or group '{selector[:40]}'.{hint}")

    def placed(self, selector: str) -> list[str] | None:
        """The names that a group, or some places in one, stand for. Places count from 1, or -1."""
        place = PLACE.fullmatch(selector)
        group = self.group(place[1] if place else selector)
        if group is None or not place:
            return group
        numbers = int(place[2]), int(place[3] or place[2])
        if not all(0 < abs(number) <= len(group) for number in numbers):
            raise InputError(
                f"{selector} is outside {place[1]}, which runs from 1 to {len(group)}."
            )
        first, last = (number - 1 if number > 0 else len(group) + number for number in numbers)
        return group[first : last + 1]

    def ends_of(self, member: str) -> list[str] | None:
        """The two nodes whose names make up a member's."""
        splits: Iterable[list[str]] = (
            [member[:at], member[at:]] for at in range(1, min(len(member), 40))
        )
        return next((ends for ends in splits if all(end in self.nodes for end in ends)), None)
