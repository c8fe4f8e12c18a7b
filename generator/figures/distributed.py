"""Distributed loads: a block of arrows on the member, or level above it if given per projection."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, pairwise

from generator.figures import pens, symbols
from generator.figures.placing import Spot, around, beyond
from generator.figures.plane import RIGHT, UP, dot, left_of, unit
from generator.figures.scene import Scene
from solvers.model import DistributedLoad, Member, PointLoad

TALLEST, LOWEST = 30.0, 15.0
SPACING = 17.0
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
    open_end: complex | None = None  # where a cut leaves it, at which no value is printed

    @property
    def is_uniform(self) -> bool:
        return all(math.isclose(rib.w, self.ribs[0].w) for rib in self.ribs)


def draw_distributed(scene: Scene) -> None:
    shown = [
        (index, clipped)
        for index, load in enumerate(scene.structure.loads)
        if isinstance(load, DistributedLoad) and (clipped := _clipped(scene, load))
    ]
    if not shown:
        return
    heaviest = max(max(abs(load.w_start), abs(load.w_end)) for _, load in shown)
    blocks = _merged([_block(scene, load, index) for index, load in shown])
    blocks.sort(key=lambda block: (block.floats, not block.is_uniform, -len(block.ribs)))
    forces = [
        scene.point(scene.structure.members[load.member], load.at)
        for load in scene.structure.loads
        if isinstance(load, PointLoad) and (load.fx or load.fy)
    ]
    drawn: list[tuple[Block, list[complex]]] = []
    printed: set[tuple[int, int, str]] = set()
    for block in blocks:
        block = _stacked(block, drawn)
        peak = max(abs(rib.w) for rib in block.ribs)
        height = max(TALLEST / heaviest, LOWEST / peak)
        if len(blocks) == 1 and block.is_uniform:
            height *= 0.85
        tops = _draw_block(scene, block, height, forces)
        drawn.append((block, tops))
        _label(scene, block, tops, printed)


def _clipped(scene: Scene, load: DistributedLoad) -> DistributedLoad | None:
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


def _block(scene: Scene, load: DistributedLoad, index: int) -> Block:
    member = scene.structure.members[load.member]
    floats = is_oblique(member, load) and load.per == "projection"
    if is_oblique(member, load) and not floats:
        scene.canvas.note("A load drawn along a slope is per unit length of the member.")
    middle = (load.start + load.end) / 2
    out = _side(scene, member, load, middle)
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
        side = (normal if on_left else -normal) if load.direction == "normal" else out
        ribs.append(Rib(scene.point(member, s) + 2.5 * side, side, along, load.intensity(s)))
    if floats:
        level = max(dot(point, out) for point in scene.trace(member)) + 9
        ribs = [replace(r, foot=r.foot + out * (level - dot(r.foot, out))) for r in ribs]
        for s, rib in ((load.start, ribs[0]), (load.end, ribs[-1])):
            if not scene.node_at(member, s):
                scene.canvas.line([rib.foot, scene.point(member, s)], pens.DASHED)
    else:
        for s in (load.start, load.end):
            scene.site(member, s).loaded.append(out)
        for mark in scene.style.marks:
            if mark.member == member.name and load.start < mark.at < load.end:
                scene.site(member, mark.at).loaded.append(out)
    whole = scene.structure.loads[index]
    assert isinstance(whole, DistributedLoad)
    cut = ribs[0] if load.start > whole.start else ribs[-1] if load.end < whole.end else None
    label = scene.style.load_labels.get(index, "")
    return Block(tuple(ribs), label, floats, cut.foot if cut else None)


def _side(scene: Scene, member: Member, load: DistributedLoad, s: float) -> complex:
    """Above a girder and outside a wall; on an inner column, where the load comes from."""
    point, tangent = scene.point(member, s), scene.tangent(member, s)
    normal = left_of(tangent)
    along = {"x": RIGHT, "y": UP, "normal": normal}[load.direction]
    outer = scene.outward(point, tangent)
    if abs(normal.imag) > 0.5 and not (load.direction == "x" and is_oblique(member, load)):
        outer = normal if normal.imag < 0 else -normal
    elif abs(dot(point - scene.body.centre, normal)) < 1:
        source = -along * math.copysign(1, load.w_start + load.w_end)
        outer = normal if dot(normal, source) > 0 else -normal
    if load.direction == "normal" or (abs(dot(along, normal)) < 0.2 and not member.axis.curved):
        return outer
    if load.direction == "y":
        return UP
    if member.axis.curved:
        return -along * math.copysign(1, load.w_start + load.w_end)
    return along if dot(along, outer) > 0 else -along


def _merged(blocks: Sequence[Block]) -> list[Block]:
    """A load that runs on from one member to the next is one block, with one label."""
    merged: list[Block] = []
    for block in blocks:
        for other in list(merged):
            if joined := _joined(other, block):
                merged.remove(other)
                block = joined
        merged.append(block)
    return merged


def _joined(one: Block, other: Block) -> Block | None:
    if (one.label, one.floats) != (other.label, other.floats):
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


def _stacked(block: Block, drawn: Sequence[tuple[Block, list[complex]]]) -> Block:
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


def _draw_block(
    scene: Scene, block: Block, height: float, forces: Sequence[complex]
) -> list[complex]:
    canvas, ribs = scene.canvas, block.ribs
    if abs(dot(ribs[0].out, ribs[0].along)) < 0.5:
        return _draw_axial(scene, block)
    tops = [rib.foot + height * abs(rib.w) * rib.out for rib in ribs]
    edge = [tops[0]]
    for (a, b), top in zip(pairwise(ribs), tops[1:], strict=True):
        if a.w * b.w < 0:
            edge.append(a.foot + (b.foot - a.foot) * a.w / (a.w - b.w))
        edge.append(top)
    feet = [rib.foot for rib in ribs]
    canvas.shape(_corners([*edge, *feet[::-1]]), pens.SPREAD_WASH)
    canvas.line(_corners(edge), pens.SPREAD)
    if block.floats:
        canvas.line(_corners(feet), pens.SPREAD)
    arrows, last = [], None
    for rib, top in zip(ribs, tops, strict=True):
        is_end = rib is ribs[0] or rib is ribs[-1]
        crowded = last is not None and min(abs(rib.foot - last), abs(rib.foot - feet[-1])) < 11
        if abs(top - rib.foot) < 5 or (
            not is_end and (crowded or any(abs(rib.foot - force) < 7 for force in forces))
        ):
            continue
        pulls = dot(rib.along, rib.out) * rib.w > 0
        arrows.append((rib.foot, top) if pulls else (top, rib.foot))
        last = rib.foot
    symbols.arrows(canvas, arrows, pens.SPREAD)
    return tops


def _draw_axial(scene: Scene, block: Block) -> list[complex]:
    """A load along the member is a file of arrows beside it."""
    tops = [rib.foot + 6 * rib.out for rib in block.ribs]
    arrows = []
    for (rib, _), (a, b) in zip(pairwise(block.ribs), pairwise(tops), strict=True):
        half = rib.along * math.copysign(0.4 * abs(b - a), rib.w or block.ribs[-1].w)
        arrows.append(((a + b) / 2 - half, (a + b) / 2 + half))
    symbols.arrows(scene.canvas, arrows, pens.SPREAD)
    return [top + 2 * block.ribs[0].out for top in tops]


def _corners(path: Sequence[complex]) -> list[complex]:
    """The path without the points that lie on a straight stretch of it."""
    bends = [
        b
        for a, b, c in zip(path, path[1:], path[2:], strict=False)
        if abs(dot(left_of(b - a), c - b)) > 1e-6 or dot(b - a, c - b) <= 0
    ]
    return [path[0], *bends, path[-1]]


def _label(
    scene: Scene, block: Block, tops: Sequence[complex], printed: set[tuple[int, int, str]]
) -> None:
    ribs = block.ribs
    if block.is_uniform:
        text = block.label or scene.amounts.given(ribs[0].w, "intensity")
        scene.canvas.label(text, _over(block, tops), pens.BLUE, rank=2)
        return
    peak = max(abs(ribs[0].w), abs(ribs[-1].w))
    for rib, top in ((ribs[0], tops[0]), (ribs[-1], tops[-1])):
        at_cut = block.open_end is not None and abs(rib.foot - block.open_end) < 1
        if abs(rib.w) < 1e-9 * peak or (block.label and (abs(rib.w) < peak or at_cut)):
            continue
        if at_cut and not scene.style.dimensions:
            continue  # the cut stands for any section
        text = block.label or scene.amounts.given(rib.w, "intensity")
        key = round(top.real), round(top.imag), text
        if key not in printed:
            printed.add(key)
            spots = chain(around(top, (rib.out,), (2.0, 5.0)), beyond(top, rib.out))
            scene.canvas.label(text, spots, pens.BLUE, rank=2)


def _over(block: Block, tops: Sequence[complex]) -> Iterator[Spot]:
    last = len(tops) - 1
    for gap in (2.0, 7.0):
        for share in (0.5, 0.3, 0.7, 0.4, 0.6, 0.18, 0.82, 0.0, 1.0):
            index = min(int(share * last), last - 1)
            a, b = tops[index : index + 2]
            normal = left_of(unit(b - a))
            side = normal if dot(normal, block.ribs[index].out) > 0 else -normal
            yield Spot(a + (b - a) * (share * last - index), side, gap)
    for end, inner in ((0, 1), (last, last - 1)):
        middle = (tops[end] + block.ribs[end].foot) / 2
        yield Spot(middle, unit(tops[end] - tops[inner]), 5.0)
