"""The forces of several load cases in tables, and the work that one does on another's strains."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from generator.document import Block, Cell, Equation, Paragraph, Table
from generator.document.terms import Symbol, Term, given, group, integral, num, product, total
from generator.solutions.task import Task
from generator.solutions.unit_load.arches import axis_blocks, curved_stretches
from generator.solutions.unit_load.stretches import ZERO, State, Stretch, straight_stretches
from generator.solutions.unit_load.tables import (
    bar_table,
    header,
    rigidity_blocks,
    station_table,
    stretch_table,
)
from solvers.geometry import Curve
from solvers.model import Member, Misfit, Temperature
from solvers.virtual import WorkTerms, work_terms

_FEW_BARS = 3  # up to so many are written into the equation; more are summed in a table
_PANELS = 8  # of quadrature, along a curve
_ONE = num(1)


@dataclass(frozen=True)
class _Piece:
    """One term of the work: its kind as a formula, the numbers put in, and those worked out."""

    formula: str
    term: Term
    worked: Term


class Tabulation:
    """`pairs` lists the (real, virtual) indices of `states` whose work will be wanted."""

    def __init__(
        self, task: Task, states: Sequence[State], pairs: Sequence[tuple[int, int]]
    ) -> None:
        self.task, self.states, self.pairs = task, states, pairs
        self.stretches: list[Stretch] = []
        self.bars: dict[str, list[float]] = {}  # members that stretch under a constant force
        for member in task.structure.members.values():
            self._add(member)

    def _add(self, member: Member) -> None:
        axis = member.axis
        if isinstance(axis, Curve):
            self.stretches += curved_stretches(member, axis, self.states)
            return
        stretches = straight_stretches(member, self.states)
        constant = len({str([n and n.latex(9) for n in s.axial]) for s in stretches}) == 1
        constant &= not any(
            "x" in n.latex().replace(r"\times", "") for n in stretches[0].axial if n
        )
        if constant and (member.axial_flexibility or self._is_strained(member)):
            self.bars[member.name] = [(n or ZERO).value for n in stretches[0].axial]
        if member.kind == "beam":
            self.stretches += stretches

    def _is_strained(self, member: Member) -> bool:
        return bool(self.states[0].response.loaded(member.name).strain)

    def _needs_axial(self, member: Member) -> bool:
        deforms = member.axial_flexibility or self._is_strained(member)
        return bool(deforms) and member.name not in self.bars

    def blocks(self) -> Iterator[Block]:
        members = self.task.structure.members.values()
        for member in members:
            if isinstance(member.axis, Curve):
                yield from axis_blocks(member, member.axis, self.task.structure)
        written = [s for s in self.stretches if all(s.moments)]
        if bending := [s for s in written if s.member.bending_flexibility]:
            yield stretch_table(self.task, self.states, bending, axial=False)
        if stretching := [s for s in written if self._needs_axial(s.member)]:
            yield stretch_table(self.task, self.states, stretching, axial=True)
        for member in {
            s.member.name: s.member for s in self.stretches if s not in written
        }.values():
            yield Paragraph(
                f"The load on {member.name} follows the curve, so its forces have no short "
                "formula. They are sampled below, and integrated along the axis numerically."
            )
            yield station_table(self.task, self.states, member)
        yield from rigidity_blocks(self.task)
        if self.bars:
            yield from self._bar_tables()

    def _bar_tables(self) -> Iterator[Block]:
        forces = bar_table(self.task, self.states, self.bars)
        if not self._is_summed:
            yield forces
            return
        headers = [self._product_header(*pair) for pair in self.pairs]
        columns = [self._products(*pair) for pair in self.pairs]
        beside = len(columns) <= 2
        if not beside:
            yield forces
        kept = len(forces.header) if beside else 1
        rows: list[list[Cell]] = [
            [*row[:kept], *(column[index] for column in columns)]
            for index, row in enumerate(forces.rows)
        ]
        footer: list[Cell] = ["Sum", *[""] * (kept - 1), *map(_sum, columns)]
        yield Table([*forces.header[:kept], *headers], rows, forces.caption * beside, footer)

    @cached_property
    def _is_summed(self) -> bool:
        return len(self._elastic_bars) > _FEW_BARS

    @cached_property
    def _elastic_bars(self) -> list[Member]:
        members = (self.task.structure.members[name] for name in self.bars)
        return [member for member in members if member.axial_flexibility]

    @cached_property
    def _common(self) -> Term | None:
        """What divides a column's sum: the one EA of all the bars, or the symbol, or nothing."""
        rigidities = {self.task.EA(member) for member in self._elastic_bars}
        symbol = self.task.stiffness_symbol
        return rigidities.pop() if len(rigidities) == 1 else Symbol(symbol) if symbol else None

    def _products(self, real: int, virtual: int) -> list[float]:
        members, common = self.task.structure.members, (self._common or _ONE).value
        return [
            n[real]
            * n[virtual]
            * members[name].axis.length
            * members[name].axial_flexibility
            * common
            for name, n in self.bars.items()
        ]

    def _product_header(self, real: int, virtual: int) -> str:
        one, other = self.states[real], self.states[virtual]
        forces = _pair(one.N, other.N)
        force, length = (2 - one.per[0] - other.per[0], 1 - one.per[1] - other.per[1])
        if self._common is None:
            return header(f"{forces} L/EA", self.task.unit(force - 1, length))
        alike = len({member.axial_flexibility for member in self._elastic_bars}) == 1
        return header(f"{forces} L" + "/c" * (not alike), self.task.unit(force, length))

    def line(self, line: Equation, real: int, virtual: int, released: bool = False) -> Equation:
        """`line` with the work put in as its formula and numbers.

        With `released`, the movement of a support that the unit load itself replaces is left out.
        """
        terms = work_terms(self.states[real].response, self.states[virtual].response)
        pieces = [
            *self._integrals(terms, real, virtual),
            *self._bar_work(real, virtual),
            *self._springs(terms, real, virtual),
            *self._strains(terms, real, virtual),
            *self._settlements(terms, virtual, released),
        ]
        formula = " + ".join(dict.fromkeys(piece.formula for piece in pieces))
        worked = total(piece.worked for piece in pieces if piece.worked != ZERO)
        return replace(
            line,
            formula=formula.replace("+ -", "- "),
            term=total(piece.term for piece in pieces),
            simplified=worked,
        )

    def _integrals(self, terms: WorkTerms, real: int, virtual: int) -> Iterator[_Piece]:
        one, other = self.states[real], self.states[virtual]
        curved = any(stretch.member.axis.curved for stretch in self.stretches)
        ds, sampled = "ds" if curved else "dx", set()
        bending = rf"\int \frac{{{_pair(one.M, other.M)}}}{{EI}}\,{ds}"
        axial = rf"\int \frac{{{_pair(one.N, other.N)}}}{{EA}}\,{ds}"
        for stretch in self.stretches:
            member = stretch.member
            if not (stretch.moments[real] and stretch.moments[virtual]):
                sampled.add(member.name)
        for stretch in (s for s in self.stretches if s.member.name not in sampled):
            member = stretch.member
            if member.bending_flexibility:
                functions = stretch.moments[real], stretch.moments[virtual]
                area = _area(stretch, functions, stretch.bending_ds)
                yield from _over(bending, area, self.task.EI(member))
            if member.axial_flexibility and member.name not in self.bars:
                area = _area(stretch, (stretch.axial[real], stretch.axial[virtual]), stretch.ds)
                yield from _over(axial, area, self.task.EA(member))
        members = self.task.structure.members
        for formula, found, rigidity in (
            (bending, terms.bending, self.task.EI),
            (axial, terms.axial, self.task.EA),
        ):
            for term in (term for term in found if term.member in sampled):
                worked = num(term.integral) / rigidity(members[term.member])
                yield _Piece(formula, worked, worked)

    def _bar_work(self, real: int, virtual: int) -> Iterator[_Piece]:
        formula = rf"\sum \frac{{{_pair(self.states[real].N, self.states[virtual].N)} L}}{{EA}}"
        if self._is_summed:
            if summed := _sum(self._products(real, virtual)):
                term = num(summed) / self._common if self._common else num(summed)
                yield _Piece(formula, term, term)
            return
        for member in self._elastic_bars:
            n = self.bars[member.name]
            if n[real] and n[virtual]:
                above = _times(num(n[real]), num(n[virtual])) * member.axis.length
                rigidity = self.task.EA(member)
                yield _Piece(formula, above / rigidity, num(above.value) / rigidity)

    def _springs(self, terms: WorkTerms, real: int, virtual: int) -> Iterator[_Piece]:
        one, other = self.states[real], self.states[virtual]
        for term in terms.springs:
            turns = term.component == 2
            if one.clear(term.real, turns) and other.clear(term.virtual, turns):
                k = self.task.structure.supports[term.node].stiffness[term.component]
                above, below = _times(num(term.real), num(term.virtual)), self.task.stiffness(k)
                formula = rf"\sum \frac{{{_pair(one.R, other.R)}}}{{k}}"
                yield _Piece(formula, above / below, num(above.value) / below)

    def _strains(self, terms: WorkTerms, real: int, virtual: int) -> Iterator[_Piece]:
        unit = self.states[virtual]
        along = {term.member: term.integral for term in terms.strains}
        turning = {term.member: term.integral for term in terms.curvatures}
        for load in self.states[real].response.structure.loads:
            if not isinstance(load, Misfit | Temperature):
                continue
            member = self.task.structure.members[load.member]
            length, alpha = member.axis.length, given(member.alpha or 0.0)
            n = num(unit.clear(along.get(load.member, 0.0) / length))
            mean = unit.N if load.member in self.bars else rf"\bar{{{unit.N}}}"
            if isinstance(load, Misfit):
                yield from self._movement(rf"\sum {mean}\,e", n * given(load.length))
                continue
            warming = n * alpha * given(load.rise) * length
            yield from self._movement(rf"\sum {mean}\,\alpha\,\Delta T\,L", warming)
            if unit.clear(turning.get(load.member, 0.0) / length, is_moment=True):
                curvature = -(alpha * given(load.gradient) / given(member.depth or math.inf))
                areas = [
                    _area(s, (s.moments[virtual], None), s.ds)
                    for s in self.stretches
                    if s.member is member
                ]
                formula = rf"-\int {unit.M}\,\frac{{\alpha\,\Delta T_{{g}}}}{{h}}\,dx"
                for area in filter(None, areas):
                    yield from self._movement(formula, curvature * area)

    def _settlements(self, terms: WorkTerms, virtual: int, released: bool) -> Iterator[_Piece]:
        unit, redundants = self.states[virtual], self.task.structure.redundants
        freed = {(getattr(force, "node", None), force.component) for force in redundants}
        for term in terms.settlements:
            if not (released and (term.node, term.component) in freed):
                reaction = num(unit.clear(term.virtual, term.component == 2))
                yield from self._movement(
                    rf"-\sum {unit.R}\,\delta", -(reaction * given(term.real))
                )

    def _movement(self, formula: str, term: Term) -> Iterator[_Piece]:
        if term.value:
            yield _Piece(formula, term, num(term.value))


def _pair(one: str, other: str) -> str:
    return f"{one}^{{2}}" if one == other else f"{one} {other}"


def _times(one: Term, other: Term) -> Term:
    return one**2 if one == other else one * other


def _sum(values: Sequence[float]) -> float:
    summed = math.fsum(values)
    return summed if abs(summed) > 1e-10 * max(map(abs, values)) else 0.0


def _area(
    stretch: Stretch, functions: tuple[Term | None, Term | None], ds: Term | None
) -> Term | None:
    """The integral of the product of these functions, unless one of them is zero."""
    one, other = functions
    if one is None or ZERO in functions:
        return None
    factors = [one] if other is None else [one**2] if one == other else [group(one), group(other)]
    return integral(
        product([*factors, *filter(None, [ds])]),
        *stretch.limits,
        stretch.variable,
        _PANELS if ds else 1,
    )


def _over(formula: str, area: Term | None, rigidity: Term) -> Iterator[_Piece]:
    if area:
        vanishes = abs(area.value) <= 1e-9 * area.size()
        yield _Piece(formula, 1 / rigidity * area, ZERO if vanishes else num(area.value) / rigidity)
