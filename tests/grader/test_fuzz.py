"""Any text gets a verdict: never an exception, and never one that tells of the key."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.variant import Part
from grader.checking import check
from grader.marking import grade
from grader.preview import preview
from tests.grader.problems import picking, propped_cantilever, variant_of

PIECES = (
    "0 1 2 9 10 54.17 1e308 1e-320 999 . , ( ) ( ) [ } + - * / ^ ** × x e E ² ⁻³ ½ √ π sqrt sin ln "
    "° ' \" % kN m mm4 ft in k per T C up down = : ; w L EI _ \\frac{ $ < ٥ none BC Ry(B) A:"
)
TEXT = st.one_of(
    st.text(st.characters(), max_size=200),
    st.lists(st.sampled_from([*PIECES.split(), " ", " "]), max_size=12).map("".join),
)
FUZZ = settings(max_examples=200, deadline=None, derandomize=True, database=None)

SYMBOLIC = Part("s", "symbolic", "", 1.0, "w*L", symbols=("w", "L", "E", "I", "x"), unit="kN")
EVERY_KIND = variant_of(
    *propped_cantilever().parts,
    SYMBOLIC,
    Part("t", "axial", "", 1.0, "2", unit="kip", key=2.0),
    Part("n", "count", "", 1.0, "2", key=2.0),
    picking("choices", ["BC"]),
)


@FUZZ
@given(TEXT)
def test_any_text_in_any_box_gets_a_verdict(typed):
    answers = {part.id: typed for part in EVERY_KIND.parts} | {"V": f"A: {typed}"}
    result = grade(EVERY_KIND, answers)
    assert 0 <= result.score <= result.points
    assert "\\u0000" not in json.dumps(result.to_dict(), ensure_ascii=False).encode().decode()
    for part in EVERY_KIND.parts:
        seen, marked = preview(part, answers[part.id]), result.parts[part.id]
        assert (seen.text, bool(seen.fault)) == (marked.read_as, marked.verdict == "invalid")


@FUZZ
@given(TEXT)
def test_reading_never_depends_on_the_key_and_pastes_back(typed):
    results = [check(typed, key=key, kind="axial") for key in ("0 kN", "1234 kN", "-1.234 kN")]
    assert len({(r.verdict == "invalid", r.read_as) for r in results}) == 1
    if results[0].read_as:
        assert check(results[0].read_as, key="1 kN", kind="axial").verdict != "invalid"


@pytest.mark.parametrize(
    "typed",
    ["(" * 99 + "1" + ")" * 99, "-" * 199 + "1", "2^" * 99 + "2", "√2" * 100, "1 " + "m/" * 99],
    ids=range(5),
)
def test_the_deepest_answers_get_a_verdict(typed):
    result = grade(EVERY_KIND, {"s": typed, "t": typed})
    assert {result.parts[name].verdict for name in "st"} <= {"wrong", "invalid"}
    preview(SYMBOLIC, typed)
