"""The keys that every scene on a column grid shares."""

import re
from typing import Annotated

from pydantic import Field

from generator.figures.floor_plan import LETTERS, MOST_BAYS, Crossing, crossing_name
from generator.measures import Size
from generator.scenes.working import WorkedScene

Bays = Annotated[list[Size], Field(min_length=1, max_length=MOST_BAYS)]


class GridScene(WorkedScene):
    across: Bays
    down: Bays

    @property
    def bays(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        return tuple(bay.value for bay in self.across), tuple(bay.value for bay in self.down)

    def crossing(self, name: str) -> Crossing:
        """Of a column such as "B2"."""
        last = len(self.across), len(self.down)
        if re.fullmatch(f"[A-{LETTERS[last[0]]}][1-{last[1] + 1}]", name):
            return LETTERS.index(name[0]), int(name[1]) - 1
        raise ValueError(
            f"There is no column '{name}'. They run from A1, top left, to {crossing_name(last)}."
        )
