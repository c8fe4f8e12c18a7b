"""What a change of dates does to a class that has started: lost marks, and solutions seen."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import select
from sqlalchemy.orm import Session

from kingpost.course import log
from kingpost.course.adjustments import renew
from kingpost.course.lookup import course_of
from kingpost.course.scores import assignment_scores, class_terms
from kingpost.course.terms import Terms
from kingpost.store.assignments import Assignment, Problem
from kingpost.store.database import lock_rows, writing
from kingpost.store.people import Member
from kingpost.store.work import IssuedVariant, Work
from solvers.quantities.errors import InputError
from solvers.quantities.words import counted


class Unconfirmed(InputError):
    """Nothing was changed. The message says what harm the change would do."""


@contextmanager
def unless_harmful(db: Session, assignment: Assignment, accepted: str) -> Iterator[None]:
    """Undo the block if it lowers scores or closes the assignment, as a mistyped date does.

    `accepted` is the message of an earlier Unconfirmed, to which the instructor has agreed.
    """
    terms = Terms(assignment, None, course_of(db, assignment).zone)
    with writing(db):
        was_closed, before = terms.closed, assignment_scores(db, assignment)
        yield
        after = assignment_scores(db, assignment)
        lowered = sum(after.get(member, 0.0) < score - 1e-9 for member, score in before.items())
        harms = []
        if assignment.published and terms.closed and not was_closed:
            release = " and release its solutions" if terms.offers_solution else ""
            harms.append(f"close the assignment at once{release}")
        if lowered:
            harms.append(f"lower the score of {counted(lowered, 'student')} for lateness")
        message = f"Nothing is saved yet. This would {', and '.join(harms)}."
        if harms and message != accepted:
            raise Unconfirmed(message)


def shut_out(db: Session, assignment: Assignment, student: Member | None = None) -> list[Work]:
    """Unfinished work whose solution was seen after a deadline that has since been extended."""
    if assignment.solutions == "on-request":
        return []  # they chose to give up
    current = (IssuedVariant.work_id == Work.id) & (IssuedVariant.serial == Work.serial)
    query = (
        select(Work)
        .join(IssuedVariant, current)
        .join(Problem, Problem.id == Work.problem_id)
        .join(Member, Member.id == Work.member_id)
        .where(Problem.assignment_id == assignment.id, ~Member.dropped)
        .where(IssuedVariant.solution_seen_at.is_not(None))
        .execution_options(populate_existing=True)
    )
    if student:
        query = query.where(Work.member_id == student.id)
    terms = class_terms(db, assignment)
    return [w for w in db.scalars(query) if not terms[w.member_id].closed and (w.share or 0) < 1]


def let_back_in(db: Session, assignment: Assignment, by: str, student: Member | None = None) -> int:
    """Give new numbers for whatever is `shut_out`. Returns how many students have them."""
    with writing(db):
        ids = [work.id for work in shut_out(db, assignment, student)]
        lock_rows(db, select(Work.id).where(Work.id.in_(ids)).order_by(Work.id))
        found = [work for work in shut_out(db, assignment, student) if work.id in ids]
        for work in found:
            renew(work)
        members = {work.member_id for work in found}
        if members:
            names = ", ".join(sorted(db.scalars(select(Member.name).where(Member.id.in_(members)))))
            text = f"Gave new numbers in {assignment.title}, for solutions seen, to {names}."
            log.record(db, assignment.course_id, by, text)
    return len(members)
