"""An instructor's own gradebook: its students, and its columns of scores."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from kingpost.exports.gradebooks.grades import Item
from kingpost.exports.gradebooks.systems import CANVAS, END_OF_LINE, MOODLE, System, system_of
from kingpost.rosters import ColumnsNeeded, Row, Student, Table, parse_tables
from kingpost.rosters.columns import find_header, find_layout
from kingpost.rosters.entries import read_entries
from kingpost.rosters.reading import choose_table
from kingpost.rosters.students import words_of
from kingpost.rosters.vocabulary import field_of
from solvers.quantities.errors import InputError

_ADVICE = "Use the file as your LMS gave it, or head a column Name, Email or Student number."


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    title: str
    points: float | None  # its maximum, where the file says


@dataclass(frozen=True)
class Downloaded:
    data: bytes
    table: Table
    system: System
    header: Row
    points_row: Row | None  # Canvas's Points Possible
    students: Sequence[tuple[Row, Student]]
    columns: Sequence[Column]

    def column_for(self, item: Item) -> Column | None:
        """The one column with this title. Moodle puts the kind of activity before it."""
        wanted = words_of(item.title)
        found = [column for column in self.columns if words_of(column.title) == wanted]
        if not found:
            found = [column for column in self.columns if words_of(column.header) == wanted]
        if not found and self.system is MOODLE:
            found = [c for c in self.columns if words_of(c.title.partition(": ")[2]) == wanted]
        return found[0] if len(found) == 1 else None

    @property
    def decimal(self) -> str:
        """The sign that the file's own numbers use, or else the one usual with its separator."""
        for row in self.table.rows:
            for cell in row.cells:
                if number := re.fullmatch(r"\d+([.,])\d{1,2}", cell):
                    return number[1]
        return "," if self.table.format and self.table.format.separator == ";" else "."


def read_downloaded(data: bytes) -> Downloaded:
    table = choose_table(parse_tables(data))
    header = find_header(table)
    if header is None:
        raise InputError(f"No header in this gradebook says who the students are. {_ADVICE}")
    try:
        layout = find_layout(table)
    except ColumnsNeeded as error:
        raise InputError(f"{error.doubt} {_ADVICE}") from None
    students = read_entries(table, layout).students
    if not students:
        raise InputError("This gradebook has no students.")
    system = system_of(header.cells)
    between = [row for row in table.below(header) if row.number < students[0][0].number]
    points_row = next((row for row in between if system is CANVAS and row.cell(0)), None)
    columns = [
        Column(index, text, found["title"], _points(found, points_row, index))
        for index, text in enumerate(header.cells)
        if index not in layout.columns.values() and not field_of(text) and text != END_OF_LINE
        if (found := re.fullmatch(system.column, " ".join(text[:500].split())))
    ]
    return Downloaded(data, table, system, header, points_row, students, columns)


def _points(header: re.Match[str], points_row: Row | None, index: int) -> float | None:
    text = points_row.cell(index) if points_row else header.groupdict().get("points") or ""
    grouped = re.fullmatch(r"([1-9]\d{0,2})[.,](\d{3}(?:[.,]\d+)?)", text)
    text = (grouped[1] + grouped[2] if grouped else text).replace(",", ".")
    return (float(text) or None) if re.fullmatch(r"\d+(?:\.\d+)?", text) else None
