"""A figure of a frame with the hinges that a method assumes."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count, product
from string import ascii_lowercase

from generator.document import Figure
from generator.figures import problem_figure
from generator.solutions.task import Task, figure
from solvers.framing.runs import Run
from solvers.geometry import Straight
from solvers.model import Member, NodeLoad, Structure


def hinge_figure(task: Task, hinges: Iterable[tuple[Run, float]]) -> Figure:
    """Each hinge is a run and a distance along it."""
    structure = task.structure
    names = (name for name in _letters() if name not in structure.nodes)
    loads = tuple(load for load in structure.loads if isinstance(load, NodeLoad))
    hinged = replace(structure, loads=loads if loads == structure.loads else ())
    for run, s in hinges:
        if s > 0:
            hinged = _with_hinge(hinged, run.axis.point(s), next(names))
    style = replace(task.style, marks=(), dimensions=False, properties=False, member_labels={})
    return figure(problem_figure(hinged, style), "The frame, with the assumed hinges.")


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
