"""A cable under point loads, with the level of one loaded point known."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from generator.amounts import ZERO
from generator.document.functions import sqrt
from generator.document.terms import Term, given, group, total
from generator.figures import Drawing
from generator.figures.cables import Sketch, cable_figure
from generator.figures.dimensions import in_unit
from generator.keys import Keys
from generator.measures import Length, Size, Weight
from generator.problem import Problem, Redraw
from generator.scenes.working import DOWNWARD, TENSION, UPWARD, WorkedScene, Working, term_of
from generator.variant import Mistake
from solvers.cables import Cable, Hung, Span

_NAMES = "ABCDEFGH"
_STEEPEST = math.tan(math.radians(75))
_LEAST_SAG = 1 / 50  # of the span, below the chord


class HungKeys(Keys):
    at: Size
    force: Weight
    depth: Length | None = None


class PointLoadedCable(WorkedScene):
    span: Size
    drop: Length = ZERO
    loads: Annotated[list[HungKeys], Field(min_length=1, max_length=len(_NAMES) - 2)]

    @model_validator(mode="after")
    def _is_determined(self) -> Self:
        if any(left >= right for left, right in pairwise(self.xs)):
            raise ValueError("List the loads from left to right, each between the supports.")
        if sum(load.depth is not None for load in self.loads) != 1:
            raise ValueError("Give the `depth` of exactly one load, which fixes the shape.")
        return self

    @property
    def xs(self) -> list[float]:
        return [0.0, *(load.at.value for load in self.loads), self.span.value]

    @property
    def known(self) -> tuple[int, float]:
        """The point whose depth is given, and that depth."""
        return next((i, load.depth.value) for i, load in enumerate(self.loads, 1) if load.depth)

    @property
    def last(self) -> str:
        return _NAMES[len(self.loads) + 1]

    def solved(self) -> Cable:
        forces = tuple(Hung(load.at.value, load.force.value) for load in self.loads)
        span, (i, depth) = Span(self.span.value, self.drop.value, forces), self.known
        if depth - span.drop * self.xs[i] / span.length < _LEAST_SAG * span.length:
            raise Redraw("the cable sags less than span/50 below its chord, or is in compression")
        cable = span.through(self.xs[i], depth)
        if max(abs(cable.slope(x)) for x in self.xs) > _STEEPEST:
            raise Redraw("part of the cable is steeper than 75°")
        return cable

    def work(self, problem: Problem, working: Working) -> None:
        cable, (i, depth), L = self.solved(), self.known, term_of(self.span)
        point, x = _NAMES[i], given(self.xs[i])
        working.step(
            "Horizontal component of the tension",
            "The loads are vertical, so $H$ is the same in every segment. The cable hangs $M_0/H$ "
            f"below its chord A{self.last}, where $M_0$ is the moment in a simple beam with the "
            f"same span and loads. Find that beam's left reaction, and its moment at {point}.",
        )
        about_end = (term_of(P.force) * given(L.value - P.at.value) for P in self.loads)
        R0 = working.line("R_0", total(about_end) / L, working.force)
        M0 = working.line("M_0", self._moment(R0, i), working.moment)
        sag = given(depth)
        if self.drop.value:
            working.step("", f"The chord slopes, so the sag at {point} is not its depth below A.")
            sag = working.line("h", sag - term_of(self.drop) * x / L, working.length)
        tilted = "Measure the sag from the sloping chord, not from the level of a support."
        H = working.find(
            "H", "H", "the horizontal component of the force in the cable",
            M0 / sag, working.force, cable.H, r"\frac{M_0}{h}", TENSION,
            [Mistake("level-chord", tilted, M0.value / depth)] if depth else [],
        )  # fmt: skip
        V = self._reactions(working, cable, R0, H)
        depths = self._depths(working, cable, R0, H, V)
        self._tensions(working, cable, H, V, depths)
        working.step("Length", "Add the lengths of the straight segments.", only_for=("length",))
        lengths = (math.hypot(1, cable.slope(a)) * (b - a) for a, b in pairwise(self.xs))
        working.find(
            "length", "S", "the length of the cable",
            total(self._length(depths, k) for k in range(len(depths) - 1)),
            working.length, sum(lengths),
        )  # fmt: skip

    def _moment(self, reaction: Term, i: int) -> Term:
        """About point i, of a left reaction and the loads before that point."""
        x = self.xs[i]
        loads = (-(term_of(P.force) * given(x - P.at.value)) for P in self.loads[: i - 1])
        return total([reaction * given(x), *loads])

    def _length(self, depths: Sequence[Term], k: int) -> Term:
        fall = depths[k + 1] - depths[k] if k else depths[1]
        return sqrt(given(self.xs[k + 1] - self.xs[k]) ** 2 + fall**2)

    def _reactions(self, working: Working, cable: Cable, R0: Term, H: Term) -> Term:
        text = "With level ends, the supports take the same vertical forces as the beam's."
        term, formula = R0, "R_0"
        if self.drop.value:
            text = f"Take moments about {self.last}, where $H$ at A has a lever arm."
            term, formula = R0 + H * term_of(self.drop) / term_of(self.span), ""
        working.step("Vertical reactions", text)
        message = "The ends are at different levels, so the horizontal pull has a moment too."
        whole, (i, depth) = cable.V_left + cable.V_right, self.known
        about_known = (H * given(depth) - self._moment(given(0), i)) / given(self.xs[i])
        V = working.find(
            "V_A", "V_A", "the vertical reaction at A", term, working.force, cable.V_left,
            formula, UPWARD, [Mistake("as-a-beam", message, R0.value)], scale=whole,
            also=[about_known],
        )  # fmt: skip
        working.find(
            f"V_{self.last}", f"V_{self.last}", f"the vertical reaction at {self.last}",
            total(term_of(P.force) for P in self.loads) - V, working.force, cable.V_right,
            senses=UPWARD, mistakes=[Mistake("as-a-beam", message, whole - R0.value)], scale=whole,
        )  # fmt: skip
        return V

    def _depths(self, working: Working, cable: Cable, R0: Term, H: Term, V: Term) -> list[Term]:
        depths, (known, depth) = [given(0)], self.known
        if len(self.loads) > 1:
            working.step(
                "Shape",
                "The cable has no moment at any point. Take moments about a loaded point for the "
                "part to its left, and divide by $H$ for its depth below A.",
            )
        for i, x in enumerate(self.xs[1:-1], 1):
            chord = self.drop.value * x / self.span.value
            by_slopes = (self._moment(V, i) - group(self._moment(V, known))) / H + depth
            message = "That is the sag below the chord. The depth is measured from the level of A."
            depths.append(
                given(depth) if i == known else working.find(
                    f"y_{_NAMES[i]}", f"y_{_NAMES[i]}", f"the depth of {_NAMES[i]} below A",
                    self._moment(V, i) / H, working.length, cable.depth(x), "", DOWNWARD,
                    [Mistake("from-chord", message, cable.depth(x) - chord)],
                    also=[self._moment(R0, i) / H + chord, by_slopes],
                    scale=max(abs(depth), abs(chord)),
                )
            )  # fmt: skip
        return [*depths, term_of(self.drop)]

    def _tensions(
        self, working: Working, cable: Cable, H: Term, V: Term, depths: Sequence[Term]
    ) -> None:
        working.step(
            "Tensions",
            "In each segment, the vertical component is $V_A$ less the loads to its left.",
        )
        tensions = []
        for k, (start, end) in enumerate(pairwise(self.xs)):
            segment, tension = _NAMES[k : k + 2], cable.tension(start)
            shear = group(total([V, *(-term_of(P.force) for P in self.loads[:k])])) if k else V
            message = "That is only one component of the tension."
            tensions.append(
                working.find(
                    f"T_{segment}", f"T_{{{segment}}}", f"the force in segment {segment}",
                    sqrt(H**2 + shear**2), working.force, tension, senses=TENSION,
                    mistakes=[
                        Mistake("horizontal-only", message, cable.H),
                        Mistake("vertical-only", message, abs(shear.value)),
                    ],
                    also=[H * self._length(depths, k) / given(end - start)],
                )
            )  # fmt: skip
        steepest = max(tensions, key=lambda tension: tension.value)
        working.step("", "The steepest segment has the greatest tension.", only_for=("T_max",))
        working.find(
            "T_max", r"T_{\max}", "the greatest force in the cable",
            steepest, working.force, max(map(cable.tension, self.xs)), senses=TENSION,
        )  # fmt: skip

    def drawing(self, problem: Problem) -> Drawing:
        units, (i, depth) = problem.file_units, self.known
        length = in_unit(units.length)

        def level(down: float) -> str:
            return (
                f"{length(abs(down))} {'below' if down > 0 else 'above'}" if down else "level with"
            )

        loads = "; ".join(
            f"{load.force.text(units)} at {name}, {length(load.at.value)} to the right of A"
            for name, load in zip(_NAMES[1:], self.loads, strict=False)
        )
        description = (
            f"A cable is pinned at A and at {self.last}, which is {length(self.span.value)} to the "
            f"right of A and {level(self.drop.value)} it. Downward forces hang from it: {loads}. "
            f"Point {_NAMES[i]} is {level(depth)} A."
        )
        points, levels = dict(zip(_NAMES, self.xs, strict=False)), (0.0, self.xs[i], self.xs[-1])
        return cable_figure(Sketch(self.solved(), points, levels, description), units)

    def assumptions(self, problem: Problem) -> list[str]:
        return ["Neglect the cable's own weight and its stretch."]


SCENE = PointLoadedCable
