"""The addresses that an LMS uses, and the page on which a first launch gets its course."""

from flask import Blueprint, after_this_request, current_app, g, redirect, request, session, url_for
from flask import Response as FlaskResponse
from flask.blueprints import BlueprintSetupState
from flask.typing import ResponseReturnValue
from werkzeug.wrappers import Response

from kingpost.course import accounts, clock
from kingpost.course.courses import CourseSettings
from kingpost.course.lti import identities, links, logins, platforms
from kingpost.lti.addresses import is_secure, origin_of, origins_of, with_query
from kingpost.lti.errors import Refusal
from kingpost.lti.launching import authentication_url, checked_launch
from kingpost.lti.messages import DeepLinkRequest, Launch, identifier
from kingpost.lti.platform_keys import PlatformKeys
from kingpost.lti.signing import key_set, tool_key
from kingpost.store.lti import Platform
from kingpost.web.access import public
from kingpost.web.areas.courses import posted_settings
from kingpost.web.context import request_db
from kingpost.web.forms import go, page, posted, reporting, text, whole
from kingpost.web.frames import set_frame_cookie, show_within, start_lms_session
from kingpost.web.launches import enter, launch_url, unfinished_launch

blueprint = Blueprint("lti", __name__, url_prefix="/lti")
_PROBE_COOKIE = "kingpost-probe"
_STATE_COOKIE = "__Host-kingpost-"  # the prefix stops a neighbouring site from setting it
_COOKIE_SECONDS = int(logins.LOGIN_LIFETIME.total_seconds())
_HINTS = ("iss", "client_id", "login_hint", "lti_message_hint")


@blueprint.record_once
def _install(state: BlueprintSetupState) -> None:
    state.app.extensions["platform_keys"] = PlatformKeys()
    for view in (login, launch):  # the LMS posts to these, and `state` guards them
        state.app.extensions["csrf"].exempt(view)


@blueprint.errorhandler(Refusal)
def refused(refusal: Refusal) -> ResponseReturnValue:
    current_app.logger.warning("A launch was refused. %s", refusal)
    _show_within_any_lms()
    return page("lti/refused.html", refusal=refusal)[0], 403


@blueprint.before_app_request
def _no_passwords_in_a_frame() -> ResponseReturnValue | None:
    """A sign-in that ends in the LMS's frame would otherwise leave the frame blank."""
    in_frame = request.headers.get("Sec-Fetch-Dest") == "iframe"
    return _ended() if in_frame and request.endpoint == "accounts.sign_in" else None


@blueprint.get("/jwks")
@public
def jwks() -> ResponseReturnValue:
    return key_set(tool_key(request_db()))


@blueprint.route("/login", methods=["GET", "POST"])
@public
def login() -> ResponseReturnValue:
    db = request_db()
    hints = {name: request.values[name] for name in _HINTS if name in request.values}
    _check_login(hints)
    platform = platforms.platform_for_login(db, hints["iss"], hints.get("client_id", ""))
    show_within(origins_of(platform))
    if _PROBE_COOKIE not in request.cookies:
        return _try_cookies(hints)
    begun = logins.begin_login(db, platform)
    _set_cookie(_STATE_COOKIE + begun.state, _COOKIE_SECONDS)
    return redirect(authentication_url(platform, begun, hints, launch_url()), 303)


@blueprint.route("/launch", methods=["GET", "POST"])
@public
def launch() -> ResponseReturnValue:
    db = request_db()
    platform, nonce = _own_login()
    keys: PlatformKeys = current_app.extensions["platform_keys"]
    claims = keys.verified_claims(platform, text("id_token"))
    checked = checked_launch(platform, claims, nonce, launch_url())
    link = links.link_of(db, platform, checked)
    if link and not isinstance(checked.purpose, DeepLinkRequest):
        return enter(platform, link, checked, None)
    _require_instructor(checked, is_linked=link is not None)
    kept = logins.keep_launch(db, platform, claims)
    if link:
        return enter(platform, link, checked, kept)
    user = identities.known_user(db, platform, checked.person.subject)
    start_lms_session(origins_of(platform), user)
    session["launch"] = kept
    return go(".course_page", course=checked.context)


@blueprint.route("/course", methods=["GET", "POST"])
@public
def course_page() -> ResponseReturnValue:
    """Only for the browser that holds an instructor's checked launch of this LMS course."""
    db, unfinished = request_db(), unfinished_launch()
    if unfinished is None or unfinished[1].context != request.args.get("course"):
        return _ended()
    platform, checked = unfinished
    if link := links.link_of(db, platform, checked):  # a colleague was quicker
        return enter(platform, link, checked, session["launch"])
    if posted():
        with reporting():
            return _choose_course(platform, checked)
    return page(
        "lti/course.html",
        launch=checked,
        user=identities.known_user(db, platform, checked.person.subject),
        courses=links.linkable_courses(db, platform, checked),
        course=CourseSettings(""),
        zones=clock.zone_names(),
    )


def _choose_course(platform: Platform, checked: Launch) -> Response:
    db = request_db()
    if "username" in request.form:
        user = accounts.sign_in(db, text("username"), text("password"), request.remote_addr or "")
        identities.adopt_account(db, platform, checked.person.subject, user)
        return go(".course_page", course=checked.context)
    if "existing" in request.form:
        link = links.link_course(db, platform, checked, whole("existing", "The course") or 0)
    else:
        link = links.link_new_course(db, platform, checked, posted_settings())
    return enter(platform, link, checked, session["launch"])


def _check_login(hints: dict[str, str]) -> None:
    if not hints.get("iss") or not hints.get("login_hint"):
        raise Refusal(
            "This address starts a launch, but no LMS said who is coming.",
            "that the LMS has the tool as LTI 1.3, with this address as its login URL only.",
        )
    if not is_secure(origin_of(launch_url()) or ""):
        raise Refusal(
            "Kingpost is not being served over HTTPS, which a launch needs.",
            "that --public-url is set to its https:// address.",
        )


def _try_cookies(hints: dict[str, str]) -> ResponseReturnValue:
    """Before the LMS is asked, since it may answer each of its hints only once."""
    again = with_query(url_for(".login"), hints)
    if "probed" in request.args:
        in_own_tab = request.headers.get("Sec-Fetch-Dest") == "document"
        return page("lti/new_tab.html", again=again, in_own_tab=in_own_tab)
    _set_cookie(_PROBE_COOKIE, _COOKIE_SECONDS)
    return redirect(f"{again}&probed=1", 303)


def _own_login() -> tuple[Platform, str]:
    if "error" in request.values:
        reason = identifier(request.values.get("error_description") or request.values["error"])
        raise Refusal(
            f"The LMS would not sign you in: “{reason}”.",
            f"that you are signed in to the LMS, and that its redirect URL is {launch_url()}.",
        )
    if not text("state"):
        raise Refusal(
            "This address takes only launches from an LMS.",
            "that the LMS has the tool as LTI 1.3, and not as LTI 1.1 or a plain link.",
        )
    found = logins.use_login(request_db(), text("state"))
    cookie = _STATE_COOKIE + text("state")
    if cookie not in request.cookies:
        raise Refusal(
            "This launch did not begin in this browser, or its cookie was lost.",
            "that the LMS has one host name for all of Kingpost's URLs. If browsers block "
            "cookies in the LMS's frame, set the link to open in a new window.",
        )
    _set_cookie(cookie, 0)
    return found


def _require_instructor(checked: Launch, is_linked: bool) -> None:
    if checked.person.role != "instructor":
        raise Refusal(
            "Only an instructor can add an assignment."
            if is_linked
            else "This course is not set up in Kingpost yet.",
            "that someone with the teacher's role in the LMS course has opened Kingpost from it.",
        )


def _set_cookie(name: str, seconds: int) -> None:
    @after_this_request
    def add(response: FlaskResponse) -> FlaskResponse:
        set_frame_cookie(response, name, seconds)
        return response


def _ended() -> ResponseReturnValue:
    _show_within_any_lms()
    g.status = 401
    return page("lti/ended.html")


def _show_within_any_lms() -> None:
    registered = platforms.all_platforms(request_db())
    show_within(sorted({origin for platform in registered for origin in origins_of(platform)}))
