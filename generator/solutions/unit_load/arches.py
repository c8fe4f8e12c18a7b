"""N and M along a curved member, in terms of x, the height y and the slope θ of its axis."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from generator.document import Block, Maths, Paragraph
from generator.document.functions import sqrt
from generator.document.terms import (
    Defined,
    Function,
    Number,
    Symbol,
    Term,
    X,
    linear,
    num,
    polynomial,
)
from generator.solutions.state import State
from generator.solutions.unit_load.stretches import ZERO, Stretch, breaks
from generator.wording import member_text, name_latex
from solvers.geometry import Circle, Curve
from solvers.hand_deflection.diagram import Coefficients, cleaned, moved
from solvers.model import DistributedLoad, Member, Structure

_PI = Symbol(r"\pi", math.pi)
_THETA = Symbol(r"\theta")


@dataclass(frozen=True)
class _Shape:
    x: Term
    y: Defined
    cos: Term
    sin: Term
    ds: Term
    dx: Term | None
    relations: str  # LaTeX


def _slope(axis: Curve, s: float) -> float:
    along, up = axis.tangent(s)
    return math.atan2(up, abs(along))


def _shape(member: Member, axis: Curve, structure: Structure) -> _Shape:
    # On a circle x is not the variable of integration, as it is on a straight beam beside it.
    beams = [other for other in structure.members.values() if other.kind == "beam"]
    several = sum(other.axis.curved or axis.shape == "circle" for other in beams) > 1
    own = f"_{{{name_latex(member.name)}}}" if several else ""
    first = _slope(axis, 0.0)
    if isinstance(axis, Circle):
        cos, sin = (Function(rf"\{f.__name__}#", f, _THETA) for f in (math.cos, math.sin))
        radius = math.copysign(axis.radius, first - _slope(axis, axis.span))
        level = radius * math.cos(first) if math.cos(first) > 1e-9 else 0.0
        x = Defined(f"x{own}", linear([(radius * math.sin(first), None), (-radius, sin)]))
        y = Defined(f"y{own}", linear([(radius, cos), (-level, None)]))
        ds = num(axis.radius)
        relations = (
            rf"{x.name} = {x.definition.latex()},\quad {y.name} = {y.definition.latex()},\quad "
        )
        return _Shape(x, y, cos, sin, ds, ds * cos, rf"{relations}ds = {ds.latex()}\,d\theta")
    bend = 4 * axis.rise / axis.span**2
    y = Defined(f"y{own}", polynomial(cleaned([0.0, math.tan(first), -bend], axis.span)))
    tan = polynomial(cleaned([math.tan(first), -2 * bend], axis.span))
    secant = Defined(rf"\sec\theta{own}", sqrt(1 + tan**2))
    relations = rf"{y.name} = {y.definition.latex()},\quad \tan\theta{own} = {tan.latex()},\quad "
    cosine, sine = (
        Defined(rf"\cos\theta{own}", 1 / secant),
        Defined(rf"\sin\theta{own}", tan / secant),
    )
    return _Shape(X, y, cosine, sine, secant, None, relations + rf"ds = {secant.name}\,dx")


def axis_blocks(member: Member, axis: Curve, structure: Structure) -> Iterator[Block]:
    radians = " in radians" * isinstance(axis, Circle)
    yield Paragraph(
        f"The axis of {member_text(member.name)} is a {axis.shape}. "
        f"Measure $x$ horizontally and $y$ upward from {member.first}, "
        rf"and let $\theta$ be the slope of the axis{radians}:",
        once=True,
    )
    yield Maths(_shape(member, axis, structure).relations, once=True)
    if member.secant:
        yield Paragraph(
            r"Its section grows as $I/\cos\theta$, where $I$ is the value at the crown, so in the "
            "bending integrals $ds$ becomes $dx$.",
            once=True,
        )


def curved_stretches(member: Member, axis: Curve, states: Sequence[State]) -> list[Stretch]:
    shape, stretches = _shape(member, axis, states[0].response.structure), []
    for start, end in pairwise(breaks(member, states)):
        axial, moments = zip(
            *(_functions(s, member, shape, start, end) for s in states), strict=True
        )
        limits, variable = (num(start), num(end)), X
        if isinstance(axis, Circle):
            low, high = sorted(_slope(axis, s) for s in (start, end))
            limits, variable = (_radians(low), _radians(high)), _THETA
        bending = shape.dx if member.secant else shape.ds
        place = (member, start, end, member.first, limits)
        stretches.append(Stretch(*place, moments, axial, variable, shape.ds, bending))
    return stretches


def _radians(angle: float) -> Term:
    share = Fraction(angle / math.pi).limit_denominator(12)
    if abs(share * math.pi - angle) > 1e-9:
        return num(angle)
    return linear([(share.numerator, _PI)]) / share.denominator if share else ZERO


def _functions(
    state: State, member: Member, shape: _Shape, start: float, end: float
) -> tuple[Term | None, Term | None]:
    """Under vertical loads spread over the span, the moment is a simple beam's less H·y."""
    loaded, axis = state.response.loaded(member.name), member.axis
    spread = [load for load in loaded.loads if isinstance(load, DistributedLoad)]
    spread = [load for load in spread if load.start < (start + end) / 2 < load.end]
    if any((load.direction, load.per) != ("y", "projection") for load in spread):
        return None, None
    heading = math.copysign(1.0, axis.direction[0])
    pushed, carried = state.response.start_forces[member.name], loaded.resultant(start)
    thrust, lift = state.clear(pushed[0] + carried[0]), pushed[1] + carried[1]
    w, growth = sum(q.intensity(start) for q in spread), sum(q.slope for q in spread)
    height = axis.point(start)[1] - axis.first[1]
    level = state.response.section(member.name, start)[2] + thrust * height

    def from_first_end(terms: Coefficients, scale: float) -> Term:
        return polynomial(cleaned(moved(terms, -start), axis.span, scale), shape.x)

    beam = from_first_end(
        (level, heading * lift, heading * w / 2, heading * growth / 6), state.scale
    )
    downward = from_first_end((-lift, -w, -growth / 2), state.scale / axis.chord)
    shear: tuple[float, Term] = (
        (downward.value, shape.sin) if isinstance(downward, Number) else (1, downward * shape.sin)
    )
    axial = [(-heading * thrust, shape.cos), shear]
    return linear(axial), linear([(beam != ZERO, beam), (-thrust, shape.y)])
