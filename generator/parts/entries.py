"""The format of a template's `[[parts]]` entries. The key that an entry holds gives its kind."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from solvers.quantities.errors import Fault, InputError, suggestion

Text = Annotated[str, Field(min_length=1, max_length=2000)]
Texts = Annotated[list[Text], Field(min_length=1, max_length=40)]
Identifier = Annotated[str, Field(min_length=1, max_length=60)]
Amount = float | Text  # a number in the file's units, "3 m", or "=formula"


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class PerSystem(Table):
    si: str
    us: str


class Move(Table):
    source: Text = Field(alias="from")
    to: Text


class Change(Table):
    """How the model of one part differs from the problem's."""

    stiffen: dict[str, Amount] = {}
    supports: dict[str, Literal["fixed", "pin", "roller", "none"]] = {}
    loads: Literal["symmetric", "antisymmetric"] | list[int] | None = None
    move: Move | None = None
    without: Literal["settlement", "temperature", "misfit", "spring", "tie", "axial"] | None = None


class ChangedAsk(Table):
    ask: Text
    change: Change | None = None
    method: Text | None = None


Using = Annotated[dict[str, Text | ChangedAsk], Field(max_length=20)]


class Entry(Table):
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
    at: Annotated[list[Amount], Field(max_length=20)] = Field(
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


class FormulaMistake(Table):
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
    using: Using = {}
    mistakes: Annotated[list[FormulaMistake], Field(max_length=10)] = []


class CountEntry(NamedEntry):
    """A whole number read off the structure."""

    count: Literal["degree", "members", "joints", "reactions", "releases"]


class ChooseEntry(NamedEntry):
    """A choice whose options and right answer come from the model."""

    choose: Literal["stability", "degree", "zero-force", "spans", "influence-shape", "truss-type"]
    of: Text | None = Field(default=None, description="spans, influence-shape: the quantity.")
    up_to: int | None = Field(default=None, ge=1, le=24, description="degree: the last one listed.")


class AuthorOption(Table):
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
    using: Using = {}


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
    kind = KINDS[held[0]]
    try:
        return kind.model_validate(entry)
    except ValidationError as error:
        # A value that fits no member of a union is reported once, not once for each member.
        faults: dict[str, Fault] = {}
        for found in error.errors():
            fault = _fault(key, kind, entry, found["loc"], found["type"], found["msg"])
            faults[fault.key] = faults.get(fault.key, fault)
        deepest = [
            fault
            for path, fault in faults.items()
            if not any(other.startswith((f"{path}.", f"{path}[")) for other in faults)
        ]
        raise InputError.listing(deepest) from None


def entry_faults(entry: Mapping[str, Any], key: str) -> list[Fault]:
    try:
        read_entry(entry, key)
    except InputError as error:
        return list(error.faults)
    return []


def _fault(
    key: str,
    kind: type[PartEntry],
    entry: object,
    location: tuple[int | str, ...],
    problem: str,
    message: str,
) -> Fault:
    for step in location:  # steps that are not in the entry name the members of a union
        if isinstance(entry, Mapping) and step in entry:
            key, entry = f"{key}.{step}", entry[step]
        elif isinstance(entry, list) and isinstance(step, int) and step < len(entry):
            key, entry = f"{key}[{step}]", entry[step]
    if problem == "missing":
        return Fault(f"{key}.{location[-1]}", "This key is required.")
    if problem != "extra_forbidden":
        return Fault(key, f"{message}.")
    if len(location) > 1:
        return Fault(key, "This key is not known here.")
    hint = suggestion(str(location[0]), kind.model_fields)
    return Fault(key, f"This kind of part takes only {', '.join(kind.model_fields)}.{hint}")
