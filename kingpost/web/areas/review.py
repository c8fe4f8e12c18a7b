"""Staff look at one student's work, and adjust it."""

from dataclasses import replace

from flask import Blueprint, flash
from flask.typing import ResponseReturnValue

from kingpost.course import adjustments, redating
from kingpost.course.accommodations import accommodate
from kingpost.course.lookup import find_student
from kingpost.course.progress import assignment_progress
from kingpost.course.review import mark_draft, record_of
from kingpost.course.submissions import share_of
from kingpost.course.variants import unpack
from kingpost.store.assignments import Assignment, Problem
from kingpost.web import forms
from kingpost.web.access import COURSE, STAFF, Visit, allow
from kingpost.web.forms import go, page, posted, reporting, text
from kingpost.web.sheet import Sheet

blueprint = Blueprint("review", __name__, url_prefix=COURSE)


@blueprint.route("/assignments/<id:assignment_id>/students/<id:member_id>", methods=["GET", "POST"])
@allow(STAFF)
def student_page(visit: Visit, assignment_id: int, member_id: int) -> ResponseReturnValue:
    assignment = visit.find(Assignment, assignment_id)
    student = find_student(visit.db, visit.course, member_id)
    if posted() and text("action") == "new-numbers":
        redating.let_back_in(visit.db, assignment, visit.by, student)
        flash(f"{student.name} has new numbers and fresh attempts on those problems.")
        return go(".student_page", assignment_id=assignment_id, member_id=member_id)
    if posted():
        with reporting():
            accommodate(
                visit.db,
                assignment,
                student,
                visit.by,
                due_at=forms.moment("due", "The extended day", visit.course.zone),
                extra_attempts=forms.whole("extra_attempts", "The number of extra attempts") or 0,
                excused=forms.ticked("excused"),
            )
            flash("Saved.")
            return go(".student_page", assignment_id=assignment_id, member_id=member_id)
    return page(
        "review/student.html",
        progress=assignment_progress(visit.db, assignment, student),
        records=[record_of(visit.db, problem, student) for problem in assignment.problems],
        student=student,
        shut_out=redating.shut_out(visit.db, assignment, student),
    )


@blueprint.route("/problems/<id:problem_id>/students/<id:member_id>", methods=["GET", "POST"])
@allow(STAFF)
def work_page(visit: Visit, problem_id: int, member_id: int) -> ResponseReturnValue:
    problem = visit.find(Problem, problem_id)
    student = find_student(visit.db, visit.course, member_id)
    if posted():
        with reporting():
            if text("action") == "new-numbers":
                adjustments.give_new_numbers(visit.db, problem, student, visit.by)
                flash(f"{student.name} has new numbers and fresh attempts.")
            elif text("action") == "remove-override":
                adjustments.remove_override(visit.db, problem, student, visit.by)
                flash("The override is removed.")
            else:
                points = forms.number("score", "The score")
                adjustments.override(visit.db, problem, student, points, text("reason"), visit.by)
                flash("The score is overridden.")
            if submission_id := forms.whole("submission", "The submission"):
                return go("submissions.submission_page", submission_id=submission_id)
            return go(".work_page", problem_id=problem_id, member_id=member_id)
    record = record_of(visit.db, problem, student)
    sheet = Sheet(unpack(record.current.data), problem.points) if record.current else None
    draft = None
    if sheet and record.work and (result := mark_draft(record)):
        score = share_of(result) * problem.points
        draft = replace(sheet, answers=record.work.draft or {}, results=result.parts, score=score)
    return page("review/work.html", record=record, sheet=sheet, draft=draft)
