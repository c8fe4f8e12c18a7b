"""A slip that is made again in a like box costs once. The working is by hand."""

import pytest

from grader.marking import grade
from solvers.quantities.errors import InputError
from tests.generator.parts.making import from_text, propped, uniform, variant_of
from tests.grader.test_carried_slips import built, two_bays


def losses(variant, **typed):
    results = grade(variant, {name: str(value) for name, value in typed.items()}).parts
    return [name for name in typed if results[name].score < results[name].points]


def girders(*loads):
    frame = two_bays({"member": "DE", "w": -20}, {"member": "EF", "w": -20}, *loads)
    return variant_of(frame, {"ask": ["M(DE, 0)", "M(EF, 0)"]}, method="inflection")


def test_a_wrong_coefficient_in_two_girders_costs_once():
    assert losses(girders(), M_D=-20 * 100 / 12, M_E=-20 * 25 / 12) == ["M_D"]
    assert losses(girders(), M_D=-100, M_E=-100) == ["M_D", "M_E"]
    assert losses(girders(), M_D=-90, M_E=-20 * 25 / 12) == ["M_E"]


def test_a_named_mistake_costs_once_where_the_loads_differ():
    # Only the shear at each point of inflection, times 0.1 L.
    variant = girders({"member": "DE", "at": 5, "fy": -100})
    assert losses(variant, M_D=-(80 + 50) * 1, M_E=-40 * 0.5) == ["M_D"]


def test_a_wrong_fixed_end_formula_costs_in_one_span():
    nodes = {"A": [0, 0], "B": [4, 0], "C": [10, 0]}
    supports = {"A": "fixed", "B": "roller", "C": "fixed"}
    beam = built(nodes, supports, "AB BC", uniform(10), {"member": "BC", "w": -10})
    variant = variant_of(beam, {"steps": "moment-distribution"})
    assert losses(variant, FEM_AB=-20, FEM_BA=20, FEM_BC=-45, FEM_CB=45) == ["FEM_AB"]
    assert losses(variant, FEM_AB=-16, FEM_BA=16, FEM_BC=-36, FEM_CB=36) == ["FEM_AB", "FEM_BA"]
    assert len(losses(variant, FEM_AB=-17, FEM_BA=17, FEM_BC=-17, FEM_CB=17)) == 4


def test_metres_for_millimetres_costs_once():
    beam = propped(uniform(30), E="200 GPa", I="120e6 mm^4")
    variant = variant_of(beam, {"steps": "force", "redundants": ["Ry(B)"]})
    assert losses(variant, D01=-0.2025, f11=0.003, X1=67.5) == ["D01"]
    assert losses(variant, D01=-0.2025, f11=30) == ["D01", "f11"]


@pytest.mark.parametrize("factor", [10, 1000, 1e6, 0.1])
def test_any_other_power_of_ten_costs_in_each_box(factor):
    beam = propped(uniform(30), E="200 GPa", I="120e6 mm^4")
    variant = variant_of(beam, {"steps": "force", "redundants": ["Ry(B)"]})
    assert losses(variant, D01=-202.5 * factor, f11=3 * factor) == ["D01", "f11"]


@pytest.mark.parametrize(
    ("slip", "lost"),
    [({"columns": 1}, "f11"), ({"girder": 0.5}, "f11"), ({"gap": 8}, "D01"), ({"free": 6}, "M_BC")],
)
def test_a_slip_made_again_in_a_second_analysis_costs_once(slip, lost):
    w, L, h = 10, 8, 4
    nodes = {"A": [0, 0], "B": [0, h], "C": [L, h], "D": [L, 0]}
    portal = built(nodes, {"A": "pin", "D": "pin"}, "AB BC CD", {"member": "BC", "w": -w})
    asks = {"ask": ["M(BC, 0)", "M(BC, 4)"]}
    stiffer = {**asks, "change": {"stiffen": {"BC": 3}}}
    variant = variant_of(portal, {"steps": "force", "redundants": ["Rx(A)"]}, asks, stiffer)

    def analysis(n, columns=2, girder=1, gap=12, free=8):
        D0, f = -w * L**3 * h / gap / n, columns * h**3 / 3 + girder * h**2 * L / n
        return D0, f, -D0 / f, h * D0 / f, w * L**2 / free + h * D0 / f

    typed = [*analysis(1, **slip), *analysis(3, **slip)[3:]]
    answers = {part.id: value for part, value in zip(variant.parts, typed, strict=True)}
    assert losses(variant, **answers) == [lost]
    assert "M_B_2" in losses(variant, **answers | {"M_B_2": answers["M_B"]})


SLAB = """
statement = "A floor."
[scene]
kind = "floor-plan"
across = [8, 8]
down = [%s]
panels = 2
load = 10
beam = "B1-B2"
girder = "A1-B1"
[[parts]]
prompt = "How does it span?"
options = [
  { text = "One way", correct = %s, assumes = "one-way" },
  { text = "Two ways", correct = %s, assumes = "two-way" },
]
[[parts]]
ask = ["w", "W", "M", "P", "R_g"]
"""


def test_numbers_follow_from_a_slab_wrongly_taken_to_span_one_way():
    variant = from_text(SLAB % (6, "false", "true"))
    strips = {"w": 40, "W": 240, "M": 180, "P": 120, "R_g": 60}
    assert losses(variant, choice="a", **strips) == ["choice"]
    assert "W" in losses(variant, choice="b", **strips)
    assert losses(variant, choice="a", w=20, W=120, M=90) == ["choice", "w"]
    assert losses(variant, choice="a", w=50, W=50, M=50) == ["choice", "w", "W", "M"]


def test_numbers_follow_from_a_slab_wrongly_taken_to_span_two_ways():
    variant = from_text(SLAB % (10, "true", "false"))
    M = 2 * 10 * 2 * (3 * 10**2 - 4 * 2**2) / 24
    assert losses(variant, choice="b", w=40, W=320, M=M, P=160, R_g=80 + 40) == ["choice"]


def test_an_option_can_assume_a_mistaken_model_but_not_an_unknown_one():
    pick = [
        {"text": "A pin", "assumes": "fixed-as-pinned"},
        {"text": "Fixed", "correct": True},
    ]
    entries = {"prompt": "What is A?", "options": pick}, {"ask": "Ry(B)"}
    variant = variant_of(propped(uniform(10)), *entries)
    assert losses(variant, choice="a", Ry_B=30) == ["choice"]
    assert losses(variant, choice="b", Ry_B=30) == ["Ry_B"]
    pick[0]["assumes"] = "fixed-as-pined"
    with pytest.raises(InputError, match=r"options\[0\].assumes.*'fixed-as-pinned'"):
        variant_of(propped(uniform(10)), *entries)
