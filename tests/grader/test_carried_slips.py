"""One slip, carried on by a student's own route, costs one step. The working is by hand."""

import pytest

import kingpost
from grader.marking import count_wrong_tries, grade
from solvers.quantities.errors import InputError
from tests.generator.parts.making import from_text, simple, variant_of

UNITS = {"force": "kN", "length": "m"}


def verdicts(variant, *typed):
    answers = {part.id: str(text) for part, text in zip(variant.parts, typed, strict=True)}
    return [part.verdict for part in grade(variant, answers).parts.values()]


def costs_one_step(variant, *typed):
    return verdicts(variant, *typed) == ["wrong"] + ["follow-through"] * (len(typed) - 1)


def built(nodes, supports, members, *loads, kind="beam"):
    members = {name: {"ends": list(name), "kind": kind} for name in members.split()}
    return {
        "units": UNITS,
        "nodes": nodes,
        "supports": supports,
        "members": members,
        "loads": list(loads),
    }


def two_bays(*loads):
    """Bays of 10 m and 5 m, 4 m high."""
    xs = dict(zip("ABCDEF", [0, 10, 15] * 2, strict=True))
    nodes = {name: [x, 4 * (name > "C")] for name, x in xs.items()}
    return built(nodes, dict.fromkeys("ABC", "fixed"), "AD BE CF DE EF", *loads)


def test_an_inner_column_takes_twice_the_students_outer_shear():
    frame = two_bays({"node": "D", "fx": 60})
    assert costs_one_step(variant_of(frame, {"ask": ["Rx(A)", "Rx(B)"]}, method="portal"), -20, -40)


def test_the_cantilever_method_goes_on_to_the_other_columns_and_the_foot():
    # The centroid is 25/3 m from A. Rx = -5 V/2, by moments about D between the hinges.
    asks = {"ask": ["N(AD)", "N(CF)", "V(DE, 5)", "Rx(A)"]}
    variant = variant_of(two_bays({"node": "D", "fx": 60}), asks, method="cantilever")
    assert costs_one_step(variant, 10, -8, -10, -25)


def test_a_foot_carries_the_students_girder_shears_of_every_storey():
    nodes = {name: [6 * (i % 2), 4 * (i // 2)] for i, name in enumerate("ABCDEF")}
    feet = dict.fromkeys("AB", "fixed")
    frame = built(nodes, feet, "AC BD CE DF CD EF", {"node": "E", "fx": 30})
    variant = variant_of(frame, {"ask": ["V(EF, 3)", "V(CD, 3)", "Ry(A)"]}, method="portal")
    assert verdicts(variant, -12, -20, -32) == ["wrong", "correct", "follow-through"]


@pytest.mark.parametrize(
    ("asks", "typed"),
    [(["M(DE, 0)", "Rm(B)"], [-80, -80 + 0.045 * 20 * 25]), (["V(DE, 0)", "N(BE)"], [80, -130])],
)
def test_a_column_takes_the_students_girder_forces(asks, typed):
    frame = two_bays({"member": "DE", "w": -20}, {"member": "EF", "w": -20})
    assert costs_one_step(variant_of(frame, {"ask": asks}, method="inflection"), *typed)


def test_diagonals_follow_from_the_students_reaction_by_both_assumptions():
    nodes = {name: [4 * (i % 3), 3 * (i // 3)] for i, name in enumerate("ABCDEF")}
    bars, load = "AB BC DE EF AD BE CF AE BD BF CE", {"node": "B", "fy": -60}
    truss = built(nodes, {"A": "pin", "C": "roller"}, bars, load, kind="bar")
    slender = {"ask": ["N(BD)", "N(DE)"], "method": "diagonals-tension"}
    asks = {"ask": ["Ry(A)", "N(BD)", "N(DE)"]}
    variant = variant_of(truss, asks, slender, method="diagonals-share")
    assert costs_one_step(variant, 36, 30, -24, 60, -48)


def test_the_thrust_of_a_trussed_arch_follows_from_moments_about_its_crown():
    nodes = {"A": [0, 0], "B": [0, 4], "C": [5, 4], "D": [10, 4], "E": [10, 0]}
    load = {"node": "C", "fy": -40}
    arch = built(nodes, {"A": "pin", "E": "pin"}, "AB BC AC CD DE CE", load, kind="bar")
    assert costs_one_step(variant_of(arch, {"ask": ["Ry(A)", "Rx(A)"]}), 24, 24 * 5 / 4)


def test_the_extremes_change_places_on_a_line_drawn_upside_down():
    girder = {**simple(length=10), "deck": {"nodes": ["A", "B"]}, "live": {"w": 2, "P": 10}}
    entries = {"draw": "IL(V(AB, 2))"}, {"ask": ["live_max(V(AB, 2))", "live_min(V(AB, 2))"]}
    variant = variant_of(girder, *entries)
    names = [ordinate.name for ordinate in variant.parts[0].diagram.ordinates]
    line = "; ".join(f"{n}: {y}" for n, y in zip(names, [0, 0.2, -0.8, 0], strict=True))
    assert verdicts(variant, line, 2.4, -14.4) == ["partial", "follow-through", "follow-through"]
    assert verdicts(variant, line, 5, -9)[1:] == ["wrong", "wrong"]


def test_a_classification_follows_from_the_students_count():
    variant = variant_of(simple(), {"count": "reactions"}, {"choose": "degree"})
    assert costs_one_step(variant, "4 reactions", 1)
    assert costs_one_step(variant, 2, "unstable")
    assert verdicts(variant, 4, 2) == ["wrong", "wrong"]
    assert verdicts(variant, 3, 1) == ["correct", "wrong"]


BEAM = """
statement = "A beam."
[layout]
kind = "beam"
spans = [6]
[structure]
loads = [{ member = "AB", at = 2, fy = -30 }]
[[parts]]
ask = "Ry(A)"
[[parts]]
"""
GREATER = """
id = "pick"
prompt = "Which is it?"
options = [
  { text = "A light load", correct = "Ry_A < 25 kN" },
  { text = "Two heavy loads", correct = "Ry_A > 25 kN" },
]
"""


def test_a_choice_follows_from_the_students_numbers_and_is_no_wrong_try():
    variant = from_text(BEAM + GREATER)
    assert costs_one_step(variant, 30, "b")
    assert verdicts(variant, 22, "b") == ["wrong", "wrong"]
    assert count_wrong_tries(variant, [grade(variant, {"Ry_A": "30", "pick": "b"})]) == {}


def test_options_and_senses_in_a_students_own_words():
    variant = from_text(BEAM + GREATER)
    assert verdicts(variant, "20 kN above", "light load") == ["correct", "correct"]
    assert grade(variant, {"pick": "two heavy-load"}).parts["pick"].read_as == "b"


def test_an_authors_own_route_follows_through_and_has_to_give_the_key():
    assert costs_one_step(from_text(BEAM + 'ask = "Ry(B)"\nfollows = "Ry_A/2"'), 24, 12)
    with pytest.raises(InputError, match="has to give the key"):
        from_text(BEAM + 'ask = "Ry(B)"\nfollows = "Ry_A/3"')


def test_the_greatest_shear_is_the_greater_of_the_students_reactions():
    variant = kingpost.generate("absolute-maximum-shear", seed=1)
    first, second, _ = (part.key for part in variant.parts)
    slip = 1.2 * max(first, second)
    assert verdicts(variant, slip, second, slip) == ["wrong", "correct", "follow-through"]


def test_a_cable_is_followed_by_the_slopes_of_its_segments():
    cable = """
statement = "A cable."
[scene]
kind = "cable"
span = 12
drop = 1
loads = [{ at = 4, force = 9, depth = 3 }, { at = 8, force = 6 }]
[[parts]]
ask = ["H", "V_A", "y_C"]
"""
    variant = from_text(cable)
    assert costs_one_step(variant, 16, 16 * 3 / 4, 3 + (12 - 9) / 16 * 4)
    assert verdicts(variant, 12, 10.5, 3.5) == ["correct", "wrong", "follow-through"]


def test_a_cell_of_a_diagram_and_a_depth_take_a_sense_in_words():
    nodes = {"A": [0, 0], "B": [0, 3], "C": [4, 3]}
    bent = built(nodes, {"A": "fixed"}, "AB BC", {"node": "C", "fy": -10})
    variant = variant_of(bent, {"draw": "M"}, {"draw": "N", "members": ["AB"]})
    moments = "AB at A: -40; AB at B: -40; BC at B: 40 hogging; BC at C: 0"
    assert verdicts(variant, moments, "AB at A: 10 C; AB at B: 10 kN (C)") == ["correct"] * 2
    assert verdicts(variant, "AB at A: 40 hogging", "")[0] == "invalid"
    assert kingpost.check("2.7 m below AB", "2.7 m", senses=("down", "up")).verdict == "correct"
