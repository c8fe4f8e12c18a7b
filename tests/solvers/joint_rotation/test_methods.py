from dataclasses import replace

import pytest

from solvers.analysis import solve
from solvers.joint_rotation.distribution import distribute_by_hand
from solvers.joint_rotation.joint_balance import balance_joints
from solvers.joint_rotation.spans import End
from solvers.methods import moment_distribution, slope_deflection, stiffness
from solvers.quantities.errors import InputError, UnstableStructure
from solvers.reading import read_structure
from tests.cases import load_cases, misses
from tests.solvers.joint_rotation.frames import (
    FIXED_FEET,
    NAMED,
    PORTAL,
    frame,
    on_a_line,
    random_beam,
    random_frame,
)

BOTH = pytest.mark.parametrize("method", [slope_deflection, moment_distribution])
CASES = load_cases("cases")
SUITED = [
    name
    for name in CASES
    if name.startswith(
        ("fixed-ends", "two-span", "three-span", "portal", "knee", "propped", "gable")
    )
    and name != "portal-on-springs"  # its members stretch
]


def assert_same_forces(found, exact):
    largest = max(abs(part) for force in exact.start_forces.values() for part in force)
    for name, force in exact.start_forces.items():
        assert found.start_forces[name] == pytest.approx(force, abs=1e-8 * largest), name


@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution"])
@pytest.mark.parametrize("name", SUITED)
def test_solved_cases(name, method):
    case = CASES[name]
    assert not misses(case, solve(read_structure(case["structure"]), method))


@BOTH
@pytest.mark.parametrize("name", NAMED)
def test_named_frames_agree_with_the_stiffness_method(name, method):
    structure = read_structure(NAMED[name])
    assert_same_forces(method.respond(structure), stiffness.respond(structure))


@pytest.mark.parametrize("draw", [random_beam, random_frame])
def test_random_structures_agree_with_the_stiffness_method(draw):
    solved = 0
    for seed in range(60):
        try:
            structure = read_structure(draw(seed))
            exact = stiffness.respond(structure)
        except InputError:
            continue
        if len(structure.supports) > 1:
            assert_same_forces(moment_distribution.respond(structure), exact)
            steps = slope_deflection.work(structure)
            assert_same_forces(steps.response, exact)
            for force, value in balance_joints(steps.skeleton, steps.response).values.items():
                assert value == pytest.approx(exact.redundant(force), abs=1e-6)
            solved += 1
    assert solved >= 40


@pytest.mark.parametrize(
    ("load", "near", "far"),
    [
        ({"w": -10}, -10 * 36 / 12, 10 * 36 / 12),
        ({"w": [0, -10]}, -10 * 36 / 30, 10 * 36 / 20),
        ({"w": [-10, 0]}, -10 * 36 / 20, 10 * 36 / 30),
        ({"w": -10, "to": 3}, -11 * 10 * 36 / 192, 5 * 10 * 36 / 192),
        ({"at": 2, "fy": -9}, -9 * 2 * 16 / 36, 9 * 4 * 4 / 36),
        ({"at": 3, "m": -8}, 8 / 4, 8 / 4),
    ],
)
def test_fixed_end_moments_are_those_of_the_tables(load, near, far):
    beam = frame(on_a_line(0, 6), "AB", {"A": "fixed", "B": "fixed"}, [{"member": "AB", **load}])
    (span,) = slope_deflection.work(read_structure(beam)).skeleton.spans
    assert list(span.fixed_end.values()) == pytest.approx([near, far])


def test_members_in_line_make_one_span_with_one_load():
    loads = [{"member": "AB", "w": -10}, {"member": "CB", "w": -10}]
    beam = frame(on_a_line(0, 2, 6), "AB CB", {"A": "fixed", "C": "roller"}, loads)
    steps = slope_deflection.work(read_structure(beam))
    assert [term.shape for term in steps.skeleton.spans[0].terms] == ["uniform"]
    assert steps.unknowns == ()
    assert steps.end_moments[End("A", "C")] == pytest.approx(-10 * 36 / 8)


def test_a_gable_has_a_sway_at_each_eave():
    steps = slope_deflection.work(read_structure(NAMED["gable"]))
    assert [(sway.node, sway.axis) for sway in steps.skeleton.sways] == [("B", "x"), ("D", "x")]
    exact = stiffness.respond(steps.skeleton.structure)
    turns = [-exact.displacement(node)[2] for node in "BCD"]
    assert steps.solution == pytest.approx([*turns, *(exact.displacement(n)[0] for n in "BD")])


def test_sensitivities_of_a_propped_cantilever():
    beam = frame(on_a_line(0, 6), "AB", {"A": "fixed", "B": "roller"}, [])
    change = slope_deflection.sensitivities(slope_deflection.work(read_structure(beam)).skeleton)
    assert change[End("A", "B")] == {End("A", "B"): 1.0, End("B", "A"): -0.5}


@pytest.mark.parametrize(
    ("name", "symmetry", "column", "girder"),
    [
        ("symmetric", "symmetric", 0.75 / 4, 0.5 / 6),
        ("antisymmetric", "antisymmetric", 1 / 4, 1.5 / 6),
    ],
)
def test_modified_stiffness(name, symmetry, column, girder):
    structure = read_structure(NAMED[name])
    steps = moment_distribution.work(structure)
    assert steps.scheme.symmetry == symmetry
    shares = {end: factor.share for end, factor in steps.scheme.factors.items()}
    total = column + girder
    assert shares == pytest.approx({End("B", "A"): column / total, End("B", "C"): girder / total})
    whole = moment_distribution.work(structure, symmetry=False)
    assert whole.scheme.symmetry is None
    assert whole.end_moments == pytest.approx(steps.end_moments)


def test_a_portal_under_symmetric_load_needs_no_sway_case():
    portal = frame(PORTAL, "AB BC CD", FIXED_FEET, [{"member": "BC", "w": -10}])
    steps = moment_distribution.work(read_structure(portal))
    assert (steps.holding, steps.sway_cases) == ((0.0,), ())


@pytest.mark.parametrize("name", ["overhang", "settlement", "sway", "gable", "springs"])
def test_a_table_by_hand_adds_up_and_comes_close(name):
    steps = moment_distribution.work(read_structure(NAMED[name]))
    table = distribute_by_hand(steps.scheme, steps.held.loading, 2, 0.05)
    for end, start in table.start.items():
        column = [start, *(row.entries.get(end, 0.0) for row in table.rows)]
        assert column == [round(entry, 2) for entry in column]
        assert sum(column) == pytest.approx(table.moments[end], abs=1e-9)
        assert table.moments[end] == pytest.approx(steps.held.moments[end], abs=0.06)


@BOTH
@pytest.mark.parametrize(
    ("mapping", "reason"),
    [
        (CASES["tied-arch-uniform"]["structure"], "curved"),
        (CASES["truss-braced-panel"]["structure"], "truss"),
        (CASES["queen-post-beam"]["structure"], "only bars meet"),
        (CASES["rigid-beam-on-two-wires"]["structure"], "rigid"),
        (CASES["cantilever-triangular-deflection"]["structure"], "'equilibrium'"),
        (
            frame(PORTAL, "AB BC CD", FIXED_FEET, [{"node": "B", "fx": 1}], BC={"A": 1}),
            "BC has an area",
        ),
        (
            frame(
                on_a_line(0, 6), "AB", {"A": "pin", "B": "fixed"}, [{"member": "AB", "misfit": 1}]
            ),
            "change length",
        ),
    ],
)
def test_what_does_not_suit_is_refused_with_the_reason(method, mapping, reason):
    with pytest.raises(InputError, match=reason):
        method.respond(read_structure(mapping))


@BOTH
def test_a_mechanism_is_unstable(method):
    structure = read_structure(NAMED["overhang"])
    with pytest.raises(UnstableStructure):
        method.respond(replace(structure, supports={"B": structure.supports["B"]}))
