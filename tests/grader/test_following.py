import json
from dataclasses import replace

import pytest

from generator.variant import Mistake, Part, Relation
from grader.marking import grade, known_answers, same_answers
from grader.results import Result, Rules
from solvers.quantities.errors import InputError
from tests.grader.problems import (
    TURN,
    UP,
    beam_diagram,
    drawn,
    number,
    propped_cantilever,
    variant_of,
    working_from,
)

BEAM = propped_cantilever()
SOUND = working_from(-720, 72)
LATER = ["X1", "Ry_A", "Rm_A", "V", "M"]


def losses(result):
    return {name for name, part in result.parts.items() if part.score < part.points}


def test_sound_work_earns_everything():
    result = grade(BEAM, SOUND)
    assert result.score == result.points == 14
    assert {part.verdict for part in result.parts.values()} == {"correct"}


@pytest.mark.parametrize("gap", [-600, 720, -720_000, -2304])
def test_one_slip_costs_one_step(gap):
    result = grade(BEAM, working_from(gap, 72))
    assert losses(result) == {"D01"}
    assert {result.parts[name].verdict for name in LATER} == {"follow-through"}


def test_a_second_slip_costs_a_second_step():
    answers = {**working_from(-864, 72), "D01": "-600"}
    assert losses(grade(BEAM, answers)) == {"D01", "X1"}


def test_a_right_answer_after_a_wrong_one_is_correct():
    assert grade(BEAM, {**SOUND, "D01": "-600"}).parts["X1"].verdict == "correct"


def test_figures_carried_but_not_typed_are_allowed_for():
    # The prop was 14.42, though only 14.4 was typed.
    small = {"X1": "14.4", "Rm_A": f"{96 - 6 * 14.42:.4g}"}
    assert grade(BEAM, small).parts["Rm_A"].verdict == "follow-through"
    assert grade(BEAM, {**small, "X1": "14.401"}).parts["Rm_A"].verdict == "wrong"


@pytest.mark.parametrize(("gap", "flexibility"), [(0, 72), (-37e4, 72), (-3, 1), (-720, 0.31)])
def test_zeros_and_absurd_values_buy_nothing(gap, flexibility):
    redundant = grade(BEAM, working_from(gap, flexibility)).parts["X1"]
    assert redundant.score == 0
    assert "too far out" in redundant.message


def test_zeros_and_blanks_buy_nothing_further_on():
    result = grade(BEAM, working_from(0, 72))
    assert [result.parts[name].score for name in ("X1", "Ry_A", "Rm_A")] == [0, 0, 0]
    blank = grade(BEAM, {**working_from(-600, 72), "f11": " "})
    assert [blank.parts[name].verdict for name in ("f11", "X1")] == ["blank", "wrong"]


def test_the_instructor_sets_the_shares():
    half = grade(BEAM, working_from(-600, 72), Rules(follow_through_share=0.5))
    assert half.parts["X1"].score == 0.5
    for typed, score in [("720", 0.75), ("-720 N*m^3", 0.75), ("-72", 0.75), ("-600", 0)]:
        part = grade(BEAM, {"D01": typed}, Rules(slip_share=0.25)).parts["D01"]
        assert (part.verdict, part.score) == ("partial" if score else "wrong", score)


@pytest.mark.parametrize(
    "reversed_answers",
    [
        {"D01": "720", "X1": "-10"},
        {"D01": "720", "f11": "-72"},
        {"Ry_A": "-22", "Rm_A": "-36"},
        {"V": drawn((-22, -22, 10, 10)), "M": drawn((36, -30, -30, 0))},
        {
            **{"D01": "720", "X1": "-10", "Ry_A": "-22", "Rm_A": "-36"},
            **{"V": drawn((-22, -22, 10, 10)), "M": drawn((36, -30, -30, 0))},
        },
    ],
)
def test_a_convention_reversed_throughout_costs_once(reversed_answers):
    result = grade(BEAM, SOUND | reversed_answers)
    assert losses(result) == {next(iter(reversed_answers))}


def test_a_reversal_costs_once_past_unsigned_answers_and_curved_diagrams():
    curved, flipped = ("bulges +", "bulges +"), ("bulges -", "bulges -")
    moments = ("-Rm_A", "3*Ry_A - Rm_A", "3*Ry_A - Rm_A", "")
    variant = variant_of(
        number("DF", 0.4, "", None, None),
        number("FEM", 50.0, "kN*m", None, TURN),
        number("Ry_A", 22.0, "kN", "Ry(A)", UP),
        number("Rm_A", 36.0, "kN*m", "Rm(A)", TURN),
        beam_diagram("M", "M", "kN*m", (-36.0, 30.0, 30.0, 0.0), curved, moments),
    )
    answers = {"DF": 0.4, "FEM": -50, "Ry_A": -22, "Rm_A": -36}
    assert losses(grade(variant, answers | {"M": drawn((36, -30, -30, 0), flipped)})) == {"FEM"}


def test_scattered_sign_errors_each_cost():
    keys = {"a": 10.0, "b": 20.0, "c": 30.0}
    variant = variant_of(*(number(n, key, "kN", f"Ry({n})", UP) for n, key in keys.items()))
    assert losses(grade(variant, {"a": "-10", "b": "20", "c": "-30"})) == {"a", "c"}
    assert losses(grade(variant, {"a": "-10", "b": "-20", "c": "-30"})) == {"a"}


def test_one_of_two_redundants_taken_the_other_way_costs_once():
    keys = {"D0(1)": -8.0, "D0(2)": -7.0, "f(1, 1)": 2.0, "f(1, 2)": 1.0, "f(2, 2)": 2.0}
    names = ("D01", "D02", "f11", "f12", "f22")
    equations = ("D01 + f11*u + f12*v", "D02 + f12*u + f22*v")
    steps = [number(n, keys[ask], "m", ask, UP) for n, ask in zip(names, keys, strict=True)]
    redundants = [
        replace(
            number(f"X{i}", key, "kN", f"X({i})", UP),
            relations=(Relation(names, unknown, ("u", "v"), equations),),
        )
        for i, key, unknown in [(1, 3.0, "u"), (2, 2.0, "v")]
    ]
    variant = variant_of(*steps, *redundants)
    answers = {"D01": 8, "D02": -7, "f11": 2, "f12": -1, "f22": 2, "X1": -3, "X2": 2}
    assert losses(grade(variant, answers)) == {"D01"}
    singular = grade(variant, answers | {"f12": 2, "X1": 5})
    assert singular.parts["X1"].score == 0


def test_a_mistaken_model_is_named_only_when_apart():
    assert grade(BEAM, {"D01": "-2304"}).parts["D01"].mistake == "load-at-tip"
    mistakes = (Mistake("near", "", 101.5), Mistake("a", "", 60.0), Mistake("b", "", 60.5))
    variant = variant_of(number("R", 100.0, "kN", "Ry(A)", UP, mistakes=mistakes))
    for typed in ("101.5", "60", "60.5"):
        assert grade(variant, {"R": typed}).parts["R"].mistake is None


def test_rounding_earlier_answers_is_diagnosed():
    variant = variant_of(
        number("X", 15.44, "kN", "X(1)", UP),
        number("M", 3.36, "kN*m", "Rm(A)", None, "96 - 6*X", ("X",)),
    )
    assert grade(variant, {"X": "15.44", "M": "3.6"}).parts["M"].mistake == "rounding"


def test_a_distributed_moment_passes_within_the_band():
    variant = variant_of(number("M", 5.0, "kN*m", "M(AB, 0)", None, band=200.0))
    verdicts = [grade(variant, {"M": typed}).parts["M"].verdict for typed in ("7", "7.1")]
    assert verdicts == ["correct", "wrong"]


def test_an_expression_in_x_follows_from_a_reaction():
    moment = Part(
        "Mx",
        "symbolic",
        "",
        1.0,
        "22*x - 36",
        unit="kN*m",
        symbols=("x",),
        ranges={"x": (0, 3)},
        relations=(Relation(("Ry_A", "Rm_A"), "Ry_A*x - Rm_A"),),
    )
    variant = variant_of(*BEAM.parts, moment)
    slipped = working_from(-864, 72)
    for typed, verdict in [
        ("22x - 36 kN·m", "correct"),
        ("20x - 24", "follow-through"),
        ("20x - 26", "wrong"),
        ("0", "wrong"),
    ]:
        assert grade(variant, {**slipped, "Mx": typed}).parts["Mx"].verdict == verdict


def test_a_box_for_ei_times_a_deflection_takes_the_textbook_form():
    assert grade(BEAM, {"D01": "-720/EI kN m³"}).parts["D01"].verdict == "correct"


def test_an_unreadable_box_leaves_the_submission_unmarked():
    assert not grade(BEAM, {**SOUND, "X1": "10 m"}).marked
    assert grade(BEAM, {}).marked


def test_an_unknown_part_is_refused_with_the_nearest():
    with pytest.raises(InputError, match="Did you mean 'Ry_A'"):
        grade(BEAM, {"RyA": "22"})
    assert known_answers(BEAM, {"RyA": "22", "X1": "10"}) == {"X1": "10"}


def test_a_result_survives_json():
    result = grade(BEAM, working_from(720, 72))
    assert Result.from_dict(json.loads(json.dumps(result.to_dict()))) == result


def test_submissions_are_the_same_if_they_read_alike():
    assert same_answers(BEAM, SOUND, {**SOUND, "X1": "10 000 N up", "choice": "ry( b )"})
    assert same_answers(BEAM, {}, {"X1": " "})
    assert not same_answers(BEAM, SOUND, {**SOUND, "X1": "10.01"})
    assert not same_answers(BEAM, SOUND, {**SOUND, "X1": ""})
    assert not same_answers(BEAM, SOUND, {**SOUND, "choice": "Rm(A)"})
