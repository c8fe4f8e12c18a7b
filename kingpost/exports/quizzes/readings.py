"""The numbers that stand for a diagram or for an expression, where only numbers are marked."""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import cycle

from generator.document import literal
from generator.variant import Diagram, Ordinate, Part
from grader.kinds.symbolic import read_key
from grader.sampling import points, value_at
from grader.targets import ROUND_OFF
from grader.typed.sketches import key_points, point_name
from solvers.quantities.errors import InputError
from solvers.quantities.expressions import Expression, symbol_latex
from solvers.quantities.numbers import number_latex, round_figures
from solvers.quantities.words import listing

MOST_ORDINATES = 8

_SYMBOLS_OFFERED = re.compile(r" Use \$[^.]* as needed(?:, with (numbers in [^.]*))?\.")
_SHARES_OF_A_STRETCH = (0.2, 0.4, 0.6, 0.8)
_STIFFNESSES = (2.0, 3.0, 5.0)  # not 1, or leaving one out would not show


@dataclass(frozen=True)
class Reading:
    label: str  # prose
    value: float


@dataclass(frozen=True)
class Readings:
    prompt: str
    values: tuple[Reading, ...]
    change: str  # for the report


def ordinates(part: Part, diagram: Diagram, most: int, asked: Collection[float]) -> Readings:
    """The largest, with those that other parts ask for last. Zeros would pay for a guess."""
    found = [
        each for each in _ordinates(diagram) if abs(each.value) > ROUND_OFF * (part.scale or 0)
    ]

    def rank(reading: Reading) -> tuple[bool, float]:
        size = abs(reading.value)
        return any(math.isclose(size, abs(key), rel_tol=1e-6) for key in asked), -size

    kept = sorted(found, key=rank)[:most]
    which = "this ordinate" if len(kept) == 1 else "these ordinates"
    return Readings(
        f"{part.prompt} Work on paper, then give {which}.",
        tuple(each for each in found if each in kept),
        "a diagram is marked by its key ordinates"
        if most > 1
        else "a diagram is marked by one key ordinate",
    )


def _ordinates(diagram: Diagram) -> Iterator[Reading]:
    for sides in key_points(diagram):
        jumps = not math.isclose(sides[0].key, sides[-1].key, rel_tol=1e-6)
        for ordinate in sides if jumps else sides[:1]:
            yield Reading(literal(_place(diagram, ordinate, jumps)), ordinate.key)


def _place(diagram: Diagram, ordinate: Ordinate, jumps: bool) -> str:
    member, _, point = point_name(ordinate).rpartition(" at ")
    if not member:
        return f"Just {ordinate.side} of {point}:" if jumps else f"At {point}:"
    if not jumps:
        return f"In {member} at {point}:"
    strip = next(each for each in diagram.strips if each.name == ordinate.strip)
    end = strip.points[0 if ordinate.side == "left" else -1][0]
    return f"In {member} at {point}, on the side towards {end}:"


def of_expression(part: Part, most: int) -> Readings:
    """Its coefficient, if it is a number times powers of the symbols; otherwise its value."""
    key = read_key(part.answer, part.symbols)
    prompt = _SYMBOLS_OFFERED.sub(lambda m: f" Work with {m[1]}." if m[1] else "", part.prompt)
    if "x" not in part.ranges and (found := _coefficient(key, part)):
        coefficient, form = found
        name = next(each for each in ("c", "k", r"\kappa") if each not in part.symbols)
        return Readings(
            f"{prompt} Write it as ${name} \\times {form}$, and give ${name}$ as a decimal.",
            (Reading(f"${name} =$", coefficient),),
            "an expression is marked by its coefficient",
        )
    given = _given_values(part)
    values = listing(f"${symbol_latex(name)} = {number_latex(given[name], 6)}$" for name in given)
    when = f" when {values}, all in consistent units" if given else ""
    readings = _along(key, part, given, most) if "x" in part.ranges else _once(key, part, given)
    if not readings:
        raise InputError(f"The key of {part.id} has no value that a number box could ask for.")
    change = "an expression is marked by its value"
    return Readings(f"{prompt} Then give its value{when}.", readings, change)


def _coefficient(key: Expression, part: Part) -> tuple[float, str] | None:
    base, *others = points(part.symbols, part.ranges, 4)
    value = value_at(key, base)
    doubled = {name: value_at(key, {**base, name: 2 * base[name]}) for name in part.symbols}
    if not value or not all(doubled.values()):
        return None
    powers = {name: round(math.log2(abs((at or 0) / value))) for name, at in doubled.items()}

    def ratio(point: Mapping[str, float]) -> float:
        form = math.prod(point[name] ** power for name, power in powers.items())
        return (value_at(key, point) or 0.0) / form

    is_constant = all(math.isclose(ratio(each), ratio(base), rel_tol=1e-9) for each in others)
    return (ratio(base), _form(powers)) if is_constant and any(powers.values()) else None


def _form(powers: Mapping[str, int]) -> str:
    def side(sign: int) -> str:
        # As it is usually written: the load before the length.
        names = sorted((n for n in powers if sign * powers[n] > 0), key=lambda n: abs(powers[n]))
        if sign > 0:
            names.sort(key=lambda name: name in ("L", "h", "a", "b", "r", "R"))
        raised = (f"^{{{abs(powers[n])}}}" * (abs(powers[n]) > 1) for n in names)
        return " ".join(symbol_latex(n) + power for n, power in zip(names, raised, strict=True))

    return rf"\frac{{{side(1) or 1}}}{{{side(-1)}}}" if side(-1) else side(1)


def _given_values(part: Part) -> dict[str, float]:
    """Every symbol has one, so that the list does not hint at the answer."""
    spare = cycle(_STIFFNESSES)
    return {
        name: round_figures(sum(part.ranges[name]) / 2, 2) if name in part.ranges else next(spare)
        for name in part.symbols
        if name != "x"
    }


def _once(key: Expression, part: Part, given: Mapping[str, float]) -> tuple[Reading, ...]:
    value = value_at(key, given)
    return () if value is None else (Reading(f"${part.label} =$" * bool(part.label), value),)


def _along(
    key: Expression, part: Part, given: Mapping[str, float], most: int
) -> tuple[Reading, ...]:
    """Where it is largest, since a share of a value near zero is too fine a tolerance."""
    low, high = part.ranges["x"]
    decimals = 1 - math.floor(math.log10(high - low))
    places = (round(low + share * (high - low), decimals) for share in _SHARES_OF_A_STRETCH)
    values = {x: at for x in places if (at := value_at(key, {**given, "x": x})) is not None}
    kept = sorted(values, key=lambda x: -abs(values[x]))[: min(most, 2)]
    return tuple(Reading(f"At $x = {number_latex(x, 8)}$:", values[x]) for x in sorted(kept))
