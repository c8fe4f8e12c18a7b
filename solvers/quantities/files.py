"""Reads text files as people really save them."""

import codecs
import json
import os
import re
import tomllib
from collections import Counter
from pathlib import Path
from typing import Any

from solvers.quantities.errors import Fault, InputError

MEGABYTE = 1024 * 1024
DOCUMENT_LIMIT = MEGABYTE

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "mac_roman"]
_CODE_PAGES += ["cp932", "gb18030", "cp949", "big5"]
_CONTROL_SIGNS = re.compile("[\x00-\x08\x0e-\x19]")
# What Latin text in the right code page seldom holds: three accents in a row, a symbol inside a
# word, or a capital after a small letter.
_GARBLED = re.compile(r"[^\x00-\x7f\xa0]{3}|[a-z][ƒ†‡ˆ‰‹›˜™¹³¾¿ŸŽŒ„‚¥£§][a-z]|[a-z][ŽŸŒŠÀ-ÖØ-Þ]")
_TOML_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")


def decode_text(data: bytes) -> str:
    """Text from UTF-8, UTF-16, UTF-32 or a code page, with plain line ends and no BOM."""
    try:
        text = _decode(data)
    except UnicodeDecodeError:
        raise InputError("This file is cut short or damaged. Save it again as UTF-8.") from None
    if _CONTROL_SIGNS.search(text):
        raise InputError("This is not a text file. Save it as plain text, in UTF-8.")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    start = data[:2000]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(start) / 4:
            return data.decode(encoding)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        text = data.decode("utf-8", errors="replace")
        damaged = text.count("\ufffd")
        # Text in a code page is seldom valid UTF-8 by chance.
        if sum(not sign.isascii() for sign in text) >= 2 * damaged:
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(
                f"This file is UTF-8, but line {line} holds a character that is not. Retype it."
            ) from None
        return _decode_code_page(data)


def _decode_code_page(data: bytes) -> str:
    # Detection is unsure of a few accents, so a common code page stands unless it garbles them.
    for code_page in ("cp1252", "cp1250", "mac_roman"):
        text = data.decode(code_page, errors="replace")
        if "\ufffd" not in text and not _GARBLED.search(text):
            return text
    from charset_normalizer import from_bytes

    best = from_bytes(data, cp_isolation=_CODE_PAGES).best()
    return str(best) if best else data.decode("cp1252", errors="replace")


def _too_large(source: str, limit: int) -> InputError:
    return InputError(f"{source or 'The file'} is over the limit of {limit / MEGABYTE:.3g} MB.")


def read_bytes(path: str | os.PathLike[str], limit: int) -> bytes:
    """Enough of a file to read it, or to see that it is over the limit."""
    if Path(path).is_dir():
        raise InputError(f"{path} is a folder. Name a file.")
    try:
        with Path(path).open("rb") as file:
            return file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file {path}.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise InputError(f"{path} cannot be read: {reason}.") from None


def read_text(path: str | os.PathLike[str], limit: int = DOCUMENT_LIMIT) -> str:
    """The text of a file of at most `limit` bytes."""
    data = read_bytes(path, limit)
    if len(data) > limit:
        raise _too_large(str(path), limit)
    try:
        return decode_text(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise ValueError(f"the key '{key}' is given twice")
    return table


def _json_fault(error: json.JSONDecodeError, text: str) -> Fault:
    before, rest = text[: error.pos].rstrip(), text[error.pos :]
    reason = error.msg
    if not text.strip():
        reason = "the file is empty"
    elif before.endswith(",") and rest.startswith(("}", "]")):
        reason = "take out the comma after the last item"
    elif rest.startswith(("//", "/*", "#", "```")):
        reason = "it can hold no comment or ``` fence"
    return Fault("", f"not valid JSON: {reason}.", error.lineno)


def _toml_fault(error: tomllib.TOMLDecodeError, text: str) -> Fault:
    place = _TOML_PLACE.search(str(error))
    lines = text.rstrip("\n").split("\n")
    line = min(int(place[1]), len(lines)) if place and place[1] else len(lines)
    message = f"not valid TOML: {_TOML_PLACE.sub('', str(error))}."
    if re.search("[“”‘’]", lines[line - 1]):
        message += ' Use straight quotes ("), not curly ones.'
    elif re.search(r"= *[-+]?[\d.][\d.e+-]* *[A-Za-df-z]", lines[line - 1]):
        message += ' A number with a unit needs quotes, as in "200 GPa".'
    return Fault("", message, line)


def parse_document(text: str, source: str = "") -> dict[str, Any]:
    """The table that TOML or JSON text holds. `source` names it in errors."""
    if len(text) > DOCUMENT_LIMIT or len(text.encode(errors="replace")) > DOCUMENT_LIMIT:
        raise _too_large(source, DOCUMENT_LIMIT)
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    is_json = text.lstrip().startswith("{") or source.lower().endswith(".json")
    try:
        table = json.loads(text, object_pairs_hook=_without_repeats) if is_json else _toml(text)
    except json.JSONDecodeError as error:
        fault = _json_fault(error, text)
    except tomllib.TOMLDecodeError as error:
        fault = _toml_fault(error, text)
    except RecursionError:
        fault = Fault("", "its brackets are nested too deeply.")
    except ValueError as error:
        fault = Fault("", f"{str(error).partition(';')[0]}.")
    else:
        if isinstance(table, dict):
            return table
        fault = Fault("", "it should hold one table of keys and values.")
    raise InputError.listing([fault], source)


def _toml(text: str) -> dict[str, Any]:
    # tomllib takes quadratic time over the parts of a dotted key.
    if re.search(r"(?m)^[ \t\[]*(?:[\w\"' -]{1,80}\.){200}", text):
        raise RecursionError
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        if "\xa0" not in text:
            raise
        # Text pasted from a web page is often spaced with no-break spaces.
        return tomllib.loads(text.replace("\xa0", " "))
