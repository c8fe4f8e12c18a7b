"""A course's roster. Dropping someone keeps their work, and enrolling them again restores it."""

import unicodedata
from collections.abc import Iterable, Sequence
from typing import get_args

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from kingpost.course import checks, log
from kingpost.course.lti import outbox
from kingpost.course.sign_ins import IS_SIGNED_IN, SignIn
from kingpost.course.tokens import new_token
from kingpost.rosters import Person
from kingpost.store.database import lock_rows, writing
from kingpost.store.lti import Enrolment
from kingpost.store.people import Course, Member, Role, User
from solvers.quantities.errors import InputError

IDENTITIES = {"student_id": "student number", "login": "login", "email": "email address"}
_NAMES_IN_A_LOG_ENTRY = 20
_SIGNED_IN_MEMBER = (
    select(Member, Course)
    .join(Course, Course.id == Member.course_id)
    .join(User, User.id == Member.user_id)
    .where(IS_SIGNED_IN, Course.id == bindparam("course"), ~Member.dropped)
)


def members(db: Session, course: Course, role: Role | None = None) -> list[Member]:
    """Everyone, dropped or not, in order of surname."""
    query = select(Member).where(Member.course_id == course.id)
    return sorted(db.scalars(query.where(Member.role == role) if role else query), key=_by_surname)


def students(db: Session, course: Course) -> list[Member]:
    return [member for member in members(db, course, "student") if not member.dropped]


def signed_in_member(db: Session, sign_in: SignIn, course_id: int) -> tuple[Member, Course] | None:
    row = db.execute(_SIGNED_IN_MEMBER, {**vars(sign_in), "course": course_id}).first()
    return (row.Member, row.Course) if row else None


def enrol(
    db: Session, course: Course, people: Iterable[Person], by: str, role: Role = "student"
) -> list[Member]:
    """Add these people as new members. Matching them with present ones is the caller's job."""
    checks.one_of(role, get_args(Role), "The role")
    added = [
        Member(course_id=course.id, role=role, join_token=new_token(), **_columns(person))
        for person in people
    ]
    with writing(db):
        db.add_all(added)
        _record(db, added, by, f"Enrolled as {role}")
    return added


def add_person(db: Session, course: Course, person: Person, role: Role, by: str) -> Member:
    """Enrol one person, unless the roster has someone with their number, login or address."""
    with writing(db):
        _refuse_duplicate(db, course, person, None)
        return enrol(db, course, [person], by, role)[0]


def edit_person(
    db: Session, course: Course, member: Member, person: Person, role: Role, by: str
) -> None:
    with writing(db):
        _refuse_duplicate(db, course, person, member)
        update_person(db, member, person, by)
        change_role(db, member, role, by)


def update_person(db: Session, member: Member, person: Person, by: str) -> None:
    """Replace all of a member's details."""
    with writing(db):
        if changes := log.apply_changes(member, _columns(person), "UTC"):
            log.record(db, member.course_id, by, f"Changed {member.name}: {changes}.")


def drop(db: Session, leaving: Sequence[Member], by: str) -> None:
    with writing(db):
        for member in leaving:
            if member.role == "instructor":
                require_another_instructor(db, member)
            member.dropped = True
        _record(db, leaving, by, "Dropped")


def re_enrol(db: Session, returning: Sequence[Member], by: str) -> None:
    with writing(db):
        for member in returning:
            member.dropped = False
        _record(db, returning, by, "Enrolled again")
        outbox.queue(db, Enrolment.member_id.in_([member.id for member in returning]))


def change_role(db: Session, member: Member, role: Role, by: str) -> None:
    checks.one_of(role, get_args(Role), "The role")
    if role == member.role:
        return
    with writing(db):
        if member.role == "instructor":
            require_another_instructor(db, member)
        if member.user_id is None:
            member.join_token = new_token()  # whoever saw the old link must not gain the new role
        else:
            user = db.get_one(User, member.user_id)
            user.teaches, user.reset_token = user.teaches or role == "instructor", None
        log.record(db, member.course_id, by, f"Changed {member.name} from {member.role} to {role}.")
        member.role = role


def require_another_instructor(db: Session, member: Member) -> None:
    lock_rows(db, select(Course.id).where(Course.id == member.course_id))
    others = select(Member.id).where(
        Member.course_id == member.course_id,
        Member.role == "instructor",
        Member.id != member.id,
        Member.user_id.is_not(None),
        ~Member.dropped,
    )
    if db.scalar(others.limit(1)) is None:
        raise InputError(f"{member.name} is the only instructor who has joined this course.")


def _refuse_duplicate(db: Session, course: Course, person: Person, itself: Member | None) -> None:
    lock_rows(db, select(Course.id).where(Course.id == course.id))
    columns = _columns(person)
    for other in members(db, course):
        for column, label in IDENTITIES.items():
            new, old = columns[column], getattr(other, column)
            if other is not itself and new and old and new.casefold() == old.casefold():
                dropped = ", who was dropped and can be enrolled again," if other.dropped else ""
                raise InputError(f"{other.name}{dropped} already has that {label}.")


def _columns(person: Person) -> dict[str, str | None]:
    details = {
        "first": (person.first, "The first name"),
        "last": (person.last, "The last name"),
        "email": (person.email, "The email address"),
        "login": (person.login, "The login"),
        "student_id": (person.id, "The student number"),
        "lms_id": (person.lms_id, "The LMS id"),
    }
    return {"name": checks.line(person.name, "The name")} | {
        column: checks.line(value or "", label, required=False) or None
        for column, (value, label) in details.items()
    }


def _record(db: Session, people: Sequence[Member], by: str, action: str) -> None:
    if people:
        names = ", ".join(member.name for member in people[:_NAMES_IN_A_LOG_ENTRY])
        unnamed = len(people) - _NAMES_IN_A_LOG_ENTRY
        more = f" and {unnamed:,} more" if unnamed > 0 else ""
        log.record(db, people[0].course_id, by, f"{action}: {names}{more}.")


def _by_surname(member: Member) -> tuple[str, int]:
    name = f"{member.last or member.name.split()[-1]} {member.name}"
    return unicodedata.normalize("NFKD", name).casefold(), member.id
