"""Girders under gravity load, with points of inflection 0.1L from their ends."""

from collections.abc import Iterator, Sequence

from generator.document import Block, Equation, Heading, Paragraph
from generator.document.terms import Term, linear, num, total
from generator.solutions.approximate.hinges import hinge_figure, with_hinges
from generator.solutions.rounding import cleared
from generator.solutions.runs import pair, run_name
from generator.solutions.statics.reactions import reactions_figure
from generator.solutions.statics.resultants import size_term
from generator.solutions.task import Task
from generator.wording import length_text, node_at
from generator.wording.places import member_place
from solvers.asks import MomentExtreme, Reaction, SectionForce
from solvers.determinate.actions import member_actions
from solvers.framing.transfer import applied_at
from solvers.methods import inflection
from solvers.methods.inflection import (
    HINGE,
    Girder,
    GirderEnd,
    InflectionSteps,
    Weight,
    weights_between,
)
from solvers.model import Member


def write(task: Task) -> Iterator[Block]:
    steps = inflection.work(task.structure)
    yield Heading("Assumptions")
    yield Paragraph(
        "A girder has no moment $0.1L$ from each end, and no axial force. It is then a simple "
        "beam $0.8L$ long, which hangs between two short cantilevers."
    )
    runs = [girder.run for girder in steps.girders]
    hinges = [(run, share * run.length) for run in runs for share in (HINGE, 1 - HINGE)]
    yield hinge_figure(task, with_hinges(task.structure, hinges))
    for girder in steps.girders:
        yield Heading(f"Girder {run_name(girder.run)}")
        yield from _girder(task, girder)
        yield from _asked(task, steps, girder)
    yield Heading("Columns and reactions")
    yield Paragraph(
        "The girders have no axial force, so the columns have no shear. Each column carries down "
        "the loads and the moments that its girders hand to it. A hogging moment in a girder on "
        "its right needs a counter-clockwise reaction, and one on its left a clockwise one."
    )
    for foot in task.structure.supports:
        yield from _reactions(task, steps, foot)
        yield from _column_forces(task, steps, foot)
    yield reactions_figure(task, steps.response)


def _signed(weight: Weight, arm: float | None = None, sign: int = 1) -> Term:
    size = size_term(weight.action) if weight.action.resultant else num(abs(weight.force))
    term = size if arm is None else size * arm
    return term if sign * weight.force > 0 else -term


def _ends(girder: Girder) -> Sequence[tuple[GirderEnd, str, float]]:
    """Each end, its subscript, and where it is."""
    first, second = girder.run.first, girder.run.second
    left = girder.left, pair(first, second), 0.0
    return left, (girder.right, pair(second, first), girder.run.length)


def _girder(task: Task, girder: Girder) -> Iterator[Block]:
    L, unit = girder.run.length, task.force_unit
    short, middle = (length_text(share * L, task.structure) for share in (HINGE, 1 - 2 * HINGE))
    if not girder.run.loads:
        yield Paragraph("It carries no load, and so has no shear and no moment.")
        return
    yield Paragraph(
        f"The hinges are {short} from the ends. The simple beam between them is {middle} long, and "
        "presses on them with $F_1$ at the left and $F_2$ at the right."
    )
    moments = [_signed(weight, L - HINGE * L - weight.at) for weight in girder.suspended]
    on_left = girder.left.hinge_force
    yield Equation("F_1", total(moments) / (L - 2 * HINGE * L), unit, value=on_left)
    loads = total([*map(_signed, girder.suspended), *[-on_left] * bool(on_left)])
    yield Equation("F_2", loads, unit, value=girder.right.hinge_force)
    yield Paragraph(
        "Each cantilever carries that force at its tip, and its own load. Its root needs an upward "
        "force $Q$ and a hogging moment $m$."
    )
    for end, name, at in _ends(girder):
        held = total([end.hinge_force, *map(_signed, end.loads)])
        yield Equation(f"Q_{{{name}}}", held, unit, value=end.shear)
        own = [_signed(weight, abs(weight.at - at)) for weight in end.loads]
        moment = total([num(end.hinge_force) * (HINGE * L), *own])
        yield Equation(f"m_{{{name}}}", moment, task.moment_unit, value=end.hogging)


def _asked(task: Task, steps: InflectionSteps, girder: Girder) -> Iterator[Block]:
    names = [member.name for member in girder.run.members]
    asks = [
        a for a in task.asks if isinstance(a, SectionForce | MomentExtreme) and a.member in names
    ]
    if asks:
        yield Paragraph(
            "At any section, the shear and the sagging moment follow from $Q$, $m$ and the loads "
            "to its left. With the signs in which they are asked:"
        )
    for ask in asks:
        member, response = task.structure.members[ask.member], steps.response
        value = cleared(response.value(ask), [girder.left.shear, girder.right.shear])
        if ask.kind == "N" or not girder.run.loads:
            yield task.finding(ask, value=0.0)
            continue
        if isinstance(ask, MomentExtreme):
            at, before = response.moment_extremes(ask.member)[ask.kind == "Mmax"][0], False
            place = member_place(member, at, task.structure)
            yield Paragraph(
                f"The {'greatest' if ask.kind == 'Mmax' else 'least'} moment is at {place}."
            )
        else:
            at, before = ask.at, ask.before or node_at(member, ask.at) == member.second
        yield task.finding(
            ask, _at_section(girder, member, at, before, ask.kind == "V"), value=value
        )


def _at_section(girder: Girder, member: Member, at: float, before: bool, shear: bool) -> Term:
    rightwards, left = member.axis.direction[0] > 0, girder.left
    x = member.axis.point(at)[0] - girder.run.axis.first[0]
    edge = x + 1e-11 * girder.run.length * (1 if rightwards != before else -1)
    loads = weights_between(girder.run, 0.0, edge)
    if shear:
        return total([left.shear, *(_signed(weight, sign=-1) for weight in loads)])
    sign = 1 if rightwards else -1
    arms = [(weight, cleared(x - weight.at, [girder.run.length / 10])) for weight in loads]
    lifted = [num(sign * left.shear) * x] * bool(cleared(x, [girder.run.length]))
    pressed = (_signed(weight, arm, -sign) for weight, arm in arms if arm)
    return total([*lifted, -sign * left.hogging, *pressed])


def _stack(steps: InflectionSteps, foot: str) -> tuple[list[str], list[Member]]:
    """The nodes and the members of a line of columns, from the foot up."""
    nodes, members = [foot], list[Member]()
    for column in reversed(steps.columns):
        if column.first == nodes[-1]:
            nodes += column.nodes[1:]
            members += column.members
    return nodes, members


def _handed_down(
    steps: InflectionSteps, nodes: Sequence[str], members: Sequence[Member]
) -> tuple[list[float], list[float]]:
    """The upward forces and counter-clockwise moments that hold this much of a column."""
    response, structure = steps.response, steps.response.structure
    forces, moments = [], []
    for girder in steps.girders:
        for end, sense in ((girder.left, 1), (girder.right, -1)):
            if end.node in nodes:
                forces.append(end.shear)
                moments.append(sense * end.hogging)
    for node in nodes:
        forces.append(-applied_at(structure, node)[1])
        for member in structure.members_at(node):
            if member.name in steps.overhangs:
                _, fy, moment = response.end_force(member.name, node)
                forces.append(fy)
                moments.append(moment)
    for action in (action for member in members for action in member_actions(structure, member)):
        forces.append(-action.size * action.direction[1] if action.direction else 0.0)
    return forces, moments


def _column_forces(task: Task, steps: InflectionSteps, foot: str) -> Iterator[Block]:
    nodes, members = _stack(steps, foot)
    for level, member in enumerate(members, 1):
        asks = [a for a in task.asks if isinstance(a, SectionForce) and a.member == member.name]
        if not asks or member_actions(task.structure, member):
            continue
        forces, moments = _handed_down(steps, nodes[level:], members[level:])
        yield Paragraph(f"{member.name} carries all that is handed to the column above it.")
        terms = {
            "N": [-force for force in forces],
            "V": [],
            "M": [-moment * member.axis.direction[1] for moment in moments],
        }
        for ask in asks:
            yield task.finding(ask, linear((term, None) for term in terms[ask.kind]))


def _reactions(task: Task, steps: InflectionSteps, foot: str) -> Iterator[Block]:
    forces, moments = _handed_down(steps, *_stack(steps, foot))
    _, up, turning = steps.response.reaction(foot)
    yield task.finding(Reaction("Rx", foot), value=0.0)
    yield task.finding(Reaction("Ry", foot), linear((force, None) for force in forces), value=up)
    yield task.finding(Reaction("Rm", foot), linear((m, None) for m in moments), value=turning)
