import pytest

from generator.problem import Redraw
from tests.generator.parts.making import case, followed, parts_of, propped, uniform, variant_of


def picked(structure, **entry):
    (part,) = variant_of(structure, entry).parts
    return part


@pytest.mark.parametrize(
    ("name", "stability", "degree"),
    [
        ("unstable-concurrent-reactions", "unstable", "unstable"),
        ("unstable-truss-unbraced-panel", "unstable", "unstable"),
        ("compound-beam-hinge", "determinate", "0"),
        ("truss-braced-panel", "indeterminate", "1"),
        ("portal-fixed-lateral", "indeterminate", "3"),
    ],
)
def test_a_structure_is_classified_from_one_list_whether_stable_or_not(name, stability, degree):
    assert picked(name, choose="stability").answer == stability
    part = picked(name, choose="degree")
    assert (part.answer, len(part.options)) == (degree, 9)


def test_the_list_of_degrees_does_not_grow_with_the_answer():
    clamped = {**SPANS, "supports": dict.fromkeys("ABCD", "fixed")}  # 12 reactions, 3 equations
    short, long = picked(clamped, choose="degree"), picked(clamped, choose="degree", up_to=10)
    assert (short.answer, long.answer) == ("more", "9")
    assert len(short.options) == len(picked(SPANS, choose="degree").options)
    assert len(long.options) == len(picked(SPANS, choose="degree", up_to=10).options)


def test_the_degree_follows_from_the_students_counts():
    counts = [{"count": what} for what in ("members", "joints", "reactions", "releases", "degree")]
    parts = variant_of("compound-beam-hinge", *counts).parts
    assert [part.answer for part in parts] == ["2", "3", "4", "1", "0"]
    assert followed(parts, "degree", releases=0) == [1]


def test_zero_force_members_and_the_kind_of_truss():
    assert picked("pratt-truss-deflection", choose="zero-force").answer == "Cc, Dd"
    assert picked("pratt-truss-deflection", choose="truss-type").answer == "simple"


SPANS = {
    "nodes": {name: [6 * i, 0] for i, name in enumerate("ABCD")},
    "supports": {"A": "pin", "B": "roller", "C": "roller", "D": "roller"},
    "members": {name: {"ends": list(name)} for name in ("AB", "BC", "CD")},
    "deck": {"nodes": list("ABCD")},
}


@pytest.mark.parametrize(
    ("quantity", "spans"), [("M(AB, 3)", "AB, CD"), ("-M(AB, 6)", "AB, BC"), ("Ry(C)", "BC, CD")]
)
def test_the_spans_to_load_are_the_classic_patterns(quantity, spans):
    assert picked(SPANS, choose="spans", of=quantity).answer == spans


def test_no_pattern_of_whole_spans_is_asked_where_none_is_worst():
    with pytest.raises(Redraw, match="changes sign"):
        picked(SPANS, choose="spans", of="V(AB, 3)")


def test_sketches_differ_and_the_right_one_moves_about():
    entry = {"choose": "influence-shape", "of": "Ry(B)"}
    parts = [variant_of(case("influence-two-span"), entry, salt=s).parts[0] for s in "abcde"]
    assert len({part.answer for part in parts}) > 1
    assert len({option.figure for option in parts[0].options}) == 4
    rights = {option.figure for part in parts for option in part.options if option.correct}
    assert len(rights) == 1


def test_an_authors_options_are_judged_on_solved_quantities():
    entry = {
        "prompt": "With a pin at A, the prop carries",
        "using": {"R": "Ry(B)", "pinned": {"ask": "Ry(B)", "change": {"supports": {"A": "pin"}}}},
        "options": [
            {"text": "less", "correct": "pinned < R"},
            {"text": "more", "correct": "pinned > R"},
        ],
    }
    assert parts_of(propped(uniform(10)), entry)["choice"].answer == "b"
    entry["options"][1]["correct"] = False
    with pytest.raises(Redraw, match="no right option"):
        parts_of(propped(uniform(10)), entry)
