"""Draws the variants of an export: the same each time, and distinct while any are left."""

import hashlib
import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice

from generator.generate import fingerprint, generate
from generator.variant import Variant
from kingpost.exports.assignment import Order
from solvers.quantities.errors import InputError
from solvers.quantities.words import counted

MOST_VARIANTS = 5000

# With n variants taken and one left, 8n draws miss it about once in 3,000 times.
_DRAWS_FOR_EACH_TAKEN = 8
_FEWEST_DRAWS, _MOST_DRAWS = 16, 400
_SEED_BYTES = 6


@dataclass(frozen=True)
class Drawn:
    """A variant, compressed so that thousands take little memory."""

    fingerprint: str
    seed: int
    data: bytes

    @classmethod
    def of(cls, variant: Variant) -> "Drawn":
        text = json.dumps(variant.to_dict(), separators=(",", ":"))
        return cls(fingerprint(variant), variant.seed, zlib.compress(text.encode()))

    @property
    def json(self) -> bytes:
        return zlib.decompress(self.data)

    def variant(self) -> Variant:
        return Variant.from_dict(json.loads(self.json))


def digest(*pieces: object) -> bytes:
    return hashlib.sha256(json.dumps(pieces).encode()).digest()


def check_size(order: Order) -> None:
    problems = len(order.assignment.problems)
    if not problems:
        raise InputError("The assignment has no problems.")
    if order.count < 1:
        raise InputError("An export needs at least one variant, or one student.")
    if order.count * problems > MOST_VARIANTS:
        raise InputError(
            f"One export holds at most {MOST_VARIANTS:,} variants. This would be "
            f"{order.count * problems:,}: {order.count:,} of each of {problems}. "
            "Ask for fewer, or export it in parts."
        )


class Deck:
    """The variants of one problem, dealt one at a time."""

    def __init__(self, order: Order, index: int) -> None:
        self._assignment, self._withheld = order.assignment, order.withheld
        self.number, self.problem = index + 1, order.assignment.problems[index]
        self._template = self.problem.template
        # Not its place, so that adding or moving a problem leaves the others as they were.
        repeat = sum(each.id == self.problem.id for each in order.assignment.problems[:index])
        self._salt = (order.assignment.seed, order.assignment.title, self.problem.id, repeat)
        self._met: set[str] = set()
        self.dealt: dict[str, Drawn] = {}
        self.ran_out = False

    def deal(self, holder: str) -> Drawn:
        """The first of the holder's own draws that nobody has; once there are none, any."""
        first = None
        for drawn in islice(self._draws(holder), self._draws_worth_making()):
            self._met.add(drawn.fingerprint)
            if drawn.fingerprint in self._withheld:
                continue
            first = first or drawn
            if self.ran_out or drawn.fingerprint not in self.dealt:
                return self.keep(drawn)
        self.ran_out = True
        if not self.dealt:
            raise InputError(
                f"Students are graded on every variant of {self.problem.title}, so an export "
                "would hold their keys. If that no longer matters, allow it under 'More options'."
            )
        return self.keep(first or next(iter(self.dealt.values())))

    def shortage(self) -> str:
        return (
            f"Problem {self.number} ({self.problem.title}) ran out at "
            f"{counted(len(self.dealt), 'different variant')}, so some students will share one."
        )

    def keep(self, drawn: Drawn) -> Drawn:
        return self.dealt.setdefault(drawn.fingerprint, drawn)

    def _draws_worth_making(self) -> int:
        taken = max(len(self._met), len(self.dealt), min(len(self._withheld), 10))
        return min(_FEWEST_DRAWS + _DRAWS_FOR_EACH_TAKEN * taken, _MOST_DRAWS)

    def _draws(self, holder: str) -> Iterator[Drawn]:
        for attempt in count():
            yield self._drawn(int.from_bytes(digest(*self._salt, holder, attempt)[:_SEED_BYTES]))

    def _drawn(self, seed: int) -> Drawn:
        units, conventions = self._assignment.units, self._assignment.conventions
        return Drawn.of(generate(self._template, seed, units, conventions))
