"""The worst placing of a train of axles, or of a live load."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, pairwise

import numpy as np

from solvers.curves import chebyshev_rule, peak, series_candidates, series_value
from solvers.deck import Path
from solvers.influence import Influence, InfluenceLine
from solvers.model import LiveLoad, Train
from solvers.quantities.errors import InputError
from solvers.response import Response
from solvers.sections import SAME_PLACE

Axles = list[tuple[float, float]]  # each one's offset along the deck, and its load
_TIE = 1e-10  # placings this close in effect are equal, and the first one found stands


@dataclass(frozen=True)
class TrainPlacement:
    value: float
    axles: tuple[tuple[float, float, float], ...]  # x, load, ordinate; some may be off the deck
    section: float | None = None  # x of the section, for an absolute maximum


@dataclass(frozen=True)
class LivePlacement:
    value: float  # of the live load alone
    stretches: tuple[tuple[float, float, float], ...]  # start, end, area
    point: tuple[float, float] | None  # x, ordinate


def worst_live(line: InfluenceLine, live: LiveLoad, sign: float) -> LivePlacement:
    """The placing that makes the effect greatest (sign 1) or least (sign -1)."""
    stretches: list[tuple[float, float, float]] = []
    for start, end in pairwise(sorted({*line.breaks, *line.zeros()})) if live.w else ():
        area = line.area(start, end)
        if sign * area > line.noise * line.length:
            if stretches and stretches[-1][1] == start:
                start, _, so_far = stretches.pop()
                area += so_far
            stretches.append((start, end, area))
    x, ordinate = line.peak(sign)
    point = (x, ordinate) if live.P and sign * ordinate > line.noise else None
    value = live.w * sum(area for _, _, area in stretches) + (live.P * ordinate if point else 0.0)
    return LivePlacement(value, tuple(stretches), point)


def worst_train(line: InfluenceLine, train: Train, sign: float) -> TrainPlacement:
    """The placing that makes the effect greatest (sign 1) or least (sign -1)."""
    worst, margin = TrainPlacement(0.0, ()), line.noise * sum(train.loads)
    for axles in _directions(train, line.path):
        for placement in _placements(line, axles, sign):
            if sign * (placement.value - worst.value) > margin + _TIE * abs(worst.value):
                worst = placement
    return worst


def absolute_maximum(influence: Influence, kind: str) -> TrainPlacement:
    """The largest sagging moment (`train_Mmax`) or size of shear (`train_Vmax`) on the deck."""
    path, train = influence.path, influence.structure.train
    beams = [panel.member for panel in path.panels if panel.member]
    curved = any(beam.axis.curved for beam in beams)
    if train is None or not beams or (curved and kind == "train_Vmax"):
        raise InputError.at("ask", f"{kind}() needs a train, and beams along the deck to carry it.")
    worst = TrainPlacement(0.0, ())
    for axles in _directions(train, path):
        for low, high in pairwise(_stops(path.stations, axles)):
            search = _search_curves if curved else _search_straight
            value, lead, section = search(influence, axles, low, high, kind)
            if value > worst.value * (1 + _TIE):
                placed = tuple((lead + offset, load, 0.0) for offset, load in axles)
                worst = TrainPlacement(value, placed, section)
    return worst


def _directions(train: Train, path: Path) -> list[Axles]:
    offsets = [0.0, *accumulate(train.gaps)]
    forward = list(zip(offsets, train.loads, strict=True))
    backward = [(offsets[-1] - offset, load) for offset, load in reversed(forward)]
    ways = [forward, backward] if path.runs_right else [backward, forward]
    return ways if train.reversible else ways[:1]


def _stops(breaks: Sequence[float], axles: Axles) -> list[float]:
    """The positions of the first axle at which any axle stands on a break."""
    stops = sorted(x - offset for x in breaks for offset, _ in axles)
    near = 100 * SAME_PLACE * breaks[-1]
    return stops[:1] + [stop for last, stop in pairwise(stops) if stop - last > near]


def _placements(line: InfluenceLine, axles: Axles, sign: float) -> Iterator[TrainPlacement]:
    stops = _stops(line.breaks, axles)
    for stop in stops:
        for before in (False, True):
            yield _placed(axles, stop, [line.at(stop + offset, before) for offset, _ in axles])
    for low, high in pairwise(stops):
        yield _worst_between(line, axles, low, high, sign)


def _placed(axles: Axles, lead: float, ordinates: list[float]) -> TrainPlacement:
    rows = [(lead + offset, load, y) for (offset, load), y in zip(axles, ordinates, strict=True)]
    return TrainPlacement(sum(load * y for _, load, y in rows), tuple(rows))


def _worst_between(
    line: InfluenceLine, axles: Axles, low: float, high: float, sign: float
) -> TrainPlacement:
    """Between two stops each axle stays on one piece of the line, so the effect is smooth."""
    middles = [(low + high) / 2 + offset for offset, _ in axles]
    pieces = [line.piece_at(x) if 0 < x < line.length else None for x in middles]
    degrees = [piece.degree for piece in pieces if piece]

    def moved(t: float) -> TrainPlacement:
        lead, rows = low + (high - low) * t, zip(axles, pieces, strict=True)
        return _placed(
            axles, lead, [piece.at(lead + o) if piece else 0.0 for (o, _), piece in rows]
        )

    degree = None if None in degrees else max(filter(None, degrees), default=1)
    return moved(peak(lambda t: sign * moved(t).value, degree)[0])


def _under_train(influence: Influence, axles: Axles, lead: float) -> Response:
    path = influence.path
    on_deck = [(lead + offset, load) for offset, load in axles if 0 < lead + offset < path.length]
    return influence.solve(
        [part for x, load in on_deck for part in path.panel_at(x).loads(x, load)]
    )


def _candidates(
    influence: Influence, axles: Axles, lead: float, kind: str
) -> list[tuple[float, float]]:
    """(x, value) at every member's ends and under every axle, where straight diagrams peak."""
    path, response = influence.path, _under_train(influence, axles, lead)
    places = [(panel, x) for panel in path.panels for x in (panel.start, panel.end)]
    places += [(path.panel_at(lead + o), lead + o) for o, _ in axles if 0 < lead + o < path.length]
    found = []
    for panel, x in places:
        if panel.member is None:
            continue
        section = partial(response.section, panel.member.name, panel.position(x))
        if kind == "train_Mmax":
            found.append((x, section()[2] * (1 if panel.forward == path.runs_right else -1)))
        else:
            found += [(x, way * section(side)[1]) for side in (False, True) for way in (1, -1)]
    return found


def _search_straight(
    influence: Influence, axles: Axles, low: float, high: float, kind: str
) -> tuple[float, float, float]:
    """Each candidate is a quartic in the train's position. Returns value, position, section."""
    nodes, fit = chebyshev_rule(5)
    table = np.array([_candidates(influence, axles, low + (high - low) * t, kind) for t in nodes])
    places, values = (fit @ table[:, :, 0]).T.tolist(), (fit @ table[:, :, 1]).T.tolist()
    best = (-np.inf, low, 0.0)
    for place, series in zip(places, values, strict=True):
        if series[0] + sum(map(abs, series[1:])) > best[0]:  # a bound on the series
            for t in series_candidates(series):
                found = (series_value(series, t), low + (high - low) * t, series_value(place, t))
                best = max(best, found)
    return best


def _search_curves(
    influence: Influence, axles: Axles, low: float, high: float, kind: str
) -> tuple[float, float, float]:
    path = influence.path

    def largest(t: float) -> tuple[float, float]:
        response, found = _under_train(influence, axles, low + (high - low) * t), []
        for panel in path.panels:
            if panel.member:
                sagging = panel.forward == path.runs_right
                s, moment = response.moment_extremes(panel.member.name)[sagging]
                found.append((moment if sagging else -moment, panel.distance(s)))
        return max(found)

    t, value = peak(lambda t: largest(t)[0], None)
    return value, low + (high - low) * t, largest(t)[1]
