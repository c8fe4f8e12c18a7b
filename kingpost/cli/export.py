"""`kingpost export`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from kingpost.cli._options import UNITS, whole
from kingpost.cli._progress import showing_progress

if TYPE_CHECKING:
    from generator.variant import UnitSystem

FORMATS = ("moodle", "canvas", "qti21", "blackboard", "pdf")


@click.command()
@click.argument("assignment")
@click.option(
    "--to",
    type=click.Choice(FORMATS, case_sensitive=False),
    required=True,
    help="The LMS or quiz format, or pdf for paper.",
)
@click.option("--variants", **whole(1), help="How many of each problem.")
@click.option(
    "--roster",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="A class list, in place of --variants. On paper, each student gets a named sheet.",
)
@click.option(
    "--seed",
    **whole(-(10**18), 10**18),
    help="Another seed draws other variants. By default it is the assignment's, or else a "
    "private one that this computer keeps.",
)
@click.option("--units", type=UNITS, help="In place of the assignment's.")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    required=True,
    help="The file to write; for pdf, the folder.",
)
def command(
    assignment: str,
    to: str,
    variants: int | None,
    roster: Path | None,
    seed: int | None,
    units: "UnitSystem | None",
    output: Path,
) -> None:
    """Export an assignment as an LMS quiz, or for paper. No server is needed.

    ASSIGNMENT is the path of an assignment file, or the id of a ready assignment.
    """
    if (variants is None) == (roster is None):
        raise click.UsageError("Give either --variants N or --roster FILE.")

    from dataclasses import replace

    from kingpost.exports.assignment import Order
    from kingpost.exports.assignment_file import read_assignment
    from kingpost.exports.exporting import QUIZ_FORMATS, export, usual_name
    from kingpost.rosters import parse_roster, read_bytes

    read = read_assignment(assignment, units)
    order = Order(read if seed is None else replace(read, seed=seed), to, variants or 0)
    if roster:
        listed = parse_roster(read_bytes(roster), str(roster))
        order = replace(order, students=tuple(listed.students))
        _list("About the roster", listed.notes)
    if to in QUIZ_FORMATS and output.is_dir():
        output /= usual_name(order, QUIZ_FORMATS[to].endings[0])
    with showing_progress() as progress:
        report = export(order, output, progress)
    click.echo(f"Wrote {'the folder ' * output.is_dir()}{output}: {report.summary}")
    _list("Take note", report.warnings)
    _list("Changed or left out", report.changes)
    _list("Next", report.steps, numbered=True)


def _list(heading: str, lines: Sequence[str], numbered: bool = False) -> None:
    if lines:
        click.secho(f"\n{heading}:", bold=True)
    for number, line in enumerate(lines, 1):
        click.echo(f"  {f'{number}.' if numbered else '-'} {line}")
