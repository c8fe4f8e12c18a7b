"""One draw of a template: everything from which the keys, the figure and the solution are made."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from generator.figures.style import Style
from generator.variant import Conventions, UnitSystem
from solvers.model import Structure, Units

if TYPE_CHECKING:
    from generator.scenes import Scene
    from solvers.quantities.expressions import Quantity

    Value = Quantity | float | str | bool


class Redraw(Exception):
    """These values make an unfair or implausible problem, so others are drawn.

    Reasons are counted over many draws, so a reason holds none of the drawn numbers.
    """

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


@dataclass(frozen=True)
class Given:
    """A named value of the template, as the student is shown it."""

    value: "Value"  # as expressions see it
    text: str  # "120×10⁶ mm⁴", "3", or the word chosen
    number: float | None = None  # in `unit`; None for a word
    unit: str = ""  # "mm^4"
    formula: str | None = None  # the expression, where it is derived from other values


@dataclass(frozen=True)
class Problem:
    template: str = ""
    title: str = ""
    statement: str = ""  # the author's prose, filled in; `generate` appends the assumptions
    units: UnitSystem = "si"
    file_units: Units = field(default_factory=Units)  # of every bare number below
    conventions: Conventions = field(default_factory=Conventions)
    givens: Mapping[str, Given] = field(default_factory=dict)
    # The [[parts]] that apply, without `when`. In prose, {{ }} has become a number with its unit;
    # in asks and names, a bare number or a word. Formulas ("=w*L/2") are left for `names`.
    entries: tuple[Mapping[str, Any], ...] = ()
    entry_keys: tuple[str, ...] = ()  # where each stands in the template: "parts[2]"
    mapping: Mapping[str, Any] | None = None  # a structure file; `redundants` if the author's
    structure: Structure | None = None  # `mapping`, read
    scene: "Scene | None" = None  # a model that is not a structure, such as a cable
    method: str | None = None
    lesson: tuple[str, ...] = ()  # effects whose omission must miss by three tolerances
    # Set where no member states E. Members then have E = 1, and I or A is a multiple of the symbol.
    stiffness_symbol: Literal["EI", "EA"] | None = None
    # The givens that stay symbols, each with the number (in `file_units`) that stands in for it.
    symbols: Mapping[str, float] = field(default_factory=dict)
    # `mapping` with an Expression in those symbols for each number that depends on them. Every
    # other quantity in it is a bare number. None where there are no symbols.
    symbolic_mapping: Mapping[str, Any] | None = None
    figure: Style = field(default_factory=Style)  # for every figure: marks, units, symbols
    drawn: bool = True  # whether the problem has a figure
    salt: str = ""  # differs between seeds; hash it to shuffle options reproducibly

    @property
    def names(self) -> "dict[str, Value]":
        """What `evaluate` needs for one of the template's formulas."""
        return {name: given.value for name, given in self.givens.items()}
