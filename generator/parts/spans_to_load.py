"""The question of which spans a live load should cover."""

from itertools import pairwise

from generator.parts.influence_lines import line_wording
from generator.parts.model import agreed
from generator.parts.picking import Question
from generator.parts.sheet import Sheet
from generator.problem import Redraw
from generator.variant import Option
from generator.wording import deck_points
from solvers.asks import InfluenceOrdinate, WorstEffect
from solvers.influence import InfluenceLine

_MINOR = 1e-4  # of a span's area: less on the other side of the axis does not count


def spans_to_load(sheet: Sheet, text: str) -> Question:
    """`text` is the quantity to make greatest: `M(AB, 3)`, `-M(AB, 6)` or `live_min(M(AB, 6))`."""
    _, ask = sheet.read_ask(text)
    if isinstance(ask, WorstEffect):
        sign, effect = 1.0 if ask.kind.endswith("max") else -1.0, ask.effect
    else:
        sign, effect = sheet.read_effect(text)
    model, words = sheet.model, line_wording(sheet, sheet.structure, effect, sign)
    line, second = (each.influence.line(effect) for each in (model.analysis, model.second_analysis))
    scale = model.scale(InfluenceOrdinate(effect, 0.0)) * line.length
    options = []
    for (first, start), (last, end) in pairwise(_stations(sheet, line)):
        area = sign * agreed(
            "an area", line.area(start, end), second.area(start, end), scale, model.route
        )
        cuts = sorted({start, end, *(x for x in (*line.breaks, *line.zeros()) if start < x < end)})
        if (
            sum(abs(line.area(a, b)) for a, b in pairwise(cuts))
            > abs(area) * (1 + _MINOR) + 1e-9 * scale
        ):
            raise Redraw(
                "the influence line changes sign within a span, so no whole spans are worst"
            )
        feedback = f"A load on {first}{last} {'adds' if area > 0 else 'does not add'} to it."
        options.append(Option(first + last, f"{first} to {last}", area > 0, feedback))
    aim = f"{words.phrase}, {words.positive},"
    if words.senses and words.senses[0] in ("sagging", "hogging"):
        aim = words.phrase.replace("bending", words.senses[0], 1) + "," * ("," in words.phrase)
    prompt = f"Tick each length that a uniform live load should cover to make {aim} greatest."
    return Question("spans", prompt, options, model.route, several=True)


def _stations(sheet: Sheet, line: InfluenceLine) -> list[tuple[str, float]]:
    """The ends of the deck, its supports and hinges, and a named point where the line jumps."""
    structure = sheet.structure
    hinges = {
        node
        for member in structure.members.values()
        for node, hinged in zip(member.ends, member.hinges, strict=True)
        if hinged and member.kind == "beam"
    }
    stations = {
        round(x, 9): name
        for name, x in deck_points(structure, sheet.problem.figure.marks).items()
        if name in structure.supports
        or name in hinges
        or not 1e-9 < x < line.length - 1e-9
        or line.at(x) * line.at(x, True) < 0
    }
    return [(stations[x], x) for x in sorted(stations)]
