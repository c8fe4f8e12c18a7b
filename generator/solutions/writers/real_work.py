"""A deflection from the conservation of energy."""

from collections.abc import Iterator

from generator.document import Block, Equation, Heading, Paragraph
from generator.document.terms import Symbol, given, num
from generator.solutions.state import State
from generator.solutions.statics.real import real_force_blocks
from generator.solutions.task import Task
from generator.solutions.unit_load.cases import share_blocks
from generator.solutions.unit_load.tabulation import Tabulation
from solvers.methods import real_work


def write(task: Task) -> Iterator[Block]:
    real = real_work.respond(task.structure)
    yield from real_force_blocks(task, real)
    symbol = task.stiffness_symbol
    for ask in task.displacements:
        worked = real_work.work(task.structure, ask)
        letter = "M_{0}" if ask.kind == "rz" else "P"
        yield Heading("The strain energy")
        yield Paragraph(
            "As the load grows from nothing, so does each internal force, and the energy $U$ that "
            "it stores is half the force times its deformation."
        )
        table = Tabulation(task, [State.real(real)], [(0, 0)])
        yield from table.blocks()
        unit = task.unit(2, 3 if symbol == "EI" else 1) if symbol else task.moment_unit
        yield table.line(Equation("2U", None, unit, value=2 * worked.energy, over=symbol), 0, 0)
        twice = num(2 * worked.energy) / Symbol(symbol) if symbol else num(2 * worked.energy)
        energy = Equation("U", num(1) / 2 * twice, unit, value=worked.energy, over=symbol)
        yield energy
        if not task.shortcuts:
            yield from share_blocks(energy, worked.energies)
        yield Heading(task.title(ask))
        yield Paragraph(
            rf"The load's own work, $\frac{{1}}{{2}} {letter}\,{task.symbol(ask)}$, equals $U$. "
            f"Here ${letter}$ is counted in the positive sense of ${task.symbol(ask)}$."
        )
        sense = task.sense(ask)
        load = given(sense * worked.load)
        term = num(2 * worked.energy) / (load * Symbol(symbol) if symbol else load)
        yield task.finding_as_asked(ask, term, rf"\frac{{2U}}{{{letter}}}", sense * worked.value)
