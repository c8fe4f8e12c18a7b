"""Finding a row by the id in an address, only ever within one course."""

from typing import TypeVar

from sqlalchemy.orm import Session

from kingpost.store.base import InCourse
from kingpost.store.people import Course, Member

Row = TypeVar("Row", bound=InCourse)


class NotFound(LookupError):
    """There is no such thing, or none that this person may know of."""


def find(db: Session, course: Course, table: type[Row], row_id: int) -> Row:
    row = db.get(table, row_id)
    if row is None or row.course_id != course.id:
        raise NotFound
    return row


def find_student(db: Session, course: Course, member_id: int) -> Member:
    member = find(db, course, Member, member_id)
    if member.role != "student":
        raise NotFound
    return member


def course_of(db: Session, row: InCourse) -> Course:
    return db.get_one(Course, row.course_id)
