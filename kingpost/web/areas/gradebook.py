"""The class by assignment, and one assignment by problem."""

from flask import Blueprint
from flask.typing import ResponseReturnValue

from kingpost.course.grade_files import grades_of
from kingpost.course.gradebook import gradebook, problem_scores
from kingpost.exports.gradebooks import write_gradebook
from kingpost.store.assignments import Assignment
from kingpost.web.access import COURSE, STAFF, Visit, allow
from kingpost.web.forms import download, page

blueprint = Blueprint("gradebook", __name__, url_prefix=COURSE)


@blueprint.get("/gradebook")
@allow(STAFF)
def index(visit: Visit) -> ResponseReturnValue:
    return page("gradebook/index.html", book=gradebook(visit.db, visit.course))


@blueprint.get("/gradebook.csv")
@allow(STAFF)
def as_csv(visit: Visit) -> ResponseReturnValue:
    data = write_gradebook(grades_of(gradebook(visit.db, visit.course)), "csv").data
    return download(data, f"{visit.course.title} gradebook.csv", "text/csv")


@blueprint.get("/assignments/<id:assignment_id>/scores")
@allow(STAFF)
def assignment_page(visit: Visit, assignment_id: int) -> ResponseReturnValue:
    assignment = visit.find(Assignment, assignment_id)
    rows, terms = problem_scores(visit.db, visit.course, assignment)
    return page("gradebook/assignment.html", assignment=assignment, rows=rows, terms=terms)
