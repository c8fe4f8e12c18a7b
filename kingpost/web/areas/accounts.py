"""The first account, signing in and out, and passwords."""

import re

from flask import Blueprint, flash, redirect, request, url_for
from flask.typing import ResponseReturnValue

from kingpost.course import accounts
from kingpost.course.accounts import Credentials
from kingpost.course.lookup import NotFound
from kingpost.store.people import User
from kingpost.web.access import end_session, public, signed_in, start_session
from kingpost.web.context import request_db
from kingpost.web.errors import notice
from kingpost.web.forms import go, page, posted, reporting, text

blueprint = Blueprint("accounts", __name__)
_LOCAL_PATH = re.compile(r"/(?!/)[\w/.?=&%+~-]*", re.ASCII)


@blueprint.errorhandler(NotFound)
def used_link(_: NotFound) -> ResponseReturnValue:
    return notice("This link no longer works", "It works only once. Try signing in.", 404)


@blueprint.route("/setup/<token:token>", methods=["GET", "POST"])
@public
def setup(token: str) -> ResponseReturnValue:
    db = request_db()
    accounts.check_setup_token(db, token)
    if posted():
        with reporting():
            credentials = Credentials.of(text("username"), text("password"))
            start_session(accounts.create_first_instructor(db, token, text("name"), credentials))
            return go("courses.create")
    return page("accounts/setup.html")


@blueprint.route("/sign-in", methods=["GET", "POST"])
@public
def sign_in() -> ResponseReturnValue:
    if posted():
        with reporting():
            address = request.remote_addr or ""
            start_session(
                accounts.sign_in(request_db(), text("username"), text("password"), address)
            )
            return redirect(destination(), 303)
    return page("accounts/sign_in.html")


@blueprint.post("/sign-out")
@public
def sign_out() -> ResponseReturnValue:
    end_session()
    return go(".sign_in")


@blueprint.route("/account", methods=["GET", "POST"])
@signed_in
def account(user: User) -> ResponseReturnValue:
    if posted():
        with reporting():
            accounts.change_password(request_db(), user, text("old_password"), text("password"))
            start_session(user)
            flash("Your password is changed, and other browsers are signed out.")
            return go(".account")
    return page("accounts/account.html", user=user)


@blueprint.route("/reset/<token:token>", methods=["GET", "POST"])
@public
def reset(token: str) -> ResponseReturnValue:
    user = accounts.user_to_reset(request_db(), token)
    if posted():
        with reporting():
            start_session(accounts.finish_reset(request_db(), token, text("password")))
            flash("Your password is changed.")
            return go("courses.home")
    return page("accounts/reset.html", user=user)


def destination() -> str:
    """Where to go after signing in: the page asked for, if it is on this site."""
    wanted = request.args.get("next", "")
    return wanted if _LOCAL_PATH.fullmatch(wanted) else url_for("courses.home")
