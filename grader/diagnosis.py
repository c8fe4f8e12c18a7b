"""Names the likely slip behind a wrong number. No message gives the key."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from generator.variant import Mistake
from grader.following import Route
from grader.targets import Target
from solvers.quantities.numbers import round_figures
from solvers.quantities.units import parse_unit, unit_factors, unit_text

SIGN, UNIT, POWER_OF_TEN, ROUNDING = "sign", "unit", "power-of-ten", "rounding"
SLIPS = (SIGN, UNIT, POWER_OF_TEN)  # those for which an instructor may give part marks
MESSAGES = {
    SIGN: "Check the sign against the positive sense that the prompt states.",
    POWER_OF_TEN: "This is out by a power of ten. Check your units and their prefixes.",
    ROUNDING: "You may have rounded too early. Carry four figures through your working.",
}
POWERS_OF_TEN = [10.0 ** (side * n) for n in (1, 2, 3, 4, 5, 6, 9, 12) for side in (1, -1)]

_US_UNITS = {"ft", "in", "kip", "lb", "ksi", "psi", "psf", "ksf", "plf", "klf"}
_APART = 2  # allowances, so that no answer is within tolerance of both
_NEAR_MISS = 3


@lru_cache(maxsize=256)
def _patterns(unit: str) -> tuple[Mistake, ...]:
    """The slips that any answer in this unit may have, each with the factor that it makes."""
    found = [Mistake(SIGN, MESSAGES[SIGN], -1.0)]
    found += [Mistake(POWER_OF_TEN, MESSAGES[POWER_OF_TEN], factor) for factor in POWERS_OF_TEN]
    symbols = {symbol for symbol, _ in unit_factors(unit)}
    factors: dict[float, str] = {}
    if symbols & _US_UNITS or parse_unit(unit).dimension.angle:
        factors = dict.fromkeys((12, 144, 1728), "feet and inches")
    if symbols & {"rad", "mrad", "°"}:
        factors[180 / math.pi] = "degrees and radians"
    for factor, mixed in factors.items():
        message = f"Check your units: {mixed} seem to be mixed."
        found += [Mistake(UNIT, message, factor), Mistake(UNIT, message, 1 / factor)]
    return tuple(found)


def mislabelled(target: Target, number: float, unit: str) -> Mistake | None:
    """The right figures with the wrong unit typed after them."""
    if parse_unit(unit).size == parse_unit(target.unit).size or target.is_zero(target.key):
        return None
    message = f"Check the unit: is your value really in {unit_text(unit)}?"
    return Mistake(UNIT, message, number) if target.matches(number, target.key) else None


def _is_rounded(target: Target, value: float, routes: Sequence[Route]) -> bool:
    if target.is_zero(target.key):
        return False
    if abs(value - target.key) <= _NEAR_MISS * target.allowance(target.key):
        return True
    if value == round_figures(target.key, 2):
        return True
    rounded = (route.rounded_to(n) for route in routes if not route.has_slip for n in (2, 3))
    return any(each and math.isclose(value, each, rel_tol=0.003) for each in rounded)


def _apart(target: Target, one: float, other: float) -> bool:
    return abs(one - other) > _APART * target.allowance(max(one, other, key=abs))


def diagnose(target: Target, value: float, routes: Sequence[Route]) -> Mistake | None:
    """The one mistake that gives this value, if it is clearly apart from the key and the rest."""
    known = [(mistake, mistake.value) for mistake in target.mistakes]
    for expected in [target.key, *(route.value for route in routes if route.has_slip)]:
        if value and not target.is_zero(expected):
            known += [(slip, slip.value * expected) for slip in _patterns(target.unit)]
    for mistake, result in known:
        # The band of a distribution is too wide to tell one small value from another.
        is_near = not result or math.isclose(value, result, rel_tol=0.1)
        if is_near and target.matches(value, result):
            rivals = [target.key, *(rival for other, rival in known if other.id != mistake.id)]
            is_apart = all(_apart(target, result, rival) for rival in rivals)
            return replace(mistake, value=result) if is_apart else None
    rounded = _is_rounded(target, value, routes)
    return Mistake(ROUNDING, MESSAGES[ROUNDING], value) if rounded else None
