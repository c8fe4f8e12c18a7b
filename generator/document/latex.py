"""Reads Kingpost's subset of LaTeX into a tree.

LaTeX may come from anybody's template. Both back ends are given this tree and never the text, so
only known commands reach them.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

from generator.document import symbols
from solvers.quantities.errors import InputError, suggestion

LONGEST = 20_000
DEEPEST = 24

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|[0-9]+(?:\.[0-9]+)?|\S", re.DOTALL)
_TEXT = re.compile(r"\s*\{((?:[^{}\\]|\\.|\{\})*)\}", re.DOTALL)
_TEXT_ESCAPE = re.compile(r"\\text(backslash|asciitilde|asciicircum)(?:\{\})?|\\(.)", re.DOTALL)
_NAMED = {"backslash": "\\", "asciitilde": "~", "asciicircum": "^"}
_CLOSERS = frozenset({"", "}", "&", r"\\", r"\right", r"\end"})


@dataclass(frozen=True)
class Atom:
    token: str  # a letter, a number, or a key of GLYPHS, SPACES or FUNCTIONS


@dataclass(frozen=True)
class Text:
    text: str
    operator: bool = False  # a function's name


@dataclass(frozen=True)
class Command:
    name: str  # empty for plain braces; \root for a radical with an index
    arguments: tuple["Row", ...]


@dataclass(frozen=True)
class Scripts:
    base: "Node"
    below: "Row | None"
    above: "Row | None"


@dataclass(frozen=True)
class Fenced:
    opening: str
    inside: "Row"
    closing: str


@dataclass(frozen=True)
class Grid:
    rows: tuple[tuple["Row", ...], ...]
    flush_left: bool


Node = Atom | Text | Command | Scripts | Fenced | Grid
Row = tuple[Node, ...]


@lru_cache(maxsize=4096)
def parse_latex(latex: str) -> Row:
    reader = _Reader(latex)
    if len(latex) > LONGEST:
        raise reader.fault(f"it is longer than {LONGEST} characters.")
    return reader.row_until("")


class _Reader:
    def __init__(self, source: str) -> None:
        self.source, self.position, self.depth = source, 0, 0

    def fault(self, reason: str) -> InputError:
        shown = self.source if len(self.source) <= 60 else self.source[:60] + "…"
        return InputError(f"The maths ${shown}$ cannot be set: {reason}")

    def peek(self) -> str:
        match = _TOKEN.search(self.source, self.position)
        return symbols.ALIASES.get(match[0], match[0]) if match else ""

    def take(self, one_digit: bool = False) -> str:
        match = _TOKEN.search(self.source, self.position)
        if not match:
            return ""
        token = match[0][0] if one_digit and match[0][0].isdigit() else match[0]
        self.position = match.start() + len(token)
        return symbols.ALIASES.get(token, token)

    def row(self, stop: str = "") -> Row:
        nodes: list[Node] = []
        while (token := self.peek()) not in _CLOSERS and token != stop:
            if token in symbols.IGNORED:
                self.take()
            elif token in ("_", "^"):
                nodes.append(self.scripts(nodes.pop() if nodes else Command("", ((),))))
            elif token == "'" and nodes:
                nodes.append(self.scripts(nodes.pop()))
            else:
                nodes.append(self.node(self.take()))
        return tuple(nodes)

    def row_until(self, closer: str) -> Row:
        row = self.row(closer)
        if (found := self.take()) != closer:
            raise self.fault(f"'{found}' is out of place." if found else f"'{closer}' is missing.")
        return row

    def scripts(self, base: Node) -> Node:
        found: dict[str, Row] = {}
        primes: Row = ()
        while (mark := self.peek()) in ("_", "^", "'"):
            self.take()
            if mark == "'":
                primes += (Atom(r"\prime"),)
            elif mark in found:
                raise self.fault(f"'{mark}' is used twice on one symbol. Add braces.")
            else:
                found[mark] = self.argument()
        if isinstance(base, Scripts):
            raise self.fault("a symbol has two sets of scripts. Add braces.")
        return Scripts(base, found.get("_") or None, primes + found.get("^", ()) or None)

    def argument(self) -> Row:
        if self.peek() in _CLOSERS | {"_", "^"}:
            raise self.fault("something is missing after a command, '_' or '^'.")
        node = self.node(self.take(one_digit=True))
        return node.arguments[0] if isinstance(node, Command) and not node.name else (node,)

    def node(self, token: str) -> Node:
        self.depth += 1
        if self.depth > DEEPEST:
            raise self.fault(f"it is nested more than {DEEPEST} deep.")
        node = self.compound(token) or self.atom(token)
        self.depth -= 1
        return node

    def compound(self, token: str) -> Node | None:
        if token == "{":
            return Command("", (self.row_until("}"),))
        if token in symbols.FRACTIONS:
            return Command(token, (self.argument(), self.argument()))
        if token == r"\sqrt" and self.peek() == "[":
            self.take()
            return Command(r"\root", (self.row_until("]"), self.argument()))
        if token in symbols.WRAPPERS:
            return Command(token, (self.argument(),))
        if token in symbols.TEXTS or token == r"\operatorname":
            return Text(self.text(), operator=token not in symbols.TEXTS)
        if token == r"\left":
            return Fenced(self.delimiter(), self.row_until(r"\right"), self.delimiter())
        return self.grid() if token == r"\begin" else None

    def atom(self, token: str) -> Node:
        known = token in symbols.GLYPHS or token in symbols.SPACES or token in symbols.FUNCTIONS
        if known or (token.isascii() and token[0].isalnum()):
            return Atom(token)
        if token.startswith("\\"):
            commands = [*symbols.GLYPHS, *symbols.FUNCTIONS, *symbols.FRACTIONS, *symbols.WRAPPERS]
            hint = suggestion(token, commands)
            raise self.fault(f"{token[:30]} is not a command that Kingpost knows.{hint}")
        return Text(token)

    def text(self) -> str:
        match = _TEXT.match(self.source, self.position)
        if not match:
            raise self.fault(r"\text needs its words in one pair of braces.")
        self.position = match.end()
        return _TEXT_ESCAPE.sub(_unescaped, match[1])

    def delimiter(self) -> str:
        token = self.take()
        if token not in symbols.DELIMITERS:
            raise self.fault(r"\left and \right each need a bracket after them.")
        return token

    def grid(self) -> Node:
        name = self.text()
        if name not in symbols.GRIDS:
            raise self.fault(f"the environments are {', '.join(symbols.GRIDS)}.")
        rows = [[self.row()]]
        while (token := self.take()) in ("&", r"\\"):
            if token != "&":
                rows.append([])
            rows[-1].append(self.row())
        if token != r"\end" or self.text() != name:
            raise self.fault(rf"\end{{{name}}} is missing.")
        filled = [row for row in rows if any(row)] or [[()]]
        width = max(map(len, filled))
        cells = tuple((*row, *[()] * (width - len(row))) for row in filled)
        opening, closing = symbols.GRIDS[name]
        return Fenced(opening, (Grid(cells, name == "cases"),), closing)


def _unescaped(match: re.Match[str]) -> str:
    if match[1]:
        return _NAMED[match[1]]
    return " " if match[2] in ",;: " else match[2]


def pieces(row: Row) -> list[Row]:
    """The runs between which a long line may break: before a relation or sign, after a gap."""
    runs: list[list[Node]] = [[]]
    open_brackets = 0
    for index, node in enumerate(row):
        token = _token(node)
        open_brackets += (token in ("(", "[")) - (token in (")", "]"))
        after_gap = index and _token(row[index - 1]) in (r"\quad", r"\qquad")
        operator = token in symbols.RELATIONS or (token in symbols.SIGNS and is_binary(row, index))
        if runs[-1] and open_brackets <= 0 and (operator or after_gap):
            runs.append([])
        runs[-1].append(node)
    return [tuple(run) for run in runs]


def is_binary(row: Row, index: int) -> bool:
    """Whether the sign at `index` has something to its left to add to."""
    before = _token(row[index - 1]) if index else "("
    opens = before in ("(", "[", ",", ":", r"\quad", r"\qquad", r"\times", r"\cdot")
    return not (opens or before in symbols.RELATIONS or before in symbols.SIGNS)


def _token(node: Node) -> str:
    node = node.base if isinstance(node, Scripts) else node
    return node.token if isinstance(node, Atom) else ""
