"""Registering an LMS."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace

from sqlalchemy import delete, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from kingpost.course import checks, log
from kingpost.course.lookup import NotFound
from kingpost.course.tokens import new_token
from kingpost.lti.addresses import is_secure, origin_of
from kingpost.lti.errors import Refusal
from kingpost.lti.messages import identifier, plain
from kingpost.store.database import writing
from kingpost.store.lti import Identity, Platform
from kingpost.store.people import Member, User
from solvers.quantities.errors import InputError

MOST_SITES = 10  # they travel in the session's cookie


@dataclass(frozen=True)
class Registration:
    name: str = ""
    issuer: str = ""
    client_id: str = ""
    deployments: Sequence[str] = ()
    sites: Sequence[str] = ()
    auth_url: str = ""
    token_url: str = ""
    keys_url: str = ""
    audience: str = ""


def all_platforms(db: Session) -> Sequence[Platform]:
    return db.scalars(select(Platform).order_by(Platform.name, Platform.id)).all()


def find_platform(db: Session, platform_id: int) -> Platform:
    platform = db.get(Platform, platform_id)
    if platform is None:
        raise NotFound
    return platform


def platform_for_login(db: Session, issuer: str, client_id: str) -> Platform:
    """An LMS may leave out the client ID, which will do if the issuer has one registration."""
    found = [
        platform
        for platform in db.scalars(select(Platform).filter_by(issuer=identifier(issuer)))
        if client_id in ("", platform.client_id)
    ]
    if len(found) != 1:
        client = f" and the client ID “{plain(client_id)}”" if client_id else ""
        raise Refusal(
            f"{'More than one' if found else 'No'} registration has the issuer "
            f"“{plain(issuer)}”{client}.",
            "the issuer and the client ID under “LMS registrations”, to the last character.",
        )
    return found[0]


def register(db: Session, registration: Registration, platform: Platform | None = None) -> Platform:
    """Add a registration, or replace the details of `platform`."""
    values = asdict(_checked(registration))
    platform = platform or Platform()
    try:
        with writing(db):
            for name, value in values.items():
                setattr(platform, name, value)
            db.add(platform)
    except IntegrityError:
        raise InputError("That issuer and client ID are registered already.") from None
    return platform


def remove_platform(db: Session, platform: Platform, typed_name: str, admin: User) -> None:
    """Courses and work stay. Everyone who came from this LMS is signed out.

    `admin` takes on any course that is left with no instructor who can sign in.
    """
    if typed_name.split() != platform.name.split():
        raise InputError(f"Nothing was removed. To remove it, type “{platform.name}”.")
    with writing(db):
        theirs = User.id.in_(select(Identity.user_id).filter_by(platform_id=platform.id))
        theirs_only = theirs & User.username.is_(None)
        taught = select(Member.course_id).join(User).where(Member.role == "instructor", theirs_only)
        course_ids = set(db.scalars(taught))
        db.execute(delete(User).where(theirs_only))
        for course_id in course_ids:
            _keep_an_instructor(db, course_id, admin)
        for user_id in db.scalars(select(User.id).where(theirs)).all():
            db.execute(update(User).filter_by(id=user_id).values(session_key=new_token()))
        db.execute(delete(Platform).filter_by(id=platform.id))


def _keep_an_instructor(db: Session, course_id: int, admin: User) -> None:
    members = select(Member).filter_by(course_id=course_id)
    if db.scalar(members.filter_by(role="instructor", dropped=False).join(User)) is None:
        place = db.scalar(members.filter_by(user_id=admin.id))
        place = place or Member(course_id=course_id, user_id=admin.id, name=admin.name)
        place.role, place.dropped = "instructor", False
        db.add(place)
        log.record(db, course_id, admin.name, "Took on the course, since its LMS was removed.")


def _checked(given: Registration) -> Registration:
    checked = replace(
        given,
        name=checks.line(given.name, "The name"),
        sites=sorted({_origin(site, "The LMS address") for site in given.sites}),
        issuer=checks.line(given.issuer, "The issuer"),
        client_id=checks.line(given.client_id, "The client ID"),
        deployments=[checks.line(each, "A deployment ID") for each in given.deployments],
        auth_url=_url(given.auth_url, "The authentication URL"),
        token_url=_url(given.token_url, "The token URL"),
        keys_url=_url(given.keys_url, "The key set URL"),
        audience=checks.line(given.audience, "The token audience", required=False),
    )
    checks.within(len(checked.sites), 1, MOST_SITES, "The number of LMS addresses")
    return checked


def _url(typed: str, label: str) -> str:
    _origin(typed.strip(), label)
    return typed.strip()


def _origin(url: str, label: str) -> str:
    origin = origin_of(url)
    if origin is None or not is_secure(origin):
        raise InputError(
            f"{label} must be a web address that begins with https://, not “{plain(url)}”."
        )
    return origin
