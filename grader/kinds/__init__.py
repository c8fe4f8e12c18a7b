"""The kinds of answer. Each is one module, named as the kind is, with the verbs of `Kind`."""

from functools import cache
from importlib import import_module
from typing import Any, Protocol, cast

from generator.variant import Part
from grader.reading import Reading
from grader.results import PartResult
from grader.typed.cleaning import check_length
from grader.working import Working
from solvers.quantities.literals import tidy


class Kind(Protocol):
    def read(self, part: Part, typed: str) -> Reading[Any]:
        """Never looks at the key. Raises InputError, saying what is unreadable."""

    def typeset(self, part: Part, reading: Reading[Any]) -> str:
        """The reading as LaTeX; or nothing, where its text says it all."""

    def mark(self, part: Part, reading: Reading[Any], working: Working) -> PartResult:
        """Also records the answer in `working`, for later parts to follow from."""


@cache
def kind_named(name: str) -> Kind:
    return cast(Kind, import_module(f"{__name__}.{name}"))


def read_part(part: Part, typed: str) -> Reading[Any] | None:
    """None for a blank box."""
    if not typed or typed.isspace():
        return None
    if not part.diagram:
        check_length(typed)
    if not typed.isascii() and not tidy(typed[:1000]):
        return None
    return kind_named(part.kind).read(part, typed)
