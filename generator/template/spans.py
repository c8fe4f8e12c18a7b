"""Lengths in a structure table whose numbers are Amounts."""

from collections.abc import Mapping
from typing import Any

from generator.amounts import Amount
from solvers.quantities.errors import InputError
from solvers.quantities.units import split_quantity


def as_amount(leaf: Any) -> Amount:
    if isinstance(leaf, Amount):
        return leaf
    return Amount(split_quantity(leaf)[0] if isinstance(leaf, str) else float(leaf))


def member_span(nodes: Mapping[str, Any], member: Mapping[str, Any]) -> Amount:
    """The position of a member's second end."""
    try:
        (x0, y0), (x1, y1) = (map(as_amount, nodes[end]) for end in member["ends"])
    except (KeyError, TypeError, ValueError, OverflowError):
        raise InputError("The member needs two ends, each a node at [x, y].") from None
    return abs(x1 - x0) if member.get("curve") else (x1 - x0).hypotenuse(y1 - y0)
