"""The keys of a template file, once one unit system's side of it has been chosen."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, StrictBool, StrictInt

from generator.keys import Keys
from generator.measures import Length

FORMAT_VERSION = 1

Line = Annotated[str, Field(min_length=1, max_length=200)]
Names = Annotated[
    list[str],
    BeforeValidator(lambda given: [given] if isinstance(given, str) else given),
    Field(max_length=60),
]
AnyTable = dict[str, Any]


class MarkKeys(Keys):
    member: str
    at: Length
    section: bool = Field(True, description="A cut across the member, rather than a point on it.")


class CoordinateKeys(Keys):
    member: str
    origin: str | None = Field(None, description="The end from which it is measured.")
    name: Line = "x"


class FigureKeys(Keys):
    marks: dict[Line, MarkKeys] = Field(default_factory=dict, max_length=40)
    coordinates: list[CoordinateKeys] = Field(default_factory=list, max_length=40)
    highlight: Names = Field([], description="Members, or groups of them.")
    hide: list[Literal["loads", "dimensions", "properties", "figure"]] = Field(default_factory=list)
    labels: dict[str, Line] = Field({}, description="Member: what to print beside it.")


class UnitKeys(Keys):
    force: Line
    length: Line
    temperature: Line | None = None


class PieceKeys(Keys):
    """What both a template and one of its alternatives can hold."""

    values: AnyTable = Field({}, description="Ranges, lists, constants and formulas, by name.")
    conditions: Names = Field([], description="Values are drawn again until all of these hold.")
    layout: AnyTable | None = Field(None, description="A ready-made truss, beam or frame.")
    structure: AnyTable | None = Field(None, description="A structure file, with =formulas.")
    scene: AnyTable | None = Field(None, description="A model that is not a structure.")
    figure: AnyTable | None = None
    parts: list[AnyTable] = Field(default_factory=list, max_length=60)
    method: Line | None = Field(None, description="How the solution is worked.")
    lesson: Names | None = Field(None, description="The effects that the problem is about.")
    symbols: Names = Field([], description="The values that stay symbols.")
    mirror: StrictBool | Literal["keep-names"] | None = Field(
        None, description="Half of the variants are mirror images."
    )


class AlternativeKeys(PieceKeys):
    words: str | None = Field(None, description="What {{ choice }} prints in the statement.")
    when: str | None = Field(None, description="It can be chosen only where this holds.")
    weight: StrictInt = Field(
        1, ge=1, le=100, description="How often it is chosen, beside the others."
    )


class TemplateKeys(PieceKeys):
    """A Kingpost problem template."""

    format: StrictInt = Field(FORMAT_VERSION, ge=1)
    title: Line
    topic: Line
    statement: str = Field(min_length=1)
    family: Line | None = None
    level: Literal["introductory", "intermediate", "advanced"] | None = None
    minutes: StrictInt | None = Field(None, ge=1, le=600, description="To solve it by hand.")
    units: UnitKeys | None = Field(None, description="Of bare numbers: kN and m, or kip and ft.")
    choices: dict[str, Annotated[dict[str, AlternativeKeys], Field(min_length=1)]] = Field(
        {}, description="[choices.NAME.ALTERNATIVE]: one alternative of each choice is drawn."
    )
