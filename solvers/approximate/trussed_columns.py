"""The two columns of a trussed portal, and the bars between them."""

from dataclasses import dataclass

from solvers.approximate.bents import foot_is_fixed
from solvers.approximate.limits import refusal, require_plain
from solvers.framing.runs import IN_LINE, Run
from solvers.geometry import Point
from solvers.model import Member, Structure

NAME = "trussed-portal"


@dataclass(frozen=True)
class TrussedColumn:
    run: Run
    fixed: bool
    clear: float  # from the foot to the lowest bar

    @property
    def foot(self) -> str:
        return self.run.first

    @property
    def hinge_height(self) -> float:
        return self.clear / 2 if self.fixed else 0.0

    @property
    def hinge(self) -> Point:
        x, y = self.run.axis.first
        return x, y + self.hinge_height


def find_columns(structure: Structure) -> tuple[TrussedColumn, TrussedColumn]:
    """The left-hand column, then the right-hand one. Every other member must act as a bar."""
    require_plain(structure, NAME)
    if len(structure.supports) != 2:
        raise refusal(NAME, "it is for two columns, each on one support")
    left, right = (
        _column(structure, f) for f in sorted(structure.supports, key=structure.nodes.__getitem__)
    )
    for member in truss_members(structure, (left, right)):
        if not all(member.hinges):
            advice = "Use the method 'portal' for a rigid girder, or an exact method."
            raise refusal(
                NAME, f"the columns must be joined by bars, and {member.name} is a beam", advice
            )
    return left, right


def truss_members(structure: Structure, columns: tuple[TrussedColumn, ...]) -> list[Member]:
    upright = {member.name for column in columns for member in column.run.members}
    return [member for member in structure.members.values() if member.name not in upright]


def _column(structure: Structure, foot: str) -> TrussedColumn:
    nodes: list[str] = [foot]
    members: list[Member] = []
    while (member := _rising_from(structure, nodes[-1])) is not None:
        members.append(member)
        nodes.append(member.far_end(nodes[-1]))
    if not members:
        raise refusal(NAME, f"no upright beam stands on {foot} as a column")
    names = {member.name for member in members}
    joined = [n for n in nodes if any(m.name not in names for m in structure.members_at(n))]
    if len(joined) < 2 or foot in joined:
        raise refusal(NAME, f"the truss must meet the column at {foot} at two nodes above its foot")
    run = Run(structure, tuple(nodes), tuple(members))
    clear = structure.nodes[joined[0]][1] - structure.nodes[foot][1]
    return TrussedColumn(run, foot_is_fixed(structure, foot, NAME), clear)


def _rising_from(structure: Structure, node: str) -> Member | None:
    for member in structure.members_at(node):
        x, y = member.axis.direction
        if not all(member.hinges) and abs(x) < IN_LINE and (y > 0) == (member.first == node):
            return member
    return None
