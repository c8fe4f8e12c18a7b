"""The errors that bad input raises, in every layer."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Fault:
    """One thing wrong with a file. `key` is a path such as `members.AB.E` or `loads[2].at`."""

    key: str
    message: str
    line: int | None = None

    def __str__(self) -> str:
        where = [f"line {self.line}" if self.line else "", self.key]
        return ": ".join([*filter(None, where), self.message])


class InputError(ValueError):
    """Input that cannot be used. The message says where, and what to do."""

    def __init__(self, message: str, faults: Iterable[Fault] = ()) -> None:
        super().__init__(message)
        self.faults = tuple(faults)

    @classmethod
    def listing(cls, faults: Iterable[Fault], source: str = "") -> "InputError":
        """One error that reports every fault found in `source`."""
        found = tuple(dict.fromkeys(faults))
        if len(found) == 1:
            return cls(f"{source}: {found[0]}" if source else str(found[0]), found)
        lines = "".join(f"\n  {fault}" for fault in found)
        return cls(f"{source or 'The input'} has {len(found)} faults:{lines}", found)

    @classmethod
    def at(cls, key: str, message: str) -> "InputError":
        return cls.listing([Fault(key, message)])


class TooLarge(InputError):
    """An expression whose value overflows."""


class UnstableStructure(InputError):
    """A mechanism. `motion` is one way in which it moves: node -> (ux, uy, rz)."""

    def __init__(
        self, message: str, motion: Mapping[str, tuple[float, float, float]] | None = None
    ) -> None:
        super().__init__(message)
        self.motion = dict(motion or {})


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the nearest known word; or nothing."""
    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(word[:100].casefold(), by_folded, n=1)
    return f" Did you mean '{by_folded[nearest[0]]}'?" if nearest else ""
