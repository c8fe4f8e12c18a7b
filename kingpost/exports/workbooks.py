"""Workbooks whose text stays text, and whose bytes depend on their content alone."""

import io
import re
import zipfile
from collections.abc import Iterable
from typing import Any

from kingpost.exports.archives import NOT_IN_XML
from kingpost.exports.sheets import SheetCell

_TIME_STAMP = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>")
_COLUMN_WIDTHS = range(9, 40)


def xlsx_bytes(rows: Iterable[Iterable[SheetCell]], title: str) -> bytes:
    """One sheet, whose first row is its header."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = title, "B2"
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            put(sheet.cell(number, column), value)
    for column, cells in enumerate(sheet.columns, 1):
        cells[0].font = Font(name="Calibri", size=11, bold=True)
        longest = max(len(str(cell.value or "")) for cell in cells) + 2
        width = min(max(longest, _COLUMN_WIDTHS.start), _COLUMN_WIDTHS.stop)
        sheet.column_dimensions[get_column_letter(column)].width = width
    return saved(book)


def put(cell: Any, value: SheetCell) -> None:
    if isinstance(value, str):
        cell.value = NOT_IN_XML.sub("", value)
        # As text it keeps its leading zeros, and is no formula even after an edit.
        cell.data_type, cell.number_format = "s", "@"
    else:
        cell.value = value


def saved(book: Any) -> bytes:
    stamped, plain = io.BytesIO(), io.BytesIO()
    book.save(stamped)
    with zipfile.ZipFile(stamped) as source, zipfile.ZipFile(plain, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            if name == "docProps/core.xml":
                part = _TIME_STAMP.sub(b"", part)
            target.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
    return plain.getvalue()
