"""A scene is one file: dropping it in is all that it takes."""

import sys

import pytest

from generator.generate import generate
from generator.scenes import kinds, scene_kinds
from generator.template import read_template
from tests.generator.template.drafts import draft, refusal

PLANK = """
from generator.document import Paragraph
from generator.figures import problem_figure
from generator.measures import LineLoad, Size
from generator.scenes import Scene, SceneQuantity
from solvers.reading import read_structure


class Plank(Scene):
    length: Size
    load: LineLoad

    def quantities(self, problem):
        weight = self.length.value * self.load.value
        unit = problem.file_units.force
        return {"W": SceneQuantity("W", "W", "the plank's weight", unit, weight, weight)}

    def drawing(self, problem):
        nodes = {"A": [0, 0], "B": [self.length.value, 0]}
        members = {"AB": {"ends": ["A", "B"]}}
        return problem_figure(read_structure({"nodes": nodes, "members": members}))

    def solution(self, problem):
        return [Paragraph("Multiply.")]

    def assumptions(self, problem):
        return [f"It is {self.length.text(problem.file_units)} long."]


SCENE = Plank
"""
SCENE = '[scene]\nkind = "test-plank"\nlength = "2500 mm"\nload = "=w"'


@pytest.fixture(autouse=True)
def plank(tmp_path, monkeypatch):
    (tmp_path / "test_plank.py").write_text(PLANK, encoding="utf-8")
    monkeypatch.setattr(kinds, "__path__", [*kinds.__path__, str(tmp_path)])
    scene_kinds.cache_clear()
    yield
    scene_kinds.cache_clear()
    sys.modules.pop("generator.scenes.kinds.test_plank", None)


def test_a_scene_gives_the_key_the_figure_and_its_assumptions():
    text = draft(body=SCENE, parts='[[parts]]\nask = "W"', base='\nw = "4 kN/m"\n')
    variant = generate(read_template(text, "plank"), 0)
    assert (variant.parts[0].key, variant.parts[0].unit) == (10, "kN")
    assert variant.statement == "It carries 4 kN/m.\n\nIt is 2500 mm long."
    assert variant.figure.startswith("<svg")
    assert variant.structure is None


def test_a_scene_checks_its_dimensions():
    message = refusal(draft(body=SCENE.replace('"=w"', '"=L"'), parts='[[parts]]\nask = "W"'))
    assert "scene.load: This is a length, but should be a force per length." in message


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"body": SCENE, "parts": '[[parts]]\nask = "M"'}, "parts[0].ask: This scene has no 'M'"),
        ({"parts": '[[parts]]\nask = "Ry(Z)"'}, "parts[0].ask: "),
    ],
)
def test_an_ask_for_what_is_not_there_is_refused_on_reading(keys, words):
    assert words in refusal(draft(**keys))
