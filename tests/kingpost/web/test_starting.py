"""Ready assignments, copying a term, and the reference sheet."""

from datetime import UTC, datetime

import pytest
from click.testing import CliRunner

from kingpost import library
from kingpost.cli import main
from kingpost.course import courses, gallery, own_templates
from kingpost.course.assignments import assignments_of
from kingpost.exports.assignment_file import read_assignment
from kingpost.ready import ready_assignments
from tests.kingpost.school import BEAM, BY, DUE, ZONE, School
from tests.kingpost.visitors import words


def test_the_ready_assignments_are_two_semesters_that_cover_the_catalog():
    ready = ready_assignments()
    assert [each.semester for each in ready] == [1] * 12 + [2] * 12
    assert {each.id: each.minutes for each in ready if not 120 <= each.minutes <= 180} == {}
    assert {p.id for each in ready for p in each.problems} == set(library.catalog_ids())
    for each in ready:
        assert len(read_assignment(each.id, "us").problems) == len(each.problems)
    listed = CliRunner().invoke(main, ["list", "ready"]).output
    assert all(each.id in listed for each in ready)


def test_a_ready_assignment_becomes_a_draft(db, school, visitor):
    client, url = visitor(school.instructor), f"{school.url}/assignments/ready"
    assert client.post(url, {"ready": "pyproject.toml"}).status_code == 422
    assert "This is a draft" in words(client.post(url, {"ready": "s2-06-arches"}, follow=True))
    (made,) = assignments_of(db, school.course)
    file = read_assignment("s2-06-arches")
    assert (made.title, made.published, made.points) == (file.title, False, file.points)
    assert [each.template for each in made.problems] == [each.id for each in file.problems]
    assert "In this course" in client.read(url)


@pytest.fixture
def autumn(db, school):
    return courses.create_course(db, school.owner, courses.CourseSettings("Autumn", "", ZONE))


def test_a_term_is_copied_whole_at_the_same_clock_times(db, school, visitor, autumn):
    own_templates.store(db, school.course, "simple-beam", BEAM, BY)
    own_templates.store(db, autumn, "simple-beam", BEAM + "# another", BY)
    _, problem = school.assign(title="First", due_at=DUE)
    school.assign(title="Second", opens_at=DUE, due_at=datetime(2031, 3, 15, 3, 59, tzinfo=UTC))
    school.assign(title="Undated")
    school.send(school.ada, problem)
    form = {"target": autumn.id, "day": "2031-10-31"}  # the clocks go back on 2 November
    told = visitor(school.instructor).post(f"{school.url}/assignments/copy", form, follow=True)
    assert "Copied 3 assignments and 1 template" in words(told)
    first_due = datetime(2031, 11, 1, 3, 59, tzinfo=UTC)
    copies = assignments_of(db, autumn)
    assert [(each.title, each.opens_at, each.due_at, each.published) for each in copies] == [
        ("First", None, first_due, False),
        ("Second", first_due, datetime(2031, 11, 8, 4, 59, tzinfo=UTC), False),
        ("Undated", None, None, False),
    ]
    assert {problem.template for each in copies for problem in each.problems} == {"simple-beam-2"}
    own = {each.id: each.source for each in gallery.own_listings(db, autumn)}
    assert own == {"simple-beam": BEAM + "# another", "simple-beam-2": BEAM}


def test_a_term_is_copied_only_to_another_course_of_ones_own(db, school, visitor):
    school.assign()
    foreign, client = School(db, "Other").course, visitor(school.instructor)
    for target in (foreign, school.course):
        response = client.post(f"{school.url}/assignments/copy", {"target": target.id})
        assert response.status_code == 422
    assert assignments_of(db, foreign) == []


def test_a_student_reaches_the_reference_sheet_from_each_problem(school, visitor):
    _, problem = school.assign(practice=True)
    client, url = visitor(school.ada), f"{school.url}/reference"
    for path in (f"/problems/{problem.id}", f"/problems/{problem.id}/practice"):
        assert f'href="{url}"' in client.get(school.url + path, follow_redirects=True).text
    assert "applies to the beam, positive clockwise" in client.read(url)
    assert client.get(f"{url}.pdf").data.startswith(b"%PDF")


def test_the_reference_command_writes_a_pdf(tmp_path):
    def run(name):
        return CliRunner().invoke(main, ["reference", "-o", str(tmp_path / name)])

    assert "should end in" in run("sheet.docx").output
    assert run("sheet.pdf").exit_code == 0
    assert (tmp_path / "sheet.pdf").read_bytes().startswith(b"%PDF")
