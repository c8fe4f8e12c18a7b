"""Two senders on one database."""

import os
import subprocess
import sys
import time
from contextlib import ExitStack, closing

import pytest
from sqlalchemy import select

from kingpost.course import clock, problems
from kingpost.course.adjustments import override
from kingpost.course.lti import delivery
from kingpost.lti.errors import Rejected
from kingpost.lti.services import Services
from kingpost.lti.signing import tool_key
from kingpost.store.assignments import Problem
from kingpost.store.database import Database
from kingpost.store.lti import OutgoingScore
from tests.kingpost.school import BY, beam
from tests.kingpost.visitors import together

CY = "hw", "s-1"


def claim(database):
    with database.session() as db:
        return delivery.claim(db, db.scalar(select(OutgoingScore.id)))


def wait_until(condition):
    give_up = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < give_up
        time.sleep(0.05)


def test_one_of_two_gets_a_score_and_a_newer_one_waits_its_turn(
    db, database, database_url, school, lms, arrive, drain
):
    assignment, problem = school.assign()
    cy = arrive("s-1", assignment)
    school.send(cy, problem, M=2)
    with closing(Database(database_url)) as other:
        (parcel,) = filter(None, together(lambda: claim(database), lambda: claim(other)))
    school.send(cy, problem)
    drain()
    assert lms.posts == []
    delivery.finish(db, parcel, None)
    drain()
    assert lms.grades == {CY: (10, 10)}


@pytest.mark.parametrize("rules", ["moodle", "canvas"])
def test_a_stalled_senders_older_score_does_not_overwrite_a_newer(
    db, database, school, lms, arrive, drain, rules
):
    lms.rules, (assignment, problem) = rules, school.assign()
    cy = arrive("s-1", assignment)
    school.send(cy, problem)
    stalled, failure = claim(database), None
    override(db, problem, cy, 3, "Copied", BY)
    drain(delivery.LEASE.total_seconds())
    try:
        Services(tool_key(db)).post_score(stalled.platform, stalled.score)
    except Rejected as error:
        failure = error
    delivery.finish(db, stalled, failure)
    assert [post["scoreGiven"] for post in lms.posts] == [3, 10]
    assert lms.grades == {CY: (3, 10)}
    assert db.execute(select(OutgoingScore.state, OutgoingScore.error)).one() == ("sent", "")


def test_two_changes_that_commit_together_both_count(db, database, school, lms, arrive, drain):
    assignment, first = school.assign()
    second = problems.add_problem(db, assignment, beam(), BY)
    cy = arrive("s-1", assignment)

    def give(problem_id, points):
        with database.session() as own:
            override(own, own.get_one(Problem, problem_id), cy, points, "By hand", BY)

    together(lambda: give(first.id, 3), lambda: give(second.id, 4), drain)
    drain()
    assert lms.grades == {CY: (7, 20)}


def test_two_servers_started_after_an_outage_end_on_the_newest_scores(
    db, database_url, school, lms, arrive, drain
):
    assignment, problem = school.assign()
    students = {subject: arrive(subject, assignment) for subject in ("s-1", "s-2")}
    lms.interfere = lambda: ("", 503)
    with clock.stopped_at(clock.now() - delivery.FIRST_WAIT):
        for student in students.values():
            override(db, problem, student, 10, "By hand", BY)
        drain()
    assert lms.count("/token") == 1 and lms.grades == {}
    lms.interfere = lambda: time.sleep(0.05)
    command = [sys.executable, "-u", "-m", "kingpost", "serve", "--port", "0"]
    environment = os.environ | {"KINGPOST_DATABASE_URL": database_url}
    with ExitStack() as stack:
        servers = []
        for _ in range(2):
            servers.append(subprocess.Popen(command, env=environment, stdout=subprocess.PIPE))
            stack.enter_context(servers[-1])
            stack.callback(servers[-1].terminate)
        assert all(server.stdout.readline() for server in servers)
        wait_until(lambda: list(lms.grades.values()) == [(10, 10)] * 2)
        for tenths in range(99, 69, -1):
            for student in students.values():
                override(db, problem, student, tenths / 10, "By hand", BY)
            time.sleep(0.04)
        wait_until(lambda: set(db.scalars(select(OutgoingScore.state))) == {"sent"})
    assert list(lms.grades.values()) == [(7, 10)] * 2
    for subject in students:
        given = [post["scoreGiven"] for post in lms.posts if post["userId"] == subject]
        assert given == sorted(set(given), reverse=True)
