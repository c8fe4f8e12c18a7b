"""A whole number, such as a degree of indeterminacy. It must be exact."""

import re

from generator.variant import Part
from grader.following import routes_to
from grader.judging import CORRECT, followed, mistaken
from grader.reading import Reading
from grader.results import PartResult
from grader.targets import Target
from grader.typed.amounts import read_amount
from grader.working import Step, Working
from solvers.quantities.errors import InputError
from solvers.quantities.numbers import format_number, number_latex

_CARDINALS = "zero one two three four five six seven eight nine ten eleven twelve"
_ORDINALS = "none first second third fourth fifth sixth"
_WORDS = {word: n for words in (_CARDINALS, _ORDINALS) for n, word in enumerate(words.split())}
_COUNTED = "degree|bar|member|joint|node|reaction|component|release|hinge|condition|redundant"
_NOUN = re.compile(rf"(?:(?<=\d)(?:st|nd|rd|th))? *(?:(?:{_COUNTED})s?|°)?$")
_FIGURES = 12


def read(part: Part, typed: str) -> Reading[float]:
    text = _NOUN.sub("", typed.strip().lower(), count=1)
    value = float(_WORDS[text]) if text in _WORDS else read_amount(text, "").value
    if not value.is_integer():
        raise InputError("This box takes a whole number.")
    return Reading(value, format_number(value, _FIGURES))


def typeset(part: Part, reading: Reading[float]) -> str:
    return number_latex(reading.answer, _FIGURES)


def mark(part: Part, reading: Reading[float], working: Working) -> PartResult:
    count = reading.answer
    key = read(part, part.answer).answer if part.key is None else part.key
    target = Target(part.id, key, "", tolerance=0.0, scale=1.0, relations=part.relations)
    if count == key:
        judged = CORRECT
    elif any(route.leads_to(count, target) for route in routes_to(target, working)):
        judged = followed(working.rules)
    else:
        known = [mistake for mistake in part.mistakes if mistake.value == count]
        judged = mistaken(known[0] if len(known) == 1 else None, working.rules)
    if count == key or (count and target.is_within_tenfold(count)):
        working.steps[part.id] = Step(count, correct=count == key)
    return reading.result(part, judged.verdict, judged.share, judged.message, judged.mistake)
