"""The personal link and the class link."""

from flask import Blueprint, flash, request
from flask.typing import ResponseReturnValue

from kingpost.course import joining
from kingpost.course.accounts import Credentials
from kingpost.course.lookup import NotFound, course_of
from kingpost.web.access import current_user, public, start_session
from kingpost.web.context import request_db
from kingpost.web.errors import notice
from kingpost.web.forms import go, page, posted, reporting, text

blueprint = Blueprint("joining", __name__, url_prefix="/join")


@blueprint.errorhandler(NotFound)
def used_link(_: NotFound) -> ResponseReturnValue:
    advice = "If you have joined already, sign in. Otherwise ask your instructor for a new link."
    return notice("This link no longer works", advice, 404)


@blueprint.route("/<token:token>", methods=["GET", "POST"])
@public
def personal(token: str) -> ResponseReturnValue:
    """Opening the link uses nothing up, since mail scanners open links too."""
    db, user = request_db(), current_user()
    member = joining.invited_member(db, token)
    if posted():
        with reporting():
            account = user or Credentials.of(text("username"), text("password"))
            start_session(joining.join(db, token, account))
            flash(f"Welcome, {member.name}.")
            return go("assignments.index", course_id=member.course_id)
    return page("accounts/join.html", member=member, course=course_of(db, member), user=user)


@blueprint.route("/class/<token:token>", methods=["GET", "POST"])
@public
def class_link(token: str) -> ResponseReturnValue:
    course = joining.course_with_class_link(request_db(), token)
    if posted():
        with reporting():
            address = request.remote_addr or ""
            member = joining.identify(request_db(), course, text("identity"), address)
            return go(".personal", token=member.join_token)
    return page("accounts/class_link.html", course=course)
