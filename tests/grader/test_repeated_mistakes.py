"""A known mistake that runs on through later answers costs once."""

from grader.marking import grade
from tests.generator.parts.making import variant_of

# Two fixed-ended spans of 4 m and 8 m, with EI = 10000 kN·m².
SETTLING = {
    "units": {"force": "kN", "length": "m"},
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [12, 0]},
    "supports": {"A": "fixed", "B": "roller", "C": "fixed"},
    "members": {
        name: {"ends": list(name), "E": "200 GPa", "I": "50e6 mm^4"} for name in ("AB", "BC")
    },
    "loads": [{"member": "BC", "w": -9}, {"node": "B", "settle": {"y": "-5 mm"}}],
}


def verdicts(**typed):
    variant = variant_of(SETTLING, {"steps": "slope-deflection"})
    results = grade(variant, {name: str(value) for name, value in typed.items()}).parts
    return [results[name].verdict for name in typed]


def test_a_settlement_left_out_of_slope_deflection_costs_only_the_rotation():
    # Without the settlement, the rotation is 48/(1.5 EI).
    marked = verdicts(FEM_BC=-48, FEM_CB=48, rz_B=0.0032, M_AB=16, M_BA=32, M_CB=56)
    assert marked == ["correct", "correct", "wrong", *["follow-through"] * 3]


def test_the_mistake_is_not_forgiven_until_it_has_cost_something():
    assert verdicts(FEM_BC=-48, FEM_CB=48, M_AB=16) == ["correct", "correct", "wrong"]
