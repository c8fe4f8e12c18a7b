"""Marks a whole problem: read every box, then mark them in order."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from generator.variant import Option, Part, Repeat, Variant
from grader.conventions import forgive_reversals
from grader.kinds import kind_named, read_part
from grader.options import OPTION_KINDS
from grader.reading import Reading
from grader.results import PartResult, Result, Rules
from grader.typed.cleaning import typed_text
from grader.working import Working
from solvers.quantities.errors import InputError, suggestion
from solvers.quantities.expressions import to_text

Answers = Mapping[str, str]

_DEFAULT_RULES = Rules()


def chosen_option(variant: Variant, answers: Answers) -> Option | None:
    """The redundants that the student chose, if they chose any that are offered."""
    for part in variant.parts:
        if part.kind == "redundant" and (typed := typed_text(answers.get(part.id))):
            try:
                reading = read_part(part, typed)
            except InputError:
                return None
            return reading.answer if reading else None
    return None


def known_answers(variant: Variant, answers: Answers) -> dict[str, str]:
    """Without answers to parts that the variant no longer has."""
    return {part.id: answers[part.id] for part in variant.parts if part.id in answers}


def _check_ids(variant: Variant, answers: Answers) -> None:
    if not isinstance(answers, Mapping):
        raise InputError('Give the answers by part id, such as {"X1": "391 kN"}.')
    ids = [part.id for part in variant.parts]
    for name in answers:
        if name not in ids:
            raise InputError(
                f"This problem has no part '{str(name)[:60]}'.{suggestion(str(name), ids)} "
                f"Its parts are {', '.join(ids)}."
            )


def _read(part: Part, answers: Answers) -> Reading[Any] | InputError | None:
    try:
        return read_part(part, typed_text(answers.get(part.id)))
    except InputError as error:
        return error


def mark_part(part: Part, typed: Answers, working: Working) -> PartResult:
    reading = _read(part, typed)
    if reading is None:
        return PartResult("blank", 0.0, part.points)
    if isinstance(reading, InputError):
        return PartResult("invalid", 0.0, part.points, message=str(reading))
    return kind_named(part.kind).mark(part, reading, working)


def _mark_repeat(part: Part, repeat: Repeat, working: Working) -> PartResult:
    """A blank box that only repeats a redundant is marked as if that had been typed again."""
    if repeat.of not in working.steps:
        return PartResult("blank", 0.0, part.points)
    own = working.steps[repeat.of].typed
    typed = (
        f"{repeat.factor * own:.9e}"
        if isinstance(own, float)
        else f"{repeat.factor:g}*({to_text(own)})"
    )
    result = mark_part(part, {part.id: typed}, working)
    if result.verdict == "invalid":  # it has outgrown a box
        return PartResult("blank", 0.0, part.points)
    message = f"This is your $X_{{{repeat.of[1:]}}}$, and is marked from that box."
    return replace(result, read_as="", message=message)


def grade(
    variant: Variant,
    answers: Answers,
    rules: Rules = _DEFAULT_RULES,
    wrong_tries: Mapping[str, int] | None = None,
) -> Result:
    """`answers` is what was typed, by part id; `wrong_tries` counts earlier wrong choices.

    A result with an unreadable box is not `marked`: show a student only its invalid parts.
    """
    _check_ids(variant, answers)
    choice = chosen_option(variant, answers)
    parts, working = variant.parts_for(choice), Working(rules, wrong_tries or {})
    repeats = {repeat.id: repeat for repeat in choice.repeats} if choice else {}
    marked = {}
    for part in parts:
        marked[part.id] = mark_part(part, answers, working)
        if part.id in repeats and marked[part.id].verdict == "blank":
            marked[part.id] = _mark_repeat(part, repeats[part.id], working)
    results = forgive_reversals(parts, marked, working)
    return Result(
        results, sum(each.score for each in results.values()), sum(part.points for part in parts)
    )


def count_wrong_tries(variant: Variant, earlier: Iterable[Result]) -> dict[str, int]:
    """For each choice, the different wrong answers given before a right one, oldest first."""
    tried: dict[str, set[str]] = {p.id: set() for p in variant.parts if p.kind in OPTION_KINDS}
    settled: set[str] = set()
    for result in earlier:
        for name in tried.keys() & result.parts.keys() - settled if result.marked else ():
            part = result.parts[name]
            if part.verdict == "correct":
                settled.add(name)
            elif part.verdict not in ("blank", "follow-through"):
                tried[name].add(part.read_as)
    return {name: len(wrong) for name, wrong in tried.items() if wrong}


def same_answers(variant: Variant, one: Answers, other: Answers) -> bool:
    """Whether two submissions read alike, however they were spelt."""
    for part in variant.parts_for(chosen_option(variant, one)):
        if one.get(part.id) == other.get(part.id):
            continue
        first, second = _read(part, one), _read(part, other)
        if isinstance(first, Reading) and isinstance(second, Reading):
            if first.answer != second.answer and first.text != second.text:
                return False
        elif first is not None or second is not None:
            return False
    return True
