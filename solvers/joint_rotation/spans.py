"""A span: a prismatic beam from joint to joint, with its fixed-end moments."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from solvers.asks import SectionForce
from solvers.framing.runs import Run, find_runs
from solvers.joint_rotation.fixed_end import FixedEndTerm, load_terms
from solvers.model import Member, Structure, Triple
from solvers.sections import LoadedMember


class End(NamedTuple):
    """The end at `near` of what runs to `far`. A rotational spring has no `far`."""

    near: str
    far: str

    @property
    def opposite(self) -> "End":
        return End(self.far, self.near)


@dataclass(frozen=True)
class Span(Run):
    @property
    def ends(self) -> tuple[End, End]:
        return End(self.first, self.second), End(self.second, self.first)

    @property
    def EI(self) -> float:
        return self.members[0].E * self.members[0].I

    @property
    def stiffness(self) -> float:
        return self.EI / self.length

    @property
    def curvature(self) -> float:
        """Positive when the span's left face is the warmer."""
        member, _, forward = next(self.pieces())
        return _curvature(self.structure, member) * (1 if forward else -1)

    @cached_property
    def terms(self) -> tuple[FixedEndTerm, ...]:
        half = self.length / 2
        thermal = [FixedEndTerm("gradient", self.EI * self.curvature, half, half, self.length)]
        return (*load_terms(self), *(thermal if self.curvature else ()))

    @cached_property
    def fixed_end(self) -> dict[End, float]:
        return {
            end: sum((term.moments[side] for term in self.terms), 0.0)
            for side, end in enumerate(self.ends)
        }

    def section(self, end: End) -> tuple[SectionForce, float]:
        """The bending moment at an end, and the sign that makes it the end moment."""
        at_first = end.near == self.first
        moment, sign = self.locate(0.0 if at_first else self.length)
        return moment, sign if at_first else -sign

    def start_force(self, first_moment: float, second_moment: float, tension: float) -> Triple:
        cos, sin = self.axis.direction
        fx, fy, moment = self.loaded.total
        shear = (moment - first_moment - second_moment) / self.length - (fy * cos - fx * sin)
        return -tension * cos - shear * sin, -tension * sin + shear * cos, -first_moment


def find_spans(structure: Structure, beams: Iterable[Member]) -> tuple[Span, ...]:
    def section(member: Member) -> tuple[float, str]:
        # A gradient over part of a span has no tabulated formula, so its member stands alone.
        return member.E * member.I, member.name if _curvature(structure, member) else ""

    runs = find_runs(structure, beams, section)
    return tuple(Span(structure, run.nodes, run.members) for run in runs)


def free_stretch(structure: Structure, member: Member) -> float:
    """How much longer misfit and warming make a member that nothing holds."""
    return LoadedMember(member, structure.loads).strain * member.axis.length


def _curvature(structure: Structure, member: Member) -> float:
    """Positive when the member's left face is the warmer."""
    return 0.0 - LoadedMember(member, structure.loads).curvature
