"""Judges a diagram feature by feature: each value, each side of a jump, and each shape."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from generator.variant import Diagram, Ordinate, Part, Relation, Segment
from grader.diagnosis import SIGN
from grader.judging import Judgement, judge
from grader.targets import Target
from grader.typed.sketches import Sketch, key_points, point_name
from grader.working import Working

_NOUNS = {"V": "shear", "M": "moment", "N": "axial force", "IL": "influence line"}
_BLANK = Judgement("blank", 0.0)
# A zero or a straight line is what an untouched diagram shows, so it weighs less.
FULL_WEIGHT, UNTOUCHED_WEIGHT = 1.0, 0.5


@dataclass(frozen=True)
class Feature:
    weight: float
    share: float
    followed: bool = False
    remark: str = ""  # says where it is wrong


class Examiner:
    def __init__(self, part: Part, diagram: Diagram, sketch: Sketch, working: Working) -> None:
        self.part, self.diagram, self.sketch, self.working = part, diagram, sketch, working
        self.noun = _NOUNS[diagram.quantity]
        self.scale = abs(part.scale or max((abs(o.key) for o in diagram.ordinates), default=0.0))

    def features(self) -> Iterator[Feature]:
        for sides in key_points(self.diagram):
            yield from self._point(*sides)
        yield from map(self._shape, self.diagram.segments)

    def shows_work(self) -> bool:
        """False for a flat or absurd diagram, which matches zeros and straight lines by luck."""
        drawn = self.sketch.ordinates
        telling = [o for o in self.diagram.ordinates if not self._target(o).is_zero(o.key)]
        if not telling:
            curved = [each for each in self.diagram.segments if each.shape != "straight"]
            return not curved or any(self.sketch.shapes[s.name] == s.shape for s in curved)
        first = self.diagram.ordinates[0]
        key_is_flat = all(
            self._target(first).matches(o.key, first.key) for o in self.diagram.ordinates
        )
        is_flat = len(drawn) == len(self.diagram.ordinates) and len(set(drawn.values())) == 1
        return (key_is_flat or not is_flat) and any(o.id in self.working.steps for o in telling)

    def _target(self, ordinate: Ordinate) -> Target:
        return Target(
            ordinate.id,
            ordinate.key,
            self.part.unit,
            self.working.rules.tolerance,
            scale=self.scale,
            band=self.part.band,
            relations=ordinate.relations,
        )

    def _judge(self, ordinate: Ordinate, *also: Relation) -> Judgement:
        target = replace(self._target(ordinate), relations=(*ordinate.relations, *also))
        # The editor draws an empty point on the baseline, and what is drawn is what is marked.
        if ordinate.name not in self.sketch.ordinates and not target.is_zero(ordinate.key):
            return _BLANK
        return judge(target, self.sketch.ordinates.get(ordinate.name, 0.0), self.working)

    def _value(self, ordinate: Ordinate, judged: Judgement, place: str) -> Feature:
        weight = UNTOUCHED_WEIGHT if self._target(ordinate).is_zero(ordinate.key) else FULL_WEIGHT
        if judged.verdict in ("correct", "follow-through"):
            return Feature(weight, judged.share, followed=judged.verdict != "correct")
        if judged.verdict == "blank":
            return Feature(weight, 0.0, remark=f"There is no value {place}.")
        what = "sign" if judged.mistake == SIGN else "value"
        return Feature(weight, judged.share, remark=f"Check the {what} {place}.")

    def _point(self, left: Ordinate, right: Ordinate | None = None) -> Iterator[Feature]:
        name = point_name(left)
        at = f"in {name}" if " at " in name else f"at {name}"
        on_left = self._judge(left)
        if right is None:
            yield self._value(left, on_left, at)
            return
        target, jump = self._target(left), right.key - left.key
        on_right = self._judge(right, Relation((left.id,), f"{left.id} + ({jump!r})"))
        drawn = [self.sketch.ordinates.get(side.name, 0.0) for side in (left, right)]
        if target.is_zero(jump):
            feature = self._value(left, min(on_left, on_right, key=lambda j: j.share), at)
            if feature.remark and not target.matches(drawn[1], drawn[0]):
                feature = replace(feature, remark=f"The {self.noun} should not jump {at}.")
            yield feature
            return
        sides = [
            self._value(left, on_left, f"just left of {name}"),
            self._value(right, on_right, f"just right of {name}"),
        ]
        if drawn[0] == drawn[1] and left.name in self.sketch.ordinates:
            missing = f"The {self.noun} should jump {right.cause or left.cause or at}."
            sides = [replace(side, remark=side.remark and missing) for side in sides]
        yield from sides

    def _shape(self, segment: Segment) -> Feature:
        weight = UNTOUCHED_WEIGHT if segment.shape == "straight" else FULL_WEIGHT
        drawn = self.sketch.shapes[segment.name]
        if drawn == segment.shape:
            return Feature(weight, 1.0)
        why = f": {segment.cause}" if segment.cause else ""
        if "straight" in (drawn, segment.shape):
            return Feature(weight, 0.0, remark=f"Check the shape of {segment.name}{why}.")
        return Feature(weight, 0.0, remark=f"Check which way {segment.name} curves{why}.")
