"""Linking an LMS course to a course here."""

from collections.abc import Sequence

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from kingpost.course import log
from kingpost.course.accounts import courses_of
from kingpost.course.courses import CourseSettings, create_course
from kingpost.course.lti.identities import ensure_user, known_user
from kingpost.lti.messages import Launch
from kingpost.store.database import writing
from kingpost.store.lti import CourseLink, Platform
from kingpost.store.people import Course
from solvers.quantities.errors import InputError


def link_of(db: Session, platform: Platform, launch: Launch) -> CourseLink | None:
    return db.scalar(
        select(CourseLink).filter_by(
            platform_id=platform.id, deployment=launch.deployment, context=launch.context
        )
    )


def links_of(db: Session, course: Course) -> Sequence[tuple[CourseLink, Platform]]:
    query = select(CourseLink, Platform).join(Platform).where(CourseLink.course_id == course.id)
    return [(link, platform) for link, platform in db.execute(query.order_by(CourseLink.id))]


def linkable_courses(db: Session, platform: Platform, launch: Launch) -> list[Course]:
    """Those that the person who launched teaches."""
    user = known_user(db, platform, launch.person.subject)
    places = courses_of(db, user) if user else ()
    return [course for course, member in places if member.role == "instructor"]


def link_new_course(
    db: Session, platform: Platform, launch: Launch, settings: CourseSettings
) -> CourseLink:
    with writing(db):
        user = ensure_user(db, platform, launch.person)
        user.teaches = True
        return link_course(db, platform, launch, create_course(db, user, settings).id)


def link_course(db: Session, platform: Platform, launch: Launch, course_id: int) -> CourseLink:
    with writing(db):
        if course_id not in [course.id for course in linkable_courses(db, platform, launch)]:
            raise InputError("Choose a course that you teach.")
        link = CourseLink(
            course_id=course_id,
            platform_id=platform.id,
            deployment=launch.deployment,
            context=launch.context,
            title=launch.title,
        )
        db.add(link)
        by = ensure_user(db, platform, launch.person).name
        log.record(db, course_id, by, f"Linked {link.title} in {platform.name}.")
    return link


def unlink(db: Session, link: CourseLink, by: str) -> None:
    """The roster and the work stay, and so do the grades that the LMS already has."""
    with writing(db):
        log.record(db, link.course_id, by, f"Unlinked the LMS course {link.title}.")
        db.execute(delete(CourseLink).filter_by(id=link.id))
