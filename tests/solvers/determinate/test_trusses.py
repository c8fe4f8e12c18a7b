import pytest

from solvers.analysis import solve
from solvers.asks import SectionForce
from solvers.determinate.balance import values_of
from solvers.determinate.choosing import is_joint
from solvers.determinate.truss_cuts import severed
from solvers.determinate.truss_kinds import classify_truss
from solvers.determinate.zero_force import zero_force_members
from solvers.methods import joints, sections, stiffness
from solvers.quantities.errors import InputError
from solvers.reading import read_structure
from tests.cases import load_cases, misses
from tests.solvers.determinate.structures import (
    SIMPLE_SUPPORTS,
    bars,
    build,
    double_fink,
    hexagon,
    k_truss,
    linked_triangles,
    random_truss,
    trussed_arch,
    wall_bracket,
)

CASES = load_cases("cases")
NAMED = [k_truss, double_fink, linked_triangles, wall_bracket, trussed_arch]


def case(name):
    return read_structure(CASES[name]["structure"])


def assert_agrees(steps, structure):
    exact = stiffness.respond(structure)
    for force, value in values_of(steps).items():
        assert value == pytest.approx(exact.value(force), abs=1e-7)


@pytest.mark.parametrize("method", ["joints", "sections"])
@pytest.mark.parametrize(
    "name", ["fink-roof-truss", "pratt-truss-deflection", "influence-truss-diagonal"]
)
def test_the_truss_cases(name, method):
    assert not misses(CASES[name], solve(case(name), method))


@pytest.mark.parametrize("truss", [*(make() for make in NAMED), *map(random_truss, range(8))])
def test_every_bar_by_joints_and_by_sections(truss):
    by_joints = joints.work(truss)
    assert_agrees(by_joints.steps, truss)
    assert len(values_of(by_joints.steps)) + len(by_joints.zeros) == len(truss.members)
    assert all(len(step.balances) <= 2 for step in by_joints.steps)
    for name in truss.members:
        steps = sections.work(truss, [name]).steps
        assert SectionForce("N", name) in values_of(steps)
        assert_agrees(steps, truss)


def test_joints_go_only_as_far_as_needed():
    worked = joints.work(case("fink-roof-truss"), [SectionForce("N", "AB")])
    assert {step.body.nodes for step in worked.steps} == {("A",)}


def test_a_cantilever_truss_needs_no_reactions():
    worked = joints.work(wall_bracket(), [SectionForce("N", "DE")])
    assert not worked.reactions
    assert values_of(worked.steps) == {SectionForce("N", "DE"): pytest.approx(30 * 5 / 3)}


def test_a_compound_truss_is_opened_by_one_section():
    steps = joints.work(linked_triangles()).steps
    assert sum(not is_joint(step.body) for step in steps) == 1


def test_a_chord_comes_from_moments_about_the_opposite_joint():
    (step,) = sections.work(case("pratt-truss-deflection"), ["BC"]).steps
    assert step.balances[0].sum.node == "c"
    assert len(severed(step.body)) == 3
    assert step.found == {SectionForce("N", "BC"): pytest.approx(-16 * 30 / 20)}


def test_the_diagonals_of_a_k_truss_share_the_shear():
    found = values_of(sections.work(k_truss(), ["PG", "PC"]).steps)
    each = (18 - 12) / 2 * 5 / 3
    assert found[SectionForce("N", "PG")] == pytest.approx(-each)
    assert found[SectionForce("N", "PC")] == pytest.approx(each)


def test_a_complex_truss_yields_to_joints_but_not_to_sections():
    assert_agrees(joints.work(hexagon()).steps, hexagon())
    with pytest.raises(InputError, match=r"complex.*'joints'"):
        solve(hexagon(ask=["N(AD)"]), "sections")


@pytest.mark.parametrize("method", ["joints", "sections"])
def test_refusals_say_what_to_use(method):
    with pytest.raises(InputError, match=r"AB is a beam.*'equilibrium'"):
        solve(case("compound-beam-hinge"), method)
    with pytest.raises(InputError, match=r"indeterminate.*'force'"):
        solve(case("truss-braced-panel"), method)


def test_one_zero_force_member_uncovers_another():
    nodes = {"A": [0, 0], "D": [3, 0], "B": [8, 0], "C": [4, 4], "E": [2, 2]}
    members = bars("AD DB AE EC CB ED DC")
    truss = build(nodes, members, SIMPLE_SUPPORTS, [{"node": "C", "fy": -10}])
    zeros = zero_force_members(truss)
    assert [(z.member, z.joint, z.after) for z in zeros] == [("ED", "E", ()), ("DC", "D", ("ED",))]


def test_a_load_along_one_bar_leaves_the_other_idle():
    nodes = {"A": [0, 0], "B": [4, 0], "C": [0, 3]}
    truss = build(nodes, bars("AB BC CA"), SIMPLE_SUPPORTS, [{"node": "C", "fy": -10}])
    assert {zero.member for zero in zero_force_members(truss)} == {"BC", "AB"}


@pytest.mark.parametrize(
    ("make", "kind"),
    [
        (k_truss, "simple"),
        (wall_bracket, "simple"),
        (double_fink, "compound"),
        (linked_triangles, "compound"),
        (trussed_arch, "compound"),
        (hexagon, "complex"),
    ],
)
def test_simple_compound_or_complex(make, kind):
    assert classify_truss(make()).kind == kind


def test_a_compound_truss_names_its_links():
    assert classify_truss(linked_triangles()).links == ("AD", "BE", "CF")


def test_an_indeterminate_truss_is_not_classed():
    with pytest.raises(InputError, match="determinate truss"):
        classify_truss(case("truss-braced-panel"))
