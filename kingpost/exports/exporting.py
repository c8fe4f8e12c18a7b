"""Carries out one export, in any format."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from kingpost.exports import blackboard, canvas, moodle, qti21
from kingpost.exports.archives import file_stem
from kingpost.exports.assignment import Order, Progress, Report, points_text
from kingpost.exports.drawing import check_size
from kingpost.exports.paper.printing import export_paper
from kingpost.exports.quizzes.quiz import Quiz, QuizFormat
from kingpost.exports.seeds import private_seed
from kingpost.files import replacing
from solvers.quantities.words import counted

PAPER = "pdf"
QUIZ_FORMATS: Mapping[str, QuizFormat] = {
    "moodle": moodle.FORMAT,
    "canvas": canvas.FORMAT,
    "qti21": qti21.FORMAT,
    "blackboard": blackboard.FORMAT,
}


def export(order: Order, path: Path, progress: Progress = lambda *_: None) -> Report:
    """`path` is a file, or for paper a folder. Nothing is there until all of it is."""
    check_size(order)
    write = export_paper if order.format == PAPER else _export_quiz
    if order.assignment.seed is not None:
        return write(order, path, progress)
    seed = private_seed(order.assignment.title, path)
    report = write(replace(order, assignment=replace(order.assignment, seed=seed)), path, progress)
    note = f"Keep the seed private. On another computer, --seed {seed} draws the same variants."
    return replace(report, warnings=(*report.warnings, note))


def _export_quiz(order: Order, path: Path, progress: Progress) -> Report:
    format, ending = QUIZ_FORMATS[order.format], path.suffix.lower()
    with replacing(path) as scratch:
        scratch.touch()  # a place that cannot be written is refused before the long work
        quiz = Quiz(order, format.abilities, progress)
        steps = format.write(quiz, scratch, ending)
    if ending not in format.endings:
        quiz.warnings.append(f"{format.name} expects the name to end in {format.endings[0]}.")
    problems, variants = len(quiz.pools), len(quiz.fingerprints)
    return Report(
        f"{counted(variants, 'variant')} of {counted(problems, 'problem')} "
        f"for {format.name}, worth {points_text(order.assignment.points)}.",
        tuple(quiz.warnings),
        (*quiz.changes(), *format.lacks),
        tuple(steps),
        frozenset(quiz.fingerprints),
    )


def usual_name(order: Order, ending: str) -> str:
    kind = "paper" if order.format == PAPER else order.format
    return f"{file_stem(order.assignment.title) or 'assignment'}-{kind}{ending}"
