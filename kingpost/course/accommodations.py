"""An extension, extra attempts or an excuse for one student."""

from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from kingpost.course import checks, clock, log
from kingpost.course.assignments import MOST_ATTEMPTS
from kingpost.course.lookup import course_of
from kingpost.course.scores import recount_lateness, scores_changed
from kingpost.course.terms import Terms
from kingpost.store.assignments import Accommodation, Assignment
from kingpost.store.database import lock_rows, writing
from kingpost.store.people import Member
from solvers.quantities.errors import InputError


def terms_for(db: Session, assignment: Assignment, member: Member) -> Terms:
    query = select(Accommodation).filter_by(assignment_id=assignment.id, member_id=member.id)
    return Terms(assignment, db.scalar(query), course_of(db, assignment).zone)


def accommodate(
    db: Session,
    assignment: Assignment,
    student: Member,
    by: str,
    due_at: datetime | None = None,
    extra_attempts: int = 0,
    excused: bool = False,
) -> None:
    """Replace whatever this student was granted before."""
    checks.within(extra_attempts, 0, MOST_ATTEMPTS, "The number of extra attempts")
    with writing(db):
        lock_rows(db, select(Member.id).where(Member.id == student.id))
        terms = terms_for(db, assignment, student)
        row = terms.accommodation or Accommodation(
            course_id=assignment.course_id,
            assignment_id=assignment.id,
            member_id=student.id,
            extra_attempts=0,
            excused=False,
        )
        if due_at and due_at != row.due_at:
            _check_extension(assignment, due_at, terms.zone)
        was_excused = row.excused
        values = {"due_at": due_at, "extra_attempts": extra_attempts, "excused": excused}
        if changes := log.apply_changes(row, values, terms.zone):
            db.add(row)
            text = f"Changed {assignment.title} for {student.name}: {changes}."
            log.record(db, assignment.course_id, by, text)
            if not recount_lateness(db, assignment, student.id) and excused != was_excused:
                scores_changed(db, assignment, [student.id])


def _check_extension(assignment: Assignment, due_at: datetime, zone: str) -> None:
    if assignment.due_at is None:
        raise InputError("This assignment has no due time to extend.")
    if due_at <= assignment.due_at:
        usual = clock.moment_text(assignment.due_at, zone)
        raise InputError(f"An extension must end after the class's due time, {usual}.")
