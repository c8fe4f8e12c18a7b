"""The gallery, from which staff pick problems."""

from collections import Counter

from flask import Blueprint, Response, make_response, request
from flask.typing import ResponseReturnValue

from kingpost import library
from kingpost.course import gallery
from kingpost.course.courses import conventions_of
from kingpost.library import Listing
from kingpost.store.assignments import Assignment
from kingpost.web.access import COURSE, STAFF, Visit, allow
from kingpost.web.forms import asked_number, page
from kingpost.web.sheet import problem_html
from solvers.quantities.errors import InputError

blueprint = Blueprint("gallery", __name__, url_prefix=f"{COURSE}/gallery")
OWN = "own"
TOPICS = {OWN: "This course's own", **library.TOPICS}


@blueprint.get("")
@allow(STAFF)
def index(visit: Visit) -> ResponseReturnValue:
    """With `?assignment=`, each template has a button that adds it to that assignment."""
    assignment = picking_for(visit)
    shelves: dict[str, list[Listing]] = {OWN: gallery.own_listings(visit.db, visit.course)}
    for listing in library.catalog():
        shelves.setdefault(listing.topic, []).append(listing)
    topics = {topic: TOPICS.get(topic, topic) for topic, shelf in shelves.items() if shelf}
    found = {topic: [each for each in shelves[topic] if _wanted(each, topic)] for topic in topics}
    return page(
        "gallery/index.html",
        shelves={topics[topic]: shelf for topic, shelf in found.items() if shelf},
        topics=topics,
        assignment=assignment,
        added=Counter(problem.template for problem in (assignment.problems if assignment else ())),
        units=assignment.units if assignment else visit.course.units,
    )


@blueprint.get("/<name:template_id>/sample")
@allow(STAFF)
def sample(visit: Visit, template_id: str) -> Response:
    """The statement and figure for one card, which the page fetches as it comes into view."""
    units = "us" if request.args.get("units") == "us" else "si"
    try:
        template = gallery.find_template(visit.db, visit.course, template_id)
        seed = asked_number("seed") or 1
        variant = gallery.sample(template, seed, units, conventions_of(visit.course))
    except InputError as error:
        return make_response(page("gallery/fault.html", error=error))
    return make_response(problem_html(variant))


def picking_for(visit: Visit) -> Assignment | None:
    assignment_id = asked_number("assignment")
    return visit.find(Assignment, assignment_id) if assignment_id else None


def _wanted(listing: Listing, shelf: str) -> bool:
    return (
        request.args.get("topic", "") in ("", shelf, listing.topic)
        and request.args.get("level", "") in ("", listing.level)
        and gallery.matches(listing, request.args.get("q", "")[:200])
    )
