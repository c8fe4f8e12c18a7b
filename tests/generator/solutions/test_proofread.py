"""What a careful author would not print."""

import re

import pytest

from generator.document import Balance, Equation, Heading, Table, standalone_html, to_html
from generator.document.layout import maths_row, sides, table_cells
from generator.document.paging import kept_with_next
from generator.document.terms import X, num
from generator.solutions import solve_structure
from solvers.analysis import solve
from solvers.ask_reading import read_ask
from solvers.independent import independent_equations
from solvers.methods.stiffness import StiffnessMethod
from solvers.reading import read_structure
from tests.cases import load_cases
from tests.generator.solutions.checks import assert_sound
from tests.solvers.random_structures import random_structure

CASES = load_cases("cases")


def structure_of(name, **changes):
    return read_structure(CASES[name]["structure"] | changes)


def text_of(name, method=None, **changes):
    html = to_html(solve_structure(structure_of(name, **changes), method), "plain")
    return re.sub(r"<svg.*?</svg>|<details.*?</details>|<[^>]+>", " ", html, flags=re.DOTALL)


@pytest.mark.parametrize("method", [None, "virtual-work", "least-work"])
def test_a_given_settlement_is_stated_and_not_integrated(method):
    text = text_of("propped-cantilever-settlement", method, ask=["uy(B)"])
    assert "given movement of the support at B" in text
    assert "−40 mm" in text
    assert "unit force" not in text


@pytest.mark.parametrize("name", ["beam-on-spring-triangular-load", "portal-on-springs"])
def test_a_spring_moves_by_its_force_over_its_stiffness(name):
    structure = structure_of(name)
    blocks = solve_structure(structure).blocks
    keys = {read_ask(text, structure): key for text, key in CASES[name]["expect"].items()}
    assert_sound(blocks[: blocks.index(Heading("Answers"))], keys, typeset=False)
    assert "Take off the real loads" not in text_of(name)


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("fixed-ends-couple", "Take joint"),  # a hinge at a wall is a pin
        ("fixed-arch-rib-shortening", "Integrating"),  # which suits only a straight beam
        ("fixed-ends-moving-force", "Axle on the peak"),
        ("rigid-beam-on-two-wires", "under the loads alone."),  # a diagram of zeros
        ("truss-warmed-chord", "(subscript 0)"),
        ("simple-beam-triangular-load", "Axial strain"),
        ("propped-cantilever-midspan-force", "∫₀⁶x² dx"),  # m runs on under the load
    ],
)
def test_idle_or_wrong_steps_are_left_out(name, fault):
    assert fault not in text_of(name)


@pytest.mark.parametrize(
    ("name", "method", "words"),
    [
        ("tied-arch-uniform", None, "is a parabola"),
        ("live-load-overhang", None, "The dead load is always there"),
        ("three-span-uniform", "moment-distribution", "The unknowns are the"),
        ("two-span-fixed-ends", None, ", the bending moment at b"),
    ],
)
def test_an_explanation_stands_once(name, method, words):
    assert text_of(name, method).count(words) == 1


def test_a_reaction_is_credited_to_the_equation_that_gives_it_alone():
    sources = re.findall(r"\(by (.*?) = 0 for the whole", text_of("floor-girder-panel-shear"))
    assert sources
    assert all("∑M" in source for source in sources)  # ΣFy holds both reactions


def test_answers_that_share_a_symbol_are_told_apart():
    answers = text_of("influence-two-span").partition("Answers")[2]
    assert "The vertical reaction at B when" in answers
    assert "The bending moment in AB, 9 ft from A, when" in answers


def test_a_member_that_runs_backward_has_its_sign_explained():
    assert "right to left along BA" in text_of("inclined-roller-beam")
    assert "right to left" not in text_of("simple-beam-triangular-load")


@pytest.mark.browser
def test_a_table_of_moments_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.set_content(
        standalone_html(solve_structure(structure_of("propped-cantilever-settlement")))
    )
    page.evaluate("document.fonts.ready")
    hidden = "tables => tables.map(table => table.scrollWidth - table.clientWidth)"
    assert set(page.eval_on_selector_all(".kp-table", hidden)) == {0}


def test_a_rotation_at_a_hinge_names_its_side():
    assert "the rotation of end B of AB" in text_of("compound-beam-hinge")


@pytest.mark.parametrize("seed", [8, 9])
def test_a_warmed_member_that_cannot_stretch_is_tabulated(seed):
    assert_sound(solve_structure(read_structure(random_structure(seed))).blocks, typeset=False)


def test_the_stiffness_methods_loads_are_the_fixed_end_moments():
    method = StiffnessMethod(structure_of("two-span-fixed-ends"))
    assert independent_equations(method, method.solve()).shares == {
        ("member", "ab"): pytest.approx([1 * 60**2 / 12]),
        ("member", "bc"): pytest.approx([-20 * 40 / 8]),
    }


@pytest.mark.parametrize("seed", range(12))
def test_the_assembled_loads_balance_the_displacements(seed):
    method = StiffnessMethod(read_structure(random_structure(seed)))
    found = independent_equations(method, method.solve())
    for row, load in zip(found.stiffness, found.loads, strict=True):
        terms = [k * d for k, d in zip(row, found.displacements, strict=True)]
        assert sum(terms) == pytest.approx(load, abs=1e-8 * max(map(abs, terms)))


@pytest.mark.parametrize("method", ["force", "stiffness"])
def test_a_live_load_cannot_lift_a_simple_span(method):
    asks = ["live_max(uy(AB, 3))", "live_min(uy(B))", "live_max(uy(B))"]
    structure = structure_of("influence-simple-beam", ask=asks)
    assert solve(structure, method) == dict.fromkeys(asks, 0.0)


def test_the_answers_share_a_page_and_a_result_follows_its_equation():
    result = Equation("R", value=1.0)
    blocks = [Balance(X - 1), result, result, Heading("Answers"), result, result, result]
    assert kept_with_next(blocks) == [True, False, False, False, True, True, False]


def test_equals_zero_never_has_a_line_to_itself():
    assert len(sides(maths_row(Balance(X - 1)))) == 1


def test_a_column_of_formulas_is_not_aligned_as_numbers():
    cells = table_cells(Table(("M", "m"), [(num(0), 1.0), (num(0), 2.0), (-X, "rigid")]))
    assert [cells.is_numeric(column) for column in (0, 1)] == [False, True]
