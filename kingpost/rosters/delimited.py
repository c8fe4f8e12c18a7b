"""Tables in text: CSV, tab-separated, or pasted."""

import csv
import io
import re
from collections.abc import Iterator, Sequence

from kingpost.rosters.code_pages import CODE_PAGES, likeliest_code_page
from kingpost.rosters.table import CELL_LIMIT, Table, TextFormat, collect_rows, too_many_cells
from solvers.quantities.errors import InputError
from solvers.quantities.files import decode_text

_UNICODE = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_SEPARATORS = "\t;,|"  # in a tie the earlier wins, since names and decimals hold commas
_DECLARATION = re.compile(r'\s{0,20}"?sep=([^\w"\n])"?[,;\t ]*\n', re.IGNORECASE)
_SAMPLE = 200_000
_END = "\x00"  # read as a row of its own, unless a quote was left open


def text_table(data: bytes | str, encoding: str | None = None) -> Table:
    if isinstance(data, str):
        data, encoding = data.encode(errors="replace"), None
    text, encoding = _decoded(data, encoding)
    saved = data[:_SAMPLE].decode(encoding, errors="ignore")
    declaration = _DECLARATION.match(text)
    if declaration:
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    separator = declaration[1] if declaration else _separator(text[:_SAMPLE])
    if text.count(separator) > CELL_LIMIT:
        raise too_many_cells()
    rows = collect_rows(_records(text, separator))
    all_quoted = rf'(?m)^"[^"\n]*"(?:{re.escape(separator)}"[^"\n]*")+$'
    saved_as = TextFormat(
        separator,
        encoding,
        byte_order_mark=saved.startswith("\ufeff"),
        line_end="\r\n" if "\r\n" in saved else "\n",
        declared=bool(declaration),
        quotes_all=len(re.findall(all_quoted, text[:_SAMPLE])) >= min(len(rows), 3),
    )
    return Table(rows, saved_as, notes=_doubts(text, encoding))


def _decoded(data: bytes, encoding: str | None) -> tuple[str, str]:
    if encoding:
        try:
            return decode_text(data.decode(encoding).encode()), encoding
        except (LookupError, UnicodeError):
            name = CODE_PAGES.get(encoding, encoding)
            raise InputError(f"This file is not in the {name} encoding.") from None
    text = decode_text(data)
    for candidate in _UNICODE:
        try:
            if decode_text(data.decode(candidate).encode()) == text:
                return text, candidate
        except (UnicodeError, InputError):
            continue
    if code_page := likeliest_code_page(data):
        return _decoded(data, code_page)
    raise InputError("The encoding of this file cannot be told. Save it as CSV UTF-8.")


def _doubts(text: str, encoding: str) -> tuple[str, ...]:
    if encoding in CODE_PAGES:
        return (
            f"The file does not name its encoding, and was read as {CODE_PAGES[encoding]}. "
            "If accented letters look wrong, save it as CSV UTF-8.",
        )
    if re.search("\ufffd|Ã[\x80-\xbf]", text):
        return ("Some accented letters were already garbled when this file was saved.",)
    return ()


def _separator(sample: str) -> str:
    lines = re.sub(r'"[^"]*"', "", sample).split("\n")
    counts = {sign: sum(sign in line for line in lines) for sign in _SEPARATORS}
    # A title or a footnote may hold a comma where the table's own lines hold none.
    for sign in "\t;":
        if _is_inside_cells(sign, lines):
            del counts[sign]
        elif counts[sign] > 1 and counts[sign] > 0.7 * counts[","]:
            return sign
    return max(counts, key=counts.__getitem__) if any(counts.values()) else ","


def _is_inside_cells(sign: str, lines: Sequence[str]) -> bool:
    """It first appears below a header of commas, as in a diagram on an answer sheet."""
    first = next((at for at, line in enumerate(lines) if sign in line), 0)
    return any(line.count(",") >= lines[first].count(",") > 1 for line in lines[:first])


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    # Otherwise the space is kept, since it tells "Last, First" from two columns.
    spaced_quotes = bool(re.search(rf'(?m)(?:^|{re.escape(separator)}) +"', text[:_SAMPLE]))
    lines = io.StringIO(f"{text}\n{_END}")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=spaced_quotes)
    start = 1
    try:
        for record in reader:
            if record == [_END]:
                return
            if record:
                if record[-1].endswith(_END):
                    break
                yield start, record
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"A cell on line {start} is too long. Look for a quotation mark that is not closed."
        ) from None
    raise InputError(f"A quotation mark on line {start} is never closed. Close it or remove it.")
