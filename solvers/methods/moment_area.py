"""The moment-area theorems, from a tangent whose place and slope are known."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass

from solvers.asks import Displacement
from solvers.hand_deflection.beam import Beam, Hold, Station
from solvers.hand_deflection.diagram import Shape
from solvers.hand_deflection.forces import real_forces
from solvers.model import Structure
from solvers.response import Response


@dataclass(frozen=True)
class Deviation:
    """The M/EI diagram between the point of tangency and the point `x`."""

    x: float
    tangent_at: float
    shapes: tuple[Shape, ...]

    @property
    def turn(self) -> float:
        """The first theorem: the slope at `x` less that of the tangent."""
        return sum(shape.area for shape in self.shapes) * (1 if self.x >= self.tangent_at else -1)

    @property
    def offset(self) -> float:
        """The second theorem: how far the beam at `x` lies above the tangent."""
        return sum(shape.area * abs(self.x - shape.centroid) for shape in self.shapes)


@dataclass(frozen=True)
class Anchor:
    """A point whose deflection is known: a support, or a hinge reached from the next piece."""

    x: float
    deflection: float
    reached: "Reach | None" = None


@dataclass(frozen=True)
class Tangent:
    """The reference tangent of one piece between hinges.

    Its slope is held by a support there; or follows, through `deviation`, from a second anchor or
    from a slope held elsewhere.
    """

    anchor: Anchor
    slope: float
    deviation: Deviation | None = None
    other: Anchor | Hold | None = None


@dataclass(frozen=True)
class Reach:
    tangent: Tangent
    deviation: Deviation

    @property
    def slope(self) -> float:
        return self.tangent.slope + self.deviation.turn

    @property
    def deflection(self) -> float:
        anchor, deviation = self.tangent.anchor, self.deviation
        return anchor.deflection + self.tangent.slope * (deviation.x - anchor.x) + deviation.offset


@dataclass(frozen=True)
class MomentAreaSteps:
    beam: Beam
    reach: Reach
    share: float  # of the deflection, along the asked axis
    value: float


def _deviation(beam: Beam, x: float, tangent_at: float) -> Deviation:
    return Deviation(x, tangent_at, beam.shapes(x, tangent_at))


def _reach(beam: Beam, tangent: Tangent, x: float) -> Reach:
    return Reach(tangent, _deviation(beam, x, tangent.anchor.x))


def _piece(beam: Beam, station: Station) -> int:
    hinges = [beam.places[node] for node in beam.hinges]
    return (bisect_right if station.side > 0 else bisect_left)(hinges, station.x)


def _tangent(beam: Beam, anchors: list[Anchor], slopes: list[Hold], near: float) -> Tangent | None:
    pairs = [(a, hold) for a in anchors for hold in slopes]
    if pairs:
        anchor, hold = min(pairs, key=lambda p: (p[0].x != p[1].station.x, abs(p[0].x - near)))
        if anchor.x == hold.station.x:
            return Tangent(anchor, hold.value)
        deviation = _deviation(beam, hold.station.x, anchor.x)
        return Tangent(anchor, hold.value - deviation.turn, deviation, hold)
    if len(anchors) < 2:
        return None
    # Of a beam on many supports, the two nearest keep the working short.
    nearest = sorted(anchors, key=lambda anchor: abs(anchor.x - near))[:2]
    anchor, other = sorted(nearest, key=lambda anchor: anchor.x)
    deviation = _deviation(beam, other.x, anchor.x)
    slope = (other.deflection - anchor.deflection - deviation.offset) / (other.x - anchor.x)
    return Tangent(anchor, slope, deviation, other)


def _tangents(beam: Beam, near: float) -> dict[int, Tangent]:
    """Piece by piece: one that stands by itself gives the deflection of its hinges to the next."""
    limits = [0.0, *(beam.places[node] for node in beam.hinges), beam.length]
    anchors = {h.station.x: Anchor(h.station.x, h.value) for h in beam.holds if h.kind != "slope"}
    tangents: dict[int, Tangent] = {}
    for _ in limits[1:]:
        for piece in sorted(set(range(len(limits) - 1)) - tangents.keys()):
            ends = limits[piece : piece + 2]
            within = [anchor for x, anchor in anchors.items() if ends[0] <= x <= ends[1]]
            slopes = [
                h for h in beam.holds if h.kind == "slope" and _piece(beam, h.station) == piece
            ]
            if tangent := _tangent(beam, within, slopes, near):
                tangents[piece] = tangent
                for x in ends:
                    reach = _reach(beam, tangent, x)
                    anchors.setdefault(x, Anchor(x, reach.deflection, reach))
    return tangents


def work(structure: Structure, ask: Displacement, real: Response | None = None) -> MomentAreaSteps:
    beam = Beam(real or real_forces(structure), "moment-area")
    station, share = beam.locate(ask)
    tangents, piece = _tangents(beam, station.x), _piece(beam, station)
    if ask.kind != "rz":  # a hinge's deflection comes from the piece that carries it
        sides = {_piece(beam, Station(station.x, side)) for side in (-1, 1)}
        piece = next(piece for piece in tangents if piece in sides)
    reach = _reach(beam, tangents[piece], station.x)
    value = reach.slope if ask.kind == "rz" else share * reach.deflection
    return MomentAreaSteps(beam, reach, share, value)


def respond(structure: Structure) -> Response:
    return Beam(real_forces(structure), "moment-area").response


def displacement(structure: Structure, ask: Displacement) -> float:
    return work(structure, ask).value
