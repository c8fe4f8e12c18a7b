"""What an instructor sees of the outbox, and sending from it again."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from kingpost.course import log
from kingpost.course.lti import outbox
from kingpost.store.database import writing
from kingpost.store.lti import Enrolment, OutgoingScore, Placement, ScoreState
from kingpost.store.people import Course, Member


@dataclass(frozen=True)
class Trouble:
    """The scores of one link that have not arrived, for one reason."""

    link: str
    error: str
    retrying: bool
    students: Sequence[str]


def tallies(db: Session, course: Course) -> Mapping[int, Counter[ScoreState]]:
    """By placement id; any id may be looked up."""
    groups = OutgoingScore.placement_id, OutgoingScore.state
    query = select(*groups, func.count()).filter_by(course_id=course.id).group_by(*groups)
    found: dict[int, Counter[ScoreState]] = defaultdict(Counter)
    for placement_id, state, count in db.execute(query):
        found[placement_id][state] = count
    return found


def troubles(db: Session, course: Course) -> list[Trouble]:
    query = (
        select(Placement.title, OutgoingScore.error, OutgoingScore.state, Member.name)
        .join_from(OutgoingScore, Placement, Placement.id == OutgoingScore.placement_id)
        .join(Enrolment, Enrolment.id == OutgoingScore.enrolment_id)
        .join(Member, Member.id == Enrolment.member_id)
        .where(OutgoingScore.course_id == course.id, OutgoingScore.error != "")
        .order_by(Placement.id, Member.name)
    )
    students: dict[tuple[str, str, bool], list[str]] = defaultdict(list)
    for title, error, state, name in db.execute(query):
        students[title, error, state != "failed"].append(name)
    return [Trouble(*group, names) for group, names in students.items()]


def resend_troubled(db: Session, course: Course, by: str) -> int:
    troubled = outbox.whose_row(OutgoingScore.error != "")
    with writing(db):
        count = outbox.queue(db, Placement.course_id == course.id, troubled, forced=True)
        if count:
            log.record(db, course.id, by, f"Resent scores that had not reached the LMS: {count}.")
    return count


def resend_all(db: Session, placement: Placement, by: str) -> None:
    with writing(db):
        outbox.queue(db, Placement.id == placement.id, forced=True)
        log.record(db, placement.course_id, by, f"Resent every score of {placement.title}.")
