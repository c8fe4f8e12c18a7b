import random

import pytest

from solvers.analysis import solve
from solvers.methods import least_work, symmetry
from solvers.methods.stiffness import StiffnessMethod
from solvers.quantities.errors import InputError, UnstableStructure
from solvers.reading import read_structure
from tests.cases import load_cases, misses

CASES = {name: case for name, case in load_cases("cases").items() if case["expect"] != "unstable"}
SYMMETRIC = [
    "fink-roof-truss",
    "fixed-ends-couple",
    "fixed-ends-support-moves",
    "gable-three-hinged-wind",
    "portal-fixed-lateral",
    "queen-post-beam",
    "semicircular-arch-crown-force",
    "three-span-uniform",
    "tied-arch-uniform",
]


@pytest.mark.parametrize("name", CASES)
def test_least_work_solves_every_case(name):
    assert not misses(CASES[name], solve(read_structure(CASES[name]["structure"]), "least-work"))


def test_the_least_energy_is_half_the_work_of_the_load():
    structure = read_structure(
        {
            "nodes": {"A": [0, 0], "B": [6, 0]},
            "supports": {"A": "fixed", "B": "roller"},
            "members": {"AB": {"ends": ["A", "B"]}},
            "loads": [{"member": "AB", "at": 3, "fy": -10}],
        }
    )
    steps = least_work.work(structure)
    least = steps.constant + steps.linear @ steps.X / 2
    assert least == pytest.approx(10 * (7 * 10 * 6**3 / 768) / 2)


@pytest.mark.parametrize("name", SYMMETRIC)
def test_symmetry_solves_the_symmetric_cases(name):
    assert not misses(CASES[name], solve(read_structure(CASES[name]["structure"]), "symmetry"))


def test_each_half_of_a_fixed_portal_has_fewer_redundants():
    mapping = CASES["portal-fixed-lateral"]["structure"]
    cases = symmetry.work(read_structure(mapping)).cases
    assert {case.sign: len(case.steps.redundants) for case in cases} == {1: 2, -1: 1}


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("portal-unequal-legs-gravity", "node A has no image"),
        ("propped-cantilever-settlement", "the support at A"),
        ("truss-braced-panel", "AC crosses"),
    ],
)
def test_symmetry_says_why_it_does_not_suit(name, cause):
    with pytest.raises(InputError, match=cause):
        solve(read_structure(CASES[name]["structure"]), "symmetry")


def symmetric_frame(chance):
    """Two bays or one, with a random roof, hinges, supports and loads of every kind."""
    nodes = {"A": [0, 0], "B": [1, 4], "D": [9, 4], "E": [10, 0]}
    section = {"E": 2e8, "I": 1e-4, "alpha": 1e-5, "depth": 0.4, "A": 0.01}
    foot = chance.choice(["fixed", "pin", {"x": 900, "y": "fixed", "rz": 4000}])
    supports, members = {"A": foot, "E": foot}, {}

    def add(name, **more):
        members[name] = {"ends": chance.sample(name, 2), **section, **more}

    for name in ("AB", "DE"):
        add(name)
    roof = chance.choice(["level", "parabola", "circle", "gable", "two bays"])
    if roof in ("gable", "two bays"):
        nodes["C"] = [5, 6]
        hinged = chance.choice(
            [(), ("BC",), ("BC", "CD")] if roof == "gable" else [(), ("BC", "CD")]
        )
        for name in ("BC", "CD"):
            add(name, hinges=["C"] * (name in hinged))
    else:
        add("BD", **({} if roof == "level" else {"curve": {"shape": roof, "rise": 2}}))
    if roof == "two bays":
        nodes["F"], supports["F"] = [5, 1], chance.choice(["fixed", "pin", {"x": 50, "y": 700}])
        add("CF", **chance.choice([{}, {"hinges": ["C"]}, {"I": 3e-4}]))
    loads = [
        {"node": chance.choice([*nodes]), "fx": 7, "fy": -9},
        {"node": "A", "settle": {"y": -0.01}},
    ]
    for name in members:
        at = chance.choice([0, 1.5, 4])
        spread = {"direction": chance.choice(["x", "y", "normal"]), "from": 1}
        loads += [
            {"member": name, "at": at, "fx": 3, "fy": -5, "m": 2},
            {"member": name, "w": [chance.randint(1, 9), -2], **spread},
            {
                "member": name,
                "temperature": chance.randint(0, 20),
                "gradient": chance.randint(0, 9),
            },
            {"member": name, "misfit": chance.randint(0, 3) / 1000},
        ]
    if chance.random() < 0.4:
        members["tie"] = {"ends": ["B", "D"], "kind": "bar", "E": 2e8, "A": 1e-4}
        loads.append({"member": "tie", "misfit": -0.002})
    return read_structure(
        {"nodes": nodes, "members": members, "supports": supports, "loads": loads}
    )


@pytest.mark.parametrize("seed", range(40))
def test_symmetry_agrees_with_the_stiffness_method(seed):
    structure = symmetric_frame(random.Random(seed))
    try:
        expected = StiffnessMethod(structure).solve()
    except UnstableStructure:
        with pytest.raises(UnstableStructure):
            symmetry.respond(structure)
        return
    found = symmetry.respond(structure)
    for name in structure.members:
        assert found.start_forces[name] == pytest.approx(expected.start_forces[name], abs=1e-6)
