import pytest
from pytest import approx

from generator.parts.fairness import by_hand, four_figures
from generator.problem import Redraw
from tests.generator.parts.making import force, parts_of


@pytest.mark.parametrize(
    ("exact", "rounded"), [(131.25, 131.3), (-131.25, -131.3), (1.0005, 1.001)]
)
def test_a_half_is_rounded_as_by_hand(exact, rounded):
    assert four_figures(exact) == rounded


def test_roundings_that_cancel_by_luck_do_not_make_a_draw_fair():
    # 1.5(100.04 − 99.26) is 1.17. From 100.0 it is 1.11, or 150.0 − 148.9 with rounded products.
    keys = {"a": 100.04, "b": 99.26}
    assert by_hand(1.17, {"a": 1.5, "b": -1.5}, keys, keys) == approx(1.1)
    # 1.5(100.04 − 99.22) is 1.23. From 100.0 it is 1.17, though 150.0 − 148.8 is nearer.
    keys = {"a": 100.04, "b": 99.22}
    assert by_hand(1.23, {"a": 1.5, "b": -1.5}, keys, keys) == approx(1.17)


def test_a_rotation_that_is_a_small_difference_of_fixed_end_moments_is_drawn_again():
    """131.3 − 117.3 stands for 13.92, and the settlement takes back most of what that turns B."""
    steel = {"E": "200 GPa", "I": "280e6 mm^4"}
    beam = {
        "units": {"force": "kN", "length": "m"},
        "nodes": {"A": [0, 0], "B": [7.5, 0], "C": [15.5, 0]},
        "members": {name: {"ends": list(name), **steel} for name in ("AB", "BC")},
        "supports": {"A": "fixed", "B": "roller", "C": "fixed"},
        "loads": [
            force(140, 3.75),
            {"member": "BC", "w": -22},
            {"node": "B", "settle": {"y": "-12 mm"}},
        ],
    }
    with pytest.raises(Redraw, match="would miss rz_B"):
        parts_of(beam, {"steps": "slope-deflection"})
