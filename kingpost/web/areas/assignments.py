"""The list of assignments, and each one's settings."""

from typing import get_args

from flask import Blueprint, flash
from flask.typing import ResponseReturnValue

from generator.variant import UnitSystem
from grader.results import Rules
from kingpost.course import assignments, questions, redating
from kingpost.course.accounts import courses_of
from kingpost.course.assignments import AssignmentSettings
from kingpost.course.people import students
from kingpost.course.progress import course_progress
from kingpost.course.terms import Terms
from kingpost.store.assignments import Assignment, FeedbackTime, SolutionTime
from kingpost.store.people import Course, User
from kingpost.web import forms
from kingpost.web.access import COURSE, INSTRUCTORS, MEMBERS, Visit, allow
from kingpost.web.forms import go, page, posted, reporting, text
from solvers.quantities.errors import InputError
from solvers.quantities.words import counted

blueprint = Blueprint("assignments", __name__, url_prefix=COURSE)


@blueprint.get("")
@allow(MEMBERS)
def index(visit: Visit) -> ResponseReturnValue:
    db, course = visit.db, visit.course
    if not visit.is_staff:
        return page(
            "study/due.html",
            progress=course_progress(db, course, visit.member),
            questions=questions.asked_by(db, visit.member),
        )
    return page(
        "assignments/index.html",
        all_terms=[
            Terms(each, None, course.zone) for each in assignments.assignments_of(db, course)
        ],
        submitters=assignments.submitters(db, course),
        open_questions=questions.count_waiting(db, course),
        class_size=len(students(db, course)),
    )


@blueprint.route("/assignments/new", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def create(visit: Visit) -> ResponseReturnValue:
    if posted():
        with reporting():
            assignment = assignments.create_assignment(
                visit.db, visit.course, _settings(visit), visit.by, posted_rules()
            )
            return go("gallery.index", assignment=assignment.id)
    defaults = AssignmentSettings("", units=visit.course.units)
    return page("assignments/new.html", settings=defaults, rules=Rules())


@blueprint.route("/assignments/<id:assignment_id>/settings", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def settings(visit: Visit, assignment_id: int) -> ResponseReturnValue:
    assignment = visit.find(Assignment, assignment_id)
    harm = ""
    if posted():
        with reporting():
            try:
                _save_settings(visit, assignment)
                return go("problems.index", assignment_id=assignment_id)
            except redating.Unconfirmed as error:
                harm = str(error)
    return page(
        "assignments/settings.html",
        assignment=assignment,
        harm=harm,
        rules=assignments.rules_of(assignment),
        marked=assignments.has_submissions(visit.db, assignment),
    )


@blueprint.route("/assignments/<id:assignment_id>/copy", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def copy(visit: Visit, assignment_id: int) -> ResponseReturnValue:
    assignment = visit.find(Assignment, assignment_id)
    targets = courses_taught(visit)
    if posted():
        with reporting():
            if text("target") not in targets:
                raise InputError("Choose a course of which you are an instructor.")
            target, day = targets[text("target")], forms.day("day", "The new day")
            made = assignments.copy_assignment(visit.db, assignment, target, day, visit.by)
            flash("This is the copy. It is a draft until you publish it.")
            return go("problems.index", course_id=target.id, assignment_id=made.id)
    return page(
        "assignments/copy.html",
        assignment=assignment,
        targets={key: f"{each.title} {each.term}".strip() for key, each in targets.items()},
        marked=assignments.has_scores(visit.db, assignment),
    )


@blueprint.post("/assignments/<id:assignment_id>/delete")
@allow(INSTRUCTORS)
def delete(visit: Visit, assignment_id: int) -> ResponseReturnValue:
    assignment = visit.find(Assignment, assignment_id)
    with reporting():
        assignments.delete_assignment(visit.db, assignment, text("confirm"), visit.by)
        flash("The assignment is deleted.")
        return go(".index")
    return go(".copy", assignment_id=assignment_id)


def posted_rules() -> Rules:
    return Rules(
        tolerance=forms.share("tolerance", "The tolerance"),
        follow_through_share=forms.share("follow_through_share", "The follow-through credit"),
        slip_share=forms.share("slip_share", "The credit for a slip"),
    )


def _save_settings(visit: Visit, assignment: Assignment) -> None:
    rules = posted_rules() if forms.ticked("tolerance") else None
    wanted = _settings(visit)
    with redating.unless_harmful(visit.db, assignment, text("accepted")):
        moved = assignments.update_assignment(visit.db, assignment, wanted, visit.by, rules)
    lateness = f" Lateness changed the score of {counted(moved, 'student')}."
    flash(f"The settings are saved.{lateness if moved else ''}")


def _settings(visit: Visit) -> AssignmentSettings:
    return AssignmentSettings(
        title=text("title"),
        instructions=text("instructions"),
        units=forms.choice("units", get_args(UnitSystem), "The units"),
        attempts=forms.whole("attempts", "The number of attempts"),
        opens_at=forms.moment("opens", "The opening day", visit.course.zone),
        due_at=forms.moment("due", "The due day", visit.course.zone),
        late_days=forms.whole("late_days", "The number of late days") or 0,
        late_penalty=forms.share("late_penalty", "The late penalty"),
        feedback=forms.choice("feedback", get_args(FeedbackTime), "The time for marks"),
        solutions=forms.choice("solutions", get_args(SolutionTime), "The time for solutions"),
    )


def courses_taught(visit: Visit) -> dict[str, Course]:
    places = courses_of(visit.db, visit.db.get_one(User, visit.member.user_id))
    return {str(course.id): course for course, member in places if member.role == "instructor"}
