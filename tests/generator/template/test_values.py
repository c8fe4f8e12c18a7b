import hashlib

import pytest

from generator.template import read_template
from solvers.quantities.errors import InputError
from solvers.quantities.expressions import evaluate
from tests.generator.template.drafts import VALUES, draft, posed, refusal


def shown(entry):
    text = draft("{{ x }}", values=f"x = {entry}")
    return {posed(text, seed, L="6 m").statement for seed in range(25)}


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        ('"0.1..0.4 by 0.1 m"', {"0.1 m", "0.2 m", "0.3 m", "0.4 m"}),
        ('"1 m..2 m by 0.5 m"', {"1 m", "1.5 m", "2 m"}),
        ('"2..4"', {"2", "3", "4"}),
        ('"-20..-10 by 10 mm"', {"−20 mm", "−10 mm"}),
        ('"80e6..100e6 by 20e6 mm^4"', {"80×10⁶ mm⁴", "100×10⁶ mm⁴"}),
        ('"20, 25 kN"', {"20 kN", "25 kN"}),
        ("[1, 1.5]", {"1", "1.5"}),
        ('["steel", "timber"]', {"steel", "timber"}),
        ('["=L/3", "=L/2"]', {"2 m", "3 m"}),
        ('{ value = "=0.37*L", round = "0.5 m" }', {"2 m"}),
        ('{ value = "=L/300", unit = "mm" }', {"20 mm"}),
        ('{ member = "all" }', {"AB"}),
        ('{ node = "joints" }', {"A", "B"}),
    ],
)
def test_every_option_is_drawn_and_nothing_else(entry, expected):
    assert shown(entry) == expected


def test_a_draw_is_a_hash_of_seed_system_and_name():
    index = int.from_bytes(hashlib.sha256(b"7/si/0/L").digest()[:16], "big") % 11
    assert posed(draft(), 7).givens["L"].number == 4 + 0.5 * index


def test_adding_a_value_leaves_the_others_alone():
    longer = draft(base='\nAAA = "1..99"' + VALUES)
    for seed in range(10):
        assert posed(longer, seed).mapping == posed(draft(), seed).mapping


def test_customary_values_stay_exact_through_formulas():
    text = draft(
        "{{ L - 3*c }} and {{ 2*t }}", values='c = "0.1 ft"\nt = { si = 1, us = "0.7 in" }'
    )
    assert posed(text, units="us", L="12 ft").statement == "11.7 ft and 1.4 in"


def test_conditions_hold_in_every_draw():
    text = draft(top='conditions = ["L > 8 m"]')
    assert {posed(text, seed).givens["L"].number for seed in range(20)} == {8.5, 9}


def test_conditions_that_cannot_be_met_are_named():
    message = refusal(draft(top='conditions = ["L > 1 m", "L > 100 m"]'))
    assert "'L > 100 m' failed" in message
    assert "L > 1 m'" not in message


def test_a_template_in_one_system_says_so():
    template = read_template(draft(base='\nL = "6 m"\nw = "2..5 kN/m"\n'), "metric")
    with pytest.raises(InputError, match="no values in US units"):
        template.edition("us")


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ('"9..4 m"', "smaller value"),
        ('"4..9 by 0 m"', "more than zero"),
        ('"0.4..1.6 in"', "Give the step"),
        ('"0..1e12 by 1e-9 m"', "limited to 100,000"),
        ('"4 m..9 ft"', "one unit"),
        ('"4 furlongs"', "not a unit"),
        ("[]", "empty"),
        ("nan", "finite"),
        ("1979-05-27", "Give a range"),
        ('{ vale = "=L" }', "Did you mean 'value'"),
        ('"=x + 1"', "x → x"),
        ('"=L + w"', "Cannot add"),
        ('"=LL"', "Did you mean 'L'"),
    ],
)
def test_a_faulty_value_is_explained(entry, words):
    assert words in refusal(draft(values=f"x = {entry}"))


CHOICES = """
[choices.load.light]
words = "only {{ w }}"
[choices.load.heavy]
words = "{{ w }} and {{ P }}"
values.P = { si = "50 kN", us = "10 kip" }
structure.loads = [{ member = "AB", at = "25%", fy = "=-P" }]
structure.supports.B = { y = 900 }
parts = [{ ask = "Rm(A)" }]
[choices.end.held]
when = "load == 'heavy'"
[choices.end.loose]
when = "load == 'light'"
"""


def test_an_alternative_adds_words_values_loads_and_parts():
    text = draft("It carries {{ load }}.") + CHOICES
    light, heavy = (posed(text, load=load, L="8 m", w="10 kN/m") for load in ("light", "heavy"))
    assert light.statement == "It carries only 10 kN/m."
    assert heavy.statement == "It carries 10 kN/m and 50 kN."
    assert heavy.mapping["loads"] == [*light.mapping["loads"], {"member": "AB", "at": 2, "fy": -50}]
    assert heavy.mapping["supports"] == {"A": "fixed", "B": {"y": 900}}
    assert [entry["ask"] for entry in heavy.entries] == ["Ry(B)", "Rm(A)"]
    assert (light.givens["end"].text, heavy.givens["end"].text) == ("loose", "held")


def test_a_misspelt_alternative_is_refused():
    assert "never 'heavey'" in refusal(draft("{% if load == 'heavey' %}!{% endif %}") + CHOICES)


def test_symbols_reach_the_statement_and_the_model():
    body = """
    [layout]
    kind = "beam"
    spans = ["=L", "=b"]
    [structure]
    loads = [{ member = "BC", at = "50%", fy = "=-w*L" }]
    """
    text = draft("{{ w }} on {{ b }}", 'symbols = ["L", "w"]', 'r = 2\nb = "=r*L"', body)
    problem = posed(text)
    assert problem.statement.replace(" ", "") == "$w$on$2L$"
    far_end = problem.symbolic_mapping["nodes"]["C"][0]
    load = problem.symbolic_mapping["loads"][0]
    at = {"L": 5.0, "w": 7.0}
    assert [evaluate(tree, at) for tree in (far_end, load["at"], load["fy"])] == [15, 5, -35]


def test_a_ratio_of_a_symbol_prints_as_a_fraction():
    text = draft("{{ r*L }}, {{ L/r }}", 'symbols = ["L", "w"]', 'r = "=1/3"')
    assert posed(text).statement.replace(" ", "") == r"$\frac{L}{3}$,$3L$"


def test_a_symbol_that_the_draw_does_not_use_is_dropped():
    text = draft(top='symbols = ["L", "w", "P"]', values='P = "5 kN"')
    assert posed(text).symbols.keys() == {"L", "w"}
