"""Works out where a table's students start, and what each column holds."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from kingpost.rosters.students import is_address, words_of
from kingpost.rosters.table import HEADING_ROWS, Row, Table
from kingpost.rosters.vocabulary import SUMMARY, TITLE, field_of, header_key
from solvers.quantities.errors import InputError

FIELDS = {
    "name": "Full name",
    "first": "First name",
    "last": "Last name",
    "email": "Email address",
    "login": "Login",
    "id": "Student number",
    "lms_id": "Canvas ID",
}
_SAMPLE = 200
_SOMEONE_ELSES = re.compile(r"(?i)advis|parent|guardian|instructor|teacher|tutor|supervis|emergen")


@dataclass(frozen=True)
class Layout:
    start: int  # the number of the first row that may hold a student
    columns: Mapping[str, int]  # field -> column, from 0

    def rows(self, table: Table) -> list[Row]:
        return [row for row in table.rows if row.number >= self.start]

    def header(self, table: Table) -> Row | None:
        return next((row for row in reversed(table.rows) if row.number < self.start), None)


class ColumnsNeeded(InputError):
    """The table could be read in more than one way. `guess` is the likeliest."""

    def __init__(self, doubt: str, guess: Layout) -> None:
        super().__init__(
            f"{doubt} Say what each column holds, or put headers above them, such as "
            "First name, Last name, Email, Student number."
        )
        self.doubt, self.guess = doubt, guess


def find_header(table: Table) -> Row | None:
    """The row that names most fields."""

    def score(row: Row) -> tuple[int, int]:
        cells = row.cells[:_SAMPLE]
        fields = {found[0] for found in map(field_of, cells) if found} & FIELDS.keys()
        is_data = any(is_address(cell) or re.fullmatch(r"#?\d{5,}", cell) for cell in cells[:6])
        return (0 if is_data and len(fields) < 3 else len(fields)), len(cells)

    best = max(table.rows[:HEADING_ROWS], key=score)
    count, width = score(best)
    if count == 1:
        above = [row for row in table.rows[:HEADING_ROWS] if row.number < best.number]
        below = [row for row in table.rows[: 2 * HEADING_ROWS] if row.number > best.number]
        # One word proves little: it may be a title, or somebody's name.
        if any(len(row.cells) >= max(width, 2) for row in above):
            return None
        if width == 1 and any("@" in cell for row in below for cell in row.cells[1:]):
            return None
    return best if count else None


def find_layout(table: Table) -> Layout:
    header = find_header(table)
    return _by_headers(table, header) if header else _by_content(table)


def _by_headers(table: Table, header: Row) -> Layout:
    rows = [row for row in table.rows if row.number > header.number][:_SAMPLE]
    named: dict[str, list[tuple[bool, int, int]]] = defaultdict(list)
    for column, text in enumerate(header.cells):
        if found := field_of(text):
            named[found[0]].append((not _values(rows, column), found[1], column))
    columns = {field: min(options)[2] for field, options in named.items()}
    keys = [header_key(text) for text in header.cells]
    if "id" in keys and {"sisloginid", "sisuserid"} & set(keys):
        columns["lms_id"] = keys.index("id")
        if columns["id"] == columns["lms_id"]:
            del columns["id"]
    elif "id" in columns and _counts_rows(_values(rows, columns["id"])):
        del columns["id"]
    _settle_names(columns, rows)
    unknown = [column for column, text in enumerate(header.cells) if not field_of(text)]
    kinds = {column: _kind(_values(rows, column)) for column in unknown[:_SAMPLE]}
    for column, kind in kinds.items():
        if kind == "email" and not _SOMEONE_ELSES.search(header.cells[column]):
            columns.setdefault("email", column)
    layout = Layout(header.number + 1, columns)
    for field in FIELDS.keys() & columns.keys():
        twins = [column for column, key in enumerate(keys) if key == keys[columns[field]]]
        if len({tuple(_values(rows, column)) for column in twins} - {()}) > 1:
            raise ColumnsNeeded(f"Two columns are headed “{header.cells[twins[0]]}”.", layout)
    unread = [column for column, kind in kinds.items() if kind == "name"]
    if unread and "name" not in columns and not {"first", "last"} <= columns.keys():
        doubt = f"The column “{header.cells[unread[0]][:60]}” may hold names."
        raise ColumnsNeeded(doubt, layout)
    if not FIELDS.keys() & columns.keys():
        raise ColumnsNeeded("None of the headers is known.", layout)
    return layout


def _settle_names(columns: dict[str, int], rows: Sequence[Row]) -> None:
    """Beside Vorname, Name is the surname; beside Surname it is the first name."""
    parts = {"first", "last"} & columns.keys()
    if "name" not in columns or len(parts) != 1:
        return
    [part] = parts
    pairs = [(row.cell(columns[part]), row.cell(columns["name"])) for row in rows]
    repeats = sum(set(words_of(piece)) < set(words_of(whole)) for piece, whole in pairs)
    if repeats > len(pairs) / 2:
        del columns[part]
    else:
        columns["last" if part == "first" else "first"] = columns.pop("name")


def _by_content(table: Table) -> Layout:
    rows = [row for row in table.rows[:_SAMPLE] if not SUMMARY.fullmatch(row.cells[0][:200])]
    while len(rows) > 1 and is_title(rows[0], rows[1:]):
        del rows[0]
    if not rows:
        raise InputError("The list has no students.")
    first, body = rows[0], rows[1:] or rows
    width = min(max(len(row.cells) for row in rows), _SAMPLE)
    kinds = {column: _kind(_values(body, column)) for column in range(width)}
    found = {
        kind: [column for column in kinds if kinds[column] == kind]
        for kind in ("name", "email", "login", "id")
    }
    columns = {kind: places[0] for kind, places in found.items() if places}
    if len(found["name"]) > 1:
        columns |= {"first": columns.pop("name"), "last": found["name"][1]}
    identifiers = [(kind, columns[kind]) for kind in ("email", "id") if kind in columns]
    if any(first.cell(at) and _kind([first.cell(at)]) != kind for kind, at in identifiers):
        raise ColumnsNeeded("None of the headers is known.", Layout(first.number + 1, columns))
    layout = Layout(first.number, columns)
    unread = [at for at in kinds if not kinds[at] and any(map(_has_letters, _values(rows, at)))]
    is_clear = "name" in columns or ({"email", "id"} & columns.keys() and not unread)
    if not is_clear or any(len(places) > 1 for places in found.values()):
        raise ColumnsNeeded("The columns have no headers that are known.", layout)
    if identifiers and len(first.cells) == 1 < min(len(row.cells) for row in body):
        raise ColumnsNeeded(f"“{first.cells[0][:60]}” may be a title or a student.", layout)
    return layout


def is_title(row: Row, later: Sequence[Row]) -> bool:
    """Whether a row at the top of a list without headers is something other than a student."""
    text = " ".join(row.cells)[:400]
    if "@" in text:
        return bool(
            re.match(r"(?i)(?:instructor|teacher|lecturer|professor|contact|from) ?:", text)
        )
    if len(row.cells) == 1 and (TITLE.search(text) or text.endswith(":") or text[0] in "#`"):
        return True
    sample = later[:_SAMPLE]
    if len(row.cells) > 1 and len(row.cells) >= len(sample[len(sample) // 2].cells):
        return False
    numbered = sum(bool(re.search(r"\d", each.cells[0])) for each in sample) > len(sample) / 2
    stands_apart = sample[0].number > row.number + 1
    unbroken = len(sample) > 2 and sample[-1].number - sample[0].number == len(sample) - 1
    return (stands_apart and unbroken) or (bool(re.search(r"\d", text)) and not numbered)


def _values(rows: Sequence[Row], column: int) -> list[str]:
    return [row.cell(column) for row in rows if row.cell(column)]


def _has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))


def _counts_rows(values: Sequence[str]) -> bool:
    """1, 2, 3 number the rows of one list, and would be other people in the next."""
    counted = sum(value.rstrip(".") == str(number) for number, value in enumerate(values, 1))
    return counted >= max(2, len(values) - 1)


def _kind(values: Sequence[str]) -> str | None:
    """The field that these values look like, if they differ as people do."""
    if len(set(values)) <= len(values) / 2:
        return None
    looks: dict[str, Callable[[str], object]] = {
        "email": is_address,
        "id": re.compile(r"#?[A-Z]{0,3}\d[\d-]{3,}[A-Z]?").fullmatch,
        "login": re.compile(r"#?[a-z][a-z\d._-]+").fullmatch,
        "name": re.compile(r"[^\W\d][^\d@]+|[^\x00-\x7f]").fullmatch,
    }
    for kind, fits in looks.items():
        if sum(bool(fits(value[:200])) for value in values) > len(values) / 2:
            return kind
    return None
