"""An assignment's problems, and publishing it."""

from flask import Blueprint, abort, flash
from flask.typing import ResponseReturnValue

from kingpost import library
from kingpost.course import assignments, problems, redating
from kingpost.course.gallery import find_template
from kingpost.course.terms import Terms
from kingpost.store.assignments import Assignment, Problem
from kingpost.web import forms
from kingpost.web.access import COURSE, INSTRUCTORS, STAFF, Visit, allow
from kingpost.web.forms import go, page, reporting, text
from solvers.quantities.words import counted

blueprint = Blueprint("problems", __name__, url_prefix=COURSE)


@blueprint.get("/assignments/<id:assignment_id>/problems")
@allow(STAFF)
def index(visit: Visit, assignment_id: int) -> ResponseReturnValue:
    return _page(visit, visit.find(Assignment, assignment_id))


@blueprint.post("/assignments/<id:assignment_id>/problems")
@allow(INSTRUCTORS)
def change(visit: Visit, assignment_id: int) -> ResponseReturnValue:
    """Every button of the page saves its boxes first, so that nothing typed is lost."""
    assignment = visit.find(Assignment, assignment_id)
    with reporting():
        practice = [each.id for each in assignment.problems if forms.ticked(f"practice-{each.id}")]
        problems.update_problems(
            visit.db, assignment, posted_points(assignment), practice, visit.by
        )
        if text("then") == "add":
            return go("gallery.index", assignment=assignment_id)
        flash(_act(visit, assignment))
        return go(".index", assignment_id=assignment_id)
    return _page(visit, assignment)


@blueprint.post("/gallery/<name:template_id>/add")
@allow(INSTRUCTORS)
def add(visit: Visit, template_id: str) -> ResponseReturnValue:
    template = find_template(visit.db, visit.course, template_id)
    assignment = visit.find(Assignment, forms.whole("assignment", "The assignment") or 0)
    with reporting():
        problems.add_problem(visit.db, assignment, template, visit.by)
        if text("then") == "gallery":
            search = {name: text(name) or None for name in ("q", "topic", "level")}
            return go("gallery.index", assignment=assignment.id, _anchor=template_id, **search)
        flash(f"{template.title} is added.")
    return go(".index", assignment_id=assignment.id)


def posted_points(assignment: Assignment) -> dict[int, float]:
    return {
        problem.id: forms.number(f"points-{problem.id}", f"The points for {problem.title}")
        for problem in assignment.problems
        if forms.ticked(f"points-{problem.id}")
    }


def _act(visit: Visit, assignment: Assignment) -> str:
    if text("then") == "publish":
        assignments.publish(visit.db, assignment, True, visit.by)
        return "Published."
    if text("then") == "withdraw":
        assignments.publish(visit.db, assignment, False, visit.by)
        return "Withdrawn. Students' work is kept."
    if text("then") == "new-numbers":
        renewed = redating.let_back_in(visit.db, assignment, visit.by)
        return f"New numbers and fresh attempts are given to {counted(renewed, 'student')}."
    if text("up"):
        problems.move_up(visit.db, assignment, _problem(assignment, text("up")))
    if text("remove"):
        problems.remove_problem(
            visit.db, assignment, _problem(assignment, text("remove")), visit.by
        )
    return "Saved."


def _problem(assignment: Assignment, problem_id: str) -> Problem:
    return next((p for p in assignment.problems if str(p.id) == problem_id), None) or abort(404)


def _page(visit: Visit, assignment: Assignment) -> ResponseReturnValue:
    return page(
        "assignments/problems.html",
        assignment=assignment,
        terms=Terms(assignment, None, visit.course.zone),
        marked=problems.marked_problems(visit.db, assignment),
        shut_out={work.member_id for work in redating.shut_out(visit.db, assignment)},
        easy_to_copy={
            each.id
            for each in assignment.problems
            if library.listing_of(each.source, each.template).easy_to_copy
        },
    )
