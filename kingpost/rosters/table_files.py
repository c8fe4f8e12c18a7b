"""Tells what kind of file holds a table by its content, never by its name."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from kingpost.rosters.delimited import text_table
from kingpost.rosters.table import BYTE_LIMIT, Table
from kingpost.rosters.workbook import workbook_tables
from solvers.quantities import files
from solvers.quantities.errors import InputError

_NOT_READ = {
    rb"\xd0\xcf\x11\xe0": "an old Excel (.xls) or password-protected file",
    rb"%PDF-": "a PDF",
    rb"\{\\rtf": "a rich-text document",
    rb"\x89PNG|\xff\xd8\xff": "a picture",
    rb"(?i)(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|table|\?xml|meta|head)[\s>]": "a web page or XML",
}


def read_table(path: str | os.PathLike[str]) -> Table:
    return parse_table(read_bytes(path), str(path))


def parse_table(data: bytes | str, source: str = "") -> Table:
    """The table in a file or in pasted text; of a workbook, the first. `source` is for errors."""
    with naming(source):
        first, *others = parse_tables(data)
    return only_sheet(first) if others else first


def only_sheet(table: Table) -> Table:
    note = f"Only the sheet “{table.sheet}” was read."
    return replace(table, notes=(*table.notes, note))


def parse_tables(data: bytes | str, encoding: str | None = None) -> list[Table]:
    """At least one table, and none that is empty."""
    if len(data) > BYTE_LIMIT:
        raise InputError(f"The file is over the limit of {BYTE_LIMIT // files.MEGABYTE} MB.")
    start = data[:200] if isinstance(data, bytes) else b""
    for signature, kind in _NOT_READ.items():
        if re.match(signature, start):
            raise InputError(f"This is {kind}. Save the table as .xlsx or CSV, or paste it.")
    if isinstance(data, bytes) and start.startswith(b"PK\x03\x04"):
        tables = workbook_tables(data)
    else:
        tables = [text_table(data, encoding)]
    if filled := [table for table in tables if table.rows]:
        return filled
    raise InputError("The file is empty.")


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    return files.read_bytes(path, BYTE_LIMIT)


@contextmanager
def naming(source: str) -> Iterator[None]:
    """Put the file's name before any fault found in it."""
    try:
        yield
    except InputError as error:
        if source:
            error.args = (f"{source}: {error}",)
        raise
