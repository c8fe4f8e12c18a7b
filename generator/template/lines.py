"""Finds the line on which each key of a valid TOML or JSON text stands."""

import re
from collections.abc import Iterator
from functools import lru_cache

_TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|#[^\n]*'''
    r"""|[][{},=:.\n]|[^][{},=:.\s"'#]+""",
    re.DOTALL,
)
_LAST_STEP = re.compile(r"(?:\[\d+\]|\.?[^.\[]*|\[[^.\[]*)$")


def joined(parent: str, step: str | int) -> str:
    """A key as faults name it."""
    if isinstance(step, int):
        return f"{parent}[{step}]"
    return f"{parent}.{step}" if parent else step


def line_of(key: str, text: str) -> int | None:
    """The line of `key`, or else of the nearest table that holds it."""
    lines = _lines(text)
    while key and key not in lines:
        key = _LAST_STEP.sub("", key, count=1)
    return lines.get(key)


@lru_cache(maxsize=4)
def _lines(text: str) -> dict[str, int]:
    return _Scanner(text).lines


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for token in _TOKEN.findall(text):
        if not token.startswith("#"):
            yield token, line
        line += token.count("\n")


class _Scanner:
    def __init__(self, text: str) -> None:
        self.lines: dict[str, int] = {}
        self._waiting = [("", 0), *reversed(list(_tokens(text)))]
        self._repeats: dict[str, int] = {}
        table = ""
        while first := self._peek():
            if first == "{":
                self._value("")
            elif first == "[":
                table = self._header()
            else:
                self._value(self._key(table))

    def _peek(self) -> str:
        while self._waiting[-1][0] in ("\n", ","):
            self._waiting.pop()
        return self._waiting[-1][0]

    def _take(self) -> tuple[str, int]:
        return self._waiting.pop() if len(self._waiting) > 1 else self._waiting[0]

    def _key(self, parent: str) -> str:
        """Reads a dotted key and the sign after it."""
        while True:
            name, line = self._take()
            parent = joined(parent, name.strip("\"'"))
            self.lines.setdefault(parent, line)
            if self._take()[0] != ".":
                return parent
            if parent in self._repeats:
                parent = joined(parent, self._repeats[parent])

    def _header(self) -> str:
        _, line = self._take()
        if self._peek() != "[":
            return self._key("")
        self._take()
        name = self._key("")
        self._take()
        self._repeats[name] = self._repeats.get(name, -1) + 1
        self.lines[item := joined(name, self._repeats[name])] = line
        return item

    def _value(self, key: str) -> None:
        self._peek()
        opening, line = self._take()
        self.lines.setdefault(key, line)
        if opening not in ("[", "{"):
            while self._waiting[-1][0] not in ("", "\n", ",", "]", "}"):
                self._take()
            return
        count = 0
        while self._peek() not in ("", "]", "}"):
            self._value(joined(key, count) if opening == "[" else self._key(key))
            count += 1
        self._take()
