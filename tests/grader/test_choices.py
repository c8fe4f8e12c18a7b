from dataclasses import replace

import pytest

from generator.variant import Option, Part, Relation
from grader.marking import count_wrong_tries, grade
from tests.grader.problems import picking, propped_cantilever, variant_of

BEAM = propped_cantilever()


def marked(part, typed, **more):
    return grade(variant_of(part), {part.id: typed}, **more).parts[part.id]


def test_one_choice():
    part = picking("choice", ["BC"])
    assert [marked(part, typed).score for typed in ("BC", " bc ", "Member BC", "CD")] == [
        4,
        4,
        4,
        0,
    ]
    assert marked(part, "CD").message == "Look at CD."
    assert marked(part, "BC, CD").verdict == "invalid"


def test_a_choice_is_worth_less_after_each_wrong_try():
    part = picking("choice", ["BC"])
    assert [marked(part, "BC", wrong_tries={"pick": n}).score for n in range(6)] == [
        4,
        3,
        2,
        1,
        0,
        0,
    ]


def test_only_new_wrong_answers_before_a_right_one_count_as_tries():
    variant = variant_of(picking("choice", ["BC"]))
    earlier = [grade(variant, {"pick": typed}) for typed in ("AB", "", "ab", "?", "CD", "BC", "DE")]
    assert count_wrong_tries(variant, earlier) == {"pick": 2}


@pytest.mark.parametrize(
    ("typed", "verdict", "score"),
    [
        ("DE, BC", "correct", 4),
        ("cb and ED", "correct", 4),
        ("BC BC", "partial", 2),
        ("BC, DE, AB", "partial", 8 / 3),
        ("AB, BC, CD, DE, EF", "wrong", 0),
        ("AB", "wrong", 0),
        ("none", "wrong", 0),
        ("BC, none", "invalid", 0),
        ("BC, XY", "invalid", 0),
    ],
)
def test_several_choices(typed, verdict, score):
    result = marked(picking("choices", ["BC", "DE"]), typed)
    assert (result.verdict, result.score) == (verdict, pytest.approx(score))


def test_none_can_be_the_answer_but_a_blank_cannot():
    part = picking("choices", [])
    assert [marked(part, typed).score for typed in ("none", "", "AB")] == [4, 0, 0]


def test_a_count_is_exact():
    part = Part("n", "count", "", 1.0, "200", key=200.0)
    verdicts = [marked(part, typed).verdict for typed in ("200", "2*100", "201", "two", "2.5")]
    assert verdicts == ["correct", "correct", "wrong", "wrong", "invalid"]


def test_a_count_follows_through():
    members = Part("m", "count", "", 1.0, "6", key=6.0)
    degree = Part("n", "count", "", 1.0, "1", key=1.0, relations=(Relation(("m",), "m + 3 - 8"),))
    result = grade(variant_of(members, degree), {"m": "7", "n": "2nd degree"})
    assert result.parts["n"].verdict == "follow-through"


def test_the_steps_are_marked_against_the_students_own_redundant():
    answers = {"choice": "Rm(A)", "D01": "-72", "f11": "2", "X1": "36 kNm ccw", "Ry_A": "22"}
    result = grade(BEAM, answers)
    assert {result.parts[name].verdict for name in answers} == {"correct"}
    assert grade(BEAM, {**answers, "choice": "Ry(B)"}).parts["X1"].verdict == "invalid"


def test_with_no_redundant_chosen_the_default_is_marked():
    result = grade(BEAM, {"X1": "10"})
    assert (result.parts["choice"].verdict, result.parts["X1"].verdict) == ("blank", "correct")


def test_a_mechanism_is_wrong_and_its_boxes_earn_nothing():
    result = grade(BEAM, {"choice": "Rx(A)", "D01": "-720", "X1": "0", "Ry_A": "22"})
    assert result.parts["choice"].message == "The beam slides."
    assert result.marked
    assert result.score == result.parts["Ry_A"].score == 1


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("N(DB),M(AB,6.0)", "correct"),
        ("m(ab, 6) and N( BD )", "correct"),
        ("M(AB, 6)", "invalid"),
        ("M(AB, 6), N(BD), N(BD)", "invalid"),
        ("M(AB, 6) or N(BD)", "invalid"),
    ],
)
def test_redundants_in_any_order_or_spacing(typed, verdict):
    part = replace(BEAM.parts[0], options=(Option("M(AB, 6), N(BD)", "", True),))
    assert marked(part, typed).verdict == verdict
