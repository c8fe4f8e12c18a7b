import pytest

from kingpost import InputError, library
from kingpost.exports.assignment_file import read_assignment
from tests.kingpost.exports.homework import BEAM

FILE = """title = "Devoir n° 5"
units = "US"
tolerance = "2%"
problems = ["propped-cantilever", { template = 'own\\beam.toml', points = 20, tolerance = 0.05 }]
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_as_notepad_saves_it(tmp_path, encoding):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "beam.toml").write_text(BEAM, encoding="utf-8")
    (tmp_path / "hw.toml.txt").write_text(FILE, encoding=encoding, newline="\r\n")
    read = read_assignment(str(tmp_path / "hw.toml.txt"))
    assert (read.title, read.units) == ("Devoir n° 5", "us")
    problems = [(each.id, each.points, each.rules.tolerance) for each in read.problems]
    assert problems == [("propped-cantilever", 10, 0.02), ("beam", 20, 0.05)]


def test_every_fault_is_listed_with_its_line(tmp_path):
    (tmp_path / "hw.toml").write_text(
        'titel = "x"\nunits = "metric"\ntolerance = 1\nproblems = [\n"tied-arc",\n'
        '{ template = "gone.toml", points = -1 },\n{ points = true },\n]\n'
    )
    with pytest.raises(InputError, match="Did you mean 'tied-arch'") as raised:
        read_assignment(str(tmp_path / "hw.toml"))
    assert {(fault.key, fault.line) for fault in raised.value.faults} == {
        ("title", None),
        ("titel", 1),
        ("units", 2),
        ("tolerance", 3),
        ("problems[0]", 5),
        ("problems[1]", 6),
        ("problems[1].points", 6),
        ("problems[2].template", 7),
        ("problems[2].points", 7),
    }


@pytest.mark.parametrize(("text", "message"), [("format = 2", "newer"), (BEAM, "is a template")])
def test_what_is_no_assignment_of_today(tmp_path, text, message):
    (tmp_path / "hw.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_assignment(str(tmp_path / "hw.toml"))


def test_ready_assignments_are_read_by_id_and_are_no_templates():
    for id in library.ready_sources():
        assert read_assignment(id).problems
    assert all(each.topic in library.TOPICS for each in library.catalog())
    with pytest.raises(InputError, match="It is a template"):
        read_assignment("tied-arch")
