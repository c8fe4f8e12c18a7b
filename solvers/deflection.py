"""The deflected shape of one member, from its strains and the movement of its ends."""

import numpy as np

from solvers.model import Triple
from solvers.sections import NO_FORCE, SAME_PLACE, LoadedMember


def deflection(
    loaded: LoadedMember, start: Triple, ends: tuple[Triple, Triple], s: float, before: bool
) -> Triple:
    """ux, uy and rz at `s`. Only the ends' translations are used, so hinges need no care."""
    axis = loaded.member.axis
    (cos, sin), (first, second) = axis.direction, ends
    tip = _as_cantilever(loaded, start, axis.span, before=False)
    gap_x, gap_y = second[0] - first[0] - tip[0], second[1] - first[1] - tip[1]
    turn = (gap_y * cos - gap_x * sin) / axis.chord
    ux, uy, rz = _as_cantilever(loaded, start, s, before or s >= axis.span * (1 - SAME_PLACE))
    x, y = axis.point(s)
    return (
        first[0] + ux - turn * (y - axis.first[1]),
        first[1] + uy + turn * (x - axis.first[0]),
        rz + turn,
    )


def _as_cantilever(loaded: LoadedMember, start: Triple, s: float, before: bool) -> Triple:
    """The movement at `s` if the first end were clamped."""
    member, axis = loaded.member, loaded.member.axis
    x, y = axis.point(s)
    ux, uy, rz = NO_FORCE
    if s > 0:
        points = loaded.samples([*(at for at in loaded.breaks if at < s), s])
        axial, _, moment = points.forces(start)
        stretch = (axial * member.axial_flexibility + loaded.strain) * points.ds
        turn = moment * member.bending_flexibility * points.bending_ds
        turn += loaded.curvature * points.ds
        ux = float(np.sum(stretch * points.tx - turn * (y - axis.first[1] - points.y)))
        uy = float(np.sum(stretch * points.ty + turn * (x - axis.first[0] - points.x)))
        rz = float(turn.sum())
    for cut in loaded.dislocations:
        if loaded.reaches(cut.at, s, before):
            (px, py), (tx, ty) = axis.point(cut.at), axis.tangent(cut.at)
            moves = {"N": (tx, ty, 0), "V": (ty, -tx, 0), "M": (py - y, x - px, 1)}[cut.kind]
            ux += cut.size * moves[0]
            uy += cut.size * moves[1]
            rz += cut.size * moves[2]
    return ux, uy, rz
