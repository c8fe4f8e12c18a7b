"""Supports and springs, each turned so that its ground faces away from the structure."""

from collections.abc import Collection, Sequence
from itertools import chain

from generator.figures import pens, symbols
from generator.figures.amounts import Kind
from generator.figures.canvas import SMALL
from generator.figures.placing import around, beyond
from generator.figures.plane import DOWN, LEFT, RIGHT, SIDES, UP, Box, dot, left_of, on_page, unit
from generator.figures.scene import Scene, Site
from generator.figures.slopes import mark_slope
from solvers.model import FIXED, Support

ROOM = 55.0  # degrees that a support needs between itself and a member


def own_axes(support: Support) -> tuple[complex, complex]:
    return on_page(*support.to_global(1, 0)), on_page(*support.to_global(0, 1))


def draw_supports(
    scene: Scene, loose: Collection[tuple[str, int]] = ()
) -> dict[tuple[str, int], complex]:
    """`loose` springs, by node and component, are drawn without their ground.

    Returns the direction in which each spring runs from its node.
    """
    springs = {}
    for node, support in scene.structure.supports.items():
        if node not in scene.sites:
            continue
        site = scene.sites[node]
        _draw_rigid_part(scene, support, site)
        for component, stiffness in enumerate(support.stiffness):
            if 0 < stiffness < FIXED:
                grounded = (node, component) not in loose
                springs[node, component] = _draw_spring(scene, support, component, grounded)
    return springs


def _first_with_room(site: Site, directions: Sequence[complex]) -> complex:
    return next((d for d in directions if site.clearance(d) >= ROOM), site.freest(directions))


def _along_axis(scene: Scene, site: Site, axis: complex) -> complex:
    """Of the two ways along an axis: down if it can be, or else away from the structure."""
    lean = axis.imag if abs(axis.imag) > 0.3 else dot(axis, site.point - scene.body.centre - 0.01)
    return _first_with_room(site, (axis, -axis) if lean > 0 else (-axis, axis))


def _wall_side(scene: Scene, support: Support) -> complex | None:
    """The side of a wall that this support shares with another, straight above or below it."""
    here = scene.sites[support.node].point
    others = [scene.at(scene.structure.nodes[node]) for node in scene.structure.supports]
    stacked = any(abs(p.real - here.real) < 0.5 < abs(p.imag - here.imag) for p in others)
    if stacked and scene.body.width > 1:
        for side, edge in ((LEFT, scene.body.left), (RIGHT, scene.body.right)):
            if abs(here.real - edge) < 0.5:
                return side
    return None


def _draw_rigid_part(scene: Scene, support: Support, site: Site) -> None:
    x, y, rz = (stiffness == FIXED for stiffness in support.stiffness)
    canvas, axes = scene.canvas, own_axes(support)
    if x and y:
        toward = _behind(scene, support, site) if rz else _pin_side(scene, support, site)
        (symbols.wall if rz else symbols.pin)(canvas, site.point, toward)
    elif x or y:
        toward = _along_axis(scene, site, axes[y])
        (symbols.slider if rz else symbols.roller)(canvas, site.point, toward)
        _mark_incline(scene, site.point + (8.4 if rz else 19.7) * toward, toward)
    else:
        if rz:
            _clamp(scene, site)
        return
    if rz and any(
        dot(d, toward) > -0.17 for m, d in scene.meeting[support.node] if m.kind == "beam"
    ):
        _clamp(scene, site)  # a beam lies along the wall
    site.occupy(toward, 75.0 if rz else 33.0)
    site.ground = 0j if rz else toward


def _clamp(scene: Scene, site: Site) -> None:
    symbols.clamp(scene.canvas, site.point)
    site.radius = 8.0
    scene.canvas.note("A joint drawn as a square cannot turn.")


def _pin_side(scene: Scene, support: Support, site: Site) -> complex:
    wall = _wall_side(scene, support)
    outer = (LEFT, RIGHT) if site.point.real <= scene.body.centre.real else (RIGHT, LEFT)
    return _first_with_room(site, [*([wall] if wall else []), DOWN, UP, *outer])


def _behind(scene: Scene, support: Support, site: Site) -> complex:
    """A wall stands square to a level or upright member; a sloping one stands on the ground."""
    beams = [leaving for member, leaving in scene.meeting[support.node] if member.kind == "beam"]
    away = -sum(beams or site.taken)
    if abs(away) < 0.1:
        return site.freest((DOWN, UP, LEFT, RIGHT))
    away = unit(away)
    if len(beams) == 1 and scene.meeting[support.node][0][0].axis.curved:
        return away
    return max(SIDES, key=lambda side: dot(side, away) + (0.15 if side == DOWN else 0))


def _mark_incline(scene: Scene, at: complex, toward: complex) -> None:
    """The slope of a roller's ground, drawn on from its outer end if nothing is in the way."""
    along = left_of(toward)
    if min(abs(along.real), abs(along.imag)) > 1e-6:
        along = along if along.imag < 0 else -along
        if dot(along, at - scene.body.centre) < 0:
            along = -along
        if not scene.canvas.obstacles.clear(Box.around([at + 26 * along, at + 52 * along])):
            along = -along
        scene.canvas.line([at, at + 52 * along], pens.THIN)
        mark_slope(scene.canvas, at + 18 * along, along)


def _draw_spring(scene: Scene, support: Support, component: int, grounded: bool) -> complex:
    site, canvas = scene.sites[support.node], scene.canvas
    if component == 2:
        toward = site.freest((LEFT, RIGHT, UP, DOWN))
        end = symbols.spiral(canvas, site.point, toward)
    else:
        toward = _along_axis(scene, site, own_axes(support)[component])
        end = site.point + symbols.SPRING_LENGTH * toward
        symbols.spring(canvas, site.point, toward)
    if grounded:
        symbols.ground(canvas, end, toward, 12.0)
        if component < 2:
            _mark_incline(scene, end, toward)
    site.occupy(toward, 20.0)
    if scene.style.properties:
        kind: Kind = "spiral" if component == 2 else "spring"
        size = scene.amounts.given(support.stiffness[component], kind)
        across = left_of(toward)
        inward = across if dot(across, scene.body.centre - end + 0.1j) > 0 else -across
        flanks = around(end - 16 * toward, (inward, -inward), (10.0, 15.0))
        spots = chain(flanks, beyond(end + 6 * toward, toward))
        if abs(toward.real) > 0.9:
            spots = chain(around(end - 16 * toward, (DOWN, UP), (14.0, 20.0, 28.0)), spots)
        canvas.label(size if size.startswith("$k") else f"$k$ = {size}", spots, size=SMALL)
    return toward
