from datetime import timedelta

import pytest
from flask import request
from sqlalchemy import func, select

from kingpost.course import clock, joining, people
from kingpost.course.accommodations import accommodate
from kingpost.course.lti import doubles
from kingpost.course.submissions import submissions_of
from kingpost.store.lti import Identity
from kingpost.store.people import User
from solvers.quantities.errors import InputError
from tests.kingpost.school import BY, DUE
from tests.kingpost.visitors import words


@pytest.fixture
def teacher(school, lms, link, client, visitor):
    client.launch(lms.link("t-1", item=""))
    return visitor(school.instructor)


@pytest.fixture
def sync(db, school, link, teacher):
    def sync(**form):
        page = teacher.post(f"{school.url}/lms/courses/{link.id}/sync", form, follow=True)
        db.expire_all()
        return words(page)

    return sync


def names(school):
    return [student.name for student in people.students(school.db, school.course)]


def test_a_sync_reads_every_page_and_keeps_active_learners(school, lms, sync, arrive):
    for number in range(118):
        lms.enrol(f"n-{number}", "Learner", given_name="Zoë", family_name=f"Number{number}")
    lms.enrol("gone", name="Gone Away", status="Inactive")
    assert "120 students: 120 added" in sync()
    assert lms.count("/members/c1") == 3
    assert len(names(school)) == 122 and "Zoë Number117" in names(school)
    assert arrive("s-1").user_id is not None
    assert "0 added" in sync() and len(names(school)) == 122


def test_only_those_who_left_the_lms_are_dropped_and_only_if_asked(school, lms, sync):
    sync()
    di = lms.people.pop("s-2")
    assert "left on the roster: Di Student" in sync()
    sync(drop="on")
    assert names(school) == ["Ada Example", "Bo Sample", "Cy Student"]
    lms.people["s-2"] = di
    assert "1 enrolled again" in sync()


def test_part_of_a_list_or_an_empty_one_changes_nothing(school, lms, sync):
    sync()
    lms.people = {}
    assert "no active students" in sync(drop="on")
    for number in range(60):
        lms.enrol(f"n-{number}")
    lms.interfere = lambda: ("", 500) if request.args else None
    assert "answered 500" in sync(drop="on")
    assert len(names(school)) == 4


def test_two_sections_share_a_row_and_each_gets_its_own_scores(school, lms, arrive, client, drain):
    assignment, problem = school.assign()
    client.launch(lms.link("t-1", context="c2", item=""))
    client.submit({"existing": school.course.id})
    cy, di = arrive("s-1", assignment), arrive("s-2", assignment)
    assert arrive("s-2", assignment, context="c2", item="hw2").id == di.id
    school.send(cy, problem), school.send(di, problem)
    drain()
    assert set(lms.grades) == {("hw", "s-1"), ("hw", "s-2"), ("hw2", "s-2")}


def test_staff_are_told_of_a_second_row_and_link_it(db, school, lms, sync, teacher, client):
    imported = school.enrol("Student, Cy", joined=False, email="CY@example.edu", id="0042")
    namesake = school.enrol("Di Student", joined=False)
    assert "Possibly listed twice" in sync()
    assert "2 students from the LMS may be" in teacher.read(f"{school.url}/people")
    likely = {
        doubt.arrival.email: (doubt.arrival.id, doubt.likely)
        for doubt in doubles.sides_of(db, school.course).doubts
    }
    (cy, for_cy), (di, for_di) = likely["cy@example.edu"], likely["di@example.edu"]
    assert (for_cy, for_di) == (imported, None)
    with pytest.raises(InputError, match="chosen twice"):
        doubles.settle(db, school.course, {cy: namesake.id, di: namesake.id}, BY)
    teacher.post(f"{school.url}/lms/students", {f"same.{cy}": imported.id, f"same.{di}": 0})
    assert "may be" not in teacher.read(f"{school.url}/people")
    assert "Student, Cy" in words(client.launch(lms.link("s-1")))
    db.expire_all()
    assert imported.user_id == db.scalar(select(Identity.user_id).filter_by(subject="s-1"))
    assert (imported.student_id, imported.join_token, len(names(school))) == ("0042", None, 5)


def test_linking_keeps_all_work_and_hands_over_no_account(db, school, lms, arrive, drain, teacher):
    assignment, problem = school.assign(due_at=DUE, late_days=3, late_penalty=0.25)
    local = school.enrol("Cy Local", email="cy@example.edu")
    former = db.get_one(User, local.user_id)
    people.change_role(db, local, "instructor", BY), people.change_role(db, local, "student", BY)
    accommodate(db, assignment, local, BY, due_at=DUE + timedelta(days=1))
    school.send(local, problem, M=2)
    arrival = arrive("s-1", assignment)
    account, variant = arrival.user_id, school.open(arrival, problem).issued.id
    with clock.stopped_at(DUE + timedelta(hours=2)):
        school.send(arrival, problem)
    drain(1e9)
    assert lms.grades["hw", "s-1"] == (7.5, 10)
    teacher.post(f"{school.url}/lms/students", {"arrival": arrival.id, "other": local.id})
    db.expire_all()
    desk = school.open(local, problem)
    assert (desk.issued.id, len(submissions_of(db, desk.work))) == (variant, 2)
    assert local.user_id == account != former.id
    assert db.scalar(select(func.count()).where(Identity.user_id == former.id)) == 0
    drain()
    assert lms.grades["hw", "s-1"] == (10, 10)  # the extension now covers it


def test_resetting_access_takes_the_place_from_the_lms_user(db, arrive):
    cy = arrive("s-1")
    joining.reset_access(db, cy, BY)
    assert arrive("s-1").id != cy.id and cy.user_id is None
