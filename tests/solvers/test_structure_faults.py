import json
import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.structures import continuous_beam
from solvers.analysis import solve
from solvers.quantities.errors import InputError, UnstableStructure
from solvers.reading import load_structure, read_structure
from tests.cases import load_cases

BEAM = {
    "nodes": {"A": [0, 0], "B": [6, 0]},
    "supports": {"A": "fixed", "B": "roller"},
    "members": {"AB": {"ends": ["A", "B"]}},
    "loads": [{"member": "AB", "w": -10}],
}
BOTH_FIXED = {"supports": {"A": "fixed", "B": "fixed"}}
METHODS = pytest.mark.parametrize("method", ["force", "stiffness"])


def member(**keys):
    return {"members": {"AB": {"ends": ["A", "B"], **keys}}}


def load(**keys):
    return {"loads": [keys]}


def solved(changes, method="force"):
    return solve(read_structure({**BEAM, **changes}), method)


@METHODS
@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"suports": {}}, "suports", "Did you mean 'supports'"),
        ({"units": {"force": "m"}}, "units.force", "not a unit of force"),
        ({"supports": {"A": "clamped"}}, "supports.A", '"fixed", "pin", "roller"'),
        ({"supports": {"A": {"z": 1}}}, "supports.A.z", "Allowed: x, y, rz, angle"),
        ({"supports": {"A": {"y": "fxed"}}}, "supports.A.y", '"fixed", "free"'),
        ({"supports": {"A": {"y": -5}}}, "supports.A.y", "greater than zero"),
        ({"supports": {"Q": "pin"}}, "supports.Q", "no node 'Q'"),
        ({"nodes": {"A": [0, 0], "B": [6]}}, "nodes.B", "[x, y]"),
        ({"nodes": {"A": [0, 0], "B": [0, 0]}}, "members.AB.ends", "no length"),
        ({"nodes": {"A": [0, 0], "B": [float("nan"), 0]}}, "nodes.B", "finite"),
        ({"nodes": {"A": [0, 0], "B": [6, 0], "C": [9, 0]}}, "nodes.C", "not the end of any"),
        (member(E="200 kN"), "members.AB.E", "force"),
        (member(I=0), "members.AB.I", "greater than zero"),
        (member(I=True), "members.AB.I", '"rigid"'),
        (member(hinges=["C"]), "members.AB.hinges", "not an end"),
        (member(curve={"shape": "circle", "rise": 5}), "members.AB.curve", "overhangs"),
        (member(curve={"shape": "parabola"}), "members.AB.curve.rise", "missing"),
        (member(kind="bar"), "loads[0].member", "axial force only"),
        (load(member="AB", at=7, fy=1), "loads[0].at", "from 0 to 6"),
        (load(member="AB", fy=1), "loads[0].at", "missing"),
        (load(member="BA", w=1), "loads[0].member", "no member 'BA'"),
        (load(member="AB", w=1, fy=2), "loads[0].fy", "does not go with"),
        (load(member="AB", w=1, to=0), "loads[0].to", "greater than"),
        (load(member="AB", temperature=9), "members.AB.alpha", "missing"),
        (load(node="B", settle={"x": 1}), "loads[0].settle.x", "does not hold x"),
        ({"ask": ["Ry(B)", "Rz(B)"]}, "ask[1]", "Allowed: Rx, Ry, Rm"),
        ({"ask": ["M(AB)"]}, "ask[0]", "M(AB, 3)"),
        ({"ask": ["IL(Ry(A), 2)"]}, "ask[0]", "`deck`"),
        ({"ask": ["X(2)"]}, "ask", "past the last"),
        ({"redundants": ["Rx(B)"]}, "redundants[0]", "free in that direction"),
        ({"redundants": ["Ry(B)", "Rm(A)"], "ask": ["X(1)"]}, "redundants", "degree 1"),
        ({"deck": {"nodes": ["A", "A"]}}, "deck.nodes", "further along"),
        ({"train": {"loads": [1, 2], "gaps": []}}, "train.gaps", "2 axles need 1"),
        (
            BOTH_FIXED | member(alpha=1e-5) | load(member="AB", temperature=9),
            "members.AB.A",
            "length",
        ),
        (BOTH_FIXED | load(node="B", settle={"x": 0.01}), "members.AB.A", "length"),
        (member(I="rigid"), "members.AB.I", "no flexibility"),
        (
            BOTH_FIXED | {"redundants": ["Rx(B)", "Ry(B)", "Rm(B)"], "ask": ["X(1)"]},
            "redundants",
            "Rx(B) has no flexibility",
        ),
    ],
)
def test_a_fault_names_its_key_and_what_is_allowed(changes, key, words, method):
    with pytest.raises(InputError) as refusal:
        solved(changes, method)
    assert [fault.key for fault in refusal.value.faults] == [key]
    assert words in str(refusal.value)


def test_every_fault_is_listed_at_once():
    changes = member(Iz=3, E="2 m") | {
        "supports": {"A": "hinge"},
        "loads": [{"node": "Z", "fy": 1}, {"member": "AB", "at": 9, "fy": []}],
        "ask": ["uy(Q)"],
    }
    with pytest.raises(InputError) as refusal:
        solved(changes)
    assert {fault.key for fault in refusal.value.faults} == {
        "members.AB.Iz", "members.AB.E", "supports.A", "loads[0].node", "loads[1].at",
        "loads[1].fy", "ask[0]",
    }  # fmt: skip


@METHODS
def test_redundants_that_leave_a_mechanism_say_what_moves(method):
    with pytest.raises(UnstableStructure, match=r"redundants.*slide horizontally"):
        solved({"redundants": ["Rx(A)"], "ask": ["X(1)"]}, method)


@METHODS
def test_a_beam_between_walls_takes_its_two_bending_redundants(method):
    asks = {"redundants": ["Rm(A)", "Rm(B)"], "ask": ["X(1)", "f(1, 1)", "D0(1)", "degree()"]}
    expected = [10 * 6**2 / 12, 6 / 3, -10 * 6**3 / 24, 3]
    assert list(solved(BOTH_FIXED | asks, method).values()) == pytest.approx(expected)


def test_a_file_that_asks_nothing_gets_its_reactions():
    assert solved({}) == pytest.approx({"Rx(A)": 0, "Ry(A)": 37.5, "Rm(A)": 45, "Ry(B)": 22.5})


def test_limits_are_refused_at_once(tmp_path):
    path = tmp_path / "large.json"
    path.write_text(json.dumps({**BEAM, "title": "x" * 2**20}))
    started = time.process_time()
    with pytest.raises(InputError, match="limit is 500 members"):
        solved(continuous_beam(501))
    with pytest.raises(InputError, match="limit of 1 MB"):
        load_structure(path)
    assert time.process_time() - started < 1


def places(value):
    children = value.items() if isinstance(value, dict) else enumerate(value)
    for key, child in children:
        yield value, key
        if isinstance(child, dict | list):
            yield from places(child)


CASES = [json.dumps(case["structure"]) for case in load_cases("cases").values()]
ODD = [None, True, 0, -1, 1e300, 1e-300, "", "A", "rigid", "5 kg", [], [1], [[]], {}, {"x": {}}]


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(st.sampled_from(CASES), st.integers(0, 999), st.sampled_from([*ODD, "delete"]))
def test_any_damage_gets_an_answer_or_an_input_error(text, index, value):
    mapping = json.loads(text)
    spots = list(places(mapping))
    parent, key = spots[index % len(spots)]
    if value == "delete":
        del parent[key]
    else:
        parent[key] = value
    try:
        answers = solve(read_structure(mapping))
    except InputError as error:
        assert str(error)
    else:
        assert all(abs(answer) < float("inf") for answer in answers.values())
