"""A sign-in that came from an LMS, whose pages may be shown in that LMS's frame.

A browser sends the usual cookie to no frame on another site, so such a session lives in a second
one that is sent everywhere. Forms are still guarded by their tokens.
"""

from collections.abc import Iterable

from flask import Flask, Request, Response, g, request, session
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface, SessionMixin

from kingpost.store.people import User
from kingpost.web.access import current_user, start_session
from kingpost.web.security import CONTENT_SECURITY_POLICY

LMS_COOKIE = "kingpost-lms"


class _LmsCookie(SecureCookieSessionInterface):
    def get_cookie_name(self, app: Flask) -> str:
        return LMS_COOKIE

    def get_cookie_samesite(self, app: Flask) -> str:
        return "None"

    def get_cookie_secure(self, app: Flask) -> bool:
        return True

    def get_cookie_partitioned(self, app: Flask) -> bool:
        return True


class _EitherCookie(SecureCookieSessionInterface):
    """The later sign-in holds: the LMS's cookie wins, and any other sign-in deletes it."""

    _lms = _LmsCookie()

    def open_session(self, app: Flask, request: Request) -> SecureCookieSession | None:
        if LMS_COOKIE in request.cookies:
            return self._lms.open_session(app, request)
        return super().open_session(app, request)

    def save_session(self, app: Flask, session: SessionMixin, response: Response) -> None:
        if "lms" in session:
            self._lms.save_session(app, session, response)
            return
        if LMS_COOKIE in request.cookies:
            set_frame_cookie(response, LMS_COOKIE, 0)
            session.modified = True  # so that signing out does not uncover an earlier sign-in
        super().save_session(app, session, response)


def install(app: Flask) -> None:
    """After `security.install`, whose policy this amends."""
    app.session_interface = _EitherCookie()
    app.after_request(_allow_frames)


def start_lms_session(origins: Iterable[str], user: User | None) -> None:
    """Pages that the same person has open from an earlier launch keep working."""
    if user is None:
        session.clear()
    elif current_user() is not user:
        start_session(user)
    session.pop("launch", None)
    session["lms"] = list(origins)


def came_from_lms() -> bool:
    return "lms" in session


def show_within(origins: Iterable[str]) -> None:
    """Let these sites frame this response, whatever the session."""
    g.frame_ancestors = list(origins)


def set_frame_cookie(response: Response, name: str, seconds: int) -> None:
    """A cookie whose presence is all that it says. With 0 seconds it is deleted."""
    response.set_cookie(
        name,
        "1" if seconds else "",
        max_age=seconds,
        expires=None if seconds else 0,
        secure=True,
        httponly=True,
        samesite="None",
        partitioned=True,
    )


def _allow_frames(response: Response) -> Response:
    # Reading the session would make a static file vary with the cookie.
    is_static = (request.endpoint or "").endswith("static")
    if not is_static and (origins := g.get("frame_ancestors") or session.get("lms")):
        policy = response.headers.get("Content-Security-Policy", CONTENT_SECURITY_POLICY)
        response.headers["Content-Security-Policy"] = policy.replace(
            "frame-ancestors 'none'", f"frame-ancestors {' '.join(origins)}"
        )
    return response
