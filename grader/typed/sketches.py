"""Reads a diagram, typed as `name: value` cells joined by semicolons."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from generator.variant import Diagram, Ordinate, Part, Shape
from grader.typed.amounts import read_amount
from grader.typed.cleaning import check_length, printable
from solvers.quantities.errors import InputError, suggestion
from solvers.quantities.literals import LONGEST_ANSWER

_STRAIGHT = ("straight", "line", "linear", "flat", "constant")
_BULGE = re.compile(
    r"(?:bulg(?:es|e|ing)|curve[sd]?)? ?(\+|-|positive|negative|up|down)(?:wards?)?"
)
_SIDE = re.compile(r",? (?:left|right)$")


@dataclass(frozen=True)
class Sketch:
    """A blank ordinate is left out. A segment is straight unless it is said to bulge."""

    ordinates: Mapping[str, float]
    shapes: Mapping[str, Shape]


def key_points(diagram: Diagram) -> list[tuple[Ordinate, ...]]:
    """The ordinates at each key point: one, or its left and right sides."""
    points: dict[tuple[str, float], list[Ordinate]] = {}
    for ordinate in diagram.ordinates:
        points.setdefault((ordinate.strip, ordinate.position), []).append(ordinate)
    return [tuple(sorted(sides, key=lambda each: each.side)) for sides in points.values()]


def point_name(ordinate: Ordinate) -> str:
    return ordinate.name if ordinate.side == "only" else _SIDE.sub("", ordinate.name)


def _folded(name: str) -> str:
    return printable(name).replace(" ", "").casefold()


def split_cells(diagram: Diagram, typed: str) -> dict[str, str]:
    """What was typed in each cell, by the name of its ordinate or segment."""
    names = [each.name for each in diagram.ordinates] + [each.name for each in diagram.segments]
    if len(typed) > sum(len(name) + 2 * LONGEST_ANSWER for name in names):
        raise InputError(f"Each cell of a diagram can have at most {LONGEST_ANSWER} characters.")
    # A point's own name stands for its left side, which the right side follows.
    known = {_folded(point_name(sides[0])): sides[0].name for sides in key_points(diagram)}
    known |= {_folded(name): name for name in names}
    cells: dict[str, str] = {}
    for cell in filter(None, map(str.strip, re.split(r"[;\n]", typed))):
        written, colon, text = (piece.strip() for piece in cell.partition(":"))
        name = written if written in names else known.get(_folded(written))
        if not colon:
            raise InputError(f"Write each cell as name: value, such as '{names[0]}: 0'.")
        if not name:
            hint = suggestion(written, names) or f" It has {', '.join(names)}."
            raise InputError(f"'{printable(written)[:40]}' is not in this diagram.{hint}")
        if name in cells:
            raise InputError(f"{name} is given twice.")
        cells[name] = text
    return cells


def read_shape(diagram: Diagram, typed: str) -> Shape:
    text = printable(typed).casefold()
    bulge = _BULGE.fullmatch(text)
    if not text or text in _STRAIGHT:
        return "straight"
    if not bulge:
        raise InputError("A shape is 'straight', 'bulges +' or 'bulges -'.")
    positive = bulge[1] in ("+", "positive", "up" if diagram.positive_up else "down")
    return "bulges +" if positive else "bulges -"


def read_ordinate(part: Part, ordinate: Ordinate, typed: str) -> float:
    check_length(typed)
    strips = part.diagram.strips if part.diagram else ()
    senses = next((strip.senses for strip in strips if strip.name == ordinate.strip), None)
    return read_amount(typed, part.unit, senses or part.senses).value


def read_sketch(part: Part, diagram: Diagram, typed: str) -> Sketch:
    cells = split_cells(diagram, typed)
    shapes: dict[str, Shape] = dict.fromkeys((each.name for each in diagram.segments), "straight")
    ordinates: dict[str, float] = {}
    named, faults = {each.name: each for each in diagram.ordinates}, []
    for name, text in cells.items():
        try:
            if name in shapes:
                check_length(text)
                shapes[name] = read_shape(diagram, text)
            elif text:
                ordinates[name] = read_ordinate(part, named[name], text)
        except InputError as error:
            faults.append(f"{name}: {error}")
    if faults:
        raise InputError(" ".join(faults))
    for sides in key_points(diagram):
        # With one side blank, there is no jump.
        given = [ordinates[side.name] for side in sides if side.name in ordinates]
        if len(given) == 1:
            ordinates |= {side.name: given[0] for side in sides}
    return Sketch(ordinates, shapes)
