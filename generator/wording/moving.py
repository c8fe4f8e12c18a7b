"""Influence ordinates, and the worst effects of moving loads, in words."""

import math
from dataclasses import replace

from generator.wording.effects import effect_words
from generator.wording.phrases import GREATEST, LEAST, Wording, closed
from generator.wording.places import (
    Marks,
    deck_place,
    deck_points,
    name_latex,
)
from solvers.asks import (
    InfluenceOrdinate,
    SectionForce,
    WorstEffect,
)
from solvers.model import Structure
from solvers.quantities.numbers import number_latex


def ordinate(ask: InfluenceOrdinate, structure: Structure, marks: Marks) -> Wording:
    effect = effect_words(ask.effect, replace(structure, loads=()), marks)
    place = deck_place(ask.x, structure, marks)
    is_named = place in deck_points(structure, marks)
    where = f"at {place}" if is_named else place
    mark = name_latex(place) if is_named else number_latex(ask.x)
    if _jumps(ask, structure):
        first, *_, last = deck_points(structure)
        is_left = ask.before == (structure.nodes[last][0] > structure.nodes[first][0])
        point = place if is_named else f"the point {place}"
        where = f"just {'left' if is_left else 'right'} of {point}"
        mark += "^{-}" if ask.before else "^{+}"
    phrase = f"{closed(effect.phrase)} when a downward unit load stands {where}"
    return replace(effect, symbol=rf"\eta({mark})", phrase=phrase)


def _jumps(ask: InfluenceOrdinate, structure: Structure) -> bool:
    """Whether the unit load stands on the very section whose shear is asked for."""
    effect, deck = ask.effect, structure.deck
    if not isinstance(effect, SectionForce) or effect.kind == "M" or not deck or deck.indirect:
        return False
    member = structure.members[effect.member]
    if member.kind == "bar" or not set(member.ends) <= set(deck.nodes):
        return False
    x = abs(member.axis.point(effect.at)[0] - structure.nodes[deck.nodes[0]][0])
    return math.isclose(x, ask.x) and 0 < ask.x < max(deck_points(structure).values())


def worst_effect(ask: WorstEffect, structure: Structure, marks: Marks) -> Wording:
    effect = effect_words(ask.effect, replace(structure, loads=()), marks)
    loading, extreme = ask.kind.split("_")
    which = GREATEST if extreme == "max" else LEAST
    if loading == "train":
        under = "the train alone" if structure.loads else "the train"
    else:
        under = "the dead load and the live load" if structure.loads else "the live load"
    phrase = f"the {which} value of {closed(effect.phrase)} under {under}"
    return replace(effect, symbol=rf"\{extreme}\,{effect.symbol}", phrase=phrase)
