from dataclasses import replace

import pytest

from generator.generate import generate
from generator.template import read_template
from kingpost.proving import prove
from kingpost.proving.keys import key_faults
from tests.generator.template.drafts import draft

FORMULA = """[[parts]]
id = "W"
prompt = "The whole load"
formula = "w*L"
check = "2*(w*L/2)"
unit = { si = "kN", us = "kip" }
"""


def proved(text, seeds=2):
    return prove(read_template(text, "draft"), seeds)


def test_a_template_with_two_variants_fails_as_open_to_copying():
    report = proved(
        draft(
            "{{ w }} on {{ L }}",
            base='\nL = "4, 8 m"\nw = "3 kN/m"\n',
            body="",
            parts=FORMULA.replace('{ si = "kN", us = "kip" }', '"kN"'),
        ),
        50,
    )
    assert report.distinct == {"si": 2}
    assert report.copied_in_full / report.pairs == pytest.approx(0.5, abs=0.15)
    assert not report.passed
    assert "Copying       FAULT" in str(report)


@pytest.mark.parametrize(
    ("text", "passes", "words"),
    [
        (draft("{{ c }}", values='c = "=L/pi"'), False, "c is shown rounded"),
        (draft("{{ c }}", values='c = "3 m"'), False, "c is shown in m, in a US variant"),
        (draft(parts=FORMULA.replace("whole", r"$\\nonsense$")), False, "nonsense"),
        (draft(body="", parts=FORMULA.replace("2*(", "3*(")), False, "check"),
        (draft(body="", parts=FORMULA), True, "uses L, which the student may not be shown"),
        (draft("The left end is fixed.", "mirror = true"), True, "says 'left' in the mirror image"),
    ],
    ids=["rounded", "mixed units", "maths", "second route", "missing given", "handed word"],
)
def test_what_the_report_finds(text, passes, words):
    report = proved(text)
    assert words in str(report)
    assert report.passed == passes


def test_a_wrong_key_is_found():
    variant = generate(read_template(draft(), "draft"), 0)
    [part] = variant.parts
    assert not list(key_faults(variant))
    assert list(key_faults(replace(variant, parts=(replace(part, key=1.1 * part.key),)))) == [
        "the key of Ry_B is marked wrong",
        "the key of Ry_B is not what its structure file gives for Ry(B)",
    ]
