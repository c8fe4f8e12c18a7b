"""How the joints can translate while no span changes length, and the work that the loads do."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from solvers.framing.modes import leading_rows, null_space
from solvers.geometry import Array, Point
from solvers.joint_rotation.spans import Span, free_stretch
from solvers.model import FIXED, PointLoad, Settlement, Structure, Triple
from solvers.quantities.errors import InputError

Motion = Mapping[str, Point]
NEGLIGIBLE = 1e-9


@dataclass(frozen=True)
class Sway:
    """`node` moves by one unit along `axis`, while the other sways' nodes are held."""

    node: str
    axis: Literal["x", "y"]
    motion: Motion
    chord: Mapping[str, float]  # each span's rotation
    work_terms: tuple[tuple[float, float], ...]  # a load, and how far it moves along itself

    @property
    def work(self) -> float:
        return sum((load * movement for load, movement in self.work_terms), 0.0)


def settlement_at(structure: Structure, node: str) -> Triple:
    """Along the support's own axes."""
    moves = [load for load in structure.loads if isinstance(load, Settlement) and load.node == node]
    x, y = structure.supports[node].to_own(sum(m.x for m in moves), sum(m.y for m in moves))
    return x, y, sum(move.rz for move in moves)


def chord_rotation(span: Span, motion: Motion) -> float:
    (x1, y1), (x2, y2) = motion[span.first], motion[span.second]
    cos, sin = span.axis.direction
    across = (x2 - x1) * sin - (y2 - y1) * cos
    return across / span.length if abs(across) > 1e-12 * math.hypot(x1, y1, x2, y2) else 0.0


class Linkage:
    """The frame with a pin at every joint: a row for each span's length and each rigid support."""

    def __init__(self, structure: Structure, spans: Sequence[Span], nodes: Sequence[str]) -> None:
        self.spans, self.nodes = spans, nodes
        self._structure = structure
        rows, imposed = [], []
        for span in spans:
            direction = span.axis.direction
            rows.append(
                self.vector({span.second: direction}) - self.vector({span.first: direction})
            )
            imposed.append(sum(free_stretch(structure, member) for member in span.members))
        for node, support in structure.supports.items():
            for index, direction in enumerate([support.to_global(1, 0), support.to_global(0, 1)]):
                if support.stiffness[index] == FIXED and node in nodes:
                    rows.append(self.vector({node: direction}))
                    imposed.append(settlement_at(structure, node)[index])
        self.rows, self._imposed = np.array(rows), np.array(imposed)

    def vector(self, motion: Motion) -> Array:
        return np.array([motion.get(node, (0.0, 0.0)) for node in self.nodes], float).ravel()

    def _motion(self, vector: Array) -> Motion:
        vector = np.where(abs(vector) > 1e-12 * abs(vector).max(), vector, 0.0)
        return {
            n: (float(vector[2 * i]), float(vector[2 * i + 1])) for i, n in enumerate(self.nodes)
        }

    def movements(self, joint_loads: Mapping[str, Point]) -> tuple[tuple[Sway, ...], Motion]:
        """The sways, and the movement that settlement and strains impose with every sway held."""
        free = null_space(self.rows)
        leading = self._leading(free)
        modes = free @ np.linalg.inv(free[leading])
        imposed = np.linalg.lstsq(self.rows, self._imposed, rcond=NEGLIGIBLE)[0]
        if abs(self.rows @ imposed - self._imposed).max() > 1e-7 * abs(self._imposed).max():
            raise InputError(
                "The settlement, misfit or warming forces a beam to change length, and this method "
                "takes beams not to. Give the beams an area A, and use the force or the stiffness "
                "method."
            )
        sways = []
        for index, mode in zip(leading, modes.T, strict=True):
            motion = self._motion(mode)
            chord = {span.name: chord_rotation(span, motion) for span in self.spans}
            work = tuple(term for term in self._work(motion, chord, joint_loads) if all(term))
            sways.append(
                Sway(self.nodes[index // 2], "y" if index % 2 else "x", motion, chord, work)
            )
        return tuple(sways), self._motion(imposed - modes @ imposed[leading])

    def _leading(self, free: Array) -> list[int]:
        """The translations that name the sways: sideways ones first, from the lowest floor up."""

        def order(index: int) -> tuple[int, float, float]:
            x, y = self._structure.nodes[self.nodes[index // 2]]
            return index % 2, y, x

        return leading_rows(free, sorted(range(len(free)), key=order))

    def _work(
        self, motion: Motion, chord: Mapping[str, float], joint_loads: Mapping[str, Point]
    ) -> Iterator[tuple[float, float]]:
        for node, force in joint_loads.items():
            for component, movement in zip(force, motion[node], strict=True):
                yield abs(component), movement * math.copysign(1.0, component)
        for span in self.spans:
            for load in span.loads:
                if isinstance(load, PointLoad) and load.m:
                    yield -load.m, chord[span.name]
                    load = replace(load, m=0.0)
                yield from _resultant_work(span, span.under([load]).total, motion, chord[span.name])


def _resultant_work(
    span: Span, total: Triple, motion: Motion, rotation: float
) -> Iterator[tuple[float, float]]:
    fx, fy, moment = total
    size = math.hypot(fx, fy)
    if size * span.length <= NEGLIGIBLE * abs(moment):
        yield -moment, rotation
        return
    ux, uy = motion[span.first]
    movement = (fx * ux + fy * uy - moment * rotation) / size
    yield size, movement if abs(movement) > 1e-12 else 0.0
