"""Starting a term's work from what exists: a ready assignment, or an earlier course."""

from dataclasses import dataclass
from datetime import date, timedelta

from sqlalchemy.orm import Session

from kingpost import library
from kingpost.course import clock, gallery, log
from kingpost.course.assignments import (
    AssignmentSettings,
    assignments_of,
    copy_assignment,
    create_assignment,
    day_of,
)
from kingpost.course.courses import conventions_of
from kingpost.course.own_templates import free_name
from kingpost.course.problems import add_problem
from kingpost.exports.assignment_file import read_assignment
from kingpost.store.assignments import Assignment, CourseTemplate
from kingpost.store.database import writing
from kingpost.store.people import Course
from solvers.quantities.errors import InputError


@dataclass(frozen=True)
class Copied:
    assignments: int
    templates: int
    renamed: dict[str, str]  # those whose names the other course had for something else


def start_from_ready(db: Session, course: Course, id: str, by: str) -> Assignment:
    """A draft with no dates, in the course's units."""
    if id not in library.ready_sources():
        raise InputError("Choose one of the ready assignments.")
    ready = read_assignment(id, course.units)
    for problem in ready.problems:
        # Drawn here, so that adding it does not hold the database meanwhile.
        gallery.sample(problem.template, 1, ready.units, conventions_of(course))
    settings = AssignmentSettings(ready.title, ready.instructions, ready.units)
    with writing(db):
        assignment = create_assignment(db, course, settings, by, ready.problems[0].rules)
        for problem in ready.problems:
            add_problem(db, assignment, problem.template, by, problem.points)
    return assignment


def first_day(db: Session, course: Course) -> date | None:
    days = (day_of(assignment, course.zone) for assignment in assignments_of(db, course))
    return min(filter(None, days), default=None)


def copy_course(db: Session, course: Course, target: Course, day: date | None, by: str) -> Copied:
    """Copy every assignment, as a draft, and the course's own templates. `first_day` moves to
    `day`, and every other date by as many days."""
    if target.id == course.id:
        raise InputError("Choose another course to copy to.")
    first = first_day(db, course)
    shift = day - first if day and first else timedelta()
    with writing(db):
        templates, renamed = _copy_templates(db, course, target)
        originals = assignments_of(db, course)
        for original in originals:
            due = day_of(original, course.zone)
            copy = copy_assignment(db, original, target, due and due + shift, by)
            db.flush()
            db.expire(copy, ["problems"])
            for problem in copy.problems:
                problem.template = renamed.get(problem.template, problem.template)
        log.record(db, target.id, by, f"Copied the assignments and templates of {course.title}.")
    return Copied(len(originals), templates, renamed)


def _copy_templates(db: Session, course: Course, target: Course) -> tuple[int, dict[str, str]]:
    held = {listing.id: listing.source for listing in gallery.own_listings(db, target)}
    listings = gallery.own_listings(db, course)
    renamed = {}
    # Those that keep their names go first, so that no new name takes one of theirs.
    for listing in sorted(listings, key=lambda each: each.id in held):
        name = listing.id
        if held.get(name) == listing.source:
            continue
        if name in held:
            name = renamed[listing.id] = free_name(db, target, name)
        row = CourseTemplate(course_id=target.id, name=name, source=listing.source)
        row.updated_at = clock.now()
        db.add(row)
        db.flush()
    return len(listings), renamed
