"""Creating, setting up and deleting a course."""

from dataclasses import asdict, dataclass, replace
from typing import get_args

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from generator.variant import Conventions, UnitSystem
from kingpost.course import checks, clock, log
from kingpost.course.accounts import forget_unless_needed
from kingpost.course.export_files import discard_exports
from kingpost.course.tokens import new_token
from kingpost.store.database import erase_deleted, writing
from kingpost.store.people import Course, EndMoments, Member, MomentSide, User
from solvers.quantities.errors import InputError, suggestion


@dataclass(frozen=True)
class CourseSettings:
    title: str
    term: str = ""
    zone: str = "UTC"
    units: UnitSystem = "si"
    moment_side: MomentSide = Conventions().moment_side
    end_moments: EndMoments = Conventions().end_moments


def create_course(db: Session, user: User, settings: CourseSettings) -> Course:
    """A new course, with `user` as its instructor."""
    course = Course(**asdict(_checked(settings)), secret=new_token())
    with writing(db):
        db.add(course)
        db.flush()
        db.add(Member(course_id=course.id, user_id=user.id, role="instructor", name=user.name))
        log.record(db, course.id, user.name, "Created the course.")
    return course


def update_course(db: Session, course: Course, settings: CourseSettings, by: str) -> None:
    with writing(db):
        if changes := log.apply_changes(course, asdict(_checked(settings)), course.zone):
            log.record(db, course.id, by, f"Changed the course: {changes}.")


def delete_course(db: Session, course: Course, typed_title: str) -> None:
    """Delete it for good, with its work and the accounts that were in no other course."""
    if typed_title.split() != course.title.split():
        raise InputError(f"Nothing was deleted. To delete the course, type “{course.title}”.")
    with writing(db):
        users = db.scalars(select(Member.user_id).where(Member.course_id == course.id)).all()
        db.execute(delete(Course).where(Course.id == course.id))
        forget_unless_needed(db, [user for user in users if user is not None])
    erase_deleted(db)
    discard_exports(course)


def conventions_of(course: Course) -> Conventions:
    return Conventions(course.moment_side, course.end_moments)


def _checked(settings: CourseSettings) -> CourseSettings:
    if settings.zone not in clock.zone_names():
        raise InputError(
            f"'{settings.zone[:60]}' is not a time zone such as Europe/London."
            + suggestion(settings.zone, clock.zone_names())
        )
    checks.one_of(settings.units, get_args(UnitSystem), "The units")
    checks.one_of(settings.moment_side, get_args(MomentSide), "The side for moments")
    checks.one_of(settings.end_moments, get_args(EndMoments), "The end moments")
    return replace(
        settings,
        title=checks.line(settings.title, "The title"),
        term=checks.line(settings.term, "The term", required=False),
    )
