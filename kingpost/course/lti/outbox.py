"""Marking scores as due to go to the LMS, in the transaction that changes them.

The mark holds no score. `delivery` reads that when it sends, so two changes that commit together
cannot leave a total that lacks one of them.
"""

from collections.abc import Collection, Sequence

from sqlalchemy import ColumnElement, RowMapping, bindparam, select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Session

from kingpost.course import clock
from kingpost.store.assignments import Assignment
from kingpost.store.lti import Enrolment, OutgoingScore, Placement

_CELLS = (
    select(
        Placement.course_id,
        Placement.id.label("placement_id"),
        Enrolment.id.label("enrolment_id"),
    )
    .join(Enrolment, Enrolment.link_id == Placement.link_id)
    .where(Placement.line_item.is_not(None), Enrolment.role == "student")
    .order_by(Placement.id, Enrolment.id)  # one order of locks for every writer
)
# Built once, since nearly every submission runs it.
_CELLS_OF_MEMBERS = _CELLS.where(
    Placement.assignment_id == bindparam("assignment"),
    Enrolment.member_id.in_(bindparam("members", expanding=True)),
)


def queue_scores(db: Session, assignment: Assignment, member_ids: Collection[int]) -> None:
    chosen = {"assignment": assignment.id, "members": list(member_ids)}
    _mark(db, db.connection().execute(_CELLS_OF_MEMBERS, chosen).mappings().all())


def review_held(db: Session, assignment: Assignment) -> None:
    """Call it when the time at which students may see their scores may have changed."""
    queue(db, Placement.assignment_id == assignment.id, whose_row(OutgoingScore.state == "held"))


def whose_row(condition: ColumnElement[bool]) -> ColumnElement[bool]:
    """For `queue`: the cells that are in the outbox already, and meet this condition."""
    return (
        select(OutgoingScore.id)
        .filter_by(placement_id=Placement.id, enrolment_id=Enrolment.id)
        .where(condition)
        .exists()
    )


def queue(db: Session, *chosen: ColumnElement[bool], forced: bool = False) -> int:
    """Within a transaction, mark the cells of these placements and enrolments. Counts them.

    A score that the LMS already has is sent again only if `forced`.
    """
    return _mark(db, db.execute(_CELLS.where(*chosen)).mappings().all(), forced)


def _mark(db: Session, cells: Sequence[RowMapping], forced: bool = False) -> int:
    if cells:
        due = {"state": "waiting", "due_at": clock.now()} | ({"forced": True} if forced else {})
        dialect = sqlite if db.get_bind().dialect.name == "sqlite" else postgresql
        upsert = dialect.insert(OutgoingScore).on_conflict_do_update(
            index_elements=["placement_id", "enrolment_id"],
            set_=due | {"revision": OutgoingScore.revision + 1},
        )
        db.connection().execute(upsert, [{**cell, **due} for cell in cells])
    return len(cells)
