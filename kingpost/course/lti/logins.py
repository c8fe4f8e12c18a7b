"""What is remembered between the steps of a launch."""

from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from kingpost.course import clock
from kingpost.course.tokens import new_token
from kingpost.lti.errors import Refusal
from kingpost.lti.messages import Claims, Launch, identifier, read_launch
from kingpost.store.database import writing
from kingpost.store.lti import KeptLaunch, Login, Platform

LOGIN_LIFETIME = timedelta(minutes=10)
CHOOSING_TIME = timedelta(hours=1)


def begin_login(db: Session, platform: Platform) -> Login:
    now = clock.now()
    login = Login(
        state=new_token(),
        nonce=new_token(),
        platform_id=platform.id,
        expires_at=now + LOGIN_LIFETIME,
    )
    with writing(db):
        db.execute(delete(Login).where(Login.expires_at < now))
        db.execute(delete(KeptLaunch).where(KeptLaunch.expires_at < now))
        db.add(login)
    return login


def use_login(db: Session, state: str) -> tuple[Platform, str]:
    """The platform and the nonce. Of two requests with one state, only one gets them."""
    fresh = delete(Login).where(Login.state == identifier(state), Login.expires_at >= clock.now())
    with writing(db):
        used = db.execute(fresh.returning(Login.platform_id, Login.nonce)).first()
    if used is None:
        raise Refusal(
            "This launch has been used already, or is too old. Going back to it, or reloading "
            "it, does that.",
            "that the tool's login URL in the LMS is this site's.",
        )
    return db.get_one(Platform, used.platform_id), used.nonce


def keep_launch(db: Session, platform: Platform, claims: Claims) -> str:
    token, expires_at = new_token(), clock.now() + CHOOSING_TIME
    with writing(db):
        db.add(
            KeptLaunch(token=token, platform_id=platform.id, claims=claims, expires_at=expires_at)
        )
    return token


def kept_launch(db: Session, token: str) -> tuple[Platform, Launch] | None:
    query = select(Platform, KeptLaunch.claims).join(KeptLaunch)
    query = query.where(KeptLaunch.token == token, KeptLaunch.expires_at >= clock.now())
    row = db.execute(query).first()
    return (row.Platform, read_launch(row.claims)) if row else None


def forget_launch(db: Session, token: str) -> None:
    with writing(db):
        db.execute(delete(KeptLaunch).filter_by(token=token))
