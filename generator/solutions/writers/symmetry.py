"""Symmetry: the two parts of the load, half the structure under each, and their sum."""

from collections.abc import Iterator
from dataclasses import replace

from generator.document import Block, Heading, Paragraph
from generator.document.terms import total
from generator.figures import Style, problem_figure
from generator.solutions.state import State
from generator.solutions.statics.balances import result_line
from generator.solutions.statics.count import count_blocks
from generator.solutions.task import Task, figure, within
from generator.solutions.writers import equilibrium, force
from solvers.asks import Degree, Force, Reaction, SectionForce
from solvers.determinate.reactions import support_unknowns
from solvers.methods import symmetry
from solvers.methods.symmetry import Case, SymmetrySteps
from solvers.model import NodeLoad
from solvers.statics import degree

_NAMES = {1: "symmetric", -1: "antisymmetric"}
_ON_THE_LINE = {
    1: "A symmetric load deflects the structure symmetrically, so a section on the centre line "
    "neither moves sideways nor turns, and carries no shear.",
    -1: "An antisymmetric load deflects the structure antisymmetrically, so a section on the "
    "centre line does not move up or down, and carries no moment and no horizontal force.",
}


def write(task: Task) -> Iterator[Block]:
    steps = symmetry.work(task.structure)
    yield Heading("Splitting the load")
    if Degree() in task.asks:
        yield from count_blocks(task)
    yield from _split(task, steps)
    for case in steps.cases:
        yield Heading(f"The {_NAMES[case.sign]} part")
        yield from _half(task, steps, case)
    yield Heading("Adding the parts" if len(steps.cases) > 1 else "The whole structure")
    yield from _added(task, steps)


def _plain(task: Task) -> Style:
    """Labels and marks belong to the whole structure and its own loads."""
    return Style(written=task.style.written)


def _split(task: Task, steps: SymmetrySteps) -> Iterator[Block]:
    yield Paragraph(
        "The structure is its own mirror image about its vertical centre line. Half of each load "
        "with half of its image is symmetric; half with the image reversed is antisymmetric; and "
        "the two add up to the load."
    )
    if steps.anchor:
        yield Paragraph(
            f"Only the support at {steps.anchor.node} resists sliding, so horizontal equilibrium "
            "gives its reaction. Count that among the loads, and the supports are symmetric too."
        )
        yield result_line(task, Reaction("Rx", steps.anchor.node), steps.anchor.fx + 0.0)
    if len(steps.cases) == 1:
        yield Paragraph(f"Here the load is wholly {_NAMES[steps.cases[0].sign]}.")
        return
    for case in steps.cases:
        drawing = problem_figure(case.response.structure, _plain(task))
        yield figure(drawing, f"The {_NAMES[case.sign]} part of the load.")


def _half(task: Task, steps: SymmetrySteps, case: Case) -> Iterator[Block]:
    mirror, whole = steps.mirror, task.structure
    notes = [_ON_THE_LINE[case.sign], "Take the left half, supported there accordingly."]
    if any(not any(map(mirror.side, member.ends)) for member in whole.members.values()):
        notes.append("A member on the line brings half of its stiffness to each half.")
    if any(
        isinstance(q, NodeLoad) and not mirror.side(q.node) for q in case.response.structure.loads
    ):
        notes.append("A load on the line is shared equally between the halves.")
    yield Paragraph(" ".join(notes))
    yield figure(problem_figure(case.half, _plain(task)), "The left half.")
    ends = [
        SectionForce("N" if member.kind == "bar" else "M", name, at)
        for name, member in case.half.members.items()
        for at in ((0.0,) if member.kind == "bar" else (0.0, member.axis.span))
    ]
    half = Task(case.half, (), task.conventions, _plain(task))
    if degree(case.half):
        yield from within(force.write(half))
        return
    yield Paragraph("This half is statically determinate.")
    state = State.real(case.steps.response)
    acting = [end for end in ends if state.clear(state.response.value(end), end.kind == "M")]
    asks = tuple(end for end in acting if end.kind == "N" or not end.at)
    yield from within(equilibrium.write(replace(half, asks=(*support_unknowns(case.half), *asks))))


def _added(task: Task, steps: SymmetrySteps) -> Iterator[Block]:
    both = len(steps.cases) > 1
    yield Paragraph(
        "On the right half, a symmetric part's forces are the mirror images of those on the left, "
        "and an antisymmetric part's are the images reversed. On the centre line, the forces of "
        "the two halves add." + " Each sum below has the symmetric part first." * both
    )
    structure = task.structure
    forces: list[Force] = [*support_unknowns(structure)]
    for name, member in structure.members.items():
        if member.kind == "bar":
            forces.append(SectionForce("N", name))
        else:
            forces += [SectionForce("M", name, at) for at in (0.0, member.axis.span)]
    asked = [a for a in task.asks if isinstance(a, SectionForce) and a.kind == "M"]
    states = [State.real(case.response) for case in steps.cases]
    for found in {task.symbol(each): each for each in (*forces, *asked)}.values():
        if steps.anchor and found == Reaction("Rx", steps.anchor.node):
            continue
        parts = [_part(state, found) for state in states]
        if any(parts) or found in task.asks:
            yield result_line(task, found, sum(parts), total(parts))


def _part(state: State, found: Force) -> float:
    if isinstance(found, Reaction) and found.node not in state.response.structure.supports:
        return 0.0
    return state.clear(state.response.redundant(found), found.component == 2)
