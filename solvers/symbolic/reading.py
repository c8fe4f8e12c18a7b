"""Reads a structure file whose numbers may be formulas, beside its numeric twin."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import sympy
from sympy import Expr, S

from solvers import model as numeric
from solvers.symbolic.algebra import no_closed_form
from solvers.symbolic.amounts import Amounts
from solvers.symbolic.model import Member, Model, Spread, Support, Vector, stations_at

MOST_MEMBERS = 16
MOST_LOADS = 12

Entry = Mapping[str, Any]


def read_model(
    mapping: Entry, stand_ins: Mapping[str, float], structure: numeric.Structure
) -> Model:
    """`structure` is `mapping` at the stand-ins, and has passed every check."""
    if len(structure.members) > MOST_MEMBERS or len(structure.loads) > MOST_LOADS:
        raise no_closed_form(f"there are more than {MOST_MEMBERS} members or {MOST_LOADS} loads")
    amounts = Amounts(stand_ins)
    nodes = {
        name: (amounts.read(written[0], x), amounts.read(written[1], y))
        for name, (x, y) in structure.nodes.items()
        for written in [mapping["nodes"][name]]
    }
    loads = list(zip(mapping.get("loads", ()), structure.loads, strict=True))
    members = []
    for name, member in structure.members.items():
        entry = mapping["members"][name]
        own = [(e, load) for e, load in loads if getattr(load, "member", None) == name]
        bare = _member(amounts, entry, member, nodes, structure)
        members.append(_loaded(amounts, bare, entry, member, own))
    supports = (
        _support(amounts, mapping["supports"][node], support, loads)
        for node, support in structure.supports.items()
    )
    at_nodes = (
        (load.node, _force(amounts, e, load))
        for e, load in loads
        if isinstance(load, numeric.NodeLoad)
    )
    return Model(tuple(nodes.items()), tuple(members), tuple(supports), tuple(at_nodes), amounts)


def _force(amounts: Amounts, entry: Entry, load: numeric.NodeLoad | numeric.PointLoad) -> Vector:
    fx, fy, m = (amounts.read(entry.get(key), getattr(load, key)) for key in ("fx", "fy", "m"))
    return fx, fy, m


def _rigidities(
    amounts: Amounts, entry: Entry, member: numeric.Member, structure: numeric.Structure
) -> tuple[Expr, Expr]:
    """Where no member has a modulus, a plain number for I or A is a multiple of the symbol."""
    members = structure.members.values()
    relative = not any("E" in other.given for other in members)
    bends = any(other.bending_flexibility for other in members)
    modulus = amounts.symbol("E") if relative else amounts.read(entry.get("E"), member.E)

    def rigidity(key: str, number: float) -> Expr:
        section = amounts.read(entry.get(key), number)
        if relative and not section.free_symbols:
            section *= amounts.symbol("I" if bends else "A")
        return modulus * section

    return (
        rigidity("I", member.I) if member.bending_flexibility else S.Zero,
        rigidity("A", member.A) if member.A else S.Zero,
    )


def _member(
    amounts: Amounts,
    entry: Entry,
    member: numeric.Member,
    nodes: Mapping[str, tuple[Expr, Expr]],
    structure: numeric.Structure,
) -> Member:
    axis, first, second = member.axis, nodes[member.first], nodes[member.second]
    dx, dy = (sympy.factor(b - a) for a, b in zip(first, second, strict=True))
    chord = amounts.root(dx**2 + dy**2)
    span = amounts.size(dx) if axis.curved else chord
    rise = amounts.read(entry["curve"]["rise"], axis.rise) if axis.curved else S.Zero
    radius = first_sine = S.Zero
    if axis.shape == "circle":
        quarter = 2 * rise * sympy.cancel(dx / span) / chord  # the tangent of a quarter of the arc
        sin, cos = 2 * quarter / (1 + quarter**2), (1 - quarter**2) / (1 + quarter**2)
        radius = sympy.simplify(chord / (2 * sin))
        first_sine = sympy.simplify((dy * cos + span * sin) / chord)
    geometry = (axis.shape, (dx, dy), span, rise, radius, first_sine, member.secant)
    rigidities = _rigidities(amounts, entry, member, structure)
    return Member(member.name, member.ends, member.hinges, *geometry, *rigidities)


def _loaded(
    amounts: Amounts,
    bare: Member,
    own: Entry,
    member: numeric.Member,
    loads: Iterable[tuple[Entry, numeric.Load]],
) -> Member:
    def place(written: object, at: float) -> Expr:
        return bare.span if math.isclose(at, member.axis.span) else amounts.read(written, at)

    forces, spreads, strain, misfit, curvature = [], [], S.Zero, S.Zero, S.Zero
    for entry, load in loads:
        if isinstance(load, numeric.PointLoad):
            forces.append((place(entry["at"], load.at), _force(amounts, entry, load)))
        elif isinstance(load, numeric.DistributedLoad):
            written = entry["w"] if isinstance(entry["w"], list | tuple) else [entry["w"]]
            w = amounts.read(written[0], load.w_start), amounts.read(written[-1], load.w_end)
            ends = place(entry.get("from"), load.start), place(entry.get("to"), load.end)
            spreads.append(Spread(*ends, w, _direction(amounts, bare, load)))
        elif isinstance(load, numeric.Misfit):
            misfit += amounts.read(entry["misfit"], load.length)
        elif isinstance(load, numeric.Temperature):
            alpha = amounts.read(own.get("alpha"), member.alpha or 0.0)
            strain += alpha * amounts.read(entry.get("temperature"), load.rise)
            depth = amounts.read(own.get("depth"), member.depth or 1.0)
            curvature -= alpha * amounts.read(entry.get("gradient"), load.gradient) / depth
    places = [S.Zero, bare.span, *(at for at, _ in forces)]
    places += [at for spread in spreads for at in (spread.start, spread.end)]
    imposed = {"strain": strain, "misfit": misfit, "curvature": curvature}
    stations = stations_at(bare, places, amounts)
    return replace(bare, stations=stations, forces=tuple(forces), spreads=tuple(spreads), **imposed)


def _direction(
    amounts: Amounts, member: Member, load: numeric.DistributedLoad
) -> tuple[Expr, Expr]:
    if member.shape != "straight":
        if (load.direction, load.per) != ("y", "projection"):
            raise no_closed_form(
                f"the load on the curve {member.name} is not vertical, per projection"
            )
        return S.Zero, S.One
    cos, sin = (part / member.span for part in member.chord)
    if load.direction == "normal":
        return -sin, cos
    across = cos if load.direction == "y" else sin
    share = amounts.size(across) if load.per == "projection" else S.One
    return (S.Zero, share) if load.direction == "y" else (share, S.Zero)


def _support(
    amounts: Amounts,
    entry: Entry | str,
    support: numeric.Support,
    loads: Iterable[tuple[Entry, numeric.Load]],
) -> Support:
    keys, written = ("x", "y", "rz"), entry if isinstance(entry, Mapping) else {}
    kx, ky, kz = (
        amounts.read(written.get(key), k) if 0 < k < numeric.FIXED else S.Zero
        for key, k in zip(keys, support.stiffness, strict=True)
    )
    moves = [
        (e["settle"], load)
        for e, load in loads
        if isinstance(load, numeric.Settlement) and load.node == support.node
    ]
    x, y, rz = (
        sympy.Add(*(amounts.read(e.get(key), getattr(load, key)) for e, load in moves))
        for key in keys
    )
    angle = amounts.read(written.get("angle"), math.radians(support.angle))
    holds_x, holds_y, holds_rz = map(bool, support.stiffness)
    axis = sympy.cos(angle), sympy.sin(angle)
    return Support(support.node, (holds_x, holds_y, holds_rz), (kx, ky, kz), axis, (x, y, rz))
