"""The demo's database, and its one-click sign-in. The real service has neither."""

from pathlib import Path
from urllib.parse import urlsplit

from flask import Blueprint, Flask, abort, request, session
from flask.typing import ResponseReturnValue
from sqlalchemy import select

from kingpost.demo.sample import build_sample_course
from kingpost.store.database import Database, sqlite_url, writing
from kingpost.store.location import data_folder
from kingpost.store.people import Course, Member, User
from kingpost.web.access import public, start_session
from kingpost.web.app import create_app
from kingpost.web.context import request_db
from kingpost.web.forms import go, page, posted, whole

LOOPBACK = "127.0.0.1"
_THIS_COMPUTER = (LOOPBACK, "localhost", "::1")

blueprint = Blueprint("demo", __name__, template_folder="pages")


def open_demo_database(reset: bool = False) -> Database:
    """Always its own file, whatever database the real service is set to use."""
    path = data_folder() / "demo.db"
    for ending in ("", "-wal", "-shm") if reset else ():
        Path(f"{path}{ending}").unlink(missing_ok=True)
    database = Database(sqlite_url(path))
    with database.session() as db, writing(db):
        if db.scalar(select(Course.id).limit(1)) is None:
            build_sample_course(db)
    return database


def create_demo_app(database: Database) -> Flask:
    app = create_app(database)
    app.config.update(DEMO=True, SESSION_COOKIE_NAME="kingpost-demo")
    app.before_request_funcs[None].insert(0, _admit_this_computer)
    app.register_blueprint(blueprint)
    return app


@blueprint.route("/demo", methods=["GET", "POST"])
@public
def choose() -> ResponseReturnValue:
    db = request_db()
    if posted():
        member = db.get(Member, whole("member", "The person") or 0)
        if member is None or member.user_id is None:
            abort(404)
        start_session(db.get_one(User, member.user_id))
        return go("assignments.index", course_id=member.course_id)
    query = select(Course, Member).join(Member).where(Member.user_id.is_not(None), ~Member.dropped)
    courses: dict[Course, list[Member]] = {}
    for course, member in db.execute(query.order_by(Course.id, Member.id)):
        courses.setdefault(course, []).append(member)
    return page("demo.html", courses=courses)


def _admit_this_computer() -> ResponseReturnValue | None:
    # The host's name matters too: another site can point its own name at loopback.
    host = urlsplit(f"//{request.host}").hostname
    proxied = {"Forwarded", "X-Forwarded-For"} & set(request.headers.keys())
    if request.remote_addr not in _THIS_COMPUTER or host not in _THIS_COMPUTER or proxied:
        return "The demo serves only the computer that it runs on.", 403
    if request.endpoint == "courses.home" and "key" not in session:
        return go("demo.choose")
    return None
