"""The held stage of a distribution with sway."""

import pytest
from pytest import approx

from generator.variant import Conventions
from tests.generator.parts.making import SIDEWAYS, followed, keys_of, portal, variant_of

DISTRIBUTION = {"steps": "moment-distribution"}


def test_a_square_portal_has_the_closed_forms_and_follows_through():
    parts = variant_of(portal({"member": "BC", "w": -12}, SIDEWAYS), DISTRIBUTION).parts
    keys = keys_of(parts)
    # Held, the knees carry wL²/18 and the feet half of that. The sway adds 2Hh/7 at a foot.
    assert [keys[name] for name in ("held_AB", "held_BA", "prop")] == approx([12, 24, -10])
    assert keys["M_AB"] == approx(12 - 120 / 7)
    assert approx(15 - 240 / 7) in followed(parts, "M_AB", held_AB=15, prop=-20)
    assert followed(parts, "prop", held_AB=18) == approx([-11])


@pytest.mark.parametrize("sense", ["clockwise", "counter-clockwise"])
def test_the_prop_follows_from_the_held_moments_in_either_sense(sense):
    frame = portal({"member": "BC", "at": 2, "fy": -40}, SIDEWAYS, foot="pin")
    parts = variant_of(frame, DISTRIBUTION, conventions=Conventions(end_moments=sense)).parts
    keys = keys_of(parts)
    # With no moment in the columns, the prop takes the whole sideways force.
    assert followed(parts, "prop", held_AB=0, held_BA=0, held_CB=0) == approx([-10])
    assert followed(parts, "held_BA") == approx([keys["held_BA"]])


def test_a_frame_that_does_not_bend_when_held_asks_only_for_the_prop():
    keys = keys_of(variant_of(portal(SIDEWAYS), DISTRIBUTION).parts)
    assert keys["prop"] == approx(-10)
    assert not any(name.startswith("held") for name in keys)


def test_the_sway_is_distributed_by_the_students_own_factors():
    parts = variant_of(portal(SIDEWAYS), DISTRIBUTION).parts
    # With a girder twice as stiff, k = 2, a foot carries (Hh/2)(3k + 1)/(6k + 1).
    assert approx(-30 * 7 / 13) in followed(parts, "M_AB", DF_BA=1 / 3, DF_CB=2 / 3)
