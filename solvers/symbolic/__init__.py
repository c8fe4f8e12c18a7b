"""Closed forms, by the force method in exact arithmetic. Importing this imports sympy."""

from solvers.symbolic.forms import ClosedForm, Forms

__all__ = ["ClosedForm", "Forms"]
