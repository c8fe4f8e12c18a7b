"""The queue of questions about marks."""

from flask import Blueprint
from flask.typing import ResponseReturnValue

from kingpost.course import questions
from kingpost.web.access import COURSE, STAFF, Visit, allow
from kingpost.web.forms import page

blueprint = Blueprint("questions", __name__, url_prefix=COURSE)


@blueprint.get("/questions")
@allow(STAFF)
def index(visit: Visit) -> ResponseReturnValue:
    return page(
        "review/questions.html",
        waiting=questions.waiting(visit.db, visit.course),
        answered=questions.answered(visit.db, visit.course),
    )
