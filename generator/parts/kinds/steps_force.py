"""`steps = "force"`: a choice of redundants, then D0, f and X for that choice."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from generator.parts.choices_of_redundants import (
    Choice,
    Offer,
    Redundants,
    candidates,
    is_same_choice,
    sensible_choices,
)
from generator.parts.compatibility_parts import CompatibilityParts
from generator.parts.entries import StepsEntry
from generator.parts.sheet import Sheet
from generator.problem import Redraw
from generator.variant import Part
from solvers.ask_reading import read_redundants
from solvers.quantities.errors import InputError

MOST_CHOICES = 8
MOST_UNSTABLE = 3
MOST_CHOSEN, MOST_FIXED = 3, 6  # redundants


def add(sheet: Sheet, entry: StepsEntry) -> None:
    if sheet.offer:
        raise InputError("A problem has the steps of the force method only once.")
    if sheet.model.approximation:
        raise InputError("The force method is exact, but this template's `method` is approximate.")
    count = len(sheet.model.force.redundants)
    if not 0 < count <= (MOST_FIXED if entry.redundants else MOST_CHOSEN):
        raise InputError(
            f"This structure has {count or 'no'} redundants. Students can choose from 1 to "
            f"{MOST_CHOSEN}, and `redundants` can fix up to {MOST_FIXED}."
        )
    choice_id = None if entry.redundants else sheet.new_id("", "redundant")
    maker = CompatibilityParts(sheet, entry.points)
    choices = [*_fixed(sheet, entry, maker)] or [*_own(sheet, maker)]
    choices.sort(key=lambda choice: choice.to_default is None)
    if not choices or choices[0].to_default is None:
        raise Redraw("four-figure work misses the tolerance for every choice of redundants")
    sheet.offer = Offer(choice_id, choices, len(sheet.answers))
    if choice_id:
        plural = f"{('two', 'three')[count - 2]} redundants" if count > 1 else "a redundant"
        prompt = f"Choose {plural} whose release leaves a stable, determinate primary structure."
        if sheet.model.force.degree > count:
            prompt = f"Choose {plural} for bending, whose release leaves the structure stable."
        sheet.add(Part(choice_id, "redundant", prompt, entry.points or 1.0, ""))
    for part in choices[0].parts:
        sheet.add(part, "D0, f and X against the stiffness method on the primary structure")


def _fixed(sheet: Sheet, entry: StepsEntry, maker: CompatibilityParts) -> Iterator[Choice]:
    """The author's redundants, or the author's choices."""
    listed = [entry.redundants] if entry.redundants else entry.offer or []
    fair = False
    for texts in listed:
        redundants = read_redundants([texts] if isinstance(texts, str) else texts, sheet.structure)
        choice = maker.choice(redundants)
        if choice and choice.feedback and entry.redundants:
            raise InputError.at("redundants", choice.feedback)
        if choice:
            fair = True
            yield choice
    if listed and not fair:
        raise Redraw("four-figure work misses the tolerance for the template's redundants")


def _own(sheet: Sheet, maker: CompatibilityParts) -> Iterator[Choice]:
    stable, unstable = sensible_choices(sheet.model, sheet.shuffled(candidates(sheet.structure)))
    is_same = partial(is_same_choice, structure=sheet.structure)
    # A lone redundant has an obvious choice, such as the prop, which a student expects to find.
    obvious = next((each for each in stable[:1] if len(each) == 1), None)
    # A default that a later part would only repeat makes a poor example in the solution.
    later = {text for entry in sheet.problem.entries for text in np.ravel(entry.get("ask", []))}
    # Only the default moves up, so that the usual choices keep their places in a full list.
    fresh = next((each for each in stable if not later & set(map(str, each))), None)
    stable.sort(key=lambda each: each != fresh)
    if preferred := sheet.structure.redundants:
        stable = [preferred, *(each for each in stable if not is_same(each, preferred))]
    wrong = _first(maker, unstable, min(MOST_UNSTABLE, max(len(stable), 2)))
    right = _first(maker, stable, MOST_CHOICES - len(wrong))
    has_room = len(right) + len(wrong) < MOST_CHOICES
    if obvious and has_room and not any(is_same(choice.redundants, obvious) for choice in right):
        raise Redraw("four-figure work misses the tolerance for the usual redundant")
    if preferred and all(choice.redundants != preferred for choice in right):
        raise Redraw("four-figure work misses the tolerance for the structure's own redundants")
    expected = [each for each in (obvious, preferred) if each]
    right = [
        replace(choice, is_obvious=any(is_same(choice.redundants, each) for each in expected))
        for choice in right
    ]
    return iter([*right, *wrong])


def _first(maker: CompatibilityParts, ranked: Iterable[Redundants], count: int) -> list[Choice]:
    choices: list[Choice] = []
    for redundants in ranked:
        if len(choices) == count:
            break
        try:
            choices += filter(None, [maker.choice(redundants)])
        except InputError as error:
            # A release that frees only rigid members is neither a mechanism nor of any use.
            if [fault.key for fault in error.faults] != ["redundants"]:
                raise
    return choices
