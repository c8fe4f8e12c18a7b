from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from generator.parts.choices_of_redundants import chosen_redundants
from generator.variant import Variant
from grader.marking import grade
from solvers.ask_reading import read_ask
from solvers.methods.force import ForceMethod
from solvers.quantities.errors import InputError, UnstableStructure
from solvers.reading import read_structure
from tests.generator.parts.making import (
    FORCE,
    REACTIONS,
    answers,
    by_id,
    choices,
    followed,
    keys_of,
    mistakes,
    parts_of,
    propped,
    uniform,
    variant_of,
)

SETTLING = "propped-cantilever-settlement"  # w = 30, L = 6, EI = 24000, and B sinks 40 mm
STRUCTURES = [
    SETTLING,
    "beam-on-spring-triangular-load",
    "tied-arch-uniform",
    "truss-turnbuckle",
    "three-span-uniform",
    "two-span-fixed-ends",
    "portal-fixed-three-redundants",
]


def test_each_choice_has_its_own_keys_and_units():
    variant = variant_of(SETTLING, FORCE)
    offered = choices(variant)
    prop, wall = (by_id(variant.parts_for(offered[text])) for text in ("Ry(B)", "Rm(A)"))
    assert (prop["D01"].key, prop["D01"].unit) == (approx(-30 * 6**4 / 8 / 24), "mm")
    assert (prop["f11"].key, prop["f11"].unit) == (approx(6**3 / 3 / 24), "mm/kN")
    assert (wall["D01"].key, wall["D01"].unit) == (approx(-30 * 9 / 24000 - 0.04 / 6), "rad")
    assert (wall["f11"].key, wall["f11"].unit) == (approx(2 / 24000), "rad/(kN*m)")
    assert (prop["X1"].key, wall["X1"].key) == (approx(54.16667), approx(215))


def test_the_lead_shows_where_the_settlement_enters():
    variant = variant_of(SETTLING, FORCE)
    offered = choices(variant)
    released, kept = (by_id(offered[text])["D01"].lead for text in ("Ry(B)", "Rm(A)"))
    assert r"X_{1} = -40\,\text{mm}" in released
    assert "X_{1} = 0" in kept and r"support at B is part of $\Delta_{10}$" in kept


def test_a_mechanism_is_wrong_says_what_moves_and_looks_like_any_other_choice():
    offered = choices(variant_of(propped(uniform(10)), FORCE))
    sliding, sound = offered["Rx(A)"], offered["Ry(B)"]
    assert not sliding.correct and "slide horizontally" in sliding.feedback
    for blank, real in zip(sliding.parts, sound.parts, strict=True):
        assert (blank.id, blank.points, blank.key) == (real.id, real.points, None)
        assert blank.unit and blank.label and bool(blank.lead) == bool(real.lead)


def test_the_place_of_the_wrong_option_varies():
    variants = [variant_of(propped(uniform(10)), FORCE, salt=str(salt)) for salt in range(12)]
    assert len({list(choices(variant)).index("Rx(A)") for variant in variants}) >= 3


@pytest.mark.parametrize("name", STRUCTURES)
def test_options_are_right_exactly_when_admissible_and_their_keys_earn_full_marks(name):
    variant = variant_of(name, FORCE, REACTIONS, statement="It holds down.")
    structure, offered = read_structure(variant.structure), choices(variant)
    assert 2 <= len(offered) <= 8 and Variant.from_dict(variant.to_dict()) == variant
    assert by_id(variant)["redundant"].answer == ", ".join(variant.structure["redundants"])
    for text, option in offered.items():
        redundants = chosen_redundants(text, structure)
        if not option.correct:
            with pytest.raises(UnstableStructure):
                ForceMethod(structure, redundants)
            continue
        parts = variant.parts_for(option)
        values = [part.key for part in parts if part.id[0] == "X"]
        assert values == approx(ForceMethod(structure, redundants).work().X.tolist(), abs=1e-7)
        assert sum(part.points for part in parts if part.id[0] in "Df") >= variant.points / 2
        assert grade(variant, {**answers(parts), "redundant": text}).score == variant.points


@pytest.mark.parametrize("name", STRUCTURES)
def test_four_figure_work_reaches_x_under_every_offered_choice(name):
    variant = variant_of(name, FORCE, statement="It holds down.")
    for option in filter(lambda option: option.correct, choices(variant).values()):
        parts = variant.parts_for(option)
        rounded = {name: float(f"{key:.4g}") for name, key in keys_of(parts).items()}
        for part in filter(lambda part: part.id[0] == "X", parts):
            (found,) = followed(parts, part.id, **rounded)
            assert found == approx(part.key, rel=0.01, abs=0 if part.key else part.scale / 1000)


@pytest.mark.parametrize("name", STRUCTURES)
def test_later_answers_follow_a_wrong_x_by_superposition(name):
    variant = variant_of(name, FORCE, REACTIONS, statement="It holds down.")
    structure = read_structure(variant.structure)
    for option in filter(lambda option: option.correct, choices(variant).values()):
        parts = variant.parts_for(option)
        steps = ForceMethod(
            replace(structure, redundants=chosen_redundants(option.value, structure))
        ).work()
        wrong = steps.X * 1.3 + 1
        own = {f"X{i}": x for i, x in enumerate(wrong.tolist(), 1)}
        for part in filter(lambda part: part.id[0] == "R", parts):
            reaction = read_ask(part.ask, structure)
            units = np.array([unit.value(reaction) for unit in steps.unit_states])
            expected = steps.primary.value(reaction) + units @ wrong
            found = (
                followed(parts, part.id, **own)[:1] if np.abs(units).max() > 1e-9 else [part.key]
            )
            assert found == approx([expected], abs=1e-6)


def test_one_slip_with_sound_work_after_it_loses_only_that_step():
    variant = variant_of(SETTLING, FORCE, {"ask": ["Rm(A)", "Mmax(AB)"]}, {"draw": "M"})
    x = (230 - 40) / 3  # from a wrong D0
    typed = {
        "redundant": "Ry(B)",
        "D01": "-230",
        "f11": "3",
        "X1": f"{x:.4g}",
        "Rm_A": f"{540 - 6 * x:.4g}",
        "Mmax_AB": f"{x**2 / 60:.4g}",
        "M_diagram": f"A: {6 * x - 540:.4g}; x = 3: {3 * x - 135:.4g}; B: 0; "
        "A to x = 3: bulges +; x = 3 to B: bulges +",
    }
    result = grade(variant, typed)
    assert result.parts["D01"].verdict == "wrong"
    assert result.score == variant.points - by_id(variant)["D01"].points


def test_a_part_that_repeats_the_chosen_x_does_not_charge_its_slip_twice():
    variant = variant_of(propped(uniform(10)), FORCE, {"ask": "Rm(A)"})
    assert by_id(variant)["redundant"].answer != "Rm(A)"
    typed = {"redundant": "Rm(A)", "D01": "-90", "f11": "2", "X1": "52", "Rm_A": "52"}
    result = grade(variant, typed)
    assert [result.parts[name].verdict for name in ("X1", "Rm_A")] == ["wrong", "follow-through"]


def test_a_part_that_repeats_the_chosen_x_may_be_left_blank():
    variant = variant_of(propped(uniform(10)), FORCE, {"ask": ["-Rm(A)", "Ry(A)"]})
    assert "leave that box blank" in by_id(choices(variant)["Rm(A)"])["X1"].prompt

    def later(**typed):
        results = grade(variant, typed).parts
        return [results[name].verdict for name in ("Rm_A", "Ry_A")]

    assert later(redundant="Rm(A)", X1="45", Ry_A="37.5") == ["correct", "correct"]
    assert later(redundant="Rm(A)", X1="60", Ry_A="40") == ["follow-through"] * 2
    assert later(redundant="Rm(A)", X1="45", Rm_A="-50") == ["wrong", "blank"]
    for typed in ("", "0", "9e9"):
        assert later(redundant="Rm(A)", X1=typed) == ["blank", "blank"]
    assert later(redundant="Ry(B)", X1="22.5") == ["blank", "blank"]


def test_mistaken_models_give_their_own_f_and_x():
    fixed = {"steps": "force", "redundants": ["N(tie)"]}
    arch = parts_of("tied-arch-uniform", fixed)
    assert "redundant" not in arch
    assert mistakes(arch["X1"]) == approx({"rigid-tie": 20 * 30**2 / (8 * 5)})
    truss = parts_of("truss-braced-panel", {"steps": "force", "redundants": ["N(AC)"]})
    assert mistakes(truss["f11"]) == approx({"own-flexibility": 34.56 - 10})
    beam = parts_of(SETTLING, {"steps": "force", "redundants": ["Ry(B)"]})
    assert mistakes(beam["X1"])["no-settlement"] == approx(3 * 30 * 6 / 8)


def test_an_author_can_list_the_choices_but_cannot_fix_a_mechanism():
    variant = variant_of(propped(uniform(10)), {"steps": "force", "offer": ["Rx(A)", "Rm(A)"]})
    assert {text: o.correct for text, o in choices(variant).items()} == {
        "Rx(A)": False,
        "Rm(A)": True,
    }
    with pytest.raises(InputError, match=r"parts\[0\].redundants: .*mechanism"):
        variant_of(propped(uniform(10)), {"steps": "force", "redundants": ["Rx(A)"]})


@pytest.mark.parametrize("moment", ["M(AB, 6)", "M(BC, 0)"])
def test_the_moment_over_a_support_is_offered_once_however_it_is_written(moment):
    structure = {
        "nodes": {"A": [0, 0], "B": [6, 0], "C": [11, 0]},
        "supports": {"A": "pin", "B": "roller", "C": "roller"},
        "members": {name: {"ends": list(name)} for name in ("AB", "BC")},
        "loads": [uniform(10), {"member": "BC", "w": -12}],
        "redundants": [moment],
    }
    assert [value for value in choices(variant_of(structure, FORCE)) if value[0] == "M"] == [moment]


def test_asking_for_a_reaction_later_does_not_crowd_its_choices_off_the_list():
    structure = {
        "nodes": {"A": [0, 0], "B": [6, 0], "C": [12, 0], "D": [18, 0]},
        "supports": {"A": "pin", "B": "roller", "C": "roller", "D": "roller"},
        "members": {name: {"ends": list(name)} for name in ("AB", "BC", "CD")},
        "loads": [{"member": name, "w": -10} for name in ("AB", "BC", "CD")],
    }
    assert "Ry(B), Ry(C)" in choices(variant_of(structure, FORCE, {"ask": "Ry(B)"}))
