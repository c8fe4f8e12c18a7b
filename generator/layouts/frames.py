"""Continuous beams and rigid frames."""

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from generator.amounts import ZERO
from generator.layouts.plan import Layout, Plan, stations
from generator.measures import Size

Foot = Literal["fixed", "pin"]
Sizes = Annotated[list[Size], Field(min_length=1, max_length=12)]


class Beam(Layout):
    """On a pin and then rollers, lettered from the left."""

    spans: Sizes
    left_overhang: Size | None = None
    right_overhang: Size | None = None

    def plan(self) -> Plan:
        plan = Plan()
        start = self.left_overhang or ZERO
        if self.left_overhang:
            plan.node(ZERO, ZERO, "tips")
        held = [plan.node(start + x, ZERO) for x in stations(self.spans)]
        if self.right_overhang:
            plan.node(plan.nodes[held[-1]][0] + self.right_overhang, ZERO, "tips")
        for first, second in pairwise(plan.nodes):
            plan.beam(first, second, "spans" if {first, second} <= set(held) else "overhangs")
        plan.supports = {node: "pin" if node == held[0] else "roller" for node in held}
        plan.groups["inner"] = held[1:-1]
        return plan


class Portal(Layout):
    """A, B, C, D from the left foot round to the right."""

    span: Size
    height: Size
    right_height: Size | None = None  # the girder stays level, and the right foot moves
    feet: Foot = "pin"

    def plan(self) -> Plan:
        plan = Plan()
        left = plan.node(ZERO, ZERO, "feet")
        near, far = (plan.node(x, self.height, "knees") for x in (ZERO, self.span))
        right = plan.node(self.span, self.height - (self.right_height or self.height), "feet")
        plan.beam(left, near, "columns")
        plan.beam(near, far, "girders")
        plan.beam(far, right, "columns")
        plan.supports = dict.fromkeys((left, right), self.feet)
        return plan


class Gable(Layout):
    """A to E from the left foot round to the right, with C at the ridge."""

    span: Size
    height: Size  # of the eaves
    rise: Size  # from the eaves to the ridge
    feet: Foot = "pin"
    ridge_hinge: bool = False

    def plan(self) -> Plan:
        plan = Plan()
        plan.node(ZERO, ZERO, "feet")
        plan.node(ZERO, self.height, "knees")
        ridge = plan.node(self.span / 2, self.height + self.rise, "ridge")
        plan.node(self.span, self.height, "knees")
        plan.node(self.span, ZERO, "feet")
        for first, second in pairwise(plan.nodes):
            plan.beam(first, second, "rafters" if ridge in (first, second) else "columns")
        if self.ridge_hinge:
            plan.members[plan.groups["rafters"][0]]["hinges"] = [ridge]
        plan.supports = dict.fromkeys(plan.groups["feet"], self.feet)
        return plan


class Frame(Layout):
    """Bays and storeys, lettered level by level from the ground. Columns run upward."""

    bays: Sizes
    storeys: Sizes
    feet: Foot = "fixed"

    def plan(self) -> Plan:
        plan = Plan()
        xs = stations(self.bays)
        below = [plan.node(x, ZERO, "feet") for x in xs]
        plan.supports = dict.fromkeys(below, self.feet)
        for storey, y in enumerate(stations(self.storeys)[1:], 1):
            level = [plan.node(x, y, f"level{storey}") for x in xs]
            plan.groups.setdefault("windward", []).append(level[0])
            plan.groups.setdefault("leeward", []).append(level[-1])
            for foot, head in zip(below, level, strict=True):
                line = "outer_columns" if head in (level[0], level[-1]) else "inner_columns"
                plan.beam(foot, head, "columns", f"columns{storey}", line)
            for first, second in pairwise(level):
                kind = "roof" if storey == len(self.storeys) else "floors"
                plan.beam(first, second, "girders", f"girders{storey}", kind)
            below = level
        return plan
