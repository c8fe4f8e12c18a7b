from dataclasses import replace
from datetime import timedelta

import pytest

from generator.template import read_template
from kingpost.course import adjustments, clock, questions
from kingpost.course.accommodations import accommodate
from kingpost.course.assignments import settings_of, update_assignment
from kingpost.course.desk import NumbersChanged, holding, reveal_solution
from kingpost.course.lookup import NotFound
from solvers.quantities.errors import InputError
from tests.kingpost.school import BY, DUE

CHOICE = """
title = "Pick"
topic = "statics"
statement = "A pin restrains some movements."
[[parts]]
id = "n"
prompt = "How many reactions has it in a plane?"
options = [{ text = "two", correct = true }, { text = "one" }, { text = "three" }]
"""


def after(**time):
    return clock.stopped_at(DUE + timedelta(**time))


def reveal(school, student, problem):
    issued = school.open(student, problem).issued
    with holding(school.db, school.course, student, problem.id, issued.id) as desk:
        reveal_solution(desk)


def test_the_best_submission_counts_and_raw_answers_are_kept(school):
    assignment, problem = school.assign()
    school.send(school.ada, problem, M=3)
    assert school.score(school.ada, assignment) == 5
    school.send(school.ada, problem)
    last = school.send(school.ada, problem, {"R": "1 234,5 N"}).submission
    assert (last.number, last.answers) == (3, {"R": "1 234,5 N"})
    assert school.score(school.ada, assignment) == 10
    assert school.score(school.bo, assignment) is None


@pytest.mark.parametrize("answers", [{"R": "12", "M": "3 apples"}, {}, {"R": "1" * 201}])
def test_unreadable_or_blank_answers_cost_no_attempt(school, answers):
    assignment, problem = school.assign()
    assert "no attempt was used" in school.send(school.ada, problem, answers).refusal
    work = school.open(school.ada, problem).work
    assert (work.attempts, work.draft or {}) == (0, answers)
    assert school.score(school.ada, assignment) is None


def test_the_same_answers_cost_nothing_however_they_are_spelt(school):
    _, problem = school.assign(attempts=2)
    first = school.send(school.ada, problem, {"R": "12.5"}).submission
    school.send(school.ada, problem, {"R": "13"})
    again = school.send(school.ada, problem, {"R": "12,5 kN"})
    assert (again.repeated, again.submission.id) == (True, first.id)


def test_five_attempts_and_then_only_those_granted(db, school):
    assignment, problem = school.assign()
    for factor in range(2, 7):
        assert school.send(school.ada, problem, R=factor).submission
    assert "used all your attempts" in school.send(school.ada, problem).refusal
    accommodate(db, assignment, school.ada, BY, extra_attempts=1)
    assert school.send(school.ada, problem).submission.number == 6


def test_a_choice_is_worth_less_after_each_wrong_try(school):
    assignment, problem = school.assign(read_template(CHOICE, "pick"))
    for student, tries in ((school.ada, ["one", "two"]), (school.bo, ["one", "three", "two"])):
        values = {o.text: o.value for o in school.open(student, problem).variant.parts[0].options}
        for text in tries:
            school.send(student, problem, {"n": values[text]})
    assert 10 > school.score(school.ada, assignment) > school.score(school.bo, assignment)


def test_late_work_loses_its_share_and_never_lowers_a_score(school):
    assignment, problem = school.assign(due_at=DUE, late_days=2, late_penalty=0.3)
    with after(hours=-1):
        school.send(school.ada, problem, M=3)
    with after(hours=1):
        school.send(school.bo, problem)
    with after(hours=30):
        school.send(school.ada, problem)  # all right, but worth only 4
    with after(days=3):
        assert "deadline has passed" in school.send(school.bo, problem, M=2).refusal
    assert school.score(school.ada, assignment) == 5
    assert school.score(school.bo, assignment) == pytest.approx(7)


def test_moving_a_due_time_recounts_lateness(db, school):
    assignment, problem = school.assign(due_at=DUE, late_days=2)
    with after(hours=1):
        school.send(school.ada, problem)
        school.send(school.bo, problem)
    later = DUE + timedelta(days=1)
    accommodate(db, assignment, school.ada, BY, due_at=later)
    assert [school.score(s, assignment) for s in (school.ada, school.bo)] == pytest.approx([10, 9])
    assert (
        update_assignment(db, assignment, replace(settings_of(assignment), due_at=later), BY) == 1
    )
    assert school.score(school.bo, assignment) == 10


def test_a_problem_is_hidden_until_it_opens(school):
    _, problem = school.assign(opens_at=DUE)
    with after(seconds=-1), pytest.raises(NotFound):
        school.open(school.ada, problem)
    with after():
        assert school.open(school.ada, problem).attempts_left == 5


def test_a_solution_waits_for_the_students_own_deadline(db, school):
    assignment, problem = school.assign(due_at=DUE, late_days=1)
    accommodate(db, assignment, school.bo, BY, due_at=DUE + timedelta(days=5))
    with after(hours=12), pytest.raises(InputError, match="not been released"):
        reveal(school, school.ada, problem)
    with after(days=2):
        reveal(school, school.ada, problem)
        with pytest.raises(InputError, match="not been released"):
            reveal(school, school.bo, problem)


def test_seeing_the_solution_ends_credit_until_new_numbers(db, school):
    assignment, problem = school.assign(solutions="on-request")
    old = school.send(school.ada, problem, M=3).submission
    reveal(school, school.ada, problem)
    assert "seen the solution" in school.send(school.ada, problem).refusal
    adjustments.give_new_numbers(db, problem, school.ada, BY)
    assert school.score(school.ada, assignment) == 5
    new = school.send(school.ada, problem).submission
    assert new.number == 1 and new.answers["R"] != old.answers["R"]
    assert school.score(school.ada, assignment) == 10
    stale = holding(db, school.course, school.ada, problem.id, old.variant_id)
    with pytest.raises(NumbersChanged), stale:
        pass


def test_an_override_needs_a_reason_and_stands_until_removed(db, school):
    assignment, problem = school.assign()
    for points, reason, cause in ((7, " ", "reason is missing"), (11, "Kind", "from 0 to 10")):
        with pytest.raises(InputError, match=cause):
            adjustments.override(db, problem, school.ada, points, reason, BY)
    adjustments.override(db, problem, school.ada, 0, "Copied", BY)
    school.send(school.ada, problem)
    assert school.score(school.ada, assignment) == 0
    adjustments.remove_override(db, problem, school.ada, BY)
    assert school.score(school.ada, assignment) == 10


def test_a_question_waits_once_and_is_answered_once(db, school):
    _, problem = school.assign()
    submission = school.send(school.ada, problem, M=3).submission
    question = questions.ask(db, submission, "Why?")
    assert questions.ask(db, submission, "Why?").id == question.id
    assert [each.student.name for each in questions.waiting(db, school.course)] == ["Ada Example"]
    questions.reply(db, question, "The arm is L/4.", BY)
    assert questions.waiting(db, school.course) == []
    with pytest.raises(InputError, match="already replied"):
        questions.reply(db, question, "No idea.", "Tam Helper")
