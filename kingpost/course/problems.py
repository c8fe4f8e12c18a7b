"""The problems of an assignment."""

from collections.abc import Collection, Mapping

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from generator.template import Template
from kingpost.course import checks, log
from kingpost.course.courses import conventions_of
from kingpost.course.gallery import sample
from kingpost.course.lookup import course_of
from kingpost.course.scores import assignment_scores, scores_changed
from kingpost.store.assignments import Assignment, Problem
from kingpost.store.database import lock_rows, writing
from kingpost.store.work import WORK_SHARE, Work
from solvers.quantities.errors import InputError

USUAL_POINTS = 10.0
MOST_POINTS = 1000
MOST_PROBLEMS = 50


def check_points(points: float, title: str) -> None:
    checks.within(points, 0, MOST_POINTS, f"The points for {title}")


def check_template(db: Session, assignment: Assignment, template: Template) -> None:
    """Draw one variant now, so that a fault is met by the instructor and not by a student."""
    sample(template, 1, assignment.units, conventions_of(course_of(db, assignment)))


def marked_problems(db: Session, assignment: Assignment) -> set[int]:
    """The ids of those on which someone has a score."""
    query = select(Problem.id).join(Work).where(Problem.assignment_id == assignment.id)
    return set(db.scalars(query.where(WORK_SHARE.is_not(None)).distinct()))


def add_problem(
    db: Session, assignment: Assignment, template: Template, by: str, points: float = USUAL_POINTS
) -> Problem:
    check_points(points, template.title)
    check_template(db, assignment, template)
    if len(assignment.problems) >= MOST_PROBLEMS:
        raise InputError(f"An assignment holds at most {MOST_PROBLEMS} problems.")
    problem = Problem(
        course_id=assignment.course_id,
        assignment_id=assignment.id,
        position=max((each.position for each in assignment.problems), default=0) + 1,
        template=template.id,
        title=template.title,
        source=template.source,
        points=points,
    )
    with writing(db):
        db.add(problem)
        log.record(db, assignment.course_id, by, f"Added {problem.title} to {assignment.title}.")
        _maximum_changed(db, assignment)
    return problem


def remove_problem(db: Session, assignment: Assignment, problem: Problem, by: str) -> None:
    if assignment.published and len(assignment.problems) == 1:
        raise InputError("Withdraw the assignment before removing its last problem.")
    with writing(db):
        lock_rows(db, select(Work.id).where(Work.problem_id == problem.id).order_by(Work.id))
        if problem.id in marked_problems(db, assignment):
            raise InputError(
                f"{problem.title} has been marked. To stop it counting, regrade it to 0 points."
            )
        text = f"Removed {problem.title} from {assignment.title}."
        log.record(db, assignment.course_id, by, text)
        db.execute(delete(Problem).where(Problem.id == problem.id))
        _maximum_changed(db, assignment)


def move_up(db: Session, assignment: Assignment, problem: Problem) -> None:
    order = list(assignment.problems)
    index = order.index(problem)
    order.insert(max(index - 1, 0), order.pop(index))
    with writing(db):
        for position, each in enumerate(order, 1):
            each.position = position
    db.expire(assignment, ["problems"])


def update_problems(
    db: Session,
    assignment: Assignment,
    points: Mapping[int, float],
    practice: Collection[int],
    by: str,
) -> None:
    """Set the points of some problems, and which are open for practice; both by problem id."""
    with writing(db):
        marked, maximum = marked_problems(db, assignment), assignment.points
        for problem in assignment.problems:
            worth = points.get(problem.id, problem.points)
            check_points(worth, problem.title)
            if worth != problem.points and problem.id in marked:
                raise InputError(f"{problem.title} has been marked: change its points by regrade.")
            values = {"points": worth, "practice": problem.id in practice}
            if changes := log.apply_changes(problem, values, "UTC"):
                text = f"Changed {problem.title} in {assignment.title}: {changes}."
                log.record(db, assignment.course_id, by, text)
        if assignment.points != maximum:
            _maximum_changed(db, assignment)


def _maximum_changed(db: Session, assignment: Assignment) -> None:
    db.expire(assignment, ["problems"])
    scores_changed(db, assignment, list(assignment_scores(db, assignment)))
