"""A figure of a frame with the hinges that a method assumes."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, count, product
from string import ascii_lowercase

from generator.document import Figure
from generator.figures import free_body_figure, problem_figure
from generator.solutions.task import Task, figure
from solvers.framing.runs import Run
from solvers.framing.transfer import left_over
from solvers.geometry import Straight
from solvers.model import Member, NodeLoad, Structure
from solvers.response import Response


def with_hinges(
    structure: Structure, hinges: Iterable[tuple[Run, float]], preferred: str = ""
) -> Structure:
    """Each hinge is a run and a distance along it. Loads are kept only if all are at nodes."""
    names = (name for name in chain(preferred, _letters()) if name not in structure.nodes)
    at_nodes = all(isinstance(load, NodeLoad) for load in structure.loads)
    hinged = structure if at_nodes else replace(structure, loads=())
    for run, s in hinges:
        if s > 0:
            hinged = _with_hinge(hinged, run.axis.point(s), next(names))
    return hinged


def hinge_figure(task: Task, hinged: Structure) -> Figure:
    style = replace(task.style, marks=(), dimensions=False, properties=False, member_labels={})
    return figure(problem_figure(hinged, style), "The frame, with the assumed hinges.")


def joint_piece_figure(task: Task, hinged: Structure, response: Response, joint: str) -> Figure:
    """A joint of a frame that is loaded only at its nodes, cut free at the hinges around it."""
    forces = dict(response.start_forces)
    for name, member in hinged.members.items():
        if name not in forces:
            forces[name] = left_over(hinged, member.first, forces)
    members = [member.name for member in hinged.members_at(joint)]
    style = replace(task.style, marks=(), properties=False, member_labels={})
    drawing = free_body_figure(Response(hinged, forces), members, style=style)
    return figure(drawing, f"Joint {joint}, with the forces as they turn out to act.")


def _letters() -> Iterator[str]:
    for length in count(1):
        yield from map("".join, product(ascii_lowercase, repeat=length))


def _with_hinge(structure: Structure, point: tuple[float, float], node: str) -> Structure:
    def detour(member: Member) -> float:
        ends = (member.axis.first, member.axis.second)
        return sum(abs(complex(*point) - complex(*end)) for end in ends) - member.axis.length

    member = min((m for m in structure.members.values() if m.kind == "beam"), key=detour)
    members = dict(structure.members)
    for side, end in enumerate(member.ends):
        if abs(complex(*point) - complex(*structure.nodes[end])) < 1e-9 * structure.size:
            hinges = (member.hinges[0] or not side, member.hinges[1] or bool(side))
            return replace(
                structure, members=members | {member.name: replace(member, hinges=hinges)}
            )
    before, after = Straight(member.axis.first, point), Straight(point, member.axis.second)
    members[member.name] = replace(
        member, second=node, axis=before, hinges=(member.hinges[0], True)
    )
    rest = f"{node} {member.second}"
    members[rest] = replace(
        member, name=rest, first=node, axis=after, hinges=(False, member.hinges[1])
    )
    return replace(structure, nodes={**structure.nodes, node: point}, members=members)
