"""The steps of a solution in symbols."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import sympy
from sympy import Expr

from generator.document import Block, Heading, Maths, Paragraph, Table
from generator.solutions.redundants.primary import release_blocks
from generator.solutions.redundants.solving import coefficients
from generator.solutions.statics.balances import SIGNS, symbol_of
from generator.solutions.statics.count import count_blocks
from generator.solutions.symbolic.work import Named, SymbolicTabulation, chain, sum_latex
from generator.solutions.task import Task
from generator.solutions.unit_load.tables import moment_sense
from generator.wording import describe, describe_redundant, member_text, name_latex
from solvers.asks import (
    Ask,
    CompatibilityTerm,
    Degree,
    Displacement,
    MomentExtreme,
    Reaction,
    SectionForce,
)
from solvers.determinate.reactions import support_unknowns
from solvers.symbolic import Forms
from solvers.symbolic.model import Cut
from solvers.symbolic.printing import tidy
from solvers.symbolic.solution import State


class SymbolicWorking:
    def __init__(self, task: Task, forms: Forms, traced: Sequence[str] = ()) -> None:
        self.traced = traced
        self.task = replace(task, structure=replace(task.structure, redundants=forms.redundants))
        self.forms, self.solution, self.latex = forms, forms.solution, forms.printer.latex
        self.cases = [Named(self.solution.primary, "0", False)]
        self.cases += [Named(unit, str(i), True) for i, unit in enumerate(self.solution.units, 1)]

    def blocks(self) -> Iterator[Block]:
        task = self.task
        self.solution.algebra.restart()
        if self.solution.units:
            yield from self._force_method()
        else:
            yield Heading("Reactions")
            yield from count_blocks(task) if Degree() in task.asks else ()
            yield from self._equilibrium()
        yield from self._internal_forces()
        for ask in task.displacements:
            yield from self._displacement(ask)

    def _own(self, state: State, reaction: Reaction) -> Expr:
        return tidy(self.solution.force(state, reaction).as_expr())

    def _equilibrium(self) -> Iterator[Block]:
        structure = self.task.structure
        kept = [r for r in support_unknowns(structure) if r not in structure.redundants]
        centre = max(structure.supports, key=lambda node: sum(r.node == node for r in kept))
        yield Paragraph(f"Take the whole structure. {SIGNS}")
        labels = (r"\sum F_{x}", r"\sum F_{y}", rf"\sum M_{{{name_latex(centre)}}}")
        for label, terms in zip(labels, self._sums(kept, centre), strict=True):
            if terms:
                yield Maths(rf"{label} = 0:\quad {sum_latex(terms)} = 0")
        more = (
            len(kept) > 3
            and "With the conditions within the structure, at its hinges and releases, these give"
        )
        yield Paragraph(more or "These give")
        for reaction in kept:
            yield chain(
                symbol_of(reaction, structure),
                self.latex(self._own(self.solution.primary, reaction)),
            )
        if not self.solution.units:
            yield from self._inclined()

    def _sums(self, reactions: list[Reaction], centre: str) -> list[list[str]]:
        """The terms of ΣFx, ΣFy and ΣM: the reactions, then each node's and each member's load."""
        solution, model = self.solution, self.solution.model
        points, sums = dict(model.nodes), list[list[str]]([[], [], []])

        def act(node: str, fx: Expr, fy: Expr, couple: Expr, symbol: str = "") -> None:
            dx, dy = (a - b for a, b in zip(points[node], points[centre], strict=True))
            for terms, share in zip(sums, (fx, fy, dx * fy - dy * fx + couple), strict=True):
                if (size := tidy(sympy.S.Zero + share)) != 0:
                    terms.append(self._times(size, symbol) if symbol else self.latex(size))

        for reaction in reactions:
            cos, sin = next(s.axis for s in model.supports if s.node == reaction.node)
            fx, fy, couple = ((cos, sin, 0), (-sin, cos, 0), (0, 0, 1))[reaction.component]
            act(reaction.node, fx, fy, couple, symbol_of(reaction, self.task.structure))
        for node, force in model.loads:
            act(node, *force)
        for member in model.members:
            axis, total = (
                solution.axes[member.name],
                solution.primary.loading.members[member.name][-1],
            )
            fx, fy, couple = (axis.at(part, member.stations[-1]).as_expr() for part in total)
            act(member.ends[0], fx, fy, couple)
        return sums

    def _times(self, size: Expr, other: str) -> str:
        if size in (1, -1):
            return other if size == 1 else f"-{other}"
        factor = self.latex(size)
        return rf"\left({factor}\right) {other}" if size.is_Add else rf"{factor}\,{other}"

    def _inclined(self) -> Iterator[Block]:
        for ask in self.task.asks:
            if isinstance(ask, Reaction) and self.task.structure.supports[ask.node].angle:
                yield chain(self.task.symbol(ask), self.latex(self.forms.expression(ask)))

    def _force_method(self) -> Iterator[Block]:
        task, indices = self.task, range(1, len(self.cases))
        tabulation = SymbolicTabulation(task, self.forms, self.solution, self.cases)
        yield Heading("The primary structure")
        yield from count_blocks(task)
        yield from release_blocks(task)
        yield Heading("Forces in the primary structure")
        yield from self._equilibrium()
        yield Paragraph("Do the same with each redundant set to 1, and no other load.")
        yield from self._reaction_table()
        yield from tabulation.blocks()
        yield Heading("Displacements at the release" + "s" * (len(indices) > 1))
        for (i, j), term in coefficients(len(indices)).items():
            yield tabulation.line(
                task.symbol(term), i, j, self.forms.expression(term), released=True
            )
        yield Heading("Compatibility")
        yield from self._compatibility()
        yield Heading("Superposition")
        yield Paragraph("Each force is its value under the loads, plus each redundant's share.")
        for reaction in support_unknowns(task.structure):
            values = [self._own(case.state, reaction) for case in self.cases]
            if any(values) or reaction in task.asks:
                total = self._own(self.solution.final, reaction)
                yield self._superposed(symbol_of(reaction, task.structure), values, total)
        yield from self._inclined()

    def _reaction_table(self) -> Iterator[Block]:
        rows = [
            [
                f"${symbol_of(reaction, self.task.structure)}$",
                *(f"${self.latex(v)}$" for v in values),
            ]
            for reaction in support_unknowns(self.task.structure)
            if any(values := [self._own(case.state, reaction) for case in self.cases])
        ]
        if any(
            self._own(c.state, r)
            for c in self.cases[1:]
            for r in support_unknowns(self.task.structure)
        ):
            cases = (f"$X_{{{case.subscript}}} = 1$" for case in self.cases[1:])
            yield Table(["Reaction", "Loads", *cases], rows)

    def _compatibility(self) -> Iterator[Block]:
        forms, indices = self.forms, range(1, len(self.cases))
        yield Paragraph("With the redundants acting, the primary structure must fit the real one:")
        for i, movement in zip(indices, self.solution.prescribed, strict=True):
            gap = forms.expression(CompatibilityTerm("D0", i))
            row = [forms.expression(CompatibilityTerm("f", i, j)) for j in indices]
            terms = [self._times(f, f"X_{{{j}}}") for j, f in enumerate(row, 1) if f != 0]
            general = " + ".join(f"f_{{{i}{j}}} X_{{{j}}}" for j in indices)
            put_in = sum_latex([self.latex(gap)] * (gap != 0) + terms)
            yield chain(
                rf"\Delta_{{{i}0}} + {general}", put_in, self.latex(tidy(movement.as_expr()))
            )
        for i, force in enumerate(forms.redundants, 1):
            name = describe_redundant(force, self.task.structure).symbol
            yield chain(f"X_{{{i}}}", name, self.latex(forms.expression(CompatibilityTerm("X", i))))

    def _superposed(self, left: str, values: list[Expr], total: Expr) -> Maths:
        shares = [self._times(q, f"X_{{{i}}}") for i, q in enumerate(values[1:], 1) if q != 0]
        terms = [self.latex(values[0])] * (values[0] != 0) + shares
        return chain(left, sum_latex(terms), self.latex(total))

    def _internal_forces(self) -> Iterator[Block]:
        asks = [ask for ask in self.task.asks if isinstance(ask, SectionForce | MomentExtreme)]
        members = self.task.structure.members
        in_bars = self.task.section_asks("bar")
        traced = {a.member for a in asks if a not in in_bars}
        traced |= set(self.traced)
        if in_bars or traced:
            yield Heading("Internal forces")
        if in_bars and not self.solution.units:
            yield Paragraph("Equilibrium of the joints gives the bar forces, positive in tension.")
        for bar in in_bars:
            values = [self.forms.force(case.state, bar) for case in self.cases]
            yield self._superposed(self.task.symbol(bar), values, self.forms.expression(bar))
        for name in (name for name in members if name in traced):
            yield from self._along(name, [ask for ask in asks if ask.member == name])

    def _along(self, name: str, asks: list[SectionForce | MomentExtreme]) -> Iterator[Block]:
        forms, member = self.forms, self.forms.model.member(name)
        kinds = "N" * any(ask.kind == "N" for ask in asks) + "VM"
        sense = moment_sense(self.task, [self.task.structure.members[name]])
        yield Paragraph(
            f"Cut {member_text(name)} at $x$ from {member.ends[0]}, with $M$ {sense}. "
            "From all that lies before the cut:"
        )
        for index, (first, last) in enumerate(
            zip(member.stations, member.stations[1:], strict=False)
        ):
            if len(member.stations) > 2:
                yield Paragraph(f"For ${self.latex(first.at)} < x < {self.latex(last.at)}$,")
            for kind in kinds:
                yield chain(
                    kind, self.latex(forms.function(self.solution.final, kind, name, index))
                )
        for ask in asks:
            cut = self._cut(ask)
            peaks = isinstance(ask, MomentExtreme) and cut.at not in (s.at for s in member.stations)
            lead = "The shear is zero, and the moment peaks, at" if peaks else "At"
            yield Paragraph(f"{lead} $x = {self.latex(cut.at)}$,")
            yield chain(self._symbol(ask, cut.at), self.latex(forms.expression(ask)))

    def _symbol(self, ask: Ask, at: Expr) -> str:
        """With a position in symbols, where the usual name holds its number."""
        name, bracket, _ = self.task.symbol(ask).partition("(")
        return rf"{name}\left({self.latex(at)}\right)" if bracket else name

    def _cut(self, ask: SectionForce | MomentExtreme) -> Cut:
        if isinstance(ask, MomentExtreme):
            return self.forms.peak(ask)
        return self.forms.model.cut(ask.kind, ask.member, ask.at, ask.before)

    def _displacement(self, ask: Displacement) -> Iterator[Block]:
        solution, unit = self.forms.unit_load(ask)
        cases = [Named(solution.final, "", False), Named(unit, "", True)]
        tabulation = SymbolicTabulation(self.task, self.forms, solution, cases)
        words = describe(ask, self.task.structure)
        on = " on the primary structure" if solution.units else ""
        yield Heading(self.task.title(ask))
        yield Paragraph(
            f"Apply a unit {'couple' if ask.kind == 'rz' else 'force'} there{on}, "
            f"{words.positive.removeprefix('positive ')}. Small letters are the forces that it "
            "causes. Its work on the real displacement equals theirs on the real strains."
        )
        yield from tabulation.blocks()
        at = sympy.S.Zero if ask.at is None else self.forms.model.position(ask.place, ask.at)
        yield tabulation.line(self._symbol(ask, at), 0, 1, self.forms.expression(ask))
