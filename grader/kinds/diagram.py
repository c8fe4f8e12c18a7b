"""A shear, moment or axial-force diagram, or an influence line, with part marks by feature."""

from dataclasses import dataclass, replace

from generator.variant import Diagram, Part, Shape
from grader.diagnosis import SIGN
from grader.features import FULL_WEIGHT, Examiner, Feature
from grader.judging import FOLLOWS
from grader.reading import Reading
from grader.results import PartResult
from grader.typed.sketches import Sketch, read_sketch
from grader.working import Working
from solvers.quantities.errors import InputError
from solvers.quantities.numbers import format_number

_MOST_REMARKS = 5
_FIGURES = 8
_UPSIDE_DOWN = "Your diagram is upside down: check the positive sense that the prompt states."
_OPPOSITE: dict[Shape, Shape] = {
    "straight": "straight",
    "bulges +": "bulges -",
    "bulges -": "bulges +",
}


@dataclass(frozen=True)
class _Marking:
    features: list[Feature]
    working: Working
    shows_work: bool

    @property
    def weight(self) -> float:
        return sum(feature.weight for feature in self.features)

    @property
    def share(self) -> float:
        earned = sum(feature.weight * feature.share for feature in self.features)
        return earned / self.weight if self.shows_work else 0.0

    @property
    def remarks(self) -> list[str]:
        found = list(dict.fromkeys(each.remark for each in self.features if each.remark))
        more = ["There is more to check after these."] if len(found) > _MOST_REMARKS else []
        return found[:_MOST_REMARKS] + more


def diagram_of(part: Part) -> Diagram:
    if part.diagram is None:
        raise InputError(f"The part {part.id} has no diagram.")
    return part.diagram


def read(part: Part, typed: str) -> Reading[Sketch]:
    diagram = diagram_of(part)
    sketch = read_sketch(part, diagram, typed)
    cells = [
        f"{each.name}: {format_number(sketch.ordinates[each.name], _FIGURES)}"
        for each in diagram.ordinates
        if each.name in sketch.ordinates
    ]
    cells += [f"{name}: {shape}" for name, shape in sketch.shapes.items()]
    return Reading(sketch, "; ".join(cells))


def typeset(part: Part, reading: Reading[Sketch]) -> str:
    return ""


def _examine(part: Part, sketch: Sketch, working: Working) -> _Marking:
    examiner = Examiner(part, diagram_of(part), sketch, working.trial())
    return _Marking(list(examiner.features()), examiner.working, examiner.shows_work())


def _turned_over(sketch: Sketch) -> Sketch:
    return Sketch(
        {name: -value for name, value in sketch.ordinates.items()},
        {name: _OPPOSITE[shape] for name, shape in sketch.shapes.items()},
    )


def _mark_upside_down(
    part: Part, reading: Reading[Sketch], turned: _Marking, working: Working
) -> PartResult:
    """The reversal costs one feature."""
    for ordinate in diagram_of(part).ordinates:
        if step := turned.working.steps.get(ordinate.id):
            typed = reading.answer.ordinates.get(ordinate.name, 0.0)
            working.steps[ordinate.id] = replace(step, typed=typed, correct=False, reversed=True)
    working.reversed[part.id] = turned.share if turned.remarks else 1.0
    share = max(turned.share - FULL_WEIGHT / turned.weight, turned.share * working.rules.slip_share)
    message = " ".join([_UPSIDE_DOWN, *turned.remarks])
    return reading.result(part, "partial" if share > 0 else "wrong", share, message, SIGN)


def mark(part: Part, reading: Reading[Sketch], working: Working) -> PartResult:
    marking = _examine(part, reading.answer, working)
    if marking.remarks and not marking.working.upright:
        turned = _examine(part, _turned_over(reading.answer), working)
        is_better = len(turned.remarks) < len(marking.remarks) or turned.share > marking.share
        is_reversed = marking.working.reversed or turned.working.upright
        if is_reversed and is_better and turned.shows_work:
            return _mark_upside_down(part, reading, turned, working)
    if marking.shows_work:
        working.steps.update(marking.working.steps)
    if marking.working.upright:
        working.upright.add(part.id)
    followed = any(feature.followed for feature in marking.features)
    if marking.remarks:
        also = ["Values that follow from your earlier answers have earned their marks."]
        message = " ".join(marking.remarks + (also if followed and marking.share else []))
        return reading.result(part, "partial" if marking.share else "wrong", marking.share, message)
    if followed:
        return reading.result(part, "follow-through", marking.share, FOLLOWS)
    return reading.result(part, "correct", 1.0)
