"""Tables of M and N in symbols, and the unit-load integrals that are read from them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import sympy
from sympy import Expr

from generator.document import Block, Maths, Paragraph, Table, literal
from generator.solutions.task import Task
from generator.solutions.unit_load.pieces import pair_latex
from generator.solutions.unit_load.tables import moment_sense
from generator.wording import member_text
from solvers.symbolic.forms import THETA, Forms, X, written
from solvers.symbolic.model import Member
from solvers.symbolic.printing import tidy
from solvers.symbolic.solution import Solution, State, WorkTerm

_FORMULAS = {
    "bending": r"\int \frac{{{MM}}}{{EI}}\,ds",
    "axial": r"\int \frac{{{NN}}}{{EA}}\,ds",
    "strain": r"\int {n}\,\varepsilon\,ds",
    "curvature": r"\int {m}\,\kappa\,ds",
    "spring": r"\sum \frac{{{RR}}}{{k}}",
    "settlement": r"-\sum {r}\,\delta",
}


@dataclass(frozen=True)
class Named:
    state: State
    subscript: str
    is_unit: bool

    def letter(self, capital: str) -> str:
        letter = capital.lower() if self.is_unit else capital
        return f"{letter}_{{{self.subscript}}}" if self.subscript else letter


@dataclass(frozen=True)
class _Stretch:
    origin: str
    variable: Expr
    limits: tuple[Expr, Expr]
    moments: list[Expr]
    axial: list[Expr]


def sum_latex(terms: Sequence[str]) -> str:
    return " + ".join(terms).replace("+ -", "- ") or "0"


def chain(*sides: str) -> Maths:
    return Maths(" = ".join(dict.fromkeys(filter(None, sides))))


class SymbolicTabulation:
    def __init__(
        self, task: Task, forms: Forms, solution: Solution, cases: Sequence[Named]
    ) -> None:
        self._task, self._solution, self._cases = task, solution, cases
        self._latex, self._value = forms.printer.latex, forms.value
        self._stretches = {
            (member.name, index): self._stretch(member, index)
            for member in solution.model.members
            for index in range(len(member.stations) - 1)
        }

    def _stretch(self, member: Member, index: int) -> _Stretch:
        first, last = member.stations[index : index + 2]
        functions = [self._solution.functions(c.state, member.name, index) for c in self._cases]

        def at(u: Expr, c: Expr) -> tuple[list[Expr], list[Expr]]:
            return [_by_power(written(f[2], u, c)) for f in functions], [
                _by_power(written(f[0], u, c)) for f in functions
            ]

        if member.shape == "circle":
            u = member.radius * (member.first_sine - sympy.sin(THETA))
            low, high = sorted((first.angle, last.angle), key=self._value)
            return _Stretch(member.ends[0], THETA, (low, high), *at(u, sympy.cos(THETA)))
        options = [_Stretch(member.ends[0], X, (first.at, last.at), *at(X, sympy.S.One))]
        if member.shape == "straight":
            limits = member.span - last.at, member.span - first.at
            options.append(_Stretch(member.ends[1], X, limits, *at(member.span - X, sympy.S.One)))
        return min(options, key=lambda s: sympy.count_ops([*s.moments, *s.axial, *s.limits]))

    def blocks(self) -> Iterator[Block]:
        members = self._solution.model.members
        for member in (member for member in members if member.shape != "straight"):
            yield Paragraph(self._curve(member))
        if bending := [member for member in members if member.EI]:
            sense = moment_sense(
                self._task, [self._task.structure.members[m.name] for m in bending]
            )
            yield self._table(bending, "M", f"Bending moments, {sense}")
        if axial := [
            m for m in members if m.EA or (m.shape != "parabola" and (m.strain or m.misfit))
        ]:
            yield self._table(axial, "N", "Axial forces, positive in tension")

    def _curve(self, member: Member) -> str:
        name = f"The axis of {member_text(member.name)}"
        secant = r" As the section grows with $1/\cos\theta$, $ds$ becomes $dx$ in bending."
        if member.shape == "circle":
            radius = self._latex(member.radius * (1 if self._value(member.radius) > 0 else -1))
            shape = rf"{name} is a circle of radius ${radius}$, and $\theta$ is its slope."
        else:
            y = self._latex(tidy(written(self._solution.axes[member.name].y, X, sympy.S.One)))
            shape = f"{name} is the parabola $y = {y}$, with $x$ horizontal."
        return shape + secant * member.secant

    def _table(self, members: Sequence[Member], letter: str, caption: str) -> Table:
        rows = []
        for member in members:
            for index in range(len(member.stations) - 1):
                stretch = self._stretches[member.name, index]
                low, high = map(self._latex, stretch.limits)
                functions = stretch.moments if letter == "M" else stretch.axial
                rigidity = member.EI if letter == "M" else member.EA
                cells = [f"${self._latex(function)}$" for function in functions]
                origin = literal(stretch.origin) if stretch.variable == X else ""
                span = r"$\theta$ from " * (stretch.variable != X) + f"${low}$ to ${high}$"
                rows.append(
                    [
                        literal(member.name),
                        origin,
                        span,
                        *cells,
                        f"${self._latex(rigidity)}$" if rigidity else "rigid",
                    ]
                )
        heads = [f"${case.letter(letter)}$" for case in self._cases]
        return Table(["Member", "$x$ from", "Range", *heads, "Rigidity"], rows, caption)

    def line(
        self, left: str, real: int, virtual: int, result: Expr, released: bool = False
    ) -> Maths:
        """With `released`, the movement of a support that a redundant replaces is left out."""
        one, other = self._cases[real], self._cases[virtual]
        terms = self._solution.work_terms(one.state, other.state, imposed=not one.is_unit)
        freed = {(getattr(r, "node", None), r.component) for r in self._task.structure.redundants}
        terms = [
            t
            for t in terms
            if not (released and t.kind == "settlement" and (t.owner, t.index) in freed)
        ]
        letters = {c.lower(): other.letter(c) for c in "MNR"} | {
            c * 2: pair_latex(one.letter(c), other.letter(c)) for c in "MNR"
        }
        formula = sum_latex(
            [_FORMULAS[kind].format(**letters) for kind in dict.fromkeys(t.kind for t in terms)]
        )
        worked = [self._latex(tidy(term.work.as_expr())) for term in terms]
        put_in = [
            self._put_in(t, real, virtual) or done for t, done in zip(terms, worked, strict=True)
        ]
        return chain(left, formula, sum_latex(put_in), sum_latex(worked), self._latex(result))

    def _put_in(self, term: WorkTerm, real: int, virtual: int) -> str:
        if term.kind not in ("bending", "axial"):
            return ""
        member, stretch = (
            self._solution.model.member(term.owner),
            self._stretches[term.owner, term.index],
        )
        functions = stretch.moments if term.kind == "bending" else stretch.axial
        one, other = (rf"\left({self._latex(functions[index])}\right)" for index in (real, virtual))
        integrand = f"{one}^{{2}}" if real == virtual else one + other
        step = "dx"
        if member.shape == "circle":
            size = member.radius * (1 if self._value(member.radius) > 0 else -1)
            level = sympy.cos(THETA) if member.secant and term.kind == "bending" else 1
            step = rf"{self._latex(size * level)}\,d\theta"
        low, high = map(self._latex, stretch.limits)
        rigidity = self._latex(member.EI if term.kind == "bending" else member.EA)
        return rf"\frac{{1}}{{{rigidity}}} \int_{{{low}}}^{{{high}}} {integrand}\,{step}"


def _by_power(function: Expr) -> Expr:
    """A term for each power of the variable, with its coefficient factorised."""
    variables = (X, sympy.sin(THETA), sympy.cos(THETA))
    terms = sympy.collect(sympy.expand(function), variables, evaluate=False)
    return sympy.Add(*(tidy(coefficient) * power for power, coefficient in terms.items()))
