"""The force method in symbols. A determinate structure is the case with no redundants."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from sympy.polys.fields import FracElement

from solvers.asks import Reaction
from solvers.symbolic.algebra import Algebra, Elimination, no_closed_form
from solvers.symbolic.members import Axis, Functions, PointForce, Triple
from solvers.symbolic.model import Cut, Model, Station, Support, Vector, expressions

Key = tuple[str, str, int]  # "member" or "support", its name, and the component
Forces = dict[Key, FracElement]


@dataclass(frozen=True)
class Loading:
    nodes: Sequence[tuple[str, Triple]]
    members: Mapping[str, list[Functions]]  # the resultants on each stretch


@dataclass(frozen=True)
class State:
    """Forces in equilibrium with a loading: at each member's first end, and at each support."""

    forces: Forces
    loading: Loading


@dataclass(frozen=True)
class WorkTerm:
    kind: str  # bending, axial, strain, curvature, spring or settlement
    owner: str
    index: int  # the stretch, or the support's component
    work: FracElement


@lru_cache(maxsize=32)
def solved(model: Model) -> "Solution":
    return Solution(model)


class Solution:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.algebra = algebra = Algebra(expressions(model), model.amounts.values)
        self.axes = {member.name: Axis(algebra, member) for member in model.members}
        self._nothing = self.loading()
        self._equations = self._choose_equations()
        self._statics = Elimination(algebra, self._rows())
        zeros = [algebra.zero] * len(self._equations)
        # Self-stresses that deform nothing, such as the axial force of a beam between two walls.
        self._locked = [
            State(self._statics.solve(zeros, key), self._nothing) for key in self._statics.free
        ]
        loads = Loading(
            [(node, self._triple(force)) for node, force in model.loads],
            {
                m.name: self.axes[m.name].resultants(
                    [(at, self._triple(f)) for at, f in m.forces], m.spreads
                )
                for m in model.members
            },
        )
        self.primary = self.balanced(loads)
        self.units = [self.balanced(self._nothing, redundant) for redundant in model.redundants]

    def _triple(self, vector: Vector) -> Triple:
        x, y, z = (self.algebra[part] for part in vector)
        return x, y, z

    def loading(
        self,
        nodes: Sequence[tuple[str, Triple]] = (),
        members: Mapping[str, Sequence[PointForce]] | None = None,
    ) -> Loading:
        given = members or {}
        return Loading(nodes, {n: a.resultants(given.get(n, ()), ()) for n, a in self.axes.items()})

    def _choose_equations(self) -> list[object]:
        model = self.model
        turning = {s.node for s in model.supports if s.holds[2]}
        turning |= {
            n for m in model.members for n, hinge in zip(m.ends, m.hinges, strict=True) if not hinge
        }
        joints = [("joint", n, i) for n, _ in model.nodes for i in range(2 + (n in turning))]
        hinges = [("hinge", m.name, end) for m in model.members for end in (0, 1) if m.hinges[end]]
        return [*joints, *hinges, *model.redundants]

    def _rows(self) -> list[Forces]:
        """The equations are linear, so a unit of each unknown in turn gives their coefficients."""
        keys = [("member", m.name, i) for m in self.model.members for i in range(3)]
        keys += [
            ("support", s.node, i) for s in self.model.supports for i in range(3) if s.holds[i]
        ]
        columns = {
            key: self._residuals(State({key: self.algebra.one}, self._nothing)) for key in keys
        }
        return [
            {key: column[i] for key, column in columns.items()} for i in range(len(self._equations))
        ]

    def _residuals(self, state: State) -> list[FracElement]:
        zero = self.algebra.zero
        found: dict[object, FracElement] = {r: self.force(state, r) for r in self.model.redundants}

        def act(node: str, force: Sequence[FracElement], sign: int) -> None:
            for i, part in enumerate(force):
                if part:
                    found["joint", node, i] = found.get(("joint", node, i), zero) + sign * part

        for member in self.model.members:
            start = self._parts(state, "member", member.name)
            total = state.loading.members[member.name][-1]
            if any(start) or any(total):
                forces = start, self.axes[member.name].end_force(start, total)
                for end, force in enumerate(forces):
                    act(member.ends[end], force, -1)
                    found["hinge", member.name, end] = force[2]
        for support in self.model.supports:
            act(support.node, self.reaction(state, support), 1)
        for node, force in state.loading.nodes:
            act(node, force, 1)
        return [found.get(equation, zero) for equation in self._equations]

    def _parts(self, state: State, kind: str, name: str) -> Triple:
        x, y, z = (state.forces.get((kind, name, i), self.algebra.zero) for i in range(3))
        return x, y, z

    def reaction(self, state: State, support: Support) -> Triple:
        """In global axes."""
        x, y, moment = self._parts(state, "support", support.node)
        cos, sin = (self.algebra[part] for part in support.axis)
        return x * cos - y * sin, x * sin + y * cos, moment

    def functions(self, state: State, member: str, stretch: int) -> Functions:
        loads = state.loading.members[member][stretch]
        return self.axes[member].section(self._parts(state, "member", member), loads)

    def force(self, state: State, force: Reaction | Cut) -> FracElement:
        """As a redundant measures it."""
        if isinstance(force, Reaction):
            return self._parts(state, "support", force.node)[force.component]
        axis, function = self.axes[force.member], self.functions(state, force.member, force.stretch)
        station = next((s for s in axis.member.stations if s.at == force.at), Station(force.at))
        if (
            axis.member.shape != "straight"
            and force.kind != "M"
            and axis.at(axis.tangent[1], station)
        ):
            raise no_closed_form(f"a curve is cut for {force.kind} where it is not level")
        return axis.at(function["NVM".index(force.kind)], station)

    def balanced(self, loading: Loading, unit: Reaction | Cut | None = None) -> State:
        """The primary structure under `loading`, with the redundant `unit` set to 1."""
        unbalance = zip(self._equations, self._residuals(State({}, loading)), strict=True)
        state = State(
            self._statics.solve([int(name == unit) - left for name, left in unbalance]), loading
        )
        if not self._locked:
            return state
        rows = [dict(enumerate(self._stretching(a, b) for b in self._locked)) for a in self._locked]
        shares = Elimination(self.algebra, rows).solve(
            [-self._stretching(a, state) for a in self._locked]
        )
        return self._added(state, [(shares[i], locked) for i, locked in enumerate(self._locked)])

    def _stretching(self, locked: State, state: State) -> FracElement:
        """Members that do not stretch share a force as if they had one very large EA."""
        return self.algebra.total(
            self.axes[m.name].integral(
                self.functions(locked, m.name, i)[0] * self.functions(state, m.name, i)[0], i
            )
            for m in self.model.members
            for i in range(len(m.stations) - 1)
        )

    def _added(self, state: State, others: Sequence[tuple[FracElement, State]]) -> State:
        forces = {
            key: self.algebra.total(
                [value, *(factor * other.forces[key] for factor, other in others)]
            )
            for key, value in state.forces.items()
        }
        return State(forces, state.loading)

    def work_terms(self, real: State, virtual: State, imposed: bool) -> list[WorkTerm]:
        """With `imposed`, the real case also has the temperature, misfit and settlement."""
        terms = [
            *self._in_members(real, virtual, imposed),
            *self._at_supports(real, virtual, imposed),
        ]
        return [term for term in terms if term.work]

    def work(self, real: State, virtual: State, imposed: bool) -> FracElement:
        return self.algebra.total(term.work for term in self.work_terms(real, virtual, imposed))

    def _in_members(self, real: State, virtual: State, imposed: bool) -> Iterator[WorkTerm]:
        algebra = self.algebra
        for member in self.model.members:
            axis, name = self.axes[member.name], member.name
            stretches = range(len(member.stations) - 1)
            strain = algebra[member.strain]
            if imposed and member.misfit:
                strain += algebra[member.misfit] / algebra.total(
                    axis.integral(algebra.ring.one, i) for i in stretches
                )
            for i in stretches:
                (big_n, _, big_m), (n, _, m) = (self.functions(s, name, i) for s in (real, virtual))
                if member.EI:
                    bending = axis.integral(big_m * m, i, level=member.secant)
                    yield WorkTerm("bending", name, i, bending / algebra[member.EI])
                if member.EA:
                    yield WorkTerm(
                        "axial", name, i, axis.integral(big_n * n, i) / algebra[member.EA]
                    )
                if imposed and strain:
                    pull = axis.integral(n, i, level=member.shape == "parabola")
                    yield WorkTerm("strain", name, i, strain * pull)
                if imposed and member.curvature:
                    yield WorkTerm(
                        "curvature", name, i, algebra[member.curvature] * axis.integral(m, i)
                    )

    def _at_supports(self, real: State, virtual: State, imposed: bool) -> Iterator[WorkTerm]:
        for support in self.model.supports:
            node, moved = support.node, self.settlement(support)
            forces, units = (self._parts(state, "support", node) for state in (real, virtual))
            for i, spring in enumerate(support.springs):
                if spring:
                    yield WorkTerm("spring", node, i, forces[i] * units[i] / self.algebra[spring])
                if imposed:
                    yield WorkTerm("settlement", node, i, -units[i] * moved[i])

    def settlement(self, support: Support) -> Triple:
        """Along the support's own axes."""
        x, y, rz = self._triple(support.settlement)
        cos, sin = (self.algebra[part] for part in support.axis)
        return x * cos + y * sin, y * cos - x * sin, rz

    @cached_property
    def prescribed(self) -> list[FracElement]:
        moved = {support.node: self.settlement(support) for support in self.model.supports}
        return [
            moved[r.node][r.component] if isinstance(r, Reaction) else self.algebra.zero
            for r in self.model.redundants
        ]

    @cached_property
    def D0(self) -> list[FracElement]:
        pairs = zip(self.units, self.prescribed, strict=True)
        return [self.work(self.primary, unit, True) + movement for unit, movement in pairs]

    @cached_property
    def f(self) -> list[list[FracElement]]:
        return [[self.work(a, b, False) for b in self.units] for a in self.units]

    @cached_property
    def X(self) -> list[FracElement]:
        gaps = [movement - gap for movement, gap in zip(self.prescribed, self.D0, strict=True)]
        found = Elimination(self.algebra, [dict(enumerate(row)) for row in self.f]).solve(gaps)
        return [found[i] for i in range(len(gaps))]

    @cached_property
    def final(self) -> State:
        return self._added(self.primary, list(zip(self.X, self.units, strict=True)))
