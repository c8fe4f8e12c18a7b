"""What an instructor sets."""

from datetime import datetime
from typing import Literal

from sqlalchemy import Text, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from generator.variant import UnitSystem
from kingpost.store.base import NEVER_REUSE_IDS, InCourse, owner

FeedbackTime = Literal["at-once", "after-deadline"]
SolutionTime = Literal["after-deadline", "on-request", "never"]


class Assignment(InCourse):
    __tablename__ = "assignments"

    title: Mapped[str]
    instructions: Mapped[str]
    published: Mapped[bool] = mapped_column(default=False)
    units: Mapped[UnitSystem] = mapped_column(Text)
    attempts: Mapped[int | None]  # None: no limit
    opens_at: Mapped[datetime | None]
    due_at: Mapped[datetime | None]
    late_days: Mapped[int]
    late_penalty: Mapped[float]  # the share lost for each day begun
    feedback: Mapped[FeedbackTime] = mapped_column(Text)
    solutions: Mapped[SolutionTime] = mapped_column(Text)
    tolerance: Mapped[float]
    follow_through_share: Mapped[float]
    slip_share: Mapped[float]
    regrading: Mapped[bool] = mapped_column(default=False)  # a regrade began and has not ended

    problems: Mapped[list["Problem"]] = relationship(
        order_by="Problem.position, Problem.id", viewonly=True
    )

    @property
    def points(self) -> float:
        return sum(problem.points for problem in self.problems)


class Problem(InCourse):
    __tablename__ = "problems"

    assignment_id: Mapped[int] = owner("assignments")
    position: Mapped[int]
    template: Mapped[str]  # the id that it was picked by
    title: Mapped[str]
    # Its own copy of the template's text, so that no edit or upgrade changes it unasked.
    source: Mapped[str] = mapped_column(deferred=True)
    points: Mapped[float]
    practice: Mapped[bool] = mapped_column(default=False)


class Accommodation(InCourse):
    """How one assignment differs for one student."""

    __tablename__ = "accommodations"
    __table_args__ = (UniqueConstraint("member_id", "assignment_id"), NEVER_REUSE_IDS)

    member_id: Mapped[int] = owner("members", index=False)
    assignment_id: Mapped[int] = owner("assignments")
    due_at: Mapped[datetime | None]
    extra_attempts: Mapped[int] = mapped_column(default=0)
    excused: Mapped[bool] = mapped_column(default=False)


class CourseTemplate(InCourse):
    """A template that a course's staff wrote. The gallery offers it beside the catalog."""

    __tablename__ = "course_templates"
    __table_args__ = (UniqueConstraint("course_id", "name"), NEVER_REUSE_IDS)

    name: Mapped[str]  # its id as a template
    source: Mapped[str]
    updated_at: Mapped[datetime]
