"""Superposition: deflections from tabulated cases, and a moment diagram from each load's own."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import cast

from solvers.asks import Displacement
from solvers.determinate.reactions import require_determinate
from solvers.hand_deflection.beam import Beam
from solvers.hand_deflection.beam_loads import BeamLoad, beam_loads
from solvers.hand_deflection.tables import Case, Loading, cantilever_case, simple_case
from solvers.methods import equilibrium
from solvers.model import (
    RIGID,
    DistributedLoad,
    Load,
    NodeLoad,
    PointLoad,
    Structure,
    Temperature,
)
from solvers.response import Response, combined


@dataclass(frozen=True)
class Contribution:
    """`factor` times a tabulated case, whose lengths are measured from `origin`."""

    load: BeamLoad
    case: Case
    q: float
    reach: float  # the table's a, or its b
    x: float
    span: float
    rigidity: float
    origin: float
    mirrored: bool  # the case runs against the beam's x, which reverses its couples and slopes
    slope: bool  # whether a slope is read from the table
    lever: float | None = None  # on an overhang: the support's slope acts through this distance

    @property
    def factor(self) -> float:
        return -1.0 if self.mirrored and self.slope else 1.0

    @property
    def value(self) -> float:
        tabulated = self.case.formula(self.q, self.reach, self.x, self.span, self.rigidity)
        return self.factor * cast(float, tabulated) * (1.0 if self.lever is None else self.lever)


@dataclass(frozen=True)
class SuperpositionSteps:
    beam: Beam
    contributions: tuple[Contribution, ...]
    share: float  # of the deflection, along the asked axis
    value: float


@dataclass(frozen=True)
class LoadCase:
    loads: tuple[Load, ...]
    response: Response


def load_cases(structure: Structure) -> tuple[LoadCase, ...]:
    """Each load by itself. Spread loads of one intensity count as one, whatever they lie on."""
    require_determinate(structure, "superposition")
    groups: dict[object, list[Load]] = {}
    for index, load in enumerate(structure.loads):
        if isinstance(load, DistributedLoad) and load.w_start == load.w_end:
            groups.setdefault((load.w_start, load.direction, load.per), []).append(load)
        elif isinstance(load, NodeLoad | PointLoad | DistributedLoad):
            groups[index] = [load]
    return tuple(
        LoadCase(tuple(loads), equilibrium.respond(replace(structure, loads=tuple(loads))))
        for loads in groups.values()
    )


def respond(structure: Structure) -> Response:
    states = [(1.0, case.response) for case in load_cases(structure)]
    return combined(structure, states) if states else equilibrium.respond(structure)


def _pieces(load: BeamLoad, origin: float, sense: float) -> Iterator[tuple[Loading, float, float]]:
    """A load as (loading, q, reach) from `origin`: one that starts further out is a difference."""
    near, far = sorted((sense * (load.start - origin), sense * (load.end - origin)))
    if not load.spread:
        yield ("force", load.force, far) if load.force else ("couple", sense * load.couple, far)
        return
    for reach, sign in ((far, 1.0), (near, -1.0)):
        if reach > 1e-9 * far:
            inner, outer = (sign * load.intensity(origin + sense * d) for d in (0.0, reach))
            even = min(inner, outer, key=abs)
            if even:
                yield "uniform", even, reach
            if not math.isclose(inner, outer):
                yield "falling" if even == outer else "rising", inner + outer - 2 * even, reach


def _cantilever(
    load: BeamLoad, wall: float, x: float, slope: bool, rigidity: float
) -> Iterator[Contribution]:
    sense = math.copysign(1.0, x - wall)
    part = load.between(wall, math.inf) if sense > 0 else load.between(-math.inf, wall)
    for loading, q, a in _pieces(part, wall, sense) if part and x != wall else ():
        if a:
            case = cantilever_case(loading, slope, a, abs(x - wall))
            yield Contribution(load, case, q, a, abs(x - wall), a, rigidity, wall, sense < 0, slope)


def _on_span(
    load: BeamLoad, left: float, right: float, x: float
) -> Iterator[tuple[Loading, float, float, float]]:
    """Each case as (loading, q, b, sense), where x is measured from the left if `sense` is 1."""
    for support, sense, low, high in ((left, -1.0, -math.inf, left), (right, 1.0, right, math.inf)):
        beyond = load.spread or load.start != support
        if beyond and (overhanging := load.between(low, high)):
            yield "couple", sense * overhanging.moment_about(support), 0.0, sense
    part = load.between(left, right)
    if part and math.isclose(part.end - part.start, right - left):
        for loading, q, _ in _pieces(part, left, 1.0):
            kind: Loading = "whole uniform" if loading == "uniform" else "whole rising"
            yield kind, q, right - left, -1.0 if loading == "falling" else 1.0
    elif part:
        sides = [(part.between(x, right), right, 1.0), (part.between(left, x), left, -1.0)]
        if not part.spread:  # at the point itself either side will do; an end couple has its own
            sides = [sides[part.start < x or part.start == left]]
        for side, far, sense in sides:
            for loading, q, b in _pieces(side, far, -sense) if side else ():
                if loading != "force" or b:
                    yield loading, -q if loading == "couple" else q, b, sense


def _simple(
    load: BeamLoad, left: float, right: float, x: float, slope: bool, rigidity: float
) -> Iterator[Contribution]:
    span, inside = right - left, min(max(x, left), right)
    yield from _cantilever(load, inside, x, slope, rigidity)
    if x in (left, right) and not slope:
        return
    turns, lever = slope or inside != x, None if slope or inside == x else x - inside
    for loading, q, b, sense in _on_span(load, left, right, inside):
        origin = left if sense > 0 else right
        case = simple_case(loading, turns, b, abs(inside - origin), span)
        yield Contribution(
            load, case, q, b, abs(inside - origin), span, rigidity, origin, sense < 0, turns, lever
        )


def _rigidity(beam: Beam) -> float:
    """Also refuses a beam that the tables do not cover."""
    rigidities = {member.E * member.I for member in beam.members}
    if RIGID in rigidities or not math.isclose(min(rigidities), max(rigidities)):
        beam.refuse("has tables for beams of one EI only")
    warped = any(isinstance(load, Temperature) and load.gradient for load in beam.structure.loads)
    if warped or any(hold.value for hold in beam.holds):
        beam.refuse("has no table for a spring, a settlement or a temperature gradient")
    built_in = len({hold.station.x for hold in beam.holds}) == 1
    if beam.hinges or not (built_in or all(hold.kind == "deflection" for hold in beam.holds)):
        beam.refuse("has tables for a cantilever and for a simple beam with overhangs only")
    return max(rigidities)


def work(structure: Structure, ask: Displacement) -> SuperpositionSteps:
    beam = Beam(respond(structure), "superposition")
    rigidity, slope = _rigidity(beam), ask.kind == "rz"
    station, share = beam.locate(ask)
    left, right = beam.holds[0].station.x, beam.holds[-1].station.x
    contributions: list[Contribution] = []
    for load in beam_loads(beam):
        if left == right:
            contributions += _cantilever(load, left, station.x, slope, rigidity)
        else:
            contributions += _simple(load, left, right, station.x, slope, rigidity)
    value = share * sum(contribution.value for contribution in contributions)
    return SuperpositionSteps(beam, tuple(contributions), share, value)


def displacement(structure: Structure, ask: Displacement) -> float:
    return work(structure, ask).value
