"""Works out the sheet. Importing this imports sympy."""

from typing import Any

import sympy

from generator.figures import Drawing, Style, problem_figure
from generator.reference.cases import Case, Wanted, deflection_cases, fixed_end_cases
from generator.reference.sheet import Entry, Formula, Section, Sheet
from generator.variant import Conventions
from solvers.asks import Ask, Displacement, Reaction
from solvers.model import Structure
from solvers.quantities.expressions import Expression, as_quantity, evaluate, parse_expression
from solvers.reading import read_structure
from solvers.symbolic import Forms

# No two are in a simple ratio, so that figures and positions recognise each for what it is.
_STAND_INS = {
    "L": (7.3, "m"),
    "a": (4.51, "m"),
    "b": (7.3 - 4.51, "m"),
    "s": (1.937, "m"),  # printed as x, a name that the solver keeps for itself
    "P": (41.3, "kN"),
    "w": (10.9, "kN/m"),
    "M": (58.7, "kN*m"),
    "Delta": (0.0173, "m"),
}
_VALUES = {name: value for name, (value, _) in _STAND_INS.items()}
_DEFLECTION_NOTE = (
    r"The span is $L$, the stiffness is $EI$, and $x$ is measured from A. A deflection $v$ is "
    r"positive downward, and a slope $\theta$ is positive clockwise."
)


def work_sheet(conventions: Conventions) -> Sheet:
    sections = [
        Section(heading, _DEFLECTION_NOTE, tuple(_entry(conventions, case) for case in cases))
        for heading, cases in deflection_cases().items()
    ]
    note = (
        f"The span is $L$. Each is the moment that a support applies to the beam, positive "
        f"{conventions.end_moments}. $M'_{{AB}}$ is for B pinned in place of fixed."
    )
    entries = tuple(_entry(conventions, *pair) for pair in fixed_end_cases())
    return (*sections, Section("Fixed-end moments", note, entries))


def _entry(conventions: Conventions, *cases: Case) -> Entry:
    formulas = (_formula(case, wanted, conventions) for case in cases for wanted in case.wanted)
    drawing = _figure(cases[0])
    return Entry(cases[0].id, cases[0].title, drawing.svg, drawing.frame.width, tuple(formulas))


def _figure(case: Case) -> Drawing:
    lengths = {"a", "b"} if case.span != "L" else {"L", "a"}
    symbols = {k: v for k, v in _STAND_INS.items() if k in lengths or k not in set("Labs")}
    return problem_figure(_structure(_file(case)), Style(symbols=symbols, properties=False))


def _formula(case: Case, wanted: Wanted, conventions: Conventions) -> Formula:
    file = _file(case)
    if wanted.at == "s":
        # A load of nothing makes s a position that the solver knows.
        file["loads"].append({"member": "AB", "at": parse_expression("s"), "fy": 0})
    forms = Forms(file, _VALUES, _structure(file))
    ask = _ask(wanted)
    forms.closed_form(ask)  # which checks it against the numeric solver
    upright = wanted.quantity == "end moment" and conventions.end_moments != "clockwise"
    form = forms.expression(ask) * (1 if upright else -1)
    a, b, L, s, x = (sympy.Symbol(name, positive=True) for name in "abLsx")
    form = form.subs(a + b, L).subs(s, x)
    return Formula(wanted.label, forms.printer.text(form), forms.printer.latex(form), wanted.where)


def _ask(wanted: Wanted) -> Ask:
    at = _in_numbers(parse_expression(wanted.at))
    if wanted.quantity == "end moment":
        return Reaction("Rm", "B" if at else "A")
    return Displacement("uy" if wanted.quantity == "deflection" else "rz", "AB", at)


def _structure(file: dict[str, Any]) -> Structure:
    return read_structure(_in_numbers(file))


def _in_numbers(node: Any) -> Any:
    if isinstance(node, Expression):
        return as_quantity(evaluate(node, _VALUES)).value
    if isinstance(node, dict):
        return {key: _in_numbers(value) for key, value in node.items()}
    return [_in_numbers(item) for item in node] if isinstance(node, list) else node


def _file(case: Case) -> dict[str, Any]:
    return {
        "nodes": {"A": [0, 0], "B": [parse_expression(case.span), 0]},
        "members": {"AB": {"ends": ["A", "B"]}},
        "supports": dict(case.supports),
        "loads": [{key: _parsed(key, each) for key, each in load.items()} for load in case.loads],
    }


def _parsed(key: str, written: str | list[str]) -> object:
    if isinstance(written, list):
        return [parse_expression(each) for each in written]
    if key == "settle":
        return {"y": parse_expression(written)}
    return written if key in ("node", "member") else parse_expression(written)
