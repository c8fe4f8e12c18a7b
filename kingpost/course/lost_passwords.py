"""A new password for a student, which staff can offer when it opens nothing but their courses."""

from sqlalchemy import exists, select
from sqlalchemy.orm import Session

from kingpost.course import log
from kingpost.course.accounts import start_reset
from kingpost.store.database import lock_rows, writing
from kingpost.store.lti import Identity
from kingpost.store.people import Member, User
from solvers.quantities.errors import InputError


def may_offer_password(db: Session, staff: Member, student: Member) -> bool:
    """Whoever holds the link holds the account, so it must reach no further than `staff` does."""
    user = db.get(User, student.user_id) if student.user_id else None
    if user is None or user.username is None or user.teaches or user.admin:
        return False
    if db.scalar(select(exists().where(Identity.user_id == user.id))):
        return False  # an LMS could put the account in another course unasked
    taught = select(Member.course_id).where(
        Member.user_id == staff.user_id, Member.role != "student", ~Member.dropped
    )
    beyond = (Member.role != "student") | Member.course_id.not_in(taught)
    return not db.scalar(select(exists().where(Member.user_id == user.id, beyond)))


def offer_password(db: Session, staff: Member, student: Member, by: str) -> str:
    """The token of a one-time link. The old password works until it is used."""
    with writing(db):
        lock_rows(db, select(User.id).where(User.id == student.user_id))
        if not may_offer_password(db, staff, student):
            raise InputError(f"You cannot change the password of {student.name}: reset the access.")
        log.record(db, student.course_id, by, f"Made a password link for {student.name}.")
        return start_reset(db, db.get_one(User, student.user_id).username or "")
