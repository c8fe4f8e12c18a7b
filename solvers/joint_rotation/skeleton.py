"""A structure reduced to spans, joints that turn, and sways."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from solvers.framing.transfer import applied_at, carry_inwards, end_force, left_over, loads_on
from solvers.joint_rotation.spans import End, Span, find_spans
from solvers.joint_rotation.springs import Spring, find_springs
from solvers.joint_rotation.sway import Linkage, Motion, Sway, chord_rotation, settlement_at
from solvers.model import FIXED, FREE, RIGID, Dislocation, Member, Structure, Triple
from solvers.quantities.errors import InputError
from solvers.statics import stable_equations


@dataclass(frozen=True)
class Joint:
    """A node whose rotation is unknown."""

    node: str
    ends: tuple[End, ...]
    couple: float
    overhangs: Mapping[End, float]
    spring: float  # against rotation

    @property
    def unbalanced_load(self) -> float:
        """What the moments at `ends`, and in the spring, add up to."""
        return self.couple - sum(self.overhangs.values())

    @property
    def resisting(self) -> tuple[End, ...]:
        return (*self.ends, End(self.node, "")) if self.spring else self.ends


@dataclass(frozen=True)
class Skeleton:
    structure: Structure
    spans: tuple[Span, ...]
    joints: tuple[Joint, ...]
    pinned: Mapping[End, float]  # ends whose moment statics gives: hinges and simple ends
    overhangs: Mapping[End, float]
    overhang_forces: Mapping[str, Triple]  # start forces
    linkage: Linkage
    sways: tuple[Sway, ...]
    imposed: Motion  # by settlement and strains, with every sway held
    springs: tuple[Spring, ...]

    @cached_property
    def span_at(self) -> dict[End, Span]:
        return {end: span for span in self.spans for end in span.ends}

    def support_rotation(self, node: str) -> float:
        """Of a fixed support, or of a rotational spring's base."""
        support = self.structure.supports.get(node)
        if support is None or support.stiffness[2] == FREE:
            return 0.0
        return -settlement_at(self.structure, node)[2]

    def imposed_rotation(self, end: End) -> float:
        """The rotation of an end that is built into a fixed support."""
        support = self.structure.supports.get(end.near)
        built_in = support is not None and support.stiffness[2] == FIXED and end not in self.pinned
        return self.support_rotation(end.near) if built_in else 0.0

    def imposed_chord(self, span: Span) -> float:
        return chord_rotation(span, self.imposed)

    def imposed_moment(self, end: End) -> float:
        """The fixed-end moment from settlement, misfit and warming."""
        span = self.span_at[end]
        near, far = self.imposed_rotation(end), self.imposed_rotation(end.opposite)
        return 2 * span.stiffness * (2 * near + far - 3 * self.imposed_chord(span))

    def out_of_balance(
        self, index: int, moments: Mapping[End, float], sways: Sequence[float] | None = None
    ) -> float:
        """The force along a sway that a prop must apply: with the loads, or for `sways` alone."""
        sway = self.sways[index]
        work = sum(moments[end] * sway.chord[span.name] for end, span in self.span_at.items())
        for spring in self.springs:
            held = spring.stiffness * spring.imposed
            work -= spring.per_sway[index] * (held if sways is None else spring.force(sways) - held)
        return -work - (sway.work if sways is None else 0.0)


def reduce_to_joints(structure: Structure, method: str) -> Skeleton:
    """`method` is the name by which a refusal calls the method."""
    stable_equations(structure)
    overhang_forces, roots = carry_inwards(structure, {})
    core = [member for member in structure.members.values() if member.name not in roots]
    _check_suits(structure, core, method)
    spans = find_spans(structure, [member for member in core if member.kind == "beam"])
    if len({span.ends for span in spans}) < len(spans):
        raise _refusal(method, "two beams join the same two nodes")
    bars = [member for member in core if member.kind == "bar"]
    reached = {end.near for span in spans for end in span.ends}.union(*(bar.ends for bar in bars))
    nodes = [node for node in structure.nodes if node in reached]
    overhangs = {}
    for name, root in roots.items():
        member = structure.members[name]
        if root in reached:
            moment = -end_force(structure, member, root, overhang_forces[name])[2]
            overhangs[End(root, member.far_end(root))] = moment
    joints, pinned = _joints(structure, nodes, spans, overhangs)
    linkage = Linkage(structure, spans, nodes)
    sways, imposed = linkage.movements(
        {node: left_over(structure, node, overhang_forces)[:2] for node in nodes}
    )
    springs = tuple(find_springs(structure, sways, imposed))
    return Skeleton(
        structure,
        spans,
        joints,
        pinned,
        overhangs,
        overhang_forces,
        linkage,
        sways,
        imposed,
        springs,
    )


def _joints(
    structure: Structure, nodes: list[str], spans: Sequence[Span], overhangs: Mapping[End, float]
) -> tuple[tuple[Joint, ...], dict[End, float]]:
    pinned = {end: 0.0 for span in spans for end in span.ends if span.hinged(end.near)}
    joints = []
    for node in nodes:
        ends = tuple(e for span in spans for e in span.ends if e.near == node and e not in pinned)
        spring = structure.supports[node].stiffness[2] if node in structure.supports else FREE
        if not ends or spring == FIXED:
            continue
        beside = {end: moment for end, moment in overhangs.items() if end.near == node}
        joint = Joint(node, ends, -applied_at(structure, node)[2], beside, spring)
        if len(joint.resisting) == 1:
            pinned[ends[0]] = joint.unbalanced_load
        else:
            joints.append(joint)
    return tuple(joints), pinned


def _check_suits(structure: Structure, core: list[Member], method: str) -> None:
    beams = [member for member in core if member.kind == "beam"]
    if all(member.kind == "bar" for member in structure.members.values()):
        raise _refusal(method, "a truss has no end moments to find")
    if not beams:
        raise InputError(
            f"{method} has nothing to find: every beam here is a cantilever, which statics "
            "resolves. Use the method 'equilibrium'."
        )
    for member in core:
        if member.axis.curved:
            raise _refusal(
                method, f"{member.name} is curved, and its formulas are for straight beams"
            )
        if member.kind == "beam" and member.I == RIGID:
            raise _refusal(method, f"{member.name} is rigid, so its bending gives no end moments")
        if member.kind == "bar" and loads_on(structure, member):
            raise _refusal(method, f"the bar {member.name} is loaded between its ends")
    for node in structure.nodes:
        meeting = structure.members_at(node)
        if node not in structure.supports and all(member.kind == "bar" for member in meeting):
            raise _refusal(method, f"only bars meet at {node}, so part of it is a truss")
    if any(isinstance(load, Dislocation) for load in structure.loads):
        raise _refusal(method, "it has no formula for a gap or a kink forced into a member")


def _refusal(method: str, reason: str) -> InputError:
    return InputError(
        f"{method} does not suit this structure: {reason}. Use the force or the stiffness method."
    )
