import os
import tomllib

import pytest
from jsonschema import Draft202012Validator

from generator.template import read_template
from generator.template.json_schema import template_schema
from kingpost import library
from kingpost.proving import prove

SEEDS = int(os.environ.get("KINGPOST_CHECK_SEEDS", "2"))


@pytest.fixture(scope="module")
def schema():
    Draft202012Validator.check_schema(found := template_schema())
    return Draft202012Validator(found)


@pytest.mark.parametrize("id", library.catalog_ids())
def test_the_template_passes_its_check(id, schema):
    text = library.source_of(id)[1]
    template = read_template(text, id)
    report = prove(template, SEEDS)
    assert report.passed, str(report)
    assert report.made == 2 * SEEDS
    assert all((template.family, template.level, template.minutes))
    schema.validate(tomllib.loads(text))


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("title =", "titel ="), ("ends =", "edns ="), ('"roller"', '"rollers"'), ("draw =", "drew =")],
)
def test_the_schema_catches_a_misspelling(schema, right, wrong):
    assert schema.is_valid(tomllib.loads(library.example()))
    assert not schema.is_valid(tomllib.loads(library.example().replace(right, wrong)))
