"""A member's force: a signed number, or a size with T or C."""

from dataclasses import replace

from generator.variant import Part
from grader.kinds import number
from grader.kinds.number import mark
from grader.reading import Reading
from grader.typed.amounts import Amount
from grader.typed.senses import AXIAL

__all__ = ["mark", "read", "typeset"]


def _with_senses(part: Part) -> Part:
    return part if part.senses else replace(part, senses=AXIAL)


def read(part: Part, typed: str) -> Reading[Amount]:
    return number.read(_with_senses(part), typed)


def typeset(part: Part, reading: Reading[Amount]) -> str:
    return number.typeset(_with_senses(part), reading)
