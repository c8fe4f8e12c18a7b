"""A beam's points, slopes, deflections and M/EI areas, as a solution prints them."""

import math
from collections.abc import Iterator, Sequence

from generator.document import Block, Equation, Paragraph, Table
from generator.document.terms import Symbol, Term, num
from generator.figures import Drawing, function_figure
from generator.solutions.rigidities import reference_blocks
from generator.solutions.rounding import net, without_dust
from generator.solutions.task import Task, figure
from generator.wording import length_text, name_latex
from solvers.asks import Displacement
from solvers.determinate.actions import TINY
from solvers.hand_deflection.beam import Beam
from solvers.hand_deflection.diagram import Shape
from solvers.model import RIGID, Structure
from solvers.quantities.numbers import format_number, number_latex
from solvers.quantities.units import unit_text

_SEGMENTS = (
    "A curved stretch of length $b$ is taken as what lies under its chord, plus the segment "
    "between chord and curve. At mid-length that is $wb^{2}/8$ deep under a uniform load, and "
    "$wb^{2}/16$ under a triangular one. Its area is two thirds of its length times that depth."
)


class BeamSheet:
    """Areas are printed times one reference EI, so that they are numbers of a handy size."""

    def __init__(self, task: Task, beam: Beam) -> None:
        self.task, self.beam = task, beam
        self.symbol = task.stiffness_symbol
        rigidities = {m.E * m.I for m in beam.members} - {RIGID}
        self.rigidity = 1.0 if self.symbol else min(rigidities, default=1.0)
        self.EI: Term = Symbol(self.symbol) if self.symbol else num(self.rigidity)
        self.start = next(iter(beam.places))
        self._names = {x: node for node, x in beam.places.items()}
        for mark in task.style.marks:
            self._names.setdefault(beam.x(task.structure.members[mark.member], mark.at), mark.name)

    def name(self, x: float) -> str:
        """Of the node or mark there; a point without one is given a letter."""
        for place, name in self._names.items():
            if abs(place - x) <= TINY * self.beam.length:
                return name
        spare = (f"P{n or ''}" for n in range(len(self._names) + 1))
        return self._names.setdefault(x, next(n for n in spare if n not in self._names.values()))

    def tag(self, x: float) -> str:
        return name_latex(self.name(x))

    def naming(self, x: float) -> Iterator[Block]:
        marks = [mark.name for mark in self.task.style.marks]
        if self.name(x) not in (*self.beam.places, *marks):
            distance = length_text(x, self.task.structure)
            yield Paragraph(f"Call this point {self.name(x)}. It is {distance} from {self.start}.")

    @property
    def upward(self) -> str:
        """The way in which a deflection is positive."""
        x, y = self.beam.across
        if abs(x) <= TINY:
            return "upward"
        return "to the left" if abs(y) <= TINY else "at right angles to the beam, on its upper side"

    @property
    def signs(self) -> str:
        return (
            f"Distances $x$ run from {self.start}. A deflection $v$ is positive {self.upward}, and "
            r"a slope $\theta$ counter-clockwise."
        )

    def amount(self, value: float) -> Term:
        """A slope or deflection already found, as it is put into a later line."""
        return num(value) / self.EI if self.symbol and value else num(value)

    def line(
        self, left: str, term: Term | None, value: float, slope: bool, formula: str = ""
    ) -> Equation:
        if self.symbol:
            unit = self.task.unit(1, 2 if slope else 3)
        else:
            unit = "rad" if slope else self.task.length_unit
        return without_dust(Equation(left, term, unit, formula, value, over=self.symbol))

    def finding(
        self, ask: Displacement, x: float, term: Term, formula: str, share: float, value: float
    ) -> Iterator[Block]:
        """`term` is the slope or the deflection at `x`, of which the ask is this share."""
        own = f"v_{{{self.tag(x)}}}"
        if not share:
            yield Paragraph("Bending does not move the beam along its own axis.")
            yield self.task.finding(ask, value=0.0)
        elif math.isclose(share, 1.0) and (ask.kind == "rz" or ask not in self.task.opposed):
            yield without_dust(self.task.finding(ask, term, formula, value))
        elif math.isclose(share, 1.0):
            yield (line := self.line(own, term, value, False, formula))
            yield self.task.finding_as_asked(ask, formula=f"-{own}", value=-line.result)
        else:
            yield self.line(own, term, value / share, False, formula)
            yield Paragraph("Resolve this along the axis that is asked for.")
            yield self.task.finding(ask, num(share) * self.amount(value / share), value=value)

    def diagram(self) -> Iterator[Block]:
        beam, task = self.beam, self.task
        yield from reference_blocks(task, self.rigidity)
        words = "Divide the bending moment by each member's rigidity."
        if any(beam.response.loaded(member.name).curvature for member in beam.members):
            words += r" The temperature gradient's curvature, $\alpha\,\Delta T/h$, is added to it."
        yield Paragraph(f"{words} {self.signs}")
        yield figure(self.drawn_on(task.structure), "The $M/EI$ diagram.")
        if any("segment" in shape.name for shape in beam.shapes(0.0, beam.length)):
            yield Paragraph(_SEGMENTS)

    def drawn_on(self, structure: Structure, as_load: bool = False) -> Drawing:
        """M/EI on the beam itself, or as a load on another with the same members."""
        beam = self.beam

        def ordinate(name: str, s: float, before: bool) -> float:
            member = structure.members[name]
            sense, far_end = beam.sense(member), s >= member.axis.span * (1 - TINY)
            curvature = beam.curvature(beam.x(member, s), (before or far_end) == (sense > 0))
            return sense * curvature * self.rigidity

        breaks = {name: beam.response.loaded(name).breaks for name in structure.members}
        unit = f"{unit_text(self.task.moment_unit)}/$EI$"
        return function_figure(
            structure, ordinate, breaks, "$M/EI$", unit, as_load=as_load, style=self.task.style
        )

    def area_table(
        self, shapes: Sequence[Shape], about: float | None, caption: str
    ) -> Iterator[Block]:
        """The areas; and, with `about`, their first moments about that place."""
        task, times = self.task, self.symbol or "EI"
        length = unit_text(task.length_unit)
        header = [
            "Shape",
            f"$x$ ({length})",
            f"Area $A$, times ${times}$ ({unit_text(task.unit(1, 2))})",
        ]
        rows: list[list[str | float]] = [
            [s.name, f"{format_number(s.start)} to {format_number(s.end)}", self._area(s)]
            for s in shapes
        ]
        footer: list[str | float] = ["Sum", "", self._sum([s.area for s in shapes])]
        if about is not None:
            header += [rf"$\bar{{x}}$ to {self.name(about)} ({length})"]
            header += [rf"$A\bar{{x}}$, times ${times}$ ({unit_text(task.unit(1, 3))})"]
            moments = [shape.area * abs(about - shape.centroid) for shape in shapes]
            for row, shape, moment in zip(rows, shapes, moments, strict=True):
                row += [abs(about - shape.centroid), moment * self.rigidity]
            footer += ["", self._sum(moments)]
        if rows:
            yield Table(header, rows, caption, footer if len(rows) > 1 else ())

    def _sum(self, parts: Sequence[float]) -> float:
        return net(parts) * self.rigidity

    def _area(self, shape: Shape) -> str:
        part = shape.fullness
        fraction = rf"\frac{{{part.numerator}}}{{{part.denominator}}} \times " if part != 1 else ""
        sides = num(shape.end - shape.start) * (shape.height * self.rigidity)
        return f"${fraction}{sides.latex()} = {number_latex(shape.area * self.rigidity)}$"

    def over_rigidity(self, parts: Sequence[float]) -> Term:
        """A table's sum, over EI."""
        summed = self._sum(parts)
        return num(summed) / self.EI if summed else num(0)
