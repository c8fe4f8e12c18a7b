"""Members in one line, read as the single beam or column that they make."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from solvers.asks import SectionForce
from solvers.framing.transfer import applied_at, far_force, loads_on, start_force
from solvers.geometry import Point, Straight
from solvers.model import DistributedLoad, Member, PointLoad, Structure, Triple
from solvers.sections import LoadedMember

IN_LINE = 1e-9  # the sine of an angle that counts as none


@dataclass(frozen=True)
class Run:
    """It goes from left to right, or upwards if it is vertical, whichever way its members go."""

    structure: Structure
    nodes: tuple[str, ...]
    members: tuple[Member, ...]

    @property
    def first(self) -> str:
        return self.nodes[0]

    @property
    def second(self) -> str:
        return self.nodes[-1]

    @property
    def name(self) -> str:
        return f"{self.first}-{self.second}"

    @cached_property
    def axis(self) -> Straight:
        return Straight(self.structure.nodes[self.first], self.structure.nodes[self.second])

    @property
    def length(self) -> float:
        return self.axis.length

    @property
    def vertical(self) -> bool:
        return abs(self.axis.direction[0]) < IN_LINE

    @property
    def level(self) -> bool:
        return abs(self.axis.direction[1]) < IN_LINE

    def hinged(self, node: str) -> bool:
        return self.members[0 if node == self.first else -1].hinged_at(node)

    def pieces(self) -> Iterator[tuple[Member, float, bool]]:
        """Each member, the distance at which it begins, and whether it points along the run."""
        offset = 0.0
        for node, member in zip(self.nodes, self.members, strict=False):
            yield member, offset, member.first == node
            offset += member.axis.length

    def locate(self, s: float) -> tuple[SectionForce, float]:
        """The member's moment at `s` along the run, and the sign that makes it the run's moment."""
        member, offset, forward = next(
            piece for piece in reversed(list(self.pieces())) if piece[1] <= s
        )
        length = member.axis.length
        at = length if s >= self.length else min(s - offset, length)
        return SectionForce("M", member.name, at if forward else length - at), (-1.0, 1.0)[forward]

    @cached_property
    def loads(self) -> tuple[PointLoad | DistributedLoad, ...]:
        """The forces on it and on its inner nodes, with positions along the run."""
        found: list[PointLoad | DistributedLoad] = []
        for node, (member, offset, forward) in zip(self.nodes, self.pieces(), strict=False):
            if node != self.first and any(applied := applied_at(self.structure, node)):
                found.append(PointLoad(self.name, offset, *applied))
            for load in loads_on(self.structure, member):
                found.append(self._moved(load, offset, member.axis.length, forward))
        return _joined(found, IN_LINE * self.length)

    def _moved(
        self, load: PointLoad | DistributedLoad, offset: float, length: float, forward: bool
    ) -> PointLoad | DistributedLoad:
        def along(s: float) -> float:
            return min(offset + (s if forward else length - s), self.length)

        if isinstance(load, PointLoad):
            return replace(load, member=self.name, at=along(load.at))
        start, end = sorted((along(load.start), along(load.end)))
        moved = replace(load, member=self.name, start=start, end=end)
        if forward:
            return moved
        sign = -1.0 if load.direction == "normal" else 1.0
        return replace(moved, w_start=sign * load.w_end, w_end=sign * load.w_start)

    def under(self, loads: Iterable[PointLoad | DistributedLoad]) -> LoadedMember:
        return LoadedMember(Member(self.name, self.first, self.second, self.axis), tuple(loads))

    @cached_property
    def loaded(self) -> LoadedMember:
        return self.under(self.loads)

    def start_forces(self, force: Triple) -> dict[str, Triple]:
        """Each member's start force, given what the run's first node applies to the run."""
        found = {}
        for node, beyond, member in zip(self.nodes, self.nodes[1:], self.members, strict=False):
            found[member.name] = start_force(self.structure, member, node, force)
            held = far_force(self.structure, member, node, force)
            fx, fy, m = applied_at(self.structure, beyond)
            force = fx - held[0], fy - held[1], m - held[2]
        return found


def find_runs(
    structure: Structure,
    beams: Iterable[Member],
    alike: Callable[[Member], Hashable] = lambda member: None,
    through_hinges: bool = False,
) -> tuple[Run, ...]:
    """A run stops at a support, a corner, a junction, a hinge, or where `alike` changes."""
    remaining = {member.name: member for member in beams}
    chosen = set(remaining)

    def onward(member: Member, node: str) -> Member | None:
        meeting = structure.members_at(node)
        if node in structure.supports or len(meeting) != 2:
            return None
        other = meeting[meeting[0] is member]
        hinged = any(m.hinged_at(node) for m in meeting)
        if other.name not in chosen or (hinged and not through_hinges):
            return None
        (ax, ay), (bx, by) = (_leaving(m, node) for m in meeting)
        straight = abs(ax * by - ay * bx) < IN_LINE and ax * bx + ay * by < 0
        return other if straight and alike(other) == alike(member) else None

    runs = []
    while remaining:
        members = [remaining.pop(next(iter(remaining)))]
        nodes = list(members[0].ends)
        for _ in range(2):
            while (member := onward(members[-1], nodes[-1])) is not None:
                members.append(remaining.pop(member.name))
                nodes.append(member.far_end(nodes[-1]))
            members.reverse()
            nodes.reverse()
        run = Run(structure, tuple(nodes), tuple(members))
        if run.axis.direction[run.vertical] < 0:
            run = Run(structure, run.nodes[::-1], run.members[::-1])
        runs.append(run)
    return tuple(runs)


def _leaving(member: Member, node: str) -> Point:
    x, y = member.axis.direction
    return (x, y) if node == member.first else (-x, -y)


def _joined(
    loads: list[PointLoad | DistributedLoad], gap: float
) -> tuple[PointLoad | DistributedLoad, ...]:
    """In order along the run, with a load that continues over a node made one."""
    joined: list[PointLoad | DistributedLoad] = []
    for load in sorted(loads, key=lambda x: x.at if isinstance(x, PointLoad) else x.start):
        for index, earlier in enumerate(joined):
            if (
                isinstance(load, DistributedLoad)
                and isinstance(earlier, DistributedLoad)
                and _continues(earlier, load, gap)
            ):
                joined[index] = replace(earlier, end=load.end, w_end=load.w_end)
                break
        else:
            joined.append(load)
    return tuple(joined)


def _continues(earlier: DistributedLoad, later: DistributedLoad, gap: float) -> bool:
    slack = 1e-12 * max(abs(later.w_start), abs(later.w_end))
    return (
        (earlier.direction, earlier.per) == (later.direction, later.per)
        and abs(earlier.end - later.start) <= gap
        and abs(earlier.w_end - later.w_start) <= slack
        and abs(earlier.intensity(later.end) - later.w_end) <= slack
    )
