"""A student who came from the LMS and was on the roster already. Only staff join the two rows."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from kingpost.course import log, people
from kingpost.course.accounts import forget_unless_needed
from kingpost.course.importing import matching_keys, student_of
from kingpost.course.lti import outbox
from kingpost.course.lti.moving import move_work
from kingpost.store.database import lock_rows, writing
from kingpost.store.lti import Enrolment
from kingpost.store.people import Course, Member
from solvers.quantities.errors import InputError

SOMEONE_NEW = 0


@dataclass(frozen=True)
class Doubt:
    arrival: Member
    candidates: Sequence[Member]  # they share a name, an address or a student number
    likely: Member | None  # the only one, by more than a name, and with no account to displace


@dataclass(frozen=True)
class Sides:
    arrivals: Sequence[Member]  # students whom the LMS sent
    others: Sequence[Member]  # students whom it has not
    doubts: Sequence[Doubt]


def sides_of(db: Session, course: Course) -> Sides:
    rows = db.execute(select(Enrolment.member_id, Enrolment.settled).filter_by(course_id=course.id))
    settled: dict[int, bool] = defaultdict(bool)
    for member_id, is_settled in rows:
        settled[member_id] |= is_settled
    students = people.students(db, course) if settled else []
    arrivals = [student for student in students if student.id in settled]
    others = [student for student in students if student.id not in settled]
    holders: dict[tuple[str, str], list[Member]] = defaultdict(list)
    for other in others:
        for key in matching_keys(student_of(other)):
            holders[key].append(other)
    doubts = (_doubt(arrival, holders) for arrival in arrivals if not settled[arrival.id])
    return Sides(arrivals, others, [doubt for doubt in doubts if doubt.candidates])


def settle(db: Session, course: Course, answers: Mapping[int, int], by: str) -> int:
    """`answers` maps an arrival's id to their other row's, or SOMEONE_NEW. Counts those joined."""
    with writing(db):
        lock_rows(db, select(Course.id).filter_by(id=course.id))
        sides = sides_of(db, course)
        arrivals = {member.id: member for member in sides.arrivals}
        free = {member.id: member for member in sides.others}
        for arrival_id, other_id in answers.items():
            if arrival_id not in arrivals or (other_id != SOMEONE_NEW and other_id not in free):
                raise InputError(
                    "Nothing was changed: one row was chosen twice, or the roster has changed."
                )
            db.execute(update(Enrolment).filter_by(member_id=arrival_id).values(settled=True))
            if other_id != SOMEONE_NEW:
                _join(db, arrivals[arrival_id], free.pop(other_id), by)
    return len(sides.others) - len(free)


def _doubt(arrival: Member, holders: Mapping[tuple[str, str], list[Member]]) -> Doubt:
    name, *identifiers = matching_keys(student_of(arrival))
    sharing = [member for key in identifiers for member in holders.get(key, ())]
    candidates = list(dict.fromkeys([*sharing, *holders.get(name, ())]))
    is_plain = sharing and len(candidates) == 1 and candidates[0].user_id is None
    return Doubt(arrival, candidates, candidates[0] if is_plain else None)


def _join(db: Session, arrival: Member, kept: Member, by: str) -> None:
    """The place passes to the LMS's account. Its old account may have other courses, and is
    never handed over."""
    db.execute(update(Enrolment).filter_by(member_id=arrival.id).values(member_id=kept.id))
    move_work(db, arrival, kept)
    former, user_id = kept.user_id, arrival.user_id or kept.user_id
    kept.email = kept.email or arrival.email
    kept.student_id = kept.student_id or arrival.student_id
    text = f"Linked {arrival.name}, from the LMS, with {kept.name} on the roster."
    log.record(db, kept.course_id, by, text)
    db.execute(delete(Member).filter_by(id=arrival.id))
    kept.user_id, kept.join_token = user_id, None
    db.flush()
    forget_unless_needed(db, [former] if former else [])
    outbox.queue(db, Enrolment.member_id == kept.id)
