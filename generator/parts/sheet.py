"""The parts of one draw while they are being made, and what later parts may use of earlier ones."""

import hashlib
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from generator.formulas import parse_formula
from generator.parts.entries import PartEntry, PerSystem
from generator.parts.model import Model
from generator.problem import Problem
from generator.scenes import SceneQuantity
from generator.variant import Part, Relation
from generator.wording import Wording
from solvers.ask_reading import read_ask
from solvers.asks import Ask, Effect
from solvers.methods import is_approximate
from solvers.model import Member, Structure
from solvers.quantities.errors import InputError, suggestion
from solvers.quantities.expressions import FUNCTION_NAMES, as_quantity, evaluate
from solvers.quantities.units import NONE

if TYPE_CHECKING:
    from generator.parts.choices_of_redundants import Offer

Item = TypeVar("Item")
# How much an answer changes with each earlier answer, by id, all in their parts' own units.
Link = Mapping[str, float]

_RESERVED = FUNCTION_NAMES | {"pi", "true", "false", "and", "or", "not", "x"}
MOST_PARTS = 80


@dataclass(frozen=True)
class Answer:
    """A box or an ordinate that holds a quantity of a model."""

    id: str
    model: Model
    ask: Ask
    factor: float  # the key is this times the solver's value
    is_typed: bool = True  # False for a point by which an expression in x is linked


@dataclass
class Sheet:
    problem: Problem
    parts: list[Part] = field(default_factory=list)
    answers: list[Answer] = field(default_factory=list)
    keys: dict[str, float] = field(default_factory=dict)  # of parts and ordinates
    links: dict[str, list[Link]] = field(default_factory=dict)  # alternatives, the usual way first
    samples: dict[str, tuple[float, float]] = field(default_factory=dict)  # x, for an expression
    peaks: dict[str, float] = field(default_factory=dict)  # an extreme's rise per V² left at it
    counted: dict[str, str] = field(default_factory=dict)  # what was counted, and in which part
    routes: list[str] = field(default_factory=list)
    offer: "Offer | None" = None  # set by the steps of the force method
    models: dict[tuple[str, str], Model] = field(default_factory=dict)  # by change and method
    origins: dict[str, PartEntry] = field(default_factory=dict)  # of each part
    contexts: dict[Model, str] = field(default_factory=dict)  # "With the load moved from B to C"
    used: dict[str, dict[str, Answer]] = field(default_factory=dict)  # each part's `using`
    # For each wrong option that assumes a mistake: that, and the index of the part that offers it.
    assumed: dict[str, tuple[str, int]] = field(default_factory=dict)
    rescaled: dict[str, float] = field(default_factory=dict)  # from a scene's unit to a box's
    _ids: set[str] = field(default_factory=set)

    @property
    def structure(self) -> Structure:
        if self.problem.structure is None:
            raise InputError("This kind of part needs a [structure].")
        return self.problem.structure

    @cached_property
    def model(self) -> Model:
        """The problem's own structure, by its own method."""
        return self.model_of(None)

    @cached_property
    def scene_quantities(self) -> Mapping[str, SceneQuantity]:
        return self.problem.scene.quantities(self.problem) if self.problem.scene else {}

    @cached_property
    def is_distributed(self) -> bool:
        steps = [entry.get("steps") for entry in self.problem.entries]
        return "moment-distribution" in (self.problem.method, *steps)

    def model_of(
        self, method: str | None, change: str = "", make: Callable[[], Structure] | None = None
    ) -> Model:
        """One model for each change and approximation, so that its solvers are shared."""
        method = method or self.problem.method
        key = change, method if method and is_approximate(method) else ""
        if key not in self.models:
            self.models[key] = Model(make() if make else self.structure, key[1] or None)
        return self.models[key]

    def member(self, name: str) -> Member:
        members = self.structure.members
        if name not in members:
            raise InputError(f"There is no member '{name}'.{suggestion(name, members)}")
        return members[name]

    def read_ask(self, text: str) -> tuple[float, Ask]:
        """The sign and the quantity of `Ry(B)` or `-uy(C)`."""
        text = text.strip()
        sign = -1.0 if text.startswith(("-", "−")) else 1.0
        return sign, read_ask(text.lstrip("-−+ "), self.structure)

    def read_effect(self, text: str) -> tuple[float, Effect]:
        """The same, for a quantity whose influence line is wanted."""
        sign, ask = self.read_ask(text)
        if not isinstance(ask, Effect):
            raise InputError(f"{ask} has no influence line. Name a force or a displacement.")
        if self.structure.deck is None:
            raise InputError("An influence line needs a `deck` in the [structure].")
        return sign, ask

    def shown(self, words: Wording) -> Wording:
        """A closed form has no unit, and holds E and I itself."""
        return replace(words, unit="", factor=1.0, stiffness="") if self.problem.symbols else words

    def unit(self, unit: str | PerSystem) -> str:
        return unit if isinstance(unit, str) else unit.si if self.problem.units == "si" else unit.us

    def in_box_units(self, part_id: str, relation: Relation) -> Relation:
        """A scene's relation, for boxes that may have other units than the scene."""
        text = relation.value
        for name in (use for use in relation.uses if use in self.rescaled):
            text = re.sub(rf"\b{name}\b", f"({name}/{self.rescaled[name]:.12g})", text)
        if part_id in self.rescaled:
            text = f"{self.rescaled[part_id]:.12g}*({text})"
        return replace(relation, value=text)

    def number(self, amount: float | str, unit: str = "") -> float:
        """An author's number, `3 m` or `=formula`, in `unit`."""
        if not isinstance(amount, str):
            return amount
        value = as_quantity(evaluate(parse_formula(amount), self.problem.names))
        return value.value if value.dimension == NONE else value.to(unit)

    def new_id(self, wanted: str, chosen: str | None = None) -> str:
        """`chosen` is the author's, which stands as it is; `wanted` is numbered if it is taken."""
        if chosen is None:
            stem = re.sub(r"[^A-Za-z0-9]+", "_", wanted).strip("_")
            options = (stem, *(f"{stem}_{n}" for n in range(2, len(self._ids) + 3)))
            chosen = next(name for name in options if name not in self._ids)
        elif not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", chosen) or chosen in _RESERVED:
            raise InputError.at(
                "id",
                f"'{chosen}' cannot be an id. Use letters, digits and _, starting with a letter, "
                "and neither x nor the name of a function.",
            )
        elif chosen in self._ids:
            raise InputError.at("id", f"Two parts have the id '{chosen}'. Change one.")
        self._ids.add(chosen)
        return chosen

    def add(self, part: Part, route: str = "") -> None:
        if len(self.parts) >= MOST_PARTS:
            raise InputError(f"A problem can have at most {MOST_PARTS} parts.")
        self.parts.append(part)
        if part.key is not None:
            self.keys[part.id] = part.key
        if route and route not in self.routes:
            self.routes.append(route)

    def shuffled(self, items: Iterable[Item], name: Callable[[Item], str] = str) -> list[Item]:
        """In an order that depends on the draw and on nothing about which items are right."""
        salt = f"{self.problem.salt}/{len(self.parts)}/"
        return sorted(items, key=lambda item: hashlib.sha256((salt + name(item)).encode()).digest())
