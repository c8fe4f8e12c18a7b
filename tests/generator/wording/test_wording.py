from dataclasses import replace

import pytest

from generator.figures import Mark
from generator.wording import describe, describe_redundant, release_phrase
from solvers.ask_reading import read_ask, read_redundants
from solvers.reading import read_structure

FILE = {
    "units": {"force": "kip", "length": "ft"},
    "nodes": {"A": [0, 0], "B": [10, 0], "C": [20, 0]},
    "supports": {"A": "fixed", "B": "roller", "C": {"y": "fixed", "angle": 30}},
    "members": {"AB": {"ends": ["A", "B"]}, "CB": {"ends": ["C", "B"]}},
    "loads": [{"member": "AB", "at": 4, "fy": -5}],
    "deck": {"nodes": ["A", "B", "C"]},
}
BEAM = read_structure(FILE)
STEEL = read_structure(
    {**FILE, "members": {n: {**m, "E": "29000 ksi"} for n, m in FILE["members"].items()}}
)


def words(text, structure=BEAM, marks=()):
    return describe(read_ask(text, structure), structure, marks)


@pytest.mark.parametrize(
    ("ask", "phrase", "senses"),
    [
        ("Ry(B)", "the vertical reaction at B", ("up", "down")),
        ("M(AB, 10)", "the bending moment at B", ("sagging", "hogging")),
        ("M(CB, 10)", "the bending moment at B", ("hogging", "sagging")),
        ("V(AB, 10)", "the shear just left of B", None),
        ("V(CB, 10)", "the shear just right of B", None),
        ("V(AB, 4, before)", "the shear in AB, 4 ft from A (just on the A side of the load)", None),
    ],
)
def test_phrases_and_senses(ask, phrase, senses):
    assert (words(ask).phrase, words(ask).senses) == (phrase, senses)


def test_a_mark_names_the_section_and_the_loads_place():
    found = words("IL(V(AB, 4), 4, before)", marks=[Mark("D", "AB", 4.0)])
    assert found.phrase == "the shear at D when a downward unit load stands just left of D"


@pytest.mark.parametrize(
    ("ask", "real", "factor", "in_symbols"),
    [
        ("D0(1)", "in", 12, "kip*ft^3"),
        ("D0(2)", "rad", 1, "kip*ft^2"),
        ("f(1, 1)", "in/kip", 12, "ft^3"),
        ("f(1, 2)", "in/(kip*ft)", 12, "ft^2"),
        ("f(2, 2)", "rad/(kip*ft)", 1, "ft"),
    ],
)
def test_units_of_the_compatibility_terms(ask, real, factor, in_symbols):
    redundants = read_redundants(["Ry(B)", "Rm(A)"], BEAM)
    steel, bare = (words(ask, replace(each, redundants=redundants)) for each in (STEEL, BEAM))
    assert (steel.unit, steel.factor, steel.stiffness) == (real, pytest.approx(factor), "")
    assert (bare.unit, bare.factor, bare.stiffness) == (in_symbols, 1, "EI")


def test_the_least_moment_reversed_is_the_greatest_hogging():
    assert words("Mmin(AB)").phrase == "the algebraically least bending moment in AB"
    reversed_ = words("Mmin(AB)").reversed()
    assert reversed_.phrase == "the algebraically greatest bending moment in AB"
    assert reversed_.positive == "positive hogging"


def test_an_inclined_support_is_released_along_its_own_axis():
    (force,) = read_redundants(["Ry(C)"], BEAM)
    assert describe_redundant(force, BEAM).positive == "positive upward and to the left"
    assert release_phrase(force, BEAM) == "remove the support at C"


def test_the_movement_at_a_released_spring_is_that_of_its_base():
    supports = {"A": "fixed", "B": {"y": 50}}
    beam = read_structure({**FILE, "supports": supports, "redundants": ["Ry(B)"]})
    assert words("f(1, 1)", beam).phrase == (
        "the vertical displacement of the base of the spring at B per unit of $X_{1}$"
    )
