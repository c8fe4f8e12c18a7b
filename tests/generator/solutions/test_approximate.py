from importlib import import_module

import pytest

from generator.solutions.task import Task
from solvers.ask_reading import read_ask
from solvers.reading import read_structure
from tests.cases import load_cases
from tests.generator.solutions.checks import assert_sound
from tests.solvers.approximate.layouts import building, knee_braced, random_building, trussed_portal

CASES = load_cases("approximate")


def check(mapping, method, expect, typeset=True):
    structure = read_structure(mapping)
    keys = {read_ask(text, structure): key for text, key in expect.items()}
    writer = import_module(f"generator.solutions.writers.{method.replace('-', '_')}")
    assert_sound(writer.write(Task(structure, tuple(keys))), keys, typeset)


@pytest.mark.parametrize("name", CASES)
def test_each_line_holds_and_ends_in_the_key(name):
    check(CASES[name]["structure"], CASES[name]["method"], CASES[name]["expect"])


def test_a_trussed_portal():
    # Moments about C for the column above its hinge leave the bottom chord alone.
    expect = {"Rm(A)": 70, "Ry(G)": 27.5, "Rx(G)": -20, "N(BH)": 20 * 5.5 / 2, "M(AB, 7)": 20 * 3.5}
    check(trussed_portal(), "trussed-portal", expect)


def test_the_moments_within_a_girder():
    bent = building([10], [4], loads=[{"member": "A1B1", "w": -6}])
    sagging, hogging = 6 * 8**2 / 8, 24 * 1 + 6 * 1**2 / 2
    expect = {"Mmax(A1B1)": sagging, "M(A1B1, 10)": -hogging, "M(A1B1, 1)": 0, "V(A1B1, 2)": 18}
    check(bent, "inflection", expect)


def test_a_knee_braced_portal():
    check(knee_braced(), "trussed-portal", {"Ry(G)": 7.2, "N(BH)": 6 * 13**0.5})


@pytest.mark.parametrize("method", ["portal", "cantilever", "inflection"])
@pytest.mark.parametrize("seed", [0, 5])
def test_each_line_holds_with_setbacks_and_loads_from_either_side(method, seed):
    check(random_building(seed, gravity=method == "inflection"), method, {}, typeset=False)
