"""Whose account a launch signs in to: by the LMS's own id for them, and never by email."""

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from kingpost.course.accounts import create_user
from kingpost.lti.messages import Participant
from kingpost.store.database import writing
from kingpost.store.lti import Identity, Platform
from kingpost.store.people import Member, User
from solvers.quantities.errors import InputError


def stand_in_name(subject: str) -> str:
    """For someone whose name the LMS withholds."""
    return f"LMS user {subject[-8:]}".strip()


def known_user(db: Session, platform: Platform, subject: str) -> User | None:
    query = select(User).join(Identity).filter_by(platform_id=platform.id, subject=subject)
    return db.scalar(query)


def ensure_user(db: Session, platform: Platform, person: Participant) -> User:
    with writing(db):
        user = known_user(db, platform, person.subject)
        if user is None:
            user = create_user(db, person.name or stand_in_name(person.subject))
            db.add(Identity(platform_id=platform.id, subject=person.subject, user_id=user.id))
    return user


def adopt_account(db: Session, platform: Platform, subject: str, user: User) -> None:
    """Let launches sign in to an account whose password this person has just given."""
    with writing(db):
        former = known_user(db, platform, subject)
        if former is None:
            db.add(Identity(platform_id=platform.id, subject=subject, user_id=user.id))
        elif former.id != user.id:
            if former.username:
                raise InputError(f"Your LMS sign-in already opens the account {former.username}.")
            _absorb(db, former, user)


def _absorb(db: Session, former: User, user: User) -> None:
    """Move the courses of an account that earlier launches made."""
    already_in = db.scalars(select(Member.course_id).filter_by(user_id=user.id)).all()
    places = update(Member).where(Member.user_id == former.id, Member.course_id.not_in(already_in))
    db.execute(places.values(user_id=user.id))
    db.execute(update(Identity).filter_by(user_id=former.id).values(user_id=user.id))
    user.teaches = user.teaches or former.teaches
    db.execute(delete(User).filter_by(id=former.id))
