"""The choices of redundants on offer, and the equations of compatibility for each."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from generator.parts.model import Model
from generator.problem import Redraw
from generator.variant import Part
from solvers.ask_reading import read_redundants
from solvers.asks import CompatibilityTerm, Force, Reaction
from solvers.compatibility import Compatibility, prescribed_movements
from solvers.geometry import Array
from solvers.model import Structure
from solvers.response import Response

Redundants = tuple[Force, ...]


@dataclass(frozen=True)
class Choice:
    redundants: Redundants
    parts: tuple[Part, ...]  # D0, f and X
    feedback: str = ""  # what moves, if it leaves a mechanism
    # The default redundants for a unit of each of these; None if it leaves a mechanism.
    to_default: Array | None = field(default=None, compare=False)
    by_hand: tuple[float, ...] = ()  # the X that four-figure work gives
    factors: Mapping[CompatibilityTerm, float] = field(default_factory=dict)  # to the boxes' units

    @property
    def keys(self) -> dict[str, float]:
        return {part.id: part.key for part in self.parts if part.key is not None}


@dataclass
class Offer:
    """The steps of the force method on a sheet."""

    part_id: str | None  # of the choice; None where the author fixed the redundants
    choices: list[Choice]  # the admissible ones first, in order of preference
    first_later: int  # the index, among the sheet's answers, of the first that may use X
    expected: Sequence[Redundants] = ()  # those that a student or the author looks for

    @property
    def default(self) -> Choice:
        return self.choices[0]

    def keep(self, fair: Sequence[Choice], structure: Structure) -> None:
        """Offers only the choices that survive four-figure work, if those are enough."""
        self.choices = sorted(fair, key=lambda choice: choice.to_default is None)
        if not self.choices or self.default.to_default is None:
            raise Redraw("four-figure work misses the tolerance for every choice of redundants")
        if not all(is_among(each, fair, structure) for each in self.expected):
            raise Redraw("four-figure work misses the tolerance for the usual redundants")
        if self.part_id and len(fair) < 2:
            raise Redraw("only one choice of redundants survives four-figure work")


def choice_text(redundants: Redundants) -> str:
    return ", ".join(map(str, redundants))


def chosen_redundants(text: str, structure: Structure) -> Redundants:
    """The redundants in an option's value, such as `Ry(B), M(AB, 6)`."""
    return read_redundants(re.findall(r"\w+\([^()]*\)", text), structure)


def states_of(model: Model, redundants: Sequence[Force]) -> Array:
    """A row for each of these: how it changes with the default redundants."""
    units = model.force.unit_states
    return np.array([[unit.redundant(force) for unit in units] for force in redundants])


def compatibility_for(
    redundants: Redundants, to_default: Array, f: Array, response: Response
) -> Compatibility:
    """The force method's equations for other redundants, by a change of basis."""
    structure = response.structure
    flexibility = to_default.T @ f @ to_default
    values = np.array([response.redundant(force) for force in redundants])
    prescribed = prescribed_movements(structure, structure.loads, redundants)
    gaps = prescribed - flexibility @ values
    return Compatibility(redundants, gaps, flexibility, prescribed, values)


def place_of(force: Force, structure: Structure) -> str:
    if isinstance(force, Reaction):
        return force.node
    member = structure.members[force.member]
    if member.kind == "bar" or 0 < force.at < member.axis.span:
        return member.name
    return member.second if force.at else member.first


def release_of(force: Force, structure: Structure) -> tuple[object, ...]:
    """The moment at a joint can be written on either of the two members that meet there."""
    place = place_of(force, structure)
    if isinstance(force, Reaction) or place in structure.nodes:
        return force.kind, place
    return force.kind, place, round(force.at, 9)


def is_same_choice(one: Redundants, other: Redundants, structure: Structure) -> bool:
    return {release_of(f, structure) for f in one} == {release_of(f, structure) for f in other}


def is_among(redundants: Redundants, choices: Sequence[Choice], structure: Structure) -> bool:
    offered = [choice.redundants for choice in choices]
    return redundants in offered or any(is_same_choice(redundants, o, structure) for o in offered)
