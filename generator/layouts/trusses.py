"""Trusses, lettered along the bottom chord and then along the top, on a pin and a roller."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from generator.amounts import ZERO, Amount
from generator.layouts.plan import Layout, Plan
from generator.measures import Count, Size


def _bottom_chord(xs: list[Amount]) -> tuple[Plan, list[str]]:
    plan = Plan()
    bottom = [plan.node(x, ZERO, "bottom") for x in xs]
    plan.chord(bottom, "bottom_chord")
    plan.groups["inner"] = bottom[1:-1]
    plan.supports = {bottom[0]: "pin", bottom[-1]: "roller"}
    return plan, bottom


class Panelled(Layout):
    panels: Annotated[Count, Field(ge=1, le=24)]
    width: Size
    height: Size

    def started(self) -> tuple[Plan, list[str]]:
        return _bottom_chord([self.width * place for place in range(self.panels + 1)])


class Pratt(Panelled):
    """The diagonals fall toward the middle."""

    falling: ClassVar[bool] = True
    ends: Literal["sloping", "square"] = "sloping"
    pitched: bool = False  # the top chord rises from the supports to `height` at the middle
    heights: tuple[Size, ...] = ()  # of the verticals from each end inward; then `height`
    braced: tuple[Count, ...] = ()  # the panels, from 1, that have both diagonals

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.ends == "sloping" and self.panels < 2:
            raise ValueError('One panel needs ends = "square".')
        if self.pitched and (self.panels % 2 or self.ends == "square"):
            raise ValueError("A pitched truss needs an even number of panels, and sloping ends.")
        if stray := set(self.braced) - set(self._full_panels()):
            raise ValueError(f"Panel {min(stray)} has no four sides to be braced.")
        return self

    def _full_panels(self) -> range:
        return range(1, self.panels + 1) if self.ends == "square" else range(2, self.panels)

    def _height_at(self, place: int) -> Amount:
        from_end = min(place, self.panels - place)
        if self.pitched:
            return self.height * (2 * from_end) / self.panels
        listed = from_end - (self.ends == "sloping")
        return self.heights[listed] if listed < len(self.heights) else self.height

    def crossed(self, panel: int) -> bool:
        return panel in self.braced

    def plan(self) -> Plan:
        plan, bottom = self.started()
        inset = int(self.ends == "sloping")
        top = {
            place: plan.node(self.width * place, self._height_at(place), "top")
            for place in range(inset, self.panels + 1 - inset)
        }
        outline = [*bottom[:inset], *top.values(), *bottom[len(bottom) - inset :]]
        plan.chord(outline, "top_chord")
        for place, node in top.items():
            plan.bar(bottom[place], node, "verticals", "web")
        for panel in self._full_panels():
            # On a roof the names swap: a Pratt's diagonals are those in tension under gravity.
            falls = (2 * panel <= self.panels + 1) == (self.falling != self.pitched)
            pairs = [(top[panel - 1], bottom[panel]), (bottom[panel - 1], top[panel])]
            main, counter = pairs if falls else pairs[::-1]
            plan.bar(*main, "diagonals", "web", *["crossed"] * self.crossed(panel))
            if self.crossed(panel):
                plan.bar(*counter, "diagonals", "web", "crossed", "counters")
        return plan


class Howe(Pratt):
    """The diagonals rise toward the middle."""

    falling = False


class CrossBraced(Pratt):
    """Both diagonals in every panel, unless `braced` lists some."""

    ends: Literal["sloping", "square"] = "square"

    def crossed(self, panel: int) -> bool:
        return not self.braced or panel in self.braced


class Warren(Panelled):
    """A top joint stands over the middle of each panel."""

    def plan(self) -> Plan:
        plan, bottom = self.started()
        top = [
            plan.node(self.width * (2 * panel + 1) / 2, self.height, "top")
            for panel in range(self.panels)
        ]
        plan.chord(top, "top_chord")
        for panel, apex in enumerate(top):
            plan.bar(bottom[panel], apex, "diagonals", "web")
            plan.bar(apex, bottom[panel + 1], "diagonals", "web")
        return plan


class KTruss(Panelled):
    """Square ends, and in each panel a K that opens toward the middle."""

    @model_validator(mode="after")
    def _even(self) -> Self:
        if self.panels % 2:
            raise ValueError("A K truss needs an even number of panels.")
        return self

    def plan(self) -> Plan:
        plan, bottom = self.started()
        places = range(self.panels + 1)
        top = [plan.node(self.width * place, self.height, "top") for place in places]
        plan.chord(top, "top_chord")
        for place in places:
            if 2 * place == self.panels:
                plan.bar(bottom[place], top[place], "verticals", "web")
                continue
            middle = plan.node(self.width * place, self.height / 2, "middle")
            inward = place + (1 if 2 * place < self.panels else -1)
            for chord in (bottom, top):
                plan.bar(chord[place], middle, "verticals", "web")
                plan.bar(chord[inward], middle, "diagonals", "web")
        return plan


class Fink(Layout):
    """A roof truss with a W for its web."""

    span: Size
    height: Size
    square_struts: bool = False  # at right angles to the rafters; else to the tie's third points

    def plan(self) -> Plan:
        foot = self.span / 3
        if self.square_struts:
            foot = self.span / 4 + self.height.scaled(self.height, self.span)
        if 2 * foot.value >= self.span.value:
            raise ValueError("Square struts need a height of less than half the span.")
        plan, (left, near, far, right) = _bottom_chord([ZERO, foot, self.span - foot, self.span])
        low, ridge, high = (
            plan.node(self.span * quarter / 4, self.height / (1 + quarter % 2), "top")
            for quarter in (1, 2, 3)
        )
        plan.chord([left, low, ridge, high, right], "top_chord")
        for one, other in ((near, low), (near, ridge), (far, ridge), (far, high)):
            plan.bar(one, other, "diagonals", "web")
        return plan
