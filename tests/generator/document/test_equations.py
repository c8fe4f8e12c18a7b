import pytest

from generator.document import Balance, Equation
from generator.document.functions import sin, sqrt
from generator.document.integrals import integral
from generator.document.terms import Symbol, given, num, polynomial
from tests.generator.solutions.checks import assert_equations_hold
from tests.generator.solutions.printed import as_printed


@pytest.mark.parametrize(
    ("term", "latex", "value"),
    [
        (num(30) * num(6) ** 2 / 8, r"\frac{30 \times 6^{2}}{8}", 135),
        (5 - num(-3), r"5 - \left(-3\right)", 8),
        (5 + num(-3) * 2, r"5 - 3 \times 2", -1),
        (5 - (num(3) - 1), r"5 - \left(3 - 1\right)", 3),
        (num(-2) ** 2, r"\left(-2\right)^{2}", 4),
        (-(num(2) ** 2), "-2^{2}", -4),
        (1 / num(2e6) * 3, r"\frac{1}{2 \times 10^{6}} \times 3", 1.5e-6),
        (num(2e6) ** 2, r"\left(2 \times 10^{6}\right)^{2}", 4e12),
        (4 * sin(30) * sqrt(num(9)), r"4 \sin 30^{\circ}\,\sqrt{9}", 6),
        (given(12.345), "12.345", 12.345),
        (integral(polynomial([0, 1, -3]), 0, 2), r"\int_{0}^{2} \left(x - 3 x^{2}\right)\,dx", -6),
    ],
)
def test_a_term_prints_what_it_is_worth(term, latex, value):
    assert term.latex() == latex
    assert term.value == pytest.approx(value)
    assert as_printed(term, 4) == pytest.approx(value)


def test_a_small_difference_is_printed_with_more_figures():
    assert Equation("d", num(100.12345) - 100.0011).steps == ("d", "100.1235 - 100.0011", "0.1224")


def test_rounding_error_is_printed_as_zero():
    assert Equation("M", num(0.1) + 0.2 - 0.3, "kN*m", sense="sagging").steps[-1] == "0"


def test_a_symbolic_stiffness_divides_the_result():
    assert Equation("d", value=-72.0, over="EI").steps == ("d", r"-\frac{72}{EI}")


@pytest.mark.parametrize(
    "line", [Equation("R", num(2) * 3, value=6.02), Balance(2 * Symbol("X", 3.01) - 6)]
)
def test_the_check_of_a_solution_catches_a_wrong_line(line):
    with pytest.raises(AssertionError):
        assert_equations_hold([line])
