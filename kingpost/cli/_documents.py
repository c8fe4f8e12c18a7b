"""Writes a document in the format that a file's name asks for."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from solvers.quantities.errors import InputError

if TYPE_CHECKING:
    from generator.document import Document

DOCUMENT_ENDINGS = (".html", ".pdf", ".png")


def ending_of(path: Path, allowed: tuple[str, ...]) -> str:
    ending = path.suffix.lower()
    ending = ".html" if ending == ".htm" else ending
    if ending not in allowed:
        raise InputError(f"-o {path}: the name should end in one of {', '.join(allowed)}.")
    return ending


def rendered(document: "Document", ending: str, letter: bool) -> str | bytes:
    from generator.document import standalone_html, to_pdf, to_png

    if ending == ".pdf":
        return to_pdf(document, "us-letter" if letter else "a4")
    return to_png(document) if ending == ".png" else standalone_html(document)


def save(path: Path, content: str | bytes) -> None:
    from kingpost.files import write_whole

    write_whole(path, content)
    click.echo(f"Wrote {path}", err=True)
