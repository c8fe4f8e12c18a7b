import pytest

from solvers.analysis import solve
from solvers.asks import Reaction, SectionForce
from solvers.determinate.balance import ForceSum, MomentSum, needed, values_of
from solvers.determinate.count import count, flaw
from solvers.determinate.cuts import cut_section
from solvers.determinate.reactions import connection_steps
from solvers.determinate.segments import segments
from solvers.methods import equilibrium, stiffness
from solvers.quantities.errors import InputError, UnstableStructure
from solvers.reading import read_structure
from solvers.statics import classify
from tests.cases import load_cases, misses
from tests.solvers.determinate.structures import (
    SIMPLE_SUPPORTS,
    build,
    random_beam,
    random_frame,
    random_truss,
    stepped_frame,
    tied_arch,
    trussed_arch,
)

CASES = load_cases("cases")
STRUCTURES = {name: read_structure(case["structure"]) for name, case in CASES.items()}
STABLE = [name for name, case in CASES.items() if case["expect"] != "unstable"]
DETERMINATE = [name for name in STABLE if not classify(STRUCTURES[name]).degree]


def simple_beam(*loads):
    return build({"A": [0, 0], "B": [6, 0]}, "AB", SIMPLE_SUPPORTS, loads)


@pytest.mark.parametrize("name", DETERMINATE)
def test_equilibrium_passes_the_determinate_cases(name):
    assert not misses(CASES[name], solve(STRUCTURES[name], "equilibrium"))


@pytest.mark.parametrize("draw", [random_beam, random_frame, random_truss])
@pytest.mark.parametrize("seed", range(12))
def test_equilibrium_agrees_with_the_stiffness_method(draw, seed):
    structure = draw(seed)
    found, expected = equilibrium.respond(structure), stiffness.respond(structure)
    for name in structure.members:
        assert found.start_forces[name] == pytest.approx(expected.start_forces[name], abs=1e-6)


@pytest.mark.parametrize("degree", [0, 1])
@pytest.mark.parametrize("seed", range(6))
def test_a_cut_gives_the_forces_at_any_section(seed, degree):
    response = stiffness.respond(random_frame(seed, degree))
    for name, member in response.structure.members.items():
        for at in response.loaded(name).breaks_with([0.4 * member.axis.span]):
            for before in (False, True) if member.kind == "beam" else ():
                expected = response.section(name, at, before)
                cut = cut_section(response, name, at, before)
                assert cut.forces == pytest.approx(expected, abs=1e-6)


def test_a_cut_works_in_a_closed_ring():
    nodes = {"A": [0, 0], "B": [4, 0], "C": [4, 4], "D": [0, 4]}
    ring = build(nodes, "AB BC CD DA", SIMPLE_SUPPORTS, [{"member": "CD", "w": -12}])
    response = stiffness.respond(ring)
    assert cut_section(response, "CD", 1.0).forces == pytest.approx(response.section("CD", 1.0))


def test_a_simple_beam_starts_with_moments_about_its_pin():
    steps = equilibrium.work(simple_beam({"member": "AB", "w": [0, -9]})).steps
    assert [step.balances[0].sum for step in steps[:2]] == [
        MomentSum((0, 0), "A"),
        ForceSum((0, 1)),
    ]
    assert steps[0].found == {Reaction("Ry", "B"): pytest.approx(9 * 6 / 3)}


def test_a_compound_beam_starts_with_the_piece_that_is_carried():
    steps = equilibrium.work(STRUCTURES["compound-beam-hinge"]).steps
    assert [step.body.members for step in steps] == [("BC",)] * 3 + [("AB",)] * 3


def test_a_tie_comes_from_moments_about_the_crown():
    tie = SectionForce("N", "AB")
    last = needed(equilibrium.work(tied_arch()).steps, [tie])[-1]
    assert last.balances[0].sum.node == "C"
    assert last.found == {tie: pytest.approx(10 * 12 / 6)}


def test_feet_at_two_levels_need_two_equations_together():
    first, *rest = equilibrium.work(stepped_frame()).steps
    # 8 By − 2 Bx = 320 about A, and 4 By + 4 Bx = 80 about C
    assert first.found == pytest.approx({Reaction("Rx", "B"): -16, Reaction("Ry", "B"): 36})
    assert all(len(step.balances) == 1 for step in rest)


def test_a_trussed_arch_is_taken_as_two_rigid_halves():
    steps = equilibrium.work(trussed_arch()).steps
    thrust = needed(steps, [Reaction("Rx", "A")])
    assert all(len(step.balances) == 1 for step in thrust)
    assert values_of(thrust)[Reaction("Rx", "A")] == pytest.approx(12 * 8 / 6)


def test_known_redundants_leave_the_rest_to_statics():
    propped = build(
        {"A": [0, 0], "B": [8, 0]}, "AB", {"A": "fixed", "B": "roller"}, [{"member": "AB", "w": -1}]
    )
    values = values_of(connection_steps(propped, {Reaction("Ry", "B"): 3.0}))
    assert values[Reaction("Rm", "A")] == pytest.approx(8**2 / 8)


def test_shear_and_moment_by_segment():
    beam = simple_beam({"member": "AB", "w": -6, "to": 4}, {"member": "AB", "at": 5, "m": 12})
    first, second, third = segments(equilibrium.respond(beam), "AB")
    assert first.moment == pytest.approx((0, 18, -3))
    assert first.peaks == pytest.approx((3,))
    assert second.moment == pytest.approx((48, -6))
    assert (third.shear, third.moment) == (pytest.approx((-6,)), pytest.approx((36, -6)))


def test_an_indeterminate_structure_is_refused_with_its_degree():
    with pytest.raises(InputError, match=r"indeterminate to degree 2.*'force'"):
        solve(STRUCTURES["three-span-uniform"], "equilibrium")


def test_a_mechanism_is_refused():
    with pytest.raises(UnstableStructure):
        equilibrium.respond(STRUCTURES["unstable-collinear-hinges"])


def test_the_count_is_the_degree_of_every_stable_case():
    counts = {name: count(STRUCTURES[name]).surplus for name in STABLE}
    assert counts == {name: classify(STRUCTURES[name]).degree for name in STABLE}


@pytest.mark.parametrize(
    ("name", "moving", "kind"),
    [
        ("unstable-collinear-hinges", "B", "hinges in line"),
        ("unstable-concurrent-reactions", "B", "concurrent"),
        ("unstable-parallel-reactions", "ABC", "parallel"),
        ("unstable-truss-unbraced-panel", "BDEF", "arrangement"),
    ],
)
def test_why_a_structure_is_unstable(name, moving, kind):
    assert flaw(STRUCTURES[name], frozenset(moving)).kind == kind


def test_too_few_restraints():
    hanging = build({"A": [0, 0], "B": [6, 0]}, "AB", {"A": "pin"})
    assert flaw(hanging, frozenset("B")).kind == "too few"
