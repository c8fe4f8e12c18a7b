import pytest

from solvers.analysis import Analysis
from solvers.ask_reading import read_ask
from solvers.hand_influence.by_statics import line_by_statics
from solvers.hand_influence.muller_breslau import released_line
from solvers.reading import read_structure
from tests.cases import load_cases
from tests.solvers.determinate.structures import build, k_truss, tied_arch

CASES = load_cases("cases")


def case(name):
    return read_structure(CASES[name]["structure"])


def sloping_fixed_beam():
    supports = {"A": "fixed", "B": "fixed"}
    return build({"A": [0, 0], "B": [8, 6]}, "BA", supports, deck={"nodes": ["A", "B"]})


def assert_is_the_line(found, structure, effect):
    line = Analysis(structure).influence.line(effect)
    places = [*line.breaks, *(line.length * share for share in (0.13, 0.41, 0.77))]
    for x in places:
        for before in (False, True):
            assert found.at(x, before) == pytest.approx(line.at(x, before), abs=1e-6)


@pytest.mark.parametrize(
    ("structure", "asked"),
    [
        (case("influence-simple-beam"), "V(AB, 2.5)"),
        (case("live-load-overhang"), "Ry(A)"),
        (case("floor-girder-panel-shear"), "M(CD, 1.5)"),
        (case("influence-truss-diagonal"), "N(GB)"),
        (k_truss(deck={"nodes": list("EDCBA"), "indirect": True}), "N(PG)"),
        (tied_arch(deck={"nodes": list("ACB")}), "N(AB)"),
        (tied_arch(deck={"nodes": list("ACB")}), "M(AC, 6)"),
    ],
)
@pytest.mark.parametrize("find", [line_by_statics, released_line])
def test_determinate_lines(find, structure, asked):
    effect = read_ask(asked, structure)
    assert_is_the_line(find(structure, effect), structure, effect)


@pytest.mark.parametrize(
    ("structure", "asked"),
    [
        (case("influence-two-span"), "Ry(B)"),
        (case("influence-two-span"), "V(AB, 9)"),
        (case("influence-two-span"), "uy(AB, 9)"),
        (case("three-span-live-and-train"), "M(BC, 5)"),
        (case("fixed-ends-moving-force"), "Rm(A)"),
        (case("fixed-arch-rib-shortening"), "Rx(A)"),
        (sloping_fixed_beam(), "N(BA, 4)"),
        (sloping_fixed_beam(), "V(BA, 4)"),
    ],
)
def test_the_released_shape_is_the_line(structure, asked):
    effect = read_ask(asked, structure)
    assert_is_the_line(released_line(structure, effect), structure, effect)


@pytest.mark.parametrize(("asked", "centre"), [("Ry(A)", "B"), ("Ry(B)", "A")])
def test_each_reaction_of_a_simple_beam_comes_from_moments_about_the_other(asked, centre):
    structure = case("influence-simple-beam")
    line = line_by_statics(structure, read_ask(asked, structure))
    assert (line.step.balances[0].sum.node, line.factors) == (centre, {})


def test_the_flexibility_is_that_of_the_released_beam():
    structure = case("influence-two-span")
    assert released_line(structure, read_ask("Ry(B)", structure)).flexibility == pytest.approx(
        36**3 / 48
    )


def test_releasing_a_determinate_force_leaves_a_mechanism():
    structure = case("influence-simple-beam")
    assert released_line(structure, read_ask("M(AB, 5)", structure)).flexibility is None
