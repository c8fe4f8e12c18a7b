"""A displacement follows from the student's own moments and bar forces. Values are closed forms."""

import pytest

from grader.marking import grade
from tests.generator.parts.making import beam, followed, parts_of, uniform, variant_of

SECTION = {"E": "200 GPa", "I": "50e6 mm^4"}  # EI = 10000 kN·m²


def two_members(supports, *loads, C=(6, 0)):
    return {
        "units": {"force": "kN", "length": "m"},
        "nodes": {"A": [0, 0], "B": [4, 0], "C": list(C)},
        "supports": supports,
        "members": {name: {"ends": list(name), **SECTION} for name in ("AB", "BC")},
        "loads": list(loads),
    }


def overhang(load):
    return two_members({"A": "pin", "B": "roller"}, load)


def verdicts(variant, *typed):
    answers = {part.id: str(text) for part, text in zip(variant.parts, typed, strict=True)}
    return [part.verdict for part in grade(variant, answers).parts.values()]


def test_a_slope_and_a_deflection_follow_from_the_moment_over_a_support():
    # With M = -30 for -20: the slope is Ma/3EI, and the tip drops by Mb(a + b)/3EI.
    variant = variant_of(
        overhang({"node": "C", "fy": -10}), {"ask": ["M(AB, 4)", "rz(B)", "-uy(C)"]}
    )
    assert verdicts(variant, -30, -0.004, 12) == ["wrong", "follow-through", "follow-through"]
    assert verdicts(variant, -30, -0.005, 17) == ["wrong"] * 3


def test_an_overhangs_parabola_grows_with_its_moment():
    # The tip drops by Mab/3EI from the span, and by Mb²/4EI from the overhang.
    steps = {"steps": "virtual-work", "of": "-uy(C)"}
    parts = parts_of(overhang({"member": "BC", "w": -10}), {"ask": "M(AB, 4)"}, steps).values()
    assert followed(parts, "share_AB", M_B=-30) == pytest.approx([8])
    assert followed(parts, "share_BC", M_B=-30) == pytest.approx([3])


def test_a_ties_share_follows_from_its_force():
    held = two_members({"A": "pin", "C": "pin"}, uniform(10), C=(0, 3))
    held["members"]["BC"] = {"ends": ["B", "C"], "kind": "bar", "E": "200 GPa", "A": "500 mm^2"}
    variant = variant_of(held, {"ask": "N(BC)"}, {"steps": "virtual-work", "of": "-uy(AB, 2)"})
    # n = 5/6, and L/EA = 0.05 mm/kN. The beam's own share is 5wL⁴/384EI.
    assert verdicts(variant, 60, 3.333, 2.5, 5.833) == ["wrong", "correct", *["follow-through"] * 2]


def test_strain_energy_grows_with_the_square_of_the_moment():
    cantilever = beam({"A": "fixed"}, {"node": "B", "fy": -10}, length=3, **SECTION)
    variant = variant_of(cantilever, {"ask": "M(AB, 0)"}, {"steps": "real-work", "of": "-uy(B)"})
    # U = M²L/6EI, and the tip drops by 2U/P.
    assert verdicts(variant, -40, 0.08, 16) == ["wrong", "follow-through", "follow-through"]


@pytest.mark.parametrize(("origin", "moment"), [("B", "-20x"), ("C", "20x - 80")])
def test_a_share_is_the_integral_of_the_students_own_expression(origin, moment):
    # Neither is the key. With m = -(2 - x) from B, and m = -x from C, they give 8/3 and 32/3 mm.
    entries = [{"expression": "M", "member": "BC", "origin": origin}]
    entries.append({"steps": "virtual-work", "of": "-uy(C)"})
    variant = variant_of(overhang({"node": "C", "fy": -20}), *entries)
    share = {"B": 8 / 3, "C": 32 / 3}[origin]
    assert verdicts(variant, moment, 10.67, share * 1.2, 1)[2] == "wrong"
    assert verdicts(variant, moment, 10.67, share, 10.67 + share) == [
        "wrong",
        "correct",
        *["follow-through"] * 2,
    ]
