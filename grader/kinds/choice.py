"""One of several options."""

from generator.variant import Option, Part
from grader.options import mark_one as mark
from grader.options import not_offered, option_named
from grader.reading import Reading

__all__ = ["mark", "read", "typeset"]


def read(part: Part, typed: str) -> Reading[Option]:
    option = option_named(part, typed)
    if not option:
        raise not_offered(part, typed)
    return Reading(option, option.value)


def typeset(part: Part, reading: Reading[Option]) -> str:
    return ""
