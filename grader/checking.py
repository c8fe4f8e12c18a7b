"""Marks one box against a key, with no problem around it."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import Literal

from generator.variant import Part
from grader.kinds.symbolic import read_key
from grader.marking import mark_part
from grader.results import PartResult, Rules
from grader.sampling import sample_key
from grader.working import Working
from solvers.quantities.errors import InputError, suggestion
from solvers.quantities.expressions import names_in, parse_expression
from solvers.quantities.units import convert, parse_unit, split_quantity

CheckKind = Literal["number", "axial", "symbolic"]

_KINDS = ("number", "axial", "symbolic")
_BOX = "answer"


def _quantity(text: str, role: str) -> tuple[float, str]:
    try:
        value, unit = split_quantity(text)
        parse_unit(unit)
    except InputError as error:
        raise InputError.at(role, str(error)) from None
    return value, unit


def _scale(text: str | None, unit: str) -> float | None:
    if text is None:
        return None
    value, own_unit = _quantity(text, "scale")
    try:
        return convert(value, own_unit or unit, unit)
    except InputError as error:
        raise InputError.at("scale", str(error)) from None


def _symbolic_part(key: str, symbols: tuple[str, ...] | None, scale: str | None) -> Part:
    try:
        symbols = tuple(sorted(names_in(parse_expression(key)))) if symbols is None else symbols
        sample_key(read_key(key, symbols), symbols, {})
    except InputError as error:
        raise InputError.at("key", str(error)) from None
    return Part(_BOX, "symbolic", "", 1.0, key, symbols=symbols, scale=_scale(scale, ""))


@lru_cache(maxsize=1024)
def _part(
    key: str,
    kind: CheckKind,
    symbols: tuple[str, ...] | None,
    scale: str | None,
    senses: tuple[str, str] | None,
) -> Part:
    if kind == "symbolic":
        return replace(_symbolic_part(key, symbols, scale), senses=senses)
    value, unit = _quantity(key, "key")
    return Part(
        _BOX, kind, "", 1.0, key, unit=unit, key=value, scale=_scale(scale, unit), senses=senses
    )


def _names(symbols: Iterable[str] | None) -> tuple[str, ...] | None:
    if symbols is None:
        return None
    names = tuple(symbols.replace(",", " ").split() if isinstance(symbols, str) else symbols)
    for name in names:
        if not isinstance(name, str) or not name.isidentifier():
            raise InputError.at("symbols", f"{name!r} is not a name, such as w, L or M0.")
    return names


def check(
    typed: str,
    key: str | float,
    kind: CheckKind = "number",
    symbols: Iterable[str] | None = None,
    scale: str | float | None = None,
    tolerance: float = 0.01,
    senses: tuple[str, str] | None = None,
) -> PartResult:
    """The verdict is "correct", "wrong" or "invalid", out of one point.

    `scale` is the size of like quantities, which bounds a zero key. `senses` are the words that
    stand for positive and negative, such as ("up", "down"). A faulty key raises InputError.
    """
    if kind not in _KINDS:
        raise InputError.at("kind", f"Use {', '.join(_KINDS)}.{suggestion(str(kind), _KINDS)}")
    if senses is not None and (len(senses) != 2 or not all(senses)):
        raise InputError.at("senses", "Give two words, such as ('up', 'down').")
    part = _part(
        str(key),
        kind,
        _names(symbols),
        None if scale is None else str(scale),
        (senses[0], senses[1]) if senses else None,
    )
    result = mark_part(part, {_BOX: typed}, Working(Rules(tolerance)))
    if result.verdict == "blank":
        return PartResult("invalid", 0.0, part.points, message="This box is blank.")
    return result
