import pytest
from pytest import approx

from generator.figures import Mark, Style
from generator.variant import Conventions
from grader.marking import grade
from grader.relations import follow
from tests.generator.parts.making import (
    REACTIONS,
    force,
    parts_of,
    simple,
    uniform,
    variant_of,
)

LOADED = simple(force(30, 2), {"member": "AB", "w": -10, "from": 2})
TURNED = {
    **simple(force(30, 4), {"member": "AB", "w": -10, "to": 4}),
    "members": {"AB": {"ends": ["B", "A"]}},
}
R = (30 * 4 + 40 * 2) / 6


def drawn(structure, quantity, **fields):
    (part,) = variant_of(structure, {"draw": quantity}, **fields).parts
    return part


def values(part):
    return {ordinate.name: ordinate.key for ordinate in part.diagram.ordinates}


def shapes(part):
    return [segment.shape for segment in part.diagram.segments]


@pytest.mark.parametrize("structure", [LOADED, TURNED])
def test_a_beam_is_drawn_left_to_right_and_sagging_whichever_way_its_member_runs(structure):
    shear, moment = drawn(structure, "V"), drawn(structure, "M")
    assert values(shear) == approx({"A": R, "x = 2 left": R, "x = 2 right": R - 30, "B": R - 70})
    assert values(moment) == approx({"A": 0, "x = 2 left": 2 * R, "x = 2 right": 2 * R, "B": 0})
    assert (shapes(shear), shapes(moment)) == (["straight"] * 2, ["straight", "bulges +"])
    assert shear.diagram.ordinates[2].cause == "under the load at x = 2"
    assert "$x$ is in m from A" in shear.prompt


def test_a_mark_names_its_key_point():
    part = drawn(LOADED, "M", figure=Style(marks=(Mark("C", "AB", 2.0),)))
    assert list(values(part)) == ["A", "C left", "C right", "B"] and "$x$" not in part.prompt


def test_a_span_with_no_moment_at_either_end_gets_a_point_at_its_middle():
    assert values(drawn(simple(uniform(8)), "M"))["x = 3 left"] == approx(36)


def test_the_course_sets_the_side_on_which_moments_are_drawn():
    tension_side = Conventions(moment_side="tension")
    assert not drawn(LOADED, "M", conventions=tension_side).diagram.positive_up
    assert drawn(LOADED, "V", conventions=tension_side).diagram.positive_up


def test_a_frame_has_a_strip_and_a_stated_sense_for_each_member():
    variant = variant_of("knee-frame-no-sway", {"draw": "M"})
    (part,) = variant.parts
    assert [strip.name for strip in part.diagram.strips] == ["ab", "bc"]
    assert [values(part)[name] for name in ("ab at a", "ab at b", "bc at c")] == approx([-2, -5, 0])
    assert "in ab as positive with tension on the right face" in part.prompt
    assert grade(variant, {part.id: part.answer}).score == part.points


def test_the_moment_diagram_follows_a_slip_in_the_shear_but_has_to_close():
    parts = parts_of(LOADED, REACTIONS, {"draw": "V"}, {"draw": "M"})
    shear, (start, left, _, end) = (parts[f"{q}_diagram"].diagram.ordinates for q in "VM")
    own = {"Ry_A": R, "Ry_B": 70 - R, start.id: 0.0} | {each.id: each.key + 5 for each in shear}
    assert approx(2 * (R + 5)) in [follow(relation, own) for relation in left.relations]
    assert not end.relations


@pytest.mark.parametrize("nodes", [["A", "B"], ["B", "A"]])
def test_an_influence_line_jumps_at_its_section_whichever_way_the_deck_is_listed(nodes):
    part = drawn({**simple(length=10), "deck": {"nodes": nodes}}, "IL(V(AB, 4))")
    assert values(part) == approx({"A": 0, "x = 4 left": -0.4, "x = 4 right": 0.6, "B": 0})
    assert shapes(part) == ["straight"] * 2


def test_an_influence_lines_cells_take_their_sense_in_words():
    deck = {**simple(length=10), "deck": {"nodes": ["A", "B"]}}
    senses = [drawn(deck, f"IL({sign}M(AB, 4))").diagram.strips[0].senses for sign in ("", "-")]
    assert senses == [("sagging", "hogging"), ("hogging", "sagging")]


def test_a_curved_influence_line_has_points_at_midspan():
    part = drawn("influence-two-span", "IL(Ry(B))")
    assert values(part)["x = 9 left"] == approx(11 / 16)
    assert shapes(part) == ["bulges +"] * 4
