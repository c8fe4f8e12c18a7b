import re
import tomllib
from pathlib import Path

import pytest
from pytest import approx

from generator.parts.entries import entry_faults
from grader.marking import grade
from grader.typed.formulas import read_formula
from solvers.quantities.errors import InputError
from tests.generator.parts.making import (
    REACTIONS,
    by_id,
    followed,
    force,
    from_text,
    mistakes,
    simple,
    uniform,
    variant_of,
)

TAKE_DOWN = """
statement = "A floor carries {{ q }} on a bay {{ b }} square."
[values]
q = "2.4 kPa"
b = "6.7 m"
[[parts]]
id = "area"
prompt = "Find the tributary area."
unit = "m^2"
formula = "b^2"
check = "4*(b/2)^2"
[[parts]]
id = "reduced"
prompt = "Find the reduced live load."
unit = "kN/m^2"
formula = "q*max(0.5, 0.25 + 4.57 m/sqrt(4*area))"
check = "CHECK"
mistakes = [{ id = "unreduced", formula = "q", message = "Reduce it." }]
"""

IN_SYMBOLS = """
statement = "The beam carries a uniform load."
symbols = ["w", "L"]
[values]
w = "10 kN/m"
L = "6 m"
[structure]
nodes = { A = [0, 0], B = ["=L", 0] }
supports = { A = "fixed", B = "roller" }
members.AB = { ends = ["A", "B"] }
loads = [{ member = "AB", w = "=-w" }]
[[parts]]
steps = "force"
[[parts]]
ask = ["Rm(A)", "rz(B)"]
[[parts]]
expression = "M"
member = "AB"
[[parts]]
id = "total"
prompt = "Find the total load."
unit = "kN"
formula = "w*L"
check = "RA + RB"
using = { RA = "Ry(A)", RB = "Ry(B)" }
"""


def verdicts(variant, typed):
    return [grade(variant, typed).parts[name].verdict for name in typed]


def test_a_formula_follows_from_an_earlier_part():
    parts = from_text(TAKE_DOWN.replace("CHECK", "q/4 + q*4.57 m/(2*b)")).parts
    assert parts[1].key == approx(1.419, abs=5e-4)
    assert followed(parts, "reduced", area=25) == approx([2.4 * (0.25 + 0.457)])
    assert mistakes(parts[1]) == approx({"unreduced": 2.4})


@pytest.mark.parametrize(
    ("check", "words"),
    [
        ("q/4 + q*4.57 m/b", "disagree"),
        ("q*max(0.5, 0.25 + 4.57 m/sqrt(4*area))", "repeats the formula"),
        ("b", "should be"),
    ],
)
def test_a_check_has_to_be_apart_from_its_formula_and_to_agree(check, words):
    with pytest.raises(InputError, match=words):
        from_text(TAKE_DOWN.replace("CHECK", check))


def test_each_stretch_gets_an_expression_that_follows_from_the_reactions():
    moment = {"expression": "M", "member": "AB"}
    variant = variant_of(simple(uniform(10), force(30, 2)), REACTIONS, moment)
    assert [part.ranges for part in variant.parts[2:]] == [{"x": (0, 2)}, {"x": (2, 6)}]
    right = {"Mx_AB": "50x - 5x^2", "Mx_AB_2": "50x - 5x^2 - 30(x - 2)"}
    assert verdicts(variant, right) == ["correct"] * 2
    assert verdicts(variant, {"Ry_A": "55", "Mx_AB": "55x - 5x^2"}) == ["wrong", "follow-through"]


def test_x_can_be_measured_from_the_far_end():
    entry = {"expression": "V", "member": "AB", "origin": "B", "segment": 1}
    variant = variant_of(simple(uniform(10), force(30, 2)), entry)
    assert "from B, for $0 < x < 4$" in variant.parts[0].prompt
    assert verdicts(variant, {"Vx_AB": "10x - 40"}) == ["correct"]


def test_a_problem_in_symbols_takes_closed_forms_under_each_choice():
    variant = from_text(IN_SYMBOLS)
    assert "EI$ times" not in by_id(variant)["D01"].prompt
    later = {
        "Rm_A": "wL^2/8",
        "rz_B": "wL^3/(48EI)",
        "Mx_AB": "5wLx/8 - wL^2/8 - w x^2/2",
        "total": "wL",
    }
    prop = {"redundant": "Ry(B)", "D01": "-wL^4/(8EI)", "f11": "L^3/(3EI)", "X1": "3wL/8"}
    wall = {"redundant": "Rm(A)", "D01": "-wL^3/(24EI)", "f11": "L/(3EI)", "X1": "wL^2/8"}
    assert set(verdicts(variant, prop | later) + verdicts(variant, wall)) == {"correct"}
    slip = prop | {"D01": "-wL^4/(6EI)", "X1": "wL/2", "Rm_A": "0"}
    assert verdicts(variant, slip)[1:4] == ["wrong", "correct", "follow-through"]
    slip = prop | {"D01": "-wL^4/(12EI)", "X1": "wL/4", "Rm_A": "wL^2/4"}
    assert verdicts(variant, slip)[3:] == ["follow-through"] * 2


def test_every_example_in_the_reference_is_a_sound_entry():
    page = (Path(__file__).parents[3] / "docs" / "template-parts.md").read_text(encoding="utf-8")
    blocks = [tomllib.loads(block) for block in re.findall(r"```toml\n(.*?)```", page, re.DOTALL)]
    entries = [entry for block in blocks for entry in block["parts"]]
    assert len(entries) >= 8
    assert [fault for entry in entries for fault in entry_faults(entry, "parts")] == []


def test_a_closed_form_takes_its_sense_in_words():
    typed = {"redundant": "Ry(B)", "D01": "wL^4/8EI down", "Rm_A": "wL^2/8 ccw"}
    assert verdicts(from_text(IN_SYMBOLS), typed) == ["correct"] * 3


def test_the_product_of_c_and_w_is_not_clockwise():
    senses = ("counter-clockwise", "clockwise")
    assert read_formula("cw", ("L", "c", "w"), "", senses) == read_formula("c*w", ("L", "c", "w"))
