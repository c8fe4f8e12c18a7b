"""New gradebook files, in the columns that each LMS imports."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from kingpost.exports.gradebooks.grades import GradeFile, Grades, Scores, rounded, score_text
from kingpost.exports.gradebooks.systems import (
    BLACKBOARD,
    BRIGHTSPACE,
    CANVAS,
    END_OF_LINE,
    MOODLE,
    System,
)
from kingpost.exports.gradebooks.text_files import text_bytes
from kingpost.exports.sheets import SheetCell, csv_bytes
from kingpost.exports.workbooks import xlsx_bytes
from kingpost.rosters import Student
from kingpost.rosters.matching import name_key
from kingpost.rosters.students import IDENTIFIERS
from kingpost.rosters.table import TextFormat
from solvers.quantities.errors import InputError

FORMATS = {
    "canvas": "Canvas",
    "moodle": "Moodle",
    "brightspace": "Brightspace",
    "blackboard": "Blackboard",
    "csv": "Plain CSV",
    "xlsx": "Excel workbook",
}
Unmatched = list[tuple[Student, str]]


def write_gradebook(grades: Grades, format: str, decimal: str = ".") -> GradeFile:
    """An LMS reads decimals in its user's language, so `decimal` may have to be a comma."""
    if format == "csv":
        return GradeFile(csv_bytes(_plain_rows(grades)), ".csv")
    if format == "xlsx":
        return GradeFile(xlsx_bytes(_plain_rows(grades), "Scores"), ".xlsx")
    if format not in _WRITERS:
        raise InputError(f"A gradebook's format must be one of: {', '.join(FORMATS)}.")
    return _WRITERS[format](grades, decimal)


def _plain_rows(grades: Grades) -> list[list[SheetCell]]:
    """A blank score is work not submitted. Excused work counts in neither total."""
    titles = [f"{item.title} ({score_text(item.points)})" for item in grades.items]
    table: list[list[SheetCell]] = [
        ["Name", "Student number", "Login", "Email", *titles, "Total", "Out of"]
    ]
    for row in grades.rows:
        pairs = zip(grades.items, row.scores, strict=True)
        counted = [(item.points, score or 0) for item, score in pairs if not isinstance(score, str)]
        is_blank = grades.provisional and all(score is None for score in row.scores)
        total = None if is_blank else rounded(sum(score for _, score in counted))
        out_of = rounded(sum(points for points, _ in counted))
        scores = [
            each if each is None or isinstance(each, str) else rounded(each) for each in row.scores
        ]
        who = row.student
        table.append([who.name, who.id, who.login, who.email, *scores, total, out_of])
    return table


def _canvas(grades: Grades, decimal: str) -> GradeFile:
    points = [score_text(item.points, decimal) for item in grades.items]
    table = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *_headers(grades, CANVAS)],
        ["    Points Possible", "", "", "", "", *points],
    ]
    names = Counter(name_key(row.student) for row in grades.rows)
    unmatched: Unmatched = []
    by_name = 0
    for row in grades.rows:
        who = row.student
        keys = [who.lms_id or "", who.id or "", who.login or who.email or ""]
        if not any(keys) and names[name_key(who)] > 1:
            unmatched.append((who, "Canvas could not tell them from a namesake."))
            continue
        by_name += not (who.lms_id or who.id or who.login)
        name = f"{who.last}, {who.first}" if who.first and who.last else who.name
        table.append([name, *keys, "", *_scores(row, CANVAS, decimal)])
    notes = ["The file sets each assignment's points in Canvas to those that it has here."]
    if grades.holds(None):
        notes.append("A blank score erases any grade that Canvas already has for that work.")
    if by_name:
        notes.append(
            f"{by_name:,} of the students have no Canvas ID, student number or login. "
            "Canvas goes by their address or name, and asks about any that it cannot find."
        )
    saved_as = TextFormat(";" if decimal == "," else ",")
    return _file(grades, CANVAS, text_bytes(table, saved_as), unmatched, notes)


def _moodle(grades: Grades, decimal: str) -> GradeFile:
    labels = {"email": "Email address", "login": "Username", "id": "ID number"}
    key, rows, unmatched = _keyed(grades, labels, MOODLE)
    table = [[labels[key], "Name", *_headers(grades, MOODLE)]]
    table += [
        [getattr(row.student, key), row.student.name, *_scores(row, MOODLE, decimal)]
        for row in rows
    ]
    note = (
        f"Identify students by “{labels[key]}”. Moodle stops the whole import at one that it "
        "does not know, so bring the roster up to date first."
    )
    return _file(grades, MOODLE, text_bytes(table, TextFormat(",")), unmatched, [note])


def _brightspace(grades: Grades, decimal: str) -> GradeFile:
    labels = {"id": "OrgDefinedId", "login": "Username"}
    _, rows, unmatched = _keyed(grades, labels, BRIGHTSPACE)
    keys = [key for key in labels if all(getattr(row.student, key) for row in rows)]
    table = [[*map(labels.__getitem__, keys), *_headers(grades, BRIGHTSPACE), END_OF_LINE]]
    for row in rows:
        identity = [f"#{getattr(row.student, key)}" for key in keys]
        table.append([*identity, *_scores(row, BRIGHTSPACE, decimal), "#"])
    data = text_bytes(table, TextFormat(",", byte_order_mark=True, line_end="\r\n"))
    return _file(grades, BRIGHTSPACE, data, unmatched)


def _blackboard(grades: Grades, decimal: str) -> GradeFile:
    _, rows, unmatched = _keyed(grades, {"login": "Username"}, BLACKBOARD)
    table = [["Last Name", "First Name", "Username", "Student ID", *_headers(grades, BLACKBOARD)]]
    for row in rows:
        who = row.student
        identity = [who.last or who.name, who.first or "", who.login or "", who.id or ""]
        table.append([*identity, *_scores(row, BLACKBOARD, decimal)])
    saved_as = TextFormat(",", byte_order_mark=True, line_end="\r\n", quotes_all=True)
    return _file(grades, BLACKBOARD, text_bytes(table, saved_as), unmatched)


def _keyed(
    grades: Grades, keys: Mapping[str, str], system: System
) -> tuple[str, list[Scores], Unmatched]:
    """The identifier that most students have, those who have it, and those who do not."""
    key = max(keys, key=lambda key: sum(bool(getattr(row.student, key)) for row in grades.rows))
    rows = [row for row in grades.rows if getattr(row.student, key)]
    if grades.rows and not rows:
        raise InputError(
            f"{system.name} finds students by their {' or '.join(IDENTIFIERS[k] for k in keys)}, "
            f"which the roster lacks. Use a roster from {system.name}, "
            "or have your downloaded gradebook filled in."
        )
    why = f"The roster has no {IDENTIFIERS[key]} for them."
    return key, rows, [(row.student, why) for row in grades.rows if not getattr(row.student, key)]


def _headers(grades: Grades, system: System) -> list[str]:
    return [system.header(title) for title in grades.distinct_titles()]


def _scores(row: Scores, system: System, decimal: str) -> list[str]:
    return [score_text(score, decimal, system.excused) for score in row.scores]


def _file(
    grades: Grades, system: System, data: bytes, unmatched: Unmatched, notes: Sequence[str] = ()
) -> GradeFile:
    renamed = [
        f"“{item.title}” is headed “{header}”, since {system.name} would misread it otherwise."
        for item, header in zip(grades.items, _headers(grades, system), strict=True)
        if header != system.new_column.format(item.title)
    ]
    every_note = [*notes, *renamed, *system.notes_on(grades), system.about_new_columns]
    return GradeFile(data, ".csv", unmatched, list(filter(None, every_note)), system.steps)


_WRITERS: dict[str, Callable[[Grades, str], GradeFile]] = {
    "canvas": _canvas,
    "moodle": _moodle,
    "brightspace": _brightspace,
    "blackboard": _blackboard,
}
