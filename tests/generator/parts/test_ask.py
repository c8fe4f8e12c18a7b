from dataclasses import replace

import pytest
from pytest import approx

from generator.parts.entries import entry_faults
from generator.problem import Redraw
from generator.variant import Conventions
from solvers.analysis import solve
from solvers.methods.stiffness import StiffnessMethod
from solvers.quantities.errors import InputError
from solvers.reading import read_structure
from tests.generator.parts.making import (
    CASES,
    REACTIONS,
    beam,
    case,
    followed,
    force,
    mistakes,
    parts_of,
    propped,
    simple,
    uniform,
    variant_of,
)

STEEL = {"E": "200 GPa", "I": "120e6 mm^4"}


def test_a_negated_deflection_is_asked_downward_in_millimetres():
    (part,) = parts_of(simple(uniform(10), **STEEL), {"ask": "-uy(AB, 3)"}).values()
    assert part.key == approx(5 * 10 * 6**4 / (384 * 24000) * 1000)
    assert (part.unit, part.senses, part.ask) == ("mm", ("down", "up"), "-uy(AB, 3)")
    assert "positive downward" in part.prompt


def test_with_stiffness_left_as_a_symbol_the_box_takes_ei_times_the_rotation():
    part = parts_of(simple(uniform(10)), {"ask": "rz(B)"})["rz_B"]
    assert (part.key, part.unit) == (approx(10 * 6**3 / 24), "kN*m^2")
    assert part.label.startswith("EI") and "$EI$ times" in part.prompt


def test_an_authors_prompt_gains_the_sense_that_it_leaves_out():
    entry = {"ask": "Rm(A)", "id": "wall", "prompt": "What holds A?", "unit": "N*m", "points": 3}
    part = parts_of(propped(uniform(10)), entry)["wall"]
    assert part.prompt == "What holds A? Take it as positive counter-clockwise."
    assert (part.key, part.points) == (approx(45000), 3)


def test_a_zero_key_is_exactly_zero_and_has_the_scale_of_the_moments_that_cancel():
    part = parts_of("two-hinged-arch-uniform", {"ask": "M(AB, 5)"})["M_AB"]
    assert part.key == 0 and part.scale > 100


@pytest.mark.parametrize(
    "name", ["truss-braced-panel", "gable-two-hinged", "live-load-overhang", "portal-three-bays"]
)
def test_keys_are_the_cases_values_and_solve_reproduces_them(name):
    expected, method = CASES[name]["expect"], CASES[name].get("method")
    asks = [ask for ask in expected if ask[0] not in "XDfur"]
    variant = variant_of(name, {"ask": asks}, method=method, statement="It holds down.")
    file = {**variant.structure, "ask": [part.ask for part in variant.parts]}
    solved = solve(read_structure(file), method or "force")
    for ask, part in zip(asks, variant.parts, strict=True):
        assert part.key == approx(expected[ask], rel=1e-5, abs=1e-6)
        assert part.key == approx(solved[part.ask], abs=1e-9)
        assert part.method == method


@pytest.mark.parametrize(("sense", "key"), [("clockwise", -45), ("counter-clockwise", 45)])
def test_an_end_moment_follows_the_courses_convention(sense, key):
    conventions = Conventions(end_moments=sense)
    entry = {"end_moment": "AB", "at": "A"}
    part = parts_of(propped(uniform(10)), entry, conventions=conventions)["M_AB"]
    assert (part.key, part.senses[0]) == (approx(key), sense)


def test_routes_that_disagree_are_an_error_and_never_a_variant(monkeypatch):
    true_solve = StiffnessMethod.solve

    def overloaded(self, loads=None):
        (load,) = self.structure.loads
        return true_solve(self, [replace(load, w_start=load.w_start * 1.001)])

    monkeypatch.setattr(StiffnessMethod, "solve", overloaded)
    with pytest.raises(InputError, match=r"disagree on Ry\(B\)"):
        parts_of(propped(uniform(10)), {"ask": "Ry(B)"})


def test_a_triangular_loads_slips_are_solved():
    part = parts_of(simple({"member": "AB", "w": [0, -12]}), REACTIONS)["Ry_B"]
    assert part.key == approx(24)
    assert mistakes(part) == approx(
        {"resultant-at-midspan": 18, "triangle-turned": 12, "triangle-as-rectangle": 36}
    )


def test_a_mistake_is_named_only_where_it_misses_the_key():
    assert mistakes(parts_of(propped(force(16, 3)), {"ask": "Ry(B)"})["Ry_B"]) == approx(
        {"fixed-as-pinned": 8}
    )
    # At midspan a triangle, its mirror image and its mean all give the key.
    part = parts_of(simple({"member": "AB", "w": [0, -12]}), {"ask": "M(AB, 3)"})["M_AB"]
    assert mistakes(part) == approx({"triangle-as-rectangle": 54})


def test_a_stiffer_girder_takes_moment_from_the_corner():
    portal = {
        "nodes": {"A": [0, 0], "B": [0, 4], "C": [8, 4], "D": [8, 0]},
        "supports": {"A": "pin", "D": "pin"},
        "members": {name: {"ends": list(name)} for name in ("AB", "BC", "CD")},
        "loads": [{"member": "BC", "w": -6}],
    }
    stiffer = {"ask": "M(BC, 0)", "change": {"stiffen": {"BC": 2}}}
    plain, changed = parts_of(portal, {"ask": "M(BC, 0)"}, stiffer).values()
    # M = -wL²/(4(2k + 3)), with k = (I of the girder / I of the legs)(h/L).
    assert (plain.key, changed.key) == (approx(-96 / 4), approx(-96 / 5))
    assert changed.ask is None
    assert changed.prompt.startswith("With the stiffness of BC multiplied by 2, find")


def test_the_symmetric_and_antisymmetric_parts_add_up_to_the_whole():
    halves = [{"ask": "Ry(A)", "change": {"loads": k}} for k in ("symmetric", "antisymmetric")]
    parts = variant_of(simple(force(12, 1.5)), *halves, {"ask": "Ry(A)", "id": "whole"}).parts
    assert [part.key for part in parts] == approx([6, 3, 9])
    assert followed(parts, "whole", Ry_A=7) == approx([10])


def test_a_moved_load_gives_maxwells_deflection():
    cantilever = {
        "nodes": {"A": [0, 0], "B": [2, 0], "C": [5, 0]},
        "supports": {"A": "fixed"},
        "members": {name: {"ends": list(name)} for name in ("AB", "BC")},
        "loads": [{"node": "B", "fy": -6}],
    }
    moved = {"ask": "-uy(B)", "change": {"move": {"from": "B", "to": "C"}}}
    keys = [part.key for part in parts_of(cantilever, {"ask": "-uy(C)"}, moved).values()]
    assert keys == approx([6 * 2**2 * (3 * 5 - 2) / 6] * 2)


def test_one_problem_can_ask_by_both_assumptions_for_diagonals():
    name = "diagonals-share-two-panels"
    ask = max(CASES[name]["expect"], key=CASES[name]["expect"].get)
    entries = {"ask": ask}, {"ask": ask, "method": "diagonals-tension"}
    shared, taut = variant_of(name, *entries, method="diagonals-share").parts
    assert (shared.method, taut.method) == ("diagonals-share", "diagonals-tension")
    assert taut.prompt.startswith("Taking a diagonal to carry no compression")
    assert not taut.relations


SETTLING = {"node": "B", "settle": {"y": "-0.2 mm"}}
OVERHUNG = {
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [6, 0]},
    "supports": {"A": "roller", "B": "pin"},
    "members": {name: {"ends": list(name)} for name in ("AB", "BC")},
    "loads": [{"node": "C", "fy": -6}],
}


@pytest.mark.parametrize(
    ("structure", "ask", "reason"),
    [
        (simple(uniform(90), **STEEL), "Ry(A)", "span/100"),
        (OVERHUNG, "Ry(A)", "roller at A holds down"),
        ({**case("tied-arch-uniform"), "loads": [{"member": "AB", "w": 5}]}, "N(tie)", "compress"),
        (propped(uniform(30), SETTLING, **STEEL), "Ry(B)", "leaving out the settlement"),
        (simple(uniform(10)), "V(AB, 2.99)", "nearly cancels"),
    ],
)
def test_unfair_draws_are_drawn_again(structure, ask, reason):
    with pytest.raises(Redraw, match=reason):
        parts_of(structure, {"ask": ask})


def test_an_author_can_announce_uplift_and_waive_the_lesson():
    told = "The roller at A can hold the beam down."
    assert parts_of(OVERHUNG, {"ask": "Ry(A)"}, statement=told)["Ry_A"].key == approx(-3)
    structure = propped(uniform(30), SETTLING, **STEEL)
    part = parts_of(structure, {"ask": "Ry(B)"}, lesson=("none",))["Ry_B"]
    assert part.key == approx(67.5 - 3 * 24000 * 0.0002 / 6**3)


@pytest.mark.parametrize(
    ("entry", "key", "words"),
    [
        ({"ask": "Ry(Q)"}, "parts[0].ask", "Q"),
        ({"ask": "Ry(A)", "unit": "mm"}, "parts[0].unit", "mm"),
        ({"ask": "Ry(A)", "id": "sin"}, "parts[0].id", "cannot be an id"),
        ({"ask": "D0(1)"}, "parts[0].ask", "redundants"),
        ({"ask": "Ry(A)", "change": {"loads": [2]}}, "parts[0].change.loads", "1 to 1"),
        ({"ask": "Ry(A)", "change": {"stiffen": {"BA": 2}}}, "parts[0].change.stiffen", "BA"),
        ({"ask": "Ry(A)", "method": "portl"}, "parts[0].method", "portal"),
        ({"steps": "force"}, "parts[0].steps", "no redundants"),
        ({"steps": "reactions", "of": "Ry(A)"}, "parts[0].of", "reactions"),
        ({"draw": "IL(Ry(A))"}, "parts[0].draw", "deck"),
        ({"draw": "Q"}, "parts[0].draw", "IL"),
        ({"end_moment": "AB", "at": "C"}, "parts[0].at", "A and B"),
        ({"choose": "spans"}, "parts[0].of", "Name the quantity"),
    ],
)
def test_a_faulty_entry_is_named_by_its_key(entry, key, words):
    with pytest.raises(InputError) as caught:
        parts_of(simple(uniform(10)), entry)
    (fault,) = caught.value.faults
    assert fault.key == key and words in fault.message


def test_every_fault_of_form_is_listed_with_a_suggestion():
    faults = entry_faults({"ask": 3, "promt": "?", "points": -1}, "parts[2]")
    assert {fault.key for fault in faults} == {"parts[2].ask", "parts[2].promt", "parts[2].points"}
    assert "Did you mean 'prompt'" in str(faults)
    assert "Did you mean 'draw'" in entry_faults({"drw": "M"}, "parts[0]")[0].message


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        ({"ask": 3}, "parts[0].ask: This should be text, in quotes."),
        (
            {"ask": "Ry(B)", "change": {"move": {"from": "B", "to": "C", "form": "A"}}},
            "parts[0].change.move.form: Unknown key. Did you mean 'from'? Allowed: from, to.",
        ),
    ],
)
def test_a_fault_of_form_is_in_the_authors_words(entry, fault):
    assert list(map(str, entry_faults(entry, "parts[0]"))) == [fault]


def test_a_stressed_beam_that_does_not_move_has_a_zero_deflection():
    section = {**STEEL, "alpha": 1.2e-5, "depth": 0.4}
    warmed = beam({"A": "fixed", "B": "fixed"}, {"member": "AB", "gradient": 30}, **section)
    part = parts_of(warmed, {"ask": "uy(AB, 2)"}, lesson=("none",))["uy_AB"]
    assert part.key == 0 and part.scale > 1e-6
