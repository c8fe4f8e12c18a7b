"""Accounts, courses and who is in them."""

from datetime import datetime
from typing import Literal

from sqlalchemy import ForeignKey, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from generator.variant import UnitSystem
from kingpost.store.base import NEVER_REUSE_IDS, Base, InCourse, owner

Role = Literal["instructor", "assistant", "student"]
MomentSide = Literal["tension", "compression"]
EndMoments = Literal["clockwise", "counter-clockwise"]


class Secret(Base):
    """A generated value that every server process shares."""

    __tablename__ = "secrets"

    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]


class Guess(Base):
    """A recent try at a password or a roster identity, under a hash of who tried what."""

    __tablename__ = "guesses"

    id: Mapped[int] = mapped_column(primary_key=True)
    key: Mapped[str] = mapped_column(index=True)
    at: Mapped[datetime] = mapped_column(index=True)


class User(Base):
    """Someone who can sign in. One who only comes from an LMS has no username or password."""

    __tablename__ = "users"
    __table_args__ = NEVER_REUSE_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    username: Mapped[str | None] = mapped_column(unique=True)
    password_hash: Mapped[str | None]
    session_key: Mapped[str] = mapped_column(unique=True)  # replacing it ends every sign-in
    teaches: Mapped[bool] = mapped_column(default=False)  # may create courses
    admin: Mapped[bool] = mapped_column(default=False)
    reset_token: Mapped[str | None] = mapped_column(unique=True)
    reset_expires_at: Mapped[datetime | None]


class EndedSignIn(Base):
    """A sign-in that was signed out of, whose cookie is no longer believed."""

    __tablename__ = "ended_sign_ins"

    token: Mapped[str] = mapped_column(primary_key=True)
    user_id: Mapped[int] = owner("users")


class Course(Base):
    __tablename__ = "courses"
    __table_args__ = NEVER_REUSE_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    title: Mapped[str]
    term: Mapped[str]
    zone: Mapped[str]
    units: Mapped[UnitSystem] = mapped_column(Text)
    moment_side: Mapped[MomentSide] = mapped_column(Text)
    end_moments: Mapped[EndMoments] = mapped_column(Text)
    secret: Mapped[str]  # from which the seeds of its variants derive
    class_token: Mapped[str | None] = mapped_column(unique=True)


class Member(InCourse):
    """A place on a course's roster. Work belongs to the place, so it outlives an account."""

    __tablename__ = "members"
    __table_args__ = (UniqueConstraint("user_id", "course_id"), NEVER_REUSE_IDS)

    user_id: Mapped[int | None] = mapped_column(ForeignKey("users.id", ondelete="SET NULL"))
    role: Mapped[Role] = mapped_column(Text)
    name: Mapped[str]
    first: Mapped[str | None]
    last: Mapped[str | None]
    email: Mapped[str | None]
    login: Mapped[str | None]
    student_id: Mapped[str | None]
    lms_id: Mapped[str | None]
    dropped: Mapped[bool] = mapped_column(default=False)
    join_token: Mapped[str | None] = mapped_column(unique=True)  # until the link is used


class LogEntry(InCourse):
    __tablename__ = "log_entries"

    at: Mapped[datetime]
    actor: Mapped[str]
    text: Mapped[str]
