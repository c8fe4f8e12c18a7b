"""Tables in .xlsx workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime, time
from typing import Any

from kingpost.rosters.table import (
    CELL_LIMIT,
    HEADING_ROWS,
    ROW_LIMIT,
    Table,
    collect_rows,
    too_many_cells,
    too_many_rows,
)
from solvers.quantities.errors import InputError
from solvers.quantities.files import MEGABYTE

UNPACKED_LIMIT = 100 * MEGABYTE
_LAST_ROW = 1_048_576
_LAST_COLUMN = 16_384
# openpyxl streams the sheets, but makes an object of each tag of these parts.
_TAG_LIMITS = {"sharedStrings.xml": 2_000_000, "styles.xml": 400_000, "workbook.xml": 100_000}
_FILLED_ROW = re.compile(rb"</(?:\w+:)?c>(?:<[^<>]*/>)*</(?:\w+:)?row>")
_CELL = re.compile(rb"<(?:\w+:)?c[ />]")


def workbook_tables(data: bytes) -> list[Table]:
    """A table for each visible sheet."""
    from openpyxl import load_workbook

    with reading_workbook():
        _check_archive(data)
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        with closing(book):
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return [Table(collect_rows(_records(sheet)), sheet=sheet.title) for sheet in sheets]


@contextmanager
def reading_workbook() -> Iterator[None]:
    """openpyxl warns of each feature that it skips, and raises almost anything at damage."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            yield
    except InputError:
        raise
    except Exception:
        raise InputError(
            "This workbook is damaged or cut short. Save it again as .xlsx or CSV."
        ) from None


def shown(value: object, number_format: str) -> str:
    """A cell's text. Digits that its format rounds away are kept, and thousands not grouped."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, number_format.partition(";")[0])
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return "" if value is None else str(value)


def _number(value: float, pattern: str) -> str:
    if pattern.endswith("0%"):
        return f"{100 * value:.12g}%"
    is_whole = abs(value) < 1e15 and value == int(value)
    text = str(int(value)) if is_whole else f"{value:.15g}"
    if decimals := re.fullmatch(r"[#,]*0\.(0+)", pattern):
        padded = f"{value:.{len(decimals[1])}f}"
        return padded if float(padded) == float(text) else text
    # A student number: 00000000, 000\-00\-0000 or "A"0000000.
    if is_whole and value >= 0 and re.fullmatch(r'(?:0|-|\\.|"[^"]*")+', pattern):
        tokens = re.findall(r'\\.|"[^"]*"|.', pattern)
        if len(text) <= tokens.count("0"):
            digits = iter(text.zfill(tokens.count("0")))
            return "".join(next(digits) if each == "0" else each.strip('"\\') for each in tokens)
    return text


def _records(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # many programs record them wrongly
    count = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        count += len(cells)
        if count > CELL_LIMIT or number > _LAST_ROW:
            raise too_many_cells()
        if cells:
            texts = ["" if c.value is None else shown(c.value, c.number_format) for c in cells]
            yield number, texts


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        if "content.xml" in names:
            raise InputError("This is an OpenDocument (.ods) file. Save it as .xlsx or CSV.")
        if not any(name.endswith("workbook.xml") for name in names):
            raise InputError("This file is not an Excel workbook. Save the table as .xlsx or CSV.")
        if sum(part.file_size for part in archive.infolist()) > UNPACKED_LIMIT:
            raise InputError(
                f"This workbook is over the limit of {UNPACKED_LIMIT // MEGABYTE} MB unpacked."
            )
        for name in names:
            if name.endswith(".xml"):
                _check_part(archive, name)


def _check_part(archive: zipfile.ZipFile, name: str) -> None:
    """Counting tags is some fifty times as quick as parsing them."""
    tag_limit = _TAG_LIMITS.get(name.rpartition("/")[2], 3 * CELL_LIMIT)
    rows = tags = cells_in_row = 0
    with archive.open(name) as part:
        while chunk := part.read(MEGABYTE):
            if b"<!DOCTYPE" in chunk:
                raise zipfile.BadZipFile  # its entities could unpack without limit
            tags += chunk.count(b"<")
            rows += len(_FILLED_ROW.findall(chunk))
            if "worksheets/" in name:
                cells_in_row = 0 if b"row>" in chunk else cells_in_row + len(_CELL.findall(chunk))
            if rows > ROW_LIMIT + HEADING_ROWS:
                raise too_many_rows()
            if tags > tag_limit or cells_in_row > _LAST_COLUMN:
                raise InputError("This workbook is too complex to read. Save the table as CSV.")
