"""Sets a long PDF a piece at a time, since Typst holds all of a document in memory."""

import io
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from generator.document.maths import typst_string
from generator.document.pdf import Paper, compile_typst, typst_preamble
from kingpost.exports.assignment import Assignment

# Typst's cache holds its last ten or so documents, at about a megabyte a problem.
_PROBLEMS_AT_ONCE = 15


def paper_for(assignment: Assignment) -> Paper:
    return "us-letter" if assignment.units == "us" else "a4"


def write_pdf(
    path: Path, assignment: Assignment, sections: Iterable[str], opening: str, apart: bool
) -> None:
    """`sections` is Typst for each student. With `apart`, each starts on the front of a sheet."""
    from pypdf import PdfReader, PdfWriter

    head = [
        f"#set document(title: {typst_string(assignment.title)}, date: none)",
        f"#set page(paper: {typst_string(paper_for(assignment))}, margin: 20mm)",
        typst_preamble(),
        opening,
    ]
    between = '\n#pagebreak(to: "odd")\n' if apart else "\n"
    size = max(1, _PROBLEMS_AT_ONCE * (1 if apart else 12) // len(assignment.problems))
    writer = PdfWriter()
    for batch in _batches(iter(sections), size):
        if apart and len(writer.pages) % 2:
            writer.add_blank_page()
        piece = compile_typst("\n".join([*head, between.join(batch)]))
        for page in PdfReader(io.BytesIO(piece)).pages:
            writer.add_page(page)
    writer.add_metadata({"/Title": assignment.title, "/Producer": "Kingpost"})
    writer.write(path)


def _batches(sections: Iterator[str], size: int) -> Iterator[list[str]]:
    while batch := list(islice(sections, size)):
        yield batch
