"""The sensible choices of redundants, and the equations of compatibility for each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, compress

import numpy as np

from generator.parts.model import Model
from generator.problem import Redraw
from generator.variant import Part
from generator.wording import is_straight_beam
from solvers.ask_reading import read_redundants
from solvers.asks import CompatibilityTerm, Force, Reaction, SectionForce
from solvers.compatibility import Compatibility, prescribed_movements
from solvers.geometry import Array
from solvers.model import FIXED, PointLoad, Structure
from solvers.response import Response

Redundants = tuple[Force, ...]
MOST_CANDIDATES = 24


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


def sensible_choices(
    model: Model, salted: Sequence[Force]
) -> tuple[list[Redundants], list[Redundants]]:
    """The admissible choices and those that leave a mechanism, each with the most usual first.

    `salted` holds the candidates in the order that breaks ties.
    """
    structure, count = model.structure, len(model.force.redundants)
    pool = [force for force in salted if not _cannot_yield(force, model)]
    pool = sorted(pool, key=lambda force: _rarity(force, structure))[:MOST_CANDIDATES]
    order = {force: i for i, force in enumerate(candidates(structure))}
    sets = [*combinations(range(len(pool)), count)]
    states = _comparable(model, pool)
    sizes = np.abs(np.linalg.det(states[np.array(sets)])) if sets else np.zeros(0)
    rarities = [_rarity(force, structure) for force in pool]
    groups = [(force.component == 2 or force.kind, _place(force, structure)) for force in pool]

    def oddness(indices: tuple[int, ...]) -> float:
        kinds, places = zip(*(groups[i] for i in indices), strict=True)
        is_whole_support = len(set(places)) == 1 and all(pool[i].kind[0] == "R" for i in indices)
        mixture = 1 if is_whole_support else len(set(kinds)) + count - len(set(places))
        return sum(rarities[i] for i in indices) + mixture

    ranked = sorted(zip(sets, sizes.tolist(), strict=True), key=lambda each: oddness(each[0]))
    found: tuple[list[Redundants], list[Redundants]] = [], []
    for indices, size in ranked:
        if (size > 1e-6 or size < 1e-11) and len(found[size < 1e-11]) < MOST_CANDIDATES:
            forces = sorted((pool[i] for i in indices), key=order.__getitem__)
            found[size < 1e-11].append(tuple(forces))
    found[0][1:1] = _cuts_at_midspan(model)
    return found


def _cuts_at_midspan(model: Model) -> Iterator[Redundants]:
    """N, V and M at the middle of a closed frame's girder, where f is at its simplest."""
    structure = model.structure
    if is_straight_beam(structure) or len(model.force.redundants) != 3:
        return
    loaded = {load.member for load in structure.loads if isinstance(load, PointLoad)}
    for name, member in structure.members.items():
        middle = member.axis.span / 2
        cut = (
            SectionForce("N", name, middle),
            SectionForce("V", name, middle),
            SectionForce("M", name, middle),
        )
        is_girder = member.kind == "beam" and not member.axis.direction[1] and name not in loaded
        if is_girder and abs(np.linalg.det(_comparable(model, cut))) > 1e-6:
            yield cut
            return


def candidates(structure: Structure) -> list[Force]:
    return [*_reactions(structure), *_bar_forces(structure), *_moments(structure)]


def _reactions(structure: Structure) -> Iterator[Force]:
    for node, support in structure.supports.items():
        reactions = Reaction("Rx", node), Reaction("Ry", node), Reaction("Rm", node)
        yield from compress(reactions, support.stiffness)


def _bar_forces(structure: Structure) -> Iterator[Force]:
    members = structure.members.values()
    return (SectionForce("N", member.name) for member in members if member.kind == "bar")


def _moments(structure: Structure) -> Iterator[Force]:
    """Where two beams are rigidly joined, and at the crown of an arch."""
    for node in structure.nodes:
        beams = [member for member in structure.members_at(node) if member.kind == "beam"]
        rigid = [beam for beam in beams if not beam.hinges[beam.second == node]]
        support = structure.supports.get(node)
        if len(rigid) == 2 and not (support and support.stiffness[2]):
            beam = max(rigid, key=lambda member: member.axis.direction[0])
            yield SectionForce("M", beam.name, 0.0 if beam.first == node else beam.axis.span)
    couples = {load.member for load in structure.loads if isinstance(load, PointLoad) and load.m}
    for member in structure.members.values():
        if member.axis.curved and len(structure.nodes) == 2 and member.name not in couples:
            yield SectionForce("M", member.name, member.axis.span / 2)


def _place(force: Force, structure: Structure) -> str:
    if isinstance(force, Reaction):
        return force.node
    member = structure.members[force.member]
    if member.kind == "bar" or 0 < force.at < member.axis.span:
        return member.name
    return member.second if force.at else member.first


def release_of(force: Force, structure: Structure) -> tuple[object, ...]:
    """The moment at a joint can be written on either of the two members that meet there."""
    place = _place(force, structure)
    if isinstance(force, Reaction) or place in structure.nodes:
        return force.kind, place
    return force.kind, place, round(force.at, 9)


def is_same_choice(one: Redundants, other: Redundants, structure: Structure) -> bool:
    return {release_of(f, structure) for f in one} == {release_of(f, structure) for f in other}


def is_among(redundants: Redundants, choices: Sequence[Choice], structure: Structure) -> bool:
    offered = [choice.redundants for choice in choices]
    return redundants in offered or any(is_same_choice(redundants, o, structure) for o in offered)


def _rarity(force: Force, structure: Structure) -> float:
    """0 for what a textbook would release first."""
    if isinstance(force, Reaction):
        stiffness = structure.supports[force.node].stiffness
        if stiffness[force.component] != FIXED or sum(map(bool, stiffness)) == 1:
            return 0.1
        return (0.4, 0.6, 0.3)[force.component]
    if force.kind == "N":
        has_beams = any(member.kind == "beam" for member in structure.members.values())
        is_diagonal = all(map(abs, structure.members[force.member].axis.direction))
        return 0.0 if has_beams else 0.2 if is_diagonal else 0.4
    return 0.2 if _place(force, structure) in structure.supports else 0.7


def _cannot_yield(force: Force, model: Model) -> bool:
    """Along a beam that is held at both ends and cannot stretch, a release is safe but useless."""
    return model.force.degree > len(model.force.redundants) and force.kind in ("Rx", "N")


def _comparable(model: Model, pool: Sequence[Force]) -> Array:
    size = model.structure.size
    rows, columns = (
        np.array([size if force.component == 2 else 1.0 for force in forces])
        for forces in (pool, model.force.redundants)
    )
    scaled: Array = states_of(model, pool) * columns / rows[:, None]
    return scaled
