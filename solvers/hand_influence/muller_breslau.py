"""Müller-Breslau's principle: an influence line is the released structure's deflected shape.

One solution gives the whole line. No unit load is moved along the deck.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from solvers.asks import Displacement, Effect, Reaction
from solvers.deck import Panel, Path
from solvers.hand_deflection.diagram import Coefficients, cleaned, moment_scale
from solvers.hand_deflection.forces import unit_loads
from solvers.influence import Influence
from solvers.methods.stiffness import StiffnessMethod
from solvers.model import Dislocation, Load, Settlement, Structure
from solvers.quantities.errors import InputError
from solvers.response import Response


@dataclass(frozen=True)
class Curve:
    """A piece of the line, in the distance from `start`. On an arch it is no polynomial."""

    start: float
    end: float
    ordinate: Coefficients | None


@dataclass(frozen=True)
class ReleasedLine:
    """`shape` is the released structure, moved by one unit along the released force.

    A force of 1 moves it by `flexibility` instead, with the internal forces of `unit`. There are
    none where the release makes a mechanism or only stretches members that are taken not to
    stretch, nor where the effect is itself a displacement.
    """

    path: Path
    shape: Response
    flexibility: float | None
    unit: Response | None
    curves: tuple[Curve, ...] = ()

    def at(self, x: float, before: bool = False) -> float:
        """The rise of the deck just past x, or just before it."""
        near = 1e-8 * self.path.length
        before = x >= self.path.length - near or (before and x > near)
        panel = self.path.panel_at(x - near if before else x + near)
        if panel.member and not panel.indirect:
            s = panel.position(x)
            return self.shape.deflection(panel.member.name, s, before == panel.forward)[1]
        share = (x - panel.start) / (panel.end - panel.start)
        start, end = (self.shape.displacement(node)[1] for node in (panel.near, panel.far))
        return (1 - share) * start + share * end

    def curve_at(self, x: float, before: bool = False) -> Curve:
        edge = x + (-1e-9 if before else 1e-9) * self.path.length
        return next((curve for curve in self.curves if edge < curve.end), self.curves[-1])


def _unit_movement(structure: Structure, effect: Effect) -> tuple[Load, ...]:
    if isinstance(effect, Displacement):  # Maxwell's law; the moving load points down
        return unit_loads(structure, effect, -1.0)
    if isinstance(effect, Reaction):
        return (Settlement(effect.node, *(float(i == effect.component) for i in range(3))),)
    return (Dislocation(effect.member, effect.at, effect.kind, -1.0),)


def released_line(structure: Structure, effect: Effect) -> ReleasedLine:
    bare = replace(structure, loads=())
    method = StiffnessMethod(bare)
    try:
        shape, stretched = method.solve(_unit_movement(bare, effect)), False
    except InputError:
        shape = StiffnessMethod(_barely_stretching(bare)).solve(_unit_movement(bare, effect))
        stretched = True
    line = ReleasedLine(Path(bare), shape, None, None)
    if not stretched and not isinstance(effect, Displacement) and _resists(shape, effect):
        flexibility = 1 / shape.value(effect)
        forces = {
            name: (fx * flexibility, fy * flexibility, m * flexibility)
            for name, (fx, fy, m) in shape.start_forces.items()
        }
        line = replace(line, flexibility=flexibility, unit=Response(bare, forces))
    breaks = Influence(bare, method.solve).line(effect).breaks
    middles = ((start + end) / 2 for start, end in pairwise(breaks))
    scale = max(abs(line.at(x)) for x in (*breaks, *middles))
    scale = scale if isinstance(effect, Displacement) else max(scale, 1.0)
    return replace(line, curves=tuple(_curve(line, *ends, scale) for ends in pairwise(breaks)))


def _barely_stretching(structure: Structure) -> Structure:
    """For a release that only stretching allows: beams without an area share one very large EA."""
    members = structure.members.values()
    stiffest = max((m.E * m.I for m in members if m.bending_flexibility), default=1.0)
    rigidity = 1e8 * stiffest / structure.size**2
    return replace(
        structure, members={m.name: replace(m, A=m.A or rigidity / m.E) for m in members}
    )


def _resists(shape: Response, effect: Effect) -> bool:
    """Whether the unit movement takes any force, against that which would bend a member so far."""
    structure = shape.structure
    compliance = max(
        m.bending_flexibility * structure.size**3 + m.axial_flexibility * structure.size
        for m in structure.members.values()
    )
    return moment_scale(shape) * compliance > 1e-7 * structure.size and shape.value(effect) > 0


def _curve(line: ReleasedLine, start: float, end: float, scale: float) -> Curve:
    panel: Panel = line.path.panel_at((start + end) / 2)
    if panel.member and panel.member.axis.curved and not panel.indirect:
        return Curve(start, end, None)
    run, shares = end - start, np.array([0.1, 0.35, 0.65, 0.9])
    rises = [line.at(start + run * share) for share in shares]
    fitted = np.linalg.solve(np.vander(shares, increasing=True), rises)
    return Curve(start, end, cleaned([c / run**n for n, c in enumerate(fitted)], run, 10 * scale))
