"""Tables that remember where each key stands in the template, through every rearrangement."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from generator.template.lines import joined
from solvers.quantities.errors import Fault, InputError

SYSTEMS = ("si", "us")
MOST_ENTRIES = 8000
_DEEPEST = 12
_LARGEST = 1e30
_APPENDED = {"loads", "bars", "beams", "remove", "hide", "highlight", "coordinates"}
_STEP = re.compile(r"\[(\d+)\]|([^.\[]+)")


class Table(dict[str, Any]):
    def __init__(self, key: str = "", entries: Mapping[str, Any] | None = None) -> None:
        super().__init__(entries or {})
        self.key = key
        self._origins: dict[str, str] = {}

    def origin(self, name: str) -> str:
        return self._origins.get(name) or joined(self.key, name)

    def put(self, name: str, value: Any, origin: str) -> None:
        self[name] = value
        self._origins[name] = origin

    def changed(self, /, **entries: Any) -> "Table":
        return self.only(**{**self, **entries})

    def only(self, /, **entries: Any) -> "Table":
        copy = Table(self.key, entries)
        copy._origins = dict(self._origins)
        return copy


def check_size(document: Any) -> None:
    count, level = 0, [document]
    for _ in range(_DEEPEST):
        level = [child for parent in level for child in _children(parent)]
        count += len(level)
        if count > MOST_ENTRIES:
            raise InputError.at("", f"It has over {MOST_ENTRIES:,} entries, which is the limit.")
    if level:
        raise InputError.at("", f"Its tables are nested over {_DEEPEST} deep, which is the limit.")


def _children(parent: Any) -> list[Any]:
    if isinstance(parent, dict):
        return list(parent.values())
    return parent if isinstance(parent, list) else []


class SystemView:
    """A template with each `{ si = ..., us = ... }` replaced by one system's side."""

    def __init__(self, document: dict[str, Any], system: str) -> None:
        self._system = system
        self.lacking: list[str] = []  # the keys that give only the other system
        self.two_sided = False
        self.table: Table = self._view(document, "")[0]

    def _view(self, node: Any, key: str) -> tuple[Any, str]:
        if isinstance(node, list):
            return [self._view(item, joined(key, at))[0] for at, item in enumerate(node)], key
        if isinstance(node, int | float) and not abs(node) < _LARGEST:
            raise InputError.at(key, f"A number should be finite, and smaller than {_LARGEST:g}.")
        if not isinstance(node, dict):
            return node, key
        if key and node and node.keys() <= set(SYSTEMS):
            self.two_sided = True
            if self._system not in node:
                self.lacking.append(key)
            side = self._system if self._system in node else next(iter(node))
            return self._view(node[side], joined(key, side))
        table = Table(key)
        for name, child in node.items():
            if child is not None:
                table.put(name, *self._view(child, joined(key, name)))
        return table, key


def merged(base: Table, patch: Table, whole: bool = False) -> Table:
    """Tables merge, lists of loads and members grow, and anything else is replaced."""
    result = base.changed() if base else Table(patch.key)
    for name, value in patch.items():
        old = result.get(name)
        if isinstance(old, Table) and isinstance(value, Table) and not whole:
            value = merged(old, value, whole=name == "supports")
        elif name in _APPENDED and isinstance(old, list) and isinstance(value, list):
            value = old + value
        result.put(name, value, patch.origin(name))
    return result


def key_at(table: Table, path: Iterable[str | int]) -> str:
    """The key that the author wrote for a place in a rearranged table."""
    node: Any = table
    key = table.key
    for step in path:
        if isinstance(step, str):
            key = node.origin(step) if isinstance(node, Table) else joined(key, step)
            node = node.get(step) if isinstance(node, dict) else None
        else:
            node = node[step] if isinstance(node, list) and step < len(node) else None
            key = node.key if isinstance(node, Table) else joined(key, step)
    return key


def traced(fault: Fault, table: Table) -> Fault:
    path = (name or int(index) for index, name in _STEP.findall(fault.key))
    return Fault(key_at(table, path), fault.message)


def texts(node: Any, key: str, name: str = "") -> Iterator[tuple[str, str, str]]:
    """Each text and key in a tree, with the name under which it stands, and its key."""
    if isinstance(node, str):
        yield node, name, key
    elif isinstance(node, list):
        for at, item in enumerate(node):
            yield from texts(item, joined(key, at), name)
    elif isinstance(node, Table):
        for inner, child in node.items():
            yield inner, "", node.origin(inner)
            yield from texts(child, node.origin(inner), inner)


def listed(given: Any) -> list[Any]:
    """Where a list is expected, one item may stand alone."""
    if given is None:
        return []
    return given if isinstance(given, list) else [given]
