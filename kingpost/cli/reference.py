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
@click.option("--letter", is_flag=True, help="Use US Letter paper, in place of A4.")
def command(
    output: Path, end_moments: Literal["clockwise", "counter-clockwise"], letter: bool
) -> None:
    """Write the students' sheet of deflections and fixed-end moments."""
    ending_of(output, (".pdf",))

    from generator.reference.printing import sheet_pdf
    from generator.reference.working import work_sheet
    from generator.variant import Conventions

    sheet = work_sheet(Conventions(end_moments=end_moments))
    save(output, sheet_pdf(sheet, "us-letter" if letter else "a4"))
