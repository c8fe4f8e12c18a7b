"""What an LMS can mark: a bare number within a margin, or a pick among options."""

from dataclasses import dataclass
from decimal import Decimal

from generator.variant import Option


@dataclass(frozen=True)
class Abilities:
    linked: bool  # a student gets all the boxes of one variant together
    small_numbers: bool  # it is known to keep more than four decimals


@dataclass(frozen=True)
class Band:
    value: Decimal
    margin: Decimal  # absolute, with its limit included

    def overlaps(self, other: "Band") -> bool:
        return abs(self.value - other.value) <= self.margin + other.margin


@dataclass(frozen=True)
class Slip:
    band: Band
    share: float
    message: str  # prose


@dataclass(frozen=True)
class Number:
    label: str  # prose, before the box
    unit: str  # plain text, after it
    key: Band
    slips: tuple[Slip, ...] = ()


@dataclass(frozen=True)
class Pick:
    options: tuple[Option, ...]
    several: bool

    def share_of(self, option: Option) -> float:
        """Among several, wrong ticks cancel right ones, so that ticking all earns nothing."""
        alike = sum(each.correct == option.correct for each in self.options)
        if not self.several:
            return float(option.correct)
        return (1 if option.correct else -1) / alike


@dataclass(frozen=True)
class Box:
    part: str  # the id of the part that it marks
    prompt: str  # prose; empty where the box before has said it all
    share: float  # of the problem's points
    answer: Number | Pick


def plain(number: Decimal | float) -> str:
    """With an ASCII minus and a decimal point, and never an exponent."""
    exact = number if isinstance(number, Decimal) else Decimal(f"{number:.10g}")
    return f"{exact.normalize():f}" if exact else "0"
