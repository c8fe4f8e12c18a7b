"""The deck, and the train or live load that may stand on it."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from generator.figures import pens, symbols
from generator.figures.canvas import SMALL, size_of
from generator.figures.dimensions import dimension
from generator.figures.pens import Pen
from generator.figures.placing import beyond
from generator.figures.plane import DOWN, UP
from generator.figures.scene import Scene
from solvers.model import LiveLoad, Train

WHEEL = 5.0
WIDEST_TRAIN = 380.0


def draw_deck(scene: Scene) -> None:
    """Stringers on floor beams, where loads reach a girder only at its panel points."""
    deck = scene.structure.deck
    if not deck or any(node not in scene.sites for node in deck.nodes):
        return
    points = [scene.sites[node].point for node in deck.nodes]
    if deck.indirect and scene.is_flat:
        for node, point in zip(deck.nodes, points, strict=True):
            corners = (-3 - 2j, 3 - 2j, 3 - 10j, -3 - 10j)
            scene.canvas.shape([point + corner for corner in corners], pens.BLOCK)
            scene.sites[node].occupy(UP, 40.0)
        for left, right in pairwise(sorted(points, key=lambda point: point.real)):
            scene.canvas.line([left + 2 - 11.5j, right - 2 - 11.5j], pens.BAR)
    elif not scene.is_flat:
        for a, b in pairwise(deck.nodes):
            between = [member for member, _ in scene.meeting[a] if b in member.ends]
            path = scene.trace(between[0]) if between else [scene.sites[n].point for n in (a, b)]
            pen = Pen(pens.BLUE, 1.4, pens.Layer.GUIDE, dashes="6 4")
            scene.canvas.line([point + 6 * DOWN for point in path], pen)
        scene.canvas.note("Moving loads travel along the dashed line.")


def draw_moving_loads(scene: Scene) -> None:
    """Call once the rest is drawn: the train stands clear above it."""
    train, live = scene.structure.train, scene.structure.live
    if not scene.style.loads:
        return
    if train:
        scene.canvas.settle()
        _draw_train(scene, train)
    if live and (live.w or live.P):
        scene.canvas.note(f"Live load: {live_phrase(live, scene, brief=True)}.")


def live_phrase(live: LiveLoad, scene: Scene, brief: bool = False) -> str:
    parts = [
        f"{scene.amounts.given(live.w, 'intensity')}{'' if brief else ' on any stretches'}"
        if live.w
        else "",
        f"one force of {scene.amounts.given(live.P, 'force')}{'' if brief else ' anywhere'}"
        if live.P
        else "",
    ]
    return " and ".join(filter(None, parts))


def _draw_train(scene: Scene, train: Train) -> None:
    canvas = scene.canvas
    loads = [scene.amounts.given(load, "force") for load in train.loads]
    gaps = [scene.amounts.given(gap, "length") for gap in train.gaps]
    widths = _spread(train.gaps, scene.scale, loads, gaps)
    start = complex(scene.body.centre.real - sum(widths) / 2, canvas.extent.top - WHEEL - 9)
    axles = [start + offset for offset in accumulate(widths, initial=0.0)]
    for axle, load in zip(axles, loads, strict=True):
        canvas.circle(axle, WHEEL, Pen(pens.BLUE, 1.5, pens.Layer.JOINT, pens.WHITE))
        symbols.arrow(canvas, axle + 46 * UP, axle + (WHEEL + 1) * UP, pens.LOAD)
        canvas.label(load, beyond(axle + 46 * UP, UP), pens.BLUE, SMALL)
    for (a, b), gap in zip(pairwise(axles), gaps, strict=True):
        dimension(canvas, a + 22 * UP, b + 22 * UP, gap, UP)
    canvas.line([axles[0], axles[-1]], pens.SPREAD)
    symbols.arrow(canvas, axles[-1] + 12, axles[-1] + 40, pens.SPREAD)
    symbols.arrow(canvas, axles[0] - 12, axles[0] - 40, pens.SPREAD)
    if len(axles) > 1:
        canvas.note(
            "The train may face either way." if train.reversible else "The axles keep this order."
        )


def _spread(
    gaps: Sequence[float], scale: float, loads: Sequence[str], texts: Sequence[str]
) -> list[float]:
    """The gaps on the page: in proportion if their labels fit, and otherwise opened out."""
    needed = [
        max(size_of(text, SMALL)[0] + 14, (size_of(a, SMALL)[0] + size_of(b, SMALL)[0]) / 2 + 6)
        for text, (a, b) in zip(texts, pairwise(loads), strict=True)
    ]
    pairs = list(zip(gaps, needed, strict=True))
    wanted = max([scale, *(least / gap for gap, least in pairs if gap)])
    scale = min(wanted, (WIDEST_TRAIN - 100) / (sum(gaps) or 1))
    return [max(gap * scale, least) for gap, least in pairs]
