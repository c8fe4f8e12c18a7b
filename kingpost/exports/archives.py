"""Zip files and XML whose bytes depend on their content alone."""

import re
import shutil
import unicodedata
import zipfile
from pathlib import Path
from typing import IO
from xml.etree.ElementTree import Element, tostring

XML_HEAD = b'<?xml version="1.0" encoding="UTF-8"?>\n'

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_UNIX, _READABLE = 3, 0o100644 << 16


class Archive(zipfile.ZipFile):
    def __init__(self, path: Path) -> None:
        super().__init__(path, "w")

    def add(self, name: str, content: bytes | IO[bytes]) -> None:
        entry = zipfile.ZipInfo(name)
        entry.compress_type = zipfile.ZIP_DEFLATED
        entry.create_system, entry.external_attr = _UNIX, _READABLE
        if isinstance(content, bytes):
            self.writestr(entry, content)
            return
        entry.file_size = content.seek(0, 2)
        content.seek(0)
        with self.open(entry, "w") as target:
            shutil.copyfileobj(content, target)


def tag(name: str, /, *content: Element | str, **attributes: str) -> Element:
    """An element whose text, if it has any, comes first. `for_` stands for `for`."""
    element = Element(name, {key.rstrip("_"): value for key, value in attributes.items()})
    element.text = "".join(each for each in content if isinstance(each, str)) or None
    element.extend(each for each in content if not isinstance(each, str))
    return element


def xml_bytes(element: Element) -> bytes:
    return NOT_IN_XML.sub(" ", tostring(element, "unicode")).encode() + b"\n"


def opening_of(element: Element) -> bytes:
    """Without its closing tag, so that more children can be written one at a time."""
    return xml_bytes(element).removesuffix(f"</{element.tag}>\n".encode()) + b"\n"


def file_stem(text: str) -> str:
    """Safe in a file's name on every system. It may be empty."""
    letters = (c if unicodedata.category(c)[0] in "LMN" else " " for c in text.lower())
    return unicodedata.normalize("NFC", "-".join("".join(letters).split()))[:50].strip("-")
