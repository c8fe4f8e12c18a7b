"""Accounts: the first one, signing in, and passwords."""

import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import delete, exists, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from kingpost.course import checks, clock
from kingpost.course.lookup import NotFound
from kingpost.course.passwords import hash_password, matches
from kingpost.course.throttle import guessing
from kingpost.course.tokens import new_token, shared_secret
from kingpost.store.database import lock_rows, writing
from kingpost.store.people import Course, Member, Secret, User
from solvers.quantities.errors import InputError, suggestion

SETUP_SECRET = "setup"
RESET_HOURS = 24
# Both limits are on one username, so that nobody can lock out a class that shares an address.
TRIES_FROM_ONE_ADDRESS = 8
TRIES_FROM_ANYWHERE = 40


@dataclass(frozen=True)
class Credentials:
    username: str
    password_hash: str

    @classmethod
    def of(cls, username: str, password: str) -> "Credentials":
        """Hashing is slow, so this is done before the transaction that stores it."""
        return cls(_folded(username), hash_password(password))


def create_user(
    db: Session, name: str, credentials: Credentials | None = None, teaches: bool = False
) -> User:
    user = User(name=checks.line(name, "The name"), session_key=new_token(), teaches=teaches)
    if credentials:
        user.username, user.password_hash = credentials.username, credentials.password_hash
    try:
        with writing(db):
            db.add(user)
    except IntegrityError:
        raise InputError(
            "That username is taken. If it is yours and you know its password, sign in first. "
            "Otherwise choose another."
        ) from None
    return user


def setup_token(db: Session) -> str | None:
    """The token of the link that creates the first instructor, until there is one."""
    return (
        None if db.scalar(select(exists().where(User.admin))) else shared_secret(db, SETUP_SECRET)
    )


def check_setup_token(db: Session, token: str) -> None:
    if not db.scalar(select(exists().where(Secret.name == SETUP_SECRET, Secret.value == token))):
        raise NotFound


def create_first_instructor(db: Session, token: str, name: str, credentials: Credentials) -> User:
    with writing(db):
        lock_rows(db, select(Secret.name).where(Secret.name == SETUP_SECRET))
        check_setup_token(db, token)
        db.execute(delete(Secret).where(Secret.name == SETUP_SECRET))
        user = create_user(db, name, credentials, teaches=True)
        user.admin = True
    return user


def sign_in(db: Session, username: str, password: str, address: str) -> User:
    username = _folded(username)
    limits = {
        f"sign-in {address} {username}": TRIES_FROM_ONE_ADDRESS,
        f"account {username}": TRIES_FROM_ANYWHERE,
    }
    with guessing(db, limits):
        user = db.scalar(select(User).where(User.username == username))
        if not matches(password, user.password_hash if user else None) or user is None:
            raise InputError("That username and password do not match.")
    return user


def change_password(db: Session, user: User, current: str, new: str) -> None:
    with guessing(db, {f"password {user.id}": TRIES_FROM_ONE_ADDRESS}):
        if not matches(current, user.password_hash):
            raise InputError("That is not your current password.")
    password_hash = hash_password(new)
    with writing(db):
        _set_password(user, password_hash)


def teachers(db: Session) -> Sequence[User]:
    query = select(User).where(User.teaches, User.username.is_not(None))
    return db.scalars(query.order_by(User.username)).all()


def start_reset(db: Session, username: str) -> str:
    """The token of a one-time link at which this person chooses a new password."""
    user = db.scalar(select(User).where(User.username == _folded(username)))
    if user is None:
        known = [teacher.username or "" for teacher in teachers(db)]
        raise InputError(f"Nobody has the username '{username}'.{suggestion(username, known)}")
    token = new_token()
    with writing(db):
        user.reset_token = token
        user.reset_expires_at = clock.now() + timedelta(hours=RESET_HOURS)
    return token


def user_to_reset(db: Session, token: str) -> User:
    query = select(User).where(User.reset_token == token, User.reset_expires_at > clock.now())
    user = db.scalar(query)
    if user is None:
        raise NotFound
    return user


def finish_reset(db: Session, token: str, password: str) -> User:
    password_hash = hash_password(password)
    with writing(db):
        lock_rows(db, select(User.id).where(User.reset_token == token))
        user = user_to_reset(db, token)
        _set_password(user, password_hash)
    return user


def forget_unless_needed(db: Session, user_ids: Collection[int]) -> None:
    """Delete those of these accounts that are in no course and cannot create one."""
    in_a_course = exists().where(Member.user_id == User.id)
    with writing(db):
        db.execute(delete(User).where(User.id.in_(user_ids), ~User.teaches, ~in_a_course))


def courses_of(db: Session, user: User) -> Sequence[tuple[Course, Member]]:
    query = select(Course, Member).join(Member).where(Member.user_id == user.id, ~Member.dropped)
    return [(course, member) for course, member in db.execute(query.order_by(Course.id.desc()))]


def courses_left(db: Session, user: User) -> Sequence[Course]:
    """Those from which the user has been dropped."""
    query = select(Course).join(Member).where(Member.user_id == user.id, Member.dropped)
    return db.scalars(query.order_by(Course.id.desc())).all()


def _set_password(user: User, password_hash: str) -> None:
    user.password_hash = password_hash
    user.session_key = new_token()
    user.reset_token = user.reset_expires_at = None


def _folded(username: str) -> str:
    return checks.line(unicodedata.normalize("NFKC", username).casefold(), "The username")
