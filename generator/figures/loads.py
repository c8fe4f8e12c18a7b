"""Everything that acts on a structure, as its figure shows it."""

import math
from itertools import chain

from generator.figures import pens, symbols
from generator.figures.amounts import Amounts
from generator.figures.canvas import SMALL
from generator.figures.distributed import draw_distributed
from generator.figures.forces import draw_point_load
from generator.figures.lettering import name, prose
from generator.figures.placing import around, beyond
from generator.figures.plane import DOWN, LEFT, RIGHT, UP, dot, left_of
from generator.figures.scene import Scene
from generator.figures.supports import own_axes
from solvers.model import Member, Misfit, NodeLoad, PointLoad, Settlement, Temperature


def draw_loads(scene: Scene, movements: bool = True) -> None:
    """A free body leaves out `movements`: settlement, misfit and temperature."""
    if not scene.style.loads:
        return
    draw_distributed(scene)
    members = scene.structure.members
    for index, load in enumerate(scene.structure.loads):
        label = scene.style.load_labels.get(index, "")
        match load:
            case NodeLoad() if load.node in scene.sites:
                draw_point_load(scene, scene.sites[load.node], load, label)
            case PointLoad() if scene.shows(load.member, load.at):
                draw_point_load(scene, scene.site(members[load.member], load.at), load, label)
            case Settlement() if movements and load.node in scene.sites:
                _draw_settlement(scene, load, label)
            case Misfit() | Temperature() if movements and load.member in scene.spans:
                member = members[load.member]
                whose = name(member.name) + prose(": ") if len(members) > 1 else ()
                for text in [label] if label else strain_phrases(load, member, scene.amounts):
                    spots = scene.beside(member)
                    scene.canvas.label(whose + prose(text), spots, pens.BLUE, SMALL, rank=2)


def strain_phrases(load: Misfit | Temperature, member: Member, amounts: Amounts) -> list[str]:
    if isinstance(load, Misfit):
        size = amounts.given(load.length, "movement")
        return [f"{size} too {'long' if load.length > 0 else 'short'}"] if load.length else []
    phrases = []
    if load.rise:
        size = amounts.given(load.rise, "temperature")
        phrases.append(f"{'warmed' if load.rise > 0 else 'cooled'} {size}")
    if load.gradient:
        dx, dy = member.axis.direction
        faces = ("top", "bottom") if abs(dx) >= abs(dy) else ("left face", "right face")
        heading = dx if abs(dx) >= abs(dy) else dy
        warmer, cooler = faces if heading * load.gradient > 0 else faces[::-1]
        phrases.append(
            f"{warmer} {amounts.given(load.gradient, 'temperature')} warmer than {cooler}"
        )
    return phrases


def _draw_settlement(scene: Scene, load: Settlement, label: str) -> None:
    """Dashed arrows beside the support, which no one can take for forces."""
    site, canvas = scene.sites[load.node], scene.canvas
    support = scene.structure.supports[load.node]
    outer = RIGHT if site.point.real >= scene.body.centre.real else LEFT
    springy = any(0 < stiffness < math.inf for stiffness in support.stiffness[:2])
    base = site.point + DOWN * ((symbols.SPRING_LENGTH if springy else symbols.SUPPORT_DEPTH) + 11)
    if site.clearance(DOWN) < 1 and any(dot(d, DOWN) > 0.9 for _, d in scene.meeting[load.node]):
        base = site.point + 30 * outer
    for size, axis in zip((load.x, load.y), own_axes(support), strict=True):
        if size:
            direction = axis * math.copysign(1, size)
            middle = base + DOWN * 13 * abs(direction.imag)
            symbols.arrow(canvas, middle - 13 * direction, middle + 13 * direction, pens.MOVEMENT)
            verb = "settles" if direction == DOWN else "rises" if direction == UP else "moves"
            text = label or f"{verb} {scene.amounts.given(size, 'movement')}"
            spots = around(middle, (-outer, outer), (6.0, 17.0, 24.0))
            canvas.label(text, chain(spots, beyond(middle + 13 * DOWN, DOWN)), pens.BLUE, SMALL)
            base += DOWN * (26 * abs(direction.imag) + 14)
    if load.rz:
        side = site.freest((UP, DOWN)) if scene.is_flat else outer
        side = -site.taken[0] if len(scene.meeting[load.node]) == 1 else side
        symbols.turning_arrow(canvas, site.point, side, load.rz > 0, pens.MOVEMENT, 27.0, 1.9)
        text = f"turns {scene.amounts.given(load.rz, 'rotation')}"
        if label and not (load.x or load.y):
            text = label
        sides = (left_of(side), -left_of(side), side)
        canvas.label(
            text,
            around(site.point, sorted(sides, key=lambda d: d.imag), (29.0, 36.0)),
            pens.BLUE,
            SMALL,
        )
