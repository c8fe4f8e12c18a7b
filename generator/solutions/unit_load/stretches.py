"""N and M of several load cases as functions, stretch by stretch, along one member."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from generator.document.terms import Symbol, Term, X, num, polynomial
from generator.solutions.state import State
from solvers.hand_deflection.diagram import (
    Coefficients,
    cleaned,
    moment_polynomial,
    moved,
)
from solvers.model import Member
from solvers.response import Response


@dataclass(frozen=True)
class Stretch:
    """A length of member between loads. A function is None where it has no short formula."""

    member: Member
    start: float  # positions on the member
    end: float
    origin: str  # the node from which x is measured
    limits: tuple[Term, Term]  # of `variable`
    moments: tuple[Term | None, ...]  # one for each state
    axial: tuple[Term | None, ...]
    variable: Symbol = X
    ds: Term | None = None  # for each unit of the variable, where that is not 1
    bending_ds: Term | None = None  # the same, over the growth of I


ZERO = num(0)


def breaks(member: Member, states: Sequence[State]) -> list[float]:
    loaded = [state.response.loaded(member.name) for state in states]
    return loaded[0].breaks_with(s for other in loaded[1:] for s in other.breaks)


def constant_forces(member: Member, states: Sequence[State]) -> list[float]:
    """The axial force in each state, or nothing if it varies along the member in any."""
    places = [
        a + share * (b - a) for a, b in pairwise(breaks(member, states)) for share in (0, 0.3, 0.8)
    ]
    forces = []
    for state in states:
        first, *others = (state.response.section(member.name, s)[0] for s in places)
        if any(state.clear(other - first) for other in others):
            return []
        forces.append(state.clear(first))
    return forces


def straight_stretches(member: Member, states: Sequence[State]) -> list[Stretch]:
    found = (_straight(member, states, *ends) for ends in pairwise(breaks(member, states)))
    return sorted(found, key=lambda each: (each.origin != member.first, each.limits[0].value))


def joined(stretches: Sequence[Stretch], indices: Sequence[int], axial: bool) -> list[Stretch]:
    """Neighbours become one stretch where these states' functions run on unchanged."""

    def form(stretch: Stretch) -> tuple[object, ...]:
        functions = stretch.axial if axial else stretch.moments
        printed = (function and function.latex(9) for function in (functions[i] for i in indices))
        return stretch.member.name, stretch.origin, *printed

    found: list[Stretch] = []
    for stretch in stretches:
        if found and form(last := found[-1]) == form(stretch):
            ends = sorted([*last.limits, *stretch.limits], key=lambda limit: limit.value)
            if math.isclose(ends[1].value, ends[2].value, abs_tol=1e-12):
                start, end = min(last.start, stretch.start), max(last.end, stretch.end)
                found[-1] = replace(last, start=start, end=end, limits=(ends[0], ends[3]))
                continue
        found.append(stretch)
    return found


def _straight(member: Member, states: Sequence[State], start: float, end: float) -> Stretch:
    """x runs from whichever end gives the fewest terms."""
    span, name, size = member.axis.span, member.name, states[0].response.structure.size
    local = [(moment_polynomial(s.response, name, start, end), s.scale) for s in states]
    local += [(_axial_polynomial(s.response, name, start, end), s.scale / size) for s in states]
    local = [(cleaned(terms, end - start, scale), scale) for terms, scale in local]
    forward, backward = (
        [cleaned(moved(terms, origin, sense), span, scale) for terms, scale in local]
        for origin, sense in ((-start, 1.0), (span - start, -1.0))
    )
    flipped = (_count(backward), end != span) < (_count(forward), start != 0)
    functions = tuple(map(polynomial, backward if flipped else forward))
    low, high = (
        (0.0 if math.isclose(end, span) else span - end, span - start) if flipped else (start, end)
    )
    return Stretch(
        member,
        start,
        end,
        member.second if flipped else member.first,
        (num(low), num(high)),
        functions[: len(states)],
        functions[len(states) :],
    )


def _count(functions: Sequence[Coefficients]) -> int:
    return sum(bool(coefficient) for function in functions for coefficient in function)


def _axial_polynomial(response: Response, member: str, start: float, end: float) -> Coefficients:
    run = end - start
    first, middle = (response.section(member, s)[0] for s in (start, start + run / 2))
    last = response.section(member, end, before=True)[0]
    return first, (4 * middle - 3 * first - last) / run, 2 * (first + last - 2 * middle) / run**2
