"""What students are given and what they send. Scores are shares, from 0 to 1, of a problem."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON, Index, UniqueConstraint, func
from sqlalchemy.orm import Mapped, mapped_column

from kingpost.store.base import NEVER_REUSE_IDS, InCourse, owner


class Work(InCourse):
    """Where one student stands on one problem. Whatever changes their marks locks this row."""

    __tablename__ = "work"
    __table_args__ = (UniqueConstraint("member_id", "problem_id"), NEVER_REUSE_IDS)

    member_id: Mapped[int] = owner("members", index=False)
    problem_id: Mapped[int] = owner("problems")
    serial: Mapped[int] = mapped_column(default=1)  # of the current variant; new numbers add one
    attempts: Mapped[int] = mapped_column(default=0)  # used on the current variant
    draft: Mapped[dict[str, str] | None] = mapped_column(JSON(none_as_null=True))
    earned: Mapped[float | None]  # the best submission after lateness, and at least `floor`
    floor: Mapped[float | None]  # promised by a regrade
    override: Mapped[float | None]
    override_reason: Mapped[str] = mapped_column(default="")

    @property
    def share(self) -> float | None:
        return self.earned if self.override is None else self.override


WORK_SHARE = func.coalesce(Work.override, Work.earned)


class IssuedVariant(InCourse):
    __tablename__ = "issued_variants"
    __table_args__ = (
        UniqueConstraint("work_id", "serial"),
        Index(None, "fingerprint", "problem_id"),
        NEVER_REUSE_IDS,
    )

    work_id: Mapped[int] = owner("work", index=False)
    problem_id: Mapped[int] = owner("problems")
    serial: Mapped[int]
    fingerprint: Mapped[str]  # equal for two variants that look the same to a student
    issued_at: Mapped[datetime]
    solution_seen_at: Mapped[datetime | None]
    data: Mapped[bytes]  # the whole variant: see kingpost.course.variants


class Submission(InCourse):
    __tablename__ = "submissions"
    __table_args__ = (UniqueConstraint("variant_id", "number"), NEVER_REUSE_IDS)

    work_id: Mapped[int] = owner("work")
    variant_id: Mapped[int] = owner("issued_variants", index=False)
    number: Mapped[int]  # which attempt at its variant
    submitted_at: Mapped[datetime]
    answers: Mapped[dict[str, str]] = mapped_column(JSON)  # as typed; the rest derives from them
    result: Mapped[dict[str, Any]] = mapped_column(JSON)  # grader.results.Result.to_dict
    share: Mapped[float]  # before lateness
    first_share: Mapped[float]  # what it was when submitted, before any regrade


class Question(InCourse):
    """A student's query about the mark of one submission."""

    __tablename__ = "questions"

    submission_id: Mapped[int] = owner("submissions")
    text: Mapped[str]
    asked_at: Mapped[datetime]
    reply: Mapped[str | None]
    replied_by: Mapped[str | None]
    replied_at: Mapped[datetime | None]


class Practice(InCourse):
    """A student's latest ungraded variant of a problem."""

    __tablename__ = "practice"
    __table_args__ = (UniqueConstraint("member_id", "problem_id"), NEVER_REUSE_IDS)

    member_id: Mapped[int] = owner("members", index=False)
    problem_id: Mapped[int] = owner("problems")
    serial: Mapped[int]
    data: Mapped[bytes]


class PractisedVariant(InCourse):
    """A variant that someone has seen in practice, and that is therefore never graded."""

    __tablename__ = "practised_variants"
    __table_args__ = (UniqueConstraint("fingerprint", "course_id"), NEVER_REUSE_IDS)

    fingerprint: Mapped[str]
