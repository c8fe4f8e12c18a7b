import pytest
from pytest import approx

import kingpost
from generator.variant import Part
from grader.results import Rules
from kingpost import library
from kingpost.exports.exporting import QUIZ_FORMATS
from kingpost.exports.quizzes.adapting import Adapter
from kingpost.exports.quizzes.boxes import Number
from kingpost.exports.quizzes.readings import of_expression


@pytest.mark.parametrize("template", library.catalog_ids())
def test_every_template_keeps_all_its_points_in_every_format(template):
    variant = kingpost.generate(template, 1)
    for format in QUIZ_FORMATS.values():
        boxes = Adapter(format.abilities, Rules()).boxes(variant)
        assert {box.part for box in boxes} == {p.id for p in variant.parts if p.kind != "redundant"}
        assert sum(box.share for box in boxes) == approx(1)
        for number in (box.answer for box in boxes if isinstance(box.answer, Number)):
            assert number.key.margin > (0 if format.abilities.small_numbers else 0.00049)
            assert not any(slip.band.overlaps(number.key) for slip in number.slips)


def test_a_question_that_stands_alone_says_what_the_redundant_is():
    variant = kingpost.generate("propped-cantilever", 3)
    boxes = Adapter(QUIZ_FORMATS["canvas"].abilities, Rules()).boxes(variant)
    assert [box.part for box in boxes[:3]] == ["D01", "f11", "X1"]
    assert all("$X_{1}$ is the" in box.prompt for box in boxes[:3])


def symbolic(answer):
    ranges = {"L": (4.8, 7.2), "a": (1.6, 2.4), "w": (8, 12)}
    prompt = "Find it. Use $L$, $a$, $w$, $E$ and $I$ as needed."
    return Part("q", "symbolic", prompt, 1, answer, symbols=(*ranges, "E", "I"), ranges=ranges)


def test_a_single_term_is_asked_by_its_coefficient():
    found = of_expression(symbolic("-5*w*L^4/(384*E*I)"), 1)
    assert found.prompt.startswith(r"Find it. Write it as $c \times \frac{w L^{4}}{E I}$")
    assert found.values[0].value == approx(-5 / 384)


def test_any_other_expression_is_asked_by_its_value():
    found = of_expression(symbolic("w*(L + a)/(E*I)"), 1)
    assert "$L = 6$, $a = 2$, $w = 10$, $E = 2$ and $I = 3$" in found.prompt
    assert found.values[0].value == approx(80 / 6)
