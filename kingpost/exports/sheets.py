"""Spreadsheet cells that stay text, and CSV as spreadsheets open it."""

import csv
import io
from collections.abc import Iterable

SheetCell = str | float | None
# With their full-width forms, which a spreadsheet in an East Asian locale also obeys.
_STARTS_A_FORMULA = tuple("=+-@＝＋－＠")


def as_text(text: str) -> str:
    """The text, behind an apostrophe if a spreadsheet would otherwise work it out."""
    risky = text.lstrip().startswith(_STARTS_A_FORMULA) or text.startswith(("\t", "\r", "\n"))
    return f"'{text}" if risky else text


def csv_bytes(rows: Iterable[Iterable[SheetCell]]) -> bytes:
    """UTF-8 with the mark that Excel needs.

    Text is always quoted, so that a program which splits on semicolons cannot find a formula
    in the middle of a name.
    """
    buffer = io.StringIO()
    writer = csv.writer(buffer, quoting=csv.QUOTE_NONNUMERIC)
    for row in rows:
        writer.writerow([as_text(cell) if isinstance(cell, str) else cell for cell in row])
    return buffer.getvalue().encode("utf-8-sig")
