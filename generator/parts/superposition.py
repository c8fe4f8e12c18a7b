"""The last of the force method's steps: what follows from X, under each choice of redundants."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from generator.parts.choices_of_redundants import (
    Choice,
    Offer,
    choice_text,
    release_of,
    states_of,
)
from generator.parts.fairness import by_hand, within_reach
from generator.parts.links import distinct, force_of
from generator.parts.relations import Links, Writer
from generator.parts.second_analysis import with_second_analyses
from generator.parts.sheet import Answer, Link, Sheet
from generator.variant import Option, Part, Repeat
from generator.wording import describe_redundant, listing
from solvers.asks import Displacement, Force
from solvers.geometry import Array
from solvers.methods.force import ForceMethod
from solvers.quantities.words import capitalised

_ALSO = " This also answers ${}$ below, so you may leave that box blank."


def with_choices(sheet: Sheet, offer: Offer, writer: Writer) -> list[Part]:
    """The sheet's parts for the default redundants, with every choice among the options."""
    later = [answer for answer in sheet.answers[offer.first_later :] if answer.model is sheet.model]
    slopes = {answer.id: _slopes(sheet, offer, answer) for answer in later}
    links = {choice.redundants: _links(choice, slopes) for choice in offer.choices}
    fair = [c for c in offer.choices if _is_fair(sheet, c, later, links[c.redundants])]
    offer.keep(fair, sheet.structure)
    points, versions = _working_points(sheet, offer), []
    for choice in offer.choices:
        own = [_worth(part, points.get(part.id, part.points)) for part in choice.parts]
        parts = writer.parts(own, choice.redundants, links[choice.redundants])
        versions.append(with_second_analyses(sheet, choice, parts))
    # Options always hold the steps; the rest only where they differ from the default's.
    steps, default = offer.default.keys.keys(), versions[0]
    boxes = _boxes_by_release(sheet, later)
    options = [
        _option(
            sheet,
            choice,
            [p for p, q in zip(parts, default, strict=True) if p.id in steps or p != q],
            tuple(_repeats(sheet, choice, boxes)),
        )
        for choice, parts in zip(offer.choices, versions, strict=True)
    ]
    shuffled = tuple(sheet.shuffled(options, lambda option: option.value))
    return [
        replace(part, options=shuffled, answer=options[0].value)
        if part.id == offer.part_id
        else part
        for part in default
    ]


def _worth(part: Part, points: float) -> Part:
    return part if part.points == points else replace(part, points=points)


def _slopes(sheet: Sheet, offer: Offer, answer: Answer) -> list[Array]:
    """How an answer changes with the default redundants."""
    model = sheet.model
    if force := force_of(answer):
        return [answer.factor * model.self_stress(force)]
    if not isinstance(answer.ask, Displacement):
        return []
    # With a wrong X, a displacement depends on the primary structure that takes the unit load.
    slopes = []
    for choice in offer.choices:
        if choice.to_default is not None:
            units = ForceMethod(model.structure, choice.redundants).unit_states
            moves = np.array([unit.value(answer.ask) for unit in units])
            slopes.append(answer.factor * moves @ states_of(model, choice.redundants))
    return slopes


def _links(choice: Choice, slopes: Mapping[str, Sequence[Array]]) -> Links:
    if (to_default := choice.to_default) is None:
        return {}

    def link(slope: Array) -> Link:
        shares, noise = (slope @ to_default).tolist(), (np.abs(slope) @ np.abs(to_default)).tolist()
        pairs = enumerate(zip(shares, noise, strict=True), 1)
        return {f"X{i}": c for i, (c, size) in pairs if abs(c) > max(1e-9 * size, 1e-11)}

    return {name: distinct(map(link, each)) for name, each in slopes.items()}


def _is_fair(sheet: Sheet, choice: Choice, later: Sequence[Answer], links: Links) -> bool:
    keys = {**sheet.keys, **choice.keys}
    had = {f"X{i}": value for i, value in enumerate(choice.by_hand, 1)}
    for answer in later:
        key, scale = keys[answer.id], abs(answer.factor) * answer.model.scale(answer.ask)
        found = [by_hand(key, link, keys, had) for link in links.get(answer.id, ())]
        if answer.is_typed and found and not any(within_reach(x, key, scale) for x in found):
            return False
    return True


def _working_points(sheet: Sheet, offer: Offer) -> dict[str, float]:
    """D0 and f carry at least half of the problem's points, so invented numbers do not pay."""
    working = {part.id: part.points for part in offer.default.parts if part.id[0] != "X"}
    rest = sum(part.points for part in sheet.parts if part.id not in working)
    each = math.ceil(2 * rest / len(working)) / 2
    return {name: max(points, each) for name, points in working.items()}


def _boxes_by_release(sheet: Sheet, later: Sequence[Answer]) -> dict[object, Answer]:
    boxes = {part.id for part in sheet.parts}
    return {
        release_of(answer.ask, sheet.structure): answer
        for answer in reversed(later)
        if answer.id in boxes and isinstance(answer.ask, Force)
    }


def _repeats(sheet: Sheet, choice: Choice, boxes: Mapping[object, Answer]) -> Iterator[Repeat]:
    """A choice that leaves a mechanism has them too, or the page would give it away."""
    for i, force in enumerate(choice.redundants, 1):
        if answer := boxes.get(release_of(force, sheet.structure)):
            own, key = answer.factor * sheet.model.value(force), sheet.keys[answer.id]
            # A couple on a joint parts the moments on its two sides.
            if math.isclose(abs(own), abs(key), rel_tol=1e-6):
                yield Repeat(answer.id, f"X{i}", answer.factor * (-1 if own * key < 0 else 1))


def _option(
    sheet: Sheet, choice: Choice, parts: Sequence[Part], repeats: tuple[Repeat, ...]
) -> Option:
    labels = {part.id: part.label for part in sheet.parts}
    notes = {each.of: _ALSO.format(labels[each.id]) for each in repeats}
    words = [describe_redundant(force, sheet.structure) for force in choice.redundants]
    text = listing(f"{each.phrase} (${each.symbol}$)" for each in words)
    return Option(
        choice_text(choice.redundants),
        capitalised(text),
        choice.to_default is not None,
        choice.feedback,
        parts=tuple(
            replace(p, prompt=p.prompt + notes[p.id]) if p.id in notes else p for p in parts
        ),
        repeats=repeats,
    )
