"""An assignment's dates and attempts, as they hold for one student."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from kingpost.course import clock
from kingpost.store.assignments import Accommodation, Assignment

# Work due at 23:59 is on time until the clock stops reading 23:59.
_WHOLE_MINUTE = timedelta(minutes=1)


@dataclass(frozen=True)
class Terms:
    assignment: Assignment
    accommodation: Accommodation | None
    zone: str

    @property
    def extended(self) -> bool:
        return self.due_at != self.assignment.due_at

    @property
    def excused(self) -> bool:
        return self.accommodation is not None and self.accommodation.excused

    @property
    def due_at(self) -> datetime | None:
        """An extension never leaves a student with less time than the class."""
        due_at = self.assignment.due_at
        if due_at and self.accommodation and self.accommodation.due_at:
            return max(due_at, self.accommodation.due_at)
        return due_at

    @property
    def closes_at(self) -> datetime | None:
        """The last minute in which late work is taken."""
        return self.due_at and clock.days_later(self.due_at, self.assignment.late_days, self.zone)

    @property
    def attempts(self) -> int | None:
        extra = self.accommodation.extra_attempts if self.accommodation else 0
        return self.assignment.attempts and self.assignment.attempts + extra

    @property
    def opened(self) -> bool:
        opens_at = self.assignment.opens_at
        return self.assignment.published and (opens_at is None or opens_at <= clock.now())

    @property
    def closed(self) -> bool:
        return self.days_late(clock.now()) > self.assignment.late_days

    @property
    def shows_marks(self) -> bool:
        return self.assignment.feedback == "at-once" or self.closed

    @property
    def offers_solution(self) -> bool:
        when = self.assignment.solutions
        return when == "on-request" or (when == "after-deadline" and self.closed)

    def days_late(self, moment: datetime) -> int:
        """How many days, counted on the course's clock, have begun since the work was due."""
        due_at = self.due_at
        if due_at is None or moment < due_at + _WHOLE_MINUTE:
            return 0
        days = max(1, (moment - due_at).days - 1)
        while moment >= clock.days_later(due_at, days, self.zone) + _WHOLE_MINUTE:
            days += 1
        return days

    def kept(self, moment: datetime) -> float:
        """The share of its marks that work submitted at this moment keeps."""
        days = self.days_late(moment)
        if days > self.assignment.late_days:
            return 0.0
        return max(0.0, 1 - days * self.assignment.late_penalty)
