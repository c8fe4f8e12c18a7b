"""An expression in x or in symbols, compared with the key at seeded points."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from generator.variant import Mistake, Part
from grader.diagnosis import MESSAGES, POWER_OF_TEN, POWERS_OF_TEN, SIGN
from grader.judging import CORRECT, Judgement, followed, mistaken
from grader.reading import Reading
from grader.relations import follow
from grader.results import PartResult
from grader.sampling import POINTS, Point, Sample, agree, points, sample_key, value_at
from grader.targets import ROUND_OFF, ZERO_BAND
from grader.typed.formulas import read_formula
from grader.working import Step, Working
from solvers.quantities.errors import InputError, TooLarge
from solvers.quantities.expressions import (
    Expression,
    evaluate_number,
    names_in,
    parse_expression,
    to_latex,
    to_text,
)

_COEFFICIENT = "Your expression has the right form. Check the number that multiplies it."

Values = Sequence[float | None]


def read(part: Part, typed: str) -> Reading[Expression]:
    expression = read_formula(typed, part.symbols, part.unit, part.senses)
    refusals = []
    for point in points(part.symbols, part.ranges, POINTS):
        try:
            evaluate_number(expression, point)
        except TooLarge:
            raise
        except InputError as refusal:  # a root may have no value at some points only
            refusals.append(refusal)
    if len(refusals) == POINTS:
        raise refusals[0]
    return Reading(expression, to_text(expression))


def typeset(part: Part, reading: Reading[Expression]) -> str:
    return to_latex(reading.answer)


@lru_cache(maxsize=256)
def read_key(answer: str, symbols: tuple[str, ...]) -> Expression:
    """A key is written as an author's formula, or as a student would type it."""
    try:
        key = parse_expression(answer)
    except InputError:
        return read_formula(answer, symbols)
    return key if names_in(key) <= set(symbols) else read_formula(answer, symbols)


def _step_at(step: Step, point: Point) -> float:
    value = step.typed if isinstance(step.typed, float) else value_at(step.typed, point)
    return math.nan if value is None else value


def _routes(part: Part, samples: Sequence[Sample], working: Working) -> Iterator[Values]:
    for relation in working.usable(part.relations):
        steps = {use: working.steps[use] for use in relation.uses}
        yield [
            follow(relation, {**s.point, **{use: _step_at(steps[use], s.point) for use in steps}})
            for s in samples
        ]


def _size(values: Values) -> float:
    return max(abs(value or 0.0) for value in values)


def _factor_between(values: Values, keys: Values, allowances: Sequence[float]) -> float | None:
    """The number by which the key must be multiplied to give these values, if there is one."""
    value, key = max(zip(values, keys, strict=True), key=lambda pair: abs(pair[1] or 0.0))
    if not value or not key:
        return None
    factor = value / key
    scaled = [None if each is None else each * key / value for each in values]
    return factor if agree(scaled, keys, allowances) else None


def _mistake(factor: float | None, tolerance: float) -> Mistake | None:
    if factor is None:
        return None
    for name, factors in ((SIGN, [-1.0]), (POWER_OF_TEN, POWERS_OF_TEN)):
        if any(math.isclose(factor, each, rel_tol=tolerance + ROUND_OFF) for each in factors):
            return Mistake(name, MESSAGES[name], factor)
    return Mistake("coefficient", _COEFFICIENT, factor)


def _judge(part: Part, expression: Expression, working: Working) -> Judgement:
    tolerance, stretch = working.rules.tolerance, part.ranges.get("x")
    samples = sample_key(read_key(part.answer, part.symbols), part.symbols, part.ranges)
    keys = [sample.key for sample in samples]
    values = [value_at(expression, sample.point) for sample in samples]
    zero_band = max(ZERO_BAND * abs(part.scale or 0.0), ROUND_OFF)
    allowances = [tolerance * sample.size if sample.size else zero_band for sample in samples]
    if agree(values, keys, allowances):
        working.steps[part.id] = Step(expression, correct=True, stretch=stretch)
        if _size(keys):
            working.upright.add(part.id)
        return CORRECT
    for route in _routes(part, samples, working) if _size(values) else ():
        growth = _size(route) / _size(keys) if _size(keys) else 0.0
        own = [
            max(growth * allowance, tolerance * abs(value or 0.0))
            for allowance, value in zip(allowances, route, strict=True)
        ]
        if agree(values, route, own):
            working.steps[part.id] = Step(expression, correct=False, stretch=stretch)
            return followed(working.rules)
    mistake = _mistake(_factor_between(values, keys, allowances), tolerance)
    is_slip = mistake is not None and mistake.id in (SIGN, POWER_OF_TEN)
    if mistake and mistake.id == SIGN:
        working.reversed[part.id] = 1.0
    if is_slip or 0 < _size(keys) / 10 <= _size(values) <= 10 * _size(keys):
        working.steps[part.id] = Step(expression, correct=False, stretch=stretch)
    return mistaken(mistake, working.rules)


def mark(part: Part, reading: Reading[Expression], working: Working) -> PartResult:
    judged = _judge(part, reading.answer, working)
    return reading.result(part, judged.verdict, judged.share, judged.message, judged.mistake)
