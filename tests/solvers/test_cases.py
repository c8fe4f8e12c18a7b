import pytest

from solvers.analysis import solve
from solvers.quantities.errors import UnstableStructure
from solvers.reading import read_structure
from tests.cases import load_cases, misses

CASES = load_cases("cases")
STABLE = [name for name, case in CASES.items() if case["expect"] != "unstable"]
METHODS = pytest.mark.parametrize("method", ["force", "stiffness"])


@METHODS
@pytest.mark.parametrize("name", STABLE)
def test_solved_case(name, method):
    case = CASES[name]
    assert not misses(case, solve(read_structure(case["structure"]), method))


@METHODS
@pytest.mark.parametrize(
    ("name", "motion"),
    [
        ("unstable-collinear-hinges", "B can move vertically"),
        ("unstable-concurrent-reactions", "the whole structure can turn about A"),
        ("unstable-parallel-reactions", "the whole structure can slide horizontally"),
        ("unstable-truss-unbraced-panel", "B can move vertically"),
    ],
)
def test_mechanism_is_refused_with_what_moves(name, motion, method):
    with pytest.raises(UnstableStructure, match=f"unstable.*{motion}"):
        solve(read_structure(CASES[name]["structure"]), method)
