"""What people see when a request cannot be met. None of it needs the database."""

from flask import Flask, current_app, flash, g, redirect, render_template, request, session
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import CSRFError
from sqlalchemy.exc import IntegrityError, SQLAlchemyError
from werkzeug.exceptions import HTTPException, NotFound

from kingpost.course import lookup
from kingpost.web.access import SignInNeeded
from kingpost.web.forms import go, posted
from kingpost.web.typed import keep_typed_answers
from solvers.quantities.errors import InputError

_EXPLANATIONS = {
    400: ("That request could not be read", "Go back, reload the page and try again."),
    403: ("That page is not for your role", "If you need it, ask the course's instructor."),
    404: ("There is no such page", "It may have been removed, or not be open to you yet."),
    405: ("That address is only for a form", "Go back to the page that you came from."),
}


def install(app: Flask) -> None:
    app.register_error_handler(SignInNeeded, _sign_in_needed)
    app.register_error_handler(CSRFError, _stale_form)
    app.register_error_handler(lookup.NotFound, lambda _: _refusal(NotFound()))
    app.register_error_handler(InputError, lambda error: notice("That did not work", error, 422))
    app.register_error_handler(SQLAlchemyError, _database_failed)
    app.register_error_handler(HTTPException, _refusal)


def notice(title: str, text: object, status: int) -> tuple[str, int]:
    return render_template("notice.html", title=title, text=text), status


def _from_script() -> bool:
    # Browsers send Sec-Fetch-Dest only over HTTPS and on loopback.
    return request.headers.get("Sec-Fetch-Dest") == "empty" or "X-Kingpost" in request.headers


def _holds_a_template() -> bool:
    return request.blueprint == "authoring" and "source" in request.form


def _sign_in_needed(_: Exception) -> ResponseReturnValue:
    if _from_script():
        return "", 401
    if _holds_a_template():
        return render_template("authoring/held.html"), 403
    if posted() and not keep_typed_answers():
        flash("Your sign-in had ended, so nothing was changed.", "error")
        return go("accounts.sign_in")
    return go("accounts.sign_in", next=request.full_path.removesuffix("?"))


def _stale_form(_: Exception) -> ResponseReturnValue:
    if not _from_script() and _holds_a_template():
        return render_template("authoring/held.html"), 400
    if not _from_script() and keep_typed_answers():
        return redirect(request.full_path.removesuffix("?"), 303)
    advice = "Reload it" if "key" in session else "Sign in, with cookies allowed,"
    return notice("That page had expired", f"Nothing was changed. {advice} and try again.", 400)


def _refusal(error: HTTPException) -> ResponseReturnValue:
    status = error.code or 500
    if status == 500:
        return _not_saved("Kingpost has met a fault of its own.", status)
    if status == 413:
        limit = f"The limit on this page is {(request.max_content_length or 0) / 1e6:g} MB."
        return notice("That is too much to send", f"Nothing was saved. {limit}", status)
    return notice(*_EXPLANATIONS.get(status, (error.name, error.description)), status)


def _database_failed(error: SQLAlchemyError) -> ResponseReturnValue:
    current_app.logger.error("The database failed at %s: %s", request.endpoint, error)
    if isinstance(error, IntegrityError):
        return _not_saved("Someone changed the same thing at the same moment.", 409)
    return _not_saved("Kingpost cannot use its database just now.", 503)


def _not_saved(cause: str, status: int) -> tuple[str, int]:
    """A page that holds what was sent, and can send it again."""
    g.pop("visit", None)  # showing the course would read the database
    if not posted():
        return notice("This page cannot be shown", f"{cause} Try again in a minute.", status)
    fields = [field for field in request.form.items(multi=True) if field[0] != "csrf_token"]
    can_resend = not request.files and not any("password" in name for name, _ in fields)
    return render_template("not_saved.html", cause=cause, fields=can_resend and fields), status
