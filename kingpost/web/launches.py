"""Where a checked launch leads, and the one that an instructor has yet to finish."""

from flask import flash, session, url_for
from werkzeug.wrappers import Response

from kingpost.course.accommodations import terms_for
from kingpost.course.lti import logins
from kingpost.course.lti.admission import Admission, admit
from kingpost.lti.addresses import origins_of
from kingpost.lti.messages import Launch
from kingpost.store.assignments import Assignment
from kingpost.store.lti import CourseLink, Placement, Platform
from kingpost.store.people import Member
from kingpost.web.context import request_db
from kingpost.web.forms import go
from kingpost.web.frames import start_lms_session


def launch_url() -> str:
    return url_for("lti.launch", _external=True)


def unfinished_launch() -> tuple[Platform, Launch] | None:
    return logins.kept_launch(request_db(), session.get("launch", ""))


def enter(platform: Platform, link: CourseLink, launch: Launch, kept: str | None) -> Response:
    """Sign in and go on. `kept` is the launch's token, if it was kept."""
    admitted = admit(request_db(), platform, link, launch)
    start_lms_session(origins_of(platform), admitted.user)
    if admitted.placement is None:
        session["launch"] = kept
        return go("lms.pick", course_id=link.course_id)
    if kept:
        logins.forget_launch(request_db(), kept)
    return _open(admitted, admitted.placement)


def _open(admitted: Admission, placement: Placement) -> Response:
    member, course_id = admitted.member, placement.course_id
    if placement.assignment_id is not None:
        return _open_assignment(member, request_db().get_one(Assignment, placement.assignment_id))
    if placement.line_item or placement.requested:  # otherwise it is a link to the whole course
        if member.role == "instructor":
            return go("lms.placement_page", course_id=course_id, placement_id=placement.id)
        flash("The instructor has yet to choose which assignment that link opens.", "warning")
    return go("assignments.index", course_id=course_id)


def _open_assignment(member: Member, assignment: Assignment) -> Response:
    place = {"course_id": assignment.course_id, "assignment_id": assignment.id}
    if member.role != "student":
        return go("gradebook.assignment_page", **place)
    if terms_for(request_db(), assignment, member).opened:
        return go("study.assignment_page", **place)
    flash("That assignment is not open yet.", "warning")
    return go("assignments.index", course_id=assignment.course_id)
