"""Ranks the choices of redundants as a textbook would make them."""

from collections.abc import Iterator, Sequence
from itertools import combinations, compress

import numpy as np

from generator.parts.choices_of_redundants import Redundants, place_of, states_of
from generator.parts.model import Model
from generator.wording import is_straight_beam
from solvers.asks import Force, Reaction, SectionForce
from solvers.geometry import Array
from solvers.model import FIXED, PointLoad, Structure

MOST_CANDIDATES = 24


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
    groups = [(force.component == 2 or force.kind, place_of(force, structure)) for force in pool]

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
        rigid = [beam for beam in beams if not beam.hinged_at(node)]
        support = structure.supports.get(node)
        if len(rigid) == 2 and not (support and support.stiffness[2]):
            beam = max(rigid, key=lambda member: member.axis.direction[0])
            yield SectionForce("M", beam.name, 0.0 if beam.first == node else beam.axis.span)
    couples = {load.member for load in structure.loads if isinstance(load, PointLoad) and load.m}
    for member in structure.members.values():
        if member.axis.curved and len(structure.nodes) == 2 and member.name not in couples:
            yield SectionForce("M", member.name, member.axis.span / 2)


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
    return 0.2 if place_of(force, structure) in structure.supports else 0.7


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
