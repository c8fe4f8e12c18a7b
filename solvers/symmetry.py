"""A structure's mirror image about its centre line, and the two parts of any load on it."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from solvers.geometry import Point
from solvers.model import (
    DistributedLoad,
    Load,
    Member,
    Misfit,
    NodeLoad,
    PointLoad,
    Settlement,
    Structure,
    Temperature,
)
from solvers.quantities.errors import InputError

_NEAR = 1e-7  # of the structure's size
# The fields of each kind of load that hold its size. The rest say where it is.
_SIZES: dict[type, tuple[str, ...]] = {
    NodeLoad: ("fx", "fy", "m"),
    PointLoad: ("fx", "fy", "m"),
    DistributedLoad: ("w_start", "w_end"),
    Settlement: ("x", "y", "rz"),
    Misfit: ("length",),
    Temperature: ("rise", "gradient"),
}


def not_suited(reason: str) -> InputError:
    return InputError(
        "The method 'symmetry' needs a structure that is its own mirror image about a vertical "
        f"line, and can be cut along it: {reason}. Use the method 'force' or 'stiffness'."
    )


class Mirror:
    """Pairs each node and member with its image. Raises InputError where one has none."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        across = [x for x, _ in structure.nodes.values()]
        self.centre = (min(across) + max(across)) / 2
        self._near = _NEAR * structure.size
        self.nodes = {node: self._node_image(node) for node in structure.nodes}
        self.members = {name: self._member_image(m) for name, m in structure.members.items()}

    def side(self, node: str) -> int:
        """-1 to the left of the centre line, 0 on it, 1 to the right."""
        offset = self.structure.nodes[node][0] - self.centre
        return 0 if abs(offset) <= self._near else 1 if offset > 0 else -1

    def unlike_support(self) -> str | None:
        """A node whose support is not the image of its partner's."""
        supports = self.structure.supports
        for node, support in supports.items():
            other = supports.get(self.nodes[node])
            if other is None or other.stiffness != support.stiffness:
                return node
            if not math.isclose(
                math.sin(math.radians(other.angle + support.angle)), 0, abs_tol=1e-9
            ):
                return node
        return None

    def part(self, sign: int) -> tuple[Load, ...]:
        """The symmetric (1) or antisymmetric (-1) part of the loads. The two add up to them."""
        loads = self.structure.loads
        halves = [scaled(load, 0.5) for load in loads]
        return _merged([*halves, *(scaled(self.image(load), sign) for load in halves)])

    def image(self, load: Load) -> Load:
        match load:
            case NodeLoad():
                return NodeLoad(self.nodes[load.node], -load.fx, load.fy, -load.m)
            case Settlement():
                return Settlement(self.nodes[load.node], -load.x, load.y, -load.rz)
        member, other = self.structure.members[load.member], self.members[load.member]
        turned, span = other.first != self.nodes[member.first], member.axis.span
        face = 1 if turned else -1  # a mirror swaps left and right faces, and so does turning round
        match load:
            case PointLoad():
                at = span - load.at if turned else load.at
                return PointLoad(other.name, at, -load.fx, load.fy, -load.m)
            case DistributedLoad():
                moved = replace(load, member=other.name)
                sign = {"x": -1, "y": 1, "normal": face}[load.direction]
                return scaled(_turned(moved, span) if turned else moved, sign)
            case Temperature():
                return Temperature(other.name, load.rise, face * load.gradient)
            case Misfit():
                return Misfit(other.name, load.length)
        raise not_suited("it takes no load that is a cut forced open")

    def _reflected(self, point: Point) -> Point:
        return 2 * self.centre - point[0], point[1]

    def _node_image(self, node: str) -> str:
        target = self._reflected(self.structure.nodes[node])
        for other, point in self.structure.nodes.items():
            if math.dist(point, target) <= self._near:
                return other
        raise not_suited(f"node {node} has no image")

    def _member_image(self, member: Member) -> Member:
        ends = {self.nodes[node] for node in member.ends}
        middle = self._reflected(member.axis.point(member.axis.span / 2))
        placed = [
            other
            for other in self.structure.members_at(self.nodes[member.first])
            if set(other.ends) == ends
            and math.dist(other.axis.point(other.axis.span / 2), middle) <= self._near
        ]
        for other in placed:
            hinged = {self.nodes[node] for node in _hinged(member)} == _hinged(other) or all(
                self.turns_freely(member, node) == self.turns_freely(other, self.nodes[node])
                for node in member.ends
            )
            if hinged and _section(member) == _section(other):
                return other
        differs = f"differs from {placed[0].name}" if placed else "has no image"
        raise not_suited(f"member {member.name} {differs}")

    def turns_freely(self, member: Member, node: str) -> bool:
        """A hinge may be written on either of the two members that meet at it."""
        structure = self.structure
        rigid = [m for m in structure.members_at(node) if not m.hinged_at(node)]
        held = node in structure.supports and structure.supports[node].stiffness[2]
        twisted = any(
            isinstance(load, NodeLoad) and load.node == node and load.m for load in structure.loads
        )
        return member not in rigid or not (len(rigid) > 1 or held or twisted)


def _hinged(member: Member) -> set[str]:
    return {node for node, hinge in zip(member.ends, member.hinges, strict=True) if hinge}


def _section(member: Member) -> tuple[object, ...]:
    flexibilities = (f"{member.bending_flexibility:.9e}", f"{member.axial_flexibility:.9e}")
    shape = member.axis.shape
    return member.kind, shape, member.secant, member.alpha, member.depth, flexibilities


def _turned(load: DistributedLoad, span: float) -> DistributedLoad:
    start, end = span - load.end, span - load.start
    return replace(load, start=start, end=end, w_start=load.w_end, w_end=load.w_start)


def _sizes(load: Load) -> dict[str, float]:
    return {name: getattr(load, name) for name in _SIZES[type(load)]}


def _sized(load: Load, sizes: Iterable[float]) -> Load:
    changes: dict[str, Any] = dict(zip(_SIZES[type(load)], sizes, strict=True))
    return replace(load, **changes)


def scaled(load: Load, factor: float) -> Load:
    return _sized(load, (factor * size + 0.0 for size in _sizes(load).values()))


def _merged(loads: Iterable[Load]) -> tuple[Load, ...]:
    """Loads at one place added together, and those that cancel left out."""
    together: dict[object, list[Load]] = {}
    for load in loads:
        place = (v for name, v in vars(load).items() if name not in _SIZES[type(load)])
        key = type(load), *(round(v, 9) if isinstance(v, float) else v for v in place)
        together.setdefault(key, []).append(load)
    return tuple(total for group in together.values() for total in _added(group))


def _added(loads: list[Load]) -> Iterator[Load]:
    columns = zip(*(_sizes(load).values() for load in loads), strict=True)
    sums = [sum(c) if abs(sum(c)) > 1e-12 * max(map(abs, c)) else 0.0 for c in columns]
    if any(sums):
        yield _sized(loads[0], sums)
