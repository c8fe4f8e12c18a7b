"""A class list, from a file or from pasted text."""

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass

from kingpost.rosters.columns import FIELDS, Layout, find_header, find_layout
from kingpost.rosters.entries import read_entries, refuse
from kingpost.rosters.lines import in_columns
from kingpost.rosters.students import IDENTIFIERS, Student, words_of
from kingpost.rosters.table import ROW_LIMIT, Row, Table, too_many_rows
from kingpost.rosters.table_files import naming, only_sheet, parse_tables, read_bytes
from kingpost.rosters.vocabulary import header_key
from solvers.quantities.errors import Fault, InputError, suggestion


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    notes: list[str]  # what was left out or assumed


def read_roster(
    path: str | os.PathLike[str],
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> list[Student]:
    """The students in a class list or an LMS's gradebook.

    `columns` gives the header for each field, as in {"name": "Who", "id": "Badge"}, where the
    file's own are not known. `sheet` and `encoding` settle what the file leaves open.
    """
    data = read_bytes(path)
    with naming(str(path)):
        table = choose_table(parse_tables(data, encoding), sheet)
        if columns:
            return roster_in(table, _headed(table, columns)).students
        return roster_in(in_columns(table)).students


def parse_roster(data: bytes | str, source: str = "") -> Roster:
    with naming(source):
        return roster_in(in_columns(choose_table(parse_tables(data))))


def choose_table(tables: Sequence[Table], sheet: str | None = None) -> Table:
    """The sheet that is named, or else the only one that holds a class list."""
    names = ", ".join(f"“{table.sheet}”" for table in tables)
    if sheet:
        for table in tables:
            if table.sheet == sheet:
                return table
        raise InputError(f"There is no sheet “{sheet}” with anything in it.")
    if len(tables) == 1:
        return tables[0]
    headed = [table for table in tables if find_header(table)]
    if len(headed) != 1:
        raise InputError(f"The workbook has the sheets {names}. Choose one, or save it by itself.")
    return only_sheet(headed[0])


def roster_in(table: Table, layout: Layout | None = None) -> Roster:
    layout = layout or find_layout(table)
    if not FIELDS.keys() & layout.columns.keys():
        raise InputError("Choose the column of at least one detail, such as the name.")
    entries = read_entries(table, layout)
    students, repeats = _without_repeats(table, entries.students)
    if not students:
        raise InputError("The list has no students.")
    if len(students) > ROW_LIMIT:
        raise too_many_rows()
    notes = [
        f"Left out {table.place(row)}, “{', '.join(filter(None, row.cells[:2]))[:60]}”: {reason}."
        for row, reason in sorted(entries.left_out + repeats, key=lambda pair: pair[0].number)
        if any(row.cells[:2])
    ]
    notes += [
        f"{student.name} is listed {count} times with nothing to tell them apart, "
        f"and was read as {count} students."
        for student, count in Counter(students).items()
        if count > 1
    ]
    return Roster(students, [*table.notes, *notes])


def _headed(table: Table, headers: Mapping[str, str]) -> Layout:
    for field in headers.keys() - FIELDS.keys():
        raise InputError(f"A student has no '{field}'.{suggestion(field, FIELDS)}")
    wanted = {field: header_key(header) for field, header in headers.items()}
    for row in table.rows:
        keys = [header_key(cell) for cell in row.cells]
        if set(wanted.values()) <= set(keys):
            return Layout(row.number + 1, {field: keys.index(key) for field, key in wanted.items()})
    raise InputError(f"No row has the headers {', '.join(headers.values())}.")


def _without_repeats(
    table: Table, entries: Sequence[tuple[Row, Student]]
) -> tuple[list[Student], list[tuple[Row, str]]]:
    """Rows that share an identifier are one student, or else a fault. A name proves nothing."""
    kept: dict[int, Student] = {}
    seen: dict[tuple[str, str], int] = {}
    repeats, faults = [], []
    for index, (row, student) in enumerate(entries):
        keys = [
            (name, value.casefold()) for name in IDENTIFIERS if (value := getattr(student, name))
        ]
        shared = {seen[key]: key[0] for key in keys if key in seen}
        earlier = min(shared, default=index)
        if not shared:
            kept[index] = student
        elif len(shared) == 1 and (both := _merged(kept[earlier], student)):
            kept[earlier] = both
            repeats.append((row, f"it repeats {table.place(entries[earlier][0])}"))
        else:
            fault = (
                f"{student.label} has the same {IDENTIFIERS[shared[earlier]]} as "
                f"{kept[earlier].label} on {table.place(entries[earlier][0])}. Correct one of them."
            )
            faults.append(Fault(table.place(row), fault))
            continue
        seen |= dict.fromkeys(keys, earlier)
    refuse(faults)
    return list(kept.values()), repeats


def _merged(one: Student, other: Student) -> Student | None:
    if not one.has_name:
        one, other = other, one
    if other.has_name and sorted(words_of(one.name)) != sorted(words_of(other.name)):
        return None
    ours, theirs = asdict(one), asdict(other)
    for name in IDENTIFIERS:
        if ours[name] and theirs[name] and ours[name].casefold() != theirs[name].casefold():
            return None
    return Student(**{name: ours[name] or theirs[name] for name in ours})
