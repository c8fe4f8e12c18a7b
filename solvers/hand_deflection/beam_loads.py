"""A beam's transverse loads, along its one axis."""

import math
from dataclasses import dataclass, replace

from solvers.determinate.actions import TINY, dot, spread_direction
from solvers.hand_deflection.beam import Beam
from solvers.model import DistributedLoad, NodeLoad, PointLoad


@dataclass(frozen=True)
class BeamLoad:
    """A force or couple at `start`, or a load spread from `start` to `end`.

    Forces are positive in the direction of the deflection, and couples counter-clockwise.
    """

    start: float
    end: float
    force: float = 0.0
    couple: float = 0.0
    w_start: float = 0.0
    w_end: float = 0.0

    @property
    def spread(self) -> bool:
        return self.end > self.start

    def intensity(self, x: float) -> float:
        """On the load's own straight line, even beyond its ends."""
        share = (x - self.start) / (self.end - self.start)
        w = self.w_start + (self.w_end - self.w_start) * share
        return w if abs(w) > TINY * max(abs(self.w_start), abs(self.w_end)) else 0.0

    def between(self, low: float, high: float) -> "BeamLoad | None":
        if not self.spread:
            return self if low <= self.start <= high else None
        start, end = max(self.start, low), min(self.end, high)
        if end - start <= TINY * (self.end - self.start):
            return None
        return BeamLoad(start, end, w_start=self.intensity(start), w_end=self.intensity(end))

    def moment_about(self, x: float) -> float:
        run, near, far = self.end - self.start, self.start - x, self.end - x
        spread = run * (self.w_start * (2 * near + far) + self.w_end * (near + 2 * far)) / 6
        return self.couple + self.force * near + spread


def beam_loads(beam: Beam) -> list[BeamLoad]:
    """One load that the file splits between members is put together again."""
    loads: list[BeamLoad] = []
    for load in beam.structure.loads:
        if isinstance(load, NodeLoad | PointLoad):
            if isinstance(load, NodeLoad):
                x = beam.places[load.node]
            else:
                x = beam.x(beam.structure.members[load.member], load.at)
            force = dot((load.fx, load.fy), beam.across)
            loads += [BeamLoad(x, x, force=force)] if force else []
            loads += [BeamLoad(x, x, couple=load.m)] if load.m else []
        elif isinstance(load, DistributedLoad):
            member = beam.structure.members[load.member]
            direction, coverage = spread_direction(member, load)
            share = coverage * dot(direction, beam.across)
            (start, w_start), (end, w_end) = sorted(
                (beam.x(member, s), share * load.intensity(s)) for s in (load.start, load.end)
            )
            loads += [BeamLoad(start, end, w_start=w_start, w_end=w_end)] if share else []
    whole: list[BeamLoad] = []
    for piece in sorted(loads, key=lambda piece: piece.start):
        index = next((i for i, other in enumerate(whole) if _continues(other, piece)), None)
        if index is None:
            whole.append(piece)
        else:
            whole[index] = replace(whole[index], end=piece.end, w_end=piece.w_end)
    return whole


def _continues(first: BeamLoad, second: BeamLoad) -> bool:
    return (
        first.spread
        and second.spread
        and math.isclose(first.end, second.start)
        and math.isclose(first.w_end, second.w_start)
        and math.isclose(first.intensity(second.end), second.w_end)
    )
