import math

import pytest
import sympy

from solvers.quantities.errors import InputError
from solvers.quantities.expressions import (
    Quantity,
    as_quantity,
    evaluate,
    names_in,
    parse_expression,
    to_latex,
    to_sympy,
)

NAMES = {"L": Quantity.of(6, "m"), "w": Quantity.of(30, "kN/m"), "m": 2.0, "side": "left"}


def value(text):
    return evaluate(parse_expression(text), NAMES)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("-w*L^2/8", "kN*m", -135),
        ("L/2 + 4.57 m", "m", 7.57),
        ("2 kN/m*L", "kN", 12),
        ("2 kN/m * m", "kN/m", 4),
        ("3/4 in", "in", 0.75),
        ("120×10⁶ mm⁴", "m^4", 1.2e-4),
        ("12e-6/degC * 30 degC", "", 3.6e-4),
        ("sqrt(L**2 + (8 m)^2)", "m", 10),
        ("L*cos(60 deg)", "m", 3),
        ("atan(1)", "deg", 45),
        ("-2^2", "", -4),
        ("2^3^2", "", 512),
        ("2^-1*pi", "", math.pi / 2),
        ("max(0, L, 2 m)", "m", 6),
        ("round(L/7, 0.5 m)", "m", 1),
        ("round(2.345, 2)", "", 2.35),
        ("floor(0.3/0.1)", "", 3),
        ("if(side == 'left' and not L < 3 m, 1, 1/0)", "", 1),
    ],
)
def test_values(text, unit, expected):
    assert as_quantity(value(text)).to(unit) == pytest.approx(expected)


def test_comparisons_ignore_round_off():
    assert value("12 ft - 4 ft == 8 ft") is True
    assert value("0.1 + 0.2 > 0.3") is False
    assert value("0 < L <= 6 m") is True


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2L", r"Put \*"),
        ("12.5*(3 sf)", r"Put \*"),
        ("L + w", "Cannot add a length and a force per length"),
        ("sqr(2)", "Did you mean 'sqrt'"),
        ("sqrt(1, 2)", "takes 1"),
        ("sides", "Did you mean 'side'"),
        ("side + 1", "is a word"),
        ("sqrt(L)", "Cannot raise a length"),
        ("sqrt(-1)", "no real value"),
        ("9^9^9^9", "too large"),
        ("1e999", "too large"),
        ("1/0", "divides by zero"),
        ("(1", "left open"),
        ("L +", "missing"),
        ("", "nothing"),
        ("L.__class__", "no meaning"),
        pytest.param("(-" * 500 + "1" + ")" * 500, "nested", id="deep"),
        pytest.param("1+" * 2000 + "1", "4000", id="long"),
    ],
)
def test_faults_are_named(text, words):
    with pytest.raises(InputError, match=words):
        value(text)


def test_a_long_sum_is_not_deep():
    assert value("+".join(["m"] * 2000)) == 4000


def test_names_leave_out_constants_functions_and_units():
    assert names_in(parse_expression("pi*sqrt(a) + 3 m*b")) == {"a", "b"}


def test_latex():
    expression = parse_expression("5*w0*L^4/(384*E*I)")
    assert to_latex(expression) == r"\frac{5 w_{0} L^{4}}{384 E I}"
    numbers = {"a": "3", "b": "-4"}
    assert to_latex(parse_expression("2*a*b^2"), numbers) == r"2 \times 3 \left(-4\right)^{2}"


def test_sympy_gets_exact_numbers():
    w, L = sympy.symbols("w L", positive=True)
    assert to_sympy(parse_expression("0.375*w*L*cos(60 deg)")) == 3 * w * L / 16


@pytest.mark.parametrize("text", ["9^9^9", "((9^60)^60)^60", "2^L"])
def test_sympy_gets_no_huge_power(text):
    with pytest.raises(InputError):
        to_sympy(parse_expression(text))
