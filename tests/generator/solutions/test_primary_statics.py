"""The primary structure's reactions are derived, whichever forces are released."""

import pytest

from generator.document import Equation, Table, to_html
from generator.solutions import solve_structure
from solvers.determinate.opening import opened
from solvers.reading import read_structure
from tests.generator.parts.making import SIDEWAYS, beam, force, portal, uniform

GIRDER = {"member": "BC", "w": -12}
TWO_SPANS = {
    "nodes": {"A": [0, 0], "B": [6, 0], "C": [10, 0]},
    "supports": {"A": "pin", "B": "roller", "C": "roller"},
    "members": {name: {"ends": list(name)} for name in ("AB", "BC")},
    "loads": [uniform(10), GIRDER],
}
ARCH = beam(
    {"A": "pin", "B": "pin"},
    {**uniform(10), "per": "projection"},
    length=20,
    curve={"shape": "parabola", "rise": 4},
)
WALLS = beam({"A": "fixed", "B": "fixed"}, force(30, 2))


def is_reaction_table(block):
    return isinstance(block, Table) and block.caption.startswith("Reactions")


def released(structure, *redundants):
    return read_structure({**structure, "redundants": list(redundants)})


@pytest.mark.parametrize(
    ("structure", "expected"),
    [
        (released(TWO_SPANS, "M(BC, 0)"), {"R_{Ay}": 30, "R_{By}": 54, "R_{Cy}": 24}),
        (released(ARCH, "M(AB, 10)"), {"R_{Ay}": 100, "R_{Ax}": 125}),
        (released(WALLS, "Rm(A)", "Rm(B)"), {"R_{Ay}": 20, "R_{By}": 10}),
        (
            released(portal(GIRDER, SIDEWAYS), "N(BC, 3)", "V(BC, 3)", "M(BC, 3)"),
            {"R_{Ax}": -10, "R_{Ay}": 36, "M_{A}": 114, "M_{D}": -54},
        ),
    ],
)
def test_each_reaction_has_its_equation_before_the_table(structure, expected):
    blocks = solve_structure(structure).blocks
    table = next(i for i, block in enumerate(blocks) if is_reaction_table(block))
    found = {block.left: block.value for block in blocks[:table] if isinstance(block, Equation)}
    assert {name: found[name] for name in expected} == pytest.approx(expected)


def test_each_side_of_a_cut_is_taken_by_itself():
    structure = released(portal(GIRDER, SIDEWAYS), "N(BC, 3)", "V(BC, 3)", "M(BC, 3)")
    text = to_html(solve_structure(structure), "plain")
    assert text.count("Take the part") == 2
    assert "Take the whole structure" not in text


@pytest.mark.parametrize("section", ["V(AB, 3)", "M(AB, 2)"])
def test_a_release_that_no_node_can_stand_for_is_only_tabulated(section):
    structure = released(beam({"A": "fixed", "B": "roller"}, uniform(10)), section)
    assert opened(structure) is None
    assert any(map(is_reaction_table, solve_structure(structure).blocks))
