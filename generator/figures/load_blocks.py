"""Where the blocks of distributed load stand: on a member or level above it, joined and stacked."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from generator.figures import pens
from generator.figures.plane import RIGHT, UP, dot, left_of, unit
from generator.figures.scene import Scene
from generator.figures.style import Mark
from generator.figures.symbols import SUPPORT_DEPTH
from generator.wording import node_at
from solvers.model import DistributedLoad, Member, PointLoad

TALLEST, LOWEST = 30.0, 15.0
SPACING = 17.0
STAND_OFF = 14.0  # of a level block from its member: past the tick of a section
STOREY = 23.0  # between stacked blocks: room for the lower one's label


@dataclass(frozen=True)
class Rib:
    """One place along a block."""

    foot: complex
    out: complex  # the side on which the block stands
    along: complex  # the direction in which a positive load acts
    w: float


@dataclass(frozen=True)
class Block:
    ribs: tuple[Rib, ...]
    label: str
    floats: bool  # it stands on a level line of its own
    glances: bool  # it acts so nearly along the member that it is drawn as a file of arrows
    open_end: complex | None = None  # where a cut leaves it, at which no value is printed

    @property
    def is_uniform(self) -> bool:
        return all(math.isclose(rib.w, self.ribs[0].w) for rib in self.ribs)


def clipped(scene: Scene, load: DistributedLoad) -> DistributedLoad | None:
    start, end = scene.spans.get(load.member, (0.0, 0.0))
    start, end = max(start, load.start), min(end, load.end)
    if end - start <= 1e-9 * load.end or not (load.w_start or load.w_end):
        return None
    if (start, end) == (load.start, load.end):
        return load
    return replace(
        load, start=start, end=end, w_start=load.intensity(start), w_end=load.intensity(end)
    )


def is_oblique(member: Member, load: DistributedLoad) -> bool:
    """Whether it matters that the load is per length or per projection."""
    if load.direction == "normal":
        return False
    return member.axis.curved or min(map(abs, member.axis.direction)) > 1e-9


def block_of(scene: Scene, load: DistributedLoad, index: int) -> Block:
    member = scene.structure.members[load.member]
    floats = is_oblique(member, load) and load.per == "projection"
    if is_oblique(member, load) and not floats:
        scene.canvas.note("A load that follows a slope is per unit of its length.")
    middle = (load.start + load.end) / 2
    glances = not floats and _glances(member, load)
    out = _side(scene, member, load, middle, glances)
    on_left = dot(out, left_of(scene.tangent(member, middle))) > 0
    length = abs(scene.point(member, load.end) - scene.point(member, load.start))
    span = load.start, load.end
    if floats and load.direction == "y":
        length *= abs(member.axis.direction[0]) if not member.axis.curved else 1
        steps = max(2, round(length / SPACING))
        positions = [load.start + (load.end - load.start) * k / steps for k in range(steps + 1)]
    else:
        positions = scene.positions(member, span, max(2, round(length / SPACING)))
    ribs = []
    for s in positions:
        normal = left_of(scene.tangent(member, s))
        along = {"x": RIGHT, "y": UP, "normal": normal}[load.direction]
        side = (normal if on_left else -normal) if load.direction == "normal" or glances else out
        ribs.append(Rib(scene.point(member, s) + 2.5 * side, side, along, load.intensity(s)))
    if floats:
        ends = (scene.sites[node] for node in member.ends if node in scene.sites)
        grounds = [site.point + SUPPORT_DEPTH * site.ground for site in ends]
        level = max(dot(point, out) for point in (*scene.trace(member), *grounds)) + STAND_OFF
        ribs = [replace(r, foot=r.foot + out * (level - dot(r.foot, out))) for r in ribs]
        for s, rib in ((load.start, ribs[0]), (load.end, ribs[-1])):
            if not node_at(member, s):
                scene.canvas.line([rib.foot, scene.point(member, s)], pens.DASHED)
    else:
        _cover_sites(scene, member, load, out)
    whole = scene.structure.loads[index]
    assert isinstance(whole, DistributedLoad)
    cut = ribs[0] if load.start > whole.start else ribs[-1] if load.end < whole.end else None
    label = scene.style.load_labels.get(index, "")
    return Block(tuple(ribs), label, floats, glances, cut.foot if cut else None)


def _cover_sites(scene: Scene, member: Member, load: DistributedLoad, out: complex) -> None:
    forces = (other for other in scene.structure.loads if isinstance(other, PointLoad))
    things: list[Mark | PointLoad] = [*scene.style.marks, *forces]
    inner = [t.at for t in things if t.member == member.name and load.start < t.at < load.end]
    for s in (load.start, load.end, *inner):
        scene.site(member, s).loaded.append(out)


def _glances(member: Member, load: DistributedLoad) -> bool:
    if member.axis.curved or load.direction == "normal":
        return load.direction == "x"
    return abs(member.axis.direction[load.direction == "x"]) < 0.42


def _side(scene: Scene, member: Member, load: DistributedLoad, s: float, glances: bool) -> complex:
    """Above a girder and outside a wall; on an inner column, where the load comes from."""
    point, tangent = scene.point(member, s), scene.tangent(member, s)
    normal = left_of(tangent)
    along = {"x": RIGHT, "y": UP, "normal": normal}[load.direction]
    outer = scene.outward(point, tangent)
    if abs(normal.imag) > 0.5 and (glances or load.direction != "x"):
        outer = normal if normal.imag < 0 else -normal
    elif abs(dot(point - scene.body.centre, normal)) < 1:
        source = -along * math.copysign(1, load.w_start + load.w_end)
        outer = normal if dot(normal, source) > 0 else -normal
    if load.direction == "normal" or glances:
        return outer
    if load.direction == "y":
        return UP
    if member.axis.curved:
        return -along * math.copysign(1, load.w_start + load.w_end)
    return along if dot(along, outer) > 0 else -along


def merged(blocks: Sequence[Block]) -> list[Block]:
    """A load that runs on from one member to the next is one block, with one label."""
    result: list[Block] = []
    for block in blocks:
        for other in list(result):
            if joined := _joined(other, block):
                result.remove(other)
                block = joined
        result.append(block)
    return result


def _joined(one: Block, other: Block) -> Block | None:
    if (one.label, one.floats, one.glances) != (other.label, other.floats, other.glances):
        return None
    for first in (one.ribs, one.ribs[::-1]):
        for second in (other.ribs, other.ribs[::-1]):
            a, b = first[-1], second[0]
            if abs(a.foot - b.foot) > 0.5 or dot(a.out, b.out) < 0.999:
                continue
            back, on = first[-2].foot - a.foot, second[1].foot - b.foot
            if dot(unit(back), unit(on)) > -0.95:
                continue
            sign = math.copysign(1, dot(a.along, b.along))
            rates = (a.w - first[-2].w) / abs(back), sign * (second[1].w - b.w) / abs(on)
            if (
                abs(a.along - sign * b.along) < 0.05
                and math.isclose(a.w, sign * b.w, rel_tol=1e-6, abs_tol=1e-12)
                and math.isclose(*rates, rel_tol=1e-6, abs_tol=1e-12 * abs(a.w))
            ):
                rest = [replace(rib, along=sign * rib.along, w=sign * rib.w) for rib in second[1:]]
                return replace(one, ribs=(*first, *rest), open_end=one.open_end or other.open_end)
    return None


def stacked(block: Block, drawn: Sequence[tuple[Block, list[complex]]]) -> Block:
    """The block, lifted over any other that stands in its place."""
    out = block.ribs[len(block.ribs) // 2].out
    across, lift = left_of(out), 0.0
    low, high = sorted(dot(rib.foot, across) for rib in (block.ribs[0], block.ribs[-1]))
    for other, tops in drawn:
        ends = sorted(dot(rib.foot, across) for rib in (other.ribs[0], other.ribs[-1]))
        if min(high, ends[1]) - max(low, ends[0]) < 2:
            continue
        for rib, top in zip(other.ribs, tops, strict=True):
            under = min(block.ribs, key=lambda own: abs(dot(own.foot - rib.foot, across)))
            reach, base = dot(top - under.foot, out), dot(rib.foot - under.foot, out)
            nearby = low - SPACING < dot(top, across) < high + SPACING
            if nearby and reach > 0 and base < lift + TALLEST and dot(rib.out, out) > 0.3:
                lift = max(lift, reach + STOREY)
    if not lift:
        return block
    ribs = tuple(replace(rib, foot=rib.foot + lift * rib.out) for rib in block.ribs)
    return replace(block, ribs=ribs, floats=True)
