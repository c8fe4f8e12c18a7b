"""Writes a table of Amounts out as a structure file."""

from collections.abc import Callable
from typing import Any

from generator.amounts import Amount, file_unit
from solvers.model import Units
from solvers.quantities.expressions import names_in, parse_expression
from solvers.quantities.units import NONE


def _each(node: Any, leaf: Callable[[Amount], Any]) -> Any:
    if isinstance(node, Amount):
        return leaf(node)
    if isinstance(node, dict):
        return {key: _each(value, leaf) for key, value in node.items()}
    return [_each(item, leaf) for item in node] if isinstance(node, list) else node


def _bare(amount: Amount) -> float:
    return int(amount.value) if amount.value % 1 == 0 and abs(amount.value) < 1e15 else amount.value


def _spelt(amount: Amount, units: Units) -> str | float:
    if amount.dimension == NONE:
        return _bare(amount)
    number, unit = amount.shown(units)
    return f"{number:.15g} {unit}"


def with_units(table: Any, units: Units) -> Any:
    """Every quantity carries its unit, so that reading it checks its dimension."""
    return _each(table, lambda amount: _spelt(amount, units))


def as_file(table: Any, units: Units) -> Any:
    """A quantity is a bare number unless it was written in another unit."""

    def leaf(amount: Amount) -> str | float:
        plain = amount.shown(units)[1] == file_unit(amount.dimension, units)
        return _bare(amount) if plain and not any(amount.dimension[2:]) else _spelt(amount, units)

    return _each(table, leaf)


def symbols_in(table: Any) -> frozenset[str]:
    formulas: list[str | None] = []
    _each(table, lambda amount: formulas.append(amount.formula))
    return frozenset().union(*(names_in(parse_expression(text)) for text in formulas if text))


def in_symbols(table: Any, units: Units) -> Any:
    def leaf(amount: Amount) -> Any:
        if amount.formula:
            return parse_expression(amount.formula)
        return _spelt(amount, units) if amount.dimension.angle == 1 else _bare(amount)

    return _each(table, leaf)
