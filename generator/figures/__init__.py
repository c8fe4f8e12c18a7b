"""Figures, as SVG: the same drawing for a page, a PDF and a PNG."""

from generator.figures.axes import axes_figure
from generator.figures.diagrams import diagram_figure, function_figure
from generator.figures.displaced import deflected_figure, mechanism_figure, sway_figure
from generator.figures.drawing import Drawing
from generator.figures.free_body import (
    free_body_figure,
    joint_figure,
    section_figure,
    truss_section_figure,
)
from generator.figures.freed_supports import released_supports
from generator.figures.givens import givens_sentence, unshown_givens
from generator.figures.influence import influence_figure, sketch_figure
from generator.figures.primary import primary_figure
from generator.figures.problem import problem_figure
from generator.figures.style import Coordinate, Mark, Style, written_in
from generator.figures.truss import truss_forces_figure, truss_senses_figure

__all__ = [
    "Coordinate",
    "Drawing",
    "Mark",
    "Style",
    "axes_figure",
    "deflected_figure",
    "diagram_figure",
    "free_body_figure",
    "function_figure",
    "givens_sentence",
    "influence_figure",
    "joint_figure",
    "mechanism_figure",
    "primary_figure",
    "problem_figure",
    "released_supports",
    "section_figure",
    "sketch_figure",
    "sway_figure",
    "truss_forces_figure",
    "truss_section_figure",
    "truss_senses_figure",
    "unshown_givens",
    "written_in",
]
