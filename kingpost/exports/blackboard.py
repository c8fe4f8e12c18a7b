"""Blackboard's question upload: tab-separated lines, with no files, points or feedback.

Neither its encoding nor its handling of HTML is documented, so lines are plain ASCII where they
can be, with nothing that could be taken for markup.
"""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from generator.document import prose_plain
from kingpost.exports.archives import Archive
from kingpost.exports.assignment import points_text
from kingpost.exports.quizzes.boxes import Abilities, Box, Number, plain
from kingpost.exports.quizzes.groups import STANDS_ALONE, Groups
from kingpost.exports.quizzes.markup import sketch_in_words
from kingpost.exports.quizzes.quiz import Pool, Question, Quiz, QuizFormat

MOST_LINES = 250  # that Blackboard Ultra advises for one file

_SIGNS = {
    **dict.fromkeys("−–—‐•", "-"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys('“”"', "'"),  # a double quote might start a quoted field
    **{"·": "*", "×": "*", "√": "sqrt", "∂": "d", "±": "+/-", "≈": "about", "…": "...", "⁄": "/"},
    **{"°": " deg ", "&": " and ", "<": " is less than ", ">": " is more than "},
    **{"≤": " is at most ", "≥": " is at least ", "ü": "ue", "∑": "sum of ", "∫": "integral of "},
}
_OPEN_ENDED = re.compile(r".*[=|•].*[^.?!:,]")
_BETWEEN = re.compile(r"(\S+) < (\w+) < (\S+)")
_RAISED = re.compile("[⁻⁰¹²³⁴-⁹]+")
_LOWERED = re.compile("[₀-₉]+")
_GREEK = re.compile("[Ά-ώ]+")


def write(quiz: Quiz, path: Path, ending: str) -> list[str]:
    files: dict[str, list[bytes]] = {}
    marks = []
    for pool in quiz.pools:
        groups = Groups.of(pool)
        files |= _lines(quiz, pool, groups)
        worth = ", ".join(f"{points:g}" for points in groups.points)
        marks.append(f"problem {pool.number}: {worth}, making {points_text(pool.problem.points)}")
    points = f"Give the parts their points ({'; '.join(marks)})."
    if ending == ".zip":
        with Archive(path) as archive:
            for name, lines in files.items():
                for start in range(0, len(lines), MOST_LINES):
                    more = f"-more-{start // MOST_LINES}" if start else ""
                    archive.add(f"{name}{more}.txt", b"".join(lines[start : start + MOST_LINES]))
        return [
            "Unzip the file. Upload each .txt to a question bank (in Original, a pool) of its own, "
            "with 'Upload questions'. A file named 'more' joins the bank of its part.",
            "Make a test. For each bank add a question pool (a random block) that shows one.",
            points,
        ]
    lines = [line for each in files.values() for line in each]
    path.write_bytes(b"".join(lines))
    if len(lines) > MOST_LINES:
        quiz.warnings.append(
            f"The file has {len(lines):,} questions, and Blackboard advises at most {MOST_LINES}. "
            "Export a .zip: that holds one file for each part."
        )
    return [
        "Upload the file to a question bank (in Original, a pool), with 'Upload questions'.",
        "Make a test. For each part add a question pool that shows 1 of the questions that start "
        "with its name, such as 'Problem 1, part 2'. A .zip export has a file for each part.",
        points,
    ]


def _lines(quiz: Quiz, pool: Pool, groups: Groups) -> dict[str, list[bytes]]:
    lines: list[list[bytes]] = [[] for _ in groups.points]
    for question in quiz.questions(pool):
        for index, box in enumerate(question.boxes):
            place = groups.place(index, len(question.boxes))
            fields = _fields(f"Problem {pool.number}, part {place + 1}.", question, box)
            lines[place].append("\t".join(fields).encode() + b"\r\n")
    # Variants that differ only in another part would repeat a line.
    return {
        f"problem-{pool.number}-part-{number}": list(dict.fromkeys(each))
        for number, each in enumerate(lines, 1)
    }


def _fields(name: str, question: Question, box: Box) -> Iterator[str]:
    variant, answer = question.variant, box.answer
    figure = f"The figure, in words: {variant.description}" if variant.description else ""
    text = [name, _sentences(variant.statement), figure, _sentences(box.prompt)]
    if isinstance(answer, Number):
        yield from ("NUM", in_ascii(" ".join([*text, prose_plain(answer.label), "?", answer.unit])))
        yield from (plain(answer.key.value), plain(answer.key.margin))
        return
    yield from ("MA" if answer.several else "MC", in_ascii(" ".join(text)))
    for option in answer.options:
        yield in_ascii(sketch_in_words(option) or prose_plain(option.text))
        yield "correct" if option.correct else "incorrect"


def _sentences(prose: str) -> str:
    """On one line, an equation or a table's row needs a mark to show where it ends."""
    rows = filter(None, prose_plain(prose).splitlines())
    return " ".join(f"{row};" if _OPEN_ENDED.fullmatch(row) else row for row in rows)


def in_ascii(text: str) -> str:
    """Words in another script are left as they are."""
    text = _BETWEEN.sub(r"\2 between \1 and \3", text)
    text = _RAISED.sub(lambda found: "^" + unicodedata.normalize("NFKC", found[0]), text)
    text = _LOWERED.sub(lambda found: f"_{found[0]} ", text)
    text = _GREEK.sub(_spelt, unicodedata.normalize("NFKC", text))
    text = " ".join(text.translate(str.maketrans(_SIGNS)).split())
    return re.sub(r" (?=[_^,.;)/](?!\d*\.\d))(?!\.\d)|(?<=[(/]) ", "", text)


def _spelt(found: re.Match[str]) -> str:
    """One or two Greek letters are symbols. More are a word."""
    return found[0] if len(found[0]) > 2 else f" {' '.join(map(_letter_name, found[0]))} "


def _letter_name(letter: str) -> str:
    name = unicodedata.name(letter, "").rpartition(" ")[2].replace("LAMDA", "LAMBDA")
    return name.capitalize() if letter.isupper() else name.lower()


FORMAT = QuizFormat(
    "Blackboard",
    (".txt", ".zip"),
    Abilities(linked=False, small_numbers=False),
    write,
    (
        STANDS_ALONE,
        "Each figure is given in words.",
        "There are no worked solutions, follow-through marks or named mistakes.",
    ),
)
