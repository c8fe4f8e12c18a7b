"""The students' reference sheet, in the course's sense of end moments."""

from flask import Blueprint
from flask.typing import ResponseReturnValue

from kingpost.reference import reference
from kingpost.web.access import COURSE, MEMBERS, Visit, allow
from kingpost.web.forms import download, page

blueprint = Blueprint("reference", __name__, url_prefix=COURSE)


@blueprint.get("/reference")
@allow(MEMBERS)
def sheet(visit: Visit) -> ResponseReturnValue:
    return page("reference/sheet.html", sheet=reference(visit.course.end_moments).sheet)


@blueprint.get("/reference.pdf")
@allow(MEMBERS)
def as_pdf(visit: Visit) -> ResponseReturnValue:
    pdfs = reference(visit.course.end_moments).pdfs
    data = pdfs["us-letter" if visit.course.units == "us" else "a4"]
    return download(data, "reference-sheet.pdf", "application/pdf")
