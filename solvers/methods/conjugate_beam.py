"""The conjugate beam: loaded with M/EI, its shear is the slope and its moment the deflection.

A sagging M/EI acts upward on it, so a positive shear is a counter-clockwise slope and a sagging
moment an upward deflection.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solvers.asks import Displacement
from solvers.hand_deflection.beam import Beam, Hold, Station
from solvers.hand_deflection.diagram import Shape
from solvers.hand_deflection.forces import real_forces
from solvers.model import Structure
from solvers.response import Response


@dataclass(frozen=True)
class ConjugateReaction:
    """An upward force, or a clockwise couple, at the left end; or a force under a real hinge."""

    node: str
    x: float
    kind: Literal["force", "couple"]


@dataclass(frozen=True)
class ConjugateSection:
    """The conjugate beam's shear or moment at `x`, from all that lies to the left."""

    x: float
    kind: Literal["shear", "moment"]
    factors: Mapping[ConjugateReaction, float]
    shapes: tuple[Shape, ...]

    @property
    def from_load(self) -> float:
        return sum(
            shape.area * (self.x - shape.centroid if self.kind == "moment" else 1.0)
            for shape in self.shapes
        )

    def value(self, reactions: Mapping[ConjugateReaction, float]) -> float:
        return self.from_load + sum(f * reactions[r] for r, f in self.factors.items())


@dataclass(frozen=True)
class Condition:
    """What a real support holds, the conjugate beam's shear or moment must equal."""

    hold: Hold
    section: ConjugateSection


@dataclass(frozen=True)
class ConjugateSteps:
    beam: Beam
    conditions: tuple[Condition, ...]  # as many as there are reactions
    reactions: Mapping[ConjugateReaction, float]
    section: ConjugateSection
    share: float  # of the deflection, along the asked axis
    value: float


def _section(
    beam: Beam, unknowns: Sequence[ConjugateReaction], station: Station, slope: bool
) -> ConjugateSection:
    x, factors = station.x, {}
    for reaction in unknowns:
        if reaction.x < x or (reaction.x == x and (station.side > 0 or not x)):
            arm = 1.0 if slope else x - reaction.x
            factors[reaction] = arm if reaction.kind == "force" else float(not slope)
    acting = {reaction: factor for reaction, factor in factors.items() if factor}
    return ConjugateSection(x, "shear" if slope else "moment", acting, beam.shapes(0.0, x))


def _conditions(beam: Beam, unknowns: Sequence[ConjugateReaction]) -> tuple[Condition, ...]:
    """An indeterminate beam has more than are needed; those furthest left are the shortest."""
    chosen: list[Condition] = []
    rows: list[list[float]] = []
    for hold in beam.holds:
        section = _section(beam, unknowns, hold.station, hold.kind == "slope")
        row = [section.factors.get(unknown, 0.0) for unknown in unknowns]
        if np.linalg.matrix_rank(np.array([*rows, row])) > len(rows):
            chosen.append(Condition(hold, section))
            rows.append(row)
    return tuple(chosen)


def work(structure: Structure, ask: Displacement, real: Response | None = None) -> ConjugateSteps:
    beam = Beam(real or real_forces(structure), "conjugate-beam")
    station, share = beam.locate(ask)
    end = next(iter(beam.places))
    unknowns = [ConjugateReaction(end, 0.0, "force"), ConjugateReaction(end, 0.0, "couple")]
    unknowns += [ConjugateReaction(node, beam.places[node], "force") for node in beam.hinges]
    conditions = _conditions(beam, unknowns)
    roots = np.linalg.solve(
        [[c.section.factors.get(unknown, 0.0) for unknown in unknowns] for c in conditions],
        [c.hold.value - c.section.from_load for c in conditions],
    )
    reactions = dict(zip(unknowns, map(float, roots), strict=True))
    for condition in conditions:  # those of the left end are known outright, and exactly
        if not condition.section.x:
            reactions.update(dict.fromkeys(condition.section.factors, condition.hold.value))
    section = _section(beam, unknowns, station, ask.kind == "rz")
    value = share * section.value(reactions)
    return ConjugateSteps(beam, conditions, reactions, section, share, value)


def respond(structure: Structure) -> Response:
    return Beam(real_forces(structure), "conjugate-beam").response


def displacement(structure: Structure, ask: Displacement) -> float:
    return work(structure, ask).value
