"""Solutions by the force method, least work and symmetry, and the frame that chains writers."""

import pytest

from generator.document import Heading, standalone_html, to_html
from generator.solutions import solve_structure
from generator.solutions.chain import natural_method
from solvers.ask_reading import read_ask
from solvers.quantities.errors import InputError, UnstableStructure
from solvers.reading import read_structure
from tests.cases import load_cases
from tests.generator.solutions.checks import assert_sound

CASES = load_cases("cases")
WORKED = {
    "force": [
        "beam-on-spring-triangular-load",
        "fixed-arch-rib-shortening",
        "fixed-ends-point-force",
        "portal-fixed-lateral",
        "portal-on-springs",
        "propped-cantilever-gradient",
        "propped-cantilever-settlement",
        "queen-post-beam",
        "semicircular-arch-crown-force",
        "tied-arch-uniform",
        "truss-turnbuckle",
        "truss-warmed-chord",
        "two-span-end-support-sinks",
    ],
    "least-work": ["three-span-uniform", "truss-two-pins", "two-span-middle-support-sinks"],
    "symmetry": ["fixed-ends-couple", "gable-three-hinged-wind", "queen-post-beam"],
}


def structure_of(name):
    return read_structure(CASES[name]["structure"])


def text_of(name, method=None):
    return to_html(solve_structure(structure_of(name), method), "plain")


@pytest.mark.parametrize(
    ("method", "name"), [(method, name) for method, names in WORKED.items() for name in names]
)
def test_the_working_holds_and_ends_on_the_keys(method, name):
    structure = structure_of(name)
    blocks = solve_structure(structure, method).blocks
    keys = {read_ask(text, structure): value for text, value in CASES[name]["expect"].items()}
    end = blocks.index(Heading("Answers"))
    assert_sound(blocks[:end], keys)
    assert_sound(blocks[end:], keys, typeset=False)


def test_a_settlement_enters_the_compatibility_equation():
    text = text_of("propped-cantilever-settlement")
    assert "∫₀⁶(−15x²)(x) dx" in text
    assert "−0.2025 + 0.003X₁ = −0.04" in text


def test_least_work_prints_the_energy_as_a_function():
    text = text_of("propped-cantilever-settlement", "least-work")
    assert "U = 7.29 − 0.1625X₁ + 0.0015X₁²" in text


def test_many_redundants_are_reported_and_not_set_out():
    names = "ABCDEFGHIJ"
    beam = {
        "nodes": {name: [4 * i, 0] for i, name in enumerate(names)},
        "supports": dict.fromkeys(names, "roller") | {"A": "pin"},
        "members": {names[i : i + 2]: {"ends": [*names[i : i + 2]]} for i in range(9)},
        "loads": [{"member": "AB", "w": -10}],
    }
    document = solve_structure(read_structure(beam))
    assert "too many to set out" in to_html(document)
    assert_sound(document.blocks)


@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("three-span-uniform", "force"),
        ("fink-roof-truss", "joints"),
        ("simple-beam-triangular-load", "equilibrium"),
        ("tee-frame-deflection", "virtual-work"),
    ],
)
def test_the_natural_method(name, method):
    structure = structure_of(name)
    asks = [read_ask(text, structure) for text in structure.asks]
    assert natural_method(structure, asks) == method


def test_a_mechanism_and_an_unknown_method_are_refused():
    with pytest.raises(UnstableStructure):
        solve_structure(structure_of("unstable-parallel-reactions"))
    with pytest.raises(InputError, match="no method 'forse'"):
        solve_structure(structure_of("three-span-uniform"), "forse")


def test_a_name_cannot_open_maths():
    beam = {"nodes": {"A": [0, 0], "$B": [4, 0]}, "members": {"AB": {"ends": ["A", "$B"]}}}
    with pytest.raises(InputError, match="no brackets, commas"):
        read_structure(beam)


@pytest.mark.browser
def test_a_long_solution_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.set_content(standalone_html(solve_structure(structure_of("portal-on-springs"))))
    assert page.evaluate("document.fonts.ready.then(f => f.check('1em \"Kingpost Math\"'))")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
