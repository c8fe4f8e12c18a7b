"""An influence line to draw: its ordinates at the key points, and each segment's shape."""

from itertools import pairwise
from typing import Literal

from generator.amounts import cleaned
from generator.parts.diagrams import default_points, diagram_answer, require_drawable, shape_of
from generator.parts.entries import DrawEntry
from generator.parts.influence_lines import jumps, key_positions, line_wording
from generator.parts.key_points import distance_name
from generator.parts.links import link_answers
from generator.parts.model import Model
from generator.parts.quantity import Subject
from generator.parts.sheet import Answer, Sheet
from generator.problem import Redraw
from generator.variant import Diagram, Ordinate, Part, Segment, Strip
from generator.wording import deck_points, describe
from solvers.asks import Effect, InfluenceOrdinate
from solvers.influence import InfluenceLine
from solvers.quantities.errors import InputError
from solvers.quantities.units import unit_text

Side = Literal["left", "right", "only"]


def add_influence_diagram(
    sheet: Sheet, entry: DrawEntry, subject: Subject, effect: Effect, sign: float
) -> None:
    model = subject.model
    structure, line = model.structure, model.analysis.influence.line(effect)
    require_drawable(len(line.pieces))
    first = InfluenceOrdinate(effect, 0.0)
    shown, scale = describe(first, structure), model.scale(first)
    points = _points(sheet, entry, model, line, scale)
    part_id, strip = sheet.new_id("IL_diagram", entry.id), points[0][0] + points[-1][0]
    factor, ordinates, answers = sign * shown.factor, [], []
    for i, (name, position) in enumerate(points):
        x = _along(line, position)
        sides: list[Side] = ["only"] if i in (0, len(points) - 1) else ["left", "right"]
        for side in sides:
            before = side == ("left" if line.path.runs_right else "right")
            ask = InfluenceOrdinate(effect, x, before)
            answers.append(Answer(sheet.new_id(f"{part_id}_at"), model, ask, factor))
            key = sheet.keys[answers[-1].id] = cleaned(factor * model.value(ask))
            crosses = side == "right" and jumps(line, x, scale)
            cause = f"where the unit load crosses the section at {name}" if crosses else ""
            typed = name if side == "only" else f"{name} {side}"
            ordinates.append(Ordinate(answers[-1].id, typed, strip, position, side, key, cause))
    if not any(ordinate.key for ordinate in ordinates):
        raise Redraw("the influence line is zero all along the deck")
    link_answers(sheet, answers)
    of = line_wording(sheet, structure, effect, sign)
    diagram = Diagram(
        "IL",
        structure.units.length,
        True,
        (Strip(strip, line.length, tuple(points), of.senses),),
        tuple(ordinates),
        tuple(_segment(model, line, strip, a, b, sign, scale) for a, b in pairwise(points)),
    )
    find = f"{subject.context}, draw" if subject.context else "Draw"
    times = f"${shown.stiffness}$ times " if shown.stiffness else ""
    sentences = [
        entry.prompt or f"{find} the influence line for {times}{of.phrase}.",
        f"Take it as {of.positive}. The unit load acts downward.",
    ]
    if any("=" in name for name, _ in points):
        sentences.append(f"$x$ is in {unit_text(structure.units.length)} from {points[0][0]}.")
    part = Part(
        part_id,
        "diagram",
        " ".join(sentences),
        entry.points or default_points(ordinates),
        diagram_answer(diagram),
        label=entry.label or of.label,
        unit=shown.unit,
        scale=float(f"{scale * shown.factor:.6g}"),
        diagram=diagram,
    )
    sheet.add(part, model.route)


def _points(
    sheet: Sheet, entry: DrawEntry, model: Model, line: InfluenceLine, scale: float
) -> list[tuple[str, float]]:
    structure = model.structure
    named = {
        round(x, 9): name for name, x in deck_points(structure, sheet.problem.figure.marks).items()
    }
    extra = [sheet.number(amount, structure.units.length) for amount in entry.at]
    if not all(0 <= x <= line.length for x in extra):
        raise InputError.at("at", "A key point has to lie on the deck.")
    # The author's own points on a curved line take the place of the middles.
    positions = [*line.breaks, *extra] if extra else key_positions(line, line.breaks, scale)
    places = {_along(line, x): named.get(round(x, 9)) for x in positions}
    return [(places[x] or distance_name(x), x) for x in sorted(places)]


def _along(line: InfluenceLine, x: float) -> float:
    """Between the deck's x and the strip's, which runs from left to right as the figure does."""
    return round(x if line.path.runs_right else line.length - x, 9) + 0.0


def _segment(
    model: Model,
    line: InfluenceLine,
    strip: str,
    first: tuple[str, float],
    last: tuple[str, float],
    sign: float,
    scale: float,
) -> Segment:
    start, end = sorted((_along(line, first[1]), _along(line, last[1])))
    shape = shape_of(
        lambda share: sign * line.at(start + share * (end - start)),
        sign * line.at(start),
        sign * line.at(end, True),
        scale,
    )
    if model.structure.deck and model.structure.deck.indirect:
        cause = "the load reaches the structure only at the panel points"
    elif shape == "straight":
        cause = "that length moves without bending when the quantity is released"
    else:
        cause = "that length bends when the quantity is released"
    return Segment(f"{first[0]} to {last[0]}", strip, first[1], last[1], shape, cause)
