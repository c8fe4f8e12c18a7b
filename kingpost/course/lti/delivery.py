"""Taking a score from the outbox, and recording what became of it.

Two things keep an older score from overwriting a newer one. A lease lets one process at a time
send to a cell. And a score is read and given its timestamp under the cell's lock, so a request
that outlives its lease carries an older timestamp, which the LMS refuses.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, or_, select, update
from sqlalchemy.orm import InstrumentedAttribute, Session

from kingpost.course import clock
from kingpost.course.accommodations import terms_for
from kingpost.course.scores import assignment_scores
from kingpost.course.terms import Terms
from kingpost.lti.errors import Rejected, Unavailable
from kingpost.lti.services import Score
from kingpost.store.assignments import Assignment
from kingpost.store.database import lock_rows, writing
from kingpost.store.lti import CourseLink, Enrolment, OutgoingScore, Placement, Platform, ScoreState
from kingpost.store.people import Member

LEASE = timedelta(minutes=3)
FIRST_WAIT = timedelta(seconds=10)  # it doubles with each failure
LONGEST_WAIT = timedelta(hours=1)
_APART = timedelta(seconds=1)  # Moodle compares whole seconds
_MINUTE = timedelta(minutes=1)
_DECIMALS = 4


@dataclass(frozen=True)
class Parcel:
    platform: Platform
    score: Score
    row_id: int
    revision: int
    leased_until: datetime


def next_due(db: Session) -> int | None:
    now = clock.now()
    query = (
        select(OutgoingScore.id)
        .join(Placement, Placement.id == OutgoingScore.placement_id)
        .join(CourseLink, CourseLink.id == Placement.link_id)
        .join(Platform, Platform.id == CourseLink.platform_id)
        .where(OutgoingScore.due_at <= now)
        .where(_over(OutgoingScore.leased_until, now), _over(Platform.paused_until, now))
    )
    order = OutgoingScore.failures, OutgoingScore.due_at, OutgoingScore.id
    return db.scalar(query.order_by(*order).limit(1))


def claim(db: Session, row_id: int) -> Parcel | None:
    """Use a fresh session. None if another process has it, or there is nothing to send yet."""
    with writing(db):
        row, now = _locked(db, row_id), clock.now()
        if row is None or row.due_at is None or max(row.due_at, row.leased_until or now) > now:
            return None
        placement = db.get_one(Placement, row.placement_id)
        enrolment = db.get_one(Enrolment, row.enrolment_id)
        if not _load(db, row, placement, db.get_one(Member, enrolment.member_id)):
            return None
        assert placement.line_item and row.stamped_at
        row.leased_until = now + LEASE
        platform = db.get_one(Platform, db.get_one(CourseLink, placement.link_id).platform_id)
        score = Score(
            placement.line_item, enrolment.subject, row.score, row.maximum, row.stamped_at
        )
        return Parcel(platform, score, row.id, row.revision, row.leased_until)


def finish(db: Session, parcel: Parcel, failure: Rejected | Unavailable | None) -> None:
    if isinstance(failure, Unavailable) and failure.wait is not None:
        _pause(db, parcel.platform, max(FIRST_WAIT, timedelta(seconds=failure.wait)))
    with writing(db):
        row = _locked(db, parcel.row_id)
        if row is None or row.leased_until != parcel.leased_until:
            return
        row.leased_until, row.delivered = None, failure is None
        row.failures, row.error = (row.failures + 1, str(failure)) if failure else (0, "")
        if row.revision != parcel.revision:
            return  # it changed meanwhile, and is due again
        if isinstance(failure, Unavailable):
            wait = FIRST_WAIT * 2 ** min(row.failures - 1, 20)
            row.due_at = clock.now() + min(wait, LONGEST_WAIT)
        else:
            row.state, row.due_at = ("failed" if failure else _outcome(row)), None


def _load(db: Session, row: OutgoingScore, placement: Placement, member: Member) -> bool:
    """Put the student's present score in the row. Returns whether it is to be sent now."""
    if placement.assignment_id is None or member.role != "student" or member.dropped:
        return _rest(row, "nothing")
    assignment = db.get_one(Assignment, placement.assignment_id)
    terms = terms_for(db, assignment, member)
    score, maximum = _present(db, terms, member)
    if score is None and row.score is None and (row.delivered or row.stamped_at is None):
        return _rest(row, "nothing")  # clearing it would erase a grade typed into the LMS
    is_new = row.forced or (score, maximum) != (row.score, row.maximum)
    if row.delivered and not is_new:
        return _rest(row, "sent")
    if score is not None and not (terms.opened and terms.shows_marks):
        return _rest(row, "held", _next_look(terms))
    if is_new:  # otherwise it is a retry, which keeps its timestamp
        now = clock.now()
        row.stamped_at = max(now, row.stamped_at + _APART) if row.stamped_at else now
        row.score, row.maximum, row.delivered, row.forced = score, maximum, False, False
    row.state = "waiting"
    return True


def _present(db: Session, terms: Terms, member: Member) -> tuple[float | None, float | None]:
    score = assignment_scores(db, terms.assignment, [member.id]).get(member.id)
    maximum = round(terms.assignment.points, _DECIMALS)
    if score is None or terms.excused or not maximum:
        return None, None
    return round(score, _DECIMALS), maximum


def _next_look(terms: Terms) -> datetime:
    now = clock.now()
    moments = terms.assignment.opens_at, terms.closes_at and terms.closes_at + _MINUTE
    return min([now + LONGEST_WAIT, *(moment for moment in moments if moment and moment > now)])


def _rest(row: OutgoingScore, state: ScoreState, until: datetime | None = None) -> bool:
    row.state, row.due_at, row.leased_until = state, until, None
    row.failures, row.error = 0, ""
    return False


def _outcome(row: OutgoingScore) -> ScoreState:
    return "nothing" if row.score is None else "sent"


def _pause(db: Session, platform: Platform, wait: timedelta) -> None:
    """Every process leaves this LMS alone meanwhile, and gets on with the others."""
    until = clock.now() + wait
    paused = update(Platform).where(Platform.id == platform.id, _over(Platform.paused_until, until))
    with writing(db):
        db.execute(paused.values(paused_until=until))


def _over(column: InstrumentedAttribute[datetime | None], by: datetime) -> ColumnElement[bool]:
    return or_(column.is_(None), column <= by)


def _locked(db: Session, row_id: int) -> OutgoingScore | None:
    lock_rows(db, select(OutgoingScore.id).filter_by(id=row_id))
    return db.get(OutgoingScore, row_id, populate_existing=True)
