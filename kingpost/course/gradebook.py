"""The class's scores, each table of them in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from kingpost.course.assignments import assignments_of
from kingpost.course.people import students
from kingpost.course.scores import class_terms
from kingpost.course.terms import Terms
from kingpost.store.assignments import Accommodation, Assignment, Problem
from kingpost.store.people import Course, Member
from kingpost.store.work import WORK_SHARE, Work


@dataclass(frozen=True, slots=True)
class Cell:
    points: float  # the most that can be earned
    score: float | None = None  # None: nothing submitted
    excused: bool = False
    overridden: bool = False


@dataclass(frozen=True, slots=True)
class Row:
    student: Member
    cells: tuple[Cell, ...]

    @property
    def score(self) -> float:
        return sum(cell.score or 0.0 for cell in self.cells if not cell.excused)

    @property
    def points(self) -> float:
        return sum(cell.points for cell in self.cells if not cell.excused)


@dataclass(frozen=True)
class Gradebook:
    """A row for each enrolled student, with a cell for each assignment."""

    assignments: Sequence[Assignment]
    rows: Sequence[Row]


def gradebook(db: Session, course: Course) -> Gradebook:
    """An assignment that is not open yet, or is withdrawn, is left out unless it has scores."""
    totals = (
        select(
            Work.member_id,
            Problem.assignment_id,
            func.sum(WORK_SHARE * Problem.points),
            func.count(Work.override),
        )
        .join(Problem)
        .where(Work.course_id == course.id, WORK_SHARE.is_not(None))
        .group_by(Work.member_id, Problem.assignment_id)
    )
    scores: dict[int, dict[int, tuple[float | None, int]]] = defaultdict(dict)
    for member_id, assignment_id, score, overrides in db.execute(totals):
        scores[assignment_id][member_id] = (score, overrides)
    excuses = select(Accommodation.member_id, Accommodation.assignment_id).where(
        Accommodation.course_id == course.id, Accommodation.excused
    )
    excused = {(member_id, assignment_id) for member_id, assignment_id in db.execute(excuses)}
    columns = [
        each
        for each in assignments_of(db, course)
        if Terms(each, None, course.zone).opened or each.id in scores
    ]
    points = {assignment.id: assignment.points for assignment in columns}

    def cell(member_id: int, assignment_id: int) -> Cell:
        score, overrides = scores[assignment_id].get(member_id, (None, 0))
        is_excused = (member_id, assignment_id) in excused
        return Cell(points[assignment_id], score, is_excused, overrides > 0)

    rows = [
        Row(student, tuple(cell(student.id, assignment_id) for assignment_id in points))
        for student in students(db, course)
    ]
    return Gradebook(columns, rows)


def problem_scores(
    db: Session, course: Course, assignment: Assignment
) -> tuple[list[Row], Mapping[int, Terms]]:
    """A row for each student with a cell for each problem, and each student's terms."""
    query = select(Work.member_id, Work.problem_id, WORK_SHARE, Work.override).join(Problem)
    found = {
        (member_id, problem_id): (share, override)
        for member_id, problem_id, share, override in db.execute(
            query.where(Problem.assignment_id == assignment.id)
        )
    }

    def cell(member_id: int, problem: Problem) -> Cell:
        share, override = found.get((member_id, problem.id), (None, None))
        score = None if share is None else share * problem.points
        return Cell(problem.points, score, overridden=override is not None)

    rows = [
        Row(student, tuple(cell(student.id, problem) for problem in assignment.problems))
        for student in students(db, course)
    ]
    return rows, class_terms(db, assignment)
