"""The force method: release, find the gaps by virtual work, close them, superpose."""

from collections.abc import Iterator
from dataclasses import replace

from generator.document import Block, Heading, Maths, Paragraph
from generator.solutions.redundants.pins import pin_blocks
from generator.solutions.redundants.primary import (
    MOST_BY_HAND,
    is_loaded,
    load_cases,
    primary_statics,
    reaction_table,
    release_blocks,
    state_figures,
)
from generator.solutions.redundants.solving import (
    coefficients,
    result_blocks,
    solution_blocks,
    without_noise,
)
from generator.solutions.redundants.superposing import superposition_blocks
from generator.solutions.state import State
from generator.solutions.statics.count import count_blocks
from generator.solutions.task import Task
from generator.solutions.unit_load.tables import without_loads
from generator.solutions.unit_load.tabulation import Tabulation
from generator.wording import listing, member_text
from solvers.asks import CompatibilityTerm, Reaction
from solvers.compatibility import Compatibility
from solvers.determinate.reactions import support_unknowns
from solvers.methods import force
from solvers.model import Misfit, Settlement, Temperature


def write(task: Task) -> Iterator[Block]:
    steps = force.work(task.structure)
    task = replace(task, structure=replace(task.structure, redundants=steps.redundants))
    states = load_cases(steps.primary, steps.redundants, steps.unit_states)
    system = without_noise(steps)
    yield Heading("The primary structure")
    if task.solved is not None:
        yield Paragraph("The rest of what is asked belongs to the force method.")
    if task.follows == "force":
        yield Paragraph("It is as before, and so are its forces, which stiffness does not change.")
    else:
        yield from (*count_blocks(task), *release_blocks(task))
    if len(steps.redundants) > MOST_BY_HAND:
        yield Heading("Compatibility")
        yield from result_blocks(task, system)
    elif steps.redundants:
        yield from _by_hand(task, states, system)
    if task.solved is None:
        yield Heading("Superposition")
        yield from superposition_blocks(task, states, system.X.tolist())


def _by_hand(task: Task, states: list[State], system: Compatibility) -> Iterator[Block]:
    indices = range(1, len(states))
    tabulation = Tabulation(task, states, list(coefficients(len(indices))))
    if task.follows == "force":
        tables = tabulation.blocks()
        yield from tables if is_loaded(task.structure) else map(without_loads, tables)
    else:
        yield from _primary_forces(task, states, tabulation)
    yield Heading("Displacements at the release" + "s" * (len(indices) > 1))
    yield from _displacements(task, tabulation, system)
    yield Heading("Compatibility")
    yield from _conditions(task, system)
    yield from solution_blocks(task, system, [""] * len(indices))


def _primary_forces(task: Task, states: list[State], tabulation: Tabulation) -> Iterator[Block]:
    yield Heading("Forces in the primary structure")
    yield from primary_statics(task, states[0])
    each = "each redundant in turn" if len(states) > 2 else "the redundant"
    cases = [reaction_table(task, states), *pin_blocks(task)]
    cases += [*state_figures(task, states), *tabulation.blocks()]
    if is_loaded(task.structure):
        yield Paragraph(
            "Statics gives the forces under the loads alone (subscript 0), and again with "
            f"{each} set to 1 and no other load (small letters)."
        )
        yield from cases
    else:
        yield Paragraph(f"Statics gives its forces with {each} set to 1 (small letters).")
        yield from map(without_loads, cases)


def _displacements(task: Task, tabulation: Tabulation, system: Compatibility) -> Iterator[Block]:
    many = len(system.X) > 1
    i, j = ("i", "j") if many else ("1", "1")
    yield Paragraph(
        rf"By the unit-load theorem, the primary structure moves along $X_{{{i}}}$ by "
        rf"$\Delta_{{{i}0}}${_causes(task)}, and by $f_{{{i}{j}}}$ for each unit of $X_{{{j}}}$.",
        once=True,
    )
    for (real, virtual), term in coefficients(len(system.X)).items():
        line = task.finding(term, value=system.value(term))
        yield tabulation.line(line, real, virtual, released=True)
    if many:
        yield Paragraph("By Maxwell's reciprocal law, $f_{ji} = f_{ij}$.")
    for ask in task.asks:
        if isinstance(ask, CompatibilityTerm) and ask.j is not None and ask.i > ask.j:
            yield task.finding(ask, formula=f"f_{{{ask.j}{ask.i}}}", value=system.value(ask))


def _causes(task: Task) -> str:
    loads, redundants = task.structure.loads, task.structure.redundants
    kept = {
        reaction.node for reaction in support_unknowns(task.structure) if reaction not in redundants
    }
    notes = {
        "a misfit $e$ (positive if too long)": any(isinstance(q, Misfit) for q in loads),
        r"a change of temperature $\Delta T$": any(
            isinstance(q, Temperature) and q.rise for q in loads
        ),
        r"a difference of temperature $\Delta T_{g}$ across a depth $h$": any(
            isinstance(q, Temperature) and q.gradient for q in loads
        ),
        r"the movement $\delta$ of a support that remains (with reaction $r$)": any(
            isinstance(q, Settlement) and q.node in kept for q in loads
        ),
    }
    others = [note for note, applies in notes.items() if applies]
    causes = ["the loads"] * (is_loaded(task.structure) or not others) + others
    return f" under {listing(causes)}"


def _conditions(task: Task, system: Compatibility) -> Iterator[Block]:
    structure = task.structure
    sentences = ["The redundants must bring the primary structure back to fit the real one."]
    if len(system.X) == 1:
        sentences = ["The redundant must bring the primary structure back to fit the real one."]
    for i, (released, movement) in enumerate(
        zip(system.redundants, system.prescribed, strict=True), 1
    ):
        if movement and isinstance(released, Reaction):
            sentences.append(
                rf"The support at {released.node} moves by $\delta_{{{i}}}$ along $X_{{{i}}}$."
            )
        if isinstance(released, Reaction):
            if structure.supports[released.node].stiffness[released.component] < float("inf"):
                sentences.append(
                    f"The give of the spring at {released.node} is already in $f_{{{i}{i}}}$."
                )
        elif structure.members[released.member].kind == "bar":
            sentences.append(
                f"The cut in {member_text(released.member)} must close. "
                f"That bar's own stretch is already in $f_{{{i}{i}}}$."
            )
    yield Paragraph(" ".join(sentences))
    indices = range(1, len(system.X) + 1)
    for i, movement in zip(indices, system.prescribed, strict=True):
        shares = " + ".join(f"f_{{{i}{j}}} X_{{{j}}}" for j in indices)
        yield Maths(rf"\Delta_{{{i}0}} + {shares} = " + (rf"\delta_{{{i}}}" if movement else "0"))
