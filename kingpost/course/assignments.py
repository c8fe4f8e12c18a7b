"""Creating, changing and copying assignments."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, fields, replace
from datetime import date, datetime
from typing import get_args

from sqlalchemy import delete, exists, func, select
from sqlalchemy.orm import Session, selectinload

from generator.variant import UnitSystem
from grader.results import Rules
from kingpost.course import checks, clock, log
from kingpost.course.gallery import template_of
from kingpost.course.lookup import course_of
from kingpost.course.lti import outbox
from kingpost.course.scores import assignment_scores, recount_lateness
from kingpost.store.assignments import Assignment, FeedbackTime, Problem, SolutionTime
from kingpost.store.database import writing
from kingpost.store.people import Course, Member
from kingpost.store.work import WORK_SHARE, Submission, Work
from solvers.quantities.errors import InputError

MOST_ATTEMPTS = 100
MOST_LATE_DAYS = 365


@dataclass(frozen=True)
class AssignmentSettings:
    title: str
    instructions: str = ""
    units: UnitSystem = "si"
    attempts: int | None = 5
    opens_at: datetime | None = None
    due_at: datetime | None = None
    late_days: int = 0
    late_penalty: float = 0.1
    feedback: FeedbackTime = "at-once"
    solutions: SolutionTime = "after-deadline"


def settings_of(assignment: Assignment) -> AssignmentSettings:
    names = (field.name for field in fields(AssignmentSettings))
    return AssignmentSettings(**{name: getattr(assignment, name) for name in names})


def rules_of(assignment: Assignment) -> Rules:
    return Rules(assignment.tolerance, assignment.follow_through_share, assignment.slip_share)


def rule_columns(rules: Rules) -> dict[str, float]:
    checks.within(100 * rules.tolerance, 0.01, 50, "The tolerance", "%")
    return {
        "tolerance": rules.tolerance,
        "follow_through_share": rules.follow_through_share,
        "slip_share": rules.slip_share,
    }


def assignments_of(db: Session, course: Course) -> Sequence[Assignment]:
    """With their problems, in the order in which they are due."""
    query = select(Assignment).where(Assignment.course_id == course.id)
    query = query.order_by(Assignment.due_at.asc().nulls_last(), Assignment.id)
    return db.scalars(query.options(selectinload(Assignment.problems))).all()


def has_submissions(db: Session, assignment: Assignment) -> bool:
    problems = select(Problem.id).where(Problem.assignment_id == assignment.id)
    sent = exists().where(Submission.work_id == Work.id, Work.problem_id.in_(problems))
    return bool(db.scalar(select(sent)))


def has_scores(db: Session, assignment: Assignment) -> bool:
    """Overrides count too: they may be all the record there is of work done on paper."""
    return bool(assignment_scores(db, assignment))


def submitters(db: Session, course: Course) -> dict[int, int]:
    """How many enrolled students have a score, by assignment id."""
    query = (
        select(Problem.assignment_id, func.count(Work.member_id.distinct()))
        .join_from(Work, Problem)
        .join(Member, Member.id == Work.member_id)
        .where(Work.course_id == course.id, WORK_SHARE.is_not(None), ~Member.dropped)
        .group_by(Problem.assignment_id)
    )
    return dict(iter(db.execute(query)))


def create_assignment(
    db: Session, course: Course, settings: AssignmentSettings, by: str, rules: Rules | None = None
) -> Assignment:
    """A draft, which students do not see until it is published."""
    columns = asdict(_checked(settings)) | rule_columns(rules or Rules())
    assignment = Assignment(course_id=course.id, **columns)
    with writing(db):
        db.add(assignment)
        log.record(db, course.id, by, f"Created {assignment.title}.")
    return assignment


def update_assignment(
    db: Session,
    assignment: Assignment,
    settings: AssignmentSettings,
    by: str,
    rules: Rules | None = None,
) -> int:
    """Returns how many students' scores moved because their work is now more or less late."""
    columns = asdict(_checked(settings)) | (rule_columns(rules) if rules else {})
    if settings.units != assignment.units:
        for problem in assignment.problems:
            template_of(problem).edition(settings.units)  # refuses if it has no such values
    with writing(db):
        if rules and rules != rules_of(assignment) and has_submissions(db, assignment):
            raise InputError("Work has been marked, so change the marking with a regrade.")
        changes = log.apply_changes(assignment, columns, course_of(db, assignment).zone)
        if not changes:
            return 0
        log.record(db, assignment.course_id, by, f"Changed {assignment.title}: {changes}.")
        return len(recount_lateness(db, assignment))


def publish(db: Session, assignment: Assignment, published: bool, by: str) -> None:
    if published and not assignment.problems:
        raise InputError("Add a problem before publishing.")
    with writing(db):
        assignment.published = published
        action = "Published" if published else "Withdrew"
        log.record(db, assignment.course_id, by, f"{action} {assignment.title}.")
        outbox.review_held(db, assignment)


def delete_assignment(db: Session, assignment: Assignment, typed_title: str, by: str) -> None:
    with writing(db):
        if has_scores(db, assignment) and typed_title.split() != assignment.title.split():
            raise InputError(
                f"Nothing was deleted. To delete it with its work, type “{assignment.title}”."
            )
        log.record(db, assignment.course_id, by, f"Deleted {assignment.title}.")
        db.execute(delete(Assignment).where(Assignment.id == assignment.id))


def day_of(assignment: Assignment, zone: str) -> date | None:
    """The day on which it is due; or opens, if it is never due."""
    moment = assignment.due_at or assignment.opens_at
    return clock.in_zone(moment, zone).date() if moment else None


def copy_assignment(
    db: Session, assignment: Assignment, target: Course, day: date | None, by: str
) -> Assignment:
    """A draft copy whose `day_of` is `day`, at the same clock times."""
    zone = course_of(db, assignment).zone
    own_day = day_of(assignment, zone)
    days = (day - own_day).days if day and own_day else 0
    opens_at, due_at = (
        moment and clock.days_later(moment, days, zone, target.zone)
        for moment in (assignment.opens_at, assignment.due_at)
    )
    settings = replace(settings_of(assignment), opens_at=opens_at, due_at=due_at)
    if target.id == assignment.course_id:
        settings = replace(settings, title=f"{settings.title[: checks.LINE_LIMIT - 7]} (copy)")
    kept = ("position", "template", "title", "source", "points", "practice")
    with writing(db):
        copy = create_assignment(db, target, settings, by, rules_of(assignment))
        for problem in assignment.problems:
            columns = {name: getattr(problem, name) for name in kept}
            db.add(Problem(course_id=target.id, assignment_id=copy.id, **columns))
    return copy


def _checked(settings: AssignmentSettings) -> AssignmentSettings:
    checks.one_of(settings.units, get_args(UnitSystem), "The units")
    checks.one_of(settings.feedback, get_args(FeedbackTime), "The time for feedback")
    checks.one_of(settings.solutions, get_args(SolutionTime), "The time for solutions")
    if settings.attempts is not None:
        checks.within(settings.attempts, 1, MOST_ATTEMPTS, "The number of attempts")
    checks.within(settings.late_days, 0, MOST_LATE_DAYS, "The number of late days")
    checks.within(100 * settings.late_penalty, 0, 100, "The late penalty", "%")
    if settings.opens_at and settings.due_at and settings.due_at <= settings.opens_at:
        raise InputError("The assignment must open before it is due.")
    if settings.feedback == "after-deadline" and settings.due_at is None:
        raise InputError("Marks cannot wait for the deadline unless there is a due time.")
    return replace(
        settings,
        title=checks.line(settings.title, "The title"),
        instructions=checks.note(settings.instructions, "The note to students", required=False),
    )
