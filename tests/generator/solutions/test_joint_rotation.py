import pytest

from generator.document import Balance, Equation, Table
from generator.solutions.task import Task
from generator.solutions.writers import moment_distribution, slope_deflection
from generator.solutions.writers import stiffness as stiffness_writer
from generator.variant import Conventions
from solvers.asks import Displacement, SectionForce
from solvers.determinate.reactions import support_unknowns
from solvers.methods import stiffness
from solvers.reading import read_structure
from tests.cases import load_cases
from tests.generator.solutions.checks import assert_sound
from tests.solvers.joint_rotation.frames import NAMED, random_frame

BOTH = pytest.mark.parametrize("writer", [slope_deflection, moment_distribution])
CASES = load_cases("cases")


def written(writer, mapping, sense="clockwise", extra=()):
    """The blocks, and the exact value of every reaction and of a moment at a joint."""
    structure = read_structure(mapping)
    asks = (*support_unknowns(structure), *extra)
    exact = stiffness.respond(structure)
    blocks = list(writer.write(Task(structure, asks, Conventions(end_moments=sense))))
    return blocks, {ask: exact.value(ask) for ask in asks}


def result(blocks, left):
    return [b.result for b in blocks if isinstance(b, Equation) and b.left == left][-1]


@BOTH
@pytest.mark.parametrize(("index", "name"), list(enumerate(NAMED)))
def test_each_line_holds_and_ends_in_the_key(writer, index, name):
    sense = ("clockwise", "counter-clockwise")[index % 2]
    extra = [SectionForce("M", "AB"), SectionForce("V", "BC")]
    assert_sound(*written(writer, NAMED[name], sense, extra), typeset=index % 3 == 1)


@BOTH
@pytest.mark.parametrize(("sense", "sign"), [("clockwise", 1), ("counter-clockwise", -1)])
def test_end_moments_follow_the_course_convention(writer, sense, sign):
    blocks, keys = written(writer, NAMED["overhang"], sense)
    assert result(blocks, r"\mathrm{FEM}_{AB}") == pytest.approx(-sign * 20 * 6**2 / 12)
    assert result(blocks, "M_{CD}") == pytest.approx(-sign * 9 * 2)
    assert result(blocks, "M_{AB}") == pytest.approx(-sign * list(keys.values())[2])


@pytest.mark.parametrize("name", ["antisymmetric", "settlement"])
def test_slope_deflection_gives_the_joints_movements(name):
    extra = [Displacement("rz", "B"), Displacement("ux", "C"), Displacement("uy", "B")]
    assert_sound(*written(slope_deflection, NAMED[name], extra=extra), typeset=False)


@pytest.mark.parametrize("name", ["overhang", "gable", "two-storeys", "springs"])
def test_a_printed_table_adds_up_and_fits_a_page(name):
    blocks, _ = written(moment_distribution, NAMED[name])
    tables = [block for block in blocks if isinstance(block, Table) and block.header[0] == "End"]
    assert tables
    for table in tables:
        assert len(table.header) <= 9
        assert len(table.rows) <= 20
        rows = [row for row in (*table.rows[1:], table.footer) if row[0] != "Limit"]
        for column in list(zip(*rows, strict=True))[1:]:
            *entries, summed = (float(cell.replace("−", "-") or 0) for cell in column)
            assert sum(entries) == pytest.approx(summed, abs=1e-9)


@pytest.mark.parametrize(
    "name",
    ["inclined-roller-beam", "tied-arch-uniform", "truss-braced-panel", "compound-beam-hinge"],
)
def test_the_stiffness_account_ends_in_the_key(name):
    assert_sound(*written(stiffness_writer, CASES[name]["structure"]))


@BOTH
@pytest.mark.parametrize("seed", [10, 11, 30])
def test_a_moment_or_shear_that_cancels_is_printed_as_zero(writer, seed):
    blocks, keys = written(writer, random_frame(seed))
    assert_sound(blocks, keys, typeset=False)
    lines = (" ".join(b.steps) for b in blocks if isinstance(b, Equation | Balance))
    assert not [line for line in lines if "10^{-15}" in line or "10^{-18}" in line]


def test_the_stiffness_equations_of_a_portal_are_the_textbook_ones():
    blocks, _ = written(stiffness_writer, NAMED["antisymmetric"])
    sway = next(block for block in blocks if isinstance(block, Balance))
    # 2 × 12EI/h³ against sway, and 6EI/h² from each joint's turn, with h = 4.
    assert sway.steps[0].count("0.375") == 3
    assert sway.steps[1] == "30"
