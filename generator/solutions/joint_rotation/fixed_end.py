"""Fixed-end moments: the formula from the tables, and the numbers put in."""

import math
from collections.abc import Iterator
from dataclasses import replace

from generator.document import Block, Equation, Heading, Paragraph
from generator.document.terms import Term, num, total
from generator.solutions.joint_rotation.notation import Notation
from generator.solutions.runs import run_name
from generator.wording import length_text, listing
from solvers.joint_rotation.fixed_end import FixedEndTerm, Shape
from solvers.joint_rotation.spans import Span
from solvers.model import PointLoad
from solvers.quantities.numbers import format_number, format_quantity

# A formula, and the same with numbers. Each is the size of the moment at the end that is `a` from
# the load, so the other end takes it with a and b exchanged.
Formula = tuple[str, Term]
_MIRRORED: dict[Shape, Shape] = {"rising": "falling", "falling": "rising"}


def fixed_end_blocks(notation: Notation) -> Iterator[Block]:
    spans = notation.skeleton.spans
    yield Heading("Fixed-end moments")
    if not any(span.terms for span in spans):
        yield Paragraph("No span is loaded between its ends, so the loads cause none.")
        return
    for span in spans:
        if span.terms:
            loads = listing(_described(notation, span, term) for term in span.terms)
            length = length_text(span.length, notation.task.structure)
            yield Paragraph(
                f"{run_name(span)}, with $L$ = {length}, carries {loads}.{_resolving(span)}"
            )
            yield from (_line(notation, span, side) for side in (0, 1))
    if bare := [run_name(span) for span in spans if not span.terms]:
        verb = "has" if len(bare) == 1 else "have"
        yield Paragraph(f"{listing(bare)} {verb} no load across the span, and so no such moments.")


def _resolving(span: Span) -> str:
    """How the loads on a sloping span are resolved across it."""
    if span.level or span.vertical:
        return ""
    rules: dict[str, None] = {}
    for load in span.loads:
        if isinstance(load, PointLoad):
            ways, power = ["x"] * bool(load.fx) + ["y"] * bool(load.fy), ""
        else:
            ways, power = [load.direction], "^2" * (load.per == "projection")
        for way in ways:
            if way != "normal":
                kind, share = ("vertical", "cos") if way == "y" else ("horizontal", "sin")
                per = " per unit of projection" * bool(power)
                rules[rf"$\{share}{power}\beta$ of a {kind} load{per}"] = None
    slope = format_number(math.degrees(math.acos(span.axis.direction[0])))
    return rf" It slopes at $\beta$ = {slope}°, and {listing(rules)} acts across it." * bool(rules)


def _described(notation: Notation, span: Span, term: FixedEndTerm) -> str:
    task, size = notation.task, abs(term.size)
    a, b, c = (length_text(length, task.structure) for length in (term.a, term.b, term.c))
    place = f"$a$ = {a} from {span.first} and $b$ = {b} from {span.second}"
    across = "" if span.level or span.vertical else " across the span"
    if term.shape == "gradient":
        return "a difference of temperature $\\Delta T$ over its depth $d$"
    if term.shape == "couple":
        way = "clockwise" if term.size > 0 else "counter-clockwise"
        return f"a {way} couple $M$ = {format_quantity(size, task.moment_unit)} at {place}"
    if term.shape == "force":
        force = format_quantity(size, task.force_unit)
        return f"a force $P$ = {force}{across} at {'midspan' if term.central else place}"
    intensity = f"$w$ = {format_quantity(size, task.unit(1, -1))}{across}"
    towards = span.second if term.shape == "rising" else span.first
    load = f"a uniform load {intensity}"
    if term.shape != "uniform":
        load = f"a triangular load that rises towards {towards} to {intensity}"
    if term.whole_span:
        return load
    if _covers_half(term):
        return f"{load} on the half next to {span.first if term.a < term.b else span.second}"
    return f"{load} over a length $c$ = {c}, with its centroid {place}"


def _covers_half(term: FixedEndTerm) -> bool:
    quarter = term.length / 4
    at_an_end = math.isclose(min(term.a, term.b), quarter)
    return term.shape == "uniform" and at_an_end and math.isclose(term.c, 2 * quarter)


def _line(notation: Notation, span: Span, side: int) -> Equation:
    end = span.ends[side]
    formulas, numbers = [], []
    for term in span.terms:
        formula, size = _thermal(span) if term.shape == "gradient" else _formula(term, side)
        negative = notation.sign * term.size * _way(term, side) < 0
        formulas.append(("- " if negative else "+ ") + formula)
        numbers.append(-size if negative else size)
    formula = " ".join(formulas).removeprefix("+ ")
    value = notation.sign * span.fixed_end[end]
    return Equation(
        notation.fixed_end(end), total(numbers), notation.task.moment_unit, formula, value
    )


def _way(term: FixedEndTerm, side: int) -> int:
    """Whether a positive load's formula gives a clockwise moment at this end."""
    if term.shape == "couple":
        return 1
    return 1 if (side == 1) != (term.shape == "gradient") else -1


def _thermal(span: Span) -> Formula:
    alpha, depth = span.members[0].alpha or 1.0, span.members[0].depth or 1.0
    difference = abs(span.curvature) * depth / alpha
    return r"\frac{EI\alpha\,\Delta T}{d}", num(span.EI) * alpha * difference / depth


def _formula(term: FixedEndTerm, side: int) -> Formula:
    near, far = ("b", "a") if side else ("a", "b")
    if side:
        term = replace(term, a=term.b, b=term.a, shape=_MIRRORED.get(term.shape, term.shape))
    size, a, b, c, L = map(num, (abs(term.size), term.a, term.b, term.c, term.length))
    if term.shape == "couple":
        return rf"\frac{{M{far}(2{near} - {far})}}{{L^2}}", size * b * (2 * a - b) / L**2
    if term.shape == "force":
        if term.central:
            return r"\frac{PL}{8}", size * L / 8
        if side:
            return r"\frac{Pa^2b}{L^2}", size * b**2 * a / L**2
        return r"\frac{Pab^2}{L^2}", size * a * b**2 / L**2
    if term.whole_span:
        divisor = {"uniform": 12, "rising": 30, "falling": 20}[term.shape]
        return rf"\frac{{wL^2}}{{{divisor}}}", size * L**2 / divisor
    if _covers_half(term):
        share = 11 if term.a < term.b else 5
        return rf"\frac{{{share}wL^2}}{{192}}", share * size * L**2 / 192
    spread = rf"{near}{far}^2 + \frac{{c^2({near} - 2{far})}}{{#}}"
    if term.shape == "uniform":
        formula = rf"\frac{{wc}}{{L^2}}\left({spread.replace('#', '12')}\right)"
        return formula, size * c / L**2 * (a * b**2 + c**2 * (a - 2 * b) / 12)
    skew, mark = (-(c**3 / 135), "-") if term.shape == "rising" else (c**3 / 135, "+")
    formula = (
        rf"\frac{{wc}}{{2L^2}}\left({spread.replace('#', '18')} {mark} \frac{{c^3}}{{135}}\right)"
    )
    return formula, size * c / (2 * L**2) * (a * b**2 + c**2 * (a - 2 * b) / 18 + skew)
