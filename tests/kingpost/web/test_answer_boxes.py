from dataclasses import replace

import pytest
from werkzeug.datastructures import MultiDict

from generator.variant import Part
from grader.marking import grade
from kingpost.web.answer_boxes import answers_from_form, preview_json, render_boxes
from tests.grader.problems import picking, propped_cantilever, variant_of, working_from

BEAM = propped_cantilever()
EVERY_KIND = variant_of(
    *BEAM.parts,
    Part("s", "symbolic", "", 1.0, "w*L", symbols=("w", "L")),
    picking("choices", ["BC"]),
)


def with_other_secrets(part):
    """The same part as a student sees it, with everything that they must not see changed."""
    diagram = part.diagram and replace(
        part.diagram,
        ordinates=tuple(replace(o, key=777.0, cause="x") for o in part.diagram.ordinates),
        segments=tuple(replace(s, shape="bulges -", cause="x") for s in part.diagram.segments),
    )
    options = tuple(
        replace(
            o, correct=not o.correct, feedback="x", parts=tuple(map(with_other_secrets, o.parts))
        )
        for o in part.options
    )
    secrets = {"key": 777.0, "answer": "777", "scale": 7e4, "mistakes": (), "relations": ()}
    return replace(part, diagram=diagram, options=options, **secrets)


@pytest.mark.parametrize("choice", ["", "Ry(B)", "Rx(A)"])
def test_the_page_and_the_preview_know_nothing_of_the_keys(choice):
    other = variant_of(*map(with_other_secrets, EVERY_KIND.parts))
    answers = {**working_from(-720, 72), "choice": choice, "s": "wL", "pick": "BC"}
    assert render_boxes(EVERY_KIND, answers) == render_boxes(other, answers)
    form = MultiDict({"preview": "part.X1", "part.choice": choice, "part.X1": "10"})
    assert preview_json(EVERY_KIND, form) == preview_json(other, form)


def test_the_default_redundant_is_not_shown_before_a_choice():
    page = render_boxes(BEAM, {"X1": "10"})
    assert "Find X(1)" not in page
    assert '<input type="hidden" name="part.X1" value="10">' in page
    assert "Find Ry(A)" in page


def test_a_mechanism_moves_only_once_it_is_marked():
    answers = {"choice": "Rx(A)"}
    assert "Your primary structure" in render_boxes(BEAM, answers)
    assert "How it can move" not in render_boxes(BEAM, answers)
    assert "How it can move" in render_boxes(BEAM, answers, grade(BEAM, answers).parts)


def test_a_form_gives_the_text_of_each_answer():
    form = MultiDict(
        [
            *{"part.X1": " 10 kN ", "part.Ry_A": "", "part.V.0": "22", "part.V.2": "-10"}.items(),
            *{"part.V.4": "bulges +", "part.M.4": "straight", "part.other": "1"}.items(),
            ("part.pick", "AB"),
            ("part.pick", "BC"),
        ]
    )
    assert answers_from_form(EVERY_KIND, form) == {
        "X1": "10 kN",
        "V": "A: 22; C right: -10; A to C: bulges +",
        "pick": "AB, BC",
    }


@pytest.mark.parametrize("typed", ["1; B: 2", "1" * 9000], ids=["semicolon", "long"])
def test_an_unreadable_cell_is_kept_as_typed(typed):
    answers = answers_from_form(BEAM, MultiDict({"part.V.0": typed}))
    assert grade(BEAM, answers).parts["V"].verdict == "invalid"
    assert f'value="{typed}"' in render_boxes(BEAM, answers)


def test_typed_text_stays_text():
    typed = '"><img src=x>$\\oops'
    answers = {part.id: typed for part in EVERY_KIND.parts} | {"V": f"A: {typed}"}
    page = render_boxes(EVERY_KIND, answers, grade(EVERY_KIND, answers).parts)
    assert "<img" not in page
    assert "&lt;img" in page


def test_a_mark_is_greyed_once_its_box_is_edited():
    results = grade(BEAM, {"Ry_A": "22"}).parts
    assert "box-outdated" not in render_boxes(BEAM, {"Ry_A": "22.0 kN"}, results)
    assert "box-outdated" in render_boxes(BEAM, {"Ry_A": "23"}, results)


def test_previews():
    def seen(field, typed):
        return preview_json(EVERY_KIND, MultiDict({"preview": field, field: typed}))

    assert "<mfrac>" in seen("part.s", "wL/2")["html"]
    assert "1234 or 1.234" in seen("part.Ry_A", "1,234")["html"]
    assert seen("part.V.1", "44000/2 N")["value"] == 22
    assert seen("part.unknown", "1") == {"html": "", "unreadable": False, "value": None}
