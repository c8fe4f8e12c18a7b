"""A member's cross-section, and the self-weight that follows from it."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from generator.document import literal
from generator.document.terms import Term, group, total
from generator.figures import Drawing
from generator.figures.cross_section import cross_section_figure
from generator.keys import Keys
from generator.measures import Count, Size, UnitWeight
from generator.problem import Problem
from generator.scenes.working import DOWNWARD, PI, Name, WorkedScene, Working, term_of
from generator.variant import Mistake
from generator.wording import listing
from solvers.takedown.cross_sections import CrossSection, Piece


class PieceKeys(Keys):
    name: Name
    depth: Size
    width: Size
    bottom_width: Size | None = None
    void: Size | None = None
    cores: Annotated[Count, Field(ge=0, le=12)] = 0
    diameter: Size | None = None

    @model_validator(mode="after")
    def _holes_fit(self) -> Self:
        piece = self.piece
        width = min(piece.top, piece.bottom)
        if bool(self.cores) != bool(self.diameter) or (self.cores and self.void):
            raise ValueError("Give `cores` with their `diameter`, or a `void`, or neither.")
        if max(piece.void, piece.cores * piece.diameter) >= width or piece.diameter >= piece.depth:
            raise ValueError("The void or the cores do not fit inside this piece.")
        return self

    @property
    def piece(self) -> Piece:
        bottom = self.bottom_width or self.width
        void, diameter = (size.value if size else 0.0 for size in (self.void, self.diameter))
        return Piece(self.depth.value, self.width.value, bottom.value, void, self.cores, diameter)

    def area(self) -> Term:
        width = term_of(self.width)
        if self.bottom_width:
            width = (width + term_of(self.bottom_width)) / 2
        if self.void:
            width = group(width - term_of(self.void))
        solid = width * term_of(self.depth)
        return (
            solid - self.cores * (PI * term_of(self.diameter) ** 2 / 4) if self.diameter else solid
        )

    def described(self, problem: Problem) -> str:
        units = problem.file_units
        text = f"the {self.name}, {self.depth.text(units)} deep and {self.width.text(units)} wide"
        if self.bottom_width:
            text += f" at the top, tapering to {self.bottom_width.text(units)} at the bottom"
        if self.void:
            text += f" overall, with a central gap {self.void.text(units)} wide"
        if self.diameter:
            text += f", with {self.cores} round cores of diameter {self.diameter.text(units)}"
        return text


class CrossSectionScene(WorkedScene):
    pieces: Annotated[list[PieceKeys], Field(min_length=1, max_length=8)]
    unit_weight: UnitWeight
    length: Size | None = None

    @property
    def section(self) -> CrossSection:
        return CrossSection(tuple(keys.piece for keys in self.pieces))

    def work(self, problem: Problem, working: Working) -> None:
        section, gamma = self.section, self.unit_weight.value
        A = self._area(working)
        working.step("Weight per unit length", "Multiply the area by the unit weight.")
        w = working.find(
            "w", "w", "the self-weight per unit length",
            term_of(self.unit_weight) * A, working.line_load, gamma * section.area, r"\gamma A",
            DOWNWARD,
        )  # fmt: skip
        if self.length:
            self._whole(working, w, term_of(self.length), gamma * section.area)

    def _area(self, working: Working) -> Term:
        names = listing(f"the {literal(keys.name)}" for keys in self.pieces)
        working.step("Area", f"Take the section from the top down: {names}.")
        areas = [keys.area() for keys in self.pieces]
        if len(areas) > 1:
            areas = [
                working.find(
                    f"A_{i}", f"A_{i}", f"the area of the {literal(keys.name)}",
                    keys.area(), working.area, CrossSection((keys.piece,)).area,
                )
                for i, keys in enumerate(self.pieces, 1)
            ]  # fmt: skip
        pieces = self.section.pieces
        solid = sum((piece.top + piece.bottom) / 2 * piece.depth for piece in pieces)
        mistakes = [Mistake("holes-left-in", "The hollow part weighs nothing: take it out.", solid)]
        if len(pieces) == 2 and all(p.top == p.bottom and not p.void for p in pieces):
            twice = (
                solid
                + min(pieces, key=lambda p: p.top).top * max(pieces, key=lambda p: p.top).depth
            )
            message = "Where the web meets the flange has been counted twice."
            mistakes.append(Mistake("overlap-twice", message, twice))
        return working.find(
            "A", "A", "the area of the cross-section",
            total(areas), working.area, self.section.area, mistakes=mistakes,
        )  # fmt: skip

    def _whole(self, working: Working, w: Term, L: Term, solved: float) -> None:
        weight = solved * L.value
        working.step("The whole member", "", only_for=("W", "M"))
        W = working.find(
            "W", "W", "the weight of the whole member",
            w * L, working.force, weight, "wL", DOWNWARD,
        )  # fmt: skip
        working.step(
            "", "Simply supported at its ends, it is bent most at midspan.", only_for=("M",)
        )
        message = "The weight is spread along the span. It does not all act at the middle."
        working.find(
            "M", "M", "the midspan moment from self-weight, with a simple support at each end",
            w * L**2 / 8, working.moment, weight / 2 * (L.value / 2 - L.value / 4),
            r"\frac{wL^2}{8}", ("sagging", "hogging"),
            [Mistake("lumped", message, weight * L.value / 4)], also=[W * L / 8],
        )  # fmt: skip

    def drawing(self, problem: Problem) -> Drawing:
        pieces = "; ".join(keys.described(problem) for keys in self.pieces)
        description = f"A cross-section, symmetric about its vertical axis. From the top: {pieces}."
        unit = self.pieces[0].depth.shown(problem.file_units)[1]
        return cross_section_figure(self.section, problem.file_units.length, unit, description)

    def assumptions(self, problem: Problem) -> list[str]:
        units, sentences = problem.file_units, ["The section is symmetric about its vertical axis."]
        if (weight := self.unit_weight.text(units)) not in problem.statement:
            sentences.append(f"The material weighs {weight}.")
        if self.length and (length := self.length.text(units)) not in problem.statement:
            sentences.append(f"The member is {length} long.")
        return sentences


SCENE = CrossSectionScene
