"""A pool of variants for each problem, as every quiz format takes them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.variant import Variant
from kingpost.exports.assignment import Order, Problem, Progress
from kingpost.exports.drawing import Deck, Drawn, digest
from kingpost.exports.quizzes.adapting import Adapter
from kingpost.exports.quizzes.boxes import Abilities, Box


@dataclass(frozen=True)
class Question:
    name: str  # unique among exports, and safe as an identifier or in a file's name
    title: str
    variant: Variant
    boxes: tuple[Box, ...]


@dataclass(frozen=True)
class Pool:
    number: int
    problem: Problem
    drawn: Sequence[Drawn]
    adapter: Adapter

    @property
    def title(self) -> str:
        return f"Problem {self.number}: {self.problem.title}"


class Quiz:
    def __init__(self, order: Order, abilities: Abilities, progress: Progress) -> None:
        self.assignment, self._progress, self._written = order.assignment, progress, 0
        self.pools: list[Pool] = []
        self.warnings: list[str] = []
        total = order.count * len(order.assignment.problems)
        for index in range(len(order.assignment.problems)):
            deck = Deck(order, index)
            for number in range(order.count):
                progress("Drawing variants", index * order.count + number, total)
                deck.deal(str(number + 1))
                if deck.ran_out:
                    self.warnings.append(deck.shortage())
                    break
            adapter = Adapter(abilities, deck.problem.rules)
            self.pools.append(Pool(deck.number, deck.problem, [*deck.dealt.values()], adapter))
        self.fingerprints = [drawn.fingerprint for pool in self.pools for drawn in pool.drawn]
        # An LMS overwrites what it already has under the same identifier.
        self.name = "kp" + digest(self.assignment.title, *self.fingerprints).hex()[:10]

    def questions(self, pool: Pool) -> Iterator[Question]:
        for number, drawn in enumerate(pool.drawn, 1):
            self._progress("Writing questions", self._written, len(self.fingerprints))
            self._written += 1
            variant = drawn.variant()
            yield Question(
                f"{self.name}_p{pool.number}_v{number:03}",
                f"Problem {pool.number}, variant {number:03}",
                variant,
                pool.adapter.boxes(variant),
            )

    def changes(self) -> Iterator[str]:
        for pool in self.pools:
            for change, parts in pool.adapter.changes.items():
                yield f"Problem {pool.number} ({', '.join(parts)}): {change}."


@dataclass(frozen=True)
class QuizFormat:
    name: str
    endings: tuple[str, ...]  # of its file's name, the usual one first
    abilities: Abilities
    # Told the ending that was asked for. It returns the steps that import the file.
    write: Callable[[Quiz, Path, str], Sequence[str]]
    lacks: tuple[str, ...]  # what the format has no room for
