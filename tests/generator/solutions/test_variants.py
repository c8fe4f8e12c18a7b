from functools import cache

import pytest

from generator.document import AnswerBox, Equation, Heading, to_html
from generator.generate import generate
from generator.solutions import problem_document, solve_variant
from kingpost import library
from solvers.quantities.errors import InputError
from solvers.quantities.numbers import format_number
from tests.cases import DATA
from tests.generator.solutions.checks import assert_sound, assert_typesets

OWN = DATA / "solved_templates"


@cache
def variant_of(name):
    path = OWN / f"{name}.toml"
    return generate(library.load(str(path) if path.exists() else name), 1)


def choices_of(variant):
    return [option for part in variant.parts if part.kind == "redundant" for option in part.options]


def text_of(name):
    document = solve_variant(variant_of(name))
    assert_sound(document.blocks)
    return to_html(document, "plain")


@pytest.mark.parametrize("name", ["propped-cantilever", "indeterminate-truss"])
def test_each_choice_of_redundants_is_worked_to_its_own_keys(name):
    variant = variant_of(name)
    for choice in [option for option in choices_of(variant) if option.correct][:3]:
        blocks = solve_variant(variant, choice.value).blocks
        assert_sound(blocks, typeset=False)
        end = blocks.index(Heading("Answers"))
        worked = {str(b.ask): b for b in blocks[:end] if isinstance(b, Equation) and b.ask}
        numeric = [part for part in variant.parts_for(choice) if part.key is not None]
        for part in numeric:
            line = worked[part.ask.lstrip("-")]
            shown = line.result * (line.converted or (1,))[0] * (-1 if part.ask[0] == "-" else 1)
            assert shown == pytest.approx(part.key, rel=1e-6, abs=1e-9)
        closing = [block.result for block in blocks[end:] if isinstance(block, Equation)]
        assert closing == [part.key for part in numeric]


def test_a_choice_that_leaves_a_mechanism_is_explained():
    variant = variant_of("propped-cantilever")
    wrong = next(option for option in choices_of(variant) if not option.correct)
    assert "You chose" in to_html(solve_variant(variant, wrong))
    with pytest.raises(InputError, match="not among"):
        solve_variant(variant, "Ry(Z)")


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("in-symbols", ["∫", "= (wL²)/8", "= (9wL²)/128", "= (wL³)/(48EI)"]),
        ("arch-in-symbols", ["(8h²L)/(15EI) + L/(EA)", "= (whL²A)/(8h²A + 15I)"]),
        ("overhang-in-symbols", ["M = −(Pax)/L", "(Pa²(L + a))/(3EI)"]),
        ("by-formula", ["q = γt = (23.6 kN/m³)", "M = (wL²)/8 = ", "proportional to the load"]),
        ("changed-portal", ["The antisymmetric part", "With the stiffness of BC multiplied by 2"]),
        ("mechanism", ["all parallel", "unstable"]),
    ],
)
def test_every_kind_of_part_has_its_working(name, lines):
    working = text_of(name)
    for line in lines:
        assert line in working


def test_a_paper_sheet_has_boxes_and_no_keys():
    variant = variant_of("tied-arch")
    sheet = problem_document(variant, "Zoë O'Neil")
    assert_typesets(sheet.blocks)
    assert sum(isinstance(block, AnswerBox) for block in sheet.blocks) == len(variant.parts)
    text = to_html(sheet, "plain").replace(variant.figure, "")
    assert not [p.id for p in variant.parts if p.key and f" {format_number(p.key)} " in text]


def test_the_parts_of_a_load_that_symmetry_has_solved_are_not_solved_again():
    variant = generate(library.shipped("symmetric-and-antisymmetric"), 1)
    headings = [b.text for b in solve_variant(variant).blocks if isinstance(b, Heading)]
    assert "The antisymmetric part" in headings
    assert not any(text.startswith("With only") for text in headings)


def test_a_changed_model_is_worked_with_the_students_own_redundant():
    document = solve_variant(variant_of("stiffer-member"), "M(BC, 0)")
    text = to_html(document, "plain")
    assert text.count("put a hinge") == text.count("It is as before") == 1
    assert "slide" not in text
    # A pinned portal's knee takes wL²/(4(3 + 2k)), where k is the girder's EI/L over a column's.
    knees = [-18 * 7**2 / (4 * (3 + 2 * k)) for k in (6 / 7, 6 / 7 / 3)]
    found = [b for b in document.blocks if isinstance(b, Equation) and b.left == "X_{1}" and b.term]
    assert [line.formula for line in found] == ["M_{B}^{BC}"] * 2
    assert [line.result for line in found] == pytest.approx(knees)


def test_a_rod_gives_its_anchorage_directly_and_calls_for_no_axial_diagram():
    text = text_of("beam-on-two-rods")
    assert "Take joint F by itself" in text
    assert "Axial force." not in text
