"""The one place that names a quantity for students: its symbol, phrase, senses and unit."""

from generator.wording.display import DisplayUnit, display_unit, stiffness_symbol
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
from generator.wording.quantities import (
    FORCE_NAMES,
    Wording,
    describe,
    describe_end_moment,
    describe_redundant,
    end_moment_sign,
    release_phrase,
)
from solvers.quantities.words import listing

__all__ = [
    "FORCE_NAMES",
    "DisplayUnit",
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
    "section_place",
    "stiffness_symbol",
]
