"""Where a question has one box, each part of a problem is drawn from a group of its own."""

from dataclasses import dataclass

from kingpost.exports.quizzes.adapting import marked_parts
from kingpost.exports.quizzes.quiz import Pool

STANDS_ALONE = (
    "Each part is a question of its own that repeats the givens, so a student usually has "
    "other numbers in each part."
)


@dataclass(frozen=True)
class Groups:
    points: tuple[float, ...]  # of each group; they add up to the problem's

    @classmethod
    def of(cls, pool: Pool) -> "Groups":
        """As many as the shortest variant has parts, so that every variant is in each."""
        variants = [[*marked_parts(drawn.variant()).values()] for drawn in pool.drawn]
        totals = [0.0] * min(map(len, variants))
        for shares in variants:
            for index, share in enumerate(shares):
                totals[index * len(totals) // len(shares)] += share / len(variants)
        # An LMS shows two decimals. Rounding the running sum keeps the total.
        sums = [round(pool.problem.points * sum(totals[:n]), 2) for n in range(len(totals) + 1)]
        return cls(tuple(round(sums[n + 1] - sums[n], 2) for n in range(len(totals))))

    def place(self, index: int, parts: int) -> int:
        return index * len(self.points) // parts
