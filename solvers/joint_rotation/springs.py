"""What resists a translation elastically: a support's spring, or a bar that stretches."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from solvers.geometry import Point
from solvers.joint_rotation.spans import free_stretch
from solvers.joint_rotation.sway import Motion, Sway, settlement_at
from solvers.model import FIXED, FREE, Structure


@dataclass(frozen=True)
class Spring:
    """Its extension is `imposed`, plus `per_sway` times each sway. It pulls `node` back."""

    node: str
    direction: Point
    stiffness: float
    imposed: float
    per_sway: tuple[float, ...]
    bar: str | None = None  # with `node` as its second end

    def force(self, sways: Sequence[float]) -> float:
        moved = sum(rate * sway for rate, sway in zip(self.per_sway, sways, strict=True))
        return self.stiffness * (self.imposed + moved)


def find_springs(structure: Structure, sways: Sequence[Sway], imposed: Motion) -> Iterator[Spring]:
    def extensions(node: str, direction: Point, base: str | None = None) -> list[float]:
        def along(motion: Motion, at: str | None) -> float:
            return (
                0.0 if at is None else motion[at][0] * direction[0] + motion[at][1] * direction[1]
            )

        motions = [imposed, *(sway.motion for sway in sways)]
        return [round(along(motion, node) - along(motion, base), 15) for motion in motions]

    for node, support in structure.supports.items():
        for index, direction in enumerate([support.to_global(1, 0), support.to_global(0, 1)]):
            if support.stiffness[index] not in (FREE, FIXED) and node in imposed:
                held, *rates = extensions(node, direction)
                held -= settlement_at(structure, node)[index]
                yield Spring(node, direction, support.stiffness[index], held, tuple(rates))
    for bar in structure.members.values():
        if bar.kind == "bar":
            held, *rates = extensions(bar.second, bar.axis.direction, bar.first)
            held -= free_stretch(structure, bar)
            stiffness = 1 / (bar.axial_flexibility * bar.axis.length)
            yield Spring(bar.second, bar.axis.direction, stiffness, held, tuple(rates), bar.name)
