"""How a box reads, while it is being typed. Nothing here looks at a key."""

from dataclasses import dataclass

from generator.variant import Part
from grader.kinds import kind_named, read_part
from solvers.quantities.errors import InputError


@dataclass(frozen=True)
class Preview:
    """All empty for a blank box."""

    text: str = ""
    latex: str = ""
    fault: str = ""  # what is unreadable


def preview(part: Part, typed: str) -> Preview:
    try:
        reading = read_part(part, typed)
    except InputError as error:
        return Preview(fault=str(error))
    if reading is None:
        return Preview()
    return Preview(reading.text, kind_named(part.kind).typeset(part, reading))
