import math
from itertools import product

import pytest

from solvers.takedown.cross_sections import CrossSection, Piece
from solvers.takedown.floors import EdgeBeam, Grid, strip_width
from solvers.takedown.polygons import area


@pytest.mark.parametrize(
    ("pieces", "expected"),
    [
        ([Piece(1, 8, 8), Piece(5, 3, 1)], 18),
        ([Piece(1, 6, 6), Piece(4, 6, 6, void=4), Piece(1, 6, 6)], 20),
        ([Piece(3, 12, 12, cores=4, diameter=2)], 36 - 4 * math.pi),
    ],
)
def test_the_area_of_a_section(pieces, expected):
    assert CrossSection(tuple(pieces)).area == pytest.approx(expected)


@pytest.mark.parametrize(
    ("span", "width", "peak", "total", "moment"),
    [
        (9, 3, 1.5, 13.5, 1.5 * 81 / 8),
        (3, 9, 0, 0, 0),
        (6, 6, 3, 9, 3 * 36 / 12),
        (4, 6, 2, 4, 2 * 16 / 12),
        (6, 3, 1.5, 6.75, 6.1875),  # exactly twice as long still spans two ways
    ],
)
def test_what_a_panel_sends_to_an_edge(span, width, peak, total, moment):
    beam = EdgeBeam(span, (width,))
    found = beam.intensity(span / 2), beam.total, beam.midspan_moment
    assert found == pytest.approx((peak, total, moment))


@pytest.mark.parametrize("panels", [1, 2, 3, 4])
def test_all_of_a_floor_reaches_its_columns(panels):
    grid = Grid((7.2, 9.0), (5.0, 6.5, 4.0), panels)
    beams = sum(grid.beam(*at).total for at in product(range(3), range(3)))
    girders = sum(2 * grid.girder(*at).reaction for at in product(range(2), range(4)))
    assert beams + girders == pytest.approx(16.2 * 15.5)


def test_a_girder_loaded_at_its_third_points():
    girder = Grid((6.0,), (7.0, 5.0), 3).girder(0, 1)
    assert (girder.force, girder.reaction, girder.midspan_moment) == pytest.approx((12, 12, 24))


def test_an_overhang_goes_to_the_nearest_support():
    grid = Grid((6.0, 8.0), (5.0, 7.0), overhang=1.0)
    found = [area(grid.column_share(*at)) for at in ((0, 0), (1, 0), (1, 1))]
    assert found == pytest.approx([4 * 3.5, 7 * 3.5, 7 * 6])
    assert strip_width(0, [0, 3], -0.6, 3) == pytest.approx(2.1)
