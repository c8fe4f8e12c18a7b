"""Distributed loads, as blocks of arrows with their intensities."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from generator.figures import pens, symbols
from generator.figures.forces import LENGTH
from generator.figures.load_blocks import (
    LOWEST,
    TALLEST,
    Block,
    block_of,
    clipped,
    merged,
    stacked,
)
from generator.figures.placing import Spot, around, beyond
from generator.figures.plane import dot, left_of, unit
from generator.figures.scene import Scene
from solvers.model import DistributedLoad, NodeLoad, PointLoad


def draw_distributed(scene: Scene) -> None:
    shown = [
        (index, part)
        for index, load in enumerate(scene.structure.loads)
        if isinstance(load, DistributedLoad) and (part := clipped(scene, load))
    ]
    if not shown:
        return
    heaviest = max(max(abs(load.w_start), abs(load.w_end)) for _, load in shown)
    blocks = merged([block_of(scene, load, index) for index, load in shown])
    blocks.sort(key=lambda block: (block.floats, not block.is_uniform, -len(block.ribs)))
    spared = _spared(scene)
    drawn: list[tuple[Block, list[complex]]] = []
    printed: set[tuple[int, int, str]] = set()
    for block in blocks:
        block = stacked(block, drawn)
        peak = max(abs(rib.w) for rib in block.ribs)
        height = max(TALLEST / heaviest, LOWEST / peak)
        if len(blocks) == 1 and block.is_uniform:
            height *= 0.85
        tops = _draw_block(scene, block, height, spared)
        drawn.append((block, tops))
        _label(scene, block, tops, printed)


class _Spared(NamedTuple):
    """A force, couple or section, from which the small arrows keep away."""

    point: complex
    reach: float = 7.0
    upright: bool = False  # a force, whose arrow may run through a block that stands over it

    def is_near(self, foot: complex) -> bool:
        offset = self.point - foot
        under = self.upright and 0 < offset.imag < 1.5 * LENGTH
        return abs(offset.real if under else offset) < self.reach


def _spared(scene: Scene) -> list[_Spared]:
    structure = scene.structure
    spared = [_Spared(scene.point(structure.members[m.member], m.at)) for m in scene.style.marks]
    for load in structure.loads:
        if isinstance(load, NodeLoad | PointLoad) and (load.fx or load.fy or load.m):
            point = (
                structure.nodes[load.node]
                if isinstance(load, NodeLoad)
                else structure.members[load.member].axis.point(load.at)
            )
            spared.append(_Spared(scene.at(point), 24.0 if load.m else 7.0, bool(load.fy)))
    return spared


def _draw_block(
    scene: Scene, block: Block, height: float, spared: Sequence[_Spared]
) -> list[complex]:
    canvas, ribs = scene.canvas, block.ribs
    if block.glances:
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
        in_the_way = any(each.is_near(rib.foot) for each in spared)
        if abs(top - rib.foot) < 5 or (not is_end and (crowded or in_the_way)):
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
        # It also speaks for a sloping load that meets it at the same height.
        printed.update((round(top.real), round(top.imag), text) for top in (tops[0], tops[-1]))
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
            yield Spot(a + (b - a) * (share * last - index), side, gap + 3 * abs(side.real))
    for end, inner in ((0, 1), (last, last - 1)):
        middle = (tops[end] + block.ribs[end].foot) / 2
        yield Spot(middle, unit(tops[end] - tops[inner]), 5.0)
