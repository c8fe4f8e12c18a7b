"""The student's choice of redundants, such as `Ry(B), Rm(A)`, in any order."""

import re
from dataclasses import replace

from generator.variant import Option, Part
from grader.options import mark_one, not_offered
from grader.reading import Reading
from grader.results import PartResult
from grader.typed.cleaning import printable
from grader.working import Working

_QUANTITY = re.compile(r"(\w+) ?\(([^()]*)\)")
_JOINING = re.compile(r"(?:[ ,;&+]|and|X_?\d ?=)*")
_MECHANISM = "These releases leave a mechanism, which cannot be a primary structure."


def _quantity(kind: str, inside: str) -> tuple[str, ...]:
    place, *rest = (word.strip().casefold() for word in inside.split(","))
    rest = [f"{float(word):.6g}" if re.fullmatch(r"\d+\.?\d*", word) else word for word in rest]
    kind = kind.replace("_", "").casefold()
    if kind == "n" and rest in ([], ["0"]):
        # The force in BD is the force in DB.
        return kind, min(place, place[::-1]) if len(place) == 2 else place
    return kind, place, *rest


def _quantities(text: str) -> list[tuple[str, ...]]:
    return sorted(_quantity(kind, inside) for kind, inside in _QUANTITY.findall(text))


def read(part: Part, typed: str) -> Reading[Option]:
    text = printable(typed)
    found = [option for option in part.options if option.value == typed]
    if not found and _JOINING.fullmatch(_QUANTITY.sub("", text)):
        found = [o for o in part.options if _quantities(o.value) == _quantities(text)]
    if not found:
        raise not_offered(part, typed)
    return Reading(found[0], found[0].value)


def typeset(part: Part, reading: Reading[Option]) -> str:
    return ""


def mark(part: Part, reading: Reading[Option], working: Working) -> PartResult:
    result = mark_one(part, reading, working)
    if reading.answer.correct:
        return result
    return replace(result, message=result.message or _MECHANISM, mistake="mechanism")
