import json

import pytest

from generator.parts.build import fill_sheet
from solvers.analysis import Analysis
from solvers.quantities.errors import InputError
from tests.cases import load_cases
from tests.generator.template.drafts import BEAM, draft, posed

CASES = {name: case for name, case in load_cases("cases").items() if case["expect"] != "unstable"}
# Their signs are those of the redundants, and an inclined support has axes of its own.
NOT_TURNED = ("X(", "D0(", "f(")


@pytest.mark.parametrize("name", CASES)
def test_the_mirror_image_of_each_solved_case_gives_its_values(name):
    case = CASES[name]
    expected = {ask: v for ask, v in case["expect"].items() if not ask.startswith(NOT_TURNED)}
    structure = {key: value for key, value in case["structure"].items() if key != "ask"}
    parts = [
        {"id": "x", "prompt": "p", "formula": "q", "check": "q", "using": {"q": ask}}
        for ask in expected
    ]
    keys = {"title": "T", "topic": "t", "statement": "S", "mirror": True}
    text = json.dumps({**keys, "structure": structure, "parts": parts or [{"ask": "degree()"}]})
    units = "us" if structure.get("units", {}).get("length") in ("ft", "in") else "si"
    image = posed(text, units=units, mirrored=True)
    analysis = Analysis(image.structure)
    for entry, value in zip(image.entries, expected.values(), strict=bool(parts)):
        ask = entry["using"]["q"]
        found = analysis.value(ask.removeprefix("-")) * (-1 if ask.startswith("-") else 1)
        assert found == pytest.approx(value, rel=case["rel_tol"], abs=case.get("abs_tol", 1e-9)), (
            ask
        )


def test_a_beam_is_lettered_from_the_left_again():
    parts = '[[parts]]\nask = "V(AB, 2)"\n[[parts]]\nask = "Rx(A)"\nprompt = "The thrust at A"'
    image = posed(draft(top="mirror = true", parts=parts), L="6 m", mirrored=True)
    assert image.mapping["supports"] == {"A": "roller", "B": "fixed"}
    assert image.mapping["members"]["AB"]["ends"] == ["A", "B"]
    assert image.entries == ({"ask": "V(AB, 4)"}, {"ask": "-Rx(B)", "prompt": "The thrust at B"})


def test_names_can_be_kept():
    image = posed(draft("Fixed at A.", 'mirror = "keep-names"'), L="6 m", mirrored=True)
    assert image.statement == "Fixed at A."
    assert image.structure.nodes == {"A": (6, 0), "B": (0, 0)}


@pytest.mark.parametrize(
    ("written", "turned"),
    [
        ("A beam is fixed at A. A is a wall.", "A beam is fixed at C. C is a wall."),
        ("Span AB of the beam ABC", "Span BC of the beam ABC"),
        ("From A to C, where A = 5", "From C to A, where A = 5"),
        ("Warmed by 20 °C. Say T or C.", "Warmed by 20 °C. Say T or C."),
        ("$M_A$, $M_{AB}$, $A_y$ and $A$ at A", "$M_C$, $M_{CB}$, $C_y$ and $A$ at C"),
        ("$t_{B/A}$, $M_{A,max}$, $M_{A,\\max}$", "$t_{B/C}$, $M_{C,max}$, $M_{C,\\max}$"),
        ("$u_{Cy}$, $M_{A1}$, $M_{0C}$, $f_{AA}$", "$u_{Ay}$, $M_{C1}$, $M_{0A}$, $f_{CC}$"),
        ("$L_{AC}$, $w_{\\text{A}}$, $w_{All}$", "$L_{CA}$, $w_{\\text{A}}$, $w_{All}$"),
        ("to the {{ 'left' }}, at right angles", "to the right, at right angles"),
        ("{% if mirrored %}Turned{% endif %}", "Turned"),
    ],
)
def test_the_words_follow(written, turned):
    body = BEAM.replace('["AB"]', '["AB", "BC"]').replace("0] }", '0], C = ["=2*L", 0] }')
    assert posed(draft(written, "mirror = true", body=body), mirrored=True).statement == turned


def test_a_formula_gets_the_value_that_its_author_meant():
    parts = """
    [[parts]]
    ask = "V(AB, 2)"
    id = "shear"
    [[parts]]
    id = "twice"
    prompt = "Twice its size"
    formula = "2*shear"
    check = "shear + shear"
    """
    text = draft(top="mirror = true", parts=parts)
    assert posed(text, L="6 m", mirrored=True).entries[0]["ask"] == "-V(AB, 4)"
    with pytest.raises(InputError, match="renames V_AB"):
        posed(text.replace("2*shear", "2*V_AB"), mirrored=True)


def test_the_subscripts_of_a_figures_labels_turn():
    body = BEAM.replace("{ member", '{ node = "B", m = 5, label = "$M_B$" }, { member')
    figure = '[figure]\nlabels.AB = "$I_{A}$"'
    image = posed(draft(top="mirror = true", body=body + figure), mirrored=True).figure
    assert (image.load_labels, image.member_labels) == ({0: "$M_A$"}, {"AB": "$I_{B}$"})


def test_a_picked_stretch_is_the_same_stretch_in_the_mirror_image():
    body = BEAM.replace('"fixed"', '"pin"').replace('w = "=-w"', "at = 1, fy = -12")
    parts = '[[parts]]\nexpression = "M"\nmember = "AB"\nsegment = 1'
    text = draft("A beam.", "mirror = true", body=body, parts=parts)
    (part,) = fill_sheet(posed(text, L="6 m", mirrored=True)).parts
    assert "from B" in part.prompt
    assert (part.ranges, part.answer) == ({"x": (0, 1)}, "10*x")
