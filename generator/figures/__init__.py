"""Figures, as SVG: the same drawing for a page, a PDF and a PNG."""

from generator.figures.drawing import Drawing
from generator.figures.style import Coordinate, Mark, Style, written_in

__all__ = ["Coordinate", "Drawing", "Mark", "Style", "written_in"]
