"""Formulas: parse, work out and print them. This is the module that other layers import."""

from solvers.quantities.evaluation import (
    FUNCTION_NAMES,
    Quantity,
    Value,
    as_quantity,
    evaluate,
    evaluate_number,
)
from solvers.quantities.formulas import LONGEST_FORMULA, parse_expression
from solvers.quantities.printing import symbol_latex, to_latex, to_text
from solvers.quantities.symbolic import to_sympy
from solvers.quantities.tree import Expression, names_in

__all__ = [
    "FUNCTION_NAMES",
    "LONGEST_FORMULA",
    "Expression",
    "Quantity",
    "Value",
    "as_quantity",
    "evaluate",
    "evaluate_number",
    "names_in",
    "parse_expression",
    "symbol_latex",
    "to_latex",
    "to_sympy",
    "to_text",
]
