import math

import pytest

from generator.figures import (
    Coordinate,
    Mark,
    Style,
    givens_sentence,
    pens,
    problem_figure,
    unshown_givens,
    written_in,
)
from generator.figures.lettering import plain
from tests.generator.figures.ink import arrowheads, centre, outlines, texts, turning, ways
from tests.generator.figures.structures import FILES, build, case, propped


def test_a_beam_shows_its_givens_and_nothing_else():
    drawing = problem_figure(case("propped-cantilever-settlement"))
    assert sorted(texts(drawing)) == ["30 kN/m", "6 m", "A", "B", "settles 40 mm"]
    assert drawing.description == (
        "A beam. With x to the right and y up, its points are A (0, 0) and B (6 m, 0). "
        "Member: AB. Throughout, E = 200 GPa and I = 120×10⁶ mm⁴. A has a fixed support. "
        "B has a roller that holds it vertically. AB carries a uniform load of 30 kN/m downward "
        "over its whole length. The support at B moves 40 mm down."
    )


def test_the_drawing_is_to_scale():
    drawing = problem_figure(case("portal-fixed-lateral"))
    points = [point for line in outlines(drawing, **{"stroke-width": "4"}) for point in line]
    width = max(p.real for p in points) - min(p.real for p in points)
    height = max(p.imag for p in points) - min(p.imag for p in points)
    assert width / height == pytest.approx(12 / 5, rel=2e-3)


@pytest.mark.parametrize(
    ("load", "way", "words"),
    [
        ({"at": 2, "fy": -5}, "down", "5 kN downward"),
        ({"at": 2, "fy": 5}, "up", "5 kN upward"),
        ({"at": 2, "fx": -5}, "left", "5 kN to the left"),
        ({"w": -5}, "down", "5 kN/m downward"),
        ({"w": 5, "direction": "x"}, "right", "5 kN/m to the right"),
    ],
)
@pytest.mark.parametrize("member", ["AB", "BA"])
def test_loads_point_the_way_they_act(member, load, way, words):
    beam = build({"A": [0, 0], "B": [6, 0]}, member, {"A": "fixed"}, [{"member": member, **load}])
    drawing = problem_figure(beam)
    assert set(ways(drawing, pens.BLUE)) == {way}
    assert words in drawing.description


@pytest.mark.parametrize(("member", "way"), [("AB", "up"), ("BA", "down")])
def test_a_normal_load_acts_to_the_left_of_its_member(member, way):
    loads = [{"member": member, "w": 5, "direction": "normal"}]
    drawing = problem_figure(build({"A": [0, 0], "B": [6, 0]}, member, {"A": "fixed"}, loads))
    assert set(ways(drawing, pens.BLUE)) == {way}
    assert f"{way}ward" in drawing.description


def test_a_load_that_changes_sign_turns_its_arrows():
    found = ways(problem_figure(propped([{"member": "AB", "w": [6, -6]}])), pens.BLUE)
    assert (found[0], found[-1]) == ("up", "down")


@pytest.mark.parametrize(("size", "sense"), [(8, "counter-clockwise"), (-8, "clockwise")])
def test_a_couple_turns_the_way_it_acts(size, sense):
    drawing = problem_figure(propped([{"node": "A", "m": size}]))
    assert turning(arrowheads(drawing, pens.BLUE)[0], about=0j) == sense
    assert f"a {sense} couple of 8 kN·m" in drawing.description


def test_a_force_given_by_size_and_angle_is_drawn_so():
    assert {"270 kN", "60°"} <= set(texts(problem_figure(case("simple-beam-bracket-and-couple"))))


def test_one_load_over_several_members_has_one_label():
    assert texts(problem_figure(case("three-span-uniform"))).count("20 kN/m") == 1


def test_loads_and_sections_are_dimensioned():
    beam = propped([{"member": "AB", "at": 1.5, "fy": -5}, {"member": "AB", "w": -2, "from": 4}], 9)
    drawing = problem_figure(beam, Style(marks=(Mark("D", "AB", 7),)))
    lengths = [text for text in texts(drawing) if text.endswith(" m")]
    assert sorted(lengths, key=lambda t: centre(drawing, t).real) == [
        "1.5 m",
        "2.5 m",
        "3 m",
        "2 m",
    ]
    assert "Section D is on AB, at 7 m from A." in drawing.description


def test_hidden_loads_leave_no_trace():
    drawing = problem_figure(propped([{"member": "AB", "at": 2, "fy": -5}]), Style(loads=False))
    assert sorted(texts(drawing)) == ["6 m", "A", "B"]
    assert "kN" not in drawing.description


def test_givens_keep_the_unit_that_their_author_chose():
    name = "arch-wind-and-pressure"
    drawing = problem_figure(case(name), Style(written=written_in(FILES[name])))
    assert {"300 lb/ft", "9000 N", "k = 90 kip/in", "10 ft", "25°"} <= set(texts(drawing))
    assert "bottom 20 °F warmer than top" in texts(drawing)  # the member runs right to left


def test_symbols_label_lengths_and_loads_and_no_number_shows():
    span, a, w, force = 6.03, 2.047, 12.13, 30.7
    loads = [
        {"member": "AB", "w": -w},
        {"member": "AB", "at": a, "fy": -2 * force},
        {"node": "C", "m": force * span / 2},
    ]
    nodes = {"A": [0, 0], "B": [span, 0], "C": [1.5 * span, 0]}
    beam = build(nodes, "AB BC", {"A": "fixed", "B": "roller"}, loads, AB={"I": 2})
    symbols = {"L": (span, "m"), "a": (a, "m"), "w_0": (w, "kN/m"), "P": (force, "kN")}
    drawing = problem_figure(beam, Style(symbols=symbols))
    expected = {"A", "B", "C", "a", "L − a", "L/2", "w0", "2P", "PL/2", "2EI", "EI"}
    assert set(texts(drawing)) == expected
    assert "C (3L/2, 0)" in drawing.description
    assert "kN" not in drawing.description


def test_a_caller_may_word_a_label():
    style = Style(load_labels={0: "$Q$"}, coordinates=(Coordinate("AB", from_second=True),))
    drawing = problem_figure(propped([{"member": "AB", "at": 2, "fy": -5}]), style)
    assert {"Q", "x"} <= set(texts(drawing))
    assert "5 kN" not in drawing.description
    assert ways(drawing, pens.INK) == ["left"]


def test_properties_are_labelled_where_they_differ_and_else_left_to_the_statement():
    beam = case("two-span-force-on-left")
    assert {"I = 300×10⁶ mm⁴", "I = 150×10⁶ mm⁴"} <= set(texts(problem_figure(beam)))
    assert givens_sentence(unshown_givens(beam)) == "Throughout, $E$ = 200 GPa."
    assert plain(givens_sentence(unshown_givens(case("queen-post-beam")))) == (
        "Throughout, E = 200 GPa. For the members that bend, I = 20×10⁶ mm⁴. "
        "For the bars, A = 400 mm²."
    )


@pytest.mark.parametrize("name", FILES)
def test_every_stated_property_is_in_the_figure_or_left_to_the_statement(name):
    structure = case(name)
    left = {(member, given.key) for given in unshown_givens(structure) for member in given.members}
    labels = texts(problem_figure(structure))
    for key, letters in (("I", ("I", "EI")), ("A", ("A", "EA"))):
        stated = [m for m in structure.members.values() if key in m.given and math.inf != m.I]
        shown = [m for m in stated if (m.name, key) not in left]
        found = [t for t in labels if t.endswith(letters[1]) or (t[0] == key and "=" in t)]
        assert len(found) >= len(shown)


def test_a_train_is_drawn_in_order_with_its_gaps():
    drawing = problem_figure(case("train-absolute-maximum-moment"))
    row = ["8 kN", "3 m", "6 kN", "1.5 m", "4 kN"]
    assert sorted(row, key=lambda text: centre(drawing, text).real) == row


@pytest.mark.parametrize(
    ("far_end", "ground"), [([0, 4], 1j), ([0, -4], -1j), ([4, 0], -1), ([-4, 0], 1)]
)
def test_a_wall_stands_behind_its_member(far_end, ground):
    drawing = problem_figure(build({"A": [0, 0], "B": far_end}, "AB", {"A": "fixed"}))
    hatching = [
        line for line in outlines(drawing, stroke=pens.GREY) if 5 < abs(line[1] - line[0]) < 7.85
    ]
    assert len(hatching) > 5
    assert all((line[1] / ground).real > 5 for line in hatching if abs(line[0]) < 25)


def test_a_pin_over_a_hanger_hangs_from_above():
    drawing = problem_figure(build({"A": [0, 0], "B": [0, -4]}, "AB:bar", {"A": "pin"}))
    (triangle,) = outlines(drawing, fill=pens.BLOCK.fill)
    assert max(corner.imag for corner in triangle) == 0
