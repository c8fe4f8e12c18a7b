"""Arithmetic that prints itself.

One tree gives the LaTeX with the numbers put in, the exact value, and the value that a reader
gets from the printed numbers, so that a line of working cannot disagree with its result.

    num(30) * num(6) ** 2 / 8        prints 30 × 6² over 8
    polynomial([0, 90, -15])         prints 90x − 15x²
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from solvers.quantities.numbers import number_latex, round_figures

ALL_FIGURES = 13
NOISE = 1e-9

# How tightly a term binds, which decides where it needs brackets.
SUM, PRODUCT, FRACTION, POWER, ATOM = range(5)


@dataclass(frozen=True)
class Reading:
    """How a term is evaluated: to how many figures (None for all), and at which variables."""

    figures: int | None = None
    variables: Mapping[str, float] = field(default_factory=dict)


EXACTLY = Reading()


class Term(ABC):
    @abstractmethod
    def latex(self, figures: int = 4) -> str: ...

    @abstractmethod
    def evaluate(self, reading: Reading = EXACTLY) -> float: ...

    @property
    def value(self) -> float:
        return self.evaluate()

    def size(self, reading: Reading = EXACTLY) -> float:
        """What the value would be if nothing cancelled, which is the scale of its rounding."""
        return abs(self.evaluate(reading))

    def binding(self, figures: int) -> int:
        return ATOM

    def unsigned(self) -> "tuple[bool, Term]":
        """Whether the term starts with a minus, and the term without it."""
        return False, self

    def __add__(self, other: "Operand") -> "Term":
        return total([self, other])

    def __radd__(self, other: float) -> "Term":
        return total([other, self])

    def __sub__(self, other: "Operand") -> "Term":
        return total([self, Negative(num(other))])

    def __rsub__(self, other: float) -> "Term":
        return num(other) - self

    def __mul__(self, other: "Operand") -> "Term":
        return product([self, other])

    def __rmul__(self, other: float) -> "Term":
        return product([other, self])

    def __truediv__(self, other: "Operand") -> "Term":
        return Fraction(self, num(other))

    def __rtruediv__(self, other: float) -> "Term":
        return Fraction(num(other), self)

    def __pow__(self, exponent: int) -> "Term":
        return self if exponent == 1 else Power(self, exponent)

    def __neg__(self) -> "Term":
        return Negative(self)


Operand = Term | float


def in_brackets(latex: str) -> str:
    return rf"\left({latex}\right)"


def _operand(term: Term, figures: int, least: int) -> str:
    latex = term.latex(figures)
    return in_brackets(latex) if term.binding(figures) < least or latex.startswith("-") else latex


@dataclass(frozen=True)
class Number(Term):
    number: float
    whole: bool = False  # a given, which is never rounded

    def latex(self, figures: int = 4) -> str:
        return number_latex(self.number, self._figures(figures))

    def evaluate(self, reading: Reading = EXACTLY) -> float:
        if reading.figures is None:
            return self.number
        return round_figures(self.number, self._figures(reading.figures))

    def binding(self, figures: int) -> int:
        return SUM if r"\times" in self.latex(figures) else ATOM

    def unsigned(self) -> tuple[bool, Term]:
        return self.number < 0, replace(self, number=abs(self.number))

    def _figures(self, figures: int) -> int:
        short = math.isclose(round_figures(self.number, 7), self.number, rel_tol=1e-12)
        return max(figures, 7) if self.whole and short else figures


@dataclass(frozen=True)
class Symbol(Term):
    """A letter that stands for a known value: an unknown once solved, or EI left as 1."""

    name: str
    number: float = 1.0

    def latex(self, figures: int = 4) -> str:
        return self.name

    def evaluate(self, reading: Reading = EXACTLY) -> float:
        return reading.variables.get(self.name, self.number)


@dataclass(frozen=True)
class Defined(Term):
    """A name for a function that is printed elsewhere, such as y for the axis of an arch."""

    name: str
    definition: Term

    def latex(self, figures: int = 4) -> str:
        return self.name

    def evaluate(self, reading: Reading = EXACTLY) -> float:
        return self.definition.evaluate(Reading(None, reading.variables))

    def binding(self, figures: int) -> int:
        return POWER if self.name.startswith("\\") else ATOM


@dataclass(frozen=True)
class Negative(Term):
    term: Term

    def latex(self, figures: int = 4) -> str:
        least = SUM if isinstance(self.term, Number) else PRODUCT
        return "-" + _operand(self.term, figures, least)

    def evaluate(self, reading: Reading = EXACTLY) -> float:
        return -self.term.evaluate(reading)

    def size(self, reading: Reading = EXACTLY) -> float:
        return self.term.size(reading)

    def binding(self, figures: int) -> int:
        return PRODUCT

    def unsigned(self) -> tuple[bool, Term]:
        return True, self.term


@dataclass(frozen=True)
class Sum(Term):
    terms: tuple[Term, ...]

    def latex(self, figures: int = 4) -> str:
        pieces = []
        for term in self.terms:
            negative, rest = term.unsigned()
            least = SUM if isinstance(rest, Number) else PRODUCT
            pieces.append(("- " if negative else "+ ") + _operand(rest, figures, least))
        text = " ".join(pieces)
        return text[2:] if text.startswith("+") else "-" + text[2:]

    def evaluate(self, reading: Reading = EXACTLY) -> float:
        return math.fsum(term.evaluate(reading) for term in self.terms)

    def size(self, reading: Reading = EXACTLY) -> float:
        return max(term.size(reading) for term in self.terms)

    def binding(self, figures: int) -> int:
        return SUM


@dataclass(frozen=True)
class Product(Term):
    factors: tuple[Term, ...]

    def latex(self, figures: int = 4) -> str:
        negative, rest = self.unsigned()
        if negative:
            return Negative(rest).latex(figures)
        text = _operand(self.factors[0], figures, PRODUCT)
        for before, factor in zip(self.factors, self.factors[1:], strict=False):
            latex = _operand(factor, figures, PRODUCT)
            if latex[0].isdigit() or latex.startswith(r"\frac"):
                text += rf" \times {latex}"
            else:
                spaced = isinstance(before, Function | Symbol) and not latex.startswith(r"\left")
                text += (r"\," if spaced else " ") + latex
        return text

    def evaluate(self, reading: Reading = EXACTLY) -> float:
        return math.prod(factor.evaluate(reading) for factor in self.factors)

    def size(self, reading: Reading = EXACTLY) -> float:
        return math.prod(factor.size(reading) for factor in self.factors)

    def binding(self, figures: int) -> int:
        return PRODUCT

    def unsigned(self) -> tuple[bool, Term]:
        negative, first = self.factors[0].unsigned()
        return (True, Product((first, *self.factors[1:]))) if negative else (False, self)


@dataclass(frozen=True)
class Fraction(Term):
    above: Term
    below: Term

    def latex(self, figures: int = 4) -> str:
        negative, rest = self.unsigned()
        if negative:
            return "-" + rest.latex(figures)
        return rf"\frac{{{self.above.latex(figures)}}}{{{self.below.latex(figures)}}}"

    def evaluate(self, reading: Reading = EXACTLY) -> float:
        below = self.below.evaluate(reading)
        return self.above.evaluate(reading) / below if below else math.inf

    def size(self, reading: Reading = EXACTLY) -> float:
        return self.above.size(reading) / abs(self.below.evaluate(reading))

    def binding(self, figures: int) -> int:
        return FRACTION

    def unsigned(self) -> tuple[bool, Term]:
        negative, above = self.above.unsigned()
        if negative and not above.unsigned()[0]:
            return True, Fraction(above, self.below)
        return False, self


@dataclass(frozen=True)
class Power(Term):
    base: Term
    exponent: int

    def latex(self, figures: int = 4) -> str:
        return f"{_operand(self.base, figures, ATOM)}^{{{self.exponent}}}"

    def evaluate(self, reading: Reading = EXACTLY) -> float:
        return self.base.evaluate(reading) ** self.exponent

    def binding(self, figures: int) -> int:
        return POWER


@dataclass(frozen=True)
class Function(Term):
    form: str  # LaTeX, with # where the argument goes
    apply: Callable[[float], float]
    argument: Term

    def latex(self, figures: int = 4) -> str:
        return self.form.replace("#", self.argument.latex(figures))

    def evaluate(self, reading: Reading = EXACTLY) -> float:
        return self.apply(self.argument.evaluate(reading))

    def binding(self, figures: int) -> int:
        return POWER


@dataclass(frozen=True)
class Group(Term):
    """Brackets that are printed whether they are needed or not."""

    term: Term

    def latex(self, figures: int = 4) -> str:
        return in_brackets(self.term.latex(figures))

    def evaluate(self, reading: Reading = EXACTLY) -> float:
        return self.term.evaluate(reading)

    def size(self, reading: Reading = EXACTLY) -> float:
        return self.term.size(reading)


X = Symbol("x")


def num(value: Operand) -> Term:
    """A number, printed to four figures or more. An `int` is printed whole."""
    return value if isinstance(value, Term) else Number(float(value), isinstance(value, int))


def given(value: float) -> Term:
    """A number of the problem, printed with every figure that it was given with."""
    return Number(float(value), whole=True)


def total(terms: Iterable[Operand]) -> Term:
    flat: list[Term] = []
    for term in map(num, terms):
        flat.extend(term.terms if isinstance(term, Sum) else [term])
    return Sum(tuple(flat)) if len(flat) > 1 else flat[0] if flat else num(0)


def product(factors: Iterable[Operand]) -> Term:
    flat: list[Term] = []
    for factor in map(num, factors):
        flat.extend(factor.factors if isinstance(factor, Product) else [factor])
    return Product(tuple(flat)) if len(flat) > 1 else flat[0] if flat else num(1)


def linear(pairs: Iterable[tuple[float, Term | None]]) -> Term:
    """Σ coefficient · term as it is written by hand: no zero terms, and no factor of 1."""
    terms = []
    for coefficient, term in pairs:
        if term is not None and math.isclose(abs(coefficient), 1.0, rel_tol=NOISE):
            terms.append(term if coefficient > 0 else -term)
        elif coefficient:
            terms.append(num(coefficient) if term is None else num(coefficient) * term)
    return total(terms)


def polynomial(coefficients: Sequence[float], variable: Term = X) -> Term:
    """From the constant upward. Clear rounding noise from the coefficients first."""
    return linear((c, variable**power if power else None) for power, c in enumerate(coefficients))


def group(term: Operand) -> Term:
    return Group(num(term))
