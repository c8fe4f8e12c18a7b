"""`import kingpost`, as a program uses it."""

import json
import subprocess
import sys

import pytest

import kingpost
from solvers.quantities.units import convert
from tests.cases import DATA, load_cases

FIXED_IDS = ["propped-cantilever", "tied-arch", "indeterminate-truss", "influence-line"]


def test_every_public_name_loads():
    assert all(getattr(kingpost, name) for name in kingpost.__all__)
    with pytest.raises(AttributeError, match="no attribute 'slove'"):
        _ = kingpost.slove


def test_solve_takes_a_mapping_or_a_path():
    name = "propped-cantilever-midspan-force"
    case = load_cases("cases")[name]
    for source in (case["structure"], DATA / "cases" / f"{name}.json"):
        assert kingpost.solve(source) == pytest.approx(case["expect"])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: kingpost.solve(5), "A structure is a table"),
        (lambda: kingpost.solve("nowhere.toml"), "no file nowhere.toml"),
        (lambda: kingpost.solve(DATA / "cases/gable-two-hinged.json", "forse"), "'force'"),
        (lambda: kingpost.generate("tied-arc"), "'tied-arch'"),
        (lambda: kingpost.generate("tied-arch", units="metric"), "si"),
        (lambda: kingpost.generate("tied-arch", seed="seven"), "whole number"),
        (lambda: kingpost.grade(kingpost.generate("tied-arch"), {"x1": "3"}), "'X1'"),
        (lambda: kingpost.Variant.from_dict({"format": 99}), "newer Kingpost"),
        (lambda: kingpost.Variant.from_dict({}), "not a Kingpost variant"),
    ],
)
def test_a_fault_of_input_is_an_input_error(call, words):
    with pytest.raises(kingpost.InputError, match=words):
        call()


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("template", FIXED_IDS)
def test_a_variant_is_plain_data_whose_structure_gives_its_keys(template, units):
    variant = kingpost.generate(template, seed=7, units=units)
    data = json.loads(json.dumps(variant.to_dict(), allow_nan=False))
    assert kingpost.Variant.from_dict(data) == variant
    result = kingpost.grade(variant, {part["id"]: part["answer"] for part in data["parts"]})
    assert result.score == result.points > 0

    solved, own = kingpost.solve(data["structure"], "stiffness"), data["structure"]["units"]
    forces = [
        part for part in data["parts"] if part.get("ask", "").startswith(("R", "N", "M", "X"))
    ]
    assert forces or template == "influence-line"
    for part in forces:
        unit = f"{own['force']}*{own['length']}" if "*" in part["unit"] else own["force"]
        assert convert(part["key"], part["unit"], unit) == pytest.approx(solved[part["ask"]])


def test_generating_and_marking_load_nothing_heavy():
    program = """
import sys, kingpost
assert "numpy" not in sys.modules
variant = kingpost.generate("tied-arch", seed=7)
kingpost.grade(variant, {"X1": "391 kN"})
kingpost.check("3wL/8", key="3*w*L/8", kind="symbolic")
print(*(name for name in ("sympy", "typst", "flask", "sqlalchemy") if name in sys.modules))
"""
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert run.stdout.split() == []


def test_the_manuals_example_runs():
    manual = (DATA.parent.parent / "docs/python-api.md").read_text(encoding="utf-8")
    example = manual.split("```python")[1].split("```")[0]
    assert subprocess.run([sys.executable, "-c", example], check=False).returncode == 0


def test_the_prop_is_always_offered_as_a_redundant():
    for seed in range(60):
        variant = kingpost.generate("propped-cantilever", seed)
        (prop,) = (n for n, kind in variant.structure["supports"].items() if kind == "roller")
        assert f"Ry({prop})" in [option.value for option in variant.parts[0].options]
