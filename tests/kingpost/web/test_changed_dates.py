"""A deadline that is mistyped, shortened or extended once the class has started."""

import html
import re
from datetime import timedelta

import pytest

from kingpost.course import assignments, clock
from kingpost.course.accommodations import accommodate
from tests.kingpost.school import BY, DUE
from tests.kingpost.visitors import words

DAY = timedelta(days=1)
SETTINGS = {
    "title": "Homework",
    "units": "si",
    "attempts": "5",
    "due_time": "23:59",
    "late_penalty": "10",
    "feedback": "at-once",
    "solutions": "after-deadline",
}


@pytest.fixture
def instructor(school, visitor):
    return visitor(school.instructor)


def see_solution(school, visitor, student, problem):
    form = {"variant": school.open(student, problem).issued.id}
    page = visitor(student).post(f"{school.url}/problems/{problem.id}/solution", form, True)
    assert "Solution: Simple beam" in words(page)


def test_a_date_that_costs_marks_is_saved_only_once_agreed(db, instructor, school):
    assignment, problem = school.assign(due_at=DUE)
    url = f"{school.url}/assignments/{assignment.id}/settings"
    with clock.stopped_at(DUE - DAY):
        school.send(school.ada, problem)
        asked = instructor.post(url, SETTINGS | {"due": "2030-03-07"})
        harm = html.unescape(re.search('name="accepted" value="(.*?)"', asked.text)[1])
        assert "close the assignment at once and release its solutions" in harm
        assert "lower the score of 1 student" in harm
        db.expire_all()
        assert (assignment.due_at, school.score(school.ada, assignment)) == (DUE, 10)
        late = SETTINGS | {"due": "2031-03-05", "late_days": "3", "accepted": harm}
        assert "Nothing is saved yet" in words(instructor.post(url, late))  # another harm
        instructor.post(url, SETTINGS | {"due": "2030-03-07", "accepted": harm})
    assert school.score(school.ada, assignment) == 0


def test_a_harmless_date_is_saved_at_once(db, instructor, school):
    assignment, problem = school.assign(due_at=DUE)
    with clock.stopped_at(DUE - 3 * DAY):
        school.send(school.ada, problem)
        url = f"{school.url}/assignments/{assignment.id}/settings"
        instructor.post(url, SETTINGS | {"due": "2031-03-06"})
    db.expire_all()
    assert assignment.due_at == DUE - DAY


def test_a_draft_with_old_dates_says_what_publishing_would_do(db, instructor, school):
    assignment, _ = school.assign(due_at=DUE)
    assignments.publish(db, assignment, False, BY)
    url = f"{school.url}/assignments/{assignment.id}/problems"
    for moment, warned in ((DUE, False), (DUE + DAY, True)):
        with clock.stopped_at(moment):
            assert ("solutions are released at once" in instructor.read(url)) == warned


def test_reopening_offers_new_numbers_to_those_who_saw_a_solution(db, instructor, school, visitor):
    assignment, problem = school.assign(due_at=DUE)
    url = f"{school.url}/assignments/{assignment.id}"
    with clock.stopped_at(DUE):
        school.send(school.ada, problem, M=3)
        school.send(school.bo, problem)
    with clock.stopped_at(DUE + DAY):
        for student in (school.ada, school.bo):
            see_solution(school, visitor, student, problem)
        assert "saw solutions" not in instructor.read(f"{url}/problems")
        saved = instructor.post(f"{url}/settings", SETTINGS | {"due": "2031-03-14"}, True)
        assert "1 student saw solutions" in words(saved)
        instructor.post(f"{url}/problems", {"then": "new-numbers"})
        assert [school.open(each, problem).work.serial for each in (school.ada, school.bo)] == [
            2,
            1,
        ]
        school.send(school.ada, problem)
    assert school.score(school.ada, assignment) == 10


def test_an_extension_offers_new_numbers_to_that_student_alone(db, school, visitor):
    assignment, problem = school.assign(due_at=DUE)
    url = f"{school.url}/assignments/{assignment.id}/students/{school.ada.id}"
    assistant = visitor(school.assistant)
    with clock.stopped_at(DUE + DAY):
        for student in (school.ada, school.bo):
            see_solution(school, visitor, student, problem)
            accommodate(db, assignment, student, BY, due_at=DUE + 5 * DAY)
        assert "has seen the solution of 1 problem" in assistant.read(url)
        assistant.post(url, {"action": "new-numbers"})
        assert not school.open(school.ada, problem).refusal
        assert "seen the solution" in school.open(school.bo, problem).refusal
