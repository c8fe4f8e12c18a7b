"""Reads prose: plain text with `$maths$`, paragraphs, lists and pipe tables, and nothing else."""

import re
from dataclasses import dataclass

from generator.document.latex import Row, parse_latex
from generator.document.maths import as_plain, printable

# A dollar before a number that runs on into words is money: "$5 or $6".
_SPAN = re.compile(
    r"\\([$|])|\$\$((?:[^$\\]|\\.)+)\$\$"
    r"|\$(?![0-9][^$]*\s\$)((?:[^$\\]|\\.)+)\$",
    re.DOTALL,
)
_CELL = re.compile(r"((?:\\.|\$[^$]+\$|[^|])*)\|")
_ITEM = re.compile(r"(?:([-*•])|[0-9]{1,2}[.)]) +(.*)")
_NUMBER = re.compile(r"[−+-]?[0-9.×⁰-⁹¹²³⁻/]+( \S+)?")
_RULE = re.compile(r"[-|: ]*-[-|: ]*")

Span = str | Row
Line = tuple[Span, ...]


@dataclass(frozen=True)
class Words:
    line: Line


@dataclass(frozen=True)
class Display:
    row: Row


@dataclass(frozen=True)
class Items:
    lines: tuple[Line, ...]
    numbered: bool


@dataclass(frozen=True)
class Cells:
    """A table's header, then its rows, with the numbers among them already printed."""

    rows: tuple[tuple[Line, ...], ...]
    caption: Line = ()
    rules: frozenset[int] = frozenset()  # the rows that have a rule above them

    def is_numeric(self, column: int) -> bool:
        """Mostly numbers, and no formulas."""
        cells = [row[column] for row in self.rows[1:] if row[column]]
        others = [cell for cell in cells if not _NUMBER.fullmatch(line_plain(cell))]
        return 2 * len(others) < len(cells) and all(isinstance(cell[0], str) for cell in others)


Passage = Words | Display | Items | Cells


def literal(text: str) -> str:
    """Prose that prints this text as it is: for a name, or anything else that a user typed."""
    return re.sub(r"[$|]", r"\\\g<0>", printable(text))


def read_line(text: str) -> Line:
    spans: list[Span] = []
    position = 0
    for match in _SPAN.finditer(text):
        spans.append(printable(text[position : match.start()]))
        spans.append(match[1] or parse_latex(match[2] or match[3]))
        position = match.end()
    return tuple(filter(None, [*spans, printable(text[position:])]))


def read_prose(text: str) -> list[Passage]:
    passages: list[Passage] = []
    runs: list[tuple[str, list[str]]] = []
    for line in map(str.strip, text.splitlines()):
        kind = _kind(line, runs[-1][0] if runs else "blank")
        if runs and runs[-1][0] == kind:
            runs[-1][1].append(line)
        else:
            runs.append((kind, [line]))
    for kind, lines in runs:
        if kind == "table":
            passages.append(_table(lines))
        elif kind == "list":
            passages.append(_items(lines))
        elif kind == "words":
            passages.append(_paragraph(" ".join(lines)))
    return passages


def _kind(line: str, before: str) -> str:
    if not line:
        return "blank"
    if line.startswith("|") and line.endswith("|") and len(line) > 1:
        return "table"
    item = _ITEM.fullmatch(line)
    # A wrapped sentence may well start a line with "12. "; a list starts at 1.
    starts_list = item and (item[1] or line.startswith(("1.", "1)")))
    return "list" if starts_list or before == "list" else "words"


def _paragraph(text: str) -> Passage:
    match = _SPAN.fullmatch(text)
    return Display(parse_latex(match[2])) if match and match[2] else Words(read_line(text))


def _items(lines: list[str]) -> Items:
    texts: list[str] = []
    for line in lines:
        item = _ITEM.fullmatch(line)
        texts.append(item[2] if item else f"{texts.pop()} {line}")
    return Items(tuple(map(read_line, texts)), numbered=lines[0][0].isdigit())


def _table(lines: list[str]) -> Cells:
    filled = [line for line in lines if not _RULE.fullmatch(line)] or lines
    rows = [[read_line(cell.strip()) for cell in _CELL.findall(line[1:])] for line in filled]
    width = max(1, *map(len, rows))
    return Cells(tuple((*row, *[()] * (width - len(row))) for row in rows))


def line_plain(line: Line) -> str:
    return "".join(span if isinstance(span, str) else as_plain(span) for span in line)


def prose_plain(text: str) -> str:
    return "\n\n".join(map(_passage_plain, read_prose(text)))


def _passage_plain(passage: Passage) -> str:
    match passage:
        case Words(line):
            return line_plain(line)
        case Display(row):
            return as_plain(row)
        case Items(lines, numbered):
            marks = (f"{n}." if numbered else "•" for n in range(1, len(lines) + 1))
            return "\n".join(f"{m} {line_plain(x)}" for m, x in zip(marks, lines, strict=True))
        case Cells(rows):
            return "\n".join(" | ".join(map(line_plain, row)) for row in rows)
