"""The few colours and weights of line that every figure shares. Each stays distinct in grey."""

from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property

INK = "#1c2127"
GREY = "#555c66"
PALE = "#9aa1ab"
BLUE = "#174f8f"  # what is given
RED = "#a3251f"  # what is found
WHITE = "#fff"


class Layer(IntEnum):
    WASH = 0
    GUIDE = 1
    SUPPORT = 2
    MEMBER = 3
    ARROW = 4
    JOINT = 5


@dataclass(frozen=True)
class Pen:
    colour: str = INK
    width: float = 1.2
    layer: Layer = Layer.SUPPORT
    fill: str = "none"
    dashes: str = ""
    opacity: float = 1.0  # of the fill

    @cached_property
    def attributes(self) -> str:
        written = f' stroke="{self.colour}" stroke-width="{self.width:g}"' if self.width else ""
        if self.fill != "none":
            written += f' fill="{self.fill}"'
        if self.opacity < 1:
            written += f' fill-opacity="{self.opacity:g}"'
        if self.dashes:
            written += f' stroke-dasharray="{self.dashes}" stroke-linecap="butt"'
        return written

    @cached_property
    def solid(self) -> "Pen":
        """The same colour as a fill, for an arrow's head."""
        return replace(self, width=0.0, fill=self.colour, dashes="")


BEAM = Pen(INK, 4.0, Layer.MEMBER)
STIFFER_BEAM = Pen(INK, 5.4, Layer.MEMBER)
RIGID_BEAM = Pen(INK, 7.0, Layer.MEMBER)
BAR = Pen(INK, 2.0, Layer.MEMBER)
GHOST = Pen(PALE, 2.0, Layer.GUIDE)
HIGHLIGHT = Pen("#f2c45a", 11.0, Layer.WASH)
HINGE = Pen(INK, 1.4, Layer.JOINT, WHITE)
DOT = Pen(INK, 0.0, Layer.JOINT, INK)

OUTLINE = Pen()
BLOCK = Pen(fill="#dfe3e8")
HATCH = Pen(GREY, 0.8)
THIN = Pen(GREY, 0.8, Layer.GUIDE)
EXTENSION = Pen(PALE, 0.7, Layer.GUIDE)
CARRIED = Pen(PALE, 0.8, Layer.GUIDE, dashes="2 3")  # an extension line, past what it crossed
TICK = Pen(GREY, 1.3, Layer.GUIDE)
DASHED = Pen(GREY, 0.8, Layer.GUIDE, dashes="4 3")

LOAD = Pen(BLUE, 2.0, Layer.ARROW)
SPREAD = Pen(BLUE, 1.0, Layer.ARROW)
SPREAD_WASH = Pen(BLUE, 0.0, Layer.WASH, BLUE, opacity=0.07)
MOVEMENT = Pen(BLUE, 1.4, Layer.ARROW, dashes="4 2")
FOUND = Pen(RED, 2.0, Layer.ARROW)

AXIS = Pen(INK, 2.4, Layer.ARROW)
CURVE = Pen(BLUE, 1.5, Layer.MEMBER)
CURVE_WASH = Pen(BLUE, 0.0, Layer.WASH, BLUE, opacity=0.14)
