"""Symbols, and the course's positive sense for end moments and rotations."""

from dataclasses import dataclass, replace
from functools import cached_property

from generator.document import Balance, Equation
from generator.document.terms import Symbol, Term, linear
from generator.solutions.runs import pair, run_name
from generator.solutions.task import Task
from generator.wording import name_latex
from solvers.asks import SectionForce
from solvers.joint_rotation.skeleton import Skeleton
from solvers.joint_rotation.spans import End, Span


def restated(name: str, written: Term, collected: Term) -> Balance:
    """name = written = collected, where both sides still hold unknowns."""
    if written.latex() == collected.latex():
        return Balance(Symbol(name, written.value), collected)
    return Balance(Symbol(f"{name} = {written.latex()}", written.value), collected)


@dataclass(frozen=True)
class Notation:
    """The solvers count clockwise, so each moment and rotation is printed times `sign`."""

    task: Task
    skeleton: Skeleton

    @property
    def sense(self) -> str:
        return self.task.conventions.end_moments

    @property
    def sign(self) -> float:
        return 1.0 if self.sense == "clockwise" else -1.0

    @cached_property
    def rigidity(self) -> float:
        """The value that the letters EI stand for."""
        if self.task.stiffness_symbol:
            return 1.0
        return min(span.EI for span in self.skeleton.spans)

    @property
    def EI(self) -> Symbol:
        return Symbol("EI", self.rigidity)

    def span_EI(self, span: Span) -> Term:
        return linear([(span.EI / self.rigidity, self.EI)])

    def moment(self, end: End) -> str:
        return (
            f"M_{{{pair(*end)}}}" if end.far else rf"M_{{{name_latex(end.near)}}}^{{\mathrm{{s}}}}"
        )

    def fixed_end(self, end: End) -> str:
        return rf"\mathrm{{FEM}}_{{{pair(*end)}}}"

    def rotation(self, node: str) -> str:
        return rf"\theta_{{{name_latex(node)}}}"

    def chord(self, span: Span) -> str:
        return rf"\psi_{{{name_latex(run_name(span))}}}"

    def indexed(self, letter: str, index: int) -> str:
        """A letter that belongs to a sway, numbered where there are several."""
        return letter if len(self.skeleton.sways) == 1 else f"{letter}_{{{index + 1}}}"

    def sway(self, index: int) -> str:
        return self.indexed(r"\Delta", index)

    def moment_line(self, end: End, clockwise: float, term: Term | None = None) -> Equation:
        way = "clockwise" if clockwise > 0 else "counter-clockwise"
        name, task = self.moment(end), self.task
        line = Equation(name, term, task.moment_unit, value=self.sign * clockwise, sense=way)
        ask = task.boxes.get(name)
        if not isinstance(ask, SectionForce) or task.symbol(ask) == name:
            return line
        return replace(line, ask=ask, sign=task.sense(ask))
