"""Structures whose strings that start with `=` are formulas in symbols."""

from solvers.ask_reading import read_ask
from solvers.quantities.expressions import evaluate_number, parse_expression
from solvers.reading import read_structure
from solvers.symbolic import Forms

STAND_INS = {"L": 6.07, "a": 2.31, "h": 3.53, "w": 11.3, "P": 17.9, "C": 23.3, "d": 0.013}
STAND_INS |= {"R": 4.3, "k": 810.0, "E": 2.03e8, "I": 1.21e-4, "A": 1.3e-3, "T": 31.0}


def forms_of(mapping):
    used = {}

    def each(value, leaf):
        if isinstance(value, dict):
            return {key: each(inner, leaf) for key, inner in value.items()}
        if isinstance(value, list):
            return [each(inner, leaf) for inner in value]
        if isinstance(value, str) and value.startswith("="):
            used.update({name: number for name, number in STAND_INS.items() if name in value})
            return leaf(parse_expression(value[1:]))
        return value

    numeric = read_structure(each(mapping, lambda formula: evaluate_number(formula, STAND_INS)))
    return Forms(each(mapping, lambda formula: formula), used, numeric)


def ask_of(forms, text):
    """`{L/2}` in the text is a position."""
    before, _, rest = text.partition("{")
    formula, _, after = rest.partition("}")
    at = repr(evaluate_number(parse_expression(formula), STAND_INS)) if formula else ""
    return read_ask(before + at + after, forms.analysis.structure)


def beam(left, right, *loads, **more):
    supports = {node: kind for node, kind in (("A", left), ("B", right)) if kind}
    member = {"ends": ["A", "B"], **more.pop("member", {})}
    frame = {"nodes": {"A": [0, 0], "B": ["=L", 0]}, "members": {"AB": member}}
    return {**frame, "supports": supports, "loads": list(loads), **more}


UNIFORM = {"member": "AB", "w": "=-w"}
FORCE = {"member": "AB", "at": "=a", "fy": "=-P"}
ELASTIC = {"E": "=E", "I": "=I"}
PARABOLA = {"curve": {"shape": "parabola", "rise": "=h"}, "I_varies": "secant"}
ON_PLAN = UNIFORM | {"per": "projection"}

PROPPED = beam("fixed", "roller", UNIFORM, redundants=["Ry(B)"])
SIMPLE = beam("pin", "roller", FORCE)
TIED_ARCH = beam("pin", "roller", ON_PLAN, member=PARABOLA | ELASTIC, redundants=["N(tie)"])
TIED_ARCH["members"]["tie"] = {"ends": ["A", "B"], "kind": "bar", "E": "=E", "A": "=A"}
SEMICIRCLE = {
    "nodes": {"A": [0, 0], "B": ["=2*R", 0]},
    "members": {"AB": {"ends": ["A", "B"], "curve": {"shape": "circle", "rise": "=R"}}},
    "supports": {"A": "pin", "B": "pin"},
    "loads": [{"member": "AB", "at": "=R", "fy": "=-P"}],
}
PORTAL = {
    "nodes": {"A": [0, 0], "B": [0, "=h"], "C": ["=L", "=h"], "D": ["=L", 0]},
    "members": {name: {"ends": list(name)} for name in ("AB", "BC", "CD")},
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"member": "BC", "w": "=-w"}],
}
HANGER = {
    "nodes": {"A": ["=-h", "=h"], "B": [0, "=h"], "C": ["=h", "=h"], "D": [0, 0]},
    "members": {name: {"ends": list(name), "kind": "bar"} for name in ("AD", "BD", "CD")},
    "supports": {"A": "pin", "B": "pin", "C": "pin"},
    "loads": [{"node": "D", "fy": "=-P"}],
}
