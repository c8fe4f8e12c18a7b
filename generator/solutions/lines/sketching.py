"""An influence line's shape by Müller-Breslau's principle, with no calculation."""

from collections.abc import Iterator
from dataclasses import replace

from generator.document import Block, Heading, Paragraph
from generator.figures import primary_figure, sketch_figure
from generator.solutions.task import Task, figure
from generator.wording import describe, release_phrase
from solvers.asks import Displacement, Reaction
from solvers.determinate.truss_kinds import is_truss
from solvers.influence import InfluenceLine
from solvers.statics import degree

_MOVEMENTS = {
    "V": "The two sides of the cut slide past each other and stay parallel, so the line jumps.",
    "M": "The two sides of the hinge turn against each other and stay joined.",
    "N": "The two sides of the cut are drawn together.",
}


def sketch_blocks(task: Task, line: InfluenceLine, wanted: float = 0.0) -> Iterator[Block]:
    """`wanted` is the sign of the effect that a live load is to make greatest, if one is."""
    structure, effect = replace(task.structure, loads=()), line.effect
    words = describe(effect, structure, task.style.marks)
    yield Heading(f"The influence line for {words.phrase}")
    if isinstance(effect, Displacement):
        yield Paragraph(
            "By Maxwell's law, the line is the deck's downward deflection under a unit load "
            f"along ${words.symbol}$."
        )
    else:
        release = release_phrase(effect, structure, task.style.marks)
        movement = "" if isinstance(effect, Reaction) else f" {_MOVEMENTS[effect.kind]}"
        yield Paragraph(
            f"By Müller-Breslau's principle, {release}, and let $X_1 = {words.symbol}$ act alone, "
            f"{words.positive}.{movement} The deck takes the shape of the line."
        )
        style = replace(task.style, dimensions=False)
        yield figure(primary_figure(structure, (effect,), style=style), "The released structure.")
        yield Paragraph(_how_it_moves(task), once=True)
    drawing = sketch_figure(structure, line.at, line.breaks, task.style)
    yield figure(drawing, f"The shape of the line for ${words.symbol}$, with positive values up.")
    if wanted:
        side = "above" if wanted > 0 else "below"
        yield Paragraph("A uniform load adds its intensity times the area beneath it.", once=True)
        yield Paragraph(f"Load every length where the line lies {side} its axis, and no other.")


def _how_it_moves(task: Task) -> str:
    if not degree(task.structure):
        return (
            "The release leaves a mechanism, so nothing bends and the line is made of straight "
            "pieces. Each turns about a support or a hinge, and one that is still held stays put."
        )
    if is_truss(task.structure):
        return "What is left is still stable, so it moves only as far as its bars stretch."
    return (
        "What is left is still stable, so it has to bend. A continuous beam passes smoothly over "
        "each support that remains, so that it rises in one span and dips in the next."
    )
