"""The shape of an arch or cable that carries given loads without bending, through a given point."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from generator.amounts import ZERO
from generator.document import Table
from generator.document.functions import sqrt
from generator.document.terms import Term, given, num, polynomial, total
from generator.figures import Drawing
from generator.figures.cables import Sketch, cable_figure
from generator.figures.dimensions import in_unit
from generator.keys import Keys
from generator.measures import Length, LineLoad, Size, Weight
from generator.problem import Problem
from generator.scenes.working import DOWNWARD, TENSION, UPWARD, WorkedScene, Working, term_of
from generator.variant import Mistake
from generator.wording import listing
from solvers.cables import Cable, Hung, Span, Spread
from solvers.model import Units
from solvers.quantities.numbers import format_number
from solvers.quantities.units import unit_text

_STATIONS = "DEFG"
Intensities = Annotated[
    list[LineLoad],
    BeforeValidator(lambda given: given if isinstance(given, list) else [given]),
    Field(min_length=1, max_length=2),
    WithJsonSchema({"type": ["number", "string", "array"]}),
]


class LoadKeys(Keys):
    """A force, or a distributed load, keyed as in a structure file."""

    at: Size | None = None
    force: Weight | None = None
    start: Length = Field(ZERO, alias="from")
    to: Size | None = None
    w: Intensities = Field(default_factory=list)

    @model_validator(mode="after")
    def _is_one_load(self) -> Self:
        given = self.model_fields_set
        if given != {"at", "force"} and given - {"start", "to"} != {"w"}:
            raise ValueError("Give `at` and `force`, or else `w`, with `from` and `to` if needed.")
        sizes = [w.value for w in self.w]
        if sizes and (min(sizes) < 0 or not any(sizes)):
            raise ValueError("Loads act down here, so give this one a positive size.")
        return self


class Funicular(WorkedScene):
    form: Literal["arch", "cable"] = "arch"
    span: Size
    at: Size
    rise: Size
    loads: Annotated[list[LoadKeys], Field(min_length=1, max_length=12)]
    stations: Annotated[list[Size], Field(max_length=len(_STATIONS), default_factory=list)]

    @model_validator(mode="after")
    def _lies_in_the_span(self) -> Self:
        places = [self.at.value, *(x.value for x in self.stations)]
        span = self.loaded
        ends = sorted((load.start, load.end) for load in span.spreads)
        if not all(0 <= start < end for start, end in ends):
            raise ValueError("A load's `from` should be zero or more, and less than its `to`.")
        inner = [*places, *(load.at for load in span.forces)]
        if max(inner) >= span.length or span.breaks[-1] > span.length:
            raise ValueError("Every load and point should lie within the span.")
        if len(set(places)) < len(places):
            raise ValueError("The `stations` should differ from one another, and from `at`.")
        if any(left[1] > right[0] for left, right in pairwise(ends)):
            raise ValueError("Two distributed loads overlap. Add them together where they do.")
        return self

    @property
    def loaded(self) -> Span:
        forces = (Hung(P.at.value, P.force.value) for P in self.loads if P.at and P.force)
        spreads = (
            Spread(q.start.value, (q.to or self.span).value, q.w[0].value, q.w[-1].value)
            for q in self.loads
            if q.w
        )
        return Span(self.span.value, 0.0, tuple(forces), tuple(spreads))

    def solved(self) -> Cable:
        return self.loaded.through(self.at.value, self.rise.value)

    def work(self, problem: Problem, working: Working) -> None:
        cable, L, is_arch = self.solved(), term_of(self.span), self.form == "arch"
        working.step(
            "The simple beam",
            f"The moment in the {self.form} is $M_0 - Hy$, where $M_0$ is the moment in a simple "
            f"beam with the same span and loads, and $y$ is the {'height' if is_arch else 'sag'} "
            "from AB. With no bending, $y = M_0/H$. The supports are level, so the vertical "
            "reactions are the beam's."
            + " Split each varying load into a rectangle and a triangle."
            * any(load.gradient for load in cable.span.spreads),
        )
        whole = _resultants(cable.span, L.value)
        V = working.find(
            "V_A", "V_A", "the vertical reaction at A",
            total(force * arm for force, arm in whole) / L, working.force, cable.V_left,
            senses=UPWARD,
        )  # fmt: skip
        working.find(
            "V_B", "V_B", "the vertical reaction at B",
            total(force for force, _ in whole) - V, working.force, cable.V_right, senses=UPWARD,
        )  # fmt: skip
        working.step("The horizontal reaction", "The shape has to pass through C.")
        M = self._moment(working, cable, V, "C", self.at.value)
        phrase = "the size of the horizontal reaction at each support"
        H = working.find(
            "H", "H", phrase, M / term_of(self.rise), working.force, cable.H, r"\frac{M_{0C}}{y_C}"
        )
        self._shape(working, cable, V, H)
        working.step("Force at A", "It acts along the axis.", only_for=("N_A",))
        size, sign = sqrt(H**2 + V**2), -1 if is_arch else 1
        working.find(
            "N_A", "N_A", f"the axial force in the {self.form} at A",
            -size if is_arch else size, working.force, sign * cable.tension(0.0), senses=TENSION,
            mistakes=[Mistake("horizontal-only", "That is only one component.", sign * cable.H)],
        )  # fmt: skip

    def _moment(self, working: Working, cable: Cable, V: Term, name: str, x: float) -> Term:
        loads = (-(force * arm) for force, arm in _resultants(cable.span, x))
        message = f"The load between A and {name} has a moment about {name} too."
        return working.find(
            f"M_{name}", f"M_{{0{name}}}",
            f"the moment at {name} in a simple beam with the same span and loads",
            total([V * given(x), *loads]), working.moment, cable.H * cable.depth(x), "",
            ("sagging", "hogging"), [Mistake("reaction-only", message, cable.V_left * x)],
        )  # fmt: skip

    def _shape(self, working: Working, cable: Cable, V: Term, H: Term) -> None:
        working.step("The shape", "Divide the beam's moment at each point by $H$.")
        L, at = self.span.value, self.at.value
        extent, senses = (
            ("height above", UPWARD) if self.form == "arch" else ("depth below", DOWNWARD)
        )
        for name, x in zip(_STATIONS, (x.value for x in self.stations), strict=False):
            parabola = self.rise.value * x * (L - x) / (at * (L - at))
            message = "A single parabola is funicular only for a load that is uniform on plan."
            working.find(
                f"y_{name}", f"y_{name}", f"the {self.form}'s {extent} AB at {name}",
                self._moment(working, cable, V, name, x) / H, working.length, cable.depth(x),
                rf"\frac{{M_{{0{name}}}}}{{H}}", senses, [Mistake("parabola", message, parabola)],
            )  # fmt: skip
        rows = [
            (f"{format_number(a, 6)} to {format_number(b, 6)}", polynomial(cable.shape(a)))
            for a, b in pairwise(cable.span.breaks)
        ]
        unit = unit_text(working.length)
        working.add(Table((f"$x$ from A ({unit})", f"$y$ ({unit})"), rows))
        working.figure(lambda: self._figure(working.units, True), "The funicular shape")

    def drawing(self, problem: Problem) -> Drawing:
        return self._figure(problem.file_units, False)

    def _figure(self, units: Units, shaped: bool) -> Drawing:
        cable, is_arch = self.solved(), self.form == "arch"
        length, size = in_unit(units.length), in_unit(f"{units.force}/{units.length}")
        stations = dict(zip(_STATIONS, (x.value for x in self.stations), strict=False))
        loads = [
            f"{P.force.text(units)} at {length(P.at.value)}" for P in self.loads if P.at and P.force
        ]
        loads += [
            f"{size(s.first)} from {length(s.start)} to {length(s.end)}"
            if s.first == s.last
            else f"a load varying linearly from {size(s.first)} at {length(s.start)} to "
            f"{size(s.last)} at {length(s.end)}"
            for s in cable.span.spreads
        ]
        places = listing(f"{name} is at {length(x)}" for name, x in stations.items())
        description = (
            f"{'An arch' if is_arch else 'A cable'} spans {self.span.text(units)} between level "
            f"pins A, on the left, and B. Distances are horizontal, from A. It passes through C, "
            f"at {length(self.at.value)}, which is {self.rise.text(units)} "
            f"{'above' if is_arch else 'below'} AB. The downward loads are: {'; '.join(loads)}. "
            f"{places}{'. ' * bool(places)}Its shape is {'' if shaped else 'not '}drawn."
        )
        points = {"A": 0.0, "B": self.span.value, "C": self.at.value}
        levels = [*points.values()]
        sketch = Sketch(cable, points | stations, levels, description, (), is_arch, shaped)
        return cable_figure(sketch, units)

    def assumptions(self, problem: Problem) -> list[str]:
        on_plan = "Distributed loads are measured on plan. " if self.loaded.spreads else ""
        return [f"{on_plan}Neglect the {self.form}'s own weight."]


def _resultants(span: Span, x: float) -> list[tuple[Term, Term]]:
    """Each force, rectangle and triangle of load to the left of x, with its lever arm about x."""
    found = [(given(load.force), given(x - load.at)) for load in span.forces if load.at < x]
    for load in (load for load in span.spreads if load.start < x):
        run = min(load.end, x) - load.start
        last = float(f"{load.first + load.gradient * run:.12g}")
        if least := min(load.first, last) * (min(load.first, last) > 1e-9 * load.first):
            found.append((num(least) * given(run), given(x - load.start - run / 2)))
        if load.gradient:
            centroid = load.start + run * (2 if load.gradient > 0 else 1) / 3
            found.append((num(abs(last - load.first)) * given(run) / 2, num(x - centroid)))
    return found


SCENE = Funicular
