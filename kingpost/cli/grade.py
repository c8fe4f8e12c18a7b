"""`kingpost grade`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from kingpost.cli._progress import showing_progress

if TYPE_CHECKING:
    from kingpost.exports.packs.answer_sheet import Filled

SYSTEMS = ("canvas", "moodle", "brightspace", "blackboard")
SCORES, MARKS, FEEDBACK, NOTES = "scores.csv", "marks.csv", "feedback", "notes.txt"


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
    from kingpost.exports.folders import filling
    from kingpost.exports.gradebooks import fill_gradebook, write_gradebook
    from kingpost.exports.packs import results
    from kingpost.exports.packs.marking import mark_sheet
    from kingpost.exports.packs.pack import read_pack
    from kingpost.exports.paper.fonts import missing_fonts
    from kingpost.rosters import read_bytes

    opened, filled = read_pack(pack), _filled(answers)
    assignment, folder = opened.assignment, output or answers.with_name(f"{answers.stem}-marked")
    with filling(folder, (SCORES, FEEDBACK)) as staging, showing_progress() as progress:
        marking = mark_sheet(opened, filled, progress)
        totals = results.totals(assignment, marking)
        books = {"scores": write_gradebook(results.by_problem(assignment, marking), "csv")}
        if to:
            books[f"scores-{to}"] = write_gradebook(totals, to)
        if gradebook:
            books["gradebook-filled"] = fill_gradebook(read_bytes(gradebook), totals)
        notes = [*marking.notes, *missing_fonts(m.script.student.label for m in marking.marked)]
        for stem, book in books.items():
            (staging.folder / f"{stem}{book.suffix}").write_bytes(book.data)
            notes += (f"{stem}{book.suffix}: {line}" for line in book.report())
        (staging.folder / MARKS).write_bytes(results.marks_table(marking))
        (staging.folder / NOTES).write_text("".join(f"{n}\n" for n in notes), encoding="utf-8")
        results.write_feedback(assignment, marking, staging.folder / FEEDBACK, progress)
    if staging.set_aside:
        notes.append(f"The files that were there before are now in {staging.set_aside}.")
    for each in marking.marked:
        click.echo(f"{each.script.student.label}: {each.score():.2f} of {assignment.points:g}")
    click.echo(f"\nMarked {len(marking.marked):,}. Scores and feedback are in {folder}.")
    for note in notes:
        click.echo(f"  - {note}")


def _filled(answers: Path) -> "Filled":
    from kingpost.exports.packs.answer_sheet import read_filled
    from kingpost.rosters import read_table
    from kingpost.rosters.table_files import naming

    table = read_table(answers)
    with naming(str(answers)):
        return read_filled(table)
