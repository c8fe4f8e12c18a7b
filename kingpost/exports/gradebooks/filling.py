"""Writes scores into an instructor's own gradebook, and leaves the rest of it as it was."""

import io
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from kingpost.exports.gradebooks.downloaded import Column, Downloaded, read_downloaded
from kingpost.exports.gradebooks.grades import GradeFile, Grades, Item, rounded, score_text
from kingpost.exports.gradebooks.systems import CANVAS, END_OF_LINE
from kingpost.exports.gradebooks.text_files import text_bytes
from kingpost.exports.workbooks import put, saved
from kingpost.rosters import Row, Student, match_students
from kingpost.rosters.matching import name_key
from kingpost.rosters.students import some_labels
from kingpost.rosters.table import TextFormat
from kingpost.rosters.workbook import reading_workbook
from solvers.quantities.errors import InputError

WORKBOOK_CELL_LIMIT = 500_000  # to change a workbook, all of it is held in memory
_NAMES_IN_A_NOTE = 10
Edits = dict[int, dict[int, str | float]]  # row number -> column -> new value


@dataclass(frozen=True)
class _Target:
    item: Item
    column: Column
    is_new: bool

    @property
    def scale(self) -> float:
        points = self.column.points
        return points / self.item.points if points and self.item.points else 1.0


def fill_gradebook(data: bytes, grades: Grades) -> GradeFile:
    """Each item goes into the column with its title, or else into a new one."""
    book = read_downloaded(data)
    return fill(book, grades, suggested_columns(book, grades.items))


def suggested_columns(book: Downloaded, items: Sequence[Item]) -> list[Column | None]:
    found = [book.column_for(item) for item in items]
    return [column if found.count(column) == 1 else None for column in found]


def fill(book: Downloaded, grades: Grades, columns: Sequence[Column | None]) -> GradeFile:
    """`columns` has one for each item; None adds it. Work not submitted changes no cell."""
    edits: Edits = defaultdict(dict)
    targets = _targets(book, grades, columns, edits)
    listed, rows = _distinct_students(book)
    matches = match_students([row.student for row in grades.rows], listed)
    replaced = 0
    for ours, theirs in matches.items():
        for target, score in zip(targets, grades.rows[ours].scores, strict=True):
            value = book.system.excused if isinstance(score, str) else score
            if value is None or value == "":
                continue
            value = value if isinstance(value, str) else rounded(value * target.scale)
            for row in rows[theirs]:
                replaced += not target.is_new and _differs(row.cell(target.column.index), value)
                edits[row.number][target.column.index] = value
    notes = [*book.table.notes, *_column_notes(book, targets), *book.system.notes_on(grades)]
    if replaced:
        notes.append(f"{replaced:,} of the grades in the file will be replaced by different ones.")
    if others := [listed[at] for at in sorted({*range(len(listed))} - {*matches.values()})]:
        names = some_labels(others, _NAMES_IN_A_NOTE)
        notes.append(f"These rows match no student, and are left as they are: {names}.")
    saved_as = book.table.format
    if saved_as is None:
        notes.append("Charts and pictures in a workbook are not kept.")
    return GradeFile(
        _text(book, saved_as, edits) if saved_as else _workbook(book, edits),
        ".xlsx" if saved_as is None else ".xls" if "16" in saved_as.encoding else ".csv",
        list(_unmatched(grades, matches, listed)),
        notes,
        book.system.steps,
    )


def _targets(
    book: Downloaded, grades: Grades, columns: Sequence[Column | None], edits: Edits
) -> list[_Target]:
    """Where each item goes. The headers of new columns are added to `edits`."""
    for column in columns:
        if column and columns.count(column) > 1:
            raise InputError(f"Two assignments cannot both go into the column “{column.title}”.")
    has_end_mark = book.header.cells[-1] == END_OF_LINE
    end = free = len(book.header.cells) - 1 if has_end_mark else book.table.width
    targets = []
    for item, title, column in zip(grades.items, grades.distinct_titles(), columns, strict=True):
        target = column or Column(free, book.system.header(title), title, None)
        targets.append(_Target(item, target, is_new=column is None))
        if column is None:
            edits[book.header.number][free] = target.header
            if book.points_row:
                edits[book.points_row.number][free] = rounded(item.points)
            free += 1
    if has_end_mark and free > end:
        for row in (book.header, *book.table.below(book.header)):
            edits[row.number].setdefault(end, "")
            edits[row.number][free] = row.cell(end)
    return targets


def _distinct_students(book: Downloaded) -> tuple[list[Student], list[list[Row]]]:
    """Each student with all of their rows. Rows with only a name may be different people."""
    rows: dict[tuple[Student, int], list[Row]] = defaultdict(list)
    for row, student in book.students:
        is_identified = student.id or student.email or student.login or student.lms_id
        rows[student, 0 if is_identified else row.number].append(row)
    return [student for student, _ in rows], list(rows.values())


def _differs(cell: str, value: str | float) -> bool:
    try:
        return float(cell.replace(",", ".")) != value
    except ValueError:
        return cell == CANVAS.excused and value != cell


def _unmatched(
    grades: Grades, matches: Mapping[int, int], listed: Sequence[Student]
) -> Iterator[tuple[Student, str]]:
    names = set(map(name_key, listed))
    for index, row in enumerate(grades.rows):
        if index not in matches:
            doubt = "That name is in the file, but nothing shows that it is the same student."
            yield row.student, doubt if name_key(row.student) in names else "No row matches."


def _column_notes(book: Downloaded, targets: Sequence[_Target]) -> Iterator[str]:
    for target in targets:
        title, points = target.item.title, score_text(target.item.points)
        if target.is_new:
            yield f"“{title}” goes into a new column."
        elif target.column.points is None:
            yield f"“{title}” is out of {points}. Check that “{target.column.title}” is too."
        elif target.scale != 1:
            theirs = score_text(target.column.points)
            yield f"“{title}” is out of {points} here and {theirs} in the file, so it is scaled."
    if book.system.about_new_columns and any(target.is_new for target in targets):
        yield book.system.about_new_columns


def _text(book: Downloaded, saved_as: TextFormat, edits: Edits) -> bytes:
    width = max(len(book.header.raw), max(edits[book.header.number], default=0) + 1)
    decimal, lines = book.decimal, []
    for row in book.table.rows:
        # ="007" is a formula, though it only guards the zeros.
        cells = [row.cell(at) if raw.startswith('="') else raw for at, raw in enumerate(row.raw)]
        if row.number >= book.header.number:
            cells += [""] * (width - len(cells))
        for column, value in edits[row.number].items():
            cells[column] = value if isinstance(value, str) else score_text(value, decimal)
        lines.append(cells)
    return text_bytes(lines, saved_as)


def _workbook(book: Downloaded, edits: Edits) -> bytes:
    from openpyxl import load_workbook

    if len(book.table.rows) * book.table.width > WORKBOOK_CELL_LIMIT:
        raise InputError(
            f"A workbook to fill in is limited to {WORKBOOK_CELL_LIMIT:,} cells. Save it as CSV."
        )
    with reading_workbook():
        workbook = load_workbook(io.BytesIO(book.data))
        sheet = workbook[book.table.sheet]
        for number, values in edits.items():
            for column, value in values.items():
                put(sheet.cell(number, column + 1), None if value == "" else value)
        return saved(workbook)
