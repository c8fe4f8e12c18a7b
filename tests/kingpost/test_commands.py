"""The commands `list`, `show` and `solve`."""

import json

import pytest
from click.testing import CliRunner

from kingpost.cli import main
from tests.cases import DATA

BEAM = """
nodes = { A = [0, 0], B = [8, 0] }
supports = { A = "fixed", B = "roller" }
members.AB = { ends = ["A", "B"] }
loads = [{ member = "AB", w = -20 }]
ask = ["Ry(B)", "Rm(A)", "Rx(A)", "rz(B)"]
"""
STARTS = {
    ".html": b"<!doctype html>",
    ".pdf": b"%PDF",
    ".png": b"\x89PNG",
    ".svg": b"<svg",
    ".json": b"{",
}


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def beam(tmp_path):
    path = tmp_path / "beam.toml"
    path.write_text(BEAM, encoding="utf-16", newline="\r\n")
    return path


def test_list_filters_by_words():
    listed = run("list", "TIED", "arch").stdout
    assert "tied-arch" in listed and "propped-cantilever" not in listed


def test_solve_prints_answers_with_their_units(beam):
    assert run("solve", beam).stdout.splitlines() == [
        "Ry(B) = 60 kN",
        "Rm(A) = 160 kN·m",
        "Rx(A) = 0 kN",
        "rz(B) = 213.333 kN·m² / EI",
    ]


@pytest.mark.parametrize("method", ["force", "stiffness", "moment-distribution"])
def test_solve_prints_json_at_full_precision(beam, method):
    answers = json.loads(run("solve", beam, "--json", "--method", method).stdout)["answers"]
    assert answers["rz(B)"] == pytest.approx(20 * 8**3 / 48, rel=1e-10)


@pytest.mark.parametrize("ending", [".html", ".pdf"])
def test_solve_writes_a_solution(beam, tmp_path, ending):
    path = tmp_path / "new folder" / f"solution{ending}"
    assert run("solve", beam, "-o", path).exit_code == 0
    assert path.read_bytes().startswith(STARTS[ending])


@pytest.mark.parametrize("ending", STARTS)
def test_show_writes_each_format(tmp_path, ending):
    path = tmp_path / f"arch{ending}"
    assert run("show", "tied-arch", "--units", "US", "-o", path).exit_code == 0
    assert path.read_bytes().startswith(STARTS[ending])
    assert [each.name for each in tmp_path.iterdir()] == [path.name]


def test_show_gives_answers_only_on_request():
    assert "Answer:" not in run("show", "tied-arch").stdout
    assert "Answer:" in run("show", "tied-arch", "--solution").stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve", DATA / "cases/unstable-collinear-hinges.json"], "unstable: B can move"),
        (["solve", DATA / "cases/gable-two-hinged.json", "--method", "joints"], "joints"),
        (["solve", "nowhere.toml"], "no file nowhere.toml"),
        (["solve", DATA], "is a folder"),
        (["show", "tied-arc"], "Did you mean 'tied-arch'?"),
        (["show", "tied-arch", "-o", "arch.docx"], ".html, .pdf, .png, .svg, .json"),
        (["show", "tied-arch", "-o", DATA / "answers.jsonl/arch.svg"], "cannot be written"),
    ],
)
def test_bad_input_exits_with_one_and_says_why(arguments, words):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (1, "")
    assert words in result.stderr


def test_a_misspelt_command_suggests_the_nearest():
    assert "Did you mean 'solve'?" in run("slove").stderr
