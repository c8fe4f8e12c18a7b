import json
import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from kingpost import library
from kingpost.cli import main

TUTORIAL = (Path(__file__).parents[3] / "docs" / "tutorial.md").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(command):
    return CliRunner().invoke(main, shlex.split(command))


def test_a_new_template_passes_its_check():
    assert run("template new mine").exit_code == 0
    result = run("template check mine.toml --seeds 2")
    assert result.exit_code == 0, result.output
    assert "mine passes: 2 seeds in SI and US units" in result.output
    assert "the force method against the stiffness method" in result.output


def test_new_copies_a_catalog_problem_and_overwrites_nothing():
    assert run("template new mine.toml --from tied-arch").exit_code == 0
    again = run("template new mine.toml")
    assert (again.exit_code, "exists already" in again.output) == (1, True)
    assert Path("mine.toml").read_text(encoding="utf-8") == library.source_of("tied-arch")[1]


def test_a_faulty_file_fails_without_stopping_the_others():
    Path("bad.toml").write_text(library.example().replace("minutes", "minuets"), encoding="utf-8")
    result = run("template check bad.toml indeterminate-truss --seeds 1")
    assert result.exit_code == 1
    assert "line 8: minuets" in result.output
    assert "1 of 2 templates pass. Failing: bad.toml" in result.output


def test_the_schema_is_json():
    assert json.loads(run("template schema").output)["required"] == ["title", "topic", "statement"]


def follow_the_tutorial(verb):
    """Saves its files, and runs its command that starts so, on fewer variants."""
    *template, assignment = re.findall(r"```toml\n(.*?)```", TUTORIAL, re.DOTALL)
    Path("two-spans.toml").write_text("\n".join(template), encoding="utf-8")
    Path("homework.toml").write_text(assignment, encoding="utf-8")
    [command] = re.findall(rf"(?m)^kingpost ({verb} .*)", TUTORIAL)
    fewer = " --seeds 2" if verb == "template check" else ""
    result = run(command.replace("--variants 30", "--variants 1") + fewer)
    assert result.exit_code == 0, result.output
    return result.output


def test_the_tutorial_example_previews():
    follow_the_tutorial("show")
    assert Path("preview.pdf").read_bytes().startswith(b"%PDF")


def test_the_tutorial_example_passes_its_check():
    assert "two-spans passes" in follow_the_tutorial("template check")


def test_the_tutorial_example_can_be_assigned():
    follow_the_tutorial("export")
    assert Path("homework").exists()
