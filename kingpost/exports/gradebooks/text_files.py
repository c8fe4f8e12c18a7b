"""Writes rows of text as an LMS reads them, with no cell that a spreadsheet would work out."""

import re
from collections.abc import Iterable

from kingpost.exports.sheets import as_text
from kingpost.rosters.code_pages import CODE_PAGES
from kingpost.rosters.table import TextFormat
from solvers.quantities.errors import InputError

# A negative number, and Moodle's dash for no grade, must reach the LMS as they are.
_HARMLESS = re.compile(r"-+|[-+]?\d+(?:[.,]\d+)?(?: ?%)?")
_HIDES_A_FORMULA = re.compile(r"[,;\t]\s*[-=+@]")


def text_bytes(rows: Iterable[Iterable[str]], saved_as: TextFormat) -> bytes:
    lines = [saved_as.separator.join(_field(cell, saved_as) for cell in row) for row in rows]
    declaration = [f"sep={saved_as.separator}"] * saved_as.declared
    text = "\ufeff" * saved_as.byte_order_mark + saved_as.line_end.join([*declaration, *lines, ""])
    try:
        return text.encode(saved_as.encoding)
    except UnicodeEncodeError as error:
        encoding = CODE_PAGES.get(saved_as.encoding, saved_as.encoding)
        raise InputError(
            f"The file's encoding ({encoding}) has no “{text[error.start]}”. "
            "Save the gradebook as CSV UTF-8, and fill that in."
        ) from None


def _field(text: str, saved_as: TextFormat) -> str:
    if not _HARMLESS.fullmatch(text):
        # A spreadsheet may split at another separator than ours, and then ignores the quotes.
        text = _HIDES_A_FORMULA.sub(lambda found: f"{found[0][:-1]}'{found[0][-1]}", as_text(text))
    if saved_as.quotes_all or re.search(rf'["\r\n{re.escape(saved_as.separator)}]', text):
        return '"' + text.replace('"', '""') + '"'
    return text
