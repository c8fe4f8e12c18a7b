"""What can be asked of a structure. `str()` of each gives the text that a file would hold."""

from dataclasses import dataclass
from typing import Literal

# In the order of their components.
REACTIONS: tuple[Literal["Rx", "Ry", "Rm"], ...] = ("Rx", "Ry", "Rm")
DISPLACEMENTS: tuple[Literal["ux", "uy", "rz"], ...] = ("ux", "uy", "rz")


def _number(value: float) -> str:
    return f"{value:.12g}"


def _side(before: bool) -> str:
    return ", before" if before else ""


@dataclass(frozen=True)
class Reaction:
    """In global axes when asked for; along the support's own axes as a redundant."""

    kind: Literal["Rx", "Ry", "Rm"]
    node: str

    @property
    def component(self) -> int:
        return REACTIONS.index(self.kind)

    def __str__(self) -> str:
        return f"{self.kind}({self.node})"


@dataclass(frozen=True)
class SectionForce:
    kind: Literal["N", "V", "M"]
    member: str
    at: float = 0.0
    before: bool = False

    @property
    def component(self) -> int:
        return "NVM".index(self.kind)

    def __str__(self) -> str:
        if self.kind == "N" and not self.at and not self.before:
            return f"N({self.member})"
        return f"{self.kind}({self.member}, {_number(self.at)}{_side(self.before)})"


@dataclass(frozen=True)
class Displacement:
    """Of the node `place`; or, with `at`, of that position on the member `place`."""

    kind: Literal["ux", "uy", "rz"]
    place: str
    at: float | None = None

    @property
    def component(self) -> int:
        return DISPLACEMENTS.index(self.kind)

    def __str__(self) -> str:
        position = "" if self.at is None else f", {_number(self.at)}"
        return f"{self.kind}({self.place}{position})"


@dataclass(frozen=True)
class MomentExtreme:
    kind: Literal["Mmax", "Mmin"]
    member: str

    def __str__(self) -> str:
        return f"{self.kind}({self.member})"


@dataclass(frozen=True)
class Degree:
    def __str__(self) -> str:
        return "degree()"


@dataclass(frozen=True)
class CompatibilityTerm:
    """X(i), D0(i) or f(i, j), counted from 1."""

    kind: Literal["X", "D0", "f"]
    i: int
    j: int | None = None

    def __str__(self) -> str:
        return f"{self.kind}({self.i})" if self.j is None else f"f({self.i}, {self.j})"


Force = Reaction | SectionForce
# The quantities that are linear in the load, and so have an influence line.
Effect = Force | Displacement


@dataclass(frozen=True)
class InfluenceOrdinate:
    effect: Effect
    x: float
    before: bool = False

    def __str__(self) -> str:
        return f"IL({self.effect}, {_number(self.x)}{_side(self.before)})"


@dataclass(frozen=True)
class WorstEffect:
    kind: Literal["train_max", "train_min", "live_max", "live_min"]
    effect: Effect

    def __str__(self) -> str:
        return f"{self.kind}({self.effect})"


@dataclass(frozen=True)
class AbsoluteMaximum:
    """The largest moment, or the largest size of shear, anywhere on the deck under the train."""

    kind: Literal["train_Mmax", "train_Vmax"]

    def __str__(self) -> str:
        return f"{self.kind}()"


Ask = (
    Effect
    | MomentExtreme
    | Degree
    | CompatibilityTerm
    | InfluenceOrdinate
    | WorstEffect
    | AbsoluteMaximum
)
