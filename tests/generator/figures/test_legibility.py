"""What keeps a figure from being misread, beyond labels that do not touch."""

import pytest

from generator.figures import (
    Mark,
    Style,
    free_body_figure,
    pens,
    primary_figure,
    problem_figure,
    released_supports,
    truss_forces_figure,
    truss_section_figure,
)
from generator.figures.canvas import Canvas
from generator.figures.placing import Spot, place
from generator.figures.plane import DOWN
from solvers.asks import Reaction, SectionForce
from solvers.methods.stiffness import StiffnessMethod
from tests.generator.figures.ink import arrowheads, centre, outlines
from tests.generator.figures.structures import build, propped

UNIFORM = {"member": "AB", "w": -10}
WALLS = {"A": "fixed", "B": "fixed"}


def portal(left_foot, right_foot, **more):
    nodes = {"A": [0, left_foot], "B": [0, 5], "C": [7, 5], "D": [7, right_foot]}
    return build(nodes, "AB BC CD", {"A": "pin", "D": "pin"}, **more)


def arch(loads):
    curve = {"curve": {"shape": "parabola", "rise": 4}}
    loads = [{**UNIFORM, "per": "projection"}, *loads]
    return build({"A": [0, 0], "B": [20, 0]}, "AB", {"A": "pin", "B": "pin"}, loads, AB=curve)


def truss(nodes, bars, supports, loads):
    members = " ".join(f"{bar}:bar" for bar in bars.split())
    return StiffnessMethod(build(nodes, members, supports, loads)).solve()


def carried(drawing):
    return list(outlines(drawing, **{"stroke-dasharray": pens.CARRIED.dashes}))


def test_a_line_is_clear_up_to_each_obstacle_and_again_beyond_it():
    canvas = Canvas()
    canvas.line([30 - 10j, 30 + 10j], pens.BAR)
    canvas.shape([60 - 9j, 80 - 9j, 80 + 9j, 60 + 9j], pens.DOT)
    # The margin is 4, and the bar 2 thick.
    assert canvas.obstacles.clear_runs(0j, 100 + 0j) == [(0, 25), (35, 56), (84, 100)]


def test_a_level_is_carried_across_to_a_distant_point_only():
    ((start, end),) = carried(problem_figure(portal(0, 2)))
    assert start.imag == end.imag
    assert abs(end - start) > 200
    assert carried(problem_figure(portal(0, 0))) == []


@pytest.mark.parametrize("side", [1, -1])
def test_heights_stand_on_the_side_of_their_points(side):
    nodes = {"A": [0, 0], "B": [0, 3], "C": [0, 5], "D": [-9 * side, 5]}
    drawing = problem_figure(build(nodes, "AB BC CD", {"A": "fixed"}))
    assert centre(drawing, "3 m").real * side > 0


def test_a_stiffer_member_is_drawn_thicker():
    drawing = problem_figure(portal(0, 0, BC={"I": 2}))
    ((left, right),) = outlines(drawing, **{"stroke-width": f"{pens.STIFFER_BEAM.width:g}"})
    assert left.imag == right.imag


@pytest.mark.parametrize(("action", "reach"), [({"fy": -9}, 7), ({"m": 9}, 17)])
def test_small_arrows_keep_away_from_a_force_or_couple(action, reach):
    drawing = problem_figure(propped([UNIFORM, {"member": "AB", "at": 2.5, **action}]))
    ((start, end),) = outlines(drawing, **{"stroke-width": "4"})
    point = start + (end - start) * 2.5 / 6
    near = [tip for tip, _ in arrowheads(drawing, pens.BLUE) if abs(tip - point) < reach]
    assert len(near) == ("fy" in action)


@pytest.mark.parametrize("at", [7, 7.5, 8, 8.5])
def test_a_force_runs_alone_through_the_load_over_an_arch(at):
    heads = arrowheads(problem_figure(arch([{"member": "AB", "at": at, "fy": -9}])), pens.BLUE)
    force, *small = sorted((tip for tip, _ in heads), key=lambda tip: -tip.imag)
    assert min(abs((tip - force).real) for tip in small) >= 7


def test_a_section_leaves_the_load_over_an_arch_whole_and_untouched():
    drawing = problem_figure(arch([]), Style(marks=(Mark("C", "AB", 10),)))
    heads = arrowheads(drawing, pens.BLUE)
    (tick,) = outlines(drawing, stroke=pens.RED)
    assert len(heads) == len(arrowheads(problem_figure(arch([])), pens.BLUE))
    assert min(end.imag for end in tick) > heads[0][0].imag + 2


def test_a_section_stops_short_of_a_forces_arrowhead():
    beam = propped([{"member": "AB", "at": 2, "fy": -9}])
    (tick,) = outlines(problem_figure(beam, Style(marks=(Mark("C", "AB", 2),))), stroke=pens.RED)
    assert sorted(end.imag for end in tick) == [0, 10]


@pytest.mark.parametrize(("action", "dotted"), [({"m": 9}, True), ({"fy": -9}, False)])
def test_a_dot_shows_where_a_couple_acts(action, dotted):
    drawing = problem_figure(propped([{"member": "AB", "at": 2, **action}]))
    assert (f"<path{pens.DOT.attributes}" in drawing.svg) == dotted


def test_a_section_without_dimensions_is_placed_in_proportion():
    style = Style(marks=(Mark("S", "AB", 1.5),), dimensions=False)
    assert "at 25% of the way from A" in problem_figure(propped([]), style).description


def test_a_leader_to_a_wide_label_slants():
    canvas = Canvas()
    canvas.line([-200 + 8j, 200 + 8j], pens.BAR)
    _, (start, end) = place(120, 16, [Spot(0j, DOWN)], canvas.obstacles)
    assert abs((end - start).real) > 0.5 * abs((end - start).imag)


@pytest.mark.parametrize(("push", "holds"), [({}, False), ({"fx": 5}, True)])
def test_a_freed_wall_keeps_a_roller_only_if_something_pushes_along_the_beam(push, holds):
    loads = [{"member": "AB", "at": 2, "fy": -9, **push}]
    beam = build({"A": [0, 0], "B": [6, 0]}, "AB", WALLS, loads)
    left = released_supports(beam, [Reaction("Ry", "B"), Reaction("Rm", "B")])
    assert any(left.supports["B"].stiffness) == holds


def test_a_primary_structure_is_described_as_its_prompts_are():
    drawing = primary_figure(propped([]), [SectionForce("M", "AB", 0)])
    assert "X1 stands for the bending moment in AB at A, positive sagging." in drawing.description


def test_the_thrusts_of_a_narrow_frame_stand_outside_it():
    nodes = {"A": [0, 0], "B": [0, 9], "C": [3, 9], "D": [3, 0]}
    frame = build(nodes, "AB BC CD", {"A": "pin", "D": "pin"}, [{"node": "B", "fx": 10}])
    drawing = free_body_figure(StiffnessMethod(frame).solve())
    right = max(p.real for line in outlines(drawing, **{"stroke-width": "4"}) for p in line)
    level = [tip.real for tip, way in arrowheads(drawing, pens.RED) if abs(way.real) > 0.9]
    assert level[0] < 0
    assert level[1] > right


def test_a_value_that_cannot_stand_by_its_bar_names_it():
    nodes = {"A": [0, 0], "B": [3, 0], "C": [15, 0], "D": [18, 0]}
    nodes |= {"E": [3, 4.5], "F": [15, 4.5], "G": [6, 3], "H": [12, 1.5]}
    bars = "AB AE BE BG EG EF GH BC FH CH CF CD DF"
    loads = [{"node": "B", "fy": -85}, {"node": "C", "fy": -38}]
    drawing = truss_forces_figure(truss(nodes, bars, {"A": "pin", "D": "roller"}, loads))
    leaders = list(outlines(drawing, stroke=pens.GREY, **{"stroke-width": "0.8"}))
    assert leaders
    for _, end in leaders:
        led = min(drawing.labels, key=lambda label: abs(label.box.nearest(end) - end))
        assert led.text.partition(":")[0] in bars.split()
    assert drawing.clashes() == []


def test_crossing_bars_are_each_named_beside_their_own_arrow():
    nodes = {name: [4 * (i % 4), 3 * (i // 4)] for i, name in enumerate("ABCDEFGH")}
    bars = "AB BC CD EF FG GH AE BF CG DH AF BG CF CH"
    response = truss(nodes, bars, {"A": "pin", "D": "roller"}, [{"node": "F", "fy": -9}])
    drawing = truss_section_figure(response, "CDGH")
    slanting = [head for head in arrowheads(drawing, pens.RED) if 0.1 < abs(head[1].imag) < 0.9]
    tips = {"NBG" if way.imag > 0 else "NCF": tip for tip, way in slanting}
    for label in ("NBG", "NCF"):
        assert min(tips, key=lambda own: abs(tips[own] - centre(drawing, label))) == label
    assert centre(drawing, "NBG").imag < centre(drawing, "NCF").imag
    assert tips["NBG"].real > centre(drawing, "NBG").real
