"""`steps = "force"`: a choice of redundants, then D0, f and X for that choice."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from generator.parts.choices_of_redundants import (
    Choice,
    Offer,
    Redundants,
    is_among,
    is_same_choice,
)
from generator.parts.compatibility_parts import CompatibilityParts
from generator.parts.entries import StepsEntry
from generator.parts.sheet import Sheet
from generator.parts.usual_redundants import candidates, sensible_choices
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
    is_listed = entry.redundants or entry.offer
    choices, expected = (_listed(sheet, entry, maker), []) if is_listed else _own(sheet, maker)
    sheet.offer = Offer(choice_id, choices, len(sheet.answers), expected)
    sheet.offer.keep(choices, sheet.structure)
    if choice_id:
        plural = f"{('two', 'three')[count - 2]} redundants" if count > 1 else "a redundant"
        prompt = f"Choose {plural} whose release leaves a stable, determinate primary structure."
        if sheet.model.force.degree > count:
            prompt = f"Choose {plural} for bending, whose release leaves the structure stable."
        sheet.add(Part(choice_id, "redundant", prompt, entry.points or 1.0, ""))
    for part in sheet.offer.default.parts:
        sheet.add(part, "D0, f and X against the stiffness method on the primary structure")


def _listed(sheet: Sheet, entry: StepsEntry, maker: CompatibilityParts) -> list[Choice]:
    """The author's redundants, or the author's choices."""
    choices = []
    for texts in [entry.redundants] if entry.redundants else entry.offer or []:
        redundants = read_redundants([texts] if isinstance(texts, str) else texts, sheet.structure)
        if choice := maker.choice(redundants):
            if choice.feedback and entry.redundants:
                raise InputError.at("redundants", choice.feedback)
            choices.append(choice)
    return choices


def _own(sheet: Sheet, maker: CompatibilityParts) -> tuple[list[Choice], list[Redundants]]:
    """The most usual choices, and those without which the draw is unfair."""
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
    expected = [preferred] if preferred else []
    # A full list is fair without it.
    is_full = len(right) + len(wrong) == MOST_CHOICES
    if obvious and (not is_full or is_among(obvious, right, sheet.structure)):
        expected.append(obvious)
    return [*right, *wrong], expected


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
