"""The templates that a course can pick from: its own, then the catalog's."""

from functools import lru_cache

from sqlalchemy import select
from sqlalchemy.orm import Session

from generator.generate import generate
from generator.template import Template, parse_template
from generator.variant import Conventions, UnitSystem, Variant
from kingpost import library
from kingpost.course.lookup import NotFound
from kingpost.library import Listing
from kingpost.store.assignments import CourseTemplate, Problem
from kingpost.store.people import Course

TEMPLATE_ID = r"[a-z0-9][a-z0-9_-]{0,79}"


def template_of(problem: Problem) -> Template:
    return parse_template(problem.source, problem.template)


@lru_cache(maxsize=32)
def sample(template: Template, seed: int, units: UnitSystem, conventions: Conventions) -> Variant:
    """A variant for staff to look at, which is stored nowhere."""
    return generate(template, seed, units, conventions)


def own_listings(db: Session, course: Course) -> list[Listing]:
    query = select(CourseTemplate).where(CourseTemplate.course_id == course.id)
    rows = db.scalars(query.order_by(CourseTemplate.name))
    return [library.listing_of(row.source, row.name) for row in rows]


def find_listing(db: Session, course: Course, template_id: str) -> Listing:
    if row := own_template(db, course, template_id):
        return library.listing_of(row.source, row.name)
    for listing in library.catalog():
        if listing.id == template_id:
            return listing
    raise NotFound


def find_template(db: Session, course: Course, template_id: str) -> Template:
    return parse_template(find_listing(db, course, template_id).source, template_id)


def matches(listing: Listing, search: str) -> bool:
    """Every word is in its text, which holds its title, family, statement and alternatives."""
    text = f"{listing.id} {listing.source}".casefold()
    return all(word in text for word in search.casefold().split())


def own_template(db: Session, course: Course, name: str) -> CourseTemplate | None:
    return db.scalar(select(CourseTemplate).filter_by(course_id=course.id, name=name))
