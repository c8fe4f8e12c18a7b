import pytest

from solvers.analysis import solve
from solvers.cables import Hung, Span, Spread
from solvers.quantities.errors import InputError
from solvers.reading import read_structure


def test_point_loads_between_two_levels():
    cable = Span(5.5, 2, (Hung(2, 3), Hung(4, 8))).through(4, 4)
    found = [cable.H, cable.depth(2), *map(cable.tension, (0, 2, 4))]
    assert found == pytest.approx([4.0714, 2.7368, 6.9005, 4.8155, 6.7857], abs=5e-5)


@pytest.mark.parametrize("order", [1, -1])
def test_a_parabola_between_two_levels(order):
    left, right = (12, 6)[::order]
    cable = Span(30, left - right, (), (Spread(0, 30, 12, 12),)).lowest_at(left)
    found = [cable.H, *map(cable.tension, (0, 30)[::order])]
    assert found == pytest.approx([154.42, 261.37, 214.66], abs=5e-3)
    assert cable.slope(0) - cable.slope(1) == pytest.approx(0.07772, rel=2e-4)


def test_the_cubic_under_a_tapering_load_has_no_shear_at_midspan():
    cable = Span(100, 0, (), (Spread(0, 50, 2.5, 1), Spread(50, 100, 1, 2.5))).pulled_by(1)
    assert cable.shape(0) == pytest.approx([0, 87.5, -1.25, 0.005])
    assert cable.slope(50) == pytest.approx(0)
    assert sum(c * 80**k for k, c in enumerate(cable.shape(50))) == pytest.approx(1290)


def test_an_arch_on_the_funicular_polygon_does_not_bend():
    cable = Span(12, 0, (Hung(3, 40), Hung(6, 10), Hung(10, 25))).through(6, 4)
    arch = {
        "nodes": {n: [x, cable.depth(x)] for n, x in zip("ABCDE", cable.span.breaks, strict=True)},
        "supports": {"A": "fixed", "E": "fixed"},
        "members": {name: {"ends": list(name)} for name in ("AB", "BC", "CD", "DE")},
        "loads": [{"node": n, "fy": -P} for n, P in zip("BCD", (40, 10, 25), strict=True)],
        "ask": ["Rx(A)", "N(CD, 0)", "Rm(A)", "M(BC, 0)", "M(DE, 0)"],
    }
    found = list(solve(read_structure(arch), "stiffness").values())
    assert found == pytest.approx([cable.H, -cable.tension(6), 0, 0, 0], abs=1e-7)


def test_a_cable_cannot_pass_above_its_chord():
    with pytest.raises(InputError, match="below the chord"):
        Span(10, 4, (Hung(5, 1),)).through(5, 1)
    with pytest.raises(InputError, match="below both ends"):
        Span(10, 4, (), (Spread(0, 10, 1, 1),)).lowest_at(3)
