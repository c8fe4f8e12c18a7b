import pytest
from pytest import approx

from generator.variant import Conventions
from grader.relations import follow
from tests.generator.parts.making import (
    FORCE,
    REACTIONS,
    by_id,
    choices,
    followed,
    force,
    keyed,
    keys_of,
    mistakes,
    simple,
    uniform,
    variant_of,
)

DIAGRAMS = {"draw": "V"}, {"draw": "M"}
DISTRIBUTION, SLOPES = {"steps": "moment-distribution"}, {"steps": "slope-deflection"}
ANTICLOCKWISE = Conventions(end_moments="counter-clockwise")


def gives(value):
    return lambda found: any(each == approx(value, rel=1e-6) for each in found)


@pytest.mark.parametrize(
    ("name", "entries"),
    [
        ("compound-beam-hinge", [REACTIONS, *DIAGRAMS]),
        ("gable-three-hinged-wind", [REACTIONS, *DIAGRAMS, {"draw": "N"}]),
        ("inclined-roller-beam", [REACTIONS, *DIAGRAMS]),
        ("knee-frame-two-pins", [FORCE, REACTIONS, *DIAGRAMS]),
        ("two-span-middle-support-sinks", [DISTRIBUTION, REACTIONS]),
        ("knee-frame-sway-member-loads", [SLOPES, REACTIONS]),
        ("portal-fixed-lateral", [DISTRIBUTION, {"draw": "M"}]),
        ("pratt-truss-deflection", [REACTIONS, {"steps": "virtual-work", "of": "ux(D)"}]),
        ("live-load-overhang", [{"steps": "influence", "of": "live_min(V(AB, 1))"}]),
        ("train-shear-quarter-point", [{"steps": "influence", "of": "train_max(V(AB, 3))"}]),
    ],
)
def test_each_relation_uses_earlier_answers_and_returns_the_key_from_the_keys(name, entries):
    variant = variant_of(name, *entries, statement="It holds down.", conventions=ANTICLOCKWISE)
    options = [o for o in choices(variant).values() if o.correct] if FORCE in entries else [None]
    for option in options:
        earlier, count = {}, 0
        for item, scale in keyed(variant.parts_for(option)):
            for relation in item.relations:
                used = {name: earlier[name] for name in relation.uses}
                assert follow(relation, used) == approx(item.key, abs=1e-7 * scale)
                count += 1
            earlier[item.id] = item.key
        assert count


def test_a_determinate_beam_follows_from_either_reaction():
    parts = variant_of(simple(uniform(10), force(30, 2)), REACTIONS, {"ask": "M(AB, 4)"}).parts
    assert followed(parts, "Ry_A", Ry_B=44) == approx([90 - 44])
    found = followed(parts, "M_AB", Ry_A=55, Ry_B=44)
    assert gives(55 * 4 - 80 - 60)(found) and gives(44 * 2 - 20)(found)


def test_a_truss_follows_by_joints_and_by_sections():
    truss = {
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [12, 0], "E": [4, 3], "F": [8, 3]},
        "supports": {"A": "pin", "D": "roller"},
        "members": {
            name: {"ends": list(name), "kind": "bar"}
            for name in ("AB", "BC", "CD", "AE", "EF", "FD", "BE", "CF", "EC")
        },
        "loads": [{"node": "B", "fy": -36}],
    }
    parts = variant_of(truss, {"ask": ["Ry(A)", "N(AE)", "N(AB)", "N(EF)", "N(EC)"]}).parts
    assert gives(-27 / 0.6)(followed(parts, "N_AE", Ry_A=27))
    assert gives(50 * 0.8)(followed(parts, "N_AB", N_AE=-50))
    assert gives(-(27 * 8 - 36 * 4) / 3)(followed(parts, "N_EF", Ry_A=27))
    assert gives((27 - 36) / 0.6)(followed(parts, "N_EC", Ry_A=27))


def test_an_inclined_rollers_components_follow_each_other():
    structure = {**simple(force(12, 3)), "supports": {"A": "pin", "B": {"y": "fixed", "angle": 45}}}
    parts = variant_of(structure, {"ask": ["Ry(B)", "Rx(B)"]}).parts
    assert gives(-7)(followed(parts, "Rx_B", Ry_B=7))


def test_the_portal_methods_moment_follows_from_the_columns_shear():
    frame = {
        "nodes": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
        "supports": {"A": "fixed", "D": "fixed"},
        "members": {name: {"ends": list(name)} for name in ("AB", "BC", "CD")},
        "loads": [{"node": "B", "fx": 20}],
    }
    parts = variant_of(frame, {"ask": ["Rx(A)", "Rm(A)"]}, method="portal").parts
    assert gives(13 * 2)(followed(parts, "Rm_A", Rx_A=-13))


def test_a_deflection_follows_from_the_slope_at_the_support():
    parts = variant_of(simple(force(16, 3)), {"ask": ["-rz(A)", "-uy(AB, 3)"]}).parts
    assert followed(parts, "uy_AB", rz_A=40) == approx([40 * 3 - 8 * 3**3 / 6])


def test_distribution_follows_from_the_students_factors_and_fixed_end_moments():
    parts = variant_of("two-span-fixed-ends", DISTRIBUTION).parts
    assert keys_of(parts) == approx(
        {"DF_ba": 0.4, "FEM_ab": -300, "FEM_ba": 300, "FEM_bc": -100, "FEM_cb": 100}
        | {"M_ab": -340, "M_ba": 220, "M_cb": 40}
    )
    assert by_id(parts)["M_cb"].band == approx(340)
    assert mistakes(by_id(parts)["FEM_ab"]) == approx({"far-end-pinned": -(60**2) / 8})
    own = {"DF_ba": 0.5, "FEM_bc": -80}
    assert gives(300 - 0.5 * 220)(followed(parts, "M_ba", **own))
    assert gives(100 - 0.25 * 220)(followed(parts, "M_cb", **own))


@pytest.mark.parametrize(("conventions", "sign"), [(Conventions(), 1), (ANTICLOCKWISE, -1)])
def test_slope_deflection_follows_through_the_rotation(conventions, sign):
    parts = variant_of("two-span-fixed-ends", SLOPES, conventions=conventions).parts
    assert by_id(parts)["rz_b"].key == approx(sign * -1200)
    # (4/60 + 4/40) EIθ + 300 - 80 = 0
    assert followed(parts, "rz_b", FEM_bc=sign * -80) == approx([sign * -1320])
    assert gives(sign * (-300 - 1320 * 2 / 60))(followed(parts, "M_ab", rz_b=sign * -1320))


def test_a_worst_effect_follows_from_the_students_ordinates():
    deck = {**simple(length=10), "deck": {"nodes": ["A", "B"]}}
    deck |= {"train": {"loads": [8, 4], "gaps": [3]}, "live": {"w": 2, "P": 5}}
    goals = {"steps": "influence", "of": ["train_max(M(AB, 4))", "live_max(M(AB, 4))"]}
    parts = variant_of(deck, goals).parts
    assert keys_of(parts) == approx({"IL": 2.4, "train_max": 24, "live_max": 36})
    assert followed(parts, "train_max", IL=3) == approx([8 * 3 + 4 * 1.5] * 2)
    assert followed(parts, "live_max", IL=3) == approx([2 * 10 * 3 / 2 + 5 * 3] * 2)


def test_live_load_stops_where_the_students_own_line_crosses_its_axis():
    girder = {
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [16, 0]},
        "supports": {"A": "pin", "D": "roller"},
        "members": {name: {"ends": list(name)} for name in ("AB", "BC", "CD")},
        "deck": {"nodes": ["A", "B", "C", "D"], "indirect": True},
        "live": {"w": 3},
    }
    parts = variant_of(girder, {"steps": "influence", "of": "live_max(V(BC, 2))"}).parts
    assert keys_of(parts) == approx({"IL_B": -0.25, "IL_C": 0.5, "live_max": 3 * (8 + 8 / 3) / 4})
    assert followed(parts, "live_max", IL_C=0.75) == approx([3 * (8 + 3) * 0.75 / 2] * 2)


def test_virtual_work_adds_up_the_students_own_terms():
    truss = {
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [0, 3]},
        "supports": {"A": "pin", "C": "pin"},
        "members": {name: {"ends": list(name), "kind": "bar"} for name in ("AB", "CB")},
        "loads": [{"node": "B", "fy": -9}],
    }
    parts = variant_of(truss, {"steps": "virtual-work", "of": "-uy(B)"}).parts
    assert keys_of(parts) == approx(
        {"N_CB": 15, "n_CB": 5 / 3, "N_AB": -12, "n_AB": -4 / 3, "uy_B": 125 + 64}
    )
    assert followed(parts, "uy_B", n_CB=2) == approx([150 + 64])


def test_the_effect_of_the_given_loads_follows_from_the_ordinates_under_them():
    deck = {**simple(force(5, 2), force(7, 6), length=10), "deck": {"nodes": ["A", "B"]}}
    parts = variant_of(deck, {"ask": ["IL(Ry(B), 2)", "IL(Ry(B), 6)", "Ry(B)"]}).parts
    assert followed(parts, "Ry_B", IL=0.3, IL_2=0.5) == approx([5 * 0.3 + 7 * 0.5])
