"""The forces of several load cases in tables, and the work that one does on another's strains."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from generator.document import Block, Equation, Paragraph
from generator.document.terms import Term, num, total
from generator.solutions.rigidities import rigidity_blocks
from generator.solutions.state import State
from generator.solutions.task import Task
from generator.solutions.unit_load import movements
from generator.solutions.unit_load.arches import axis_blocks, curved_stretches
from generator.solutions.unit_load.bars import Bars
from generator.solutions.unit_load.pieces import Piece, area, pair_latex
from generator.solutions.unit_load.stretches import (
    ZERO,
    Stretch,
    constant_forces,
    joined,
    straight_stretches,
)
from generator.solutions.unit_load.tables import station_table, stretch_table
from generator.wording import listing, member_text
from solvers.geometry import Curve
from solvers.model import Member
from solvers.virtual import WorkTerms, work_terms


def _idle(forces: Sequence[str], members: Iterable[str], strain: str) -> Paragraph:
    """In place of a table whose every product would be zero."""
    names = [member_text(name) for name in dict.fromkeys(members)]
    zeros, whose = " = ".join([*forces, "0"]), "their" if len(names) > 1 else "its"
    return Paragraph(f"In {listing(names)}, ${zeros}$, so {whose} {strain} adds nothing.")


class Tabulation:
    """`pairs` lists the (real, virtual) indices of `states` whose work will be wanted."""

    def __init__(
        self, task: Task, states: Sequence[State], pairs: Sequence[tuple[int, int]]
    ) -> None:
        self.task, self.states, self.pairs = task, states, pairs
        self._stretches: list[Stretch] = []
        self._constant: dict[str, list[float]] = {}
        for member in task.structure.members.values():
            self._add(member)
        self._bars = Bars(task, states, self._constant)
        self._sampled = {s.member.name: s.member for s in self._stretches if not all(s.moments)}
        self._written = [s for s in self._stretches if s.member.name not in self._sampled]

    def _add(self, member: Member) -> None:
        if isinstance(member.axis, Curve):
            self._stretches += curved_stretches(member, member.axis, self.states)
            return
        if self._stretches_axially(member) and (forces := constant_forces(member, self.states)):
            self._constant[member.name] = forces
        if member.kind == "beam" or member.name not in self._constant:
            self._stretches += straight_stretches(member, self.states)

    def _stretches_axially(self, member: Member) -> bool:
        strained = any(state.response.loaded(member.name).strain for state in self.states)
        return bool(member.axial_flexibility or strained)

    def blocks(self) -> Iterator[Block]:
        task, states = self.task, self.states
        for member in task.structure.members.values():
            if isinstance(member.axis, Curve):
                yield from axis_blocks(member, member.axis, task.structure)
        virtuals = sorted({virtual for _, virtual in self.pairs})
        bending = [s for s in self._written if s.member.bending_flexibility]
        if any(s.moments[index] != ZERO for s in bending for index in virtuals):
            yield stretch_table(task, states, bending, axial=False)
        elif bending:
            names = (stretch.member.name for stretch in bending)
            yield _idle([states[index].M for index in virtuals], names, "bending")
        varying = [s for s in self._written if s.member.name not in self._constant]
        if varying := [s for s in varying if self._stretches_axially(s.member)]:
            yield stretch_table(task, states, varying, axial=True)
        for name, member in self._sampled.items():
            yield Paragraph(
                f"The load on {member_text(name)} follows the curve, so its forces have no short "
                "formula. They are sampled below, and integrated along the axis numerically.",
                once=True,
            )
            yield station_table(task, states, member)
        yield from rigidity_blocks(task)
        if any(forces[index] for forces in self._constant.values() for index in virtuals):
            yield from self._bars.blocks(self.pairs)
        elif any(map(any, self._constant.values())):
            yield _idle([states[index].N for index in virtuals], self._constant, "stretching")

    def line(self, line: Equation, real: int, virtual: int, released: bool = False) -> Equation:
        """`line` with the work put in as its formula and numbers.

        With `released`, the movement of a support that a redundant replaces is left out.
        """
        one, unit = self.states[real], self.states[virtual]
        terms = work_terms(one.response, unit.response)
        pieces = [
            *self._integrals(terms, real, virtual, axial=False),
            *self._integrals(terms, real, virtual, axial=True),
            *self._bars.work(real, virtual),
            *movements.spring_work(self.task, terms, one, unit),
            *movements.strain_work(terms, one, unit, self._constant),
            *movements.gradient_work(one, unit, self._stretches, virtual),
            *movements.settlement_work(terms, unit, self.task.structure.redundants * released),
        ]
        formula = " + ".join(dict.fromkeys(piece.formula for piece in pieces))
        return replace(
            line,
            formula=formula.replace("+ -", "- "),
            term=total(piece.term for piece in pieces),
            simplified=total(piece.worked for piece in pieces if piece.worked != ZERO),
        )

    def _integrals(self, terms: WorkTerms, real: int, virtual: int, axial: bool) -> Iterator[Piece]:
        one, other = self.states[real], self.states[virtual]
        forces = pair_latex(one.N, other.N) if axial else pair_latex(one.M, other.M)
        ds = "ds" if any(stretch.member.axis.curved for stretch in self._stretches) else "dx"
        formula = rf"\int \frac{{{forces}}}{{{'EA' if axial else 'EI'}}}\,{ds}"
        rigidity = self.task.EA if axial else self.task.EI
        for stretch in joined(self._written, [real, virtual], axial):
            if under := self._area(stretch, real, virtual, axial):
                divisor = rigidity(stretch.member)
                vanishes = abs(under.value) <= 1e-9 * under.size()
                worked = ZERO if vanishes else num(under.value) / divisor
                yield Piece(formula, 1 / divisor * under, worked)
        for name, member in self._sampled.items():
            parts = terms.axial if axial else terms.bending
            if summed := sum(part.integral for part in parts if part.member == name):
                worked = num(summed) / rigidity(member)
                yield Piece(formula, worked, worked)

    def _area(self, stretch: Stretch, real: int, virtual: int, axial: bool) -> Term | None:
        member, functions = stretch.member, stretch.axial if axial else stretch.moments
        pair = [functions[real] or ZERO, functions[virtual] or ZERO]
        if not axial:
            return area(stretch, pair, stretch.bending_ds) if member.bending_flexibility else None
        varies = member.axial_flexibility and member.name not in self._constant
        return area(stretch, pair, stretch.ds) if varies else None
