"""Scores. A problem's is its best submission after lateness; an assignment's is their sum."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import datetime

from sqlalchemy import ColumnElement, func, select, update
from sqlalchemy.orm import Session

from kingpost.course.lookup import course_of
from kingpost.course.lti import outbox
from kingpost.course.terms import Terms
from kingpost.store.assignments import Accommodation, Assignment, Problem
from kingpost.store.database import lock_rows
from kingpost.store.work import WORK_SHARE, Submission, Work

_ROWS_AT_A_TIME = 2000


def scores_changed(db: Session, assignment: Assignment, member_ids: Collection[int]) -> None:
    """Tells the LMS. Call it in the transaction that changes a score, a maximum or an excuse."""
    if member_ids:
        db.flush()
        outbox.queue_scores(db, assignment, member_ids)


def assignment_scores(
    db: Session, assignment: Assignment, member_ids: Collection[int] | None = None
) -> dict[int, float]:
    """Points by member, for those who have a score."""
    query = (
        select(Work.member_id, func.sum(WORK_SHARE * Problem.points))
        .join(Problem)
        .where(Problem.assignment_id == assignment.id, WORK_SHARE.is_not(None))
        .group_by(Work.member_id)
    )
    if member_ids is not None:
        query = query.where(Work.member_id.in_(member_ids))
    return {member_id: points or 0.0 for member_id, points in db.execute(query)}


def best_share(
    terms: Terms, submissions: Iterable[tuple[float, datetime]], floor: float | None
) -> float | None:
    shares = [share * terms.kept(moment) for share, moment in submissions]
    return max(shares if floor is None else [floor, *shares], default=None)


def class_terms(db: Session, assignment: Assignment) -> dict[int, Terms]:
    """Terms by member id; any id may be looked up."""
    zone = course_of(db, assignment).zone
    usual = Terms(assignment, None, zone)
    query = select(Accommodation).where(Accommodation.assignment_id == assignment.id)
    own = {row.member_id: Terms(assignment, row, zone) for row in db.scalars(query)}
    return defaultdict(lambda: usual, own)


def recount_lateness(db: Session, assignment: Assignment, member_id: int | None = None) -> set[int]:
    """Bring scores into line with changed dates. Returns the members whose score moved."""
    problems = select(Problem.id).where(Problem.assignment_id == assignment.id)
    chosen: ColumnElement[bool] = Work.problem_id.in_(problems)
    if member_id is not None:
        chosen &= Work.member_id == member_id
    lock_rows(db, select(Work.id).where(chosen).order_by(Work.id))
    sent: dict[int, list[tuple[float, datetime]]] = defaultdict(list)
    query = select(Submission.work_id, Submission.share, Submission.submitted_at).join(Work)
    rows = db.execute(query.where(chosen).execution_options(yield_per=_ROWS_AT_A_TIME))
    for work_id, share, moment in rows:
        sent[work_id].append((share, moment))
    terms = class_terms(db, assignment)
    changes, moved = [], set()
    for work in db.execute(select(Work.id, Work.member_id, Work.earned, Work.floor).where(chosen)):
        earned = best_share(terms[work.member_id], sent[work.id], work.floor)
        if earned != work.earned:
            changes.append({"id": work.id, "earned": earned})
            moved.add(work.member_id)
    if changes:
        db.execute(update(Work), changes)
    scores_changed(db, assignment, moved)
    outbox.review_held(db, assignment)
    return moved


def points_text(points: float) -> str:
    """To two decimals at most, as scores are shown everywhere."""
    return f"{points:.2f}".rstrip("0").rstrip(".")
