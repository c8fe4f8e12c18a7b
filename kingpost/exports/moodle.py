"""Moodle XML: a category for each problem, and a cloze question for each variant."""

import base64
import math
import tempfile
from collections.abc import Iterator, Sequence
from fractions import Fraction
from html import escape
from pathlib import Path
from typing import IO
from xml.etree.ElementTree import Element

from kingpost.exports.archives import XML_HEAD, Archive, file_stem, tag, xml_bytes
from kingpost.exports.assignment import points_text
from kingpost.exports.quizzes.boxes import Abilities, Band, Number, Pick, plain
from kingpost.exports.quizzes.markup import Pictures, line, passages, ruled
from kingpost.exports.quizzes.quiz import Pool, Question, Quiz, QuizFormat

_FILES = "@@PLUGINFILE@@/"
_LARGE_BYTES = 8_000_000
_HEAVIEST = 1000
# Moodle reads these as the syntax of a gap, and decodes entities in a gap once.
_IN_A_GAP = {ord("&"): "&amp;"} | {ord(mark): f"&#{ord(mark)};" for mark in "{}~\\#"}
# Its editor decodes entities, so a brace is also parted from what follows by an invisible sign.
_OUTSIDE_A_GAP = {ord("{"): "&#123;\N{WORD JOINER}", ord("}"): "&#125;"}


def write(quiz: Quiz, path: Path, ending: str) -> list[str]:
    if ending == ".zip":
        with Archive(path) as archive:
            for pool in quiz.pools:
                with tempfile.TemporaryFile() as spool:
                    _write_bank(quiz, [pool], spool)
                    archive.add(f"problem-{pool.number}-{file_stem(pool.problem.id)}.xml", spool)
    else:
        with path.open("wb") as file:
            _write_bank(quiz, quiz.pools, file)
        if path.stat().st_size > _LARGE_BYTES:
            parted = "a .zip: that holds one file for each problem"
            quiz.warnings.append(
                f"The file is {path.stat().st_size / 1e6:.0f} MB. If Moodle refuses it, or stops "
                f"without a message, export {parted if len(quiz.pools) > 1 else 'fewer variants'}."
            )
    marks = "; ".join(f"{p.number}: {points_text(p.problem.points)}" for p in quiz.pools)
    return [
        *(["Unzip the file, and import each file in it."] if ending == ".zip" else []),
        "In the course, open Question bank > Import, and choose Moodle XML format. Under General, "
        "keep 'Get category from file' ticked.",
        "Make a quiz. For each problem choose Add > a random question, from its category.",
        f"Set each question's maximum mark (problem {marks}).",
        "In the quiz's review options, show general feedback and the right answer only after it "
        "has closed: the general feedback is the worked solution.",
    ]


def weights(shares: Sequence[float], points: float) -> list[int]:
    """A weight that is not whole makes Moodle print the gap, key and all, as text."""
    exact = [Fraction(share).limit_denominator(100_000) for share in shares]
    common = math.lcm(*(each.denominator for each in exact))
    if points and points % common == 0:
        common = int(points)
    if common > 100 * _HEAVIEST:
        return [max(1, round(share * _HEAVIEST)) for share in shares]
    return [int(each * common) for each in exact]


def _write_bank(quiz: Quiz, pools: Sequence[Pool], file: IO[bytes]) -> None:
    file.write(XML_HEAD + b"<quiz>\n")
    for pool in pools:
        levels = ("Kingpost", quiz.assignment.title, pool.title)
        # A slash parts the levels. Its escape, a second slash, is ambiguous at a name's end.
        name = "/".join(escape(each, False).replace("/", "\N{DIVISION SLASH}") for each in levels)
        category = tag("category", tag("text", f"$course$/top/{name}"))
        file.write(xml_bytes(tag("question", category, type="category")))
        for question in quiz.questions(pool):
            file.write(xml_bytes(_cloze(question, pool.problem.points)))
    file.write(b"</quiz>\n")


def _cloze(question: Question, points: float) -> Element:
    asked, worked = (Pictures(f"{question.name}_{field}", _FILES) for field in "qs")
    solution = ruled(worked.solution(question.variant, "tex"))
    return tag(
        "question",
        tag("name", tag("text", question.title)),
        _field("questiontext", "\n".join(_text(question, points, asked)), asked),
        _field("generalfeedback", solution, worked),
        tag("penalty", "0"),
        type="cloze",
    )


def _field(name: str, html: str, pictures: Pictures) -> Element:
    files = (
        tag("file", base64.b64encode(png).decode(), name=file, path="/", encoding="base64")
        for file, png in pictures.files.items()
    )
    return tag(name, tag("text", html), *files, format="html")


def _text(question: Question, points: float, pictures: Pictures) -> Iterator[str]:
    def inert(html: str) -> str:
        return ruled(html).translate(_OUTSIDE_A_GAP)

    yield inert(pictures.statement(question.variant))
    shares = [box.share for box in question.boxes]
    for box, weight in zip(question.boxes, weights(shares, points), strict=True):
        yield inert(passages(box.prompt))
        if isinstance(answer := box.answer, Number):
            gap = _gap(weight, "NUMERICAL", _numbers(answer))
            yield f"<p>{inert(line(answer.label))} {gap} {inert(escape(answer.unit))}</p>"
        else:
            gap = _gap(weight, "MULTIRESPONSE" if answer.several else "MCV", _options(answer))
            yield f"{inert(pictures.sketches(answer))}<div>{gap}</div>"


def _gap(weight: int, kind: str, alternatives: Iterator[str]) -> str:
    return f"{{{weight}:{kind}:{'~'.join(alternatives)}}}"


def _numbers(number: Number) -> Iterator[str]:
    def band(band: Band) -> str:
        return f"{plain(band.value)}:{plain(band.margin)}"

    yield f"={band(number.key)}"  # first, since the first that matches wins
    for slip in number.slips:
        yield f"%{round(100 * slip.share)}%{band(slip.band)}#{_in_gap(slip.message)}"


def _options(pick: Pick) -> Iterator[str]:
    for option in pick.options:
        credit = "=" if option.correct else f"%{math.floor(100 * pick.share_of(option))}%"
        feedback = f"#{_in_gap(option.feedback)}" if option.feedback else ""
        yield f"{credit}{_in_gap(option.text)}{feedback}"


def _in_gap(prose: str) -> str:
    return line(prose).replace("&#x27;", "'").translate(_IN_A_GAP)


FORMAT = QuizFormat(
    "Moodle",
    (".xml", ".zip"),
    Abilities(linked=True, small_numbers=True),
    write,
    ("Moodle gives no follow-through marks.",),
)
