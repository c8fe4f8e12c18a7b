"""A solved structure, whichever method solved it, and every quantity that follows by statics."""

import math
import operator
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping

from solvers import extremes
from solvers.asks import Displacement, Effect, Force, MomentExtreme, Reaction, SectionForce
from solvers.deflection import deflection
from solvers.model import NodeLoad, Structure, Triple
from solvers.quantities.errors import InputError
from solvers.sections import NO_FORCE, LoadedMember, loads_by_member


class OnDemand(Mapping[str, Triple]):
    """Values worked out when read. An influence line reads a few from each of many responses."""

    def __init__(self, names: Collection[str], compute: Callable[[str], Triple]) -> None:
        self._names, self._compute = names, compute
        self._known: dict[str, Triple] = {}

    def __getitem__(self, name: str) -> Triple:
        if name not in self._known:
            self._known[name] = self._compute(name)
        return self._known[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


class Response:
    """`start_forces` holds what each member's first node applies to it: Fx, Fy and M, global."""

    def __init__(
        self,
        structure: Structure,
        start_forces: Mapping[str, Triple],
        displacements: Mapping[str, Triple] | None = None,
    ) -> None:
        self.structure = structure
        self.start_forces = start_forces
        self.displacements = displacements
        self._loads = loads_by_member(structure.loads)
        self._loaded: dict[str, LoadedMember] = {}
        self._node_loads: dict[str, list[NodeLoad]] = {}
        for load in structure.loads:
            if isinstance(load, NodeLoad):
                self._node_loads.setdefault(load.node, []).append(load)

    @classmethod
    def from_end_moments(
        cls,
        structure: Structure,
        ends: Mapping[str, Triple],
        displacements: Mapping[str, Triple] | None = None,
    ) -> "Response":
        """From each straight member's N at its first end, and M at its first and second.

        All three act between the member and its nodes, outside any load placed on the very end.
        """
        starts: dict[str, Triple] = {}
        response = cls(structure, starts, displacements)
        for name, (axial, first, second) in ends.items():
            axis = structure.members[name].axis
            (cos, sin), shear = axis.direction, (second - first) / axis.chord
            fx, fy, _ = response.loaded(name).simply_supported()
            starts[name] = (fx - axial * cos - shear * sin, fy - axial * sin + shear * cos, -first)
        return response

    def loaded(self, member: str) -> LoadedMember:
        if member not in self._loaded:
            loads = self._loads.get(member, ())
            self._loaded[member] = LoadedMember(self.structure.members[member], loads)
        return self._loaded[member]

    def section(self, member: str, s: float, before: bool = False) -> Triple:
        """N, V and M."""
        return self.loaded(member).section(self.start_forces[member], s, before)

    def end_force(self, member: str, node: str) -> Triple:
        """What `node` applies to `member`."""
        start = self.start_forces[member]
        is_first = node == self.structure.members[member].first
        return start if is_first else self.loaded(member).end_force(start)

    def unbalance(self, node: str) -> Triple:
        """What must act on a joint, besides its loads and its members, to hold it still."""
        fx, fy, moment = NO_FORCE
        for member in self.structure.members_at(node):
            x, y, m = self.end_force(member.name, node)
            fx, fy, moment = fx + x, fy + y, moment + m
        for load in self._node_loads.get(node, ()):
            fx, fy, moment = fx - load.fx, fy - load.fy, moment - load.m
        return fx, fy, moment

    def own_reaction(self, node: str) -> Triple:
        """The reaction along the support's own axes: exactly zero where it is free."""
        support = self.structure.supports[node]
        fx, fy, moment = self.unbalance(node)
        (x, y), (holds_x, holds_y, holds_rz) = support.to_own(fx, fy), support.stiffness
        return x if holds_x else 0.0, y if holds_y else 0.0, moment if holds_rz else 0.0

    def reaction(self, node: str) -> Triple:
        x, y, moment = self.own_reaction(node)
        return (*self.structure.supports[node].to_global(x, y), moment)

    def redundant(self, force: Force) -> float:
        """A force as a redundant measures it, which differs at an inclined support."""
        if isinstance(force, Reaction):
            return self.own_reaction(force.node)[force.component]
        return self.value(force)

    def displacement(self, node: str) -> Triple:
        """ux, uy and rz. Where every member is hinged, rz is zero and means nothing."""
        if self.displacements is None:
            raise InputError("This method finds forces only, and no displacements.")
        return self.displacements[node]

    def deflection(self, member: str, s: float, before: bool = False) -> Triple:
        """ux, uy and rz at a position on a member."""
        first, second = self.structure.members[member].ends
        ends = self.displacement(first), self.displacement(second)
        return deflection(self.loaded(member), self.start_forces[member], ends, s, before)

    def stationary_points(self, member: str) -> list[float]:
        return extremes.stationary_points(self.loaded(member), self.start_forces[member])

    def moment_extremes(self, member: str) -> tuple[extremes.Extreme, extremes.Extreme]:
        """(position, least moment) and (position, greatest moment)."""
        return extremes.moment_extremes(self.loaded(member), self.start_forces[member])

    def value(self, ask: Effect | MomentExtreme) -> float:
        match ask:
            case SectionForce():
                return self.section(ask.member, ask.at, ask.before)[ask.component]
            case Reaction():
                return self.reaction(ask.node)[ask.component]
            case Displacement() if ask.at is not None:
                return self.deflection(ask.place, ask.at)[ask.component]
            case Displacement():
                return self.displacement(ask.place)[ask.component]
            case MomentExtreme():
                return self.moment_extremes(ask.member)[ask.kind == "Mmax"][1]


def largest_force(structure: Structure, start_forces: Mapping[str, Triple]) -> float:
    """The size of these forces and moments, beside which rounding error is judged."""
    size = structure.size
    return max(max(abs(fx), abs(fy), abs(m) / size) for fx, fy, m in start_forces.values())


def combined(structure: Structure, states: Iterable[tuple[float, Response]]) -> Response:
    """The forces in `structure`, as a sum of multiples of other responses' forces."""
    factors, responses = zip(*states, strict=True)

    def start_force(name: str) -> Triple:
        columns = zip(*(response.start_forces[name] for response in responses), strict=True)
        fx, fy, moment = (math.fsum(map(operator.mul, factors, column)) for column in columns)
        return fx, fy, moment

    return Response(structure, {name: start_force(name) for name in structure.members})
