"""Marks a filled answer sheet against a pack, with the full grader."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from generator.variant import Diagram, Part, Variant
from grader.marking import grade
from grader.results import PartResult
from kingpost.exports.assignment import Problem, Progress
from kingpost.exports.packs.answer_sheet import Filled, Place, parts_asked, place_text
from kingpost.exports.packs.matching import Script, match_rows
from kingpost.exports.packs.pack import Pack
from kingpost.exports.quizzes.adapting import marked_parts
from kingpost.rosters import Student
from kingpost.rosters.students import some_labels
from solvers.quantities.words import counted

_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
# What a spreadsheet makes of 3/8, and of -wL/8.
_SPOILT = {
    "turned this into a date": re.compile(
        r"(?i)(?:\d{4}-\d\d-\d\d|\d\d?([/.-])\d\d?\1(?:19|20)\d\d)(?:[ T]\d\d?:.*)?"
        rf"|\d\d?[-. ]+(?:{_MONTH})(?:-\d+)?|(?:{_MONTH})[-. ]+\d\d?"
    ),
    "taken this for a formula": re.compile(r"#[A-Z/0]+[?!]|Err:\d+"),
}
_IN_BRACKETS = re.compile(r"\([\d.,]+\)")
_MAY_BE_NEGATIVE = "A spreadsheet may mean a negative number by brackets. Type it without them."
_NAMES_IN_A_NOTE = 30


@dataclass(frozen=True)
class Mark:
    place: Place
    part: str  # its id
    prompt: str
    typed: str
    result: PartResult
    score: float  # in the assignment's points
    points: float


@dataclass(frozen=True)
class Marked:
    script: Script
    marks: tuple[Mark, ...]

    def score(self, problem: int | None = None) -> float:
        return sum(each.score for each in self.marks if problem in (None, each.place[0]))


@dataclass(frozen=True)
class Marking:
    marked: tuple[Marked, ...]
    absent: tuple[Student, ...]
    notes: tuple[str, ...]


def mark_sheet(pack: Pack, filled: Filled, progress: Progress) -> Marking:
    matches, marked = match_rows(pack, filled.entries), []
    for done, script in enumerate(matches.scripts):
        progress("Marking", done, len(matches.scripts))
        problems = zip(pack.assignment.problems, pack.variants(script.handout), strict=True)
        marks = (mark for n, pair in enumerate(problems, 1) for mark in _marks(script, n, *pair))
        marked.append(Marked(script, tuple(marks)))
    answered = {each.handout.code for each in matches.scripts}
    absent = tuple(h.student for h in pack.handouts if h.student and h.code not in answered)
    notes = [*filled.notes, *_columns_noted(pack, filled), *matches.notes]
    notes += (note for each in marked for note in _cells_noted(each))
    if absent:
        notes.append(f"No marked answers, so no score: {some_labels(absent, _NAMES_IN_A_NOTE)}.")
    return Marking(tuple(marked), absent, tuple(notes))


def _marks(script: Script, number: int, problem: Problem, variant: Variant) -> Iterator[Mark]:
    places = {part.id: (number, n) for n, part in enumerate(variant.parts, 1)}
    typed = {name: script.entry.answers.get(place, "") for name, place in places.items()}
    unread = {p.id: why for p in variant.parts if (why := _unreadable(p, typed[p.id]))}
    answers = {p.id: _answer(p, typed[p.id]) for p in variant.parts if p.id not in unread}
    results, shares = grade(variant, answers, problem.rules).parts, marked_parts(variant)
    for part in (part for part in variant.parts if part.id in shares):
        result = results[part.id]
        if part.id in unread:
            result = PartResult("invalid", 0.0, part.points, message=unread[part.id])
        points = shares[part.id] * problem.points
        score = points * result.score / result.points if result.points else 0.0
        yield Mark(places[part.id], part.id, part.prompt, typed[part.id], result, score, points)


def _unreadable(part: Part, typed: str) -> str:
    """What only a sheet can get wrong. The grader would work out a date as arithmetic."""
    for what, pattern in _SPOILT.items():
        if part.kind != "redundant" and pattern.fullmatch(typed):
            return f"The spreadsheet has {what}. Format the cell as text, and type it again."
    if not part.options and _IN_BRACKETS.fullmatch(typed):
        return _MAY_BE_NEGATIVE
    if not (part.diagram and typed) or ":" in typed:
        return ""
    values, shapes = len(part.diagram.ordinates), len(part.diagram.segments)
    if len(_listed(part.diagram, typed)) in (values, values + shapes):
        return ""
    wanted = f"{counted(values, 'value')} and then the {counted(shapes, 'shape')}"
    return f"Give the {wanted}, with semicolons between them."


def _answer(part: Part, typed: str) -> str:
    if part.kind == "redundant":
        return part.answer  # the sheet gave it
    if part.diagram and typed and ":" not in typed:
        names = [each.name for each in part.diagram.ordinates]
        names += [each.name for each in part.diagram.segments]
        cells = zip(names, _listed(part.diagram, typed), strict=False)
        return "; ".join(f"{name}: {text}" for name, text in cells)
    return typed


def _listed(diagram: Diagram, typed: str) -> list[str]:
    cells = re.split(r";\s*|\n", typed)
    ends_with_a_semicolon = not cells[-1] and len(cells) - len(diagram.ordinates) in (
        1,
        1 + len(diagram.segments),
    )
    return cells[:-1] if ends_with_a_semicolon else cells


def _columns_noted(pack: Pack, filled: Filled) -> Iterator[str]:
    asked = parts_asked(pack).keys()
    if missing := sorted(asked - filled.places):
        yield f"No column, so blank for everyone: {', '.join(map(place_text, missing))}."
    if unknown := sorted(filled.places - asked):
        yield f"No such marked part, so ignored: {', '.join(map(place_text, unknown))}."


def _cells_noted(marked: Marked) -> Iterator[str]:
    entry, who = marked.script.entry, marked.script.student.label
    for mark in marked.marks:
        if mark.result.verdict == "invalid":
            yield (
                f"Unreadable, so 0: {entry.where} ({who}), {place_text(mark.place)} "
                f"'{' '.join(mark.typed.split())[:40]}'. {mark.result.message}"
            )
