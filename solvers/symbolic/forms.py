"""What can be asked of a structure in symbols, each answer checked against the numeric solver."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Literal

import sympy
from sympy import Expr, Symbol
from sympy.polys.rings import PolyElement

from solvers.analysis import Analysis
from solvers.asks import Ask, CompatibilityTerm, Displacement, MomentExtreme, Reaction, SectionForce
from solvers.hand_deflection.diagram import moment_scale
from solvers.model import Structure
from solvers.quantities.errors import InputError
from solvers.quantities.literals import LONGEST_ANSWER
from solvers.symbolic.algebra import no_closed_form, too_long
from solvers.symbolic.model import Cut, Member, Model, expressions
from solvers.symbolic.printing import Printer, tidy
from solvers.symbolic.reading import read_model
from solvers.symbolic.solution import Solution, State, solved

X = Symbol("x", positive=True)
THETA = Symbol("theta", real=True)

_tidy = lru_cache(maxsize=1024)(tidy)


@dataclass(frozen=True)
class ClosedForm:
    text: str  # in the expression grammar: 3*w*L/8
    negated: str  # the text of its opposite
    latex: str
    symbols: tuple[str, ...]
    value: float  # at the stand-ins, with E, I and A as 1 where the structure leaves them out


class Forms:
    """`mapping` is a structure file that holds an Expression wherever a number depends on a
    symbol. `structure` is the same at the `stand_ins`, and its `redundants` are the ones used."""

    def __init__(
        self, mapping: Mapping[str, Any], stand_ins: Mapping[str, float], structure: Structure
    ) -> None:
        self.analysis = Analysis(structure)
        self.unreleased = read_model(mapping, stand_ins, structure)
        self.redundants = self.analysis.force.redundants
        self.model = self._released(self.unreleased)
        self.value = self.model.amounts.value
        members = self.model.members
        forces = (force for member in members for _, force in member.forces)
        intensities = (spread.w for member in members for spread in member.spreads)
        loads = expressions((self.model.loads, *forces, *intensities))
        self.printer = Printer({str(symbol) for load in loads for symbol in load.free_symbols})

    def _released(self, model: Model) -> Model:
        for force in self.redundants:
            if isinstance(force, SectionForce) and model.member(force.member).shape == "circle":
                model = model.marked(force.member, model.position(force.member, force.at))
        return model.releasing(self.redundants)

    @cached_property
    def solution(self) -> Solution:
        return solved(self.model)

    def closed_form(self, ask: Ask) -> ClosedForm:
        return self._checked(
            str(ask), self.expression(ask), self.analysis.value(ask), self._scale(ask)
        )

    def section_function(
        self, kind: Literal["N", "V", "M"], member: str, start: float, end: float
    ) -> ClosedForm:
        """In x from the member's first end. `value` is that midway between `start` and `end`."""
        middle = (start + end) / 2
        stretch = sum(self.value(s.at) < middle for s in self.model.member(member).stations[1:-1])
        ask = SectionForce(kind, member, middle)
        function = self.function(self.solution.final, kind, member, stretch)
        return self._checked(
            f"{kind}(x)", function, self.analysis.value(ask), self._scale(ask), middle
        )

    def expression(self, ask: Ask) -> Expr:
        solution = self.solution
        solution.algebra.restart()
        match ask:
            case CompatibilityTerm(kind, i, j):
                self.analysis.value(ask)  # refuses an index past the last redundant
                terms = solution.f[j - 1] if j else solution.X if kind == "X" else solution.D0
                return _tidy(terms[i - 1].as_expr())
            case Reaction() | SectionForce():
                return self.force(solution.final, ask)
            case Displacement():
                worker, unit = self.unit_load(ask)
                return _tidy(worker.work(worker.final, unit, imposed=True).as_expr())
            case MomentExtreme():
                cut = self.peak(ask)
                return self._section(solution.final, cut)
        raise no_closed_form(f"{ask} is not given in symbols")

    def force(self, state: State, force: Reaction | SectionForce) -> Expr:
        if isinstance(force, SectionForce):
            return self._section(
                state, self.model.cut(force.kind, force.member, force.at, force.before)
            )
        support = next(support for support in self.model.supports if support.node == force.node)
        return _tidy(self.solution.reaction(state, support)[force.component].as_expr())

    def _section(self, state: State, cut: Cut) -> Expr:
        function = self.function(state, cut.kind, cut.member, cut.stretch)
        return _tidy(self.model.amounts.decided(_tidy(function.xreplace({X: cut.at}))))

    def function(self, state: State, kind: str, name: str, stretch: int) -> Expr:
        """N, V or M in x."""
        member, solution = self.model.member(name), self.solution
        polynomial = solution.functions(state, name, stretch)["NVM".index(kind)]
        sine = member.first_sine - X / member.radius if member.radius else sympy.S.Zero
        function = written(polynomial, X, sympy.sqrt(1 - sine**2))
        if member.shape == "parabola" and kind != "M":
            return function / sympy.sqrt(
                1 + written(solution.axes[name].tangent[1], X, sympy.S.One) ** 2
            )
        return function

    def unit_load(self, ask: Displacement) -> tuple[Solution, State]:
        """The primary structure under a unit load along `ask`, and the solution that holds it."""
        if ask.at is None:
            worker = self.solution
        else:
            at = self.unreleased.position(ask.place, ask.at)
            worker = solved(self._released(self.unreleased.marked(ask.place, at)))
        fx, fy, moment = (worker.algebra.field(int(i == ask.component)) for i in range(3))
        if ask.at is None:
            return worker, worker.balanced(worker.loading(nodes=[(ask.place, (fx, fy, moment))]))
        return worker, worker.balanced(
            worker.loading(members={ask.place: [(at, (fx, fy, moment))]})
        )

    def peak(self, ask: MomentExtreme) -> Cut:
        """Where the moment is extreme: at a station, or where its slope is zero."""
        response, member = self.analysis.response, self.model.member(ask.member)
        at, value = response.moment_extremes(ask.member)[ask.kind == "Mmax"]
        near = 1e-6 * self.value(member.span)
        if any(abs(self.value(station.at) - at) <= near for station in member.stations):
            before = min(
                (False, True), key=lambda b: abs(response.section(ask.member, at, b)[2] - value)
            )
            return self.model.cut("M", ask.member, at, before)
        stretch = sum(self.value(station.at) < at for station in member.stations[1:-1])
        slope = sympy.diff(self.function(self.solution.final, "M", ask.member, stretch), X)
        return Cut("M", ask.member, self._root(slope, at, member), stretch)

    def _root(self, slope: Expr, near: float, member: Member) -> Expr:
        if member.shape == "circle":
            return self.model.position(member.name, near)
        *square, b, c = sympy.Poly(slope, X).all_coeffs()
        if not square:
            return _tidy(-c / b)
        if sympy.count_ops(slope) > 60:
            raise too_long()
        root = self.model.amounts.root(b**2 - 4 * square[0] * c)
        roots = [(sign * root - b) / (2 * square[0]) for sign in (1, -1)]
        return _tidy(min(roots, key=lambda x: abs(self.value(x) - near)))

    def _scale(self, ask: Ask) -> float:
        """The size of like quantities, against which a zero is checked."""
        structure, steps = self.analysis.structure, self.analysis.compatibility
        if isinstance(ask, CompatibilityTerm):
            return float(abs({"X": steps.X, "D0": steps.D0, "f": steps.f}[ask.kind]).max()) + 1e-9
        if isinstance(ask, Displacement):
            moves = (
                self.analysis.response.deflection(n, m.axis.span / 3)
                for n, m in structure.members.items()
            )
            return max(abs(part) for move in moves for part in move) + 1e-9
        return moment_scale(self.analysis.response) * (1 + 1 / structure.size) + 1e-6

    def _checked(
        self, what: str, expression: Expr, expected: float, scale: float, x: float = 0.0
    ) -> ClosedForm:
        text = self.printer.text(expression)
        value = self.value(expression.xreplace({X: sympy.Float(x)}))
        if len(text) > LONGEST_ANSWER:
            raise too_long()
        if not abs(value - expected) <= 1e-6 * abs(expected) + 1e-8 * scale:
            raise InputError(
                f"Two routes disagree on {what}: its closed form {text} gives {value:.8g}, and the "
                f"numeric solver {expected:.8g}."
            )
        symbols = tuple(sorted(map(str, expression.free_symbols)))
        return ClosedForm(
            text, self.printer.text(-expression), self.printer.latex(expression), symbols, value
        )


def written(polynomial: PolyElement, u: Expr, c: Expr) -> Expr:
    """A member's function as an expression, a term for each power."""
    return sympy.Add(*(_tidy(k.as_expr()) * u**a * c**b for (a, b), k in polynomial.items()))
