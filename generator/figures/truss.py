"""The force in every bar of a truss, marked T or C."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from generator.figures import pens
from generator.figures.amounts import Amounts
from generator.figures.canvas import SMALL, size_of
from generator.figures.drawing import Drawing
from generator.figures.found import FoundForces, force_scale
from generator.figures.lettering import name, plain, prose
from generator.figures.loads import draw_loads
from generator.figures.members import draw_hinges, name_nodes, pen_of
from generator.figures.pens import Layer, Pen
from generator.figures.placing import Spot
from generator.figures.plane import Box, unit
from generator.figures.scene import Scene
from generator.figures.style import PLAIN, Style
from solvers.model import Member
from solvers.quantities.numbers import format_number
from solvers.quantities.units import unit_text
from solvers.response import Response

_PENS = {
    "T": Pen(pens.INK, 1.6, Layer.MEMBER),
    "C": Pen(pens.INK, 3.6, Layer.MEMBER),
    "": Pen(pens.GREY, 1.2, Layer.MEMBER, dashes="5 3"),
}


def truss_forces_figure(
    response: Response, title: str = "", unit: str | None = None, style: Style = PLAIN
) -> Drawing:
    """Each value stands in a gap in its own bar, so that none can be taken for a neighbour's."""
    scene = Scene(response.structure, style, room=66.0)
    dust, canvas = 1e-9 * force_scale(response), scene.canvas
    unit = scene.amounts.unit("force") if unit is None else unit
    if unit != scene.amounts.unit("force"):
        scene.amounts = Amounts(scene.structure, replace(style, unit_load=True))
    found, words, left_over = _draw_joints(scene, response), [], []
    for member in scene.members:
        if member.kind == "beam":
            canvas.line(scene.trace(member), pen_of(scene, member))
    for member in (member for member in scene.members if member.kind == "bar"):
        force = response.section(member.name, 0.0)[0]
        sense = _sense(force, dust)
        size = (unit and scene.amounts.express(force, unit)) or format_number(abs(force))
        text = f"{size} {sense}" if sense else "0"
        if not _draw_bar(scene, member, text, _PENS[sense]):
            left_over.append((member, text))
        words.append(f"{member.name} {plain(text)}")
    for member, text in left_over:
        _label_beside(scene, member, text)
    name_nodes(scene)
    measure = f" in {unit_text(unit)}" if unit and not style.symbols else ""
    legend = f"Bar forces{measure}: T is tension, C compression."
    canvas.note(legend)
    canvas.heading(title, scene.body.left)
    acting = f" Reactions: {'; '.join(found.phrases)}." if found.phrases else ""
    return canvas.finish("Bar forces", f"{legend} {'; '.join(words)}.{acting}")


def truss_senses_figure(response: Response, style: Style = PLAIN) -> Drawing:
    """For a truss with too many bars to hold their values: only the way that each one acts."""
    scene = Scene(response.structure, style)
    dust, words = 1e-9 * force_scale(response), []
    _draw_joints(scene, response)
    for member in scene.members:
        sense = _sense(response.section(member.name, 0.0)[0], dust)
        scene.canvas.line(scene.trace(member), _PENS[sense])
        words.append(f"{member.name} {sense or 0}")
    name_nodes(scene)
    scene.canvas.note("Thin: tension. Thick: compression. Dashed: no force.")
    legend = "T is tension, C compression."
    return scene.canvas.finish("Tension and compression", f"{legend} {'; '.join(words)}.")


def _draw_joints(scene: Scene, response: Response) -> FoundForces:
    """With their loads and reactions."""
    draw_hinges(scene, supported=False)
    draw_loads(scene, movements=False)
    found = FoundForces(scene, response)
    for node in scene.structure.supports:
        found.reaction(node, unknown=False)
    return found


def _sense(force: float, dust: float) -> str:
    return "" if abs(force) <= dust else "T" if force > 0 else "C"


def _draw_bar(scene: Scene, member: Member, text: str, pen: Pen) -> bool:
    """Returns whether the bar had room for its value."""
    canvas, (first, second) = scene.canvas, scene.trace(member)
    along, length = unit(second - first), abs(second - first)
    crossed = scene.is_crossed(member, member.axis.span / 2)
    shares = (0.28, 0.72, 0.33, 0.67, 0.22, 0.78) if crossed else (0.5, 0.42, 0.58, 0.33, 0.67)
    for centre, box, half in _gaps(first, second, shares, *size_of(text, SMALL)):
        room = box.grown(1)
        stub = min(abs(centre - first), abs(centre - second)) - half
        if (
            stub > min(11, 0.2 * length)
            and not scene.meets_another(member, room)
            and canvas.obstacles.clear(room)
        ):
            canvas.line([first, centre - half * along], pen)
            canvas.line([centre + half * along, second], pen)
            canvas.write(prose(text), box, pens.RED, SMALL)
            return True
    canvas.line([first, second], pen)
    return False


def _label_beside(scene: Scene, member: Member, text: str) -> None:
    """Away from the middle of its own bar, a value needs the bar's name."""
    canvas = scene.canvas
    for spot in islice(scene.beside(member), 2):
        box = spot.box(*size_of(text, SMALL))
        if canvas.obstacles.clear(box.grown(1)):
            canvas.write(prose(text), box, pens.RED, SMALL)
            return
    canvas.label(name(member.name) + prose(f": {text}"), scene.beside(member), pens.RED, SMALL, 0)


def _gaps(
    first: complex, second: complex, shares: Sequence[float], width: float, height: float
) -> Iterator[tuple[complex, Box, float]]:
    """Places on a bar for a label: its centre, its box, and half the gap that it needs."""
    along = unit(second - first)
    half = min(
        (width / 2 + 3) / (abs(along.real) + 1e-9), (height / 2 + 3) / (abs(along.imag) + 1e-9)
    )
    for share in shares:
        centre = first + share * (second - first)
        yield centre, Spot(centre, 0j).box(width, height), half
