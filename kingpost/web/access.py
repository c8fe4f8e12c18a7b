"""Who may use each route. A view without one of these decorators is never served.

@blueprint.get("/people")        # on a blueprint whose prefix is COURSE
@allow(STAFF)
def roster(visit: Visit) -> str: ...
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, Concatenate, Literal, ParamSpec, TypeVar

from flask import Flask, abort, current_app, g, request, session
from flask.typing import ResponseReturnValue
from sqlalchemy.orm import Session

from kingpost.course.lookup import find
from kingpost.course.people import signed_in_member
from kingpost.course.sign_ins import SignIn, end_sign_in, signed_in_user
from kingpost.course.tokens import new_token
from kingpost.store.base import InCourse
from kingpost.store.people import Course, Member, Role, User
from kingpost.web.context import request_db

P = ParamSpec("P")
Row = TypeVar("Row", bound=InCourse)
View = Callable[..., ResponseReturnValue]
Access = Literal["public", "user", "teacher", "admin"] | frozenset[Role]

COURSE = "/courses/<id:course_id>"
INSTRUCTORS: frozenset[Role] = frozenset({"instructor"})
STAFF: frozenset[Role] = frozenset({"instructor", "assistant"})
STUDENTS: frozenset[Role] = frozenset({"student"})
MEMBERS = STAFF | STUDENTS


class SignInNeeded(Exception):
    """The request is from nobody, or their sign-in has ended."""


@dataclass(frozen=True)
class Visit:
    """A member's request to their course. Pages see it as `visit`."""

    db: Session
    course: Course
    member: Member

    @property
    def by(self) -> str:
        return self.member.name

    @property
    def is_staff(self) -> bool:
        return self.member.role in STAFF

    @property
    def is_instructor(self) -> bool:
        return self.member.role in INSTRUCTORS

    def find(self, table: type[Row], row_id: int) -> Row:
        """A row of this course, or else the page that says there is none."""
        return find(self.db, self.course, table, row_id)


def install(app: Flask) -> None:
    app.before_request(_refuse_unguarded)
    app.url_defaults(_stay_in_course)


def public(view: Callable[P, ResponseReturnValue]) -> Callable[P, ResponseReturnValue]:
    vars(view)["access"] = "public"
    return view


def signed_in(view: Callable[Concatenate[User, P], ResponseReturnValue]) -> View:
    return _for_users(view, "user", lambda user: True)


def teachers_only(view: Callable[Concatenate[User, P], ResponseReturnValue]) -> View:
    return _for_users(view, "teacher", lambda user: user.teaches)


def admins_only(view: Callable[Concatenate[User, P], ResponseReturnValue]) -> View:
    return _for_users(view, "admin", lambda user: user.admin)


def allow(
    roles: frozenset[Role],
) -> Callable[[Callable[Concatenate[Visit, P], ResponseReturnValue]], View]:
    """Admit these members of the course in the address. To anyone else it does not exist."""

    def guard(view: Callable[Concatenate[Visit, P], ResponseReturnValue]) -> View:
        @wraps(view)
        def guarded(course_id: int, *args: P.args, **kwargs: P.kwargs) -> ResponseReturnValue:
            db = request_db()
            found = signed_in_member(db, _sign_in(), course_id)
            if found is None:
                _require_user()
                abort(404)
            member, course = found
            g.visit, g.course_id = Visit(db, course, member), course_id
            if member.role not in roles:
                abort(403)
            return view(g.visit, *args, **kwargs)

        vars(guarded)["access"] = roles
        return guarded

    return guard


def access_of(app: Flask, endpoint: str) -> Access | None:
    if endpoint.rpartition(".")[2] == "static":
        return "public"
    return getattr(app.view_functions[endpoint], "access", None)


def current_user() -> User | None:
    if "key" not in session:
        return None
    user = signed_in_user(request_db(), _sign_in())
    if user is None:
        del session["key"]
    return user


def start_session(user: User) -> None:
    """Sign this browser in, keeping only what was typed before the last sign-in ended."""
    typed = session.get("typed")
    session.clear()
    session["key"], session["sign_in"] = user.session_key, new_token()
    if typed:
        session["typed"] = typed


def end_session() -> None:
    sign_in = _sign_in()
    session.clear()  # first, so that this browser is signed out even if the database fails
    if sign_in.key:
        end_sign_in(request_db(), sign_in)


def _sign_in() -> SignIn:
    return SignIn(session.get("key", ""), session.get("sign_in", ""))


def _for_users(
    view: Callable[Concatenate[User, P], ResponseReturnValue],
    access: Access,
    admits: Callable[[User], bool],
) -> View:
    @wraps(view)
    def guarded(*args: P.args, **kwargs: P.kwargs) -> ResponseReturnValue:
        g.user = user = _require_user()
        if not admits(user):
            abort(403)
        return view(user, *args, **kwargs)

    vars(guarded)["access"] = access
    return guarded


def _require_user() -> User:
    user = current_user()
    if user is None:
        raise SignInNeeded
    return user


def _refuse_unguarded() -> None:
    if request.endpoint and access_of(current_app, request.endpoint) is None:
        raise RuntimeError(f"The view {request.endpoint} does not say who may use it.")


def _stay_in_course(endpoint: str, values: dict[str, Any]) -> None:
    """Within a course, `url_for` needs no course_id."""
    if "course_id" in g and "course_id" not in values:
        rules = current_app.url_map.iter_rules(endpoint)
        if any("course_id" in rule.arguments for rule in rules):
            values["course_id"] = g.course_id
