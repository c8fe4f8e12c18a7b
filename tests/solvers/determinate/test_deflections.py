import pytest

from solvers.analysis import Analysis, solve
from solvers.asks import Displacement
from solvers.hand_deflection.diagram import shapes_under
from solvers.methods import castigliano, conjugate_beam, moment_area, stiffness, superposition
from solvers.quantities.errors import InputError
from solvers.reading import read_structure
from tests.cases import load_cases, misses
from tests.solvers.determinate.structures import (
    SIMPLE_SUPPORTS,
    build,
    random_beam,
    random_frame,
    random_truss,
)

CASES = load_cases("cases")
BEAM_METHODS = ["moment-area", "conjugate-beam", "superposition"]
ANY_BEAM = [*BEAM_METHODS, "virtual-work", "castigliano"]
L, CANTILEVER = 6, {"A": "fixed"}
TIP, MIDDLE = {"node": "B", "fy": -1}, {"member": "AB", "at": 3, "fy": -1}
UNIFORM, RISING = {"member": "AB", "w": -1}, {"member": "AB", "w": [0, -1]}


def beam(supports, *loads, **rest):
    return build({"A": [0, 0], "B": [L, 0]}, "AB", supports, loads, **rest)


def along_members(structure, kinds):
    return [
        Displacement(kind, name, share * member.axis.span)
        for name, member in structure.members.items()
        for share in (0, 0.25, 0.6, 1)
        for kind in kinds
    ]


def assert_agrees(structure, method, asks):
    exact, analysis = stiffness.respond(structure), Analysis(structure, method)
    found = [analysis.value(ask) for ask in asks]
    assert found == pytest.approx([exact.value(ask) for ask in asks], rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("method", ANY_BEAM)
@pytest.mark.parametrize(
    ("supports", "load", "ask", "expected"),
    [
        (CANTILEVER, TIP, "uy(B)", -(L**3) / 3),
        (CANTILEVER, MIDDLE, "uy(B)", -(3**2 * L / 2 - 3**3 / 6)),
        (CANTILEVER, UNIFORM, "rz(B)", -(L**3) / 6),
        (CANTILEVER, RISING, "uy(B)", -11 * L**4 / 120),
        ({"B": "fixed"}, RISING, "uy(A)", -(L**4) / 30),
        (SIMPLE_SUPPORTS, MIDDLE, "uy(AB, 3)", -(L**3) / 48),
        (SIMPLE_SUPPORTS, MIDDLE, "rz(B)", L**2 / 16),
        (SIMPLE_SUPPORTS, UNIFORM, "uy(AB, 3)", -5 * L**4 / 384),
        (SIMPLE_SUPPORTS, RISING, "rz(A)", -7 * L**3 / 360),
        (SIMPLE_SUPPORTS, RISING, "rz(B)", L**3 / 45),
        (SIMPLE_SUPPORTS, {**UNIFORM, "to": 3}, "uy(AB, 3)", -5 * L**4 / 768),
        (SIMPLE_SUPPORTS, {"node": "A", "m": 1}, "rz(A)", L / 3),
        (SIMPLE_SUPPORTS, {"node": "A", "m": 1}, "uy(AB, 3)", L**2 / 16),
    ],
)
def test_closed_forms(method, supports, load, ask, expected):
    assert solve(beam(supports, load, ask=[ask]), method) == {ask: pytest.approx(expected)}


@pytest.mark.parametrize(
    ("name", "methods"),
    [
        ("cantilever-triangular-deflection", ANY_BEAM),
        ("compound-beam-hinge", ["moment-area", "conjugate-beam", "virtual-work", "castigliano"]),
        ("hooked-cantilever-deflection", ["virtual-work", "castigliano"]),
        ("tee-frame-deflection", ["virtual-work", "castigliano"]),
        ("pratt-truss-deflection", ["virtual-work", "castigliano", "maxwell"]),
        ("inclined-roller-beam", ["virtual-work", "castigliano"]),
        ("arch-wind-and-pressure", ["virtual-work"]),
        ("propped-cantilever-settlement", ["virtual-work", "moment-area", "conjugate-beam"]),
        ("truss-warmed-chord", ["virtual-work"]),
        ("portal-on-springs", ["virtual-work"]),
    ],
)
def test_the_cases(name, methods):
    for method in methods:
        assert not misses(CASES[name], solve(read_structure(CASES[name]["structure"]), method))


@pytest.mark.parametrize("method", BEAM_METHODS)
@pytest.mark.parametrize("seed", range(8))
def test_plain_beams_in_any_direction(method, seed):
    structure = random_beam(seed, plain=True)
    assert_agrees(structure, method, along_members(structure, ("ux", "uy", "rz"))[::2])


@pytest.mark.parametrize("method", ["moment-area", "conjugate-beam"])
@pytest.mark.parametrize(("seed", "degree"), [(1, 0), (2, 0), (3, 0), (5, 0), (0, 1), (1, 1)])
def test_beams_with_hinges_springs_and_settlement(method, seed, degree):
    structure = random_beam(seed, degree=degree)
    assert_agrees(structure, method, along_members(structure, ("uy", "rz"))[::3])


@pytest.mark.parametrize("method", ["virtual-work", "castigliano"])
@pytest.mark.parametrize("draw", [random_frame, random_truss])
@pytest.mark.parametrize("seed", range(3))
def test_frames_and_trusses(method, draw, seed):
    structure = draw(seed)
    assert_agrees(structure, method, along_members(structure, ("ux", "uy", "rz"))[::13])


@pytest.mark.parametrize(
    ("coefficients", "name", "area", "centroid"),
    [
        ((0, 0, 1), "parabolic spandrel", 2 * 4 / 3, 3 * 2 / 4),
        ((4, 0, -1), "half parabola", 2 * 2 * 4 / 3, 3 * 2 / 8),
        ((0, 2, -1), "parabolic segment", 2 * 2 * 1 / 3, 1),
        ((0, 4, 0, -1), "cubic segment", 4, 8 * 2 / 15),
    ],
)
def test_textbook_shapes(coefficients, name, area, centroid):
    (shape,) = shapes_under(coefficients, 0, 2)
    assert (shape.name, shape.area) == (name, pytest.approx(area))
    assert shape.centroid == pytest.approx(centroid)


def test_a_simple_beams_tangent_comes_from_the_far_supports_deviation():
    worked = moment_area.work(beam(SIMPLE_SUPPORTS, MIDDLE), Displacement("rz", "A"))
    assert worked.reach.tangent.deviation.offset == pytest.approx(L**3 / 16)


def test_the_conjugate_reaction_under_a_hinge_is_the_break_in_slope():
    structure = read_structure(CASES["compound-beam-hinge"]["structure"])
    worked, exact = (
        conjugate_beam.work(structure, Displacement("uy", "B")),
        stiffness.respond(structure),
    )
    (kink,) = (value for reaction, value in worked.reactions.items() if reaction.node == "B")
    assert kink == pytest.approx(exact.deflection("BC", 0)[2] - exact.deflection("AB", 6)[2])


def test_castigliano_uses_a_real_load_where_there_is_one():
    structure = beam(CANTILEVER, {"node": "B", "fy": -5})
    real, dummy = (castigliano.work(structure, Displacement(k, "B")) for k in ("uy", "rz"))
    assert (real.load, real.sense, real.rest.structure.loads) == (5, -1, ())
    assert dummy.load == 0


def test_one_load_on_two_members_is_one_tabulated_case():
    nodes = {"A": [0, 0], "C": [3, 0], "B": [6, 0]}
    loads = [{"member": "AC", "w": -1}, {"member": "BC", "w": -1}]
    worked = superposition.work(
        build(nodes, "AC BC", SIMPLE_SUPPORTS, loads), Displacement("uy", "C")
    )
    assert [each.case.loading for each in worked.contributions] == ["whole uniform"]


@pytest.mark.parametrize("method", ["real-work", "maxwell"])
def test_a_single_force(method):
    structure = beam(CANTILEVER, {"node": "B", "fy": -5}, ask=["uy(B)"])
    assert solve(structure, method) == {"uy(B)": pytest.approx(-5 * L**3 / 3)}


def test_maxwell_pairs_a_rotation_with_a_force():
    structure = beam(SIMPLE_SUPPORTS, MIDDLE, ask=["rz(A)"])
    assert solve(structure, "maxwell") == {"rz(A)": pytest.approx(-(L**2) / 16)}


@pytest.mark.parametrize(
    ("method", "name", "reason"),
    [
        ("moment-area", "tee-frame-deflection", "straight beam"),
        ("conjugate-beam", "pratt-truss-deflection", "straight beam"),
        ("moment-area", "inclined-roller-beam", "along its own axis"),
        ("superposition", "compound-beam-hinge", "cantilever and for a simple beam"),
        ("castigliano", "truss-warmed-chord", "temperature"),
        ("real-work", "compound-beam-hinge", "single"),
        ("real-work", "pratt-truss-deflection", "only the displacement along the load"),
        ("maxwell", "compound-beam-hinge", "spread load"),
    ],
)
def test_refusals_say_why_and_what_to_use(method, name, reason):
    with pytest.raises(InputError, match=f"{reason}.*'virtual-work'"):
        solve(read_structure(CASES[name]["structure"]), method)
