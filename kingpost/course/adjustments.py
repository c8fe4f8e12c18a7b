"""What staff do to one student's problem: override its score, or give new numbers."""

from sqlalchemy.orm import Session

from kingpost.course import checks, log
from kingpost.course.issuing import ensure_work
from kingpost.course.scores import points_text, scores_changed
from kingpost.store.assignments import Assignment, Problem
from kingpost.store.database import writing
from kingpost.store.people import Member
from kingpost.store.work import Work
from solvers.quantities.errors import InputError


def override(
    db: Session, problem: Problem, student: Member, points: float, reason: str, by: str
) -> None:
    """The score stands until it is removed, whatever is submitted or regraded."""
    if not problem.points:
        raise InputError("This problem carries no points.")
    checks.within(points, 0, problem.points, "The score")
    reason = checks.line(reason, "The reason")
    with writing(db):
        work = ensure_work(db, student, problem)
        before = "no score" if work.share is None else points_text(work.share * problem.points)
        work.override, work.override_reason = points / problem.points, reason
        change = f"Overrode {before} with {points_text(points)}"
        _record(db, problem, student, by, change, f" Reason: {reason}")


def remove_override(db: Session, problem: Problem, student: Member, by: str) -> None:
    with writing(db):
        work = ensure_work(db, student, problem)
        if work.override is not None:
            work.override, work.override_reason = None, ""
            _record(db, problem, student, by, "Removed the override")


def give_new_numbers(db: Session, problem: Problem, student: Member, by: str) -> None:
    with writing(db):
        renew(ensure_work(db, student, problem))
        where = _where(db.get_one(Assignment, problem.assignment_id), problem, student)
        log.record(db, problem.course_id, by, f"Gave new numbers {where}.")


def renew(work: Work) -> None:
    """Fresh attempts, on a variant drawn when the student next opens it. Their best score stays."""
    work.serial += 1
    work.attempts = 0
    work.draft = None


def _record(
    db: Session, problem: Problem, student: Member, by: str, change: str, reason: str = ""
) -> None:
    assignment = db.get_one(Assignment, problem.assignment_id)
    log.record(
        db, problem.course_id, by, f"{change} {_where(assignment, problem, student)}.{reason}"
    )
    scores_changed(db, assignment, [student.id])


def _where(assignment: Assignment, problem: Problem, student: Member) -> str:
    return f"for {student.name} on {problem.title} in {assignment.title}"
