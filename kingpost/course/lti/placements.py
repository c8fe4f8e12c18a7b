"""Which assignment each link in an LMS course opens, and is graded by."""

import re
from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from kingpost.course import log
from kingpost.course.lti import outbox
from kingpost.lti.messages import ResourceLink
from kingpost.store.assignments import Assignment
from kingpost.store.database import writing
from kingpost.store.lti import CourseLink, Placement
from kingpost.store.people import Course


def placements_of(db: Session, course: Course) -> Sequence[Placement]:
    return db.scalars(select(Placement).filter_by(course_id=course.id).order_by(Placement.id)).all()


def record_placement(db: Session, link: CourseLink, resource: ResourceLink) -> Placement:
    """A column's address is first learnt here, so every score earned so far then follows."""
    with writing(db):
        placement = db.scalar(select(Placement).filter_by(link_id=link.id, resource=resource.id))
        if placement is None:
            placement = Placement(
                course_id=link.course_id, link_id=link.id, resource=resource.id, requested=""
            )
        before = placement.assignment_id, placement.line_item
        if resource.assignment != placement.requested:
            placement.requested = resource.assignment
            placement.assignment_id = _named(db, link, resource.assignment)
        placement.title = resource.title or "Untitled link"
        placement.line_item = resource.line_item or placement.line_item
        db.add(placement)
        db.flush()
        if before != (placement.assignment_id, placement.line_item):
            outbox.queue(db, Placement.id == placement.id, forced=True)
    return placement


def choose_assignment(db: Session, placement: Placement, assignment: Assignment, by: str) -> None:
    with writing(db):
        if placement.assignment_id != assignment.id:
            placement.assignment_id = assignment.id
            text = f"Made the LMS link {placement.title} open {assignment.title}."
            log.record(db, placement.course_id, by, text)
            outbox.queue(db, Placement.id == placement.id)


def _named(db: Session, link: CourseLink, requested: str) -> int | None:
    """A link copied from last year's LMS course names an assignment of another course."""
    if not re.fullmatch("[0-9]{1,9}", requested):
        return None
    return db.scalar(select(Assignment.id).filter_by(id=int(requested), course_id=link.course_id))
