"""The figure that sets a problem. It is drawn from the givens alone, so it can reveal no key."""

from generator.figures.canvas import SMALL
from generator.figures.description import describe_problem, kind_of
from generator.figures.drawing import Drawing
from generator.figures.fitting import fitted
from generator.figures.givens import Properties
from generator.figures.loads import draw_loads
from generator.figures.measurements import draw_curve_notes, draw_dimensions
from generator.figures.members import draw_hinges, draw_marks, draw_members, name_nodes
from generator.figures.moving import draw_deck, draw_moving_loads
from generator.figures.scene import Scene
from generator.figures.style import PLAIN, Style
from generator.figures.supports import draw_supports
from solvers.model import Structure


def problem_figure(structure: Structure, style: Style = PLAIN) -> Drawing:
    return fitted(lambda largest: Scene(structure, style, largest=largest), _draw)


def _draw(scene: Scene) -> Drawing:
    structure, style = scene.structure, scene.style
    draw_members(scene)
    draw_hinges(scene)
    draw_supports(scene)
    draw_deck(scene)
    draw_curve_notes(scene)
    draw_loads(scene)
    draw_marks(scene)
    name_nodes(scene)
    properties = Properties(structure, style)
    for member in scene.members:
        for text in properties.labels(member):
            scene.canvas.label(text, scene.beside(member, inside=True), size=SMALL, rank=3)
    draw_moving_loads(scene)
    draw_dimensions(scene)
    return scene.canvas.finish(f"The {kind_of(structure)} of the problem", describe_problem(scene))
