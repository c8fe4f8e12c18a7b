"""Field types for layouts and scenes. Each takes an Amount and checks its dimension."""

from dataclasses import replace
from typing import Annotated

from pydantic import BeforeValidator, PlainValidator, WithJsonSchema

from generator.amounts import Amount
from solvers.quantities import units
from solvers.quantities.units import NONE, Dimension

_NUMBER_OR_TEXT = WithJsonSchema({"type": ["number", "string"]})


def measuring(dimension: Dimension, positive: bool = False) -> PlainValidator:
    """A bare number is taken to be in the file's units."""

    def validate(given: object) -> Amount:
        if isinstance(given, int | float) and not isinstance(given, bool):
            given = Amount(given)
        if not isinstance(given, Amount):
            raise ValueError(f'Give {dimension.describe()}: a number, or a formula such as "=L".')
        if given.dimension == NONE != dimension:
            given = replace(given, dimension=dimension, written=None)
        if not given.dimension.matches(dimension):
            raise ValueError(
                f"This is {given.dimension.describe()}, but should be {dimension.describe()}."
            )
        if positive and given.value <= 0:
            raise ValueError("This should be more than zero.")
        return given

    return PlainValidator(validate)


def _plain(given: object) -> object:
    return given.value if isinstance(given, Amount) and given.dimension == NONE else given


Count = Annotated[int, BeforeValidator(_plain)]
Length = Annotated[Amount, measuring(units.LENGTH), _NUMBER_OR_TEXT]
Size = Annotated[Amount, measuring(units.LENGTH, positive=True), _NUMBER_OR_TEXT]
Force = Annotated[Amount, measuring(units.FORCE), _NUMBER_OR_TEXT]
LineLoad = Annotated[Amount, measuring(units.LINE_LOAD), _NUMBER_OR_TEXT]
UnitWeight = Annotated[Amount, measuring(units.UNIT_WEIGHT, positive=True), _NUMBER_OR_TEXT]
Weight = Annotated[Amount, measuring(units.FORCE, positive=True), _NUMBER_OR_TEXT]
LineWeight = Annotated[Amount, measuring(units.LINE_LOAD, positive=True), _NUMBER_OR_TEXT]
AreaWeight = Annotated[Amount, measuring(units.STRESS, positive=True), _NUMBER_OR_TEXT]
