import json
import tomllib

import pytest

from generator.template import read_template
from generator.template.lines import line_of
from solvers.quantities.errors import InputError
from tests.generator.template.drafts import BEAM, draft, faults, posed, refusal


def test_every_fault_is_listed_at_its_line():
    body = BEAM.replace('w = "=-w"', 'w = "=-ww", dirction = "x"')
    found = faults(
        draft(
            "{{ P }}",
            'levl = 2\nmethod = "forse"',
            'a = "5..1 m"',
            body,
            "[[parts]]\nask = 'Ry(B)'",
        )
    )
    assert "Did you mean 'level'" in found["levl = 2"]
    assert "Did you mean 'force'" in found['method = "forse"']
    assert "'P' is not under [values]" in found["statement = '''{{ P }}'''"]
    assert "values.a" in found['a = "5..1 m"']
    [load] = [message for line, message in found.items() if line.startswith("loads")]
    assert "Did you mean 'w'" in load
    assert "Did you mean 'direction'" in load


@pytest.mark.parametrize(
    ("addition", "line", "words"),
    [
        ('structure.loads = [\n{ member = "AB", at = "=w", fy = 1 },\n]', "{ member", "length"),
        ('structure.loads = [\n{ member = "AB", at = 99, fy = 1 },\n]', "{ member", "99"),
        ('structure.loads = [\n{ member = "XY", w = 1 },\n]', "{ member", "no member"),
        ('structure.supports.B = "rollr"', "structure", "roller"),
        ('structure.members.AB.E = "=L"', "structure", "stress"),
        ('structure.bars = ["AZ"]', "structure", "not two nodes"),
        ('layout = { kind = "prat" }', "layout", "Did you mean 'pratt'"),
        ('layout = { kind = "k", panels = 1e9, width = 1, height = 1 }', "layout", "24"),
        ('layout = { kind = "fink", span = "=w", height = 1 }', "layout", "should be a length"),
        ('figure.marks.D = { member = "AB", at = 99 }', "figure", "along AB"),
        ('parts = [{ ask = "Ry(B)", pionts = 2 }]', "parts = ", "Did you mean 'points'"),
        ('scene = { kind = "cable" }', "scene", "not both"),
        ("wieght = 2", "wieght", "Did you mean 'weight'"),
        ('weight = "2"', "weight", "whole number"),
        ('mirror = "true"', "mirror", "true or false"),
    ],
)
def test_a_fault_in_an_alternative_is_traced_to_it(addition, line, words):
    found = faults(f"{draft()}[choices.c.only]\n{addition}")
    assert all(reported.startswith(line) for reported in found)
    assert words in "".join(found.values())


def test_a_fault_names_the_unit_system_that_has_it():
    assert "values.x.us" in refusal(draft(values='x = { si = "3 m", us = "3 feat" }'))


def test_a_newer_format_is_refused_as_such():
    assert "newer Kingpost" in refusal(draft(top="format = 2\nnovelty = true"))


def test_missing_keys_are_all_named():
    message = refusal("minutes = 5")
    assert all(key in message for key in ("title", "topic", "statement", "parts"))


def test_json_reads_like_toml():
    assert posed(json.dumps(tomllib.loads(draft()), indent=1)).mapping == posed(draft()).mapping


@pytest.mark.parametrize(
    "odd", ["5", "true", '"text"', "[]", "[[1], {}]", "{}", "{ a = { b = 1 } }"]
)
@pytest.mark.parametrize(
    "key",
    [
        *("values", "parts", "conditions", "layout", "figure", "structure", "symbols", "mirror"),
        *("structure.nodes", "structure.members", "structure.members.AB", "structure.loads"),
        *("structure.supports", "structure.properties", "structure.groups", "structure.deck"),
        *("structure.remove", "structure.ask", "structure.nodes.B", "figure.marks", "when"),
    ],
)
def test_anything_anywhere_is_read_or_refused(key, odd):
    try:
        template = read_template(f"{draft(top='mirror = true')}[choices.c.x]\n{key} = {odd}", "t")
    except InputError as error:
        assert all(fault.message for fault in error.faults)
    else:
        assert template.title == "T"


TOML = '''a = """
[not.a.table] # "
"""
b = [  # a comment, with ] and "
  1.5, { c = 'x]', "d e" = [
    2 ] },
]
[[parts]]
f.g = 1
[[parts]]
[parts.change]
h = 1979-05-27 07:32:00
[last]
'''


@pytest.mark.parametrize(
    ("key", "line"),
    [
        *[("a", 1), ("b[0]", 5), ("b[1].c", 5), ("b[1].d e[0]", 6), ("parts[0].f.g", 9)],
        *[("parts[1]", 10), ("parts[1].change.h", 12), ("last.absent[3].x", 13), ("not", None)],
    ],
)
def test_the_line_of_a_key(key, line):
    assert line_of(key, TOML) == line
