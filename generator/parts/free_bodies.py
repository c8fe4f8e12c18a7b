"""The equations of equilibrium by which a student gets a force from forces already found.

Only the unit action of each force on a free body is needed, and none of the loads: a link says
how far an answer moves when earlier ones do.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import combinations, pairwise

from solvers.asks import Force, Reaction
from solvers.geometry import Point
from solvers.model import Member, Structure, Triple

Site = tuple[str, float]  # a section: its member and position
# A force at a section, or (with no position) a reaction: owner, position, component.
Action = tuple[str, float | None, int]
Vertex = str | tuple[str, int]  # a node, or the piece of a member between two sites
Equation = dict[Action, float]  # the change of the wanted force with each known one

_ZERO = 1e-9


def action_of(force: Force, structure: Structure) -> Action:
    if isinstance(force, Reaction):
        return force.node, None, force.component
    is_bar = structure.members[force.member].kind == "bar"
    return force.member, 0.0 if is_bar else round(force.at, 9), force.component


class FreeBodies:
    """The bodies that can be cut out at bars, at hinges and at the given sections.

    `tied` holds the bars whose force is assumed to be a multiple of another's.
    """

    def __init__(
        self,
        structure: Structure,
        sections: Iterable[Site],
        assumed_hinges: Iterable[Site],
        tied: Mapping[Action, tuple[Action, float]],
    ) -> None:
        self.structure, self._tied = structure, tied
        self._assumed = frozenset(assumed_hinges)
        members = structure.members.values()
        self.bars = frozenset((member.name, 0.0) for member in members if member.kind == "bar")
        self.hinges = self._assumed | {
            (member.name, round(at, 9))
            for member in members
            for at, hinged in zip((0.0, member.axis.span), member.hinges, strict=True)
            if hinged and member.kind == "beam"
        }
        self._sides: dict[Site, tuple[Vertex, Vertex]] = {}
        self._edges: dict[Vertex, list[tuple[Site, Vertex]]] = defaultdict(list)
        positions = defaultdict(list)
        for name, at in sorted({*sections, *self.bars, *self.hinges}):
            positions[name].append(at)
        for member in members:
            self._join(member, positions[member.name])
        self._boundaries: dict[frozenset[Vertex], dict[Action, Triple]] = {}

    def _join(self, member: Member, positions: Sequence[float]) -> None:
        pieces: list[Vertex] = [(member.name, i) for i in range(len(positions) - 1)]
        chain = pairwise([member.first, *pieces, member.second])
        for at, (near, far) in zip(positions or [-1.0], chain, strict=True):
            self._sides[member.name, at] = near, far
            self._edges[near].append(((member.name, at), far))
            self._edges[far].append(((member.name, at), near))

    def equations(self, wanted: Action, known: Collection[Action]) -> list[Equation]:
        """Each way to `wanted` from `known` alone, or with reactions that were not asked for."""
        found: dict[object, Equation] = {}
        for body in dict.fromkeys(self._bodies(wanted, known)):
            actions = self._boundary(body)
            if wanted in actions and any(action in known for action in actions):
                for equation in self._balance(actions, wanted, known):
                    found.setdefault(tuple((a, round(c, 7)) for a, c in equation.items()), equation)
        direct = [*self._along_roller(wanted, known), *sorted(found.values(), key=len)]
        return [*direct, *self._through_hinge(wanted, known)]

    def _through_hinge(self, wanted: Action, known: Collection[Action]) -> Iterator[Equation]:
        """A reaction from the force at the assumed hinge in its column, found on the side."""
        node, at, _ = wanted
        if at is not None:
            return
        for name, position in sorted(self._assumed):
            if node in self.structure.members[name].ends:
                for force in ((name, position, 0), (name, position, 1)):
                    stub = self._boundary(self._reach(node, self.bars | self.hinges))
                    if force in stub and force not in known:
                        yield from self._by_way_of(force, stub, wanted, known)

    def _by_way_of(
        self, force: Action, body: dict[Action, Triple], wanted: Action, known: Collection[Action]
    ) -> Iterator[Equation]:
        for last in list(self._balance(body, wanted, {force}))[:1]:
            for first in self.equations(force, known):
                yield {action: last[force] * c for action, c in first.items()}

    def _along_roller(self, wanted: Action, known: Collection[Action]) -> Iterator[Equation]:
        """One component of an inclined roller's reaction gives the other."""
        node, at, component = wanted
        other = node, None, 1 - component
        if at is None and other in known:
            support = self.structure.supports[node]
            x, y = (float(bool(stiffness)) for stiffness in support.stiffness[:2])
            line = support.to_global(x, y)
            if x != y and min(map(abs, line)) > _ZERO:
                yield {other: line[component] / line[1 - component]}

    def _bodies(self, wanted: Action, known: Collection[Action]) -> Iterator[frozenset[Vertex]]:
        owner, at, _ = wanted
        own = frozenset() if at is None else frozenset({(owner, at)})
        starts = (owner,) if at is None else self._sides[owner, at]
        sections = {(name, s) for name, s, _ in known if s is not None} - self.bars
        cuts = [own, own | self.bars, own | self.bars | self.hinges]
        cuts += [own | self.bars | sections, own | self.bars | self.hinges | sections]
        if self._assumed:
            moments = {(name, s) for name, s, kind in known if s is not None and kind == 2}
            members = self.structure.members
            girders = {site for site in self._assumed if members[site[0]].axis.direction[0]}
            cuts += [own | self.bars | self.hinges | moments, own | girders]
        for cut in dict.fromkeys(cuts):
            yield from (self._reach(start, cut) for start in starts)
        if at is None and len(self.bars) == len(self.structure.members):
            yield from self._sides_of_shared_joints(owner)
        if own and len(self.bars) == len(self.structure.members):
            yield from self._sides_of_truss_sections(self.structure.members[owner])

    def _sides_of_shared_joints(self, support: str) -> Iterator[frozenset[Vertex]]:
        """A joint that alone joins two trusses is a hinge, as at the crown of an arch."""
        for joint, edges in self._edges.items():
            side = self._reach(support, {site for site, _ in edges})
            if joint != support and len(side) < len(self._edges) - 1:
                yield side

    def _sides_of_truss_sections(self, bar: Member) -> Iterator[frozenset[Vertex]]:
        nodes = self.structure.nodes
        for across, up in ((1.0, 1e-4), (1.0, -1e-4), (1e-4, 1.0)):
            order = sorted(nodes, key=lambda node: across * nodes[node][0] + up * nodes[node][1])
            first, last = sorted(map(order.index, bar.ends))
            for count in range(first + 1, last + 1):
                yield from (frozenset(order[:count]), frozenset(order[count:]))

    def _reach(self, start: Vertex, cut: Collection[Site]) -> frozenset[Vertex]:
        reached, waiting = {start}, [start]
        while waiting:
            for site, other in self._edges[waiting.pop()]:
                if other not in reached and site not in cut:
                    reached.add(other)
                    waiting.append(other)
        return frozenset(reached)

    def _boundary(self, body: frozenset[Vertex]) -> dict[Action, Triple]:
        """Each force on the body, as the Fx, Fy and moment about the origin of a unit of it."""
        if body not in self._boundaries:
            actions: dict[Action, Triple] = {}
            for node in self.structure.supports:
                if node in body:
                    actions.update(self._reactions(node))
            for site, (near, far) in self._sides.items():
                if (near in body) != (far in body):
                    actions.update(self._cut(site, 1.0 if near in body else -1.0))
            for action in [action for action in actions if action in self._tied]:
                other, times = self._tied[action]
                own, (fx, fy, m) = actions.get(other, (0.0, 0.0, 0.0)), actions.pop(action)
                if times:
                    actions[other] = own[0] + times * fx, own[1] + times * fy, own[2] + times * m
            self._boundaries[body] = actions
        return self._boundaries[body]

    def _reactions(self, node: str) -> Iterator[tuple[Action, Triple]]:
        support, point = self.structure.supports[node], self.structure.nodes[node]
        for component, line in enumerate(((1.0, 0.0), (0.0, 1.0))):
            # An inclined reaction is asked for by its global components.
            if support.stiffness[component] or support.angle:
                yield (node, None, component), _force_at(point, line)
        if support.stiffness[2]:
            yield (node, None, 2), (0.0, 0.0, 1.0)

    def _cut(self, site: Site, sign: float) -> Iterator[tuple[Action, Triple]]:
        name, at = site
        axis = self.structure.members[name].axis
        point, (tx, ty) = axis.point(at), axis.tangent(at)
        yield (name, at, 0), _force_at(point, (sign * tx, sign * ty))
        if site not in self.bars:
            yield (name, at, 1), _force_at(point, (sign * ty, -sign * tx))
            if site not in self.hinges:
                yield (name, at, 2), (0.0, 0.0, sign)

    def _balance(
        self, actions: dict[Action, Triple], wanted: Action, known: Collection[Action]
    ) -> Iterator[Equation]:
        others = [action for action in actions if action != wanted and action not in known]
        # The force in a cut member has to drop out of the equation. A reaction that was not
        # asked for may instead have been found on the side, and found rightly.
        internal = [action for action in others if action[1] is not None]
        for unknown in (others, internal) if len(internal) < len(others) else (others,):
            solved = False
            for motion in self._motions([actions[action] for action in unknown], actions):
                own = _dot(motion, actions[wanted])
                if abs(own) > _ZERO:
                    work = {a: _dot(motion, w) for a, w in actions.items() if a in known}
                    equation = {a: -w / own for a, w in work.items() if abs(w) > _ZERO}
                    if equation:
                        solved = True
                        yield equation
            if solved:
                return

    def _motions(self, unknown: Sequence[Triple], actions: Iterable[Action]) -> Iterator[Triple]:
        """Rigid movements on which no unknown works: resolving, and taking moments."""
        crossings = (_cross(a, b) for a, b in combinations(unknown, 2))
        only = next((motion for motion in crossings if math.hypot(*motion) > _ZERO), None)
        if only:
            motions = [only]
        else:
            motions = [(-fy, fx, 0.0) for fx, fy, _ in unknown if fx or fy][:1]
            motions = motions or [(0.0, 1.0, 0.0), (1.0, 0.0, 0.0)]
            motions += [(y, -x, 1.0) for x, y in dict.fromkeys(map(self._place, actions))]
        for motion in motions:
            size = math.hypot(*motion)
            if all(abs(_dot(motion, force)) <= 1e-7 * size for force in unknown):
                yield motion[0] / size, motion[1] / size, motion[2] / size

    def _place(self, action: Action) -> Point:
        owner, at, _ = action
        if at is None:
            return self.structure.nodes[owner]
        return self.structure.members[owner].axis.point(at)


def _force_at(point: Point, line: Point) -> Triple:
    return *line, point[0] * line[1] - point[1] * line[0]


def _dot(a: Triple, b: Triple) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _cross(a: Triple, b: Triple) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
