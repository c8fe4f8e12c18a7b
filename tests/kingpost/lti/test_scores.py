import time
from datetime import datetime, timedelta
from email.utils import format_datetime

import pytest
from flask import request
from sqlalchemy import select

from grader.results import Rules
from kingpost.course import assignments, clock
from kingpost.course.accommodations import accommodate
from kingpost.course.adjustments import override, remove_override
from kingpost.course.regrading import regrade
from kingpost.course.replaying import Proposal
from kingpost.lti import transport
from kingpost.lti.sender import Sender
from kingpost.store.database import writing
from kingpost.store.lti import OutgoingScore
from tests.kingpost.school import BY, DUE
from tests.kingpost.visitors import words

CY, DI = ("hw", "s-1"), ("hw", "s-2")


@pytest.fixture
def homework(school):
    return school.assign(due_at=DUE)


@pytest.fixture
def cy(arrive, homework):
    return arrive("s-1", homework[0])


def answer_scores_with(lms, reply):
    lms.interfere = lambda: reply if request.path.endswith("/scores") else None


@pytest.mark.parametrize("rules", ["moodle", "canvas"])
def test_each_submission_override_and_regrade_arrives(db, school, lms, homework, cy, drain, rules):
    lms.rules, (assignment, problem) = rules, homework
    doubled = Proposal(Rules(0.05), points={problem.id: 20})
    with clock.stopped_at(clock.now()):  # all within one second
        for change, grade in [
            (lambda: school.send(cy, problem, M=1.03), (5, 10)),
            (lambda: regrade(db, assignment, Proposal(Rules(0.05)), BY), (10, 10)),
            (lambda: override(db, problem, cy, 2.5, "Copied", BY), (2.5, 10)),
            (lambda: regrade(db, assignment, doubled, BY), (5, 20)),
            (lambda: remove_override(db, problem, cy, BY), (20, 20)),
            (lambda: accommodate(db, assignment, cy, BY, excused=True), None),
            (lambda: accommodate(db, assignment, cy, BY), (20, 20)),
        ]:
            posts = len(lms.posts)
            change()
            assert len(lms.posts) == posts
            drain()
            assert (lms.grades.get(CY), len(lms.posts)) == (grade, posts + 1)
    assert (lms.attempts, lms.count("/token")) == (0, 1)


def test_nothing_is_sent_for_staff_for_no_score_or_twice(
    school, lms, homework, cy, arrive, drain, client
):
    client.launch(lms.link("t-1", homework[0].id))
    school.send(school.ada, homework[1])
    drain()
    assert lms.posts == []
    school.send(cy, homework[1])
    drain()
    arrive("s-1", homework[0])
    drain()
    assert len(lms.posts) == 1


def test_earlier_work_follows_once_its_link_is_opened(school, lms, homework, arrive, drain):
    school.send(arrive("s-1", item=""), homework[1])
    arrive("s-2", homework[0])
    drain()
    assert lms.grades == {CY: (10, 10)}


def test_a_change_that_is_rolled_back_queues_nothing(db, homework, cy, drain):
    drain()
    with pytest.raises(ZeroDivisionError), writing(db):
        override(db, homework[1], cy, 1, "Why not", BY)
        assert db.scalar(select(OutgoingScore.state)) == "waiting"
        raise ZeroDivisionError
    assert db.scalar(select(OutgoingScore.state)) == "nothing"


def test_a_score_waits_until_its_student_may_see_it(db, school, lms, arrive, drain, visitor):
    assignment, problem = school.assign(due_at=DUE, feedback="after-deadline")
    cy, di = arrive("s-1", assignment), arrive("s-2", assignment)
    accommodate(db, assignment, di, BY, due_at=DUE + timedelta(days=2))
    school.send(cy, problem), school.send(di, problem, M=2)
    with clock.stopped_at(DUE):
        drain(59)
        assert lms.posts == []
        assert "2 held" in visitor(school.instructor).read(f"{school.url}/lms")
        drain(60)
        assert lms.grades == {CY: (10, 10)}
        at_once = assignments.AssignmentSettings("Homework", due_at=DUE)
        assignments.update_assignment(db, assignment, at_once, BY)
        drain(61)
    assert lms.grades[DI] == (5, 10)


def test_an_outage_backs_off_and_a_restart_loses_nothing(
    database, school, lms, homework, cy, drain, visitor
):
    answer_scores_with(lms, ("Down for maintenance", 503))
    school.send(cy, homework[1])
    with clock.stopped_at(start := clock.now()):
        tries = []
        for seconds in (0, 9, 10, 29, 30, 69, 70):
            drain(seconds)
            tries.append(lms.count("/scores"))
        assert tries == [1, 1, 2, 2, 3, 3, 4]
        said = visitor(school.instructor).read(f"{school.url}/lms")
        assert "Cy Student" in said and "503 (Down for maintenance). Trying again" in said
        answer_scores_with(lms, None)
        drain(150, Sender(database))
    assert lms.grades == {CY: (10, 10)}
    assert abs(datetime.fromisoformat(lms.posts[0]["timestamp"]) - start) < timedelta(seconds=1)


def test_a_column_that_the_lms_stumbles_over_holds_up_no_other(
    school, lms, homework, cy, arrive, drain
):
    arrive("s-1", homework[0], item="other")
    lms.interfere = lambda: ("", 500) if request.path == "/items/hw/scores" else None
    school.send(cy, homework[1])
    drain()
    assert (lms.grades, lms.count("/scores")) == ({("other", "s-1"): (10, 10)}, 2)


@pytest.mark.parametrize("as_date", [False, True])
def test_throttling_holds_back_every_score_for_as_long_as_asked(
    school, lms, homework, cy, arrive, drain, as_date
):
    school.send(cy, homework[1]), school.send(arrive("s-2", homework[0]), homework[1])
    with clock.stopped_at(clock.now()):
        later = format_datetime(clock.now() + timedelta(seconds=300), usegmt=True)
        answer_scores_with(lms, ("", 429, {"Retry-After": later if as_date else "300"}))
        drain()
        answer_scores_with(lms, None)
        drain(298)
        assert lms.count("/scores") == 1
        drain(300)
    assert lms.grades == {CY: (10, 10), DI: (10, 10)}


def test_a_score_whose_answer_came_too_late_is_sent_again_unchanged(
    db, school, lms, homework, cy, drain, monkeypatch
):
    school.send(cy, homework[1], M=2)
    drain()
    school.send(cy, homework[1])
    lms.interfere = lambda: time.sleep(0.3)
    with monkeypatch.context() as patch:
        patch.setattr(transport, "TIMEOUT_SECONDS", 0.1)
        drain()
    assert "took too long" in db.scalar(select(OutgoingScore.error))
    drain(20)
    assert lms.posts[1] == lms.posts[2] and lms.grades[CY] == (10, 10)
    assert db.scalar(select(OutgoingScore.state)) == "sent"  # Moodle's 409 is no failure


def test_a_revoked_token_is_renewed_once(db, school, lms, homework, cy, drain):
    lms.revoked = {1}
    school.send(cy, homework[1], M=2)
    drain()
    assert (lms.grades[CY], lms.count("/token")) == ((5, 10), 2)
    lms.revoked = range(100)
    school.send(cy, homework[1])
    drain()
    assert (db.scalar(select(OutgoingScore.state)), lms.count("/token")) == ("failed", 3)


def test_scores_follow_by_themselves_once_the_audience_is_mended(
    db, school, lms, platform, homework, cy, drain
):
    lms.audience = "https://api.invalid/auth/token"
    school.send(cy, homework[1])
    drain()
    assert "token URL and audience" in db.scalar(select(OutgoingScore.error))
    with writing(db):
        platform.audience = lms.audience
    drain(20)
    assert lms.grades == {CY: (10, 10)}


def test_the_instructor_sees_a_refusal_and_resends(school, lms, homework, cy, drain, visitor):
    lms.rules, lms.unpublished = "canvas", {"hw"}
    school.send(cy, homework[1])
    drain(), drain(9000)
    teacher = visitor(school.instructor)
    assert len(lms.posts) == 1
    assert "1 score has not reached the LMS" in teacher.read(f"{school.url}/gradebook")
    assert "422 (This assignment is still unpublished)" in teacher.read(f"{school.url}/lms")
    lms.unpublished = set()
    assert "1 score will be" in words(teacher.post(f"{school.url}/lms/resend", follow=True))
    drain()
    assert lms.grades.pop(CY) == (10, 10)
    assert "not reached" not in teacher.read(f"{school.url}/gradebook")
    teacher.post(f"{school.url}/lms/links/1/resend")
    drain()
    assert lms.grades == {CY: (10, 10)}
