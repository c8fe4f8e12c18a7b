"""The equations that the portal and cantilever methods share.

Shears are printed positive when they turn a member clockwise, and axial forces in tension.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from generator.document import Balance, Block, Equation, Figure, Heading, Paragraph, Table
from generator.document.terms import Symbol, Term, linear, num, total
from generator.solutions.approximate.hinges import hinge_figure, joint_piece_figure, with_hinges
from generator.solutions.rounding import cleared
from generator.solutions.runs import run_name
from generator.solutions.statics.balances import bracketed
from generator.solutions.statics.reactions import reactions_figure
from generator.solutions.task import Task
from generator.wording import listing, name_latex
from solvers.approximate.lateral import ColumnForces, GirderForces, LateralSteps, StoreyForces
from solvers.asks import Reaction, SectionForce
from solvers.framing.runs import Run
from solvers.framing.transfer import applied_at
from solvers.model import Structure
from solvers.quantities.units import unit_text

SIGNS = (
    "A shear $V$ is positive when it turns its member clockwise, and an axial force $N$ in tension."
)


@dataclass(frozen=True)
class Force:
    """A member's shear or axial force."""

    kind: str
    run: Run
    value: float

    @property
    def symbol(self) -> Symbol:
        return Symbol(f"{self.kind}_{{{name_latex(run_name(self.run))}}}", self.value)

    def line(self, task: Task, term: Term | None = None, formula: str = "") -> Equation:
        sense = ("tension", "compression")[self.value < 0] if self.kind == "N" else ""
        return Equation(self.symbol.name, term, task.force_unit, formula, self.value, sense)


@dataclass(frozen=True)
class Joint:
    """A joint, cut free at the hinges of the members that meet there."""

    node: str
    below: ColumnForces
    above: ColumnForces | None
    left: GirderForces | None
    right: GirderForces | None


def shear(member: ColumnForces | GirderForces) -> Force:
    return Force("V", member.run, member.shear if member.run.vertical else 0.0 - member.shear)


def axial(member: ColumnForces | GirderForces) -> Force:
    return Force("N", member.run, member.tension)


def joints_of(storey: StoreyForces) -> list[Joint]:
    beside = [None, *storey.girders, None]
    return [
        Joint(column.run.second, column, above, beside[i], beside[i + 1])
        for i, (column, above) in enumerate(zip(storey.columns, storey.above, strict=True))
    ]


def _hinged(steps: LateralSteps) -> Structure:
    hinges = [(g.run, g.run.length / 2) for storey in steps.storeys for g in storey.girders]
    hinges += [(c.run, c.below_hinge) for storey in steps.storeys for c in storey.columns]
    return with_hinges(steps.response.structure, hinges)


def assumption_blocks(task: Task, steps: LateralSteps, assumption: str) -> Iterator[Block]:
    pinned = not steps.storeys[-1].columns[0].below_hinge
    yield Heading("Assumptions")
    yield Paragraph(
        "Each girder and each column has no moment at its middle"
        f"{', except that a column on a pin has none at its foot' * pinned}. {assumption} {SIGNS}"
        + " Work down from the top storey."
        * (len(steps.storeys) > 1)
    )
    yield hinge_figure(task, _hinged(steps))


def first_joint_figure(task: Task, steps: LateralSteps) -> Figure:
    joint = steps.storeys[0].storey.joints[0]
    return joint_piece_figure(task, _hinged(steps), steps.response, joint)


def storey_heading(steps: LateralSteps, index: int) -> Heading:
    count = len(steps.storeys)
    if count == 1:
        return Heading("Forces in the members")
    return Heading(f"Storey {count - index}, under {listing(steps.storeys[index].storey.joints)}")


def _solve(
    task: Task, label: str, parts: Sequence[tuple[float, Force]], wanted: Force, load: float = 0.0
) -> Iterator[Block]:
    """Σ factor · force + load = 0, for the one force that is wanted."""
    terms = [
        linear([(factor, force.symbol if force == wanted else bracketed(force.value))])
        for factor, force in parts
        if force == wanted or force.value
    ]
    yield Balance(total([*terms, *[load] * bool(load)]), label=label)
    yield wanted.line(task)


def _label(joint: Joint, summed: str) -> str:
    return rf"\text{{At }}{name_latex(joint.node)},\ \sum {summed} = 0"


def moment_lines(task: Task, joint: Joint, wanted: Force) -> Iterator[Block]:
    parts = [(joint.below.above_hinge, shear(joint.below))]
    if joint.above:
        parts.append((joint.above.below_hinge, shear(joint.above)))
    parts += [(g.run.length / 2, shear(g)) for g in (joint.left, joint.right) if g]
    return _solve(task, _label(joint, "M"), parts, wanted)


def vertical_lines(task: Task, joint: Joint, wanted: Force) -> Iterator[Block]:
    sides = ((1.0, axial, joint.above), (-1.0, axial, joint.below))
    girders = ((1.0, shear, joint.left), (-1.0, shear, joint.right))
    parts = [(sign, force(member)) for sign, force, member in (*sides, *girders) if member]
    return _solve(task, _label(joint, "F_y"), parts, wanted)


def thrust_blocks(task: Task, storey: StoreyForces) -> Iterator[Block]:
    yield Paragraph("The horizontal forces on each joint give the axial force in the next girder.")
    for joint, girder in zip(joints_of(storey), storey.girders, strict=False):
        columns = ((1.0, shear, joint.above), (-1.0, shear, joint.below))
        girders = ((-1.0, axial, joint.left), (1.0, axial, joint.right))
        parts = [(sign, force(member)) for sign, force, member in (*columns, *girders) if member]
        load = applied_at(task.structure, joint.node)[0]
        yield from _solve(task, _label(joint, "F_x"), parts, axial(girder), load)


def closing_blocks(task: Task, steps: LateralSteps) -> Iterator[Block]:
    members: list[ColumnForces | GirderForces] = []
    for storey in steps.storeys:
        members += [*storey.girders, *storey.columns]
    force, moment = unit_text(task.force_unit), unit_text(task.moment_unit)
    yield Heading("Moments")
    yield Paragraph("A member's moment at a joint is its shear times the distance to its hinge.")
    rows = []
    for member in members:
        arm = member.above_hinge if isinstance(member, ColumnForces) else member.run.length / 2
        across = shear(member).value
        rows.append((run_name(member.run), member.tension, across, arm, abs(across) * arm))
    distance = f"Distance ({unit_text(task.length_unit)})"
    yield Table(("Member", f"$N$ ({force})", f"$V$ ({force})", distance, f"$|M|$ ({moment})"), rows)
    yield from _asked(task, steps, members)
    yield Heading("Reactions")
    yield Paragraph("Each foot takes its column's shear, axial force and end moment.")
    for column in steps.storeys[-1].columns:
        foot, V, N = column.run.first, shear(column).symbol, axial(column).symbol
        values = steps.response.reaction(foot)
        lines = [
            (Reaction("Rx", foot), None, f"-{V.name}"),
            (Reaction("Ry", foot), None, f"-{N.name}"),
            (Reaction("Rm", foot), num(column.shear) * column.below_hinge, ""),
        ]
        for reaction, term, formula in lines[: 3 if column.below_hinge else 2]:
            yield task.finding(reaction, term, formula, cleared(values[reaction.component], values))
    yield reactions_figure(task, steps.response)


def _asked(
    task: Task, steps: LateralSteps, members: Sequence[ColumnForces | GirderForces]
) -> Iterator[Block]:
    lines = []
    for ask in (ask for ask in task.asks if isinstance(ask, SectionForce)):
        member = task.structure.members[ask.member]
        whole = next(each for each in members if member in each.run.members)
        if ask.kind != "M":
            force = axial(whole) if ask.kind == "N" else shear(whole)
            lines.append(task.finding(ask, None, force.symbol.name, force.value))
            continue
        at = whole.below_hinge if isinstance(whole, ColumnForces) else whole.run.length / 2
        (x, y), (x0, y0) = member.axis.point(ask.at), whole.run.axis.point(at)
        past = (x - x0) * member.axis.direction[0] + (y - y0) * member.axis.direction[1]
        value = shear(whole).value * cleared(past, [whole.run.length])
        size = num(abs(shear(whole).value)) * abs(past)
        lines.append(
            task.finding(ask, (size if value > 0 else -size) if value else None, "", value)
        )
    if lines:
        yield Paragraph("With the signs in which they are asked:")
        yield from lines
