"""The method of sections."""

from collections.abc import Iterator

from generator.document import Block, Heading, Paragraph
from generator.solutions.statics.count import count_blocks
from generator.solutions.statics.reactions import reaction_blocks
from generator.solutions.statics.trusses import TENSION, asked_bars, truss_step_blocks
from generator.solutions.task import Task
from solvers.asks import Reaction
from solvers.methods import sections


def write(task: Task) -> Iterator[Block]:
    bars = [force.member for force in asked_bars(task)]
    worked = sections.work(task.structure, bars)
    yield Heading("The truss")
    yield from count_blocks(task)
    forces = (u for step in worked.steps for b in step.balances for u in b.unknowns)
    if not bars or any(isinstance(force, Reaction) for force in (*task.asks, *forces)):
        yield Heading("Reactions")
        yield from reaction_blocks(task, worked.response)
    if worked.steps:
        yield Heading("Bar forces, by sections")
        yield Paragraph(
            "Cut the truss in two through the bar that is wanted, and write an equation for one "
            f"side in which that bar's force is the only unknown. {TENSION}"
        )
        yield from truss_step_blocks(task, worked.response, worked.steps)
