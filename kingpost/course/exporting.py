"""Exporting a course's assignment, without giving away a variant that a student is graded on."""

from collections.abc import Collection

from sqlalchemy import select
from sqlalchemy.orm import Session

from kingpost.course import log
from kingpost.course.assignments import rules_of
from kingpost.course.courses import conventions_of
from kingpost.course.importing import student_of
from kingpost.course.issuing import lock_draws
from kingpost.course.people import students
from kingpost.course.tokens import signed
from kingpost.exports import assignment as exported
from kingpost.rosters import Student
from kingpost.store.assignments import Assignment
from kingpost.store.database import writing
from kingpost.store.people import Course
from kingpost.store.work import IssuedVariant, PractisedVariant
from solvers.quantities.errors import InputError


def for_export(course: Course, assignment: Assignment, seed: int) -> exported.Assignment:
    """Its seed comes from the course's secret, so nobody can draw the same variants elsewhere."""
    rules = rules_of(assignment)
    return exported.Assignment(
        assignment.title,
        tuple(
            exported.Problem(each.template, each.title, each.source, each.points, rules)
            for each in assignment.problems
        ),
        assignment.units,
        conventions_of(course),
        assignment.instructions,
        int.from_bytes(signed(course, f"export {assignment.id} {seed}")[:7]),
    )


def class_list(db: Session, course: Course) -> tuple[Student, ...]:
    """In the order of enrolment, so that a newcomer changes nobody's sheet."""
    return tuple(map(student_of, sorted(students(db, course), key=lambda member: member.id)))


def graded_fingerprints(db: Session, course: Course) -> frozenset[str]:
    return frozenset(db.scalars(select(IssuedVariant.fingerprint).filter_by(course_id=course.id)))


def release(
    db: Session, course: Course, name: str, fingerprints: Collection[str], shared: bool, by: str
) -> None:
    """Call this before an export is handed over. From then on, its variants are not issued."""
    with writing(db):
        lock_draws(db, course)
        graded = graded_fingerprints(db, course)
        if not shared and graded.intersection(fingerprints):
            raise InputError(
                "Since this export began, a student has been given one of its variants. "
                "Export again."
            )
        seen = db.scalars(select(PractisedVariant.fingerprint).filter_by(course_id=course.id))
        unseen = sorted(set(fingerprints) - graded - set(seen))
        db.add_all(PractisedVariant(course_id=course.id, fingerprint=each) for each in unseen)
        log.record(db, course.id, by, f"Downloaded the export {name}.")
