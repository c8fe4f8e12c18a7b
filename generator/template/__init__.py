"""Problem templates. A template is data: it runs no code, and its work is bounded."""

from generator.problem import Problem
from generator.template.chance import Chance
from generator.template.editions import Template
from generator.template.posing import Draw
from generator.template.reading import parse_template, read_template
from generator.variant import Variant

__all__ = ["Template", "parse_template", "problem_of", "read_template"]


def problem_of(variant: Variant) -> Problem:
    """The problem that a stored variant poses, from its own template text and values."""
    template = parse_template(variant.source, variant.template)
    chance = Chance(variant.seed, variant.units)
    draw = Draw(template, template.edition(variant.units), chance, variant.values)
    return draw.problem(variant.conventions)
