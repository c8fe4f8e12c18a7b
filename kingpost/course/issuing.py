"""Giving a student a graded variant: one that no classmate has, while the template has any."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session

from generator.generate import fingerprint
from generator.variant import Variant
from kingpost.course import clock
from kingpost.course.variants import draws, pack, unpack
from kingpost.store.assignments import Assignment, Problem
from kingpost.store.database import lock_rows, writing
from kingpost.store.people import Course, Member
from kingpost.store.work import IssuedVariant, PractisedVariant, Work

# With n variants taken and one left, 8n draws miss it about once in 3,000 times.
DRAWS_FOR_EACH_TAKEN = 8
FEWEST_DRAWS, MOST_DRAWS = 12, 400


@dataclass(frozen=True, order=True)
class Use:
    """Where a variant has been seen. The least is the best one to issue."""

    practised: bool = False  # by anyone in the course, and graded for nobody
    had_before: bool = False  # by this student, in any assignment: they may have its solution
    holders: int = 0  # in this problem


def issue(
    db: Session, course: Course, assignment: Assignment, problem: Problem, student: Member
) -> None:
    """Draw the student's current variant. Drawing is slow, so it holds no lock.

    Nothing is stored if the problem or the student's work changed meanwhile: look again.
    """
    work = work_of(db, student, problem)
    serial = work.serial if work else 1
    candidates = draws(course, assignment, problem, f"graded {student.id} {serial}")
    while True:
        use, variant = _least_used(db, problem, student, candidates)
        row = IssuedVariant(
            course_id=course.id,
            problem_id=problem.id,
            serial=serial,
            fingerprint=fingerprint(variant),
            issued_at=clock.now(),
            data=pack(variant),
        )
        with writing(db):
            lock_draws(db, course)
            work = ensure_work(db, student, problem)
            if db.scalar(select(IssuedVariant.id).filter_by(work_id=work.id, serial=serial)):
                return  # another tab was quicker
            if db.scalar(select(Problem.source).filter_by(id=problem.id)) != variant.source:
                db.expire(problem)  # it was corrected meanwhile
                return
            if use != Use() or _use(db, problem, student, row.fingerprint) == use:
                row.work_id = work.id
                db.add(row)
                return


def lock_draws(db: Session, course: Course) -> None:
    """Make graded and practice draws in one course take turns."""
    lock_rows(db, select(Course.id).where(Course.id == course.id))


def work_of(db: Session, student: Member, problem: Problem) -> Work | None:
    query = select(Work).filter_by(member_id=student.id, problem_id=problem.id)
    return db.scalar(query.execution_options(populate_existing=True))


def ensure_work(db: Session, student: Member, problem: Problem) -> Work:
    """The student's row for this problem, locked. Call it inside `writing`."""
    lock_rows(db, select(Member.id).where(Member.id == student.id))
    lock_rows(db, select(Work.id).filter_by(member_id=student.id, problem_id=problem.id))
    work = work_of(db, student, problem)
    if work is None:
        work = Work(course_id=problem.course_id, member_id=student.id, problem_id=problem.id)
        db.add(work)
        db.flush()
    return work


def _least_used(
    db: Session, problem: Problem, student: Member, candidates: Iterator[Variant]
) -> tuple[Use, Variant]:
    best = next(candidates)
    least = _use(db, problem, student, fingerprint(best))
    if least == Use():
        return least, best
    for variant in islice(candidates, _draws_worth_making(db, problem)):
        use = _use(db, problem, student, fingerprint(variant))
        if use < least:
            least, best = use, variant
        if least == Use():
            break
    if least.practised:
        # Practice has seen all the rest, so share a classmate's.
        query = select(IssuedVariant.data).where(IssuedVariant.problem_id == problem.id)
        if data := db.scalar(query.order_by(IssuedVariant.id.desc()).limit(1)):
            best = unpack(data) if unpack(data).source == best.source else best
    return least, best


def _use(db: Session, problem: Problem, student: Member, mark: str) -> Use:
    same = IssuedVariant.fingerprint == mark, IssuedVariant.course_id == problem.course_id
    issued = db.execute(select(Work.problem_id, Work.member_id).join(IssuedVariant).where(*same))
    places = issued.all()
    holders = sum(problem_id == problem.id for problem_id, _ in places)
    seen = PractisedVariant.fingerprint == mark, PractisedVariant.course_id == problem.course_id
    practised = not holders and bool(db.scalar(select(exists().where(*seen))))
    return Use(practised, any(member_id == student.id for _, member_id in places), holders)


def _draws_worth_making(db: Session, problem: Problem) -> int:
    """Once two classmates share a variant the template has run out, and a long search is waste."""
    query = select(func.count(), func.count(IssuedVariant.fingerprint.distinct()))
    issued, distinct = db.execute(query.where(IssuedVariant.problem_id == problem.id)).one()
    if not issued:
        return MOST_DRAWS  # practice has seen many, and there is no classmate's to fall back on
    if issued > distinct:
        return FEWEST_DRAWS
    return min(FEWEST_DRAWS + DRAWS_FOR_EACH_TAKEN * int(distinct), MOST_DRAWS)
