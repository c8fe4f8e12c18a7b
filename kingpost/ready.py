"""The ready assignments, as a list shows them. An id such as s2-03-… gives the semester."""

from dataclasses import dataclass
from functools import cache

from kingpost import library
from kingpost.library import Listing
from solvers.quantities.files import parse_document


@dataclass(frozen=True)
class ReadyAssignment:
    id: str
    title: str
    problems: tuple[Listing, ...]

    @property
    def semester(self) -> int:
        return int(self.id.partition("-")[0].removeprefix("s"))

    @property
    def minutes(self) -> int:
        return sum(problem.minutes or 0 for problem in self.problems)

    @property
    def time(self) -> str:
        hours, minutes = divmod(self.minutes, 60)
        return f"{hours} h {minutes} min" if minutes else f"{hours} h"


@cache
def ready_assignments() -> tuple[ReadyAssignment, ...]:
    """In the order of the course."""
    catalog = {listing.id: listing for listing in library.catalog()}
    files = {id: parse_document(text, id) for id, text in library.ready_sources().items()}
    return tuple(
        ReadyAssignment(id, keys["title"], tuple(catalog[p["template"]] for p in keys["problems"]))
        for id, keys in files.items()
    )
