"""What marking writes: the scores, every mark as a table, and each student's feedback."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from pathlib import Path

from generator.document import Block, Document, Heading, Paragraph, literal, prose_plain, to_pdf
from grader.results import PartResult
from kingpost.exports.archives import file_stem
from kingpost.exports.assignment import Assignment, Progress, points_text
from kingpost.exports.folders import filling
from kingpost.exports.gradebooks import (
    FORMATS,
    GradeFile,
    Grades,
    Item,
    Scores,
    fill_gradebook,
    write_gradebook,
)
from kingpost.exports.packs.answer_sheet import place_text
from kingpost.exports.packs.marking import Marked, Marking
from kingpost.exports.paper.fonts import missing_fonts
from kingpost.exports.paper.typesetting import paper_for
from kingpost.exports.sheets import SheetCell, csv_bytes
from kingpost.rosters.table_files import naming, read_bytes

SCORES, MARKS, FEEDBACK, NOTES = "scores.csv", "marks.csv", "feedback", "notes.txt"

_LONGEST_SHOWN = 600
_VERDICTS = {
    "correct": "Correct",
    "follow-through": "Follow-through",
    "partial": "Partly right",
    "wrong": "Wrong",
    "blank": "Blank",
    "invalid": "Unreadable",
}


def lms_files(
    assignment: Assignment, marking: Marking, lms: str | None, gradebook: Path | None
) -> dict[str, GradeFile]:
    """The totals as an LMS imports them, and in a copy of a downloaded gradebook. By name."""
    totals, files = _totals(assignment, marking), {}
    if lms:
        files[f"scores-{lms}"] = write_gradebook(totals, lms)
    if gradebook:
        data = read_bytes(gradebook)
        with naming(str(gradebook)):
            files["gradebook-filled"] = fill_gradebook(data, totals)
    return {stem + file.suffix: file for stem, file in files.items()}


def write_results(
    assignment: Assignment,
    marking: Marking,
    for_lms: Mapping[str, GradeFile],
    folder: Path,
    progress: Progress,
) -> list[str]:
    """Returns what the instructor should know."""
    files = {SCORES: write_gradebook(_by_problem(assignment, marking), "csv"), **for_lms}
    notes = [*marking.notes, *missing_fonts(each.script.student.label for each in marking.marked)]
    notes += (f"{name}: {line}" for name, file in files.items() for line in file.report())
    derived = [*(f"scores-{format}.csv" for format in FORMATS), "gradebook-filled.*"]
    with filling(folder, (SCORES, FEEDBACK), derived) as staging:
        for name, file in files.items():
            (staging.folder / name).write_bytes(file.data)
        (staging.folder / MARKS).write_bytes(_marks_table(marking))
        (staging.folder / NOTES).write_text("".join(f"{n}\n" for n in notes), encoding="utf-8")
        _write_feedback(assignment, marking, staging.folder / FEEDBACK, progress)
    if staging.set_aside:
        notes.append(f"The files that were there before are now in {staging.set_aside}.")
    return notes


def _by_problem(assignment: Assignment, marking: Marking) -> Grades:
    numbered = dict(enumerate(assignment.problems, 1))
    items = [Item(f"{n}. {problem.title}", problem.points) for n, problem in numbered.items()]
    rows = [Scores(m.script.student, [m.score(n) for n in numbered]) for m in marking.marked]
    rows += [Scores(each, [None] * len(items)) for each in marking.absent]
    return Grades(items, rows, provisional=True)


def _totals(assignment: Assignment, marking: Marking) -> Grades:
    """One column, as an LMS has for the assignment."""
    rows = [Scores(each.script.student, [each.score()]) for each in marking.marked]
    rows += [Scores(each, [None]) for each in marking.absent]
    return Grades([Item(assignment.title, assignment.points)], rows)


def _marks_table(marking: Marking) -> bytes:
    rows: list[list[SheetCell]] = [
        ["Student", "Code", "Part", "Id", "Typed", "Verdict", "Score", "Points", "Feedback"]
    ]
    for each in marking.marked:
        who = each.script.student.label, each.script.handout.code
        for mark in each.marks:
            what = place_text(mark.place), mark.part, mark.typed, mark.result.verdict
            scores = round(mark.score, 2), round(mark.points, 2)
            rows.append([*who, *what, *scores, prose_plain(_message(mark.result))])
    return csv_bytes(rows)


def _write_feedback(assignment: Assignment, marking: Marking, to: Path, progress: Progress) -> None:
    to.mkdir()
    for done, each in enumerate(marking.marked):
        progress("Writing feedback", done, len(marking.marked))
        student, code = each.script.student, each.script.handout.code
        stem = f"{file_stem(student.name)}-{code}".lstrip("-")
        if (to / f"{stem}.pdf").exists():  # namesakes who had one version
            stem += f"-{done + 1}"
        subtitle = f"{student.label} · {code} · {_out_of(each.score(), assignment.points)}"
        document = Document(assignment.title, tuple(_blocks(assignment, each)), subtitle)
        (to / f"{stem}.pdf").write_bytes(to_pdf(document, paper_for(assignment)))


def _blocks(assignment: Assignment, marked: Marked) -> Iterator[Block]:
    for number, marks in groupby(marked.marks, key=lambda mark: mark.place[0]):
        problem = assignment.problems[number - 1]
        earned = _out_of(marked.score(number), problem.points)
        yield Heading(literal(f"Problem {number}: {problem.title} ({earned})"))
        for mark in marks:
            yield Paragraph(f"({mark.place[1]}) {mark.prompt}")
            typed, read_as = " ".join(mark.typed.split())[:_LONGEST_SHOWN], mark.result.read_as
            wrote = f"You wrote: {typed}" + f" (read as {read_as})" * (read_as not in ("", typed))
            verdict = f"{_VERDICTS[mark.result.verdict]}: {_out_of(mark.score, mark.points)}."
            lines = [literal(wrote)] * bool(typed) + [f"{verdict} {_message(mark.result)}"]
            yield Paragraph("\n".join(f"- {' '.join(line.split())}" for line in lines))


def _message(result: PartResult) -> str:
    return literal(result.message) if result.verdict == "invalid" else result.message


def _out_of(score: float, points: float) -> str:
    return f"{round(score, 2):g} of {points_text(points)}"
