"""Any number of options. Wrong ticks cancel right ones, so ticking everything earns nothing."""

import re

from generator.variant import Option, Part
from grader.options import not_offered, option_named, worth
from grader.reading import Reading
from grader.results import PartResult
from grader.typed.cleaning import printable
from grader.working import Working
from solvers.quantities.errors import InputError

NONE = "none"  # an answer, as a blank is not

Ticked = tuple[Option, ...]


def _names(part: Part, typed: str) -> list[str]:
    pieces = [piece.strip() for piece in re.split(r"[,;&+]|\band\b", printable(typed))]
    return [
        name
        for piece in pieces
        for name in ([piece] if option_named(part, piece) else piece.split())
    ]


def read(part: Part, typed: str) -> Reading[Ticked]:
    found = {name: option_named(part, name) for name in _names(part, typed)}
    for name, option in found.items():
        if not option and name.casefold() != NONE:
            raise not_offered(part, name)
    if not found:
        raise not_offered(part, typed)
    ticked = tuple(option for option in part.options if option in found.values())
    if ticked and None in found.values():
        raise InputError("Tick 'None of these' or some of the others, not both.")
    return Reading(ticked, ", ".join(option.value for option in ticked) or NONE)


def typeset(part: Part, reading: Reading[Ticked]) -> str:
    return ""


def mark(part: Part, reading: Reading[Ticked], working: Working) -> PartResult:
    right = [option for option in part.options if option.correct]
    hits = [option for option in reading.answer if option.correct]
    strays = [option for option in reading.answer if not option.correct]
    left, note = worth(part, working)
    if len(hits) == len(right) and not strays:
        return reading.result(part, "correct", left, note)
    share = len(hits) / len(right) if right else 0.0
    sentences = []
    if strays:
        share -= len(strays) / (len(part.options) - len(right))
        sentences += ["Not everything that you ticked belongs.", *(o.feedback for o in strays)]
    if len(hits) < len(right):
        sentences.append("Something that belongs is not ticked.")
    message = " ".join(dict.fromkeys(filter(None, [*sentences, note])))
    return reading.result(part, "partial" if share > 0 else "wrong", max(share, 0) * left, message)
