"""`kingpost grade`."""

from pathlib import Path

import click

from kingpost.cli._progress import showing_progress

SYSTEMS = ("canvas", "moodle", "brightspace", "blackboard")


@click.command()
@click.argument("pack", type=click.Path(path_type=Path))
@click.argument("answers", type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="FOLDER",
    help="The folder for scores and feedback. By default it is beside ANSWERS.",
)
@click.option(
    "--to",
    type=click.Choice(SYSTEMS, case_sensitive=False),
    help="Also write the totals as this LMS imports them.",
)
@click.option(
    "--gradebook",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Also fill in a copy of this file, downloaded from your LMS.",
)
def command(
    pack: Path, answers: Path, output: Path | None, to: str | None, gradebook: Path | None
) -> None:
    """Mark a spreadsheet of answers to a paper export.

    PACK is pack.kingpost, or the folder that holds it. ANSWERS is a CSV or .xlsx file with the
    headers of answer-sheet.csv.
    """
    from kingpost.exports.packs.answer_sheet import read_filled
    from kingpost.exports.packs.marking import mark_sheet
    from kingpost.exports.packs.pack import read_pack
    from kingpost.exports.packs.results import lms_files, write_results

    opened, filled = read_pack(pack), read_filled(answers)
    assignment, folder = opened.assignment, output or answers.with_name(f"{answers.stem}-marked")
    with showing_progress() as progress:
        marking = mark_sheet(opened, filled, progress)
        for_lms = lms_files(assignment, marking, to, gradebook)
        notes = write_results(assignment, marking, for_lms, folder, progress)
    for each in marking.marked:
        click.echo(f"{each.script.student.label}: {each.score():.2f} of {assignment.points:g}")
    click.echo(f"\nMarked {len(marking.marked):,}. Scores and feedback are in {folder}.")
    for note in notes:
        click.echo(f"  - {note}")
