"""Work that a score leaves out is shown, and work that is about to be lost is asked about."""

from datetime import timedelta

import pytest

from kingpost import library
from kingpost.course import adjustments, assignments, clock, people
from solvers.quantities.errors import InputError
from tests.kingpost.school import BY, DUE


def test_a_draft_is_flagged_to_the_student_and_marked_for_staff_alone(school, visitor):
    assignment, problem = school.assign()
    ada, url = visitor(school.ada), f"{school.url}/problems/{problem.id}"
    ada.post(f"{url}/draft", school.form(school.ada, problem, M=3))
    assert "Draft, not submitted" in ada.read(f"{school.url}/assignments/{assignment.id}")
    assert "Correct," not in ada.read(url)
    staff, work = visitor(school.assistant), f"{url}/students/{school.ada.id}"
    assert "never submitted, would earn 5 / 10" in staff.read(work)
    school.send(school.ada, problem, M=3)
    ada.post(f"{url}/draft", school.form(school.ada, problem, M=3))
    assert "never submitted" not in staff.read(work)


def test_a_draft_cannot_be_copied_from_the_solution(school, visitor):
    _, problem = school.assign(due_at=DUE)
    ada, url = visitor(school.ada), f"{school.url}/problems/{problem.id}"
    with clock.stopped_at(DUE + timedelta(days=1)):
        ada.post(f"{url}/draft", school.form(school.ada, problem, M=3))
        ada.post(f"{url}/solution", school.form(school.ada, problem))
        for address in (url, f"{url}/draft"):
            ada.post(address, school.form(school.ada, problem))
        page = visitor(school.assistant).read(f"{url}/students/{school.ada.id}")
    assert "would earn 5 / 10" in page


def test_an_override_says_that_it_hides_a_better_attempt(db, school, visitor):
    _, problem = school.assign()
    adjustments.override(db, problem, school.ada, 6, "Seen on paper", BY)
    school.send(school.ada, problem)
    url = f"{school.url}/problems/{problem.id}"
    for page in (
        visitor(school.ada).read(url),
        visitor(school.assistant).read(f"{url}/students/{school.ada.id}"),
    ):
        assert "in place of the 10 that the answers earn: Seen on paper" in page


def test_overrides_alone_are_not_deleted_without_the_title(db, school):
    assignment, problem = school.assign()
    adjustments.override(db, problem, school.ada, 6, "Seen on paper", BY)
    with pytest.raises(InputError, match="Nothing was deleted"):
        assignments.delete_assignment(db, assignment, "", BY)


def test_repeated_answers_lead_to_their_message(school, visitor):
    _, problem = school.assign()
    school.send(school.ada, problem)
    form = school.form(school.ada, problem)
    sent = visitor(school.ada).post(f"{school.url}/problems/{problem.id}", form)
    assert sent.location.endswith("#top")


def test_practice_that_may_give_graded_answers_away_is_pointed_out(school, visitor):
    staff = visitor(school.instructor)
    for template, warned in ((None, False), (library.shipped("truss-types"), True)):
        assignment, _ = school.assign(template, practice=True)
        page = staff.read(f"{school.url}/assignments/{assignment.id}/problems")
        assert ("give the graded answers away" in page) == warned


def test_new_numbers_are_announced_until_they_are_answered(db, school, visitor):
    _, problem = school.assign()
    ada, url = visitor(school.ada), f"{school.url}/problems/{problem.id}"
    assert "given new numbers" not in ada.read(url)
    adjustments.give_new_numbers(db, problem, school.ada, BY)
    assert "given new numbers" in ada.read(url)
    school.send(school.ada, problem)
    assert "given new numbers" not in ada.read(url)


def test_a_dropped_student_is_told_so(db, school, visitor):
    people.drop(db, [school.ada], BY)
    assert "no longer on the class list of Structures" in visitor(school.ada).read("/")
