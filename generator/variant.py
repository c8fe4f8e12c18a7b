"""A variant: one student's problem, as complete and versioned data.

It holds everything that marking needs, so the grader never solves a structure. Prose (statement,
prompt, lead, option text) is plain text in which `$...$` is LaTeX and a blank line ends a
paragraph. Units are text that `solvers.quantities.units` reads, such as `kN*m`.

A stored variant leaves out each field that has its default, so the defaults are part of the format.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal

from pydantic import TypeAdapter, ValidationError

from solvers.quantities.errors import InputError

FORMAT_VERSION = 1

UnitSystem = Literal["si", "us"]
Kind = Literal["number", "axial", "count", "symbolic", "choice", "choices", "redundant", "diagram"]
# A curve bulges toward the positive or the negative side of the chord between its ends.
Shape = Literal["straight", "bulges +", "bulges -"]


@dataclass(frozen=True)
class Conventions:
    """The signs on which textbooks disagree."""

    moment_side: Literal["tension", "compression"] = "compression"
    end_moments: Literal["clockwise", "counter-clockwise"] = "clockwise"


@dataclass(frozen=True)
class Mistake:
    """The answer that a known mistaken model gives. The message never gives the key away."""

    id: str  # the same across variants, so that a class's mistakes can be counted
    message: str
    value: float


@dataclass(frozen=True)
class Relation:
    """How a key follows from earlier answers.

    `value` and `equations` are expressions over the ids in `uses` (each in its own part's unit)
    and the `unknowns`. Each equation equals zero and is linear in the unknowns. Where a number uses
    an expression in x, it is the mean of `value` along that expression's stretch.
    """

    uses: tuple[str, ...]
    value: str
    unknowns: tuple[str, ...] = ()
    equations: tuple[str, ...] = ()


@dataclass(frozen=True)
class Ordinate:
    """One value of a diagram. Every inner key point has both sides, whether it jumps or not."""

    id: str  # an identifier, unique in the variant, by which relations use it
    name: str  # as the student reads and types it: "A", "C left", "BC at B"
    strip: str
    position: float
    side: Literal["left", "right", "only"]
    key: float
    cause: str = ""  # why it jumps from the left value, for feedback: "under the load at C"
    relations: tuple[Relation, ...] = ()


@dataclass(frozen=True)
class Segment:
    name: str  # "A to C"
    strip: str
    start: float
    end: float
    shape: Shape
    cause: str = ""  # why it has that shape, for feedback: "it carries a uniform load"


@dataclass(frozen=True)
class Strip:
    """A baseline on which a diagram is drawn: a whole beam or deck, or one member of a frame."""

    name: str
    length: float
    points: tuple[tuple[str, float], ...]  # each key point's name and position
    senses: tuple[str, str] | None = None  # the words that its cells take, as a part's box does


@dataclass(frozen=True)
class Diagram:
    """Typed as `name: value` cells joined by semicolons: `A: -135; A to B: bulges +; B: 0`."""

    quantity: Literal["V", "M", "N", "IL"]
    length_unit: str
    positive_up: bool
    strips: tuple[Strip, ...]
    ordinates: tuple[Ordinate, ...]
    segments: tuple[Segment, ...]


@dataclass(frozen=True)
class Repeat:
    """A later part that asks for one of the chosen redundants again."""

    id: str
    of: str  # X1
    factor: float


@dataclass(frozen=True)
class Option:
    """One thing to pick. `value` is what is submitted: `b`, `BC`, or `Ry(B), Rm(A)`."""

    value: str
    text: str
    correct: bool
    feedback: str = ""  # shown only once it has been picked and marked
    figure: str = ""  # SVG, where the option is a picture
    # A choice of redundants replaces the parts with the same ids. One that leaves a mechanism
    # has them too, without keys, so that the page does not give it away.
    parts: tuple["Part", ...] = ()
    relations: tuple[Relation, ...] = ()  # each is 1 where earlier answers lead to this option
    repeats: tuple[Repeat, ...] = ()


def pick_id(part_id: str, option: Option) -> str:
    """Among a relation's `uses`, it makes the relation hold only for those who pick the option."""
    return f"{part_id}={option.value}"


@dataclass(frozen=True)
class Part:
    id: str  # an identifier: X1, D01, f12, Rm_A
    kind: Kind
    prompt: str
    points: float
    answer: str  # text that earns full marks; several choices are joined by commas
    label: str = ""  # LaTeX, printed before the box
    lead: str = ""  # printed above this part, such as the compatibility equations
    unit: str = ""
    key: float | None = None
    scale: float | None = None  # the size of like quantities, which bounds a zero key
    band: float = 0.0  # a moment found by distribution also passes within tolerance * band
    senses: tuple[str, str] | None = None  # the words for (positive, negative): ("up", "down")
    ask: str | None = None
    method: str | None = None  # set only where the key is an approximate method's
    mistakes: tuple[Mistake, ...] = ()
    relations: tuple[Relation, ...] = ()  # alternatives: following any one earns the marks
    symbols: tuple[str, ...] = ()
    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # of a symbol, x
    options: tuple[Option, ...] = ()
    diagram: Diagram | None = None


@dataclass(frozen=True)
class Variant:
    template: str
    seed: int
    units: UnitSystem
    title: str
    statement: str
    figure: str  # SVG; empty where the problem has no figure
    description: str  # the figure in words
    structure: dict[str, Any] | None  # a structure file, with the default redundants
    parts: tuple[Part, ...]  # for the default redundants
    source: str  # the template's text
    values: dict[str, Any]  # what was drawn, enough to build the variant again from `source`
    conventions: Conventions = Conventions()
    format: int = FORMAT_VERSION

    @property
    def points(self) -> float:
        return sum(part.points for part in self.parts)

    def parts_for(self, choice: Option | None) -> tuple[Part, ...]:
        """The parts as they stand once the student has chosen these redundants."""
        replaced = {part.id: part for part in choice.parts} if choice else {}
        return tuple(replaced.get(part.id, part) for part in self.parts)

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = _adapter().dump_python(self, mode="json", exclude_defaults=True)
        for part, stored in zip(self.parts, data["parts"], strict=True):
            if part.key is not None:
                stored["unit"] = part.unit
        conventions = vars(self.conventions).copy()
        return {**data, "conventions": conventions, "format": self.format}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Variant":
        version = data.get("format") if isinstance(data, Mapping) else None
        if isinstance(version, int) and version > FORMAT_VERSION:
            raise InputError(
                f"This variant has format {version}, from a newer Kingpost. Upgrade to open it."
            )
        try:
            return _adapter().validate_python(data)
        except ValidationError as error:
            first = error.errors()[0]
            where = ".".join(map(str, first["loc"]))
            raise InputError(f"This is not a Kingpost variant: {where}: {first['msg']}") from None


@cache
def _adapter() -> TypeAdapter[Variant]:
    return TypeAdapter(Variant)
