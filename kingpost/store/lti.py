"""Registered LMSs, what each has told us, and the scores on their way back."""

from datetime import datetime
from typing import Any, Literal

from sqlalchemy import JSON, ForeignKey, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from kingpost.store.base import NEVER_REUSE_IDS, Base, InCourse, owner
from kingpost.store.people import Role

ScoreState = Literal["waiting", "held", "failed", "sent", "nothing"]


class Platform(Base):
    """One registration of Kingpost in an LMS."""

    __tablename__ = "lti_platforms"
    __table_args__ = (UniqueConstraint("issuer", "client_id"), NEVER_REUSE_IDS)

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    issuer: Mapped[str]
    client_id: Mapped[str]
    deployments: Mapped[list[str]] = mapped_column(JSON)
    sites: Mapped[list[str]] = mapped_column(JSON)  # the origins at which people use it
    auth_url: Mapped[str]
    token_url: Mapped[str]
    keys_url: Mapped[str]
    audience: Mapped[str]  # of our requests for a token; empty for `token_url`
    paused_until: Mapped[datetime | None]  # it is down, or has asked us to slow down


class Login(Base):
    """A launch that has been asked for and has not come yet."""

    __tablename__ = "lti_logins"

    state: Mapped[str] = mapped_column(primary_key=True)
    nonce: Mapped[str]
    platform_id: Mapped[int] = owner("lti_platforms")
    expires_at: Mapped[datetime] = mapped_column(index=True)


class KeptLaunch(Base):
    """An instructor's checked launch, while they choose its course or assignment."""

    __tablename__ = "lti_launches"

    token: Mapped[str] = mapped_column(primary_key=True)
    platform_id: Mapped[int] = owner("lti_platforms")
    claims: Mapped[dict[str, Any]] = mapped_column(JSON)
    expires_at: Mapped[datetime]


class Identity(Base):
    """The account that an LMS's user signs in to."""

    __tablename__ = "lti_identities"
    __table_args__ = (UniqueConstraint("platform_id", "subject"), NEVER_REUSE_IDS)

    id: Mapped[int] = mapped_column(primary_key=True)
    platform_id: Mapped[int] = owner("lti_platforms", index=False)
    subject: Mapped[str]
    user_id: Mapped[int] = owner("users")


class CourseLink(InCourse):
    """An LMS course that opens this one. Several sections may each have a link."""

    __tablename__ = "lti_course_links"
    __table_args__ = (UniqueConstraint("platform_id", "deployment", "context"), NEVER_REUSE_IDS)

    platform_id: Mapped[int] = owner("lti_platforms", index=False)
    deployment: Mapped[str]
    context: Mapped[str]
    title: Mapped[str]
    roster_url: Mapped[str | None]
    synced_at: Mapped[datetime | None]


class Enrolment(InCourse):
    """The place on the roster of someone in a linked LMS course."""

    __tablename__ = "lti_enrolments"
    __table_args__ = (UniqueConstraint("link_id", "subject"), NEVER_REUSE_IDS)

    link_id: Mapped[int] = owner("lti_course_links", index=False)
    member_id: Mapped[int] = owner("members")
    subject: Mapped[str]
    role: Mapped[Role] = mapped_column(Text)  # as the LMS last gave it
    settled: Mapped[bool] = mapped_column(default=False)  # staff said whether it is a second row


class Placement(InCourse):
    """A link in an LMS course, with its column in the LMS's gradebook if it has one."""

    __tablename__ = "lti_placements"
    __table_args__ = (UniqueConstraint("link_id", "resource"), NEVER_REUSE_IDS)

    link_id: Mapped[int] = owner("lti_course_links", index=False)
    resource: Mapped[str]
    title: Mapped[str]
    requested: Mapped[str]  # the assignment that the link names, perhaps another course's
    assignment_id: Mapped[int | None] = mapped_column(
        ForeignKey("assignments.id", ondelete="SET NULL"), index=True
    )
    line_item: Mapped[str | None]


class OutgoingScore(InCourse):
    """One student's cell in one LMS column, and what was last sent to it."""

    __tablename__ = "lti_scores"
    __table_args__ = (UniqueConstraint("placement_id", "enrolment_id"), NEVER_REUSE_IDS)

    placement_id: Mapped[int] = owner("lti_placements", index=False)
    enrolment_id: Mapped[int] = owner("lti_enrolments")
    state: Mapped[ScoreState] = mapped_column(Text)
    due_at: Mapped[datetime | None] = mapped_column(index=True)  # when to look at it next
    revision: Mapped[int] = mapped_column(default=0)  # counts the times that it was queued
    forced: Mapped[bool] = mapped_column(default=False)  # send it even if it has not changed
    leased_until: Mapped[datetime | None]  # a server process is sending it
    score: Mapped[float | None]
    maximum: Mapped[float | None]
    stamped_at: Mapped[datetime | None]
    delivered: Mapped[bool] = mapped_column(default=False)
    failures: Mapped[int] = mapped_column(default=0)
    error: Mapped[str] = mapped_column(default="")
