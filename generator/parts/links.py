"""How an answer follows from earlier ones: by statics, by geometry or by superposition."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from generator.parts.estimates import assumed_hinges, assumed_links, tied_diagonals
from generator.parts.free_bodies import FreeBodies, action_of
from generator.parts.model import Model
from generator.parts.sheet import Answer, Link, Sheet
from generator.variant import Relation
from solvers.asks import (
    Displacement,
    Force,
    InfluenceOrdinate,
    MomentExtreme,
    Reaction,
    SectionForce,
)
from solvers.geometry import Array, Point
from solvers.model import Structure

MOST_LINKS = 6


def number_text(value: float) -> str:
    return f"{value + 0.0:.12g}"


def sum_text(constant: float, terms: Iterable[tuple[float, str]]) -> str:
    """`12 - 3*X1`."""
    text = number_text(constant) if constant else ""
    for coefficient, name in terms:
        size = number_text(abs(coefficient))
        text += f" {'-' if coefficient < 0 else '+'} {name if size == '1' else f'{size}*{name}'}"
    return "-" + text[3:] if text.startswith(" - ") else text.removeprefix(" + ") or "0"


def constant_of(key: float, link: Link, keys: Mapping[str, float]) -> float:
    terms = [coefficient * keys[name] for name, coefficient in link.items()]
    constant = key - sum(terms)
    return constant if abs(constant) > 1e-10 * sum(map(abs, terms)) else 0.0


def relation_of(key: float, link: Link, keys: Mapping[str, float]) -> Relation:
    terms = [(coefficient, name) for name, coefficient in link.items()]
    return Relation(tuple(link), sum_text(constant_of(key, link, keys), terms))


def distinct(links: Iterable[Link]) -> list[Link]:
    found = {frozenset((name, f"{c:.6g}") for name, c in link.items()): link for link in links}
    return [link for link in found.values() if link][:MOST_LINKS]


def link_answers(sheet: Sheet, answers: Sequence[Answer]) -> None:
    """Enter these answers, which share a model, each with its links to those before the first."""
    model = answers[0].model
    typed = [answer for answer in sheet.answers if answer.is_typed]
    earlier = [old for old in typed if old.model is model or _is_shared_reaction(old, model)]
    forces = [answer for answer in earlier if isinstance(answer.ask, Force)]
    wanted = {answer.id: force for answer in answers if (force := force_of(answer))}
    statics = _Statics(model, forces, wanted.values()) if forces and wanted else None
    for answer in answers:
        links = [*_repeats(answer, earlier), *_load_cases(answer, sheet)]
        if model.approximation:
            links += assumed_links(answer, typed)
        if statics and answer.id in wanted:
            links += [scaled(link, answer.factor) for link in statics.links(wanted[answer.id])]
        elif isinstance(answer.ask, Displacement):
            links += _rigid_movements(answer, answer.ask, earlier)
        sheet.links[answer.id] = distinct([*sheet.links.get(answer.id, ()), *links])
    sheet.answers += answers


def _is_shared_reaction(old: Answer, model: Model) -> bool:
    """One that is the same by either method, and so is found once."""
    if not isinstance(old.ask, Reaction) or old.model.structure is not model.structure:
        return False
    return math.isclose(model.value(old.ask), old.model.value(old.ask), rel_tol=1e-9)


def force_of(answer: Answer) -> Force | None:
    """The force that an answer is. An extreme moment is taken to stay where it is."""
    if isinstance(answer.ask, MomentExtreme):
        member = answer.ask.member
        at, _ = answer.model.response.moment_extremes(member)[answer.ask.kind == "Mmax"]
        return SectionForce("M", member, at)
    return answer.ask if isinstance(answer.ask, Force) else None


def scaled(link: Link, factor: float) -> Link:
    return {name: coefficient * factor for name, coefficient in link.items()}


def _repeats(answer: Answer, earlier: Iterable[Answer]) -> Iterator[Link]:
    """The same quantity again, or the same on the other side of a load."""
    same = [answer.ask]
    if isinstance(answer.ask, SectionForce | InfluenceOrdinate):
        same.append(replace(answer.ask, before=not answer.ask.before))
    return ({old.id: answer.factor / old.factor} for old in earlier if old.ask in same)


def _load_cases(answer: Answer, sheet: Sheet) -> Iterator[Link]:
    """The same quantity was asked under parts of the load, which add up to it."""
    cases = [old for old in sheet.answers if old.model is not answer.model and old.is_typed]
    link = {old.id: answer.factor / old.factor for old in cases if old.ask == answer.ask}
    if len(link) > 1 and not constant_of(sheet.keys[answer.id], link, sheet.keys):
        yield link


class _Statics:
    """Links in the solver's units on the wanted side, and in the answers' own on the other."""

    def __init__(self, model: Model, earlier: Sequence[Answer], wanted: Iterable[Force]) -> None:
        self.model, structure = model, model.structure
        forces = [(answer, answer.ask) for answer in earlier if isinstance(answer.ask, Force)]
        self.known = {action_of(force, structure): answer for answer, force in forces}
        actions = [*self.known, *(action_of(force, structure) for force in wanted)]
        sites = [(name, at) for name, at, _ in actions if at is not None]
        self.bodies = FreeBodies(
            structure, sites, assumed_hinges(model), tied_diagonals(model, actions)
        )
        self.bases = []
        if model.force.redundants and not model.approximation:
            for order in (forces, forces[::-1]) if len(forces) > 1 else (forces,):
                self.bases.append(_independent([(a, model.self_stress(f)) for a, f in order]))

    def links(self, force: Force) -> Iterator[Link]:
        wanted = action_of(force, self.model.structure)
        known = self.known.keys() - {wanted}
        for equation in self.bodies.equations(wanted, known):
            yield {self.known[a].id: c / self.known[a].factor for a, c in equation.items()}
        for answers, states, inverse in self.bases:
            state = self.model.self_stress(force)
            shares = state @ inverse
            if answers and np.abs(shares @ states - state).max() <= 1e-9 * np.abs(state).max():
                pairs = zip(answers, shares.tolist(), strict=True)
                yield {old.id: share / old.factor for old, share in pairs if abs(share) > 1e-9}


def _independent(states: Sequence[tuple[Answer, Array]]) -> tuple[list[Answer], Array, Array]:
    """The first answers that could serve as redundants, their self-stress, and its inverse."""
    chosen: list[tuple[Answer, Array]] = []
    directions: list[Array] = []
    for answer, state in states:
        rest = state - sum(direction * (direction @ state) for direction in directions)
        if (size := math.sqrt(rest @ rest)) > 1e-7:
            chosen.append((answer, state))
            directions.append(rest / size)
    matrix = np.array([state for _, state in chosen]).reshape(len(chosen), len(states[0][1]))
    inverse = matrix.T @ np.linalg.inv(matrix @ matrix.T)
    return [answer for answer, _ in chosen], matrix, inverse


def _rigid_movements(answer: Answer, ask: Displacement, earlier: Sequence[Answer]) -> list[Link]:
    """An error in an earlier slope or deflection is carried on as a rigid movement."""
    structure = answer.model.structure
    if answer.model.force.redundants or any(any(m.hinges) for m in structure.members.values()):
        return []
    (x, y), turns, shifts = _point(ask, structure), [], []
    for old in earlier:
        if isinstance(old.ask, Displacement) and old.ask.kind == "rz":
            x0, y0 = _point(old.ask, structure)
            if abs(lever := (y0 - y, x - x0, 1.0)[ask.component]) > 1e-9:
                turns.append({old.id: answer.factor * lever / old.factor})
        elif isinstance(old.ask, Displacement) and old.ask.kind == ask.kind:
            shifts.append({old.id: answer.factor / old.factor})
    return [*turns, *(turn | shift for turn in turns for shift in shifts)]


def _point(ask: Displacement, structure: Structure) -> Point:
    if ask.at is None:
        return structure.nodes[ask.place]
    return structure.members[ask.place].axis.point(ask.at)
