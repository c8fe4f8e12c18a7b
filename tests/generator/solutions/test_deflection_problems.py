"""A deflection is worked in the question's own sense, and in the order of the parts."""

import pytest
from pytest import approx

from generator.document import Equation, Figure, Heading, Paragraph, Table
from generator.solutions import solve_structure, solve_variant
from solvers.asks import Displacement, SectionForce
from solvers.quantities.errors import InputError
from solvers.reading import read_structure
from tests.generator.parts.making import by_id, followed, from_text, keys_of, mistakes
from tests.generator.solutions.checks import assert_sound

CANTILEVER = """
method = "{method}"
statement = "A cantilever."
parts = [{parts}]
[structure]
nodes = {{ A = [0, 0], B = [2, 0], C = [3, 0] }}
supports.A = "fixed"
beams = ["AB", "BC"]
loads = [{{ node = "C", fy = -6 }}, {more}]
"""
TIP = 6 * 3**3 / 3  # PL³/3
AT_B = 6 * 2**2 * (3 * 3 - 2) / 6  # Px²(3L − x)/6
SPREAD = '{ member = "AB", w = -3 }'


def cantilever(method, parts, more=""):
    return from_text(CANTILEVER.format(method=method, parts=parts, more=more))


def working(variant):
    blocks = solve_variant(variant).blocks
    assert_sound(blocks, typeset=False)
    return blocks[: blocks.index(Heading("Answers"))]


def text_of(blocks):
    return " ".join(block.text for block in blocks if isinstance(block, Paragraph | Heading))


@pytest.mark.parametrize(
    ("method", "words"),
    [
        ("virtual-work", "a unit force at B, downward"),
        ("maxwell", "Case 0 is a unit force at B, downward"),
        ("castigliano", "a dummy force $P$ at B, downward"),
        ("moment-area", "tangent"),
        ("conjugate-beam", "conjugate"),
        ("superposition", "tabulated"),
    ],
)
def test_a_deflection_asked_downward_is_found_downward(method, words):
    blocks = working(cantilever(method, '{ ask = "-uy(B)" }'))
    (line,) = (b for b in blocks if isinstance(b, Equation) and isinstance(b.ask, Displacement))
    assert (line.result, line.sense, line.sign) == (approx(AT_B), "down", -1)
    assert words in text_of(blocks)


def test_the_moments_are_found_before_the_deflection_that_needs_them():
    blocks = working(cantilever("moment-area", '{ ask = ["M(B)", "-uy(C)"] }'))
    assert blocks.index(Heading("Internal forces")) < blocks.index(Heading("The $M/EI$ diagram"))


def test_the_rigidity_is_worked_out_once_after_the_moments():
    text = CANTILEVER.format(method="virtual-work", parts='{ ask = ["M(B)", "-uy(C)"] }', more="")
    variant = from_text(text + 'properties.all = { E = "200 GPa", I = "100e6 mm^4" }')
    rigidities = [b.result for b in working(variant) if isinstance(b, Equation) and b.left == "EI"]
    assert rigidities == approx([20000])


def test_a_change_of_origin_stands_with_the_functions_that_it_changes():
    parts = '{ expression = "M", member = "BC", origin = "C" }, { ask = "-uy(C)" }'
    text = text_of(working(cantilever("virtual-work", parts)))
    assert text.index("measures $x$ from C") < text.index("a unit force at C")


def test_slope_deflection_gives_a_rotation_in_the_sense_asked():
    two_spans = """
    statement = "Two spans."
    parts = [{ steps = "slope-deflection" }]
    layout = { kind = "beam", spans = [6, 6] }
    structure = { supports = { A = "fixed", C = "fixed" }, loads = [{ member = "BC", w = -8 }] }
    """
    blocks = working(from_text(two_spans))
    (line,) = (b for b in blocks if isinstance(b, Equation) and isinstance(b.ask, Displacement))
    assert (line.result, line.sense) == (approx(8 * 6**3 / 96), "clockwise")  # wL³/96
    assert "As it is asked" not in text_of(blocks)


def test_the_working_gives_each_share_that_is_asked():
    blocks = working(cantilever("virtual-work", '{ steps = "virtual-work", of = "-uy(C)" }'))
    shares = [block for block in blocks if isinstance(block, Table)][-1]
    assert dict(shares.rows) == approx({"AB": TIP - 2, "BC": 2})


def test_real_work_asks_for_the_energy_and_follows_from_it():
    variant = cantilever("real-work", '{ steps = "real-work", of = "-uy(C)" }')
    assert keys_of(variant.parts) == approx({"U_AB": 156, "U_BC": 6, "uy_C": TIP})  # ∫(6x)²/2
    assert by_id(variant)["U_BC"].unit == "kN^2*m^3"
    assert mistakes(by_id(variant)["U_BC"]) == approx({"no-half": 12})
    assert followed(variant.parts, "uy_C", U_BC=12) == approx([2 * (156 + 12) / 6])
    last = [block for block in working(variant) if isinstance(block, Equation)][-1]
    assert (last.result, last.sense) == (approx(TIP), "down")


def test_real_work_refuses_a_second_load():
    with pytest.raises(InputError, match="single"):
        cantilever("real-work", '{ steps = "real-work", of = "-uy(C)" }', SPREAD)


def test_a_tabulated_term_is_not_worked_a_second_time():
    parts = '{ ask = "-uy(C)", change = { loads = [1] } }, { ask = "-uy(C)" }'
    blocks = working(cantilever("superposition", parts, SPREAD))
    assert "unit force" not in text_of(blocks)
    assert approx(-TIP) in [block.result for block in blocks if isinstance(block, Equation)]


def test_a_formula_gives_its_reason_only_in_the_solution():
    part = (
        '{ id = "n", prompt = "Find n.", reason = "Count {{ 1 + 1 }} members.", '
        'formula = "2", check = "1 + 1" }'
    )
    variant = cantilever("virtual-work", part)
    assert "Count 2 members." in text_of(working(variant))
    assert "Count" not in by_id(variant)["n"].prompt


def test_a_hanger_is_worked_at_its_one_joint():
    hanger = {
        "nodes": {"A": [-3, 4], "B": [0, 4], "C": [3, 4], "D": [0, 0]},
        "supports": dict.fromkeys("ABC", "pin"),
        "members": {n: {"ends": list(n), "kind": "bar", "E": 1e5} for n in ("AD", "BD", "CD")},
        "loads": [{"node": "D", "fx": 10, "fy": -80}],
        "redundants": ["N(BD)"],
        "ask": ["N(BD)", "uy(D)"],
    }
    blocks = solve_structure(read_structure(hanger), "force").blocks
    assert_sound(blocks, {SectionForce("N", "BD"): 80 / (1 + 2 * 0.8**3)})
    assert "Joint D" in text_of(blocks)
    assert "Take the whole structure" not in text_of(blocks)
    assert "(resultant)" in [block for block in blocks if isinstance(block, Figure)][-1].description


def test_an_arc_and_a_straight_beam_each_keep_their_own_x():
    post_and_arc = {
        "nodes": {"A": [0, 0], "B": [0, 3], "C": [2, 5]},
        "supports": {"A": "fixed"},
        "members": {
            "AB": {"ends": ["A", "B"]},
            "BC": {"ends": ["B", "C"], "curve": {"shape": "circle", "rise": 2 - 2**0.5}},
        },
        "loads": [{"node": "C", "fx": 2, "fy": -5}],
        "ask": ["ux(C)", "uy(C)"],
    }
    assert_sound(solve_structure(read_structure(post_and_arc), "virtual-work").blocks)
