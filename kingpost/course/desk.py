"""One student at one graded problem: everything about it, read in one query."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from sqlalchemy import bindparam, exists, select
from sqlalchemy.orm import Session

from generator.variant import Variant
from kingpost.course import clock
from kingpost.course.accommodations import terms_for
from kingpost.course.issuing import issue
from kingpost.course.lookup import NotFound, find
from kingpost.course.terms import Terms
from kingpost.course.variants import unpack
from kingpost.store.assignments import Accommodation, Assignment, Problem
from kingpost.store.database import lock_rows, writing
from kingpost.store.lti import Placement
from kingpost.store.people import Course, Member
from kingpost.store.work import IssuedVariant, Work
from solvers.quantities.errors import InputError

_WHOSE = Work.member_id == bindparam("member"), Work.problem_id == bindparam("problem")
_WORK = select(Work.id).where(*_WHOSE)
_IN_AN_LMS = exists().where(Placement.assignment_id == Assignment.id)
_DESK = (
    select(Problem, Assignment, Work, IssuedVariant, Accommodation, _IN_AN_LMS)
    .join_from(Work, Problem)
    .join(Assignment, Assignment.id == Problem.assignment_id)
    .join(IssuedVariant, (IssuedVariant.work_id == Work.id) & (IssuedVariant.serial == Work.serial))
    .outerjoin(
        Accommodation,
        (Accommodation.member_id == Work.member_id)
        & (Accommodation.assignment_id == Assignment.id),
    )
    .where(*_WHOSE)
    .execution_options(populate_existing=True)
)


class NumbersChanged(InputError):
    """The page that sent this shows a variant which the student no longer has."""


@dataclass(frozen=True)
class Desk:
    problem: Problem
    terms: Terms
    work: Work
    issued: IssuedVariant
    in_an_lms: bool  # a link in an LMS opens this assignment, and may want its score

    @property
    def assignment(self) -> Assignment:
        return self.terms.assignment

    @property
    def variant(self) -> Variant:
        return unpack(self.issued.data)

    @property
    def attempts_left(self) -> int | None:
        return self.terms.attempts and max(self.terms.attempts - self.work.attempts, 0)

    @property
    def refusal(self) -> str:
        """Why nothing more can be submitted; empty while something can."""
        if self.terms.closed:
            return "The deadline has passed."
        if self.issued.solution_seen_at:
            return "You have seen the solution, so these numbers earn no more credit."
        return "You have used all your attempts." if self.attempts_left == 0 else ""


def open_problem(db: Session, course: Course, student: Member, problem_id: int) -> Desk:
    """The student's variant is drawn the first time, and after they are given new numbers."""
    while (desk := _read(db, course, student, problem_id)) is None:
        problem = find(db, course, Problem, problem_id)
        assignment = find(db, course, Assignment, problem.assignment_id)
        if not terms_for(db, assignment, student).opened:
            raise NotFound
        issue(db, course, assignment, problem, student)
    return desk


@contextmanager
def holding(
    db: Session, course: Course, student: Member, problem_id: int, variant_id: int
) -> Iterator[Desk]:
    """The desk, in a transaction that nobody else's changes to it can overlap.

    `variant_id` is the issued variant that the student was looking at. The clock stands still
    meanwhile, so that waiting behind classmates never makes work late.
    """
    with clock.stopped_at(clock.now()), writing(db):
        lock_rows(db, _WORK, member=student.id, problem=problem_id)
        desk = _read(db, course, student, problem_id)
        if desk is None or desk.issued.id != variant_id:
            find(db, course, Problem, problem_id)
            raise NumbersChanged(
                "You were given new numbers after that page was opened, so nothing was submitted."
            )
        yield desk


def save_draft(desk: Desk, answers: Mapping[str, str]) -> None:
    """Call it while `holding` the desk. Staff may credit a draft, so the solution freezes it."""
    if desk.issued.solution_seen_at is None:
        desk.work.draft = dict(answers)


def reveal_solution(desk: Desk) -> None:
    """Ends credit on this variant, even if an extension follows. Call it while `holding`."""
    if not desk.terms.offers_solution:
        raise InputError("The solution has not been released to you.")
    desk.issued.solution_seen_at = desk.issued.solution_seen_at or clock.now()


def _read(db: Session, course: Course, student: Member, problem_id: int) -> Desk | None:
    row = db.execute(_DESK, {"member": student.id, "problem": problem_id}).first()
    if row is None:
        return None
    problem, assignment, work, issued, accommodation, in_an_lms = row
    terms = Terms(assignment, accommodation, course.zone)
    if not terms.opened:
        raise NotFound
    return Desk(problem, terms, work, issued, in_an_lms)
