import io
from pathlib import Path

from openpyxl import Workbook

ROSTERS = Path(__file__).parents[2] / "data" / "rosters"


def workbook(**sheets):
    """The bytes of an .xlsx. A cell is a value, or (value, number format)."""
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for number, row in enumerate(rows, 1):
            for column, cell in enumerate(row, 1):
                value, pattern = cell if isinstance(cell, tuple) else (cell, "General")
                sheet.cell(number, column, value).number_format = pattern
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
