"""The list of courses, and each course's settings and log."""

from typing import get_args

from flask import Blueprint, flash
from flask.typing import ResponseReturnValue

from generator.variant import UnitSystem
from kingpost.course import clock, courses, log
from kingpost.course.accounts import courses_left, courses_of
from kingpost.course.courses import CourseSettings
from kingpost.store.people import EndMoments, MomentSide, User
from kingpost.web.access import COURSE, INSTRUCTORS, STAFF, Visit, allow, signed_in, teachers_only
from kingpost.web.context import request_db
from kingpost.web.forms import asked_number, choice, go, page, posted, reporting, text

blueprint = Blueprint("courses", __name__)
LOG_ENTRIES_ON_A_PAGE = 100


@blueprint.get("/")
@signed_in
def home(user: User) -> ResponseReturnValue:
    places = courses_of(request_db(), user)
    left = courses_left(request_db(), user)
    if len(places) == 1 and not user.teaches and not left:
        return go("assignments.index", course_id=places[0][0].id)
    return page("courses/home.html", places=places, left=left)


@blueprint.route("/courses/new", methods=["GET", "POST"])
@teachers_only
def create(user: User) -> ResponseReturnValue:
    if posted():
        with reporting():
            course = courses.create_course(request_db(), user, posted_settings())
            return go("assignments.index", course_id=course.id)
    return page("courses/new.html", course=CourseSettings(""), zones=clock.zone_names())


@blueprint.route(f"{COURSE}/settings", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def settings(visit: Visit) -> ResponseReturnValue:
    if posted():
        with reporting():
            courses.update_course(visit.db, visit.course, posted_settings(), visit.by)
            flash("The settings are saved.")
            return go(".settings")
    return page("courses/settings.html", course=visit.course, zones=clock.zone_names())


@blueprint.post(f"{COURSE}/delete")
@allow(INSTRUCTORS)
def delete(visit: Visit) -> ResponseReturnValue:
    title = visit.course.title
    with reporting():
        courses.delete_course(visit.db, visit.course, text("confirm"))
        flash(f"{title} is deleted, with all its work.")
        return go(".home")
    return go(".settings")


@blueprint.get(f"{COURSE}/log")
@allow(STAFF)
def log_page(visit: Visit) -> ResponseReturnValue:
    before = asked_number("before")
    entries = log.entries(visit.db, visit.course, before, LOG_ENTRIES_ON_A_PAGE)
    return page("courses/log.html", entries=entries, more=len(entries) == LOG_ENTRIES_ON_A_PAGE)


def posted_settings() -> CourseSettings:
    return CourseSettings(
        title=text("title"),
        term=text("term"),
        zone=text("zone"),
        units=choice("units", get_args(UnitSystem), "The units"),
        moment_side=choice("moment_side", get_args(MomentSide), "The side for moments"),
        end_moments=choice("end_moments", get_args(EndMoments), "The sense of end moments"),
    )
