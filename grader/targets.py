"""A number to be matched, and how nearly."""

from dataclasses import dataclass

from generator.variant import Mistake, Relation

ZERO_BAND = 0.001  # of the scale
ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Target:
    """The key of one box, or of one ordinate of a diagram."""

    id: str
    key: float
    unit: str
    tolerance: float
    scale: float = 0.0
    band: float = 0.0
    relations: tuple[Relation, ...] = ()
    mistakes: tuple[Mistake, ...] = ()

    def is_zero(self, value: float) -> bool:
        return abs(value) <= ROUND_OFF * self.scale

    def allowance(self, expected: float) -> float:
        own = ZERO_BAND * self.scale if self.is_zero(expected) else self.tolerance * abs(expected)
        # A hair more, so that a value exactly on the limit passes.
        return max(own, self.tolerance * self.band) * (1 + ROUND_OFF) + 1e-14 * abs(expected)

    def matches(self, value: float, expected: float) -> bool:
        return abs(value - expected) <= self.allowance(expected)

    def is_within_tenfold(self, value: float) -> bool:
        if self.is_zero(self.key):
            return abs(value) <= 10 * self.scale
        return 0.1 <= abs(value / self.key) <= 10
