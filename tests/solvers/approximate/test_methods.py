import pytest

from solvers.analysis import solve
from solvers.approximate.verification import violations
from solvers.methods import (
    cantilever,
    diagonals_share,
    diagonals_tension,
    inflection,
    portal,
    stiffness,
)
from solvers.methods import trussed_portal as trussed
from solvers.quantities.errors import InputError
from solvers.reading import read_structure
from solvers.response import Response
from tests.cases import load_cases, misses
from tests.solvers.approximate.layouts import (
    braced_truss,
    building,
    knee_braced,
    random_braced_truss,
    random_building,
    shuffled,
    structure_of,
    trussed_portal,
)

CASES = load_cases("approximate")
WIND = [{"node": "A1", "fx": 10}]
GRAVITY = [{"member": "A1B1", "w": -10}]
SIMPLE = {"L0": "pin", "L2": "roller"}
DRAWS = {
    "portal": (portal, random_building),
    "cantilever": (cantilever, random_building),
    "inflection": (inflection, lambda seed: random_building(seed, gravity=True)),
    "diagonals-share": (diagonals_share, random_braced_truss),
    "diagonals-tension": (diagonals_tension, random_braced_truss),
    "trussed-portal": (
        trussed,
        lambda seed: shuffled(
            (trussed_portal, knee_braced)[seed % 2](
                ("fixed", "pin", "fixed")[seed % 3],
                [{"node": "CEB"[seed % 3], "fx": 9 - 2 * seed}, {"node": "D", "fy": -seed - 1}],
            ),
            seed,
        ),
    ),
}


def answers(mapping, method, *asks):
    return list(solve(read_structure({**mapping, "ask": list(asks)}), method).values())


@pytest.mark.parametrize("name", CASES)
def test_solved_cases(name):
    case = CASES[name]
    assert not misses(case, solve(read_structure(case["structure"]), case["method"]))


@pytest.mark.parametrize("name", CASES)
def test_the_order_and_direction_of_members_do_not_matter(name):
    case = CASES[name]
    kept = {ask: key for ask, key in case["expect"].items() if not ask.startswith(("M", "V"))}
    found = answers(shuffled(case["structure"], 1), case["method"], *kept)
    assert found == pytest.approx(list(kept.values()), abs=1e-7)


def test_a_trussed_portal_with_fixed_feet():
    found = answers(trussed_portal(), "trussed-portal", "Rm(A)", "Rm(G)", "Ry(A)", "Ry(G)", "Rx(A)")
    assert found == pytest.approx([70, 70, -27.5, 27.5, -20])


def test_a_knee_brace_by_moments_about_the_top_of_its_column():
    lift, brace = answers(knee_braced(), "trussed-portal", "Ry(G)", "N(BH)")
    assert lift == pytest.approx(12 * 6 / 10)
    assert brace == pytest.approx(6 * 6 / 2 * 13**0.5 / 3)


def test_a_braced_tower_is_cut_from_its_free_end():
    nodes = {"A": [0, 0], "B": [4, 0], "C": [0, 3], "D": [4, 3], "E": [0, 6], "F": [4, 6]}
    bars = ["AC", "BD", "AD", "BC", "CD", "CE", "DF", "CF", "DE", "EF"]
    tower = structure_of(nodes, [], bars, {"A": "pin", "B": "pin"}, [{"node": "E", "fx": 8}])
    assert answers(tower, "diagonals-share", "N(AD)", "N(BC)", "Rx(A)") == pytest.approx(
        [5, -5, -4]
    )
    assert answers(tower, "diagonals-tension", "N(AD)", "N(BC)", "Rx(A)") == pytest.approx(
        [10, 0, -8]
    )


def test_a_girder_of_two_members_beside_an_overhang():
    nodes = {"A": [0, 0], "B": [0, 3], "C": [5, 3], "D": [10, 3], "E": [10, 0], "F": [12, 3]}
    loads = [{"node": "C", "fy": -20}, {"node": "F", "fy": -4}]
    beams = ["AB", "CB", "CD", "DE", "DF"]
    bent = structure_of(nodes, beams, [], {"A": "fixed", "E": "fixed"}, loads)
    found = answers(bent, "inflection", "M(CD, 0)", "Rm(A)", "Rm(E)", "Ry(E)")
    assert found == pytest.approx([10 * 4, 10 * 1, -10 + 4 * 2, 14])


@pytest.mark.parametrize("name", DRAWS)
def test_random_layouts_meet_equilibrium_and_the_assumptions(name):
    method, draw = DRAWS[name]
    for seed in range(20):
        assert violations(method.respond(read_structure(draw(seed))), name) == [], seed


@pytest.mark.parametrize("name", DRAWS)
def test_the_check_finds_a_wrong_response(name):
    method, draw = DRAWS[name]
    structure = read_structure(draw(5))
    assert violations(stiffness.respond(structure), name)
    forces = method.respond(structure).start_forces
    doubled = {member: tuple(2 * part for part in force) for member, force in forces.items()}
    assert any("out of balance" in text for text in violations(Response(structure, doubled), name))


def changed(mapping, key, **entries):
    return {**mapping, key: {**mapping[key], **entries}}


@pytest.mark.parametrize(
    ("method", "mapping", "reason"),
    [
        ("portal", building([6], [4], loads=GRAVITY), "only horizontal forces"),
        ("portal", trussed_portal(), "is a bar"),
        ("portal", changed(building([6], [4], loads=WIND), "supports", B0="pin"), "one level"),
        (
            "portal",
            changed(building([6], [4], loads=WIND), "supports", B0="roller"),
            "pinned or fixed",
        ),
        ("portal", changed(building([6], [4], loads=WIND), "nodes", B1=[6, 5]), "slopes"),
        (
            "cantilever",
            changed(
                building([6], [4], loads=WIND),
                "members",
                A1B1={"ends": ["A1", "B1"], "hinges": ["B1"]},
            ),
            "hinge of A1B1 at B1",
        ),
        (
            "cantilever",
            changed(building([6], [4], loads=WIND), "members", A0A1={"ends": ["A0", "A1"], "A": 1}),
            "one area",
        ),
        ("inflection", building([6], [4], loads=WIND), "only vertical forces"),
        ("inflection", building([6], [4], "pin", GRAVITY), "thrust"),
        (
            "inflection",
            building([6], [4], loads=[{"node": "A0", "settle": {"y": 1}}]),
            "settlement",
        ),
        ("diagonals-share", building([6], [4], loads=WIND), "is a beam"),
        ("diagonals-share", load_cases("cases")["fink-roof-truss"]["structure"], "no panel"),
        (
            "diagonals-tension",
            braced_truss([4, 4], [3] * 3, {**SIMPLE, "L1": "roller"}, []),
            "shear",
        ),
        ("trussed-portal", building([6], [4], loads=WIND), "two nodes"),
        (
            "trussed-portal",
            trussed_portal(loads=[{"member": "AB", "at": 1, "fx": 1}]),
            "below the truss",
        ),
        (
            "trussed-portal",
            changed(trussed_portal(), "members", BD={"ends": ["B", "D"], "kind": "bar"}),
            "redundant",
        ),
    ],
)
def test_what_does_not_suit_is_refused_with_the_reason(method, mapping, reason):
    with pytest.raises(InputError, match=reason):
        DRAWS[method][0].respond(read_structure(mapping))


@pytest.mark.parametrize("ask", ["ux(A1)", "IL(Ry(A0), 2)"])
def test_displacements_and_influence_lines_are_refused(ask):
    mapping = {**building([6], [4], loads=WIND), "deck": {"nodes": ["A1", "B1"]}}
    with pytest.raises(InputError, match="portal"):
        answers(mapping, "portal", ask)
