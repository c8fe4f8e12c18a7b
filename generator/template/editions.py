"""A template that has been read: its metadata, and what it holds for each unit system."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from generator.faults import faults_of
from generator.template.lines import line_of
from generator.template.tables import Table
from generator.template.values import ValueSpec
from generator.variant import UnitSystem
from solvers.model import Units
from solvers.quantities.errors import Fault, InputError
from solvers.reading.shape import MOST_FAULTS


@dataclass(frozen=True)
class Piece:
    """The template's own keys, or those of one alternative."""

    table: Table
    values: Mapping[str, ValueSpec]


@dataclass(frozen=True)
class Edition:
    """A template in one unit system."""

    system: UnitSystem
    units: Units
    base: Piece
    choices: Mapping[str, Mapping[str, Piece]]

    @cached_property
    def replacers(self) -> Mapping[str, list[str]]:
        """For each value, the choices that can replace it, the last first."""
        found: dict[str, list[str]] = {}
        for choice, group in reversed(list(self.choices.items())):
            for name in {name for piece in group.values() for name in piece.values}:
                found.setdefault(name, []).append(choice)
        return found

    @property
    def pieces(self) -> list[Piece]:
        return [self.base, *(piece for group in self.choices.values() for piece in group.values())]


@dataclass(frozen=True, eq=False)
class Template:
    id: str
    title: str
    topic: str
    family: str | None
    level: str | None
    minutes: int | None
    source: str
    editions: Mapping[UnitSystem, Edition]  # only the systems for which it has values

    def edition(self, units: str) -> Edition:
        for system, edition in self.editions.items():
            if system == units:
                return edition
        if units not in ("si", "us"):
            raise InputError(f"Units are 'si' or 'us', not {units!r:.40}.")
        raise InputError(
            f"{self.id} has no values in {units.upper()} units. "
            'Give each value for both, as { si = "…", us = "…" }.'
        )


def locate(error: InputError, text: str, source: str) -> None:
    """Gives each of an error's faults its line, and puts them in the order of the file."""
    faults = [
        Fault(fault.key, fault.message, fault.line or line_of(fault.key, text))
        for fault in faults_of(error, "")[:MOST_FAULTS]
    ]
    listing = InputError.listing(sorted(faults, key=lambda fault: fault.line or 0), source)
    error.args, error.faults = listing.args, listing.faults
