"""Judges one number: against its key, then the student's own working, then the known slips."""

import math
from dataclasses import dataclass, replace

from generator.variant import Mistake
from grader.diagnosis import POWER_OF_TEN, SLIPS, UNIT, diagnose
from grader.following import routes_to
from grader.results import Rules, Verdict
from grader.targets import Target
from grader.working import Charge, Step, Working
from solvers.quantities.units import unit_factors

FOLLOWS = "This follows rightly from your earlier answers, so the slip is in one of those."
_TOO_FAR_OUT = "This follows from an earlier answer that is too far out to earn follow-through."
_SAME_MISTAKE = "This has the same slip as an earlier answer. That costs marks only once."
_FOLLOWS_ROUNDED = "This follows from your earlier answers as you rounded them. Carry more figures."
_SAME_FACTOR = 0.05


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    share: float
    message: str = ""
    mistake: str | None = None


CORRECT = Judgement("correct", 1.0)


def followed(rules: Rules, has_slip: bool = True) -> Judgement:
    message = FOLLOWS if has_slip else _FOLLOWS_ROUNDED
    return Judgement("follow-through", rules.follow_through_share, message)


def mistaken(mistake: Mistake | None, rules: Rules) -> Judgement:
    if not mistake:
        return Judgement("wrong", 0.0)
    share = rules.slip_share if mistake.id in SLIPS else 0.0
    return Judgement("partial" if share else "wrong", share, mistake.message, mistake.id)


def judge(target: Target, value: float, working: Working, seen: Mistake | None = None) -> Judgement:
    """Records the value as a step, unless it is wrongly zero or absurd.

    `seen` is a mistake that shows in how the answer was typed.
    """
    signed = not target.matches(0, target.key)
    if target.matches(value, target.key):
        working.steps[target.id] = Step(value, correct=True)
        if signed:
            working.upright.add(target.id)
        return CORRECT
    routes = list(routes_to(target, working))
    if taken := [route for route in routes if route.leads_to(value, target)]:
        working.steps[target.id] = Step(value, correct=False)
        return followed(working.rules, any(route.has_slip for route in taken))
    mistake = seen or diagnose(target, value, routes)
    if mistake and value:
        if any(_repeats(charge, mistake, target, value) for charge in working.charges):
            working.steps[target.id] = Step(value, correct=False)
            share = max(working.rules.follow_through_share, mistaken(mistake, working.rules).share)
            return Judgement("follow-through", share, _SAME_MISTAKE)
        working.charges.append(Charge(mistake.id, value, target.key, target.unit))
    is_reversed = bool(value) and (
        target.matches(-value, target.key) or any(r.leads_to(-value, target) for r in routes)
    )
    if is_reversed and signed:
        working.reversed[target.id] = 1.0
    if value and (mistake or is_reversed or target.is_within_tenfold(value)):
        working.steps[target.id] = Step(value, correct=False, reversed=is_reversed)
    else:
        working.set_aside[target.id] = Step(value, correct=False)
    if not mistake and _follows_from_what_was_set_aside(target, value, working):
        return Judgement("wrong", 0.0, _TOO_FAR_OUT)
    return mistaken(mistake, working.rules)


def _repeats(charge: Charge, mistake: Mistake, target: Target, value: float) -> bool:
    """The same mistaken model, or the same slip of units, as has been paid for already."""
    if charge.mistake != mistake.id:
        return False
    if mistake.id in (UNIT, POWER_OF_TEN):
        return _repeats_units(charge, target, value)
    # A number that is only copied from box to box shows no work.
    is_copied = target.matches(abs(value), abs(charge.typed))
    is_twin = target.matches(abs(target.key), abs(charge.key))
    return mistake in target.mistakes and (is_twin or not is_copied)


def _repeats_units(charge: Charge, target: Target, value: float) -> bool:
    """The same factor on the same unit. Of the powers of ten, only a dropped milli- is one slip."""
    if unit_factors(charge.unit)[:1] != unit_factors(target.unit)[:1]:
        return False
    if charge.mistake == POWER_OF_TEN and not (
        target.unit.startswith(("mm", "mrad")) and target.matches(1000 * value, target.key)
    ):
        return False
    return math.isclose(value * charge.key, charge.typed * target.key, rel_tol=_SAME_FACTOR)


def _follows_from_what_was_set_aside(target: Target, value: float, working: Working) -> bool:
    if not working.set_aside:
        return False
    lenient = replace(working, steps=working.set_aside | working.steps)
    return any(route.leads_to(value, target) for route in routes_to(target, lenient))
