from datetime import timedelta

import pytest

from grader.results import Rules
from kingpost.course import adjustments, clock, log, problems, regrading, replaying
from kingpost.course.accommodations import accommodate
from kingpost.course.assignments import settings_of, update_assignment
from kingpost.course.desk import holding
from kingpost.course.regrading import preview, regrade
from kingpost.course.replaying import Proposal
from kingpost.course.submissions import mark, submit
from kingpost.store.work import Submission
from solvers.quantities.errors import InputError
from tests.kingpost.school import BY, DUE, beam, beam_answers
from tests.kingpost.visitors import statements

FAULTY_KEY = ('"w*L^2/8"', '"w*L^2/4"'), ('"w*L/2*L/2 - w*L/2*L/4"', '"w*L/2*L/2"')
OTHER_GIVENS = ('w = "=-w" }]', 'w = "=-2*w" }]')


def changes(db, assignment, proposal):
    return {c.name: (c.before, c.after) for c in preview(db, assignment, proposal).changes}


def test_a_preview_says_who_changes_and_changes_nothing(db, school):
    assignment, problem = school.assign()
    school.send(school.ada, problem, M=1.015)
    school.send(school.bo, problem)
    proposal = Proposal(Rules(tolerance=0.02))
    assert changes(db, assignment, proposal) == {"Ada Example": (5, 10)}
    assert (school.score(school.ada, assignment), assignment.tolerance) == (5, 0.01)
    assert regrade(db, assignment, proposal, BY) == 1
    assert school.score(school.ada, assignment) == 10
    entries = [entry.text for entry in log.entries(db, school.course, None, 2)]
    assert entries[1] == "Changed Homework: tolerance from 1% to 2%."


@pytest.mark.parametrize(("never_lower", "score"), [(False, 5), (True, 10)])
def test_a_tighter_tolerance_lowers_unless_forbidden(db, school, never_lower, score):
    assignment, problem = school.assign(due_at=DUE)
    with clock.stopped_at(DUE):
        school.send(school.ada, problem, M=1.008)
    regrade(db, assignment, Proposal(Rules(tolerance=0.005), never_lower=never_lower), BY)
    accommodate(db, assignment, school.ada, BY, due_at=DUE + timedelta(days=1))  # a recount
    assert school.score(school.ada, assignment) == score


def test_new_points_scale_scores_and_overrides(db, school):
    assignment, problem = school.assign()
    school.send(school.ada, problem, M=3)
    adjustments.override(db, problem, school.bo, 8, "On paper", BY)
    proposal = Proposal(Rules(), points={problem.id: 20})
    assert changes(db, assignment, proposal) == {"Ada Example": (5, 10), "Bo Sample": (8, 16)}
    regrade(db, assignment, proposal, BY)
    assert (assignment.points, school.score(school.bo, assignment)) == (20, 16)


def test_marked_work_changes_only_by_regrade(db, school):
    assignment, problem = school.assign()
    problems.add_problem(db, assignment, beam(), BY)
    school.send(school.ada, problem)
    for change in (
        lambda: problems.update_problems(db, assignment, {problem.id: 5}, [], BY),
        lambda: problems.remove_problem(db, assignment, problem, BY),
        lambda: update_assignment(db, assignment, settings_of(assignment), BY, Rules(0.05)),
    ):
        with pytest.raises(InputError, match="regrade"):
            change()
    assert school.score(school.ada, assignment) == 10


def test_a_corrected_key_is_worked_from_each_students_own_values(db, school):
    assignment, problem = school.assign(beam(*FAULTY_KEY))
    right = db.get(Submission, school.send(school.ada, problem).submission.id)
    school.send(school.bo, problem, M=2)
    given = school.open(school.ada, problem).variant.statement
    proposal = Proposal(Rules(), templates={problem.id: beam()})
    assert changes(db, assignment, proposal) == {"Ada Example": (5, 10), "Bo Sample": (10, 5)}
    regrade(db, assignment, proposal, BY)
    assert school.open(school.ada, problem).variant.statement == given
    assert (right.first_share, right.share) == (0.5, 1)
    assert school.send(school.bo, problem).submission.share == 1


def test_where_the_givens_change_credit_goes_to_all_who_had_them(db, school):
    assignment, problem = school.assign()
    school.send(school.ada, problem, M=3)
    given = school.open(school.bo, problem).variant
    latecomer = school.enrol("Cy Later")
    regrade(db, assignment, Proposal(Rules(), templates={problem.id: beam(OTHER_GIVENS)}), BY)
    assert [school.score(s, assignment) for s in (school.ada, school.bo)] == [10, 10]
    assert school.open(school.bo, problem).variant == given
    assert school.score(latecomer, assignment) is None
    assert changes(db, assignment, Proposal(Rules(), remedy="new-numbers")) == {}


def test_where_the_givens_change_new_numbers_keep_the_old_score(db, school):
    assignment, problem = school.assign(attempts=1)
    school.send(school.ada, problem, M=3)
    corrected = beam(OTHER_GIVENS)
    proposal = Proposal(Rules(), templates={problem.id: corrected}, remedy="new-numbers")
    (change,) = preview(db, assignment, proposal).changes
    assert change.notes == ["problem 1: the givens change, so new numbers"]
    regrade(db, assignment, proposal, BY)
    desk = school.open(school.ada, problem)
    assert (desk.variant.source, desk.attempts_left) == (corrected.source, 1)
    assert school.score(school.ada, assignment) == 5


def test_an_interrupted_regrade_is_finished_by_running_it_again(db, school, monkeypatch):
    assignment, problem = school.assign()
    for student in (school.ada, school.bo):
        school.send(student, problem, M=1.015)
    monkeypatch.setattr(replaying, "BATCH", 1)

    def fail_on_bo(db, assignment, member_ids):
        if school.bo.id in member_ids:
            raise OSError

    with monkeypatch.context() as patch, pytest.raises(OSError):
        patch.setattr(regrading, "scores_changed", fail_on_bo)
        regrade(db, assignment, Proposal(Rules(0.02)), BY)
    assert assignment.regrading
    assert [school.score(s, assignment) for s in (school.ada, school.bo)] == [10, 5]
    assert regrade(db, assignment, Proposal(Rules(0.02)), BY) == 1
    assert not assignment.regrading


def test_work_sent_while_a_regrade_marks_is_not_held_up_or_lost(database, db, school, monkeypatch):
    assignment, problem = school.assign()
    school.send(school.ada, problem, M=2)
    desk, locked = school.open(school.ada, problem), []
    answers = beam_answers(desk.variant, M=1.015)

    def mark_as_she_submits(*arguments):
        locked.append(bool(db.info["writing"]))
        if locked == [False]:
            with (
                database.session() as hers,
                holding(hers, school.course, school.ada, problem.id, desk.issued.id) as held,
            ):
                submit(hers, held, answers)
        return mark(*arguments)

    monkeypatch.setattr(replaying, "mark", mark_as_she_submits)
    regrade(db, assignment, Proposal(Rules(0.02)), BY)
    assert locked == [False, True]  # only what arrived meanwhile is marked under the lock
    assert school.score(school.ada, assignment) == 10


def test_a_regrade_makes_no_query_for_each_student(database, db, school):
    assignment, problem = school.assign()
    counts = []
    for tolerance, newcomers in ((0.02, 2), (0.04, 6)):
        for number in range(newcomers):
            school.send(school.enrol(f"Student {number}"), problem, M=1 + 0.9 * tolerance)
        with statements(database) as run:
            assert regrade(db, assignment, Proposal(Rules(tolerance)), BY) == newcomers
        counts.append(len(run))
    assert counts[1] <= counts[0]
