"""Each number in a solution is worked from the givens, and nothing is worked that is not asked."""

import re

import pytest
from pytest import approx

from generator.document import Equation, Heading, Table, to_html
from generator.figures import Style, written_in
from generator.generate import generate
from generator.solutions import solve_structure, solve_variant
from kingpost import library
from solvers.reading import read_structure
from tests.generator.solutions.checks import assert_sound

US = {"force": "kip", "length": "ft"}
STEEL = {"E": "29000 ksi", "I": "400 in^4"}
EI = 29000 * 400 / 12**2


def beam(places, supports, loads, ask, section=None, **rest):
    names = "ABCD"[: len(places)]
    spans = [names[i : i + 2] for i in range(len(names) - 1)]
    return {
        "nodes": {name: [x, 0] for name, x in zip(names, places, strict=True)},
        "members": {span: {"ends": [*span], **(section or {})} for span in spans},
        "supports": supports,
        "loads": loads,
        "ask": ask,
        **rest,
    }


class Working:
    def __init__(self, document):
        assert_sound(document.blocks, typeset=False)
        self.blocks = document.blocks[: document.blocks.index(Heading("Answers"))]
        self.headings = [block.text for block in self.blocks if isinstance(block, Heading)]
        self.tables = [block for block in self.blocks if isinstance(block, Table)]
        self.text = re.sub(r"<svg.*?</svg>|<[^>]+>", "", to_html(document, "plain"), flags=re.S)

    def lines(self, left):
        return [b for b in self.blocks if isinstance(b, Equation) and b.left == left]

    def results(self, left):
        return [line.result for line in self.lines(left)]


def worked(mapping, method=None):
    style = Style(written=written_in(mapping))
    return Working(solve_structure(read_structure(mapping), method, style))


def worked_template(name):
    return Working(solve_variant(generate(library.load(name), 1)))


SIMPLE = {"A": "pin", "B": "roller"}
PROPPED = {"A": "fixed", "B": "roller"}
UNIFORM = [{"member": "AB", "w": -2}]


def test_a_force_whose_line_is_drawn_is_summed_over_that_line():
    loads = [*UNIFORM, {"member": "AB", "at": 2, "fy": -10}]
    asks = ["IL(Ry(B), 4)", "Ry(B)"]
    working = worked(beam([0, 8], PROPPED, loads, asks, deck={"nodes": ["A", "B"]}))
    # The prop takes a²(3L − a)/2L³ of a force at a, and 3L/8 of a uniform load.
    assert working.results(r"A_{\text{net}}") == approx([3 * 8 / 8])
    (line,) = working.lines("R_{By}")
    assert line.formula == r"\sum P\,\eta + \sum w\,A"
    assert line.result == approx(10 * 2**2 * (3 * 8 - 2) / (2 * 8**3) + 2 * 3 * 8 / 8)
    assert "Compatibility" not in working.headings


def test_the_dead_load_is_summed_once_for_both_extremes():
    asks = ["live_max(V(AB, 2))", "live_min(V(AB, 2))"]
    moving = {"deck": {"nodes": ["A", "B"]}, "live": {"w": 3, "P": 8}}
    working = worked(beam([0, 8], SIMPLE, UNIFORM, asks, **moving))
    assert working.results(r"Q_{\text{dead}}") == approx([2 * (8 / 2 - 2)])
    assert working.results("A_{1}") == approx([6**2 / (2 * 8), -(2**2) / (2 * 8)])
    assert re.findall(r"ordinate, just (\w+) the point 2.m from A", working.text) == [
        "past",
        "before",
    ]


@pytest.mark.parametrize(
    ("method", "supports"),
    [
        *((method, PROPPED) for method in ("force", "slope-deflection", "moment-distribution")),
        *((method, SIMPLE) for method in ("moment-area", "conjugate-beam", "superposition")),
        ("castigliano", SIMPLE),
    ],
)
def test_a_rigidity_is_worked_once_from_ksi_and_inches(method, supports):
    working = worked(beam([0, 20], supports, UNIFORM, ["rz(B)"], STEEL, units=US), method)
    (line,) = working.lines("EI")
    assert line.term.latex() == r"\frac{29000 \times 400}{144}"
    assert line.result == approx(EI)


def test_plain_EI_is_named_where_rigidities_differ():
    mapping = beam([0, 10, 15], {"A": "fixed"}, [{"node": "C", "fy": -4}], ["uy(C)"], STEEL)
    mapping["members"]["AB"]["I"] = "1000 in^4"
    working = worked(mapping | {"units": US}, "moment-area")
    assert working.results("(EI)_{AB}") == approx([2.5 * EI])
    assert re.search(r"EI alone stands for 80560.kip·ft², the rigidity of BC", working.text)


def test_a_spring_and_a_settlement_are_brought_into_feet():
    supports = {"A": "fixed", "B": {"y": "44 kip/in"}}
    loads = [{"node": "A", "settle": {"y": "-0.6 in"}}]
    working = worked(beam([0, 20], supports, loads, ["Ry(B)"], STEEL, units=US))
    assert re.search(r"44.kip/in = 528.kip/ft and 0\.6.in = 0\.05.ft", working.text)
    assert working.results("R_{By}") == approx([0.05 / (20**3 / (3 * EI) + 1 / 528)])


def test_each_tabulated_case_is_also_given_in_the_unit_of_the_answer():
    loads = [*UNIFORM, {"member": "AB", "at": 10, "fy": -5}]
    mapping = beam([0, 20], SIMPLE, loads, ["uy(AB, 10)"], STEEL, units=US)
    working = worked(mapping, "superposition")
    cases = [*working.lines("v_{1}"), *working.lines("v_{2}")]
    feet = [-5 * 2 * 20**4 / (384 * EI), -5 * 20**3 / (48 * EI)]
    assert [line.result for line in cases] == approx(feet)
    assert [line.converted for line in cases] == [(approx(12), "in")] * 2


@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution"])
def test_end_shears_are_worked_only_for_what_needs_them(method):
    moment = worked(beam([0, 8], PROPPED, UNIFORM, ["M(AB, 0)"]), method)
    assert moment.results("M_{AB}") == approx([-2 * 8**2 / 8])
    assert "End shears" not in moment.headings
    assert "Shear force." not in moment.text
    reaction = worked(beam([0, 8], PROPPED, UNIFORM, ["Ry(B)"]), method)
    assert reaction.results("V_{AB}") == approx([5 * 2 * 8 / 8])


def test_least_work_names_its_coefficients_as_the_force_method_does():
    mapping = beam([0, 8], PROPPED, UNIFORM, ["D0(1)", "f(1, 1)"], redundants=["Ry(B)"])
    working = worked(mapping, "least-work")
    assert working.results(r"\Delta_{10}") == approx([-2 * 8**4 / 8])
    assert working.results("f_{11}") == approx([8**3 / 3])


def test_a_king_post_takes_its_unit_force_from_the_joint_below_it():
    supports = {"A": "pin", "C": "roller"}
    mapping = beam([0, 4, 8], supports, UNIFORM, ["N(BD)"], {"E": 2e8, "I": 1e-4})
    mapping["nodes"]["D"] = [4, -3]
    for bar in ("AD", "BD", "CD"):
        mapping["members"][bar] = {"ends": [*bar], "kind": "bar", "E": 2e8, "A": 1e-3}
    working = worked(mapping | {"redundants": ["N(AD)"]})
    assert working.results("N_{BD}")[0] == approx(-2 * 3 / 5)
    assert "For AD and CD, cos θ = 4/5 = 0.8" in working.text.replace("\N{THIN SPACE}", " ")


def test_a_load_on_a_slope_is_placed_by_its_lever_arm():
    loads = [*UNIFORM, {"node": "B", "fx": 3, "fy": -4}]
    mapping = beam([0, 8], {"A": "fixed"}, loads, ["Rm(A)"])
    mapping["nodes"]["B"] = [8, 6]
    working = worked(mapping)
    assert re.fullmatch(r"4.m horizontally from A", working.tables[0].rows[0][-1])
    assert re.search(r"components of 3.kN to the right and 4.kN down", working.text)
    assert working.results("M_{A}") == approx([2 * 10 * 4 + 4 * 8 + 3 * 6])


def test_a_second_assumption_about_diagonals_keeps_the_reactions():
    working = worked_template("cross-braced-truss")
    assert working.headings.count("Assumption") == 2
    assert working.headings.count("Reactions") == 1
    assert "The reactions are as before." in working.text


def test_a_cut_under_one_load_says_where_it_is():
    assert worked_template("moment-superposition").text.count("The section at D:") == 3


def test_a_common_rigidity_is_tabulated_unless_it_is_plain_EI():
    def last_column(section):
        tables = worked(beam([0, 8], PROPPED, UNIFORM, ["Ry(B)"], section)).tables
        return tables[-1].header[-1]

    assert last_column({"I": 2}) == "Rigidity"
    assert last_column({}) != "Rigidity"


@pytest.mark.parametrize(
    ("name", "words"), [("load-patterns", "has to bend"), ("stiffer-member", "unit-load theorem")]
)
def test_an_explanation_stands_once_in_all_of_a_problem(name, words):
    assert worked_template(name).text.count(words) == 1
