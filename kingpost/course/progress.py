"""Where one student stands on each assignment."""

from collections.abc import Mapping
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session, defer

from kingpost.course.accommodations import terms_for
from kingpost.course.assignments import assignments_of
from kingpost.course.terms import Terms
from kingpost.store.assignments import Accommodation, Assignment, Problem
from kingpost.store.people import Course, Member
from kingpost.store.work import Work


@dataclass(frozen=True)
class Progress:
    assignment: Assignment
    terms: Terms
    work: Mapping[int, Work]  # by problem id; it may hold other assignments' too

    @property
    def shares(self) -> dict[int, float]:
        """By problem id, for the problems that have a score."""
        found = (self.work.get(problem.id) for problem in self.assignment.problems)
        return {work.problem_id: work.share for work in found if work and work.share is not None}

    @property
    def score(self) -> float | None:
        shares = self.shares
        if not shares:
            return None
        return sum(shares.get(each.id, 0.0) * each.points for each in self.assignment.problems)


def course_progress(db: Session, course: Course, member: Member) -> list[Progress]:
    """For each published assignment, in the order in which they are due for this student."""
    query = select(Accommodation).where(Accommodation.member_id == member.id)
    granted = {row.assignment_id: row for row in db.scalars(query)}
    work = _work_of(db, member)
    published = [
        Progress(assignment, Terms(assignment, granted.get(assignment.id), course.zone), work)
        for assignment in assignments_of(db, course)
        if assignment.published
    ]
    return sorted(published, key=lambda each: (each.terms.due_at is None, each.terms.due_at))


def assignment_progress(db: Session, assignment: Assignment, member: Member) -> Progress:
    """With the drafts, which `course_progress` leaves unread."""
    query = select(Work).join(Problem).where(Problem.assignment_id == assignment.id)
    work = {each.problem_id: each for each in db.scalars(query.where(Work.member_id == member.id))}
    return Progress(assignment, terms_for(db, assignment, member), work)


def _work_of(db: Session, member: Member) -> dict[int, Work]:
    query = select(Work).where(Work.member_id == member.id).options(defer(Work.draft))
    return {work.problem_id: work for work in db.scalars(query)}
