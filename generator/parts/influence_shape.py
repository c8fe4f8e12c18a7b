"""The question of which sketch is a quantity's influence line."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from html import escape
from string import ascii_lowercase

from generator.figures import Style, sketch_figure
from generator.parts.influence_lines import (
    line_wording,
)
from generator.parts.model import Model
from generator.parts.picking import Question
from generator.parts.sheet import Sheet
from generator.problem import Redraw
from generator.variant import Option
from solvers.asks import Effect, InfluenceOrdinate, Reaction, SectionForce
from solvers.influence import InfluenceLine

SKETCHES = 4
_MULLER_BRESLAU = (
    "The line is the shape that the deck takes when the quantity is released, "
    "and is then made to act alone in its positive sense."
)
_UNLIKE = 0.35  # the least difference, between sketches of unit height, that the eye can trust


def influence_shape(sheet: Sheet, text: str) -> Question:
    sign, effect = sheet.read_effect(text)
    model, words = sheet.model, line_wording(sheet, sheet.structure, effect, sign)
    influence = model.analysis.influence
    for x in influence.line(effect).breaks:
        model.value(InfluenceOrdinate(effect, x))  # checks the line by the second route
    chosen: dict[tuple[Effect, float], Sequence[float]] = {}
    for candidate in [(effect, sign), *_rivals(sheet, model, effect, sign)]:
        scale = model.scale(InfluenceOrdinate(candidate[0], 0.0))
        outline = _outline(influence.line(candidate[0]), candidate[1], scale)
        if not outline and not chosen:
            raise Redraw("the influence line is zero all along the deck")
        if outline and all(_difference(outline, other) > _UNLIKE for other in chosen.values()):
            chosen[candidate] = outline
        if len(chosen) == SKETCHES:
            break
    options, style = [], Style(marks=sheet.problem.figure.marks)
    for letter, (shown, way) in zip(ascii_lowercase, sheet.shuffled(chosen), strict=False):
        line = influence.line(shown)
        drawing = sketch_figure(model.structure, partial(_signed, line, way), line.breaks, style)
        correct = (shown, way) == (effect, sign)
        # A screen reader gets the shape in words, which would crowd the page as the option's text.
        label = f'aria-label="{escape(drawing.description)}"'
        before, after = re.split(r'aria-label="[^"]*"', drawing.svg, maxsplit=1)
        svg = before + label + after
        options.append(Option(letter, f"Sketch {letter}", correct, _MULLER_BRESLAU, svg))
    prompt = (
        f"Which sketch is the influence line for {words.phrase}, {words.positive}? "
        "Positive ordinates are drawn above the axis."
    )
    return Question("shape", prompt, options, model.route)


def _rivals(
    sheet: Sheet, model: Model, effect: Effect, sign: float
) -> Iterator[tuple[Effect, float]]:
    """Lines that could be taken for it. Each comes with its inverse, so no pair stands out."""
    structure, others = model.structure, list[Effect]()
    if isinstance(effect, SectionForce) and structure.members[effect.member].kind == "beam":
        others.append(replace(effect, kind="V" if effect.kind == "M" else "M"))
    rest: list[Effect] = [
        Reaction("Ry", n) for n, s in structure.supports.items() if s.stiffness[1]
    ]
    middles: list[Effect] = []  # a kink where the figure has no point is a last resort
    for name, member in structure.members.items():
        if member.kind == "bar":
            rest.append(SectionForce("N", name))
        else:
            rest += [SectionForce("M", name, at) for at in (0.0, member.axis.span)]
            middles.append(SectionForce("M", name, member.axis.span / 2))
    for mark in sheet.problem.figure.marks:
        if structure.members[mark.member].kind == "beam":
            rest += [
                SectionForce("V", mark.member, mark.at),
                SectionForce("M", mark.member, mark.at),
            ]
    yield effect, -sign
    for other in [*others, *sheet.shuffled(rest), *sheet.shuffled(middles)]:
        yield from ((other, 1.0), (other, -1.0))


def _signed(line: InfluenceLine, sign: float, x: float, before: bool = False) -> float:
    return sign * line.at(x, before)


def _outline(line: InfluenceLine, sign: float, scale: float) -> list[float]:
    """Empty for a line that is zero but for rounding, as that of the moment at a pin."""
    values = [sign * line.at(line.length * (i + 0.5) / 24) for i in range(24)]
    largest = max(map(abs, values))
    return [value / largest for value in values] if largest > 1e-9 * scale else []


def _difference(first: Sequence[float], second: Sequence[float]) -> float:
    return max(abs(a - b) for a, b in zip(first, second, strict=True))
