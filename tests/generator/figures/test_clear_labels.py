import math
from xml.etree import ElementTree

import pytest

from generator.figures import Drawing, Mark, Style, problem_figure, written_in
from generator.figures.canvas import SMALL, Canvas
from generator.figures.drawing import Label
from generator.figures.placing import around
from generator.figures.plane import UP, Box
from solvers.methods.stiffness import StiffnessMethod
from solvers.reading import read_structure
from tests.generator.figures.ink import SVG, every_figure, texts
from tests.generator.figures.structures import FILES, at_random, case, pratt, propped, solved

STABLE = [name for name in FILES if not name.startswith("unstable")]


def test_the_check_finds_each_kind_of_clash():
    labels = (
        Label("a", Box(0, 0, 10, 10)),
        Label("b", Box(9, 9, 20, 20)),
        Label("c", Box(40, 0, 50, 10)),
        Label("d", Box(95, 50, 105, 60)),
    )
    through_c, past_a_corner = (30, -5, 60, 15, 0.5), (14, -5, 12, 6, 0.5)
    drawing = Drawing("", "", Box(0, 0, 100, 100), labels, (through_c, past_a_corner))
    assert drawing.clashes() == ["'a' touches 'b'", "'c' touches a line", "'d' is cut off"]


@pytest.mark.parametrize("name", FILES)
def test_a_problem_is_clear_and_legible_on_a_phone(name):
    drawing = problem_figure(case(name), Style(written=written_in(FILES[name])))
    assert drawing.clashes() == []
    assert set(FILES[name]["nodes"]) <= set(texts(drawing))
    assert SMALL * 340 / drawing.frame.width >= 9


@pytest.mark.parametrize("name", STABLE)
def test_the_figures_of_a_solution_are_clear(name):
    for drawing in every_figure(solved(name)):
        assert drawing.clashes() == []
        assert drawing.description


@pytest.mark.parametrize("seed", range(24))
def test_awkward_structures_are_clear(seed):
    for drawing in every_figure(StiffnessMethod(at_random(seed)).solve()):
        assert drawing.clashes() == []


def test_labels_that_want_one_spot_all_find_room():
    canvas = Canvas()
    for number in range(40):
        canvas.label(f"label {number}", around(0j, [UP]))
    drawing = canvas.finish("", "")
    assert len(drawing.labels) == 40
    assert drawing.clashes() == []


def test_a_truss_at_the_limit_of_members_is_drawn():
    file = pratt(125)
    assert set(file["nodes"]) <= set(texts(problem_figure(read_structure(file))))


def test_the_svg_suits_a_strict_content_security_policy():
    allowed = {f"{SVG}{tag}" for tag in ("svg", "g", "path", "text", "tspan")}
    for drawing in every_figure(solved("portal-on-springs")):
        for element in ElementTree.fromstring(drawing.svg).iter():
            assert element.tag in allowed
            assert not {"style", "id", "class", "href"} & set(element.attrib)


def test_a_name_stays_text():
    name = '</text><script>$x$&"\x00'
    drawing = problem_figure(propped([]), Style(marks=(Mark(name, "AB", 2),)))
    printed = [
        "".join(e.itertext()) for e in ElementTree.fromstring(drawing.svg).iter(f"{SVG}text")
    ]
    assert name.replace("\x00", " ") in printed


MEASURE = """() => [...document.querySelectorAll('svg')].map(svg =>
    [...svg.querySelectorAll('text')].map(text => {
        const box = text.getBBox();
        return [box.x, box.y, box.x + box.width, box.y + box.height];
    }))"""


@pytest.mark.browser
@pytest.mark.parametrize("width", [340, 900])
def test_labels_are_clear_as_chromium_measures_them(page, width):
    drawings = [problem_figure(case(name)) for name in FILES]
    drawings += [drawing for name in STABLE[::6] for drawing in every_figure(solved(name))]
    page.set_content(
        f"<style>svg {{ max-width: {width}px; height: auto }}</style>"
        + "".join(drawing.svg for drawing in drawings)
    )
    for drawing, boxes in zip(drawings, page.evaluate(MEASURE), strict=True):
        pairs = list(zip(drawing.labels, boxes, strict=True))
        measured = tuple(Label(label.text, Box(*box)) for label, box in pairs)
        assert Drawing("", "", drawing.frame, measured, drawing.strokes).clashes() == []
        for label, box in pairs:
            assert math.isclose(Box(*box).width, label.box.width, rel_tol=0.2, abs_tol=4), label
