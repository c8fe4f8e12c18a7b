"""Prints an expression: typeset, or as text that reads the same when pasted back."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

from solvers.quantities.numbers import quantity_latex
from solvers.quantities.tree import (
    Bracket,
    Call,
    Expression,
    Name,
    Number,
    Power,
    Product,
    Sum,
    Word,
    unbracketed,
)

_FIGURES = 12
_LOWER_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi "
    "chi psi omega"
)
GREEK = {
    name: unicodedata.lookup(f"GREEK SMALL LETTER {name.replace('lambda', 'lamda')}")
    for name in _LOWER_GREEK.split()
} | {"Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Sigma": "Σ", "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω"}
_INFIX = {
    "<": "<",
    ">": ">",
    "==": "=",
    "<=": r"\le",
    ">=": r"\ge",
    "!=": r"\ne",
    "and": r"\text{ and }",
    "or": r"\text{ or }",
}
_NAME = re.compile(r"([^\W\d_]+)_?(\w*)")
_STARTS_WITH_NUMBER = re.compile(r"[\d.]|\\frac")


def symbol_latex(name: str) -> str:
    """w0 and w_0 take a subscript, and theta its Greek letter."""
    match = _NAME.fullmatch(name)
    if not match:
        return _upright(name)
    stem, subscript = match.groups()
    if stem in GREEK:
        stem = f"\\{stem}"
    elif len(stem) > 2:
        stem = _upright(stem)
    return f"{stem}_{{{subscript.replace('_', ',')}}}" if subscript else stem


def _upright(text: str) -> str:
    return rf"\text{{{re.sub('[^0-9A-Za-z .-]', ' ', text)}}}"


def _bracketed(latex: str) -> str:
    return rf"\left({latex}\right)"


class _Typesetter:
    def __init__(self, substitute: Mapping[str, str]) -> None:
        self.substitute = substitute

    def bare(self, expression: Expression) -> str:
        return self.latex(unbracketed(expression))

    def latex(self, expression: Expression) -> str:
        match expression:
            case Number(value, unit):
                return quantity_latex(value, unit, _FIGURES)
            case Name(name):
                return self.substitute.get(name) or symbol_latex(name)
            case Word(text):
                return _upright(text)
            case Bracket(inner):
                return _bracketed(self.bare(inner))
            case Sum(terms):
                return self.sum(terms)
            case Product(factors):
                return self.product(factors)
            case Power(base, exponent):
                latex = self.latex(base)
                simple = isinstance(base, Bracket) or re.fullmatch(
                    r"[\d.]+|\\?\w+(\{\w+\})?", latex
                )
                return f"{latex if simple else _bracketed(latex)}^{{{self.bare(exponent)}}}"
            case Call(function, arguments):
                return self.call(function, [self.bare(argument) for argument in arguments])

    def sum(self, terms: Sequence[tuple[int, Expression]]) -> str:
        pieces = []
        for index, (sign, term) in enumerate(terms):
            latex = self.latex(term)
            if latex.startswith("-") and (index or sign < 0):
                latex = _bracketed(latex)
            pieces.append(("- " if sign < 0 else "+ " if index else "") + latex)
        return " ".join(pieces)

    def product(self, factors: Sequence[tuple[int, Expression]]) -> str:
        first = factors[0][1]
        if isinstance(first, Sum) and len(first.terms) == 1:
            return self.sum([(-1, Product(((1, first.terms[0][1]), *factors[1:])))])
        last_divisor = max((i for i, (power, _) in enumerate(factors) if power < 0), default=-1)
        if last_divisor < 0:
            return self.side_by_side([self.latex(factor) for _, factor in factors])
        above, below = (
            self.level([factor for power, factor in factors[: last_divisor + 1] if power == side])
            for side in (1, -1)
        )
        rest = [self.latex(factor) for _, factor in factors[last_divisor + 1 :]]
        return self.side_by_side([rf"\frac{{{above}}}{{{below}}}", *rest])

    def level(self, factors: Sequence[Expression]) -> str:
        if len(factors) == 1:
            return self.bare(factors[0])
        return self.side_by_side([self.latex(factor) for factor in factors])

    def side_by_side(self, factors: Sequence[str]) -> str:
        line = factors[0]
        for factor in factors[1:]:
            if factor.startswith("-"):
                factor = _bracketed(factor)
            needs_sign = _STARTS_WITH_NUMBER.match(factor) or line.endswith(r"\text{°}")
            line += r" \times " if needs_sign else r"\," if r"\text" in line + factor else " "
            line += factor
        return line

    def call(self, function: str, arguments: Sequence[str]) -> str:
        if function in _INFIX:
            return f" {_INFIX[function]} ".join(arguments)
        inner = ", ".join(arguments)
        if function == "sqrt":
            return rf"\sqrt{{{inner}}}"
        if function == "abs":
            return rf"\left|{inner}\right|"
        known = function in ("sin", "cos", "tan", "sinh", "cosh", "exp", "ln", "min", "max")
        return (f"\\{function}" if known else _upright(function)) + _bracketed(inner)


def to_latex(expression: Expression, substitute: Mapping[str, str] | None = None) -> str:
    """`substitute` gives the LaTeX to print for a name: another symbol, or its number."""
    return _Typesetter(substitute or {}).bare(expression)


def to_text(expression: Expression) -> str:
    """With every product and bracket written out."""
    match expression:
        case Number(value, unit):
            return f"{value:.{_FIGURES}g} {unit}".strip()
        case Name(name):
            return name
        case Word(text):
            return f"'{text}'"
        case Bracket(inner):
            return f"({to_text(unbracketed(inner))})"
        case Sum(terms):
            text = "".join(f" {'-' if sign < 0 else '+'} {to_text(term)}" for sign, term in terms)
            return ("-" if terms[0][0] < 0 else "") + text[3:]
        case Product(factors):
            return "".join(
                f"*{to_text(factor)}" if power > 0 else f"/{_enclosed(factor)}"
                for power, factor in factors
            )[1:]
        case Power(base, exponent):
            return f"{to_text(base)}^{_enclosed(exponent)}"
        case Call(function, arguments):
            texts = [to_text(argument) for argument in arguments]
            if function in _INFIX:
                return f" {function} ".join(texts)
            return f"{function}({', '.join(texts)})"


def _enclosed(expression: Expression) -> str:
    if isinstance(expression, Bracket) and isinstance(expression.inner, Number | Name):
        return to_text(expression.inner)
    return to_text(Bracket(expression) if isinstance(expression, Sum | Product) else expression)
