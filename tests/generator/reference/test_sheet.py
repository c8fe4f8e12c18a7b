"""The sheet against the handbooks' closed forms, in the sheet's signs."""

import io

import pytest
from pypdf import PdfReader

from generator.reference.printing import sheet_pdf
from generator.reference.working import work_sheet
from generator.variant import Conventions
from solvers.quantities.expressions import evaluate, parse_expression

# Each times EI, in the order of the sheet.
DEFLECTIONS = {
    "cantilever-tip-force": "P*L^3/3; P*L^2/2; P*x^2*(3*L - x)/6",
    "cantilever-force": "P*(a^2*L/2 - a^3/6); P*a^2/2; P*(a*x^2/2 - x^3/6)",
    "cantilever-tip-couple": "M*L^2/2; M*L; M*x^2/2",
    "cantilever-uniform": "w*L^4/8; w*L^3/6; w*(x^4 - 4*L*x^3 + 6*L^2*x^2)/24",
    "cantilever-part": "w*a^4/8 + w*a^3*b/6; w*a^3/6",
    "cantilever-triangle": "w*L^4/30; w*L^3/24",
    "simple-central": "P*L^3/48; P*L^2/16; -P*L^2/16; P*(3*L^2*x - 4*x^3)/48",
    "simple-force": "P*a^2*b^2/(3*L); P*a*b*(L + b)/(6*L); -P*a*b*(L + a)/(6*L);"
    "P*b*x*(L^2 - b^2 - x^2)/(6*L)",
    "simple-end-couple": "M*L^2/16; M*L/6; -M*L/3; M*x*(L^2 - x^2)/(6*L)",
    "simple-uniform": "5*w*L^4/384; w*L^3/24; -w*L^3/24; w*x*(x^3 - 2*L*x^2 + L^3)/24",
    "simple-half": "5*w*L^4/768; 3*w*L^3/128; -7*w*L^3/384",
    "simple-triangle": "5*w*L^4/768; 7*w*L^3/360; -w*L^3/45",
}
# Clockwise at A and at B. Releasing B carries half of its moment over to A.
FIXED_END_MOMENTS = {
    "fixed-central": "-P*L/8; P*L/8",
    "fixed-force": "-P*a*b^2/L^2; P*a^2*b/L^2",
    "fixed-thirds": "-2*P*L/9; 2*P*L/9",
    "fixed-uniform": "-w*L^2/12; w*L^2/12",
    "fixed-half": "-11*w*L^2/192; 5*w*L^2/192",
    "fixed-triangle": "-w*L^2/20; w*L^2/30",
    "fixed-peak": "-5*w*L^2/96; 5*w*L^2/96",
    "fixed-couple": "M*b*(2*a - b)/L^2; M*a*(2*b - a)/L^2",
    "fixed-settlement": "-6*E*I*Delta/L^2; -6*E*I*Delta/L^2",
}
GIVENS = [
    {"L": 9, "a": 2, "b": 7, "x": 1.3, "P": 11, "w": 3, "M": 17, "E": 5, "I": 7, "Delta": 0.3},
    {"L": 4, "a": 3, "b": 1, "x": 0.7, "P": 2, "w": 13, "M": 6, "E": 3, "I": 2, "Delta": 0.8},
]


@pytest.fixture(scope="module")
def sheet():
    return work_sheet(Conventions())


def values(texts, givens):
    return [evaluate(parse_expression(text), givens) for text in texts]


def tabulated(sheet, givens):
    entries = (entry for section in sheet for entry in section.entries)
    return {e.id: values((formula.text for formula in e.formulas), givens) for e in entries}


@pytest.mark.parametrize("givens", GIVENS)
def test_every_formula_is_the_handbooks(sheet, givens):
    found = tabulated(sheet, givens)
    assert found.keys() == DEFLECTIONS.keys() | FIXED_END_MOMENTS.keys()
    for id, forms in DEFLECTIONS.items():
        times_ei = [value * givens["E"] * givens["I"] for value in found[id]]
        assert times_ei == pytest.approx(values(forms.split(";"), givens)), id
    for id, forms in FIXED_END_MOMENTS.items():
        near, far = values(forms.split(";"), givens)
        assert found[id] == pytest.approx([near, far, near - far / 2]), id


def test_the_other_sense_turns_the_end_moments_and_nothing_else(sheet):
    other = work_sheet(Conventions(end_moments="counter-clockwise"))
    assert other[:2] == sheet[:2]
    assert "positive counter-clockwise" in other[2].note
    turned = tabulated(other[2:], GIVENS[0])
    for id, usual in tabulated(sheet[2:], GIVENS[0]).items():
        assert turned[id] == pytest.approx([-value for value in usual])


@pytest.mark.parametrize("paper", ["a4", "us-letter"])
def test_each_table_has_a_page(sheet, paper):
    pages = PdfReader(io.BytesIO(sheet_pdf(sheet, paper))).pages
    assert len(pages) == 3
    assert "Fixed-end moments" in pages[2].extract_text()
