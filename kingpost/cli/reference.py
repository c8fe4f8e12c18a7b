"""`kingpost reference`."""

from pathlib import Path
from typing import Literal

import click

from kingpost.cli._documents import ending_of, save


@click.command()
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    default="reference-sheet.pdf",
    show_default=True,
    help="The PDF to write.",
)
@click.option(
    "--end-moments",
    type=click.Choice(["clockwise", "counter-clockwise"]),
    default="clockwise",
    show_default=True,
    help="The positive sense of fixed-end moments.",
)
@click.option(
    "--paper",
    type=click.Choice(["a4", "letter"], case_sensitive=False),
    default="a4",
    show_default=True,
    help="The size of the page.",
)
def command(
    output: Path, end_moments: Literal["clockwise", "counter-clockwise"], paper: str
) -> None:
    """Write the students' reference sheet, as a PDF.

    It has the tables of deflections and of fixed-end moments.
    """
    ending_of(output, (".pdf",))

    from generator.reference.printing import sheet_pdf
    from generator.reference.working import work_sheet
    from generator.variant import Conventions

    sheet = work_sheet(Conventions(end_moments=end_moments))
    save(output, sheet_pdf(sheet, "us-letter" if paper == "letter" else "a4"))
