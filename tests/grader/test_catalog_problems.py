"""Follow-through on generated problems. The student's later work is done by the solver."""

from functools import cache

import pytest

import kingpost
from generator.parts.choices_of_redundants import chosen_redundants
from grader.relations import follow
from solvers.ask_reading import read_ask
from solvers.methods.force import ForceMethod
from solvers.reading import read_structure

FORCE_METHOD = ["propped-cantilever", "tied-arch", "indeterminate-truss"]
VARIANTS = [(1, "si"), (2, "us")]
NUMERIC = ("number", "axial")

generate = cache(kingpost.generate)


def routes(variant):
    """For each admissible choice of redundants, the parts and the answers that earn full marks."""
    choosing = [part for part in variant.parts if part.kind == "redundant"]
    for option in [o for part in choosing for o in part.options if o.correct] or [None]:
        parts = variant.parts_for(option)
        answers = {part.id: part.answer for part in parts}
        yield option, parts, answers | {part.id: option.value for part in choosing}


def losses(variant, answers):
    result = kingpost.grade(variant, answers)
    assert result.marked
    return [name for name, part in result.parts.items() if part.score < part.points - 1e-9]


def cells(part, values, sign=1):
    flipped = {"bulges +": "bulges -", "bulges -": "bulges +"} if sign < 0 else {}
    ordinates = [f"{o.name}: {sign * values.get(o.id, o.key):.5g}" for o in part.diagram.ordinates]
    shapes = [f"{s.name}: {flipped.get(s.shape, s.shape)}" for s in part.diagram.segments]
    return "; ".join(ordinates + shapes)


def after_a_slip_in_f(variant, option, parts, factor):
    """With f11 times this factor, X1 is divided by it; the rest is superposition."""
    structure = read_structure(variant.structure)
    redundants = chosen_redundants(option.value, structure) if option else structure.redundants
    steps = ForceMethod(structure, redundants).work()
    keys = {part.id: part.key for part in parts}
    values = {"f11": keys["f11"] * factor, "X1": keys["X1"] / factor}
    for part in parts:
        if part.kind in NUMERIC and part.id not in ("D01", *values):
            ask = read_ask(part.ask.lstrip("-"), structure)
            change = steps.unit_states[0].value(ask) * steps.X[0] * (1 / factor - 1)
            values[part.id] = part.key + (-change if part.ask[0] == "-" else change)
    answers = {name: f"{value:.5g}" for name, value in values.items()}
    for part in (part for part in parts if part.diagram):
        for ordinate in (each for each in part.diagram.ordinates if each.relations):
            values[ordinate.id] = follow(ordinate.relations[0], values)
        answers[part.id] = cells(part, values)
    return answers


@pytest.mark.parametrize(("seed", "units"), VARIANTS)
@pytest.mark.parametrize("template", FORCE_METHOD)
def test_one_slip_costs_one_step_with_every_redundant(template, seed, units):
    variant = generate(template, seed, units)
    for option, parts, answers in routes(variant):
        assert losses(variant, answers) == []
        assert losses(variant, answers | after_a_slip_in_f(variant, option, parts, 1.4)) == ["f11"]


@pytest.mark.parametrize(("seed", "units"), VARIANTS)
@pytest.mark.parametrize("template", [*FORCE_METHOD, "influence-line"])
def test_every_sign_reversed_costs_once(template, seed, units):
    variant = generate(template, seed, units)
    for _, parts, answers in routes(variant):
        answers |= {p.id: f"{-p.key:.5g}" for p in parts if p.kind in NUMERIC and p.id != "f11"}
        answers |= {p.id: cells(p, {}, -1) for p in parts if p.diagram}
        assert len(losses(variant, answers)) == 1


@pytest.mark.parametrize("typed", ["0", "", "7.77e13"])
@pytest.mark.parametrize("template", [*FORCE_METHOD, "influence-line"])
def test_zeros_blanks_and_absurd_values_buy_nothing(template, typed):
    variant = generate(template, 1, "si")
    answers = {p.id: typed for p in variant.parts if p.kind in NUMERIC and p.key}
    for part in (part for part in variant.parts if part.diagram):
        answers[part.id] = "; ".join(f"{o.name}: {typed}" for o in part.diagram.ordinates)
    assert kingpost.grade(variant, answers).score == 0


@pytest.mark.parametrize("template", FORCE_METHOD)
def test_work_that_follows_from_an_absurd_value_buys_nothing_for_the_redundant(template):
    variant = generate(template, 1, "si")
    option, parts, answers = next(routes(variant))
    result = kingpost.grade(variant, answers | after_a_slip_in_f(variant, option, parts, 370))
    assert "follow-through" not in {result.parts[name].verdict for name in ("f11", "X1")}
