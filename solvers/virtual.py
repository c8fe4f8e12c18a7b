"""The terms of the unit-load theorem, set out member by member and stretch by stretch."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solvers.compatibility import own_movement
from solvers.model import FIXED, Settlement
from solvers.response import Response


@dataclass(frozen=True)
class BendingTerm:
    member: str
    start: float
    end: float
    integral: float  # ∫ M m ds, with ds cos θ where I varies as the secant
    work: float  # the same over EI


@dataclass(frozen=True)
class MemberTerm:
    member: str
    integral: float  # ∫ N n ds; for a strain, ∫ n ds; for a curvature, ∫ m ds
    work: float


@dataclass(frozen=True)
class SupportTerm:
    node: str
    component: int  # of the support's own x, y and rz
    real: float  # a spring's force, or a settlement
    virtual: float  # the virtual reaction
    work: float


@dataclass(frozen=True)
class WorkTerms:
    bending: tuple[BendingTerm, ...]
    axial: tuple[MemberTerm, ...]
    strains: tuple[MemberTerm, ...]  # uniform temperature and misfit
    curvatures: tuple[MemberTerm, ...]  # temperature gradients
    springs: tuple[SupportTerm, ...]
    settlements: tuple[SupportTerm, ...]  # of every support, whether released or not

    @property
    def total(self) -> float:
        return (
            sum(term.work for term in self.bending)
            + sum(term.work for term in self.axial + self.strains + self.curvatures)
            + sum(term.work for term in self.springs + self.settlements)
        )

    @property
    def by_member(self) -> dict[str, float]:
        """The share of each member that deforms. The supports' shares are left out."""
        terms: tuple[BendingTerm | MemberTerm, ...]
        terms = self.bending + self.axial + self.strains + self.curvatures
        shares: dict[str, float] = {}
        for term in terms:
            shares[term.member] = shares.get(term.member, 0.0) + term.work
        return shares


def work_terms(real: Response, virtual: Response) -> WorkTerms:
    """The displacement in `real` on which the loads of `virtual` do work, term by term."""
    bending, axial, strains, curvatures = [], [], [], []
    for name, member in real.structure.members.items():
        loaded, unit = real.loaded(name), virtual.loaded(name)
        breaks = loaded.breaks_with(unit.breaks)
        points = loaded.samples(breaks)
        big_n, _, big_m = points.forces(real.start_forces[name])
        n, _, m = unit.samples(breaks).forces(virtual.start_forces[name])
        for start, end in pairwise(breaks) if member.bending_flexibility else ():
            inside = (points.s > start) & (points.s < end)
            integral = float(np.sum(big_m * m * points.bending_ds * inside))
            work = integral * member.bending_flexibility
            bending.append(BendingTerm(name, start, end, integral, work))
        if member.axial_flexibility:
            integral = float(np.vdot(big_n * n, points.ds))
            axial.append(MemberTerm(name, integral, integral * member.axial_flexibility))
        if loaded.strain:
            integral = float(np.vdot(n, points.ds))
            strains.append(MemberTerm(name, integral, integral * loaded.strain))
        if loaded.curvature:
            integral = float(np.vdot(m, points.ds))
            curvatures.append(MemberTerm(name, integral, integral * loaded.curvature))
    return WorkTerms(
        tuple(bending),
        tuple(axial),
        tuple(strains),
        tuple(curvatures),
        _springs(real, virtual),
        _settlements(real, virtual),
    )


def _springs(real: Response, virtual: Response) -> tuple[SupportTerm, ...]:
    terms = []
    for node, support in real.structure.supports.items():
        for i, stiffness in enumerate(support.stiffness):
            if stiffness and stiffness != FIXED:
                force, unit = real.own_reaction(node)[i], virtual.own_reaction(node)[i]
                terms.append(SupportTerm(node, i, force, unit, force * unit / stiffness))
    return tuple(terms)


def _settlements(real: Response, virtual: Response) -> tuple[SupportTerm, ...]:
    terms = []
    for load in real.structure.loads:
        if isinstance(load, Settlement):
            holds = real.structure.supports[load.node].stiffness
            for i, movement in enumerate(own_movement(real.structure, load)):
                if movement and holds[i]:
                    unit = virtual.own_reaction(load.node)[i]
                    terms.append(SupportTerm(load.node, i, movement, unit, -movement * unit))
    return tuple(terms)
