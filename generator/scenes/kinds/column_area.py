"""A column on a framing plan, and the area of floor that it carries."""

from typing import Self

from pydantic import model_validator

from generator.document.terms import given, total
from generator.figures import Drawing
from generator.figures.floor_plan import Marked, floor_plan_figure
from generator.measures import Size
from generator.problem import Problem
from generator.scenes.grids import GridScene
from generator.scenes.working import Name, Working
from generator.variant import Mistake
from solvers.takedown.floors import Grid, beside
from solvers.takedown.polygons import area


class ColumnArea(GridScene):
    column: Name
    overhang: Size | None = None

    @model_validator(mode="after")
    def _column_exists(self) -> Self:
        self.crossing(self.column)
        return self

    @property
    def grid(self) -> Grid:
        return Grid(*self.bays, overhang=self.overhang.value if self.overhang else 0.0)

    def work(self, problem: Problem, working: Working) -> None:
        grid, at = self.grid, self.crossing(self.column)
        share, x_bays, y_bays = (
            grid.column_share(*at),
            beside(grid.across, at[0]),
            beside(grid.down, at[1]),
        )
        is_outer = len(x_bays) + len(y_bays) < 4
        working.step(
            "Tributary area",
            f"Column {self.column} carries the floor halfway to the next column in each direction"
            f"{', and all of the floor out to the edge' if is_outer and grid.overhang else ''}.",
        )
        marked = Marked(column=at, shares=[share])
        working.figure(lambda: floor_plan_figure(grid, marked, working.length), "")
        widths = []
        for axis, way, bays, ends in (
            ("x", "across", x_bays, [point.real for point in share]),
            ("y", "down", y_bays, [point.imag for point in share]),
        ):
            edge = [given(grid.overhang)] if len(bays) == 1 and grid.overhang else []
            widths.append(
                working.find(
                    f"b_{axis}", f"b_{axis}", f"the column's tributary width {way} the page",
                    total([*(given(bay) / 2 for bay in bays), *edge]),
                    working.length, max(ends) - min(ends),
                )
            )  # fmt: skip
        bays_round = sum(x_bays) * sum(y_bays)
        mistakes = [
            Mistake("whole-bays", "Four columns share each bay.", bays_round),
            Mistake("no-overhang", "The floor past the outer line is missing.", bays_round / 4),
        ]
        working.find(
            "A_T", "A_T", f"the tributary area of column {self.column} on one floor",
            widths[0] * widths[1], working.area, area(share), r"b_x\,b_y", mistakes=mistakes,
        )  # fmt: skip

    def drawing(self, problem: Problem) -> Drawing:
        marked = Marked(column=self.crossing(self.column))
        return floor_plan_figure(self.grid, marked, problem.file_units.length)

    def assumptions(self, problem: Problem) -> list[str]:
        edge = "at the edge shown" if self.overhang else "at the outer grid lines"
        return [f"The floor ends {edge}, and each part of it is carried by the nearest column."]


SCENE = ColumnArea
