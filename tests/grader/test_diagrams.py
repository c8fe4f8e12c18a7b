import re

import pytest

from grader.marking import grade
from tests.grader.problems import beam_diagram, drawn, propped_cantilever, variant_of

BEAM = propped_cantilever()
BOWED = ("bulges +", "bulges +")


def marked(name, typed, variant=BEAM):
    return grade(variant, {name: typed}).parts[name]


@pytest.mark.parametrize(
    "typed",
    [
        "A: -36; C left: 30; B: 0",
        "a:-36 kNm\nc: 3*10\nB: 0.02;",
        "A: -36; C left: 30; C right: ; B: 0; A to C: linear",
    ],
)
def test_a_blank_side_means_no_jump(typed):
    result = marked("M", typed)
    assert (result.verdict, result.score) == ("correct", 2)
    assert marked("M", result.read_as) == result


@pytest.mark.parametrize(
    ("name", "typed", "remark"),
    [
        ("V", "A: 22; C left: 22; B: -10", "The shear should jump under the load at C."),
        ("M", drawn((-36, 30, 12, 0)), "The moment should not jump at C."),
        ("M", drawn((36, 30, 30, 0)), "Check the sign at A."),
        ("V", drawn((22, 22, -14, -10)), "Check the value just right of C."),
        ("V", "A: 22; C left: 22; C right: -10", "There is no value at B."),
        (
            "M",
            drawn((-36, 30, 30, 0), ("bulges up", "straight")),
            "Check the shape of A to C: think of its load.",
        ),
    ],
)
def test_feedback_says_where(name, typed, remark):
    result = marked(name, typed)
    assert (result.verdict, result.message) == ("partial", remark)
    assert 1.4 <= result.score < 2


def test_a_point_left_on_the_baseline_counts_as_zero():
    assert marked("M", "A: -36; C: 30").verdict == "correct"


def test_the_far_side_of_a_jump_follows_from_the_near_side():
    # Of a weight of 5, only the left side is lost.
    assert marked("V", drawn((22, 25, -7, -10))).score == pytest.approx(2 * 4 / 5)


@pytest.mark.parametrize(
    "typed",
    [
        drawn((0, 0, 0, 0)),
        drawn((22, 22, 22, 22)),
        drawn((30, 30, 30, 30)),
        drawn((7777, 0, 0, 0)),
        "A to C: straight; C to B: straight",
        "B: 0",
    ],
)
def test_a_flat_or_absurd_diagram_does_not_pay(typed):
    assert marked("V", typed).score == marked("M", typed).score == 0


def test_a_diagram_that_is_really_flat_is_correct():
    for value in (0.0, 5.0):
        variant = variant_of(beam_diagram("V", "V", "kN", [value] * 4, ("straight", "straight")))
        assert marked("V", drawn([value] * 4), variant).verdict == "correct"


def test_a_diagram_upside_down_costs_one_feature():
    variant = variant_of(beam_diagram("M", "M", "kN*m", (-36.0, 30.0, 30.0, 0.0), BOWED))
    result = marked("M", drawn((36, -30, -30, 0), ("bulges -", "bulges -")), variant)
    assert (result.mistake, result.score) == ("sign", pytest.approx(2 * 3.5 / 4.5))


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("A: 3 m; B: x", "A: m is a length.* B: "),
        ("C lef: 3", "Did you mean 'C left'"),
        ("A: 1; A: 2", "twice"),
        ("22", "name: value"),
        ("A to C: wavy", "A shape is"),
        ("A: " + "1" * 201, "200 characters"),
        pytest.param(";" * 100_000, "200 characters", id="long"),
    ],
)
def test_an_unreadable_cell_is_named(typed, words):
    result = marked("V", typed)
    assert result.verdict == "invalid"
    assert re.search(words, result.message)


def test_the_limit_holds_for_each_cell_and_not_the_whole():
    assert marked("V", drawn(["0+" * 90 + v for v in ("22", "22", "-10", "-10")])).score == 2
