"""Whether a variant's keys earn full marks, and what they earn on another variant."""

import math
from collections.abc import Iterator, Sequence

from generator.variant import Part, Variant
from generator.wording import display_unit
from grader.marking import grade
from solvers.analysis import Analysis
from solvers.ask_reading import read_ask
from solvers.quantities.units import convert
from solvers.reading import read_structure


def key_faults(variant: Variant) -> Iterator[str]:
    if Variant.from_dict(variant.to_dict()) != variant:
        yield "the variant changes when it is stored"
    for answers in _right_answers(variant):
        for id, result in grade(variant, answers).parts.items():
            if result.verdict != "correct":
                yield f"the key of {id} is marked {result.verdict}"
    yield from _unsolved_keys(variant)


def copied_share(source: Variant, target: Variant) -> float:
    """What one variant's answers earn on another, typed box for box."""
    by_id = {part.id: part.answer for part in source.parts}
    if by_id.keys() != {part.id for part in target.parts}:
        by_id = {mine.id: theirs.answer for mine, theirs in zip(target.parts, source.parts)}  # noqa: B905
    result = grade(target, by_id)
    return result.score / result.points


def _answers(parts: Sequence[Part]) -> dict[str, str]:
    return {part.id: part.answer for part in parts}


def _right_answers(variant: Variant) -> Iterator[dict[str, str]]:
    """The default's, and those of every other admissible choice of redundants."""
    yield _answers(variant.parts)
    for part in variant.parts:
        for option in part.options if part.kind == "redundant" else ():
            if option.correct:
                yield {**_answers(variant.parts_for(option)), part.id: option.value}


def _unsolved_keys(variant: Variant) -> Iterator[str]:
    """Each key is what the stored structure file gives, solved afresh."""
    asked = [part for part in variant.parts if part.ask and part.key is not None]
    if not asked or variant.structure is None:
        return
    structure = read_structure(variant.structure)
    analyses = {name: Analysis(structure, name or "force") for name in {p.method for p in asked}}
    for part in asked:
        text = part.ask or ""
        ask = read_ask(text.removeprefix("-"), structure)
        shown = display_unit(ask, structure)
        value = analyses[part.method].value(ask) * (-1 if text.startswith("-") else 1)
        value = convert(value * shown.factor, shown.unit, part.unit)
        if not math.isclose(value, part.key or 0, rel_tol=1e-6, abs_tol=1e-6 * (part.scale or 1)):
            yield f"the key of {part.id} is not what its structure file gives for {text}"
