"""The format of a template's `[[parts]]` entries. The key that an entry holds gives its kind."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, get_args

from pydantic import Field

from generator.keys import Keys, read_keys
from solvers.quantities.errors import Fault, InputError, suggestion
from solvers.reading.shape import key_of

Text = Annotated[str, Field(min_length=1, max_length=2000)]
Texts = Annotated[list[Text], Field(min_length=1, max_length=40)]
Identifier = Annotated[str, Field(min_length=1, max_length=60)]
Measure = float | Text  # a number in the file's units, "3 m", or "=formula"


class PerSystem(Keys):
    si: str
    us: str


class Move(Keys):
    source: Text = Field(alias="from")
    to: Text


class Change(Keys):
    """How the model of one part differs from the problem's."""

    stiffen: dict[str, Measure] = Field(default_factory=dict)
    supports: dict[str, Literal["fixed", "pin", "roller", "none"]] = Field(default_factory=dict)
    loads: Literal["symmetric", "antisymmetric"] | list[int] | None = None
    move: Move | None = None
    without: Literal["settlement", "temperature", "misfit", "spring", "tie", "axial"] | None = None


class ChangedAsk(Keys):
    ask: Text
    change: Change | None = None
    method: Text | None = None


Using = Annotated[dict[str, Text | ChangedAsk], Field(max_length=20)]


class Entry(Keys):
    when: Text | None = Field(
        default=None, description="A condition; the entry applies only if it holds."
    )
    lead: Text | None = Field(
        default=None, description="Prose printed above the entry's first part."
    )
    points: float | None = Field(default=None, gt=0, le=1000, description="For each of its parts.")


class NamedEntry(Entry):
    id: Identifier | None = None
    prompt: Text | None = None
    label: Text | None = Field(default=None, description="LaTeX, printed before the box.")


class AskEntry(NamedEntry):
    """One quantity of the structure or scene, or several."""

    ask: Text | Texts
    unit: Text | PerSystem | None = None
    method: Text | None = Field(default=None, description="Where it differs from the template's.")
    change: Change | None = None
    follows: Text | Texts | None = Field(
        default=None, description="Further ways to it from earlier parts, for follow-through."
    )

    @property
    def asks(self) -> list[str]:
        return [self.ask] if isinstance(self.ask, str) else self.ask


class EndMomentEntry(NamedEntry):
    """The moment on one end of a member, in the course's sense for end moments."""

    end_moment: Text = Field(description="The member.")
    at: Text = Field(description="The node at that end.")
    method: Text | None = None
    change: Change | None = None


class StepsEntry(Entry):
    """The steps of a method, as several parts."""

    steps: Literal[
        "force",
        "reactions",
        "moment-distribution",
        "slope-deflection",
        "influence",
        "virtual-work",
        "real-work",
    ]
    redundants: Texts | None = Field(
        default=None, description="force: fixes them, so none is chosen."
    )
    offer: Annotated[list[Text | Texts], Field(min_length=2, max_length=12)] | None = Field(
        default=None, description="force: the choices of redundants, in place of Kingpost's own."
    )
    of: Text | Texts | None = Field(default=None, description="What the steps lead to.")
    members: Texts | None = Field(default=None, description="virtual-work: the bars to ask about.")

    def require_own_keys(self) -> None:
        own = _KEYS_OF_STEPS.get(self.steps, ())
        for key in ("redundants", "offer", "of", "members"):
            if getattr(self, key) and key not in own:
                raise InputError.at(key, f'steps = "{self.steps}" does not take this key.')
        if self.redundants and self.offer:
            raise InputError.at("offer", "Fix the redundants or offer choices, but not both.")


_KEYS_OF_STEPS = {
    "force": ("redundants", "offer"),
    "influence": ("of",),
    "virtual-work": ("of", "members"),
    "real-work": ("of",),
}


class DrawEntry(NamedEntry):
    """A diagram: `M`, `V`, `N` or `IL(quantity)`."""

    draw: Text
    members: Texts | None = None
    at: Annotated[list[Measure], Field(max_length=20)] = Field(
        default=[], description="More key points, along a beam or deck."
    )
    method: Text | None = None
    change: Change | None = None


class ExpressionEntry(NamedEntry):
    """N(x), V(x) or M(x), one part for each stretch of the member between loads."""

    expression: Literal["N", "V", "M"]
    member: Text
    segment: int | None = Field(
        default=None, ge=1, description="Only this stretch, from the origin."
    )
    origin: Text | None = Field(default=None, description="The node from which x is measured.")


class FormulaMistake(Keys):
    id: Identifier
    formula: Text
    message: Text


class FormulaEntry(Entry):
    """A key by formula, with a check that is worked apart from it."""

    formula: Text
    check: Text
    id: Identifier
    prompt: Text
    reason: str = Field(default="", description="Why the formula holds, for the worked solution.")
    label: Text | None = None
    unit: str | PerSystem = ""
    senses: tuple[Text, Text] | None = None
    scale: Text | None = Field(
        default=None, description="The size of like quantities, if it can be 0."
    )
    using: Using = Field(default_factory=dict)
    mistakes: list[FormulaMistake] = Field(default_factory=list, max_length=10)


class CountEntry(NamedEntry):
    """A whole number read off the structure."""

    count: Literal["degree", "members", "joints", "reactions", "releases"]


class ChooseEntry(NamedEntry):
    """A choice whose options and right answer come from the model."""

    choose: Literal["stability", "degree", "zero-force", "spans", "influence-shape", "truss-type"]
    of: Text | None = Field(default=None, description="spans, influence-shape: the quantity.")
    up_to: int | None = Field(default=None, ge=1, le=24, description="degree: the last one listed.")


class AuthorOption(Keys):
    text: Text
    correct: bool | Text = False
    feedback: str = ""
    assumes: Identifier | None = Field(
        default=None, description="The mistake that later numbers may follow, where this is wrong."
    )


class OptionsEntry(Entry):
    """A choice among the author's options, each right when its condition holds."""

    options: Annotated[list[AuthorOption], Field(min_length=2, max_length=20)]
    prompt: Text
    id: Identifier | None = None
    several: bool = False
    shuffle: bool = False
    using: Using = Field(default_factory=dict)


PartEntry = (
    AskEntry
    | EndMomentEntry
    | StepsEntry
    | DrawEntry
    | ExpressionEntry
    | FormulaEntry
    | CountEntry
    | ChooseEntry
    | OptionsEntry
)
KINDS: Mapping[str, type[PartEntry]] = {
    next(name for name in kind.model_fields if name not in NamedEntry.model_fields): kind
    for kind in get_args(PartEntry)
}


def read_entry(entry: Mapping[str, Any], key: str) -> PartEntry:
    """`key` says where the entry stands in its template: `parts[2]`."""
    held = [name for name in KINDS if name in entry]
    if len(held) != 1:
        hints = "" if held else "".join(suggestion(str(name), KINDS) for name in entry)
        raise InputError.at(key, f"A part needs exactly one of {', '.join(KINDS)}.{hints}")
    return read_keys(KINDS[held[0]], entry, lambda path: key_of((key, *path)))


def entry_faults(entry: Mapping[str, Any], key: str) -> list[Fault]:
    try:
        read_entry(entry, key)
    except InputError as error:
        return list(error.faults)
    return []
