import json
import subprocess
import sys
from pathlib import Path

import pytest

from grader.checking import check
from solvers.quantities.errors import InputError

LINES = (Path(__file__).parents[1] / "data" / "answers.jsonl").read_text("utf-8").splitlines()

FORCE = {"key": "54.17 kN"}
AXIAL = {"key": "-42.5 kN", "kind": "axial"}
DOWN = {"key": "-12 kN", "senses": ("up", "down")}
MOMENT = {"key": "-135 kN*m", "senses": ("counter-clockwise", "clockwise")}
TIP = {"key": "w*L**4/(8*E*I)", "kind": "symbolic", "symbols": ["w", "L", "E", "I"]}
IN_X = {"key": "54.17*x - 15*x**2", "kind": "symbolic", "symbols": ["x"]}
CANCELLING = {"key": "P*(L - 2*a)/3", "kind": "symbolic", "symbols": ["P", "L", "a"]}

SPELLINGS = [
    (FORCE, "correct", "R_B = 54.2 kN|Ry(B)=54,2kN|RB: 54.2|≈54.2|3/8*30*6=54.2kN"),
    (
        FORCE,
        "correct",
        "５４．２　ｋＮ|٥٤٫٢|54.170,5 N|54 170,5 N|54'170 N|54,170,000 mN|\u200e54.2",
    ),
    (FORCE, "correct", "5.417E+4N|54170000E-3 N|54.17 x 10^3 N|54.17·10³ N|3.25×10²/6×10⁰"),
    (FORCE, "correct", "54 1/6|54⅙ kN|3x18.06|38.3√2 kN|76.6/√2|17.24π|76.6 cos45°"),
    (FORCE, "correct", "54.17 [kN]|(54.17 kN)|54.17*kN|54.17 kilonewtons|54.17 kN."),
    (FORCE, "correct", "50 kN + 4170 N|3/8*30 kN/m*4.815 m|325 kN/6|(325/6)kN"),
    (FORCE, "correct", r"$54.17\,\text{kN}$|\frac{650}{\frac{24}{2}}|5.417\times10^{4} N"),
    (FORCE, "invalid", "54·17|76.6*sin(45)|541.7x10-1|325/6x10^3 N|3/8(30)(6)|1,234.5,6"),
    (FORCE, "invalid", "54.17 67.5|54, 17|R=54.17, M=3|+-54.17|R>=54|54.17 =|54.17 kN down"),
    (FORCE, "invalid", "1e999|inf|54.17 t|54.17%|54\0|54\ud800|" + "5" * 201),
    (AXIAL, "correct", "42.5C|42.5kNC|C 42.5|42.5 kN, compression|42.5 (comp.)|9.55k(C)|42.5-C"),
    (AXIAL, "correct", "9.55kC|9.55 kipC|9550lbC|42500NC|42.5 (C) kN|42.5 C kN|9.55(C)k"),
    (AXIAL, "wrong", "9.55kT|42.5 (T) kN"),
    (AXIAL, "invalid", "9.55kt|42.5 (C) kN T|-42.5 (C) kN|40 (C) + 2.5 kN|42.5 (C) m"),
    (MOMENT, "correct", "135 (cw) kN·m|135 cw kNm"),
    (FORCE, "correct", "27.085/½|96.3*¾²|2934^½|76.6√½"),
    ({**TIP, "key": "3*w*L/8"}, "correct", "⅜wL|⅜ wL|⅜(wL)|¾wL/2|1½wL/4"),
    (AXIAL, "invalid", "−42.5 C|-42.5 T|42.5 down|C"),
    (DOWN, "correct", "12 kN down|12↓|↓12 kN|12 kN (downwards)|12 kN ⬇️"),
    (DOWN, "correct", "−12 kN (that is, down)|12 (i.e. down)|R = −12000 N = −12 kN"),
    (DOWN, "invalid", "−12 kN (that is, up)"),
    (DOWN, "wrong", "12 up|12"),
    (DOWN, "invalid", "-12 down|12 cw|12 up down"),
    (MOMENT, "correct", "135 kNm cw|135 kN.m ↻|-99.57'k|-135 kN x m|-135 KNM"),
    (MOMENT, "wrong", "135 counter-clockwise|135 kN-m anti-clockwise"),
    ({"key": "12.5 ft"}, "correct", "12'-6\"|12 ft 6 in|12′ 6″|150 in.|12½'"),
    ({"key": "0.002 rad/(kN*m)"}, "correct", "0.002 1/(kN·m)|2×10⁻³ /(kN·m)|2 mrad/kNm"),
    ({"key": 0.4}, "correct", "40%|2/5|,4"),
    ({"key": 0.4}, "invalid", "0.4 rad|0.4 m"),
    ({"key": 1234567}, "correct", "1,234,567|1.234.567|12,34,567|1 234 567"),
    ({"key": 100}, "correct", "99|101"),
    ({"key": 100}, "wrong", "98.999|101.001"),
    ({"key": 0, "scale": 50}, "correct", "0.05|-0.05|zero"),
    (TIP, "correct", r"wl^4/8EI|w L⁴ / (8 E I)|1/8 wL^4/EI|Δ = ωL^4/8IE|\frac{wL^{4}}{8EI}"),
    (TIP, "wrong", "w*L^4/8*E*I|wL^3/8EI|0.127wL^4/EI|0|w^w"),
    (TIP, "invalid", "wL4/8EI|wL^4/8(EI)|wL^4/(8E)I|sqrt(-w)|wL/0|9^9^9^9"),
    (TIP, "invalid", "w^w^w^w^w|w^99999999|L^1000|lambda w: w"),
    ({**TIP, "senses": ("up", "down")}, "wrong", "wL^4/8EI down"),
    (IN_X, "correct", "54.2x-15x^2|x(54.17-15x)|M(x) = -15x² + 325x/6|54.17x-30(x)(x/2)"),
    (IN_X, "wrong", "54.17x-16x^2|54.17x-15x^2+5"),
    (CANCELLING, "correct", "0.333PL - 0.667Pa"),
    (CANCELLING, "wrong", "0.34PL - 0.667Pa"),
    ({"key": "w0*L^2/EI", "kind": "symbolic"}, "correct", "w_0L^2/EI|w₀L²/(E*I)"),
    ({"key": "P*I*theta", "kind": "symbolic"}, "correct", "PIθ|P I theta"),
]


@pytest.mark.parametrize("line", LINES, ids=range(len(LINES)))
def test_the_table_of_answers(line):
    case = json.loads(line)
    verdict, why = case.pop("verdict"), case.pop("why")
    assert check(**case).verdict == verdict, why


@pytest.mark.parametrize(("box", "verdict", "texts"), SPELLINGS, ids=range(len(SPELLINGS)))
def test_other_spellings(box, verdict, texts):
    for typed in texts.split("|"):
        result = check(typed, **box)
        assert result.verdict == verdict, (typed, result)
        if verdict != "invalid":
            assert check(result.read_as, **box).verdict == verdict, result.read_as


@pytest.mark.parametrize(
    ("typed", "key", "mistake"),
    [
        ("-54.2", "54.17 kN", "sign"),
        ("54170", "54.17 kN", "power-of-ten"),
        ("54.17 N", "54.17 kN", "unit"),
        ("1152", "96 kip*ft", "unit"),
        ("0.258", "0.0045 rad", "unit"),
        ("55", "54.17 kN", "rounding"),
        ("650", "54.17 kN", None),
        ("70", "54.17 kN", None),
        ("0", "54.17 kN", None),
    ],
)
def test_slips_are_named(typed, key, mistake):
    result = check(typed, key=key)
    assert (result.verdict, result.mistake) == ("wrong", mistake)


def test_an_ambiguous_comma_asks_which_was_meant():
    assert "1234 or 1.234" in check("1,234", key="1234 N").message


def test_a_stray_c_is_not_taken_for_celsius():
    assert "°C" not in check("12 C", key="12 kN").message


def test_the_tolerance_can_be_set():
    assert check("105", key=100, tolerance=0.05).verdict == "correct"
    assert check(100.1, key=100, tolerance=0).verdict == "wrong"


@pytest.mark.parametrize(
    "fault",
    [
        {"key": "many"},
        {"key": "5 furlongs"},
        {"key": float("nan")},
        {"key": "5 kN", "scale": "3 m"},
        {"key": 5, "kind": "numeric"},
        {"key": 5, "tolerance": -1},
        {"key": "q*L", "kind": "symbolic", "symbols": ["w", "L"]},
        {"key": "w", "kind": "symbolic", "symbols": [""]},
    ],
)
def test_a_faulty_call_is_an_input_error(fault):
    with pytest.raises(InputError):
        check("5", **fault)


def test_marking_never_imports_sympy():
    program = (
        "import sys; from grader.checking import check;"
        "assert check('wL/2', key='w*L/2', kind='symbolic').verdict == 'correct';"
        "assert 'sympy' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
