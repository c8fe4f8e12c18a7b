import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.quantities.errors import InputError
from solvers.quantities.numbers import format_number, format_quantity, number_latex, round_figures
from solvers.quantities.units import convert, parse_unit, split_quantity, unit_text

# The factors are NIST's, from Special Publication 811.
FACTORS = [
    ("kN|KN|kn|kilonewtons|kilo-newton|кН", "N", 1000),
    ("k|K|kips|klb", "N", 4448.222),
    ("lb|lbs|lbf|pounds|pound-force|#", "N", 4.448222),
    ("psf|lb/ft2|pounds per square foot|lb/sq ft|lb/sf", "Pa", 47.88026),
    ("sf|SF|sqft|sq. ft", "m^2", 0.09290304),
    ("cf|cuft|cu ft", "m^3", 0.02831685),
    ("ksf", "kPa", 47.88026),
    ("pcf", "N/m^3", 157.0875),
    ("plf|lb/'", "N/m", 14.59390),
    ("klf|k/ft|kips per foot", "kN/m", 14.59390),
    ("ksi|kip/in.²", "MPa", 6.894757),
    ("N/mm²|mpa|N mm-2|N·mm⁻²|MN/m**2", "MPa", 1),
    ("k-ft|ft-k|kip·ft|kipft|ft-kips|'k|foot-kips", "kN*m", 1.355818),
    ("kNm|KNM|kN.m|kN m|kN-m|m·kN|kilonewton metres", "N*m", 1000),
    ("in4|in.^4|in⁴", "mm4", 416231.4),
    ('in.|"|″|inches', "mm", 25.4),
    ("ft|'|′|feet", "m", 0.3048),
    ("deg|°|º|degrees", "mrad", 17.45329),
    ("degF|°F|deg F|℉|F", "degC", 5 / 9),
    ("K|°C|℃|C", "degC", 1),
    ("1/degC|/°C|1/K|per degree Celsius", "1/degF", 5 / 9),
    ("1/(kN*m)|rad/(kN*m)|rad/kN·m|rad/kNm|(kN m)^-1|rad/kN/m", "mrad/(kN*m)", 1000),
    ("kN*m/rad|kNm", "kN*m", 1),
    ("rad", "", 1),
    ("", "mrad", 1000),
]


@pytest.mark.parametrize(("spellings", "target", "factor"), FACTORS)
def test_every_spelling_converts(spellings, target, factor):
    for spelling in spellings.split("|"):
        assert convert(1, spelling, target) == pytest.approx(factor, rel=1e-6), spelling


def test_round_values_convert_exactly():
    assert convert(12, "in", "ft") == 1
    assert convert(4570, "mm", "m") == 4.57


@pytest.mark.parametrize(
    ("unit", "words"),
    [
        ("kg", "mass"),
        ("tonnes/m", "mass"),
        ("mn", "not a unit"),
        ("kN/", "not a unit"),
        ("(kN", "not a unit"),
        ("m^999999", "not a unit"),
        ("ksii", "Did you mean 'ksi'"),
        ("kN/m", "force per length, but this should be a force"),
    ],
)
def test_a_bad_unit_is_named(unit, words):
    with pytest.raises(InputError, match=words):
        convert(1, unit, "kN")


@pytest.mark.parametrize(
    ("unit", "printed"),
    [("kN*m^3", "kN·m³"), ("k-ft", "kip·ft"), ("rad/kN·m", "rad/(kN·m)"), ("1/degC", "1/°C")],
)
def test_a_printed_unit_reads_the_same(unit, printed):
    assert unit_text(unit) == printed
    assert parse_unit(printed) == parse_unit(unit)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("120e6 mm^4", (1.2e8, "mm^4")),
        ("−40mm", (-40, "mm")),
        ("1 1/2 in", (1.5, "in")),
        ("29 000 ksi", (29000, "ksi")),
        ("1,5 kN", (1.5, "kN")),
        ("12e-6 1/degC", (12e-6, "1/degC")),
    ],
)
def test_a_quantity_splits(text, expected):
    assert split_quantity(text) == expected


@pytest.mark.parametrize("text", ["", "kN", "29,000 ksi", "1e999 m", "1.2.3 m"])
def test_what_is_no_quantity_is_refused(text):
    with pytest.raises(InputError):
        split_quantity(text)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (-54.166, "−54.17"),
        (1.2e8, "120×10⁶"),
        (29000, "29000"),
        (999960, "1×10⁶"),
        (0.00012, "120×10⁻⁶"),
        (-0.0, "0"),
        (33.125, "33.13"),
        (1.0005, "1.001"),
    ],
)
def test_numbers_print_as_by_hand(value, text):
    assert format_number(value) == text


def test_latex_numbers():
    assert number_latex(-1.2e8) == r"-120 \times 10^{6}"


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(st.floats(-1e30, 1e30), st.sampled_from(["", "kN*m", "deg", "1/degC", "mm^4"]))
def test_a_printed_quantity_reads_back(value, unit):
    number, own = split_quantity(format_quantity(value, unit))
    assert math.isclose(convert(number, own, unit), round_figures(value, 4), abs_tol=1e-300)
