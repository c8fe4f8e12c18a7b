"""Works a line out from its LaTeX, as a reader with a calculator would, and not from its tree."""

import math
from dataclasses import fields, is_dataclass

import numpy as np

from generator.document import Balance
from generator.document.latex import Atom, Command, Fenced, Scripts, parse_latex
from generator.document.terms import Defined, Reading, Symbol, num
from solvers.quantities.numbers import round_figures

POINTS, WEIGHTS = np.polynomial.legendre.leggauss(20)
SIGNS = {Atom("+"): 1, Atom("-"): -1}
SILENT = (Atom(r"\times"), Atom(r"\,"))
FUNCTIONS = {Atom(r"\sin"): math.sin, Atom(r"\cos"): math.cos}
FUNCTIONS[Atom(r"\arctan")] = lambda value: math.degrees(math.atan(value))


def letters_in(term):
    if isinstance(term, Symbol | Defined):
        yield term
    elif isinstance(term, tuple):
        for item in term:
            yield from letters_in(item)
    elif is_dataclass(term):
        yield from letters_in(tuple(getattr(term, field.name) for field in fields(term)))


class Calculator:
    def __init__(self, term):
        letters = sorted(letters_in(term), key=lambda letter: -len(letter.name))
        self.letters = {parse_latex(letter.name): letter for letter in letters}
        self.variables = {}

    def row(self, nodes):
        total, product, rest = 0.0, None, tuple(nodes)
        while rest:
            if rest[0] in SIGNS:
                total, product, rest = total + (product or 0.0), SIGNS[rest[0]], rest[1:]
            elif rest[0] in SILENT:
                rest = rest[1:]
            else:
                value, rest = self.factor(rest)
                product = value if product is None else product * value
        return total + product

    def factor(self, nodes):
        for name, letter in self.letters.items():
            if nodes[: len(name)] == name:
                return letter.evaluate(Reading(None, self.variables)), nodes[len(name) :]
        node, rest = nodes[0], nodes[1:]
        match node:
            case Atom() if node in FUNCTIONS:
                angle, rest = self.factor(rest)
                return FUNCTIONS[node](angle), rest
            case Atom(number):
                return float(number), rest
            case Scripts(Atom(r"\int"), low, high):
                return self.integral(self.row(low), self.row(high), rest)
            case Scripts(base, None, (Atom(r"\circ"),)):
                return math.radians(self.row([base])), rest
            case Scripts(base, below, above) if above:
                base = Scripts(base, below, None) if below else base
                return self.row([base]) ** self.row(above), rest
            case Command(r"\frac", (above, below)):
                return self.row(above) / self.row(below), rest
            case Command(r"\sqrt", (inside,)):
                return math.sqrt(self.row(inside)), rest
            case Fenced(opening, inside, _):
                return abs(self.row(inside)) if opening == "|" else self.row(inside), rest
        raise AssertionError(f"cannot read {node}")

    def integral(self, low, high, nodes):
        end, total = nodes.index(Atom("d")), 0.0
        for point, weight in zip(POINTS, WEIGHTS, strict=True):
            self.variables = {nodes[end + 1].token: low + (high - low) * (point + 1) / 2}
            total += weight * self.row(nodes[:end])
        self.variables = {}
        return total * (high - low) / 2, nodes[end + 2 :]


def as_printed(term, figures):
    return Calculator(term).row(parse_latex(term.latex(figures)))


def assert_holds_as_printed(line):
    """To a unit in the fourth figure of the result; for a zero, of the largest term."""
    if isinstance(line, Balance):
        left, right = (as_printed(side, line.figures) for side in (line.left, num(line.right)))
        assert abs(left - right) <= 1e-3 * (line.left - line.right).size() + 1e-15, line.steps
        return
    for term in filter(None, (line.term, line.simplified)):
        result = round_figures(line.result, 4)
        gap = abs(as_printed(term, line.figures) - result)
        assert gap <= 1.001e-3 * (abs(result) or term.size()), line.steps
