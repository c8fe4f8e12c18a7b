"""The dimensions that fix a structure's nodes, curves, loads and sections."""

import math
from collections.abc import Iterator
from functools import partial

from generator.figures import pens
from generator.figures.dimensions import Station, chain, dimension, distance_to
from generator.figures.plane import DOWN, LEFT, RIGHT, UP, dot, left_of
from generator.figures.scene import Scene
from generator.wording import node_at
from solvers.geometry import Circle, Point
from solvers.model import DistributedLoad, Member, PointLoad


def draw_curve_notes(scene: Scene) -> None:
    """Name each kind of curve, and give the rise of one that the chains do not fix."""
    for member in scene.members:
        axis = member.axis
        if not axis.curved or not scene.style.dimensions:
            continue
        if isinstance(axis, Circle):
            radius = scene.amounts.given(axis.radius, "length")
            half = math.isclose(axis.length, math.pi * axis.radius, rel_tol=1e-6)
            note = "The curve is a semicircle." if half else f"Circular arc of radius {radius}."
        else:
            note = "The curve is a parabola."
        scene.canvas.note(note)
        if not _is_level(member) and not _runs_on(scene, member):
            _draw_rise(scene, member)


def _is_level(member: Member) -> bool:
    return abs(member.axis.direction[1]) < 1e-9


def _runs_on(scene: Scene, member: Member) -> bool:
    """Whether it is part of a longer curve, which its nodes are enough to fix."""
    for node in member.ends:
        curves = [d for other, d in scene.meeting.get(node, ()) if other.axis.curved]
        if len(curves) == 2 and dot(*curves) < -0.99999:
            return True
    return False


def _draw_rise(scene: Scene, member: Member) -> None:
    axis = member.axis
    first, second = scene.at(axis.first), scene.at(axis.second)
    middle = (first + second) / 2
    side = left_of(second - first) / abs(second - first) if isinstance(axis, Circle) else UP
    scene.canvas.line([first, second], pens.DASHED)
    crown = middle + side * axis.rise * scene.scale
    dimension(scene.canvas, middle, crown, scene.amounts.given(axis.rise, "length"), side * 1j)


def draw_dimensions(scene: Scene) -> None:
    if not scene.style.dimensions:
        return
    across, heights = [], []
    for (x, y), wide, tall in _places(scene):
        across += [Station(x, scene.at((x, y)))] * wide
        heights += [Station(y, scene.at((x, y)))] * tall
    wording = partial(scene.amounts.given, kind="length")
    scene.canvas.settle()
    extent, body = scene.canvas.extent, scene.body
    # The side that keeps the figure narrow, unless the points lie much nearer the other.
    side = RIGHT if extent.right - body.right <= body.left - extent.left + 10 else LEFT
    nearer = distance_to(heights, LEFT, body.left) - distance_to(heights, RIGHT, body.right)
    if abs(nearer) > 40:
        side = RIGHT if nearer > 0 else LEFT
    chain(scene.canvas, across, DOWN, wording)
    chain(scene.canvas, heights, side, wording)


def _places(scene: Scene) -> Iterator[tuple[Point, bool, bool]]:
    """Each point to be fixed, and whether by the level chain and by the upright one."""
    structure = scene.structure
    for member in scene.members:
        for s in scene.spans[member.name]:
            node = node_at(member, s)
            yield (structure.nodes[node], True, True) if node else _place(member, s)
        whole = scene.spans[member.name] == (0.0, member.axis.span)
        if member.axis.curved and _is_level(member) and whole:
            yield member.axis.point(member.axis.span / 2), False, True
    positions = [(mark.member, mark.at) for mark in scene.style.marks]
    for load in structure.loads if scene.style.loads else ():
        if isinstance(load, PointLoad):
            positions.append((load.member, load.at))
        elif isinstance(load, DistributedLoad):
            positions += [(load.member, load.start), (load.member, load.end)]
    for name, s in positions:
        if scene.shows(name, s) and not node_at(structure.members[name], s):
            yield _place(structure.members[name], s)


def _place(member: Member, s: float) -> tuple[Point, bool, bool]:
    dx, dy = member.axis.direction
    steep = not member.axis.curved and abs(dy) > 1.5 * abs(dx)
    return member.axis.point(s), not steep, steep
