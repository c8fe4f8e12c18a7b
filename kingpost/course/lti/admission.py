"""Letting a checked launch into its course."""

from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from kingpost.course import people
from kingpost.course.accounts import forget_unless_needed
from kingpost.course.lti import outbox
from kingpost.course.lti.identities import ensure_user
from kingpost.course.lti.placements import record_placement
from kingpost.course.lti.roster import ensure_enrolled
from kingpost.lti.errors import Refusal
from kingpost.lti.messages import Launch, ResourceLink
from kingpost.store.database import lock_rows, writing
from kingpost.store.lti import CourseLink, Enrolment, Placement, Platform
from kingpost.store.people import Course, Member, Role, User
from solvers.quantities.errors import InputError


@dataclass(frozen=True)
class Admission:
    user: User
    member: Member
    placement: Placement | None  # None for Deep Linking


def admit(db: Session, platform: Platform, link: CourseLink, launch: Launch) -> Admission:
    with writing(db):
        lock_rows(db, select(Course.id).filter_by(id=link.course_id))
        user = ensure_user(db, platform, launch.person)
        own = db.scalar(select(Member).filter_by(course_id=link.course_id, user_id=user.id))
        enrolment, member = ensure_enrolled(db, link, launch.person, platform.name, own)
        if member.dropped:
            raise Refusal(
                "You have been dropped from this course in Kingpost. Your work is kept.",
                "with its instructor, who can enrol you again on the People page.",
            )
        _hand_over(db, member, user)
        _follow_role(db, enrolment, member, launch.person.role, platform.name)
        user.teaches = user.teaches or member.role == "instructor"
        link.title, link.roster_url = launch.title, launch.roster_url or link.roster_url
        placement = None
        if isinstance(launch.purpose, ResourceLink):
            placement = record_placement(db, link, launch.purpose)
        # Whatever made the LMS refuse one of their scores may have been mended.
        outbox.queue(db, Enrolment.id == enrolment.id)
    return Admission(user, member, placement)


def _hand_over(db: Session, member: Member, user: User) -> None:
    """The place has another account only if staff linked it to this LMS user."""
    former = member.user_id
    member.user_id, member.join_token = user.id, None
    if former not in (None, user.id):
        db.flush()
        forget_unless_needed(db, [former])


def _follow_role(db: Session, enrolment: Enrolment, member: Member, role: Role, by: str) -> None:
    """A role set in Kingpost stands until the LMS's own changes."""
    if role == enrolment.role:
        return
    try:
        people.change_role(db, member, role, by)
    except InputError:
        raise Refusal(
            f"The LMS now gives you the role of {role}, but you are this course's only instructor.",
            "your role in the LMS course. If you switched role to preview it, switch back.",
        ) from None
    enrolment.role = role
