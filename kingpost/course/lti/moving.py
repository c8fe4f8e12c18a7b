"""Moving everything that one row of the roster holds to another. No submission is lost."""

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from kingpost.course.scores import recount_lateness
from kingpost.store.assignments import Accommodation, Assignment, Problem
from kingpost.store.database import lock_rows
from kingpost.store.people import Member
from kingpost.store.work import IssuedVariant, Submission, Work


def move_work(db: Session, source: Member, target: Member) -> None:
    """Within a transaction. Where both have an override or an extension, the target's stands."""
    both = Work.member_id.in_([source.id, target.id])
    lock_rows(db, select(Work.id).where(both).order_by(Work.id))
    rows = db.scalars(select(Work).where(both).execution_options(populate_existing=True)).all()
    kept = {work.problem_id: work for work in rows if work.member_id == target.id}
    for work in rows:
        if work.problem_id not in kept:
            work.member_id = target.id
        elif work.member_id == source.id:
            _combine(db, work, kept[work.problem_id])
    granted = db.scalars(select(Accommodation.assignment_id).filter_by(member_id=target.id)).all()
    db.execute(
        update(Accommodation)
        .where(Accommodation.member_id == source.id, Accommodation.assignment_id.not_in(granted))
        .values(member_id=target.id)
    )
    begun = select(Problem.assignment_id).join(Work).where(Work.member_id == target.id)
    for assignment in db.scalars(select(Assignment).where(Assignment.id.in_(begun))).all():
        recount_lateness(db, assignment, target.id)


def _combine(db: Session, source: Work, target: Work) -> None:
    """As if the student had been given new numbers: the source's become the current ones."""
    db.execute(
        update(IssuedVariant)
        .filter_by(work_id=source.id)
        .values(work_id=target.id, serial=IssuedVariant.serial + target.serial)
    )
    db.execute(update(Submission).filter_by(work_id=source.id).values(work_id=target.id))
    target.serial += source.serial
    target.attempts, target.draft = source.attempts, source.draft
    floors = (floor for floor in (source.floor, target.floor) if floor is not None)
    target.floor = max(floors, default=None)
    if target.override is None:
        target.override, target.override_reason = source.override, source.override_reason
