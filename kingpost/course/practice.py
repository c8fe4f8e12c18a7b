"""Ungraded practice, on variants that nobody in the course is graded on."""

from itertools import islice

from sqlalchemy import select
from sqlalchemy.orm import Session

from generator.generate import fingerprint
from kingpost.course.desk import Desk, open_problem
from kingpost.course.issuing import lock_draws
from kingpost.course.lookup import NotFound, find
from kingpost.course.variants import draws, pack
from kingpost.store.assignments import Problem
from kingpost.store.database import writing
from kingpost.store.people import Course, Member
from kingpost.store.work import IssuedVariant, Practice, PractisedVariant
from solvers.quantities.errors import InputError

DRAWS = 30


def practise(
    db: Session, course: Course, student: Member, problem_id: int, new_numbers: bool = False
) -> tuple[Desk, Practice]:
    """The student's practice variant, with the graded problem that it is practice for."""
    if not find(db, course, Problem, problem_id).practice:
        raise NotFound
    # Drawing the graded variant first leaves the class one that practice can never take.
    desk = open_problem(db, course, student, problem_id)
    row = _current(db, desk)
    return desk, row if row and not new_numbers else _draw(db, course, desk, row)


def _draw(db: Session, course: Course, desk: Desk, last: Practice | None) -> Practice:
    serial = last.serial + 1 if last else 1
    purpose = f"practice {desk.work.member_id} {serial}"
    for variant in islice(draws(course, desk.assignment, desk.problem, purpose), DRAWS):
        same = {"course_id": course.id, "fingerprint": fingerprint(variant)}
        with writing(db):
            lock_draws(db, course)
            if db.scalar(select(IssuedVariant.id).filter_by(**same).limit(1)):
                continue
            if not db.scalar(select(PractisedVariant.id).filter_by(**same)):
                db.add(PractisedVariant(**same))
            row = _current(db, desk) or Practice(
                course_id=course.id, member_id=desk.work.member_id, problem_id=desk.problem.id
            )
            row.serial, row.data = serial, pack(variant)
            db.add(row)
            return row
    raise InputError("This problem has no numbers for practice: the class is graded on them all.")


def _current(db: Session, desk: Desk) -> Practice | None:
    whose = {"member_id": desk.work.member_id, "problem_id": desk.problem.id}
    return db.scalar(select(Practice).filter_by(**whose))
