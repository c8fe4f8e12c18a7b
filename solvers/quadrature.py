"""Integrals along a member's true axis, and the forces at the points where they are sampled."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from solvers.geometry import Array
from solvers.model import DistributedLoad, Member, MemberLoad, PointLoad, Triple

CURVED_POINTS = 32
STRAIGHT_POINTS = 4  # exact for the product of two cubics
# Each point on 0..1 with its weight, as plain floats. Exact up to the fifth degree.
GAUSS_THREE = ((0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18))


@dataclass(frozen=True)
class Samples:
    """Gauss points, a row for each stretch between breaks. x and y are from the first end."""

    s: Array
    x: Array
    y: Array
    tx: Array
    ty: Array
    ds: Array  # the weights of an integral along the axis
    bending_ds: Array  # the same, divided by the growth of I
    loads: Array  # Fx, Fy and the moment about the first end, of the loads up to each point

    def forces(self, start: Triple, loaded: bool = True) -> tuple[Array, Array, Array]:
        """N, V and M under a force at the first end, with or without the member's loads."""
        loads = self.loads if loaded else np.zeros_like(self.loads)
        fx, fy, moment = loads[0] + start[0], loads[1] + start[1], loads[2] + start[2]
        return (
            -fx * self.tx - fy * self.ty,
            fy * self.tx - fx * self.ty,
            self.x * fy - self.y * fx - moment,
        )


def sample(member: Member, loads: Iterable[MemberLoad], breaks: Sequence[float]) -> Samples:
    """`breaks` start at 0 and hold every position, up to their last, where the loading changes."""
    axis = member.axis
    nodes, weights, _ = _rule(CURVED_POINTS if axis.curved else STRAIGHT_POINTS)
    edges = [axis.parameter(s) for s in breaks]
    if axis.crown is not None and axis.crown < edges[-1]:
        edges = sorted({*edges, axis.crown})  # a load per vertical projection has a kink there
    limits = np.array(edges)[:, None]
    widths = limits[1:] - limits[:-1]
    x, y, dx, dy = axis.trace(limits[:-1] + widths * nodes)
    x, y, speed = x - axis.first[0], y - axis.first[1], np.hypot(dx, dy)
    s = np.abs(x) if axis.curved else np.hypot(x, y)
    middles = s[:, len(nodes) // 2, None]
    resultants = np.zeros((3, *s.shape))
    for load in loads:
        if isinstance(load, PointLoad):
            px, py = axis.point(load.at)
            moment = (px - axis.first[0]) * load.fy - (py - axis.first[1]) * load.fx + load.m
            resultants += np.array([load.fx, load.fy, moment])[:, None, None] * (middles > load.at)
        elif isinstance(load, DistributedLoad):
            covered = widths * ((middles > load.start) & (middles < load.end))
            density = _density(load, s, x, y, dx, dy) * covered
            whole = density @ weights
            resultants += density @ _rule(len(nodes))[2].T
            resultants += (np.cumsum(whole, axis=1) - whole)[:, :, None]
    ds = speed * widths * weights
    bending_ds = np.abs(dx) * widths * weights if member.secant else ds
    return Samples(s, x, y, dx / speed, dy / speed, ds, bending_ds, resultants)


def curved_resultant(member: Member, load: DistributedLoad, end: float) -> Triple:
    """Fx, Fy and the moment about the first end, of a load on a curve as far as `end`."""
    axis = member.axis
    nodes, weights, _ = _rule(CURVED_POINTS)
    edges = [axis.parameter(load.start), axis.parameter(end)]
    if load.direction == "x" and axis.crown is not None and edges[0] < axis.crown < edges[1]:
        edges.insert(1, axis.crown)
    limits = np.array(edges)[:, None]
    widths = limits[1:] - limits[:-1]
    x, y, dx, dy = axis.trace(limits[:-1] + widths * nodes)
    x, y = x - axis.first[0], y - axis.first[1]
    fx, fy, moment = (_density(load, np.abs(x), x, y, dx, dy) @ weights @ widths[:, 0]).tolist()
    return fx, fy, moment


def gauss_rule(count: int) -> tuple[Array, Array]:
    """Points and weights on 0..1."""
    return _rule(count)[:2]


def _density(load: DistributedLoad, s: Array, x: Array, y: Array, dx: Array, dy: Array) -> Array:
    """Force and moment for each unit of the parameter."""
    w = load.w_start + load.slope * (s - load.start)
    if load.direction == "normal":
        fx, fy = -w * dy, w * dx
    elif load.direction == "y":
        fx, fy = 0 * w, w * (np.abs(dx) if load.per == "projection" else np.hypot(dx, dy))
    else:
        fx, fy = w * (np.abs(dy) if load.per == "projection" else np.hypot(dx, dy)), 0 * w
    return np.array([fx, fy, x * fy - y * fx])


@cache
def _rule(count: int) -> tuple[Array, Array, Array]:
    """Gauss points and weights on 0..1, and the matrix that integrates from 0 to each point."""
    nodes, weights = legendre.leggauss(count)
    integrals = legendre.legval(nodes, legendre.legint(np.eye(count), lbnd=-1)).T
    running = integrals @ np.linalg.inv(legendre.legvander(nodes, count - 1))
    return (nodes + 1) / 2, weights / 2, running / 2
