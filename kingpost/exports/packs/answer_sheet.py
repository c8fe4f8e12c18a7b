"""The answer sheet: a row for each student and a column for each part, blank or filled."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from kingpost.exports.packs.pack import Pack
from kingpost.exports.sheets import SheetCell, csv_bytes
from kingpost.rosters import Row, Student, Table, read_table
from kingpost.rosters.students import split_name
from kingpost.rosters.table import HEADING_ROWS
from kingpost.rosters.table_files import naming
from kingpost.rosters.vocabulary import field_of, header_key
from solvers.quantities.errors import InputError

ANSWER_SHEET = "answer-sheet.csv"

Place = tuple[int, int]  # a problem and its part, each from 1, as printed

# A form tool puts the whole question in the header, and perhaps its own number before it.
_PLACE = re.compile(r"(?i)\b(?:p|problem) ?(\d{1,3})(?:\.|,? ?(?:part )?\(?)(?<!\d)(\d{1,3})\b")
_CODE = re.compile(r"(?:your)?(?:variant|sheet|version)?code.*|variant|version(?:no|number)?")
_DECIMAL = re.compile(r"[-−]?\d+([.,])\d+")
_MAY_BE_THOUSANDS = re.compile(r"[-−]?[1-9]\d{0,2},\d{3}")
_COMMAS_NOTED = "The sheet's numbers have decimal commas, so one such as 1,234 is read as 1.234."
_IDENTIFIERS = {"id": "Student number", "login": "Login", "email": "Email"}


@dataclass(frozen=True)
class Entry:
    """One row that has answers in it."""

    where: str
    student: Student | None
    code: str
    answers: Mapping[Place, str]

    @property
    def label(self) -> str:
        return self.student.label if self.student else self.code or "no name"


@dataclass(frozen=True)
class Filled:
    entries: tuple[Entry, ...]
    places: frozenset[Place]
    notes: tuple[str, ...]


def parts_asked(pack: Pack) -> dict[Place, set[str]]:
    """The ids that stand in each place. They differ where a template has alternatives."""
    asked = defaultdict(set)
    for (problem, _), drawn in pack.drawn.items():
        for number, part in enumerate(drawn.variant().parts, 1):
            if part.kind != "redundant":
                asked[problem, number].add(part.id)
    return dict(sorted(asked.items()))


def place_text(place: Place) -> str:
    # The letter stops a spreadsheet from turning 1.10 into 1.1.
    return f"P{place[0]}.{place[1]}"


def blank_sheet(pack: Pack) -> bytes:
    students = [each.student for each in pack.handouts if each.student]
    fields = [name for name in _IDENTIFIERS if any(getattr(each, name) for each in students)]
    fields = fields if students else ["id"]
    parts = [
        f"{place_text(place)} {min(ids)}" if len(ids) == 1 else place_text(place)
        for place, ids in parts_asked(pack).items()
    ]
    rows: list[list[SheetCell]] = [["Name", *(_IDENTIFIERS[f] for f in fields), "Code", *parts]]
    for handout in pack.handouts:
        who = [getattr(handout.student, name, None) for name in ("name", *fields)]
        rows.append([*who, handout.code, *[None] * len(parts)])
    return csv_bytes(rows)


def read_filled(path: Path) -> Filled:
    table = read_table(path)
    with naming(str(path)):
        return _filled(table)


def _filled(table: Table) -> Filled:
    header = max(table.rows[:HEADING_ROWS], key=lambda row: sum(map(bool, _places(row).values())))
    places = _places(header)
    if not places:
        raise InputError(
            "No column is headed by a problem and part, such as P1.2. "
            f"Keep the headers of {ANSWER_SHEET}."
        )
    if repeated := sorted(
        {place for place in places.values() if [*places.values()].count(place) > 1}
    ):
        raise InputError(f"More than one column is headed {place_text(repeated[0])}. Keep one.")
    others = {at: text for at, text in enumerate(header.cells) if at not in places}
    codes = sorted(
        (at for at, text in others.items() if _CODE.fullmatch(header_key(text))),
        key=lambda at: "code" not in header_key(others[at]),
    )
    fields = _fields(others)
    if not codes and not fields:
        raise InputError("No column says whose each row is. Head one Code, Email or Name.")
    entries = []
    for row in table.below(header):
        answers = {place: row.cell(at) for at, place in places.items() if row.cell(at)}
        if answers and row.cells != header.cells:
            code = next(filter(None, map(row.cell, codes)), "")
            entries.append(Entry(table.place(row), _student(row, fields), code, answers))
    if not entries:
        raise InputError("It has no answers yet. Fill it in, save it, and run this again.")
    read = _with_points(entries) if _has_decimal_commas(table, entries) else entries
    notes = (*table.notes, _COMMAS_NOTED) if read != entries else table.notes
    return Filled(tuple(read), frozenset(places.values()), notes)


def _has_decimal_commas(table: Table, entries: Sequence[Entry]) -> bool:
    """As most of Europe's spreadsheets save it: semicolons, and no number with a point."""
    cells = (text for entry in entries for text in entry.answers.values())
    clear = (_DECIMAL.fullmatch(text) for text in cells if not _MAY_BE_THOUSANDS.fullmatch(text))
    signs = {number[1] for number in clear if number}
    return table.format is not None and table.format.separator == ";" and signs == {","}


def _with_points(entries: Sequence[Entry]) -> list[Entry]:
    def read(text: str) -> str:
        return text.replace(",", ".") if _MAY_BE_THOUSANDS.fullmatch(text) else text

    return [
        replace(entry, answers={place: read(text) for place, text in entry.answers.items()})
        for entry in entries
    ]


def _places(row: Row) -> dict[int, Place]:
    found = ((at, _PLACE.search(text[:200].replace("_", " "))) for at, text in enumerate(row.cells))
    return {at: (int(match[1]), int(match[2])) for at, match in found if match}


def _fields(headers: Mapping[int, str]) -> dict[str, int]:
    # Microsoft Forms numbers its rows under "ID", which is no student number.
    is_from_forms = "completiontime" in map(header_key, headers.values())
    ranked = sorted(
        (found[1], at, found[0])
        for at, text in headers.items()
        if (found := field_of(text)) and not (is_from_forms and header_key(text) == "id")
    )
    columns = {name: at for _, at, name in reversed(ranked)}
    return {name: columns[name] for name in columns.keys() - {"role", "status"}}


def _student(row: Row, fields: Mapping[str, int]) -> Student | None:
    cells = {name: row.cell(at) or None for name, at in fields.items()}
    if "@" not in (cells.get("email") or ""):
        cells["email"] = None  # a form tool writes "anonymous"
    whole = " ".join(filter(None, (cells.get("first"), cells.get("last"))))
    name = split_name(cells.pop("name", None) or "")[0] or whole
    name = name or next(filter(None, map(cells.get, (*_IDENTIFIERS, "lms_id"))), "")
    return Student(name, **cells) if name else None
