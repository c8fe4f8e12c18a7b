"""Where a question has one box, each part of a problem is drawn from a group of its own."""

from collections.abc import Sequence
from dataclasses import dataclass

from kingpost.exports.quizzes.adapting import marked_parts
from kingpost.exports.quizzes.quiz import Pool

STANDS_ALONE = (
    "Each part is a question of its own that repeats the givens, so a student usually has "
    "other numbers in each part."
)
_SHARED = "some parts share a group, from which a student gets one"


@dataclass(frozen=True)
class Groups:
    points: tuple[float, ...]  # of each group; they add up to the problem's

    @classmethod
    def of(cls, pool: Pool) -> "Groups":
        """No more than the shortest variant has parts, so that every variant is in each."""
        variants = [marked_parts(drawn.variant()) for drawn in pool.drawn]
        points, count = pool.problem.points, min(map(len, variants))
        # Some readers of QTI take only whole points. Two parts share a group to keep them so.
        is_whole = float(points).is_integer() and 2 * points >= count
        totals = [0.0] * (min(count, int(points)) if is_whole else count)
        for shares in variants:
            places = [index * len(totals) // len(shares) for index in range(len(shares))]
            for place, (part, share) in zip(places, shares.items(), strict=True):
                totals[place] += share / len(variants)
                if places.count(place) > 1:
                    pool.adapter.note(part, _SHARED)
        steps = 1 if is_whole else 100  # an LMS shows two decimals
        return cls(tuple(each / steps for each in apportion(totals, round(points * steps))))

    def place(self, index: int, parts: int) -> int:
        return index * len(self.points) // parts


def apportion(shares: Sequence[float], total: int) -> list[int]:
    """Whole numbers that add up to the total, each near its share, and none 0 if it can be."""
    least = int(total >= len(shares))
    given = [max(least, round(share * total)) for share in shares]
    while excess := sum(given) - total:
        step = 1 if excess > 0 else -1
        movable = (at for at, each in enumerate(given) if each - step >= least)
        given[max(movable, key=lambda at: step * (given[at] - shares[at] * total))] -= step
    return given
