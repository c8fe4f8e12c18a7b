"""The moment-area theorems."""

from collections.abc import Iterator

from generator.document import Block, Heading, Paragraph
from generator.document.terms import Term, num, total
from generator.solutions.bending.sheet import BeamSheet
from generator.solutions.rounding import cleared
from generator.solutions.statics.real import real_force_blocks
from generator.solutions.task import Task
from solvers.asks import Displacement
from solvers.hand_deflection.beam import Beam
from solvers.hand_deflection.forces import real_forces
from solvers.methods import moment_area
from solvers.methods.moment_area import Anchor, Deviation, Reach, Tangent

_THEOREMS = (
    "The diagram's area between two points $i$ and $j$ is the change of slope between them. Its "
    "first moment about $i$ is the deviation $t_{i/j}$: how far the beam at $i$ lies from the "
    "tangent at $j$, in the positive sense of $v$."
)


def write(task: Task) -> Iterator[Block]:
    real = task.solved or real_forces(task.structure)
    sheet = BeamSheet(task, Beam(real, "moment-area"))
    yield from real_force_blocks(task, real)
    if not (asks := task.displacements):
        return
    yield Heading("The $M/EI$ diagram")
    yield from sheet.diagram()
    yield Paragraph(_THEOREMS)
    working = _Working(sheet)
    for ask in asks:
        yield from working.answer(ask)


class _Working:
    """Remembers the tangents and tables that are on the page."""

    def __init__(self, sheet: BeamSheet) -> None:
        self.sheet = sheet
        self.shown: set[Tangent | Deviation | Anchor] = set()

    def answer(self, ask: Displacement) -> Iterator[Block]:
        sheet = self.sheet
        worked = moment_area.work(sheet.task.structure, ask, sheet.beam.response)
        reach, x = worked.reach, worked.reach.deviation.x
        if worked.share:
            yield from self._tangent(reach.tangent)
        yield Heading(sheet.task.title(ask))
        yield from sheet.naming(x)
        if worked.share:
            yield from self._table(reach.deviation)
        formula, term = self._slope(reach) if ask.kind == "rz" else self._deflection(reach)
        yield from sheet.finding(ask, x, term, formula, worked.share, worked.value)

    def _table(self, deviation: Deviation) -> Iterator[Block]:
        if deviation not in self.shown:
            self.shown.add(deviation)
            ends = self.sheet.name(deviation.tangent_at), self.sheet.name(deviation.x)
            caption = f"Areas between {ends[0]} and {ends[1]}"
            yield from self.sheet.area_table(deviation.shapes, deviation.x, caption)

    def _offset(self, deviation: Deviation) -> tuple[str, Term]:
        sheet = self.sheet
        moments = [shape.area * abs(deviation.x - shape.centroid) for shape in deviation.shapes]
        symbol = f"t_{{{sheet.tag(deviation.x)}/{sheet.tag(deviation.tangent_at)}}}"
        return symbol, sheet.over_rigidity(moments)

    def _turn(self, deviation: Deviation, sense: float = 1.0) -> tuple[str, Term]:
        """The area, with the sign that leads from the tangent to the point."""
        area = self.sheet.over_rigidity([shape.area for shape in deviation.shapes])
        onward = (deviation.x > deviation.tangent_at) == (sense > 0)
        return (r"+ \sum A", area) if onward else (r"- \sum A", -area)

    def _slope(self, reach: Reach) -> tuple[str, Term]:
        tangent, sheet = reach.tangent, self.sheet
        start = sheet.amount(tangent.slope)
        if reach.deviation.x == tangent.anchor.x:
            return "", start
        words, area = self._turn(reach.deviation)
        return rf"\theta_{{{sheet.tag(tangent.anchor.x)}}} {words}", start + area

    def _deflection(self, reach: Reach) -> tuple[str, Term]:
        sheet, anchor, slope = self.sheet, reach.tangent.anchor, reach.tangent.slope
        run, tag = reach.deviation.x - anchor.x, sheet.tag(anchor.x)
        if not run:
            return "", sheet.amount(anchor.deflection)
        pieces = [(f"v_{{{tag}}}", sheet.amount(anchor.deflection))] if anchor.deflection else []
        if slope:
            lever = (
                rf"\theta_{{{tag}}}\left(x_{{{sheet.tag(reach.deviation.x)}}} - x_{{{tag}}}\right)"
            )
            pieces.append((lever, sheet.amount(slope) * run))
        pieces.append(self._offset(reach.deviation))
        return " + ".join(words for words, _ in pieces), total(term for _, term in pieces)

    def _anchor(self, anchor: Anchor) -> Iterator[Block]:
        sheet = self.sheet
        if anchor in self.shown or not (anchor.reached or anchor.deflection):
            return
        self.shown.add(anchor)
        symbol, name = f"v_{{{sheet.tag(anchor.x)}}}", sheet.name(anchor.x)
        if anchor.reached is None:
            yield Paragraph(f"The support at {name} moves, by its settlement or its spring's give.")
            yield sheet.line(symbol, None, anchor.deflection, False)
            return
        yield Paragraph(
            f"The slope breaks at the hinge {name}, so no tangent may be carried across it. Its "
            "deflection comes from the piece that supports it."
        )
        yield from self._table(anchor.reached.deviation)
        formula, term = self._deflection(anchor.reached)
        yield sheet.line(symbol, term, anchor.deflection, False, formula)

    def _tangent(self, tangent: Tangent) -> Iterator[Block]:
        if tangent in self.shown:
            return
        self.shown.add(tangent)
        anchors = [a for a in (tangent.anchor, tangent.other) if isinstance(a, Anchor)]
        for anchor in anchors:
            if anchor.reached:
                yield from self._tangent(anchor.reached.tangent)
        yield Heading(f"The tangent at {self.sheet.name(tangent.anchor.x)}")
        for anchor in anchors:
            yield from self._anchor(anchor)
        yield from self._reference_slope(tangent)

    def _reference_slope(self, tangent: Tangent) -> Iterator[Block]:
        sheet, other, deviation = self.sheet, tangent.other, tangent.deviation
        name, tag = sheet.name(tangent.anchor.x), sheet.tag(tangent.anchor.x)
        left = rf"\theta_{{{tag}}}"
        if other is None or deviation is None:
            yield Paragraph(f"The support at {name} sets the slope, so its tangent is known.")
            yield sheet.line(left, None, tangent.slope, True)
            return
        far, far_tag = sheet.name(deviation.x), sheet.tag(deviation.x)
        if not isinstance(other, Anchor):
            yield Paragraph(f"The support at {far} sets the slope there.")
            yield from self._table(deviation)
            words, area = self._turn(deviation, -1.0)
            term = sheet.amount(other.value) + area
            yield sheet.line(left, term, tangent.slope, True, rf"\theta_{{{far_tag}}} {words}")
            return
        yield Paragraph(
            f"The slope at {name} is not known, but the deflections at {name} and {far} are. The "
            f"deviation of {far} from the tangent at {name} then gives that slope."
        )
        yield from self._table(deviation)
        symbol, offset = self._offset(deviation)
        value = cleared(deviation.offset, [s.area * sheet.beam.length for s in deviation.shapes])
        yield sheet.line(symbol, offset, value, False, r"\sum A\bar{x}")
        span, length = deviation.x - tangent.anchor.x, f"L_{{{tag}{far_tag}}}"
        if other.deflection or tangent.anchor.deflection:
            rise = sheet.amount(other.deflection) - sheet.amount(tangent.anchor.deflection)
            formula = rf"\frac{{v_{{{far_tag}}} - v_{{{tag}}} - {symbol}}}{{{length}}}"
            term = num(1) / span * (rise - sheet.amount(value))
        else:
            formula = rf"-\frac{{{symbol}}}{{{length}}}"
            term = num(-value) / (num(span) * sheet.EI if sheet.symbol else span)
        yield sheet.line(left, term, tangent.slope, True, formula)
