"""A section through a floor, and the dead load on one of its parallel beams."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from generator.document import Table, literal
from generator.document.terms import Term, total
from generator.figures import Drawing
from generator.figures.floor_section import Band, FloorSection, Upright, floor_section_figure
from generator.keys import Keys
from generator.measures import AreaWeight, LineWeight, Size, UnitWeight
from generator.problem import Problem
from generator.scenes.working import DOWNWARD, UPWARD, Name, WorkedScene, Working, term_of
from generator.variant import Mistake
from solvers.model import Units
from solvers.quantities.units import unit_text
from solvers.quantities.words import capitalised
from solvers.takedown.floors import strip_width
from solvers.takedown.polygons import area, rectangle


class LayerKeys(Keys):
    name: Name
    thickness: Size | None = None
    unit_weight: UnitWeight | None = None
    weight: AreaWeight | None = None

    @model_validator(mode="after")
    def _weighed_once(self) -> Self:
        if bool(self.weight) == bool(self.unit_weight) or (self.unit_weight and not self.thickness):
            raise ValueError("Give a `thickness` and a `unit_weight`, or else a `weight` per area.")
        return self

    def pressure(self) -> Term:
        if self.thickness and self.unit_weight:
            return term_of(self.thickness) * term_of(self.unit_weight)
        return total(term_of(weight) for weight in [self.weight] if weight)

    def strip(self, width: float) -> float:
        """The weight of a unit length of a strip of it."""
        if self.thickness and self.unit_weight:
            return self.unit_weight.value * area(
                rectangle(0j, complex(width, self.thickness.value))
            )
        return width * self.weight.value if self.weight else 0.0

    def row(self, units: Units) -> tuple[str, str, str]:
        weight = self.unit_weight or self.weight
        size = f"{self.thickness.text(units)} thick" if self.thickness else "–"
        return self.name, size, weight.text(units) if weight else ""


class UprightKeys(Keys):
    """A beam under the floor, or a wall on it."""

    name: Name
    width: Size
    height: Size
    unit_weight: UnitWeight | None = None
    weight: LineWeight | None = None

    @model_validator(mode="after")
    def _weighed_once(self) -> Self:
        if bool(self.weight) == bool(self.unit_weight):
            raise ValueError("Give a `unit_weight`, or else a `weight` per length.")
        return self

    def load(self) -> tuple[Term, float]:
        """By hand, and from its outline."""
        if not self.unit_weight:
            term = total(term_of(weight) for weight in [self.weight] if weight)
            return term, term.value
        outline = rectangle(0j, complex(self.width.value, self.height.value))
        term = term_of(self.width) * term_of(self.height) * term_of(self.unit_weight)
        return term, self.unit_weight.value * area(outline)

    def row(self, units: Units, extent: str) -> tuple[str, str, str]:
        size = f"{self.width.text(units)} wide, {self.height.text(units)} {extent}"
        weight = self.unit_weight or self.weight
        return self.name, size if self.unit_weight else "–", weight.text(units) if weight else ""

    @property
    def upright(self) -> Upright:
        return Upright(self.width.value, self.height.value, solid=bool(self.unit_weight))


class FloorLayers(WorkedScene):
    layers: Annotated[list[LayerKeys], Field(min_length=1, max_length=8)]
    beam: UprightKeys
    wall: UprightKeys | None = None
    left: Size | None = None
    overhang: Size | None = None
    right: Size
    span: Size | None = None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if bool(self.left) == bool(self.overhang):
            raise ValueError("Give `left`, the distance to the next beam, or else an `overhang`.")
        spacing = min(size.value for size in (self.left, self.right) if size)
        if any(keys.width.value >= spacing for keys in (self.beam, self.wall) if keys):
            raise ValueError("The beam and the wall should be narrower than the beams' spacing.")
        return self

    @property
    def reach(self) -> float:
        """To the left of the beam."""
        return sum(size.value for size in (self.left, self.overhang) if size)

    def work(self, problem: Problem, working: Working) -> None:
        beams = [0.0, self.right.value, *([-self.reach] if self.left else [])]
        width = strip_width(0.0, beams, -self.reach, self.right.value)
        q, b = self._pressure(working), self._width(working, width)
        working.step("Load on the beam", "Each part is a load per unit length of the beam.")
        solved = {"floor": sum(layer.strip(width) for layer in self.layers)}
        loads = [
            working.find(
                "w_floor", r"w_{\text{floor}}", "the load that the floor puts on the beam",
                q * b, working.line_load, solved["floor"], "qb", DOWNWARD,
            )
        ]  # fmt: skip
        for what, keys in (("beam", self.beam), ("wall", self.wall)):
            if keys:
                term, solved[what] = keys.load()
                symbol, phrase = rf"w_{{\text{{{what}}}}}", f"the {what}'s weight per unit length"
                unit, load = working.line_load, solved[what]
                loads.append(
                    working.find(f"w_{what}", symbol, phrase, term, unit, load, "", DOWNWARD)
                )
        whole = sum(solved.values())
        mistakes = [
            Mistake(f"no-{what}", f"The weight of the {what} itself is missing.", whole - load)
            for what, load in list(solved.items())[1:]
        ]
        w = working.find(
            "w", "w", "the whole dead load per unit length, with the beam's own weight",
            total(loads), working.line_load, whole, senses=DOWNWARD, mistakes=mistakes,
        )  # fmt: skip
        if self.span:
            working.step("Reactions", "Each end takes half of the load.", only_for=("R",))
            weight = whole * self.span.value
            working.find(
                "R", "R", "the dead-load reaction at each end of the beam",
                w * term_of(self.span) / 2, working.force, weight / 2, r"\frac{wL}{2}",
                UPWARD, [Mistake("whole-load", "The two ends share the load.", weight)],
            )  # fmt: skip

    def _pressure(self, working: Working) -> Term:
        text = "A layer weighs its thickness times its unit weight, for each unit of floor area."
        working.step("Weight of the floor", text)
        weights = [layer.pressure() for layer in self.layers]
        rows = [
            (
                literal(capitalised(layer.name)),
                weight if layer.unit_weight else "given",
                weight.value,
            )
            for layer, weight in zip(self.layers, weights, strict=True)
        ]
        working.add(Table(("Layer", "Working", f"Weight ({unit_text(working.pressure)})"), rows))
        solved = sum(layer.strip(1.0) for layer in self.layers)
        mistakes = [
            Mistake(f"no-layer-{i}", "One of the layers has been left out.", solved - weight.value)
            for i, weight in enumerate(weights, 1)
        ]
        return working.find(
            "q", "q", "the dead load of the floor's layers, per unit area",
            total(weight.value for weight in weights), working.pressure, solved, mistakes=mistakes,
        )  # fmt: skip

    def _width(self, working: Working, solved: float) -> Term:
        right, both = term_of(self.right) / 2, self.reach + self.right.value
        if self.overhang:
            text = "The beam takes the whole overhang, and the floor halfway to the next beam."
            term = term_of(self.overhang) + right
            mistakes = [
                Mistake("no-overhang", "The overhang has no other support.", right.value),
                Mistake("half-overhang", "No other beam shares the overhang.", both / 2),
            ]
        else:
            text = "The beam takes the floor halfway to its neighbour on each side."
            term = total([*(term_of(left) / 2 for left in [self.left] if left), right])
            mistakes = [Mistake("whole-bays", "Each bay is shared between two beams.", both)]
        working.step("Tributary width", text)
        phrase = "the width of floor that the beam carries"
        return working.find("b", "b", phrase, term, working.length, solved, mistakes=mistakes)

    def _rows(self, units: Units) -> list[tuple[str, str, str]]:
        return [
            *([self.wall.row(units, "high")] if self.wall else []),
            *(layer.row(units) for layer in self.layers),
            self.beam.row(units, "deep below the slab"),
        ]

    def drawing(self, problem: Problem) -> Drawing:
        units = problem.file_units
        bands = tuple(
            Band(f"{size.text(units)} {layer.name}", size.value)
            if (size := layer.thickness)
            else Band(layer.name, 0.0)
            for layer in self.layers
        )
        wall = self.wall.upright if self.wall else None
        section = FloorSection(
            bands, self.beam.upright, wall, self.reach, self.right.value, bool(self.overhang)
        )
        return floor_section_figure(section, units.length)

    def assumptions(self, problem: Problem) -> list[str]:
        units = problem.file_units
        rows = [("Item", "Size", "Weight"), *self._rows(units)]
        table = "\n".join(
            f"| {literal(capitalised(name))} | {size} | {weight} |" for name, size, weight in rows
        )
        sentences = [
            f"{table}\n\nTake every layer as covering the whole floor. Each part of the floor",
            "is carried by the beam nearest to it.",
        ]
        if self.wall:
            sentences.append("The wall runs the full length of the beam, which carries all of it.")
        if self.span and (span := self.span.text(units)) not in problem.statement:
            sentences.append(f"The beam is simply supported over {span}.")
        return sentences


SCENE = FloorLayers
