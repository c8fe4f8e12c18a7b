"""A table of text, whatever file it came from."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from solvers.quantities.errors import InputError
from solvers.quantities.files import MEGABYTE

BYTE_LIMIT = 10 * MEGABYTE
ROW_LIMIT = 20_000
HEADING_ROWS = 50  # titles, headers and totals, which do not count towards the limit
CELL_LIMIT = 4_000_000

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\xad]")
_KEPT_AS_TEXT = re.compile(r"""="([^"]*)"|'(0\d+|[-=+@].*)""", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # its line in a text file, or its row in a sheet
    cells: tuple[str, ...]  # trimmed, and without the empty ones at the end
    raw: tuple[str, ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class TextFormat:
    """How a text file was saved."""

    separator: str
    encoding: str = "utf-8"
    byte_order_mark: bool = False
    line_end: str = "\n"
    declared: bool = False  # by a first line such as sep=;
    quotes_all: bool = False


@dataclass(frozen=True)
class Table:
    """The rows that hold anything. `format` is None for a sheet of a workbook."""

    rows: tuple[Row, ...]
    format: TextFormat | None = None
    sheet: str = ""
    notes: tuple[str, ...] = ()  # what the person who brought it should check

    @property
    def width(self) -> int:
        return max(len(row.cells) for row in self.rows)

    def place(self, row: Row) -> str:
        return f"{'line' if self.format else 'row'} {row.number}"

    def below(self, header: Row) -> tuple[Row, ...]:
        rows = tuple(row for row in self.rows if row.number > header.number)
        if len(rows) > ROW_LIMIT:
            raise too_many_rows()
        return rows


def collect_rows(numbered: Iterable[tuple[int, Iterable[str]]]) -> tuple[Row, ...]:
    rows: list[Row] = []
    for number, texts in numbered:
        raw = tuple(texts)
        cells = [text and _cleaned(text) for text in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(number, tuple(cells), raw))
            if len(rows) > ROW_LIMIT + HEADING_ROWS:
                raise too_many_rows()
    return tuple(rows)


def too_many_rows() -> InputError:
    return InputError(f"The table is over the limit of {ROW_LIMIT:,} rows.")


def too_many_cells() -> InputError:
    return InputError(
        f"The table is over the limit of {CELL_LIMIT:,} cells. Delete the columns not needed."
    )


def _cleaned(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).replace("\xa0", " ")
    text = text.strip()
    if text.startswith(("=", "'")) and (kept := _KEPT_AS_TEXT.fullmatch(text)):
        return kept[1] or kept[2] or ""
    return text
