"""Closed forms against those of the handbooks."""

import pytest

from solvers.quantities.errors import InputError
from solvers.quantities.expressions import evaluate_number, parse_expression
from solvers.symbolic.solution import solved
from tests.solvers.in_symbols import (
    ELASTIC,
    FORCE,
    HANGER,
    ON_PLAN,
    PARABOLA,
    PORTAL,
    PROPPED,
    SEMICIRCLE,
    SIMPLE,
    STAND_INS,
    TIED_ARCH,
    UNIFORM,
    ask_of,
    beam,
    forms_of,
)

COUPLE = {"member": "AB", "at": "=a", "m": "=C"}
SINKS = {"node": "B", "settle": {"y": "=-d"}}
GRADIENT = {"member": "AB", "gradient": "=T"}
HEATED = ELASTIC | {"alpha": 1e-5, "depth": "=d"}
ELSEWHERE = {name: value * (1 + 0.03 * i) for i, (name, value) in enumerate(STAND_INS.items())}

HANDBOOK = [
    (PROPPED, "Mmax(AB)", "9*w*L^2/128"),
    (PROPPED, "uy(AB, {L/2})", "-w*L^4/(192*E*I)"),
    (PROPPED, "rz(B)", "w*L^3/(48*E*I)"),
    (SIMPLE, "uy(AB, {a})", "-P*a^2*(L - a)^2/(3*E*I*L)"),
    (SIMPLE, "V(AB, {a}, before)", "P*(L - a)/L"),
    (SIMPLE, "V(AB, {a})", "-P*a/L"),
    (beam("fixed", None, FORCE), "uy(B)", "-P*(a^2*L/2 - a^3/6)/(E*I)"),
    (beam("fixed", "fixed", FORCE), "Rm(A)", "P*a*(L - a)^2/L^2"),
    (beam("fixed", "fixed", COUPLE), "Rm(A)", "C*(L - a)*(2*a - (L - a))/L^2"),
    (beam("fixed", "fixed", FORCE | {"fx": "=P"}), "Rx(A)", "-P*(L - a)/L"),
    (beam("fixed", "fixed", UNIFORM | {"w": [0, "=-w"]}), "Rm(B)", "-w*L^2/20"),
    (beam("pin", "roller", UNIFORM | {"w": [0, "=-w"]}), "Mmax(AB)", "w*L^2/(9*sqrt(3))"),
    (beam("fixed", "roller", SINKS, member=ELASTIC), "Ry(B)", "-3*E*I*d/L^3"),
    (beam("fixed", {"y": "=k"}, UNIFORM, member=ELASTIC), "Ry(B)", "3*w*L/8/(1 + 3*E*I/(k*L^3))"),
    (beam("fixed", "fixed", GRADIENT, member=HEATED), "M(AB, 0)", "E*I*1e-5*T/d"),
    (beam("pin", {"y": "fixed", "angle": 30}, UNIFORM), "Rx(A)", "w*L/2/sqrt(3)"),
    (TIED_ARCH, "N(tie)", "w*L^2/(8*h)/(1 + 15*I/(8*A*h^2))"),
    (beam("pin", "pin", FORCE | {"at": "=L/2"}, member=PARABOLA), "Rx(A)", "25*P*L/(128*h)"),
    (beam("pin", "pin", ON_PLAN, member=PARABOLA), "N(AB, 0)", "-w*L*sqrt(L^2 + 16*h^2)/(8*h)"),
    (SEMICIRCLE, "Rx(A)", "P/pi"),
    (SEMICIRCLE | {"loads": [ON_PLAN]}, "Rx(A)", "4*w*R/(3*pi)"),
    (PORTAL, "Rm(A)", "-w*L^2/(12*(h/L + 2))"),
    (HANGER, "N(BD)", "P/(1 + 1/sqrt(2))"),
]


@pytest.mark.parametrize(("mapping", "ask", "expected"), HANDBOOK)
def test_a_closed_form_is_the_handbooks_for_other_values_too(mapping, ask, expected):
    forms = forms_of(mapping)
    found = forms.closed_form(ask_of(forms, ask)).text
    values = [evaluate_number(parse_expression(text), ELSEWHERE) for text in (found, expected)]
    assert values[0] == pytest.approx(values[1], rel=1e-10), found


@pytest.mark.parametrize(
    ("mapping", "ask", "text"),
    [
        (PROPPED, "X(1)", "3*w*L/8"),
        (PROPPED, "D0(1)", "-w*L^4/(8*E*I)"),
        (PROPPED, "f(1, 1)", "L^3/(3*E*I)"),
        (PROPPED, "Rx(A)", "0"),
        (SIMPLE, "Ry(A)", "P*(L - a)/L"),
    ],
)
def test_it_is_printed_as_an_engineer_writes_it(mapping, ask, text):
    forms = forms_of(mapping)
    assert forms.closed_form(ask_of(forms, ask)).text == text


def test_the_moment_along_a_stretch():
    function = forms_of(SIMPLE).section_function("M", "AB", STAND_INS["a"], STAND_INS["L"])
    assert function.text == "P*a - P*a*x/L"


def test_a_second_draw_reuses_the_solution():
    assert forms_of(PORTAL).solution is solved(forms_of(PORTAL).model)


@pytest.mark.parametrize(
    ("mapping", "ask", "cause"),
    [
        (beam("pin", "pin", FORCE, member={"curve": PARABOLA["curve"]}), "Rx(A)", "secant"),
        (beam("pin", "pin", UNIFORM, member=PARABOLA), "Rx(A)", "per projection"),
        (beam("pin", "roller", UNIFORM | {"w": "=(w + P + L)^30/1e45"}), "Ry(A)", "too long"),
        (PROPPED, "M(AB, 1.2345)", "no simple part"),
        (PROPPED, "degree()", "not given in symbols"),
    ],
)
def test_what_has_no_closed_form_says_why(mapping, ask, cause):
    with pytest.raises(InputError, match=cause):
        forms = forms_of(mapping)
        forms.closed_form(ask_of(forms, ask))
