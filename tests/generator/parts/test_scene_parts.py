import pytest

from generator.parts.build import build_parts
from generator.problem import Problem
from generator.scenes import Scene, SceneQuantity
from generator.variant import Relation
from grader.relations import follow
from solvers.quantities.errors import InputError


class HangingWeight(Scene):
    """A weight of 8 kN on two wires that slope at 30°."""

    check: float = 8.0

    def quantities(self, problem):
        lift = SceneQuantity("V", "V", "the lift from each wire", "kN", 4.0, 4.0, ("up", "down"))
        senses, relations = ("tension", "compression"), (Relation(("V",), "2*V"),)
        pull = SceneQuantity(
            "T", "T", "the pull", "kN", 8.0, self.check, senses, relations=relations
        )
        return {"V": lift, "T": pull}

    def drawing(self, problem):
        raise NotImplementedError

    def solution(self, problem):
        raise NotImplementedError


def asked(*names, **scene):
    return build_parts(Problem(scene=HangingWeight(**scene), entries=({"ask": list(names)},))).parts


def test_a_scenes_quantity_keeps_only_relations_to_earlier_parts():
    lift, pull = asked("V", "T")
    assert lift.prompt == "Find the lift from each wire, positive upward."
    assert (pull.kind, pull.relations) == ("axial", (Relation(("V",), "2*V"),))
    assert not asked("T", "V")[0].relations


def test_a_scene_is_checked_and_names_what_it_has():
    with pytest.raises(InputError, match="disagree on T"):
        asked("T", check=8.1)
    with pytest.raises(InputError, match="It has V, T"):
        asked("H")


def test_a_scenes_box_can_have_its_own_unit():
    entries = {"ask": "V", "unit": "N"}, {"ask": "T", "unit": "MN"}
    lift, pull = build_parts(Problem(scene=HangingWeight(), entries=entries)).parts
    assert (lift.key, pull.key) == (4000, 0.008)
    assert follow(pull.relations[0], {"V": 5000}) == pytest.approx(0.01)
