"""Students' questions about their marks, and the staff's replies."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import Session

from kingpost.course import checks, clock, log
from kingpost.course.review import record_holding
from kingpost.store.assignments import Assignment, Problem
from kingpost.store.database import lock_rows, writing
from kingpost.store.people import Course, Member
from kingpost.store.work import Question, Submission, Work
from solvers.quantities.errors import InputError

LISTED = 200


class Asked(NamedTuple):
    question: Question
    student: Member
    problem: Problem
    assignment: Assignment


def ask(db: Session, submission: Submission, text: str) -> Question:
    text = checks.note(text, "The question")
    if not record_holding(db, submission).terms.shows_marks:
        raise InputError("You can question a mark once you have been shown it.")
    with writing(db):
        lock_rows(db, select(Submission.id).where(Submission.id == submission.id))
        for waiting in questions_on(db, submission):
            if waiting.reply is None:
                if waiting.text == text:
                    return waiting  # a double click
                raise InputError("Your last question on this attempt is still waiting for a reply.")
        question = Question(
            course_id=submission.course_id,
            submission_id=submission.id,
            text=text,
            asked_at=clock.now(),
        )
        db.add(question)
    return question


def reply(db: Session, question: Question, text: str, by: str) -> None:
    text = checks.note(text, "The reply")
    with writing(db):
        lock_rows(db, select(Question.id).where(Question.id == question.id))
        db.refresh(question)
        if question.reply not in (None, text):
            raise InputError(f"{question.replied_by} has already replied to this question.")
        question.reply, question.replied_by, question.replied_at = text, by, clock.now()
        (asked,) = _listed(db, Question.id == question.id)
        entry = f"Replied to {asked.student.name} on {asked.problem.title}."
        log.record(db, question.course_id, by, entry)


def questions_on(db: Session, submission: Submission) -> Sequence[Question]:
    query = select(Question).where(Question.submission_id == submission.id)
    return db.scalars(query.order_by(Question.id)).all()


def waiting(db: Session, course: Course) -> list[Asked]:
    """Oldest first."""
    return _listed(db, Question.course_id == course.id, Question.reply.is_(None), oldest_first=True)


def answered(db: Session, course: Course) -> list[Asked]:
    return _listed(db, Question.course_id == course.id, Question.reply.is_not(None))


def asked_by(db: Session, student: Member) -> list[Asked]:
    return _listed(db, Work.member_id == student.id, Assignment.published.is_(True))


def count_waiting(db: Session, course: Course) -> int:
    query = select(func.count()).where(Question.course_id == course.id, Question.reply.is_(None))
    return db.scalar(query) or 0


def _listed(db: Session, *where: ColumnElement[bool], oldest_first: bool = False) -> list[Asked]:
    query = (
        select(Question, Member, Problem, Assignment)
        .join_from(Question, Submission)
        .join(Work, Work.id == Submission.work_id)
        .join(Member, Member.id == Work.member_id)
        .join(Problem, Problem.id == Work.problem_id)
        .join(Assignment, Assignment.id == Problem.assignment_id)
        .where(*where)
        .order_by(Question.id if oldest_first else Question.id.desc())
    )
    return [Asked(*row) for row in db.execute(query.limit(LISTED))]
