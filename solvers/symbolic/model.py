"""A structure in symbols. It is hashable, so that a template's solution is worked out once."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Literal

import sympy
from sympy import Expr, S

from solvers.asks import Force, Reaction
from solvers.symbolic.algebra import no_closed_form
from solvers.symbolic.amounts import Amounts, exact

MOST_REDUNDANTS = 3

Vector = tuple[Expr, Expr, Expr]


@dataclass(frozen=True)
class Station:
    """A position at which the loading changes. The rest is the slope there, on a circle."""

    at: Expr
    sin: Expr = S.Zero
    cos: Expr = S.One
    angle: Expr = S.Zero


@dataclass(frozen=True)
class Spread:
    """A distributed load, with its force on each unit of position for w = 1."""

    start: Expr
    end: Expr
    w: tuple[Expr, Expr]
    direction: tuple[Expr, Expr]


@dataclass(frozen=True)
class Member:
    name: str
    ends: tuple[str, str]
    hinges: tuple[bool, bool]
    shape: str
    chord: tuple[Expr, Expr]
    span: Expr
    rise: Expr
    radius: Expr  # of a circle; negative where it hangs
    first_sine: Expr  # of a circle's slope
    secant: bool
    EI: Expr  # zero where the member does not bend
    EA: Expr  # and zero where it does not stretch
    stations: tuple[Station, ...] = ()
    forces: tuple[tuple[Expr, Vector], ...] = ()
    spreads: tuple[Spread, ...] = ()
    strain: Expr = S.Zero
    misfit: Expr = S.Zero
    curvature: Expr = S.Zero


@dataclass(frozen=True)
class Support:
    node: str
    holds: tuple[bool, bool, bool]
    springs: Vector  # zero where it is fixed or free
    axis: tuple[Expr, Expr]  # its own x
    settlement: Vector = (S.Zero, S.Zero, S.Zero)  # global


@dataclass(frozen=True)
class Cut:
    kind: Literal["N", "V", "M"]
    member: str
    at: Expr
    stretch: int  # between which stations it lies


@dataclass(frozen=True)
class Model:
    nodes: tuple[tuple[str, tuple[Expr, Expr]], ...]
    members: tuple[Member, ...]
    supports: tuple[Support, ...]
    loads: tuple[tuple[str, Vector], ...]  # at nodes
    amounts: Amounts = field(compare=False)
    redundants: tuple[Reaction | Cut, ...] = ()

    def member(self, name: str) -> Member:
        return next(member for member in self.members if member.name == name)

    def position(self, name: str, at: float) -> Expr:
        """A position in symbols, recognised from its value at the stand-ins."""
        member, value = self.member(name), self.amounts.value
        span = member.span
        placed = (x for _, point in self.nodes for x in point)
        lengths = {s for x in (*placed, *(t.at for t in member.stations)) for s in x.free_symbols}
        shares = [sympy.Rational(k, n) for n in (2, 3, 4, 5, 6, 8, 10, 12) for k in range(1, n)]
        parts = [share * s for s in sorted(lengths, key=str) for share in (1, 2, 3, *shares)]
        candidates = [station.at for station in member.stations]
        candidates += [share * span for share in shares] + parts + [span - part for part in parts]
        candidates += [(a.at + b.at) / 2 for a in member.stations for b in member.stations]
        for candidate in candidates:
            if abs(value(candidate) - at) <= 1e-7 * value(span):
                return candidate
        if lengths:
            raise no_closed_form(f"the position {at:g} on {name} is no simple part of the lengths")
        return exact(at)

    def cut(self, kind: Literal["N", "V", "M"], name: str, at: float, before: bool = False) -> Cut:
        member = self.member(name)
        near = 1e-7 * self.amounts.value(member.span) * (-1 if before else 1)
        passed = sum(self.amounts.value(s.at) <= at + near for s in member.stations[1:-1])
        return Cut(kind, name, self.position(name, at), passed)

    def marked(self, name: str, at: Expr) -> "Model":
        """With a station at which a unit load can stand."""
        member = self.member(name)
        stations = stations_at(
            member, [*(station.at for station in member.stations), at], self.amounts
        )
        members = (replace(m, stations=stations) if m is member else m for m in self.members)
        return replace(self, members=tuple(members))

    def releasing(self, forces: Iterable[Force]) -> "Model":
        redundants = tuple(
            force
            if isinstance(force, Reaction)
            else self.cut(force.kind, force.member, force.at, force.before)
            for force in forces
        )
        if len(redundants) > MOST_REDUNDANTS:
            raise no_closed_form(f"there are more than {MOST_REDUNDANTS} redundants")
        return replace(self, redundants=redundants)


def expressions(value: object) -> Iterator[Expr]:
    if isinstance(value, Expr):
        yield value
    elif isinstance(value, tuple):
        for item in value:
            yield from expressions(item)
    elif is_dataclass(value):
        yield from expressions(tuple(getattr(value, item.name) for item in fields(value)))


def stations_at(member: Member, places: Iterable[Expr], amounts: Amounts) -> tuple[Station, ...]:
    order = {at: (at == member.span, amounts.value(at)) for at in places}
    stations = []
    for at in sorted(order, key=order.__getitem__):
        if member.shape == "circle":
            sin = sympy.simplify(member.first_sine - at / member.radius)
            stations.append(Station(at, sin, amounts.root(1 - sin**2), sympy.asin(sin)))
        else:
            stations.append(Station(at))
    return tuple(stations)
