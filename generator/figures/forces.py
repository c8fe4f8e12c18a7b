"""Forces and couples at a point, each on whichever side of it has room."""

import math
from itertools import chain

from generator.figures import pens, symbols
from generator.figures.amounts import is_round
from generator.figures.canvas import SMALL
from generator.figures.drawing import FONT_SIZE
from generator.figures.lettering import Text, plain
from generator.figures.pens import Pen
from generator.figures.placing import around, beyond
from generator.figures.plane import DOWN, LEFT, RIGHT, UP, arc, dot, on_page, unit
from generator.figures.scene import Scene, Site
from generator.figures.slopes import mark_slope, slope_of
from solvers.model import NodeLoad, PointLoad

LENGTH = 40.0
LONGEST = 220.0


def draw_force(
    scene: Scene,
    site: Site,
    direction: complex,
    label: str | Text,
    pen: Pen = pens.LOAD,
    side: complex | None = None,
) -> complex:
    """An arrow that pushes on the site or pulls at it. Returns the side on which it lies."""
    side = side or _side_for(scene, site, direction, shun_loads=pen != pens.LOAD)
    near, sides = site.point + site.radius * side, [side]
    if site.clearance(side) < 14:
        # It would lie on a member, so it runs beside it, on a short bracket.
        across = _flank(scene, site, side)
        near, sides = near + 11 * across, [across, unit(across + side), side]
        scene.canvas.line([site.point, site.point + 15 * across], Pen(pen.colour, 1.2, pen.layer))
        site.occupy(unit(side + across))
    # It reaches out through any distributed load, so that its label stands in the open.
    length, blocked = LENGTH, scene.canvas.obstacles.meets_area
    while length < LONGEST and blocked(near + (length - 12) * side, near + (length + 20) * side):
        length += 6
    far = near + length * side
    symbols.arrow(scene.canvas, *((near, far) if dot(side, direction) > 0 else (far, near)), pen)
    site.occupy(side)
    if len(sides) > 1:
        spots = chain(around((near + far) / 2, sides[:1], (5.0,)), around(far, sides))
    elif abs(side.real) > 0.9:
        # Over a level arrow, not beyond it, so that the figure stays narrow.
        over = (around(far + shift * side, (UP, DOWN), (4.5,)) for shift in (-8, -2, 6, 14, 22))
        spots = chain(*over, beyond(far, side))
    else:
        spots = chain(beyond(far, side))
    scene.canvas.label(label, spots, pen.colour, _type_size(pen, label))
    return side


def _type_size(pen: Pen, label: str | Text) -> float:
    """Results run to four figures, so they are set smaller than givens and symbols."""
    return SMALL if pen == pens.FOUND and plain(label)[:1].isdigit() else FONT_SIZE


def _side_for(scene: Scene, site: Site, direction: complex, shun_loads: bool) -> complex:
    def room(side: complex) -> float:
        covered = shun_loads and any(dot(side, other) > 0.9 for other in site.loaded)
        faced = shun_loads and _faces_a_support(scene, site, side)
        return min(site.clearance(side), 20.0 if covered or faced else 60.0)

    push, pull = room(-direction), room(direction)
    if max(push, pull) < 14:
        # Beside a member rather than on top of a support, which is the wider of the two.
        def crowd(side: complex) -> int:
            return sum(dot(side, other) > 0.7 for other in site.taken)

        return min((-direction, direction), key=crowd)
    return direction if pull > push + 10 or push < 14 else -direction


def _faces_a_support(scene: Scene, site: Site, side: complex) -> bool:
    """Whether an arrow on that side could run into the reaction of another support."""
    supports = (scene.at(scene.structure.nodes[node]) for node in scene.structure.supports)
    offsets = ((point - site.point) / side for point in supports)
    return any(1 < offset.real < 3 * LENGTH and abs(offset.imag) < 4 for offset in offsets)


def _flank(scene: Scene, site: Site, side: complex) -> complex:
    outer = scene.outward(site.point, side)

    def room(across: complex) -> float:
        covered = any(dot(across, other) > 0.7 for other in site.loaded)
        return min(site.clearance(unit(across + side)), 20.0 if covered else 40.0)

    return max((outer, -outer), key=room)


def draw_couple(
    scene: Scene, site: Site, counter_clockwise: bool, label: str | Text, pen: Pen = pens.LOAD
) -> None:
    side = _behind_opening(site)
    radius = 18.0 if site.radius < 8 else 22.0
    radius += 8 * site.couples
    site.couples += 1
    symbols.turning_arrow(scene.canvas, site.point, side, counter_clockwise, pen, radius)
    ring = sorted(arc(0j, 1, 0, math.tau * 15 / 16), key=lambda turn: -turn.real)[:17]
    sides = [side * turn for turn in ring]
    if abs(side.real) > 0.9:
        sides.sort(key=lambda d: abs(d.imag) < 0.6)  # above or below keeps the figure narrow
    spots = around(site.point, sides, (radius + 3, radius + 9, radius + 16))
    scene.canvas.label(label, spots, pen.colour, _type_size(pen, label))


def _behind_opening(site: Site) -> complex:
    """A couple's arc is open toward the support, or else toward the first member."""
    if site.ground:
        return -site.ground
    through = any(dot(site.taken[0], other) < -0.99 for other in site.taken[: site.members])
    if through:
        return UP if abs(site.taken[0].real) > 0.5 else LEFT
    return -site.taken[0]


def as_resultant(scene: Scene, fx: float, fy: float) -> bool:
    """Whether a sloping force was given by its size and angle, rather than by components."""
    if not (fx and fy):
        return False

    def is_plain(size: float) -> bool:
        symbol = scene.amounts.symbol(size, "force")
        if symbol:
            return "." not in symbol
        return is_round(float(f"{size:.9g}")) or bool(scene.amounts.as_written(abs(size), "force"))

    angle = float(f"{slope_of(complex(fx, fy)):.8g}")
    return not (is_plain(fx) and is_plain(fy)) and is_plain(math.hypot(fx, fy)) and is_round(angle)


def draw_point_load(scene: Scene, site: Site, load: NodeLoad | PointLoad, label: str = "") -> None:
    amounts = scene.amounts
    fx, fy = significant(load)
    if as_resultant(scene, fx, fy) or (label and fx and fy):
        direction = unit(on_page(fx, fy))
        whole = amounts.given(float(f"{math.hypot(fx, fy):.12g}"), "force")
        side = draw_force(scene, site, direction, label or whole)
        mark_slope(scene.canvas, site.point + 12 * side, side)
    else:
        for size, axis in ((fy, UP), (fx, RIGHT)):
            if size:
                text = label or amounts.given(size, "force")
                draw_force(scene, site, axis * math.copysign(1, size), text)
    if load.m:
        text = label if label and not (fx or fy) else amounts.given(load.m, "moment")
        draw_couple(scene, site, load.m > 0, text)
        if site not in scene.sites.values():
            scene.canvas.circle(site.point, 3.4, pens.DOT)  # or nothing would show where it acts


def significant(load: NodeLoad | PointLoad) -> tuple[float, float]:
    """A force's components, without the dust that a cosine of 90° leaves."""
    dust = 1e-12 * math.hypot(load.fx, load.fy)
    return (load.fx if abs(load.fx) > dust else 0.0, load.fy if abs(load.fy) > dust else 0.0)
