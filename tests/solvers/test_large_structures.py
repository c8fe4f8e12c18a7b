"""Structures that are large enough to be swept, and small ones that are swept for the test."""

import math
import random
import tracemalloc

import pytest

import kingpost
from benchmarks.structures import BEAM, continuous_beam, portal
from solvers.quantities.errors import InputError
from tests.solvers.comparing import assert_same, respond, summary
from tests.solvers.random_structures import draft, long_draft

METHODS = pytest.mark.parametrize("method", ["force", "stiffness"])


def between_pins(spans):
    beam = continuous_beam(spans)
    return {**beam, "supports": dict.fromkeys(beam["nodes"], "pin")}


def outcome(mapping, method):
    try:
        return summary(respond(mapping, method))
    except InputError as error:
        return str(error)


@METHODS
def test_an_endless_continuous_beam(method):
    beam = {**continuous_beam(120), "ask": ["M(n0n1, 6)", "M(n60n61, 0)", "uy(n60n61, 3)"]}
    w, span, EI = 30, 6, BEAM["E"] * BEAM["I"]
    first = -(3 - math.sqrt(3)) * w * span**2 / 12  # of the three-moment equation's recurrence
    expected = [first, -w * span**2 / 12, -w * span**4 / (384 * EI)]
    assert list(kingpost.solve(beam, method).values()) == pytest.approx(expected, rel=1e-10)


@METHODS
def test_a_thrust_between_pins_is_shared_by_the_lever_rule(method):
    beam = between_pins(90)
    beam |= {"loads": [{"member": "n7n8", "at": 2, "fx": 9}], "ask": ["Rx(n7)", "Rx(n8)", "Rx(n9)"]}
    assert list(kingpost.solve(beam, method).values()) == pytest.approx([-6, -3, 0], abs=1e-10)


@METHODS
def test_a_spring_alone_resists_a_couple_where_every_member_is_hinged(method):
    beam = {**continuous_beam(90), "loads": [{"node": "n0", "m": 10}], "ask": ["rz(n0)"]}
    beam["members"]["n0n1"]["hinges"] = ["n0"]
    beam["supports"]["n0"] = {"x": "fixed", "y": "fixed", "rz": 500}
    assert kingpost.solve(beam, method) == {"rz(n0)": pytest.approx(10 / 500)}


@METHODS
def test_faults_are_named(method):
    beam = between_pins(90)
    with pytest.raises(InputError, match="forces n40n41 to change length"):
        kingpost.solve({**beam, "loads": [{"member": "n40n41", "misfit": 1e-6}]}, method)
    beam["members"]["n0n1"]["I"], beam["supports"]["n0"] = "rigid", "fixed"
    with pytest.raises(InputError, match="n0n1 is rigid and held more than statics needs"):
        kingpost.solve(beam, method)
    with pytest.raises(kingpost.UnstableStructure, match="whole structure can slide horizontally"):
        kingpost.solve(continuous_beam(90, "roller"), method)


def test_the_steps_of_a_large_structure_are_still_to_be_had():
    beam = {**continuous_beam(90), "ask": ["X(45)", "f(45, 45)", "f(45, 46)", "f(45, 47)"]}
    flexibility = 6 / (BEAM["E"] * BEAM["I"])
    expected = [-30 * 6**2 / 12, 2 * flexibility / 3, flexibility / 6, 0]
    assert list(kingpost.solve(beam).values()) == pytest.approx(expected, rel=1e-9, abs=1e-15)


@pytest.mark.parametrize("seed", [0, 4, 5])
def test_the_methods_agree_on_an_irregular_frame(seed):
    mapping = long_draft(random.Random(seed), bays=28)
    for member in mapping["members"].values():
        member.setdefault("A", 20)
        member.get("curve", {}).update(shape="parabola")  # an arc may overhang its end
        member.update({"I": 5} if member.get("I") == "rigid" else {})
    assert_same(summary(respond(mapping, "force")), summary(respond(mapping, "stiffness")))


@METHODS
def test_a_sweep_joint_by_joint_gives_the_answer_or_the_refusal_of_the_whole(method, monkeypatch):
    drafts = [draft(random.Random(seed)) for seed in range(80)]
    expected = [outcome(mapping, method) for mapping in drafts]
    monkeypatch.setattr("solvers.joints.stages_of", lambda s: {n: i for i, n in enumerate(s.nodes)})
    for mapping, whole in zip(drafts, expected, strict=True):
        if isinstance(whole, str):
            assert outcome(mapping, method) == whole
        else:
            assert_same(outcome(mapping, method), whole)


@METHODS
def test_memory_grows_in_proportion(method):
    peaks = []
    for storeys in (1, 30, 90):  # the first loads whatever is loaded once
        frame = portal(storeys)
        tracemalloc.start()
        kingpost.solve(frame, method)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 4.5 * peaks[1]  # whole matrices would take nine times as much
