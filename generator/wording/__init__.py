"""The one place that names a quantity for students: its symbol, phrase, senses and unit."""

from generator.wording.display import display_unit, stiffness_symbol
from generator.wording.effects import FORCE_NAMES, describe_end_moment, end_moment_sign
from generator.wording.phrases import Wording
from generator.wording.places import (
    deck_place,
    deck_points,
    is_straight_beam,
    length_text,
    mark_at,
    member_text,
    name_latex,
    node_at,
    section_place,
)
from generator.wording.quantities import describe
from generator.wording.redundants import describe_redundant
from generator.wording.releases import release_phrase, releases_phrase
from solvers.quantities.words import listing

__all__ = [
    "FORCE_NAMES",
    "Wording",
    "deck_place",
    "deck_points",
    "describe",
    "describe_end_moment",
    "describe_redundant",
    "display_unit",
    "end_moment_sign",
    "is_straight_beam",
    "length_text",
    "listing",
    "mark_at",
    "member_text",
    "name_latex",
    "node_at",
    "release_phrase",
    "releases_phrase",
    "section_place",
    "stiffness_symbol",
]
