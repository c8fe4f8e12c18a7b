"""The choice of redundants, and the forces in the primary structure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from generator.document import Block, Cell, Paragraph, Table, literal
from generator.figures import Style, diagram_figure, primary_figure
from generator.solutions.state import State
from generator.solutions.statics.balances import symbol_of
from generator.solutions.statics.joints import joint_by_joint
from generator.solutions.statics.reactions import reaction_blocks
from generator.solutions.task import Task, figure, within
from generator.wording import (
    describe_redundant,
    is_straight_beam,
    listing,
    member_text,
    releases_phrase,
)
from solvers.asks import Force, SectionForce
from solvers.determinate.actions import Unknown
from solvers.determinate.opening import opened
from solvers.determinate.reactions import support_unknowns
from solvers.determinate.truss_kinds import is_truss
from solvers.methods.force import ForceMethod
from solvers.model import DistributedLoad, NodeLoad, PointLoad, Structure
from solvers.quantities.units import unit_text
from solvers.response import Response
from solvers.statics import degree

MOST_BY_HAND = 6  # redundants, past which only the results are printed
_MOST_FIGURES = 3


def is_loaded(structure: Structure) -> bool:
    return any(isinstance(load, NodeLoad | PointLoad | DistributedLoad) for load in structure.loads)


def load_cases(
    primary: Response, redundants: Sequence[Force], units: Sequence[Response]
) -> list[State]:
    """The primary structure under the loads, and under a unit of each redundant."""
    numbered = enumerate(zip(redundants, units, strict=True), 1)
    cases = (State.unit(unit, force.component == 2, str(i)) for i, (force, unit) in numbered)
    return [State.real(primary, "0"), *cases]


def release_blocks(task: Task) -> Iterator[Block]:
    structure = task.structure
    redundants = structure.redundants
    if idle := degree(structure) - len(redundants):
        which = "One of these surplus forces" if idle == 1 else f"Of these surplus forces, {idle}"
        yield Paragraph(
            f"{which} would bend nothing, and act only along members whose axial strain is "
            "neglected. Such a force needs no equation here. It is zero unless a load acts along "
            "those members, which then share that load as if they had one $EA$."
        )
    if not redundants:
        return
    releases = releases_phrase(redundants, structure)
    many = len(redundants) > 1
    items = [f"- $X_{{{i}}}$: {_named(force, task)}" for i, force in enumerate(redundants, 1)]
    if len(redundants) > MOST_BY_HAND:
        yield Paragraph("Release these forces, which leaves a determinate primary structure:")
    else:
        yield Paragraph(
            f"To make it determinate, {releases}. That leaves the primary structure, on which the "
            f"released force{'s act as unknown loads' if many else ' acts as an unknown load'}, "
            f"the redundant{'s' * many}:"
        )
    yield Paragraph("\n".join(items))
    drawing = primary_figure(structure, redundants, style=task.style)
    yield figure(drawing, "The primary structure, with each redundant in its positive sense.")


def _named(force: Force, task: Task) -> str:
    words = describe_redundant(force, task.structure)
    return f"{words.phrase}, {words.positive}"


def primary_statics(task: Task, primary: State) -> Iterator[Block]:
    """The reactions under the loads, equation by equation."""
    structure = task.structure
    if not is_loaded(structure):
        yield Paragraph(
            "There is no load. A determinate structure follows a settlement, a misfit or a change "
            "of temperature freely, so the primary structure moves but carries no force."
        )
        return
    if hanger := _hanger(structure):
        own = replace(task, structure=hanger, asks=(), style=Style(written=task.style.written))
        yield from within(joint_by_joint(own, [SectionForce("N", bar) for bar in hanger.members]))
        return
    if not (released := opened(structure)):
        return
    zeros: dict[Unknown, float] = {
        SectionForce("N", f.member) if isinstance(f, SectionForce) else f: 0.0
        for f in released.redundants
    }
    if degree(structure) > len(structure.redundants):
        # What is left acts along members that cannot stretch, and statics cannot share it out.
        level = [r for r in support_unknowns(structure) if r.kind == "Rx"]
        pushed = any(primary.clear(primary.response.redundant(r), False) for r in level)
        if pushed or not is_straight_beam(structure):
            return
        zeros |= dict.fromkeys(level, 0.0)
    yield from _new_nodes(structure, released)
    marks = tuple(mark for mark in task.style.marks if mark.member in released.members)
    style = Style(written=task.style.written, marks=marks, properties=False)
    response = ForceMethod(released).work().primary
    own = replace(task, structure=released, asks=(), style=style)
    yield from reaction_blocks(own, response, zeros, is_drawn=True)


def _hanger(structure: Structure) -> Structure | None:
    """What the cuts leave of bars that meet at one loaded joint, which then needs no reactions."""
    free = set(structure.nodes) - set(structure.supports)
    cut = [force.member for force in structure.redundants if isinstance(force, SectionForce)]
    kept = {name: bar for name, bar in structure.members.items() if name not in cut}
    if not is_truss(structure) or (len(free), len(kept)) != (1, 2):
        return None
    loads = tuple(load for load in structure.loads if isinstance(load, NodeLoad))
    if len(cut) < len(structure.redundants) or {load.node for load in loads} != free:
        return None
    nodes = {node: structure.nodes[node] for bar in kept.values() for node in bar.ends}
    supports = {node: held for node, held in structure.supports.items() if node in nodes}
    return replace(
        structure, nodes=nodes, members=kept, supports=supports, loads=loads, redundants=()
    )


def _new_nodes(structure: Structure, released: Structure) -> Iterator[Block]:
    for name, member in structure.members.items():
        if name not in released.members:
            middle = member.axis.point(member.axis.span / 2)
            nodes = [n for n, point in released.nodes.items() if point == middle]
            nodes = [node for node in nodes if node not in structure.nodes]
            what = "two faces of the cut" if len(nodes) > 1 else "hinge"
            yield Paragraph(f"Let {listing(nodes)} be the {what} in {member_text(name)}.")


def state_figures(task: Task, states: Sequence[State]) -> Iterator[Block]:
    structure = task.structure
    bends = any(member.bending_flexibility for member in structure.members.values())
    if not bends and not is_truss(structure):
        return  # only the bars work, and beside a beam they have no diagram
    kind: Literal["N", "M"] = "M" if bends else "N"
    for index, state in enumerate(states[: _MOST_FIGURES + 1]):
        if index or is_loaded(structure):
            unit = task.unit(1 - state.per[0], bends - state.per[1])
            title = f"${state.M if bends else state.N}$"
            drawing = diagram_figure(
                state.response, kind, task.conventions, title, unit, style=task.style
            )
            cause = f"$X_{{{index}}} = 1$" if index else "the loads"
            yield figure(drawing, f"The primary structure under {cause} alone.")


def reaction_table(task: Task, states: Sequence[State]) -> Block:
    rows: list[list[Cell]] = []
    for reaction in support_unknowns(task.structure):
        turns = reaction.kind == "Rm"
        values = [state.clear(state.response.redundant(reaction), turns) for state in states]
        if any(values):
            unit = unit_text(task.moment_unit if turns else task.force_unit)
            rows.append([f"${symbol_of(reaction, task.structure)}$ ({literal(unit)})", *values])
    if not any(value for row in rows for value in row[2:]):
        return Paragraph(
            "The released forces balance within the structure, and cause no reactions."
        )
    cases = [f"$X_{{{index}}} = 1$" for index in range(1, len(states))]
    caption = "Reactions of the primary structure: positive up, to the right, counter-clockwise"
    return Table(["Reaction", "Loads", *cases], rows, caption)
