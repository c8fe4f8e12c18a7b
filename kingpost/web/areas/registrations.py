"""The administrator's pages for registering an LMS."""

from flask import Blueprint, flash, request
from flask.typing import ResponseReturnValue

from kingpost.course.lti import platforms
from kingpost.course.lti.platforms import Registration
from kingpost.store.people import User
from kingpost.web.access import admins_only
from kingpost.web.context import request_db
from kingpost.web.forms import go, page, posted, reporting, text
from kingpost.web.frames import came_from_lms

blueprint = Blueprint("registrations", __name__, url_prefix="/lti/registrations")


@blueprint.before_request
def _require_password() -> ResponseReturnValue | None:
    """Whoever can act as the administrator within one LMS must not be able to register another."""
    if not came_from_lms():
        return None
    flash("To manage LMS registrations, sign in with your password.", "warning")
    return go("accounts.sign_in", next=request.path)


@blueprint.get("")
@admins_only
def index(_: User) -> ResponseReturnValue:
    return page("lti/registrations.html", platforms=platforms.all_platforms(request_db()))


@blueprint.route("/new", methods=["GET", "POST"])
@admins_only
def add(_: User) -> ResponseReturnValue:
    if posted():
        with reporting():
            platform = platforms.register(request_db(), _registration())
            flash(f"{platform.name} is registered.")
            return go(".index")
    return page("lti/registration.html", platform=Registration(), is_new=True)


@blueprint.route("/<id:platform_id>", methods=["GET", "POST"])
@admins_only
def edit(_: User, platform_id: int) -> ResponseReturnValue:
    platform = platforms.find_platform(request_db(), platform_id)
    if posted():
        with reporting():
            platforms.register(request_db(), _registration(), platform)
            flash("The registration is saved.")
            return go(".index")
    return page("lti/registration.html", platform=platform, is_new=False)


@blueprint.post("/<id:platform_id>/remove")
@admins_only
def remove(admin: User, platform_id: int) -> ResponseReturnValue:
    with reporting():
        platform = platforms.find_platform(request_db(), platform_id)
        platforms.remove_platform(request_db(), platform, text("confirm"), admin)
        flash("The registration is removed. Courses and work are kept.")
        return go(".index")
    return go(".edit", platform_id=platform_id)


def _registration() -> Registration:
    return Registration(
        name=text("name"),
        issuer=text("issuer"),
        client_id=text("client_id"),
        deployments=text("deployments").replace(",", " ").split(),
        sites=text("sites").replace(",", " ").split(),
        auth_url=text("auth_url"),
        token_url=text("token_url"),
        keys_url=text("keys_url"),
        audience=text("audience"),
    )
