import re

import pytest

from kingpost import library
from kingpost.course import own_templates
from kingpost.store.assignments import Assignment
from tests.kingpost.school import BEAM, BY, DUE, School, beam
from tests.kingpost.visitors import statements, words

RULES = {"tolerance": "1", "follow_through_share": "100", "slip_share": "0"}
SETTINGS = RULES | {
    "title": "Homework 5",
    "units": "us",
    "attempts": "3",
    "due": "2031-03-07",
    "due_time": "23:59",
    "late_days": "2",
    "late_penalty": "12,5",
    "feedback": "at-once",
    "solutions": "never",
}


@pytest.fixture
def instructor(school, visitor):
    return visitor(school.instructor)


def test_an_assignment_is_created_filled_and_published(db, instructor, school, visitor):
    own_templates.store(db, school.course, "mine", BEAM, BY)
    assert "Picking for" in words(instructor.post(f"{school.url}/assignments/new", SETTINGS, True))
    problems = f"{school.url}/assignments/1/problems"
    assert "Add a problem before" in words(instructor.post(problems, {"then": "publish"}))
    for template in ("mine", "propped-cantilever", "mine"):
        instructor.post(f"{school.url}/gallery/{template}/add", {"assignment": 1})
    assert "Homework 5" not in visitor(school.ada).read(school.url)
    instructor.post(problems, {"remove": 3})
    instructor.post(problems, {"up": 2, "points-2": "25"})
    instructor.post(problems, {"then": "publish", "practice-1": "on"})
    made = db.get(Assignment, 1)
    assert (made.due_at, made.late_penalty, made.attempts, made.units) == (DUE, 0.125, 3, "us")
    rows = [(problem.template, problem.points, problem.practice) for problem in made.problems]
    assert rows == [("propped-cantilever", 25, False), ("mine", 10, True)]
    assert "Due Fri 7 Mar 2031, 23:59 EST" in visitor(school.ada).read(school.url)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"tolerance": "nan"}, "The tolerance must be a number"),
        ({"tolerance": "0"}, "The tolerance must be from 0.01% to 50%"),
        ({"attempts": "2.5"}, "must be a whole number"),
        ({"attempts": "0"}, "attempts must be from 1 to 100"),
        ({"due": "0031-03-07"}, "must be a date"),
        ({"due": "2031-03-09", "due_time": "02:30"}, "clocks go forward"),
        ({"opens": "2031-04-01", "opens_time": "08:00"}, "must open before it is due"),
        ({"due": "", "feedback": "after-deadline"}, "unless there is a due time"),
        ({"instructions": "x" * 4001}, "The limit is 4,000"),
    ],
)
def test_a_faulty_setting_is_named_and_the_form_is_kept(instructor, school, change, cause):
    response = instructor.post(f"{school.url}/assignments/new", SETTINGS | change)
    assert response.status_code == 422 and cause in words(response)
    assert 'value="Homework 5"' in response.text and 'value="12,5"' in response.text


def test_the_gallery_is_searched_and_draws_nothing_until_asked(db, instructor, school):
    own_templates.store(db, school.course, "mine", BEAM.replace("Simple", "Zeppelin"), BY)
    url = f"{school.url}/gallery"

    def listed(**search):
        return re.findall(r'<li id="([^"]+)"', instructor.get(url, query_string=search).text)

    assert listed() == ["mine", *(each.id for each in library.catalog())]
    assert "<svg" not in instructor.get(url).text
    assert listed(q="ZEPPELIN beam") == listed(topic="own") == ["mine"]
    assert listed(q="zeppelin", level="advanced") == []
    arches = listed(topic="indeterminate-arches")
    assert "tied-arch" in arches and "propped-cantilever" not in arches
    samples = {instructor.get(f"{url}/mine/sample?seed={seed}").text for seed in (1, 2)}
    assert len(samples) == 2 and all("<svg" in sample for sample in samples)


def test_staff_preview_a_problem_and_leave_no_trace(instructor, school):
    _, problem = school.assign(beam(("4..12 by 0.5 m", "6 m"), ("11..59 by 2 kN/m", "10 kN/m")))
    url = f"{school.url}/problems/{problem.id}/try"
    assert "earn 5 / 10" in words(instructor.post(url, {"part.R": "30", "part.M": "99"}))
    assert "Worked solution" in instructor.read(f"{url}?solution=1")
    assert "0 of 2 have submitted" in instructor.read(school.url)


def test_a_regrade_is_applied_only_as_previewed(instructor, school):
    assignment, problem = school.assign()
    school.send(school.ada, problem, M=1.015)
    url = f"{school.url}/assignments/{assignment.id}/regrade"
    unchanged = BEAM.strip().replace("\n", "\r\n")
    form = RULES | {"tolerance": "2", "remedy": "credit", f"source-{problem.id}": unchanged}
    preview = instructor.post(url, form)
    assert "Ada Example 5 10 +5" in words(preview)
    form["previewed"] = re.search(r'name="previewed" value="(\w+)"', preview.text)[1]
    assert "nothing was applied" in words(instructor.post(url, form | {"tolerance": "3"}))
    assert school.score(school.ada, assignment) == 5
    assert "1 student changed" in words(instructor.post(url, form, follow=True))
    assert "corrected template" not in instructor.read(f"{school.url}/log")
    faulty = instructor.post(url, form | {f"source-{problem.id}": "title = 'Oops"})
    assert faulty.status_code == 422 and "line 1" in words(faulty) and "Oops" in faulty.text


def test_a_questioned_mark_is_overridden_answered_and_logged(school, visitor):
    _, problem = school.assign()
    page = f"{school.url}/submissions/{school.send(school.ada, problem, M=3).submission.id}"
    ada, assistant = visitor(school.ada), visitor(school.assistant)
    ada.post(f"{page}/question", {"question": "Is M not right?"})
    assert "Is M not right?" in assistant.read(f"{school.url}/questions")
    assert "The key" in assistant.read(page) and "The key" not in ada.read(page)
    work = f"{school.url}/problems/{problem.id}/students/{school.ada.id}"
    assistant.post(work, {"score": "8", "reason": "Sound method"})
    assistant.post(f"{school.url}/questions/1", {"reply": "Nearly."})
    assert "No question is waiting" in assistant.read(f"{school.url}/questions")
    assert "Nearly." in ada.read(page) and "set by the staff: Sound method" in ada.read(page)
    entry = "Overrode 5 with 8 for Ada Example on Simple beam in Homework. Reason: Sound method"
    assert f"{entry} Tam Helper" in assistant.read(f"{school.url}/log")


def test_names_and_answers_stay_text(instructor, school):
    hostile = '"><script>{{7*7}}</script>'
    student = school.enrol(hostile, email=hostile)
    assignment, problem = school.assign(title=hostile, instructions=hostile)
    school.send(student, problem, M=3)
    pages = ["", "/people", f"/people/{student.id}", f"/people/{student.id}/edit", "/gradebook"]
    pages += ["/log", "/submissions/1", f"/assignments/{assignment.id}", "/assignments/1/copy"]
    for page in pages:
        markup = instructor.get(school.url + page).text
        assert "&lt;script&gt;{{7*7}}" in markup and "<script>" not in markup, page


def test_no_page_makes_a_query_for_each_student(database, instructor, school):
    _, problem = school.assign()
    pages = ["", "/people", "/gradebook", "/gradebook.csv", "/assignments/1/scores"]
    counts = []
    for _ in range(2):
        for number in range(3):
            school.send(school.enrol(f"Student {number}"), problem)
        with statements(database) as run:
            assert {instructor.get(school.url + page).status_code for page in pages} == {200}
        counts.append(len(run))
    assert counts[0] == counts[1]


def test_an_extension_and_an_edit_reach_the_student(instructor, school, visitor):
    school.assign(due_at=DUE)
    granted = {"due": "2031-03-10", "due_time": "23:59", "extra_attempts": "2"}
    url = f"{school.url}/assignments/1"
    early = instructor.post(f"{url}/students/{school.ada.id}", granted | {"due": "2031-03-01"})
    assert "must end after" in words(early)
    instructor.post(f"{url}/students/{school.ada.id}", granted)
    instructor.post(f"{url}/settings", SETTINGS)
    ada, bo = (visitor(student).read(url) for student in (school.ada, school.bo))
    assert "Mon 10 Mar 2031, 23:59 EDT, by your extension" in ada and "5 at each" in ada
    assert "Fri 7 Mar 2031, 23:59 EST" in bo and "3 at each" in bo


def test_an_assignment_is_copied_only_to_a_course_that_one_teaches(db, instructor, school):
    school.assign(due_at=DUE)
    url, form = f"{school.url}/assignments/1/copy", {"day": "2031-04-04"}
    assert instructor.post(url, form | {"target": School(db).course.id}).status_code == 422
    copy = words(instructor.post(url, form | {"target": school.course.id}, follow=True))
    assert "Homework (copy) Draft" in copy and "Fri 4 Apr 2031, 23:59 EDT" in copy


def test_a_person_is_edited_promoted_and_dropped(instructor, school, visitor):
    url, bo = f"{school.url}/people/{school.bo.id}", visitor(school.bo)
    instructor.post(f"{url}/edit", {"name": "Bo Renamed", "role": "assistant"})
    assert "Bo Renamed Assistant" in bo.read(f"{school.url}/people")
    instructor.post(f"{url}/enrolment", {"enrolled": "no"})
    assert bo.get(school.url).status_code == 404
    own = instructor.post(f"{school.url}/people/{school.instructor.id}/enrolment", follow=True)
    assert "Only another instructor" in words(own)


def test_deleting_marked_work_needs_its_title_typed(instructor, school):
    assignment, problem = school.assign()
    school.send(school.ada, problem)
    url = f"{school.url}/assignments/{assignment.id}/delete"
    assert "Nothing was deleted" in words(instructor.post(url, follow=True))
    assert "no assignments yet" in words(instructor.post(url, {"confirm": "Homework"}, True))
    page = instructor.post(f"{school.url}/delete", {"confirm": "Structures"}, follow=True)
    assert "not in any course" in words(page)
