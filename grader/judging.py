"""Judges one number: against its key, then the student's own working, then the known slips."""

from dataclasses import dataclass, replace

from generator.variant import Mistake
from grader.diagnosis import SLIPS, diagnose
from grader.following import routes_to
from grader.results import Rules, Verdict
from grader.targets import Target
from grader.working import Step, Working

FOLLOWS = "This follows rightly from your earlier answers, so the slip is in one of those."
_TOO_FAR_OUT = "This follows from an earlier answer that is too far out to earn follow-through."
_SAME_MISTAKE = "This has the same slip as an earlier answer. That costs marks only once."
_FOLLOWS_ROUNDED = "This follows from your earlier answers as you rounded them. Carry more figures."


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
    carried = frozenset(
        name for route in routes for use in route.answers for name in working.steps[use].mistakes
    )
    if taken := [route for route in routes if route.leads_to(value, target)]:
        working.steps[target.id] = Step(value, correct=False, mistakes=carried)
        return followed(working.rules, any(route.has_slip for route in taken))
    mistake = seen or diagnose(target, value, routes)
    if mistake and mistake in target.mistakes:
        is_repeated, carried = mistake.id in carried, carried | {mistake.id}
        if is_repeated and value:
            working.steps[target.id] = Step(value, correct=False, mistakes=carried)
            return replace(followed(working.rules), message=_SAME_MISTAKE)
    is_reversed = bool(value) and (
        target.matches(-value, target.key) or any(r.leads_to(-value, target) for r in routes)
    )
    if is_reversed and signed:
        working.reversed[target.id] = 1.0
    if value and (mistake or is_reversed or target.is_within_tenfold(value)):
        working.steps[target.id] = Step(
            value, correct=False, reversed=is_reversed, mistakes=carried
        )
    else:
        working.set_aside[target.id] = Step(value, correct=False)
    if not mistake and _follows_from_what_was_set_aside(target, value, working):
        return Judgement("wrong", 0.0, _TOO_FAR_OUT)
    return mistaken(mistake, working.rules)


def _follows_from_what_was_set_aside(target: Target, value: float, working: Working) -> bool:
    if not working.set_aside:
        return False
    lenient = replace(working, steps=working.set_aside | working.steps)
    return any(route.leads_to(value, target) for route in routes_to(target, lenient))
