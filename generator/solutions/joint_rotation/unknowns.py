"""Slope-deflection's unknowns, and the end moments written in them."""

import math
from dataclasses import dataclass
from functools import cached_property

from generator.document.terms import Symbol, Term, group, linear, total
from generator.solutions.joint_rotation.notation import Notation
from generator.solutions.rounding import cleared
from generator.solutions.statics.balances import bracketed
from solvers.joint_rotation.spans import End
from solvers.methods.slope_deflection import Linear, SlopeDeflectionSteps


@dataclass(frozen=True)
class Working(Notation):
    """The unknowns as they are printed: in the course's sense, and times EI."""

    steps: SlopeDeflectionSteps

    @cached_property
    def names(self) -> list[str]:
        return [
            self.rotation(unknown.node) if unknown.kind == "rotation" else self.sway(unknown.index)
            for unknown in self.steps.unknowns
        ]

    @cached_property
    def signs(self) -> list[float]:
        return [self.sign if u.kind == "rotation" else 1.0 for u in self.steps.unknowns]

    @cached_property
    def values(self) -> list[float]:
        solution = self.steps.solution
        return [s * cleared(x, solution) for s, x in zip(self.signs, solution, strict=True)]

    @cached_property
    def plain(self) -> list[Symbol]:
        return [Symbol(name, value) for name, value in zip(self.names, self.values, strict=True)]

    @property
    def sways(self) -> list[Symbol]:
        return self.plain[len(self.skeleton.joints) :]

    def written(self, form: Linear, factor: float, solved: bool = False) -> list[Term]:
        """`factor` times each term in an unknown, with its symbol or with its value."""
        terms = []
        for symbol, sign, coefficient in zip(
            self.plain, self.signs, form.coefficients, strict=True
        ):
            value = symbol.number * self.rigidity
            coefficient *= factor * sign / self.rigidity
            if coefficient:
                number = bracketed(value) if math.isclose(abs(coefficient), 1.0) else group(value)
                unknown = number if solved else Symbol(f"EI{symbol.name}", value)
                terms.append(linear([(coefficient, unknown)]))
        return terms

    def collected(self, end: End, solved: bool = False) -> Term:
        form = self.steps.moments[end]
        constant = [self.sign * form.constant] * bool(form.constant)
        return total([*self.written(form, self.sign, solved), *constant])

    def moment_term(self, end: End) -> Symbol:
        return Symbol(self.moment(end), self.sign * self.steps.end_moments[end])
