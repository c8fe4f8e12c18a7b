"""How a place on the roster gets its account: by a personal link, or by the class link."""

from sqlalchemy import delete, exists, select
from sqlalchemy.orm import Session

from kingpost.course import log
from kingpost.course.accounts import Credentials, create_user, forget_unless_needed
from kingpost.course.lookup import NotFound
from kingpost.course.people import IDENTITIES, require_another_instructor, students
from kingpost.course.throttle import guessing
from kingpost.course.tokens import new_token
from kingpost.store.database import lock_rows, writing
from kingpost.store.lti import Enrolment
from kingpost.store.people import Course, Member, User
from kingpost.store.work import Work
from solvers.quantities.errors import InputError

# High enough for a lecture theatre of mistypers behind one address.
WRONG_IDENTITIES_FROM_ONE_ADDRESS = 200


def invited_member(db: Session, token: str) -> Member:
    member = db.scalar(select(Member).where(Member.join_token == token, ~Member.dropped))
    if member is None:
        raise NotFound
    return member


def join(db: Session, token: str, account: User | Credentials) -> User:
    """Use up a personal link, with an existing account or a new one."""
    with writing(db):
        lock_rows(db, select(Member.id).where(Member.join_token == token))
        member = invited_member(db, token)
        user = account if isinstance(account, User) else create_user(db, member.name, account)
        attach(db, member, user)
    return user


def attach(db: Session, member: Member, user: User) -> None:
    """Give a place on the roster to an account."""
    with writing(db):
        lock_rows(db, select(User.id).where(User.id == user.id))
        taken = exists().where(Member.course_id == member.course_id, Member.user_id == user.id)
        if db.scalar(select(taken)):
            raise InputError(
                f"You already have a place in this course. This link is for {member.name}."
            )
        member.user_id, member.join_token = user.id, None
        user.teaches = user.teaches or member.role == "instructor"
        user.reset_token = None  # whoever made it has no say in this course


def reset_access(db: Session, member: Member, by: str) -> None:
    """Take the place from its account, and make a new personal link. The work stays.

    The password is not reset, because the account may be in courses that `by` has no part in.
    """
    with writing(db):
        if member.role == "instructor":
            require_another_instructor(db, member)
        user_id, member.user_id, member.join_token = member.user_id, None, new_token()
        db.execute(delete(Enrolment).filter_by(member_id=member.id))  # or a launch would retake it
        db.flush()
        forget_unless_needed(db, [user_id] if user_id else [])
        log.record(db, member.course_id, by, f"Reset the access of {member.name}.")


def set_class_link(db: Session, course: Course, allowed: bool, by: str) -> None:
    with writing(db):
        course.class_token = (course.class_token or new_token()) if allowed else None
        log.record(db, course.id, by, f"Turned the class link {'on' if allowed else 'off'}.")


def course_with_class_link(db: Session, token: str) -> Course:
    course = db.scalar(select(Course).where(Course.class_token == token))
    if course is None:
        raise NotFound
    return course


def identify(db: Session, course: Course, identity: str, address: str) -> Member:
    """The one student, yet to join, with this student number, login or email address."""
    typed = identity.strip().casefold()
    with guessing(db, {f"class {course.id} {address}": WRONG_IDENTITIES_FROM_ONE_ADDRESS}):
        found = [
            student
            for student in students(db, course)
            if typed and typed in {(getattr(student, key) or "").casefold() for key in IDENTITIES}
        ]
        # A place with work in it is never handed to whoever knows a classmate's address.
        if (
            len(found) != 1
            or found[0].join_token is None
            or db.scalar(select(exists().where(Work.member_id == found[0].id)))
        ):
            raise InputError(
                "No place on the roster is waiting for that student number, login or address. "
                "If you have joined already, sign in. Otherwise ask for your personal link."
            )
    return found[0]
