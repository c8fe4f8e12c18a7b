"""Keeps a figure narrow enough for its type to be read on a phone."""

import math
from collections.abc import Callable
from statistics import median

from generator.figures.canvas import WIDEST
from generator.figures.drawing import Drawing
from generator.figures.scene import Scene

SHORTEST_MEMBER = 62.0
SMALLEST_SHARE = 0.72


def fitted(lay_out: Callable[[float], Scene], draw: Callable[[Scene], Drawing]) -> Drawing:
    """Draws again at a smaller scale if the labels round a structure make the figure too wide.

    `lay_out` takes the largest scale that it may use.
    """
    scene = lay_out(math.inf)
    drawing = draw(scene)
    excess = drawing.frame.width - WIDEST
    if excess < 10:
        return drawing
    typical = median(member.axis.chord for member in scene.members) * scene.scale
    share = max(1 - excess / max(scene.body.width, 1), SMALLEST_SHARE, SHORTEST_MEMBER / typical)
    if share >= 1:
        return drawing
    return min(drawing, draw(lay_out(share * scene.scale)), key=lambda found: found.frame.width)
