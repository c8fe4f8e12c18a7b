"""Lists that are lines of text rather than columns: names, addresses, or `Name <address>`."""

import re
from dataclasses import replace

from kingpost.rosters.columns import find_header, is_title
from kingpost.rosters.students import ADDRESS, SUFFIX, is_address
from kingpost.rosters.table import HEADING_ROWS, ROW_LIMIT, Row, Table, too_many_rows
from kingpost.rosters.vocabulary import field_of

_BRACKETED = re.compile(rf"[<(]{ADDRESS}[>)]")
_ADDRESS_IN_TEXT = re.compile(rf"(?<![^\s<(,;:])({ADDRESS})")
_BULLET = re.compile(r"^(?:\d{1,4}[.)]|[-*•])\s+|^(?i:to|b?cc):")
_NUMBER_AT_AN_END = re.compile(r"^[A-Za-z]?\d{5,}(?=\s)|(?<=\s)[A-Za-z]?\d{5,}$")
_HEADER = ("Name", "Email", "Student number")
_PUNCTUATION = ' \t\n,;:<>()"–-'


def in_columns(table: Table) -> Table:
    """Such a list as a table with headers. Any other table is returned as it is."""
    header = find_header(table)
    if header and (len(header.cells) > 1 or not _heads_names(header)):
        return table
    rows = list(table.below(header) if header else table.rows)
    separator = table.format.separator if table.format else "\t"
    if not _are_lines(rows, separator):
        return table
    for _ in range(HEADING_ROWS):
        if not header and len(rows) > 1 and is_title(rows[0], rows[1:HEADING_ROWS]):
            table = replace(table, notes=(*table.notes, _title_note(table, rows.pop(0))))
    if (
        rows
        and all(map(field_of, re.split(r" {2,}", rows[0].cells[0])))
        and len(rows[0].cells) == 1
    ):
        del rows[0]  # headers under a title, or set apart by spaces
    people = [Row(0, _HEADER, _HEADER)]
    for row in rows:
        people += [Row(row.number, each, each) for each in _people(", ".join(row.cells))]
        if len(people) > ROW_LIMIT + HEADING_ROWS:
            raise too_many_rows()
    return replace(table, rows=tuple(people))


def _heads_names(header: Row) -> bool:
    found = field_of(header.cells[0])
    return found is not None and found[0] in ("name", "email")


def _are_lines(rows: list[Row], separator: str) -> bool:
    split = [row for row in rows if len(row.cells) > 1]
    if not split:
        return not all(
            re.fullmatch(r"[a-z\d#._-]+|[A-Z]*\d+", row.cells[0]) for row in rows[1:] or rows
        )
    if all(_BRACKETED.search(" ".join(row.cells)) for row in split[1:] or split):
        return True
    if all(
        is_address(word) for row in split for word in re.findall(r"[^\s,;]+", " ".join(row.cells))
    ):
        # Two on every line may be two addresses of one student.
        return len(split) == 1 or any(len(row.cells) != 2 for row in rows)
    return separator == "," and all(
        _is_last_first(row, len(rows) == 1) for row in split[1:] or split
    )


def _is_last_first(row: Row, is_alone: bool) -> bool:
    is_spaced = all(text.startswith(" ") for text in row.raw[1 : len(row.cells)])
    names = [cell for cell in row.cells if not SUFFIX.fullmatch(cell)]
    if is_alone and all(" " in name for name in names):
        return False  # it may as well be two students
    return is_spaced and len(names) <= 2 and not re.search(r"@|\d{4}", "".join(names))


def _people(line: str) -> list[tuple[str, str, str]]:
    *pieces, rest = _ADDRESS_IN_TEXT.split(_BULLET.sub("", line))
    names, addresses = pieces[::2], pieces[1::2]
    if len(addresses) == 1 and not names[0].strip(_PUNCTUATION):
        names = [rest]
    elif rest.strip(_PUNCTUATION):
        names, addresses = [*names, rest], [*addresses, ""]
    return [_person(name, address) for name, address in zip(names, addresses, strict=True)]


def _person(text: str, address: str) -> tuple[str, str, str]:
    text = text.removesuffix("mailto:").strip(_PUNCTUATION if address else " ,;")
    if len(text) > 1 and text[0] == text[-1] == "'":
        text = text[1:-1]
    number = _NUMBER_AT_AN_END.search(text)
    return _NUMBER_AT_AN_END.sub("", text, 1).strip(" ,"), address, number[0] if number else ""


def _title_note(table: Table, row: Row) -> str:
    return f"Left out {table.place(row)}, “{', '.join(row.cells)[:60]}”: it looks like a title."
