"""A cable under a load that is uniform on plan, with each end a known height above its dip."""

import math
from typing import Self

from pydantic import model_validator

from generator.document import Maths
from generator.document.functions import arctan, sqrt
from generator.document.terms import Term, X, num
from generator.figures import Drawing
from generator.figures.cables import Sketch, cable_figure
from generator.measures import LineWeight, Size, Weight
from generator.problem import Problem
from generator.scenes.working import TENSION, UPWARD, WorkedScene, Working, term_of
from generator.variant import Mistake
from solvers.cables import Cable, Span, Spread

_OFF_CENTRE = "The lowest point is not at midspan, since the ends are at different levels."


class ParabolicCable(WorkedScene):
    span: Size
    left_height: Size
    right_height: Size
    load: LineWeight | None = None
    greatest_tension: Weight | None = None

    @model_validator(mode="after")
    def _loaded_once(self) -> Self:
        if bool(self.load) == bool(self.greatest_tension):
            raise ValueError("Give the `load`, or else the `greatest_tension` that limits it.")
        return self

    def solved(self) -> tuple[Cable, float]:
        """With its load."""
        w = self.load.value if self.load else 1.0
        if self.greatest_tension:
            trial = self._under(w)
            w = self.greatest_tension.value / max(map(trial.tension, trial.span.breaks))
        return self._under(w), w

    def _under(self, w: float) -> Cable:
        L, left = self.span.value, self.left_height.value
        return Span(L, left - self.right_height.value, (), (Spread(0.0, L, w, w),)).lowest_at(left)

    def work(self, problem: Problem, working: Working) -> None:
        (cable, load), L = self.solved(), term_of(self.span)
        hA, hB = term_of(self.left_height), term_of(self.right_height)
        working.step(
            "The lowest point",
            "Measure $x$ and $y$ from the lowest point C, where the tension is level and equal to "
            "$H$. Moments for the cable from C to any point give $y = wx^2/(2H)$. So the distances "
            "$a$ and $b$ from C to A and to B are as the square roots of their heights.",
        )
        straight = "The heights go with the squares of the distances, not with the distances."
        a = working.find(
            "a", "a", "the horizontal distance from A to the lowest point C",
            L / (1 + sqrt(hB / hA)), working.length, cable.V_left / load,
            r"\frac{L}{1 + \sqrt{h_B/h_A}}",
            mistakes=[
                Mistake("midspan", _OFF_CENTRE, L.value / 2),
                Mistake("in-proportion", straight, (L * hA / (hA + hB)).value),
                Mistake("from-B", "That distance is measured from B.", cable.V_right / load),
            ],
        )  # fmt: skip
        b = working.line("b", L - a, working.length, "L - a")
        w = term_of(self.load) if self.load else self._limit(working, load, a, b)
        working.step("Horizontal component of the tension", "Put A into the cable's equation.")
        level = (w * L**2 / (4 * (hA + hB))).value
        H = working.find(
            "H", "H", "the force in the cable at its lowest point",
            w * a**2 / (2 * hA), working.force, cable.H, r"\frac{wa^2}{2h_A}", TENSION,
            [Mistake("midspan", _OFF_CENTRE, level)], also=[w * b**2 / (2 * hB)],
        )  # fmt: skip
        curve, slope = (num(load / (k * cable.H)) * X**k for k in (2, 1))
        working.add(Maths(rf"y = {curve.latex()}, \qquad \frac{{dy}}{{dx}} = {slope.latex()}"))
        working.step("Tensions at the ends", "Each support takes the load between it and C.")
        pulls = {}
        for end, x, V, run, symbol in (
            ("A", 0.0, cable.V_left, a, "wa"),
            ("B", L.value, cable.V_right, b, "wb"),
        ):
            pulls[end] = working.find(
                f"V_{end}", f"V_{end}", f"the vertical reaction at {end}", w * run, working.force,
                V, symbol, UPWARD, [Mistake("midspan", _OFF_CENTRE, load * L.value / 2)],
            )  # fmt: skip
            working.find(
                f"T_{end}", f"T_{end}", f"the force in the cable at {end}",
                sqrt(H**2 + pulls[end] ** 2), working.force, cable.tension(x),
                rf"\sqrt{{H^2 + V_{end}^2}}", TENSION,
                [Mistake("midspan", _OFF_CENTRE, math.hypot(cable.H, load * L.value / 2))],
            )  # fmt: skip
        for end, x, run, height in (("A", 0.0, a, hA), ("B", L.value, b, hB)):
            working.step(f"Slope at {end}", "The tension acts along the cable.", [f"theta_{end}"])
            angle = math.degrees(math.atan(abs(cable.slope(x))))
            chord = "That is the slope of the straight line to C. The cable is steeper at its end."
            working.find(
                f"theta_{end}", rf"\theta_{end}",
                f"the acute angle between the cable and the horizontal at {end}",
                arctan(pulls[end] / H), "°", angle, rf"\arctan\frac{{V_{end}}}{{H}}",
                mistakes=[
                    Mistake("from-vertical", "That angle is from the vertical.", 90 - angle),
                    Mistake("chord", chord, arctan(height / run).value),
                ],
                also=[arctan(2 * height / run)],
            )  # fmt: skip

    def _limit(self, working: Working, load: float, a: Term, b: Term) -> Term:
        assert self.greatest_tension
        ends = [("A", "a", a, self.left_height), ("B", "b", b, self.right_height)]
        end, letter, _, _ = max(ends, key=lambda each: each[3].value)
        working.step(
            "The load",
            f"The tension is greatest at the higher end, {end}. Its components there are "
            f"$w{letter}$ and $H = w{letter}^2/(2h_{end})$.",
        )
        limit = term_of(self.greatest_tension)
        terms = {
            name: limit / (run * sqrt(1 + (run / (2 * term_of(height))) ** 2))
            for name, _, run, height in ends
        }
        other = terms["B" if end == "A" else "A"].value
        return working.find(
            "w", "w", "the greatest load per unit of horizontal length",
            terms[end], working.line_load, load,
            rf"\frac{{T}}{{{letter}\sqrt{{1 + \left({letter}/(2h_{end})\right)^2}}}}",
            mistakes=[Mistake("lower-end", "The tension is greater at the other end.", other)],
        )  # fmt: skip

    def drawing(self, problem: Problem) -> Drawing:
        units, (cable, load), L = problem.file_units, self.solved(), self.span.value
        size = self.load.text(units) if self.load else "w"
        left, right = self.left_height.text(units), self.right_height.text(units)
        description = (
            f"A cable hangs between pins at A, on the left, and B, {self.span.text(units)} apart "
            f"horizontally. A is {left} and B is {right} above "
            f"its lowest point C. A downward load of {size}, uniform on plan, covers the span."
        )
        points = {"A": 0.0, "C": cable.V_left / load, "B": L}
        label = "" if self.load else "$w$"
        sketch = Sketch(cable, points, [*points.values()], description, ["C"], load_label=label)
        return cable_figure(sketch, units)

    def assumptions(self, problem: Problem) -> list[str]:
        sentences = ["The load is uniform on plan. Neglect the cable's own weight and its stretch."]
        limit = self.greatest_tension
        if limit and (text := limit.text(problem.file_units)) not in problem.statement:
            sentences.append(f"The greatest tension in the cable is {text}.")
        return sentences


SCENE = ParabolicCable
