"""What to teach again."""

from flask import Blueprint
from flask.typing import ResponseReturnValue

from kingpost.course.insight import MOST_ATTEMPTS, OUTCOMES, insights
from kingpost.store.assignments import Assignment
from kingpost.web.access import COURSE, STAFF, Visit, allow
from kingpost.web.forms import page

blueprint = Blueprint("insight", __name__, url_prefix=COURSE)


@blueprint.get("/assignments/<id:assignment_id>/insight")
@allow(STAFF)
def index(visit: Visit, assignment_id: int) -> ResponseReturnValue:
    assignment = visit.find(Assignment, assignment_id)
    return page(
        "insight/index.html",
        assignment=assignment,
        insights=insights(visit.db, assignment),
        outcomes=OUTCOMES,
        most_attempts=MOST_ATTEMPTS,
    )
