import pytest

from generator.figures import (
    Style,
    deflected_figure,
    diagram_figure,
    free_body_figure,
    function_figure,
    influence_figure,
    joint_figure,
    mechanism_figure,
    pens,
    primary_figure,
    section_figure,
    sketch_figure,
    truss_forces_figure,
    truss_section_figure,
)
from generator.variant import Conventions
from solvers.analysis import Analysis
from solvers.asks import Reaction, SectionForce
from solvers.methods.stiffness import StiffnessMethod
from solvers.moving import worst_live, worst_train
from solvers.statics import classify
from tests.generator.figures.ink import arrowheads, centre, outlines, texts, turning, ways
from tests.generator.figures.structures import build, case, propped, solved

UNIFORM = [{"member": "AB", "w": -16}]


def respond(structure):
    return StiffnessMethod(structure).solve()


def propped_uniform(member="AB"):
    nodes, supports = {"A": [0, 0], "B": [8, 0]}, {"A": "fixed", "B": "roller"}
    return respond(build(nodes, member, supports, [{"member": member, "w": -16}]))


@pytest.mark.parametrize("member", ["AB", "BA"])
@pytest.mark.parametrize(("side", "sagging_up"), [("compression", True), ("tension", False)])
def test_a_moment_diagram_has_its_extremes_on_the_chosen_side(member, side, sagging_up):
    drawing = diagram_figure(propped_uniform(member), "M", Conventions(moment_side=side))
    # −wL²/8 at the wall, and 9wL²/128 at 5L/8 from it.
    assert (centre(drawing, "72").imag < 0) == sagging_up
    assert (centre(drawing, "−128").imag > 0) == sagging_up
    assert {"5 m from A", "M (kN·m)"} <= set(texts(drawing))


@pytest.mark.parametrize("member", ["AB", "BA"])
def test_a_shear_diagram_is_positive_upward(member):
    drawing = diagram_figure(propped_uniform(member), "V")
    assert centre(drawing, "80").imag < 0 < centre(drawing, "−48").imag


def test_a_jump_shows_both_values_and_a_level_stretch_one():
    beam = build(
        {"A": [0, 0], "B": [10, 0]},
        "AB",
        {"A": "pin", "B": "roller"},
        [{"member": "AB", "at": 4, "m": 50}],
    )
    assert {"20", "−30"} <= set(texts(diagram_figure(respond(beam), "M")))
    assert texts(diagram_figure(respond(beam), "V")).count("5") == 1


@pytest.mark.parametrize("member", ["AB", "BA"])
def test_a_columns_moment_lies_on_its_tension_side(member):
    post = build({"A": [0, 0], "B": [0, 4]}, member, {"A": "fixed"}, [{"node": "B", "fx": 10}])
    assert centre(diagram_figure(respond(post), "M", Conventions("tension")), "40").real < 0


def test_rounding_error_is_not_drawn_as_a_moment():
    assert "It is zero throughout." in texts(
        diagram_figure(solved("three-hinged-arch-uniform"), "M")
    )


def test_results_are_in_symbols_where_the_givens_are():
    style = Style(symbols={"L": (6.03, "m"), "w": (12.13, "kN/m")})
    response = respond(propped([{"member": "AB", "w": -12.13}], 6.03))
    assert {"−wL²/8", "9wL²/128"} <= set(texts(diagram_figure(response, "M", style=style)))
    assert {"5wL/8", "3wL/8"} <= set(texts(free_body_figure(response, style=style)))


def test_a_function_is_drawn_as_a_load_with_its_peak():
    def parabola(member, s, before):
        return -s * (6 - s)

    drawing = function_figure(propped([]), parabola, {"AB": ()}, "$M/EI$", as_load=True)
    assert "−9" in texts(drawing)
    assert set(ways(drawing, pens.BLUE)) == {"down"}


def test_a_free_body_draws_reactions_the_way_they_act():
    drawing = free_body_figure(propped_uniform())
    assert {"80 kN", "48 kN", "128 kN·m"} <= set(texts(drawing))
    heads = arrowheads(drawing, pens.RED)
    (couple,) = (head for head in heads if abs(head[1] + 1j) > 0.05)
    assert len(heads) == 3
    assert turning(couple, about=0j) == "counter-clockwise"


def test_unknown_reactions_are_named_and_have_no_values():
    drawing = free_body_figure(propped_uniform(), unknown=True)
    assert {"RAx", "RAy", "MA", "RBy"} <= set(texts(drawing))
    assert "80" not in "".join(texts(drawing)) + drawing.description


def test_the_two_sides_of_a_hinge_push_on_each_other():
    nodes = {"A": [0, 0], "B": [4, 0], "C": [10, 0]}
    loads = [{"member": "BC", "at": 2, "fy": -30}]
    response = respond(
        build(nodes, "AB BC", {"A": "fixed", "C": "roller"}, loads, AB={"hinges": ["B"]})
    )
    assert "20 kN down at B" in free_body_figure(response, ["AB"]).description
    assert "20 kN up at B" in free_body_figure(response, ["BC"]).description


def test_truss_forces_are_marked_tension_or_compression():
    drawing = truss_forces_figure(solved("pratt-truss-deflection"))
    # The reaction of 48 kip at a 3-4-5 end post.
    assert "aB 60 C" in drawing.description
    assert "ab 36 T" in drawing.description
    assert texts(drawing).count("0") == 2
    assert {"60 C", "36 T"} <= set(texts(drawing))


def test_a_joint_is_pulled_by_ties_and_unknowns_and_pushed_by_struts():
    response = solved("pratt-truss-deflection")

    def outward(drawing):
        return sorted((way / tip).real > 0 for tip, way in arrowheads(drawing, pens.RED))

    assert outward(joint_figure(response, "a")) == [False, False, True]  # and its reaction
    assert outward(joint_figure(response, "a", ["aB", "ab"])) == [False, True, True]
    assert "aB: 60 kip" in texts(joint_figure(response, "a"))


def test_a_section_through_a_truss_names_the_bars_it_cuts():
    drawing = truss_section_figure(solved("pratt-truss-deflection"), ["a", "b", "B"])
    assert {"NBC", "NBc", "Nbc", "48 kip", "64 kip"} <= set(texts(drawing))
    assert "16 kip" not in texts(drawing)


@pytest.mark.parametrize(
    ("keep", "arrows", "reaction"),
    [("first", {"down", "right"}, "80 kN"), ("second", {"up", "left"}, "48 kN")],
)
def test_a_cut_face_carries_n_v_and_m_in_their_positive_senses(keep, arrows, reaction):
    drawing = section_figure(propped_uniform(), "AB", 2, keep, unknown=False)
    assert {"N = 0", "V = 48 kN", "M = 0", reaction} <= set(texts(drawing))
    at_cut = ways(drawing, pens.RED)[-3:] if keep == "first" else ways(drawing, pens.RED)[:3]
    assert set(at_cut) == {*arrows, "slanting"}


def test_a_force_at_the_cut_stays_on_the_side_that_is_asked_for():
    response = respond(propped([{"member": "AB", "at": 3, "fy": -32}]))
    assert "32 kN" not in texts(section_figure(response, "AB", 3))
    assert "32 kN" in texts(section_figure(response, "AB", 3, before=False))


@pytest.mark.parametrize(
    ("redundant", "arrows"),
    [
        (Reaction("Ry", "B"), ["up"]),
        (Reaction("Rx", "A"), ["right"]),  # which leaves a mechanism
        (SectionForce("N", "AB", 3), ["right", "left"]),
        (SectionForce("V", "AB", 3), ["down", "up"]),
    ],
)
def test_a_redundant_is_drawn_in_its_positive_sense(redundant, arrows):
    drawing = primary_figure(propped(UNIFORM), [redundant])
    assert ways(drawing, pens.RED) == arrows
    assert "X1" in texts(drawing)
    assert drawing.clashes() == []


def test_a_released_moment_sags_the_beam_on_both_sides():
    drawing = primary_figure(propped([]), [SectionForce("M", "AB", 3)])
    left, right = arrowheads(drawing, pens.RED)
    hinge = complex((left[0] + right[0]).real / 2)
    assert (turning(left, hinge), turning(right, hinge)) == ("counter-clockwise", "clockwise")


@pytest.mark.parametrize(
    ("redundant", "sense"),
    [(Reaction("Rm", "A"), "counter-clockwise"), (SectionForce("M", "AB", 0), "clockwise")],
)
def test_the_moment_at_a_wall_has_the_sense_of_its_name(redundant, sense):
    (head,) = arrowheads(primary_figure(propped([]), [redundant]), pens.RED)
    assert turning(head, about=0j) == sense


def test_a_unit_state_has_one_redundant_and_no_loads():
    beam = case("three-span-uniform")
    assert set(texts(primary_figure(beam, beam.redundants, unit=2))) == {*"ABCD", "X2 = 1"}


def test_a_released_support_takes_its_settlement_with_it():
    beam = case("propped-cantilever-settlement")
    assert "settles 40 mm" not in texts(primary_figure(beam, [Reaction("Ry", "B")]))
    assert "settles 40 mm" in texts(primary_figure(beam, [Reaction("Rm", "A")]))


def test_a_cantilever_droops_by_its_closed_form():
    section = {"E": "200 GPa", "I": "45e6 mm^4"}
    beam = build(
        {"A": [0, 0], "B": [3, 0]}, "AB", {"A": "fixed"}, [{"node": "B", "fy": -10}], AB=section
    )
    drawing = deflected_figure(respond(beam))
    (curve,) = outlines(drawing, stroke=pens.BLUE)
    assert "10 mm" in texts(drawing)  # PL³/3EI
    assert curve[len(curve) // 2].imag / curve[-1].imag == pytest.approx(5 / 16, abs=0.01)
    assert curve[-1].imag > 0


def test_a_mechanism_says_what_moves():
    beam = case("unstable-collinear-hinges")
    assert "B moves" in mechanism_figure(beam, classify(beam).motion).description


def test_an_influence_line_carries_its_governing_train():
    beam = case("train-shear-quarter-point")
    line = Analysis(beam).influence.line(SectionForce("V", "AB", 3))
    drawing = influence_figure(beam, line, "$V_C$", train=worst_train(line, beam.train, 1))
    assert {"0.75", "0.625", "−0.125", "−0.25", "4.5 kN"} <= set(texts(drawing))
    assert ways(drawing, pens.BLUE) == ["down"] * 3
    assert drawing.clashes() == []


def test_live_load_lies_on_the_spans_that_make_it_worse():
    beam = case("three-span-live-and-train")
    line = Analysis(beam).influence.line(SectionForce("M", "AB", 4))
    drawing = influence_figure(beam, line, "$M$", "m", live=worst_live(line, beam.live, 1))
    assert "between A and B" in drawing.description
    assert "between C and D" in drawing.description
    assert "between B and C" not in drawing.description
    assert drawing.clashes() == []


def test_a_sketch_gives_away_no_scale():
    beam = case("influence-simple-beam")

    def sketch(size):
        return sketch_figure(beam, lambda x, before: size * min(x, 10 - x), [5])

    assert sketch(1).svg == sketch(7).svg
    assert sketch(1).description == sketch(7).description
    assert sketch(1).description != sketch(-1).description
    assert sorted(texts(sketch(1))) == ["A", "B"]


def test_a_sagging_load_acts_up_on_a_beam_drawn_right_to_left():
    beam = build({"A": [0, 0], "B": [6, 0]}, "BA", {"A": "fixed"})
    drawing = function_figure(beam, lambda member, s, before: -4.0, {"BA": ()}, "", as_load=True)
    assert "4" in texts(drawing)
    assert set(ways(drawing, pens.BLUE)) == {"up"}


@pytest.mark.parametrize(
    ("load", "labels"), [({"fy": -1}, {"1", "0.75", "0.25"}), ({"m": 1}, {"1", "0.125 /m"})]
)
def test_a_unit_load_has_no_unit(load, labels):
    nodes, supports = {"A": [0, 0], "B": [8, 0]}, {"A": "pin", "B": "roller"}
    response = respond(build(nodes, "AB", supports, [{"member": "AB", "at": 2, **load}]))
    assert labels <= set(texts(free_body_figure(response, style=Style(unit_load=True))))


def test_a_moment_is_printed_once_at_a_corner_but_on_both_sides_of_a_jump():
    assert texts(diagram_figure(solved("portal-fixed-lateral"), "M")).count("22.06") == 2
    assert texts(diagram_figure(solved("tee-frame-deflection"), "M")).count("15") == 2


def test_a_cut_at_a_members_end_is_named_and_dimensioned():
    drawing = section_figure(solved("tee-frame-deflection"), "BC", 0, "second")
    assert {"B", "C", "4 m"} <= set(texts(drawing))
