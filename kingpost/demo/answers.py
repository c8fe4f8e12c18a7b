"""What an invented student types: right working, with the slips that real ones make."""

from collections.abc import Collection
from random import Random

from generator.variant import Part, Variant
from grader.relations import follow
from solvers.quantities.numbers import format_number

_SLIPS = (-1.0, 0.5, 2.0, 1.125, 0.8)  # a lost sign, a lost half, a wrong arm


def invented_answers(
    variant: Variant, skill: float, chance: Random, mastered: Collection[str]
) -> dict[str, str]:
    """`skill` is the chance of getting right a part not yet mastered. A slip is carried on."""
    answers: dict[str, str] = {}
    values: dict[str, float] = {}
    slipped: set[str] = set()
    for part in variant.parts:
        right = part.kind == "redundant" or part.id in mastered or chance.random() < skill
        if part.key is None or part.kind not in ("number", "axial"):
            if right:
                answers[part.id] = part.answer
            continue
        carried = _carried(part, values, slipped)
        afresh = part.key if right else _slip(part, part.key, chance)
        value = afresh if carried is None else carried
        values[part.id], answers[part.id] = value, _typed(part, value)
        if value != part.key:
            slipped.add(part.id)
    return answers


def _carried(part: Part, values: dict[str, float], slipped: set[str]) -> float | None:
    for relation in part.relations:
        if values.keys() >= set(relation.uses) and slipped & set(relation.uses):
            return follow(relation, values)
    return None


def _slip(part: Part, key: float, chance: Random) -> float:
    if part.mistakes and chance.random() < 0.7:
        return chance.choice(part.mistakes[:2]).value
    return key * chance.choice(_SLIPS)


def _typed(part: Part, value: float) -> str:
    if part.kind == "axial":
        return f"{format_number(abs(value))} {'T' if value >= 0 else 'C'}"
    return format_number(value).replace("−", "-")
