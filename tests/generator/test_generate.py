import json
import re
from pathlib import Path

import pytest

import kingpost
from generator.generate import GivensChanged, fingerprint, generate, rebuild
from generator.template import problem_of, read_template
from generator.variant import Variant
from kingpost import library
from tests.generator.template.drafts import BEAM, draft

REFERENCE = Path(__file__).parents[2] / "docs" / "templates.md"
SETTLING = re.search(r"```toml\n(.*?)```", REFERENCE.read_text(encoding="utf-8"), re.DOTALL)[1]


def made(text, seed=3, units="si"):
    return generate(read_template(text, "draft"), seed, units)


def key(variant, id):
    return next(part.key for part in variant.parts if part.id == id)


def numbers(variant, *names):
    return [float(variant.values[name].split()[0]) for name in names]


@pytest.mark.parametrize(
    ("units", "rigidity", "movement"), [("si", 1e-6, 1e-3), ("us", 1 / 144, 1 / 12)]
)
def test_the_reference_example_has_the_closed_form_key(units, rigidity, movement):
    variant = made(SETTLING, units=units)
    L, w, d, E, I = numbers(variant, "L", "w", "d", "E", "I")
    expected = w * L**2 / 8 + 3 * E * I * rigidity * d * movement / L**2
    assert key(variant, "Rm_A") == pytest.approx(expected)
    assert f"$E$ = {E:g}" in variant.statement
    assert "$I$ = " in variant.statement


def test_the_tied_arch_has_the_closed_form_thrust():
    template = library.shipped("tied-arch")
    variants = (generate(template, seed) for seed in range(20))
    variant = next(each for each in variants if each.values["load"] == "uniform")
    L, h, w, Ec, I, Es, A = numbers(variant, "L", "h", "w", "Ec", "I", "Es", "A")
    stretch = 15 * Ec * I / (8 * h**2 * Es * A * 1e-6)
    assert key(variant, "X1") == pytest.approx(w * L**2 / (8 * h) / (1 + stretch))
    assert r"I/\cos\theta" in variant.statement
    assert "Neglect axial strain in the arch." in variant.statement


def test_a_seed_fixes_the_variant_and_the_stored_one_gives_its_problem_back():
    template = library.shipped("indeterminate-truss")
    variant = generate(template, 2**47, "us")
    assert generate(template, 2**47, "us") == variant
    stored = Variant.from_dict(json.loads(json.dumps(variant.to_dict())))
    assert problem_of(stored).mapping.items() <= variant.structure.items()
    assert kingpost.solve(stored.structure)["X(1)"] == pytest.approx(key(variant, "X1"))


def test_what_the_author_states_is_not_stated_again():
    text = SETTLING.replace("The beam", "With $E$ = {{ E }}, the beam")
    assert made(text).statement.count("200 GPa") == 1


def test_fingerprints_differ_only_where_a_student_sees_a_difference():
    text = draft(values='unused = "1..99"', base='\nL = "4, 6 m"\nw = "10 kN/m"\n')
    assert len({fingerprint(made(text, seed)) for seed in range(12)}) == 2


def test_a_template_that_is_never_fair_gives_up_and_says_why():
    limp = BEAM.replace('beams = ["AB"]', 'members.AB = { E = "1 MPa", I = "1e6 mm^4" }')
    with pytest.raises(kingpost.InputError, match=r"None of 150 draws.*span/100"):
        made(draft(body=limp))


def test_a_mechanism_is_an_error_not_a_redraw():
    with pytest.raises(kingpost.UnstableStructure, match="unstable"):
        made(draft(body=BEAM.replace('"fixed"', '"roller"')))


@pytest.mark.parametrize("seed", ["7", 1.5, None, True, 10**30])
def test_a_seed_is_a_whole_number(seed):
    with pytest.raises(kingpost.InputError, match="whole number"):
        made(draft(), seed)


BY_FORMULA = draft(
    "A simple beam of {{ L }} carries {{ w }}.",
    values="k = 4",
    body="",
    parts="""[[parts]]
id = "M"
prompt = "The largest moment"
formula = "w*L^2/k"
check = "(w*L)*L/k"
unit = { si = "kN*m", us = "kip*ft" }
""",
)


def corrected(variant, *changes):
    text = variant.source
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return rebuild(variant, read_template(text, "draft"))


def test_a_correction_gives_new_keys_for_the_values_that_were_given():
    variant = made(BY_FORMULA)
    L, w = numbers(variant, "L", "w")
    changes = [("k = 4", "k = 8"), ("4..9 by 0.5 m", "20..30 m"), ("simple", "simply supported")]
    assert key(corrected(variant, *changes), "M") == pytest.approx(w * L**2 / 8)


@pytest.mark.parametrize(
    "change",
    [
        ('w = "=-w"', 'w = "=-2*w"'),
        ("200 GPa", "210 GPa"),
        ('B = "roller"', 'B = "fixed"'),
        ("10..40 by 2 kN/m", "17 kN/m"),
    ],
)
def test_a_correction_that_changes_the_givens_is_told_apart(change):
    with pytest.raises(GivensChanged):
        corrected(made(SETTLING), change)


def test_a_beam_that_a_sloping_bar_compresses_says_that_it_does_not_shorten():
    assert "Neglect axial strain in" in generate(library.shipped("cable-stayed-beam"), 0).statement
    assert "axial strain" not in generate(library.shipped("beam-on-two-rods"), 0).statement
