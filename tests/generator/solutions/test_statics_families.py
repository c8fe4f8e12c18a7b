"""The solutions of trusses, diagrams, influence lines and estimates, as a lecturer works them."""

import re
from dataclasses import replace

import pytest

from generator.document import Equation, Heading, Table, to_html
from generator.generate import generate
from generator.solutions import solve_structure, solve_variant
from generator.wording import describe
from kingpost import library
from solvers.asks import InfluenceOrdinate, SectionForce
from solvers.model import Deck
from solvers.reading import read_structure
from tests.generator.solutions.checks import assert_sound
from tests.solvers.approximate.layouts import braced_truss, building


def solution(name, seed=1):
    document = solve_variant(generate(library.load(name), seed))
    assert_sound(document.blocks, typeset=False)
    return document


def headings(document):
    return [block.text for block in document.blocks if isinstance(block, Heading)]


@pytest.mark.parametrize("seed", range(6))
def test_three_bars_of_one_cut_are_found_from_that_cut(seed):
    titles = headings(solution("truss-sections", seed))
    assert sum(title.startswith("A section through") for title in titles) == 1


def test_a_long_truss_has_its_forces_in_a_table():
    document = solution("truss-sections", 3)
    (table,) = [b for b in document.blocks if isinstance(b, Table) and b.header[0] == "Bar"]
    bars = generate(library.load("truss-sections"), 3).structure["members"]
    assert {name for row in table.rows for name in row[::2] if name} == set(bars)


def test_zero_force_members_need_no_tour_of_every_joint():
    titles = headings(solution("zero-force-members"))
    assert "Members that carry nothing" in titles
    assert sum(title.startswith("Joint") for title in titles) <= 4


@pytest.mark.parametrize(
    ("name", "words"), [("influence-shapes", "straight pieces"), ("load-patterns", "has to bend")]
)
def test_a_shape_is_sketched_and_not_calculated(name, words):
    document = solution(name)
    assert words in to_html(document, "plain")
    assert not any(isinstance(block, Equation) for block in document.blocks)


def test_hogging_is_sought_below_the_axis():
    sides = re.findall(r"lies (\w+) its axis", to_html(solution("load-patterns"), "plain"))
    assert sides == ["above", "below", "above"]


def test_an_ordinate_is_worked_once_where_the_line_does_not_jump():
    asks = [getattr(block, "ask", None) for block in solution("truss-influence-line").blocks]
    places = [ask.x for ask in asks if isinstance(ask, InfluenceOrdinate)]
    assert len(places) == len(set(places)) > 4


@pytest.mark.parametrize("seed", range(1, 4))
def test_the_greatest_shear_is_placed_at_a_support(seed):
    text = to_html(solution("absolute-maximum-shear", seed), "plain")
    assert re.search(r"the worst section is at [AB]\.", text)


def test_functions_are_moved_to_the_origin_of_the_question():
    template = library.load("shear-moment-functions")
    variants = (generate(template, seed) for seed in range(40))
    variant = next(each for each in variants if "C" in each.structure["nodes"])
    span = variant.structure["nodes"]["B"][0]
    assert f"put x − {span:g} in place of x" in to_html(solve_variant(variant), "plain")


def test_each_load_is_worked_before_their_sum():
    # A span of 9 m with D at 5.5 m: 22 kN/m, 45 kN at D, and 60 kN m at B.
    alone = [22 * 5.5 * 3.5 / 2, 45 * 5.5 * 3.5 / 9, -60 * 5.5 / 9]
    document = solution("moment-superposition")
    steps = [title.partition(":")[0] for title in headings(document)]
    assert steps[:5] == ["Each load by itself", "Case 1", "Case 2", "Case 3", "The sum"]
    assert steps[5:] == ["Diagrams", "Answers"]
    working = document.blocks[: document.blocks.index(Heading("Answers"))]
    at_d = [b.result for b in working if isinstance(b, Equation) and b.left == "M_{D}"]
    assert at_d == pytest.approx([*alone, sum(alone)])


def test_two_sets_of_assumptions_are_told_apart():
    statement = generate(library.load("cross-braced-truss"), 1).statement
    assert "Unless a part says otherwise, assume that a panel's" in statement
    assert "Where a part says so, assume that a diagonal" in statement


@pytest.mark.parametrize(
    ("method", "top", "bottom"), [("diagonals-share", -60, 60), ("diagonals-tension", -80, 40)]
)
def test_chords_come_from_the_cut_through_their_panel(method, top, bottom):
    # R = 30 kN, so M = 120 and 240 kN m at the second panel's ends, on a depth of 3 m.
    mapping = braced_truss(
        [4] * 3, [3] * 4, {"L0": "pin", "L3": "roller"}, [{"node": "L2", "fy": -90}]
    )
    document = solve_structure(read_structure({**mapping, "ask": ["N(U1U2)", "N(L1L2)"]}), method)
    keys = {SectionForce("N", "U1U2"): top, SectionForce("N", "L1L2"): bottom}
    assert_sound(document.blocks, keys, typeset=False)
    assert not any(title.startswith("Joint") for title in headings(document))


def test_a_column_is_worked_from_the_girders_above_it():
    # Each girder hands on wL/2 and 0.045wL², which stretches the column's outer face.
    loads = [{"member": "A1B1", "w": -20}, {"member": "A2B2", "w": -10}]
    asks = ["N(A0A1)", "M(A0A1, 1)", "M(B1B2, 1)"]
    structure = read_structure({**building([10], [4, 4], loads=loads), "ask": asks})
    document = solve_structure(structure, "inflection")
    keys = {
        SectionForce("N", "A0A1"): -150,
        SectionForce("M", "A0A1", 1): -135,
        SectionForce("M", "B1B2", 1): 45,
    }
    assert_sound(document.blocks, keys, typeset=False)
    assert "statics gives" not in to_html(document, "plain")


def test_a_shear_that_cannot_vary_is_named_without_a_place():
    frame = read_structure(building([6], [4], loads=[{"node": "A1", "fx": 5}]))
    shear = SectionForce("V", "A1B1", 3)
    assert describe(shear, frame).phrase == "the shear in A1B1"
    crossed = replace(frame, deck=Deck(("A1", "B1"), indirect=False))
    assert describe(shear, crossed).phrase == "the shear in A1B1, 3 m from A1"
