"""The equations of equilibrium of every joint, in the structure's unknown forces.

A member has three basic forces: H, the pull along its chord, and M at each end that is not hinged.
A support has one for each direction that it holds. Moments are divided by the structure's size,
so that the rank of the equations does not depend on the units.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from solvers.asks import REACTIONS, Force, Reaction, SectionForce
from solvers.elimination import Basis, Column
from solvers.geometry import Array
from solvers.model import FIXED, UNIT, Member, Structure, Triple
from solvers.sections import LoadedMember
from solvers.sparse import Entry, dense
from solvers.sweeping.stages import Stages, stages_of


class Unknown(NamedTuple):
    owner: str  # a member, or a support's node
    component: int  # of (H, M first, M second), or of the support's own (x, y, rz)
    is_reaction: bool
    yields: bool  # whether it deforms what carries it


class JointEquations:
    """columns · forces = the loads on the joints."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.size = structure.size
        self.rows = _number_rows(structure)
        self.count = sum(map(len, self.rows.values()))
        self.unknowns: list[Unknown] = []
        self.columns: list[Column] = []
        self.of_member: dict[str, list[tuple[int, int]]] = {}  # (component, column)
        self.of_support: dict[tuple[str, int], int] = {}
        self._add_supports()
        for member in structure.members.values():
            self._add_member(member)
        self.stages = stages_of(structure)
        self._basis = Basis(self.columns)
        if self.stages:  # in the sweep's order, no column is chased far along the structure
            stages = self.stages_of_unknowns(self.stages)
            in_order = sorted(range(len(stages)), key=stages.__getitem__)
            self.degree = len(Basis(self.columns).extend(in_order))
        else:
            self.degree = len(self.locked) + len(self.surplus)
        self.mechanisms = self.count - (len(self.columns) - self.degree)

    @cached_property
    def locked(self) -> list[int]:
        """Self-stresses that deform nothing, such as the axial force of a beam between walls."""
        return self._basis.extend(i for i, u in enumerate(self.unknowns) if not u.yields)

    @cached_property
    def surplus(self) -> list[int]:
        """The other unknowns that statics does not need: end moments, wherever they will do."""
        _ = self.locked  # what cannot deform enters the basis first
        is_end_moment = [not u.is_reaction and u.component > 0 for u in self.unknowns]
        flexible = (i for i, unknown in enumerate(self.unknowns) if unknown.yields)
        return self._basis.extend(sorted(flexible, key=is_end_moment.__getitem__))

    def stages_of_unknowns(self, stages: Stages) -> list[int]:
        """Each unknown joins a sweep with the first joint on which it acts."""
        members = self.structure.members
        first = {name: min(stages[m.first], stages[m.second]) for name, m in members.items()}
        return [(stages if u.is_reaction else first)[u.owner] for u in self.unknowns]

    def entries(self) -> Iterator[Entry]:
        for j, column in enumerate(self.columns):
            for i, value in column.items():
                yield i, j, value

    def matrix(self, extra_rows: Iterable[Column] = ()) -> Array:
        extra = list(extra_rows)
        below = ((i, j, v) for i, row in enumerate(extra, self.count) for j, v in row.items())
        return dense((self.count + len(extra), len(self.columns)), chain(self.entries(), below))

    def start_force(self, member: Member, basic: Triple) -> Triple:
        """The force at a member's first end that its (scaled) basic forces amount to."""
        (cos, sin), (pull, first, second) = member.axis.direction, basic
        shear = (second - first) * self.size / member.axis.chord
        return -pull * cos - shear * sin, -pull * sin + shear * cos, -first * self.size

    def scale(self, force: Force) -> float:
        return self.size if force.kind in ("Rm", "M") else 1.0

    def row_of(self, force: Force) -> Column:
        """A reaction or section force, scaled, as a sum of the unknowns (loads apart)."""
        if isinstance(force, Reaction):
            return {self.of_support[force.node, force.component]: 1.0}
        member = self.structure.members[force.member]
        bare, scale = LoadedMember(member), self.scale(force)
        return {
            column: bare.section(self.start_force(member, UNIT[component]), force.at)[
                force.component
            ]
            / scale
            for component, column in self.of_member[force.member]
        }

    def force_of(self, column: int) -> Force:
        """The quantity that a file would name for an unknown."""
        owner, component, is_reaction, _ = self.unknowns[column]
        if is_reaction:
            return Reaction(REACTIONS[component], owner)
        axis = self.structure.members[owner].axis
        if component:
            return SectionForce("M", owner, 0.0 if component == 1 else axis.span)
        # A curve's axial force is H where its tangent is parallel to the chord.
        parallel = {"straight": 0.0, "parabola": axis.span / 2}.get(axis.shape)
        return SectionForce("N", owner, axis.position(0.5) if parallel is None else parallel)

    def _add_supports(self) -> None:
        for node, support in self.structure.supports.items():
            rows = self.rows[node]
            for component, stiffness in enumerate(support.stiffness):
                if not stiffness:
                    continue
                self.of_support[node, component] = len(self.columns)
                self.unknowns.append(Unknown(node, component, True, stiffness != FIXED))
                if component == 2:
                    self.columns.append({rows[2]: -1.0})
                else:
                    x, y = support.to_global(*UNIT[component][:2])
                    self.columns.append({rows[0]: -x, rows[1]: -y})

    def _add_member(self, member: Member) -> None:
        a, b = self.rows[member.first], self.rows[member.second]
        cos, sin = member.axis.direction
        bends, stretches = member.bending_flexibility > 0, member.A is not None
        if member.axis.curved:
            bends = stretches = bends or stretches
        ratio = self.size / member.axis.chord
        x, y = sin * ratio, cos * ratio
        found = [(0, stretches, {a[0]: -cos, a[1]: -sin, b[0]: cos, b[1]: sin})]
        if not member.hinges[0]:
            found.append((1, bends, {a[0]: x, a[1]: -y, a[2]: -1.0, b[0]: -x, b[1]: y}))
        if not member.hinges[1]:
            found.append((2, bends, {a[0]: -x, a[1]: y, b[0]: x, b[1]: -y, b[2]: 1.0}))
        indices = self.of_member[member.name] = []
        for component, yields, column in found:
            indices.append((component, len(self.columns)))
            self.unknowns.append(Unknown(member.name, component, False, yields))
            self.columns.append(column)


def turning_nodes(structure: Structure) -> set[str]:
    """The joints that have a rotation of their own, and so an equation of moments."""
    nodes = {node for node, support in structure.supports.items() if support.stiffness[2]}
    for member in structure.members.values():
        if not member.hinges[0]:
            nodes.add(member.first)
        if not member.hinges[1]:
            nodes.add(member.second)
    return nodes


def _number_rows(structure: Structure) -> dict[str, range]:
    turning, rows, count = turning_nodes(structure), {}, 0
    for node in structure.nodes:
        rows[node] = range(count, count + (3 if node in turning else 2))
        count = rows[node].stop
    return rows
