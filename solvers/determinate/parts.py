"""A structure taken apart at its pins: rigid parts, the ties between them, and free bodies."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from solvers.determinate.actions import (
    RIGHT,
    TINY,
    UP,
    Action,
    PinForce,
    bar_pull,
    cross,
    difference,
    member_actions,
    node_actions,
)
from solvers.determinate.balance import FreeBody
from solvers.model import Member, Structure


@dataclass(frozen=True)
class Part:
    members: frozenset[str]
    nodes: frozenset[str]


def joined(parts: Iterable[Part]) -> Part:
    listed = list(parts)
    return Part(
        frozenset().union(*(part.members for part in listed)),
        frozenset().union(*(part.nodes for part in listed)),
    )


def alone(member: Member) -> Part:
    return Part(frozenset([member.name]), frozenset(member.ends))


def reached_from(start: str, links: Iterable[Member]) -> list[str]:
    """The nodes that these members join to `start`, nearest first."""
    neighbours = defaultdict(list)
    for link in links:
        neighbours[link.first].append(link.second)
        neighbours[link.second].append(link.first)
    nodes = [start]
    for node in nodes:
        nodes += [far for far in dict.fromkeys(neighbours[node]) if far not in nodes]
    return nodes


def in_one_line(structure: Structure) -> bool:
    """Whether the structure is a beam: straight bending members, all on one line."""
    members = list(structure.members.values())
    axis = members[0].axis
    return all(m.kind == "beam" and not m.axis.curved for m in members) and all(
        abs(cross(axis.direction, difference(point, axis.first))) <= TINY * structure.size
        for point in structure.nodes.values()
    )


def welded_parts(structure: Structure) -> list[Part]:
    """The beams, gathered where they are rigidly joined."""
    beams = [member for member in structure.members.values() if member.kind == "beam"]
    part_of = {beam.name: alone(beam) for beam in beams}
    for node in structure.nodes:
        part = joined(part_of[m.name] for m in structure.members_at(node) if not m.hinged_at(node))
        part_of.update(dict.fromkeys(part.members, part))
    return list(dict.fromkeys(part_of.values()))


def parts_at(parts: Iterable[Part]) -> Mapping[str, list[Part]]:
    touching = defaultdict(list)
    for part in parts:
        for node in part.nodes:
            touching[node].append(part)
    return touching


def _triangle(parts: Sequence[Part]) -> tuple[Part, Part, Part] | None:
    touching = parts_at(parts)
    for part in parts:
        pin_of = {
            other: node for node in sorted(part.nodes) for other in touching[node] if other != part
        }
        for second, pin in pin_of.items():
            for apex in sorted(second.nodes - part.nodes):
                for third in touching[apex]:
                    if pin_of.get(third, pin) != pin:
                        return part, second, third
    return None


def triangulated(parts: Sequence[Part]) -> list[Part]:
    """Three parts pinned to each other are one. In a determinate structure none lie in line."""
    remaining = list(parts)
    while three := _triangle(remaining):
        remaining = [joined(three), *(part for part in remaining if part not in three)]
    return remaining


class Assembly:
    """Each pin belongs to one part, and acts on the others that meet there.

    A bar in no part is a tie, and a pin in no part is a part by itself.
    """

    def __init__(self, structure: Structure, parts: Sequence[Part]) -> None:
        self.structure = structure
        rank = {name: index for index, name in enumerate(structure.members)}
        self.parts = sorted(parts, key=lambda part: min(rank[name] for name in part.members))
        held = joined(parts).members
        self.ties = [member for member in structure.members.values() if member.name not in held]
        touching = parts_at(self.parts)
        self.owner = {node: self._owner(node, touching[node]) for node in structure.nodes}
        self.parts += [part for part in self.owner.values() if not part.members]
        self.pinned = {
            node: [part for part in touching[node] if part != self.owner[node]]
            for node in structure.nodes
        }

    def _owner(self, node: str, touching: Sequence[Part]) -> Part:
        rigid = {m.name for m in self.structure.members_at(node) if not m.hinged_at(node)}
        support = self.structure.supports.get(node)
        if not touching or (not rigid and support and support.stiffness[2]):
            return Part(frozenset(), frozenset([node]))
        return next((part for part in touching if part.members & rigid), touching[0])

    def at_node(self, node: str, parts: Collection[Part]) -> list[Action]:
        """What acts at `node` on these parts, from outside them."""
        structure, owned = self.structure, self.owner[node] in parts
        actions = node_actions(structure, node) if owned else []
        for part in self.pinned[node]:
            if (part in parts) != owned:
                ends = tuple(m.name for m in structure.members_at(node) if m.name in part.members)
                point, sign = structure.nodes[node], -1.0 if owned else 1.0
                actions.append(Action(point, RIGHT, sign, PinForce("x", node, ends)))
                actions.append(Action(point, UP, sign, PinForce("y", node, ends)))
        if owned:
            actions += [
                bar_pull(structure, tie, node)
                for tie in self.ties
                if node in tie.ends and any(self.owner[end] not in parts for end in tie.ends)
            ]
        return actions

    def body(self, parts: Collection[Part]) -> FreeBody:
        structure, union = self.structure, joined(parts)
        inner = {t.name for t in self.ties if all(self.owner[end] in parts for end in t.ends)}
        members = tuple(name for name in structure.members if name in union.members | inner)
        nodes = tuple(node for node in structure.nodes if node in union.nodes)
        actions = [action for node in nodes for action in self.at_node(node, parts)]
        for name in members:
            actions += member_actions(structure, structure.members[name])
        whole = len(parts) == len(self.parts)
        return FreeBody(members, nodes, tuple(actions), structure.size, whole)

    def sides(self) -> list[frozenset[Part]]:
        """The groups of several parts that hang together on one side of a pin."""
        groups = [
            self._reach(part, pin)
            for pin, pinned in self.pinned.items()
            if pinned
            for part in (self.owner[pin], *pinned)
        ]
        return [group for group in dict.fromkeys(groups) if 1 < len(group) < len(self.parts)]

    def _reach(self, start: Part, barred: str) -> frozenset[Part]:
        reached, frontier = {start}, [start]
        while frontier:
            for node in frontier.pop().nodes - {barred}:
                fresh = {self.owner[node], *self.pinned[node]} - reached
                reached |= fresh
                frontier += fresh
        return frozenset(reached)
