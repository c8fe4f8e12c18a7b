"""Saving and deleting a course's own templates, and finding where a correction is wanted."""

import hashlib
import re
from collections.abc import Sequence

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from generator.template import read_template
from kingpost import authoring, library
from kingpost.course import clock, gallery, log
from kingpost.store.assignments import Assignment, CourseTemplate, Problem
from kingpost.store.database import lock_rows, writing
from kingpost.store.people import Course
from solvers.quantities.errors import InputError

_NAME_LETTERS = 70  # which leaves room for a number


class SavedMeanwhile(InputError):
    """The stored text is no longer the one from which the editor started."""


def version_of(source: str) -> str:
    return hashlib.sha256(source.encode()).hexdigest()[:16]


def save(db: Session, course: Course, name: str, source: str, version: str, by: str) -> None:
    """`version` is that of the text to be replaced, and empty for a new template."""
    _check_name(name)
    authoring.vet(source, name)
    with writing(db):
        lock_rows(db, select(CourseTemplate.id).filter_by(course_id=course.id, name=name))
        stored = db.scalar(select(CourseTemplate.source).filter_by(course_id=course.id, name=name))
        if stored == source:
            return
        if stored is not None and not version:
            raise InputError(f"This course has a template named {name}. Choose another name.")
        if stored is not None and version != version_of(stored):
            raise SavedMeanwhile(
                "Someone saved this template after you opened it. Save again to replace theirs."
            )
        store(db, course, name, source, by)


def store(db: Session, course: Course, name: str, source: str, by: str) -> CourseTemplate:
    """Add or replace one of the course's own. Problems already assigned keep their text.

    This reads the text in this process. `save` takes text that is not yet trusted.
    """
    _check_name(name)
    read_template(source, name)
    with writing(db):
        row = gallery.own_template(db, course, name)
        if row is None and name in library.catalog_ids():
            raise InputError(f"The catalog has a template named {name}. Choose another name.")
        row = row or CourseTemplate(course_id=course.id, name=name)
        row.source, row.updated_at = source, clock.now()
        db.add(row)
        log.record(db, course.id, by, f"Saved the template {name}.")
    return row


def remove(db: Session, row: CourseTemplate, by: str) -> None:
    with writing(db):
        log.record(db, row.course_id, by, f"Deleted the template {row.name}.")
        db.execute(delete(CourseTemplate).where(CourseTemplate.id == row.id))


def free_name(db: Session, course: Course, wanted: str) -> str:
    """A name like `wanted` that neither the course nor the catalog has."""
    plain = "".join(c if c.isascii() and c.isalnum() else " " for c in wanted.lower())
    stem = "-".join(plain.split())[:_NAME_LETTERS] or "my-problem"
    own = db.scalars(select(CourseTemplate.name).filter_by(course_id=course.id))
    taken = {*own, *library.catalog_ids()}
    numbered = (f"{stem}-{number}" for number in range(2, len(taken) + 3))
    return next(name for name in (stem, *numbered) if name not in taken)


def outdated_in(db: Session, template: CourseTemplate) -> Sequence[Assignment]:
    """The assignments that hold an earlier text of this template."""
    holding = select(Problem.assignment_id).where(
        Problem.course_id == template.course_id,
        Problem.template == template.name,
        Problem.source != template.source,
    )
    query = select(Assignment).where(Assignment.id.in_(holding))
    return db.scalars(query.order_by(Assignment.id)).all()


def _check_name(name: str) -> None:
    if not re.fullmatch(gallery.TEMPLATE_ID, name):
        raise InputError("Name the template with small letters, digits and hyphens: my-beam.")
