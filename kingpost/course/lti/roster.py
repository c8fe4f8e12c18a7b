"""Giving an LMS's people their places on the roster."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from kingpost.course import clock, people
from kingpost.course.lookup import course_of
from kingpost.course.lti import outbox
from kingpost.course.lti.identities import stand_in_name
from kingpost.lti.messages import Participant
from kingpost.rosters import Person
from kingpost.store.database import lock_rows, writing
from kingpost.store.lti import CourseLink, Enrolment, Identity
from kingpost.store.people import Course, Member
from solvers.quantities.errors import InputError


@dataclass(frozen=True)
class Synced:
    added: Sequence[Member]
    restored: Sequence[Member]
    absent: Sequence[Member]  # came from this LMS course, and are no longer in it


def ensure_enrolled(
    db: Session, link: CourseLink, person: Participant, by: str, own: Member | None
) -> tuple[Enrolment, Member]:
    """`own` is the place that their account holds. No place is found by name or email."""
    with writing(db):
        enrolment = db.scalar(select(Enrolment).filter_by(link_id=link.id, subject=person.subject))
        member = own or _known_places(db, link, person.subject).get(person.subject)
        member = member or _add(db, link, [person], by)[0]
        enrolment = enrolment or _enrolment(link, person)
        enrolment.member_id = member.id
        db.add(enrolment)
        _fill_in(member, person)
    return enrolment, member


def sync_roster(
    db: Session, link: CourseLink, learners: Sequence[Participant], drop_absent: bool, by: str
) -> Synced:
    if not learners:
        raise InputError("The LMS lists no active students in that course, so nothing was changed.")
    with writing(db):
        lock_rows(db, select(Course.id).filter_by(id=link.course_id))
        places = _known_places(db, link)
        new = [person for person in learners if person.subject not in places]
        added = _add(db, link, new, by)
        places |= {person.subject: member for person, member in zip(new, added, strict=True)}
        rows = db.scalars(select(Enrolment).filter_by(link_id=link.id))
        unlisted = {row.subject: row for row in rows}
        for person in learners:
            enrolment = unlisted.pop(person.subject, None) or _enrolment(link, person)
            enrolment.member_id = places[person.subject].id
            db.add(enrolment)
            _fill_in(places[person.subject], person)
        listed = [places[person.subject] for person in learners]
        restored = [member for member in listed if member.dropped and member.role == "student"]
        people.re_enrol(db, restored, by)
        absent = _departed(db, link, list(unlisted.values()))
        people.drop(db, absent if drop_absent else [], by)
        link.synced_at = clock.now()
        outbox.queue(db, Enrolment.link_id == link.id)
    return Synced(added, restored, absent)


def _known_places(db: Session, link: CourseLink, subject: str | None = None) -> dict[str, Member]:
    """By subject: the places held from this LMS, in any section or through an account."""
    enrolled = (
        select(Enrolment.subject, Member)
        .join(Member, Member.id == Enrolment.member_id)
        .join(CourseLink, CourseLink.id == Enrolment.link_id)
        .where(CourseLink.course_id == link.course_id, CourseLink.platform_id == link.platform_id)
    )
    held = (
        select(Identity.subject, Member)
        .join(Member, Member.user_id == Identity.user_id)
        .where(Member.course_id == link.course_id, Identity.platform_id == link.platform_id)
    )
    if subject is not None:
        enrolled = enrolled.where(Enrolment.subject == subject)
        held = held.where(Identity.subject == subject)
    return {row.subject: row.Member for query in (enrolled, held) for row in db.execute(query)}


def _departed(db: Session, link: CourseLink, unlisted: Sequence[Enrolment]) -> list[Member]:
    """One who has moved to another linked section only leaves this one."""
    others = select(Enrolment.member_id).where(
        Enrolment.course_id == link.course_id, Enrolment.link_id != link.id
    )
    elsewhere, departed = set(db.scalars(others)), []
    for enrolment in unlisted:
        member = db.get_one(Member, enrolment.member_id)
        if enrolment.role == member.role == "student" and not member.dropped:
            if member.id in elsewhere:
                db.delete(enrolment)
            else:
                departed.append(member)
    return departed


def _add(db: Session, link: CourseLink, new: Sequence[Participant], by: str) -> list[Member]:
    """They all have one role."""
    if not new:
        return []
    named = [
        Person(each.name or stand_in_name(each.subject), each.first, each.last) for each in new
    ]
    added = people.enrol(db, course_of(db, link), named, by, new[0].role)
    for member in added:
        member.join_token = None  # the LMS is their way in
    return added


def _enrolment(link: CourseLink, person: Participant) -> Enrolment:
    return Enrolment(
        course_id=link.course_id, link_id=link.id, subject=person.subject, role=person.role
    )


def _fill_in(member: Member, person: Participant) -> None:
    """What staff imported or typed is kept."""
    if person.name and member.name == stand_in_name(person.subject):
        member.name = person.name
        member.first, member.last = person.first or None, person.last or None
    member.email = member.email or person.email or None
    member.student_id = member.student_id or person.student_id or None
