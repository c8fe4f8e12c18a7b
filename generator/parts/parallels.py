"""Boxes that are worked alike, so that a slip in one is made again in the next."""

import math
from collections.abc import Iterable, Iterator

from generator.parts.links import constant_of, relation_of
from generator.parts.mistakes import APART
from generator.parts.model import Model
from generator.parts.sheet import Answer, Sheet
from generator.variant import Relation
from solvers.asks import SectionForce
from solvers.model import Structure

_MOST_PARALLELS = 4


def differ_in_stiffness(one: Model, other: Model) -> bool:
    """And in nothing else."""
    first, second = one.structure, other.structure
    return not (one is other or one.approximation or other.approximation) and (
        first.loads,
        first.supports,
    ) == (second.loads, second.supports)


def in_proportion(sheet: Sheet, key: float, earlier: Iterable[str]) -> list[Relation]:
    """Out by the same factor as one of these. Copying a number across earns nothing."""
    return [
        relation_of(key, {name: key / sheet.keys[name]}, sheet.keys)
        for name in earlier
        if key
        and sheet.keys[name]
        and not math.isclose(abs(key), abs(sheet.keys[name]), rel_tol=APART)
    ][:_MOST_PARALLELS]


def parallel_relations(sheet: Sheet, answer: Answer) -> list[Relation]:
    """For an answer that has been linked."""
    if len(sheet.models) == 1 and not answer.model.approximation:
        return []
    boxes = {part.id for part in sheet.parts} - {answer.id}
    earlier = [old for old in sheet.answers if old.id in boxes]
    alike = [old.id for old in earlier if _is_twin(answer, old) or _is_estimated_alike(answer, old)]
    return [
        *in_proportion(sheet, sheet.keys[answer.id], alike),
        *_same_step(sheet, answer, earlier),
    ]


def _is_twin(answer: Answer, old: Answer) -> bool:
    return old.ask == answer.ask and differ_in_stiffness(answer.model, old.model)


def _is_estimated_alike(answer: Answer, old: Answer) -> bool:
    """The same force at the same kind of place, in another girder, column, chord or diagonal."""
    own, other, model = answer.ask, old.ask, answer.model
    if old.model is not model or not model.approximation:
        return False
    if not isinstance(own, SectionForce) or not isinstance(other, SectionForce):
        return False
    places = (_kind_of_place(force, model.structure) for force in (own, other))
    return own.member != other.member and len(set(places)) == 1


def _kind_of_place(force: SectionForce, structure: Structure) -> tuple[object, ...]:
    member = structure.members[force.member]
    is_inner_moment = force.kind == "M" and 1e-9 < force.at / member.axis.span < 1 - 1e-9
    return force.kind, member.kind, is_inner_moment, *(abs(c) > 1e-9 for c in member.axis.direction)


def _same_step(sheet: Sheet, answer: Answer, earlier: list[Answer]) -> Iterator[Relation]:
    """An equation of statics holds in both analyses, and so does a slip in its load term."""
    keys, by_id = sheet.keys, {old.id: old for old in earlier}
    for twin in (old for old in earlier if _is_twin(answer, old) and old.factor == answer.factor):
        first = {(old.ask, old.factor): old.id for old in earlier if old.model is twin.model}
        for link in sheet.links[answer.id]:
            used = [by_id.get(name) for name in link]
            twins = [name for old in used if old and (name := first.get((old.ask, old.factor)))]
            if len(twins) == len(link) and constant_of(keys[answer.id], link, keys):
                back = {name: -share for name, share in zip(twins, link.values(), strict=True)}
                yield relation_of(keys[answer.id], {**link, **back, twin.id: 1.0}, keys)
