"""Closed forms, by the force method in exact arithmetic. Importing this imports sympy."""

from collections.abc import Mapping
from typing import Any, Literal

from solvers.asks import Ask
from solvers.model import Structure
from solvers.symbolic.forms import ClosedForm, Forms

__all__ = ["ClosedForm", "Forms", "closed_form", "section_function"]


def closed_form(
    mapping: Mapping[str, Any], stand_ins: Mapping[str, float], ask: Ask, structure: Structure
) -> ClosedForm:
    return Forms(mapping, stand_ins, structure).closed_form(ask)


def section_function(
    mapping: Mapping[str, Any],
    stand_ins: Mapping[str, float],
    structure: Structure,
    kind: Literal["N", "V", "M"],
    member: str,
    start: float,
    end: float,
) -> ClosedForm:
    return Forms(mapping, stand_ins, structure).section_function(kind, member, start, end)
