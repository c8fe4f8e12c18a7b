"""A course's side of its LMS: links, scores on their way, the class list and Deep Linking."""

from flask import Blueprint, flash, g, make_response
from flask.typing import ResponseReturnValue

from kingpost.course.assignments import assignments_of
from kingpost.course.lti import doubles, links, outgoing, placements, roster
from kingpost.course.lti.platforms import all_platforms, find_platform
from kingpost.lti.addresses import origins_of
from kingpost.lti.messages import DeepLinkRequest
from kingpost.lti.services import Services
from kingpost.lti.signing import deep_link_response, tool_key
from kingpost.store.assignments import Assignment
from kingpost.store.lti import CourseLink, Placement
from kingpost.web.access import COURSE, INSTRUCTORS, Visit, allow
from kingpost.web.forms import (
    go,
    number_pairs,
    page,
    posted,
    reporting,
    small_number,
    text,
    ticked,
    whole,
)
from kingpost.web.launches import launch_url, unfinished_launch
from kingpost.web.security import CONTENT_SECURITY_POLICY
from solvers.quantities.errors import InputError
from solvers.quantities.words import counted

blueprint = Blueprint("lms", __name__, url_prefix=f"{COURSE}/lms")


@blueprint.app_template_global()
def lms_attention() -> tuple[int, int]:
    """How many scores have not reached the LMS, and how many students may be listed twice."""
    visit: Visit = g.visit
    if not visit.is_instructor or not links.links_of(visit.db, visit.course):
        return 0, 0
    unsent = sum(len(each.students) for each in outgoing.troubles(visit.db, visit.course))
    return unsent, len(doubles.sides_of(visit.db, visit.course).doubts)


@blueprint.get("")
@allow(INSTRUCTORS)
def index(visit: Visit) -> ResponseReturnValue:
    db, course = visit.db, visit.course
    return page(
        "lms/index.html",
        platforms=all_platforms(db),
        links=links.links_of(db, course),
        placements=placements.placements_of(db, course),
        assignments={each.id: each for each in assignments_of(db, course)},
        tallies=outgoing.tallies(db, course),
        troubles=outgoing.troubles(db, course),
        sides=doubles.sides_of(db, course),
    )


@blueprint.post("/resend")
@allow(INSTRUCTORS)
def resend(visit: Visit) -> ResponseReturnValue:
    count = outgoing.resend_troubled(visit.db, visit.course, visit.by)
    flash(f"{counted(count, 'score')} will be sent again. Reload this page to see the outcome.")
    return go(".index")


@blueprint.route("/links/<id:placement_id>", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def placement_page(visit: Visit, placement_id: int) -> ResponseReturnValue:
    placement = visit.find(Placement, placement_id)
    if posted():
        with reporting():
            assignment = _chosen(visit)
            placements.choose_assignment(visit.db, placement, assignment, visit.by)
            flash(f"That link now opens {assignment.title}.")
            return go(".index")
    assignments = assignments_of(visit.db, visit.course)
    return page("lms/placement.html", placement=placement, assignments=assignments)


@blueprint.post("/links/<id:placement_id>/resend")
@allow(INSTRUCTORS)
def resend_all(visit: Visit, placement_id: int) -> ResponseReturnValue:
    outgoing.resend_all(visit.db, visit.find(Placement, placement_id), visit.by)
    flash("Every score of that link will be sent again.")
    return go(".index")


@blueprint.post("/courses/<id:link_id>/sync")
@allow(INSTRUCTORS)
def sync(visit: Visit, link_id: int) -> ResponseReturnValue:
    db, link = visit.db, visit.find(CourseLink, link_id)
    with reporting():
        if link.roster_url is None:
            raise InputError("The LMS has not offered this course's class list.")
        platform = find_platform(db, link.platform_id)
        learners = Services(tool_key(db)).learners(platform, link.roster_url)
        synced = roster.sync_roster(db, link, learners, ticked("drop"), visit.by)
        flash(
            f"The LMS lists {counted(len(learners), 'student')}: {len(synced.added):,} added, "
            f"{len(synced.restored):,} enrolled again."
        )
        if synced.absent:
            names = ", ".join(member.name for member in synced.absent[:10])
            outcome = "dropped" if ticked("drop") else "left on the roster"
            more = " and others" if len(synced.absent) > 10 else ""
            flash(f"No longer in the LMS, and {outcome}: {names}{more}.", "warning")
        if doubles.sides_of(db, visit.course).doubts:
            return go(".students")
    return go(".index")


@blueprint.post("/courses/<id:link_id>/unlink")
@allow(INSTRUCTORS)
def unlink(visit: Visit, link_id: int) -> ResponseReturnValue:
    links.unlink(visit.db, visit.find(CourseLink, link_id), visit.by)
    flash("The LMS course is unlinked. The roster and the work are kept.")
    return go(".index")


@blueprint.route("/students", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def students(visit: Visit) -> ResponseReturnValue:
    if posted():
        with reporting():
            joined = doubles.settle(visit.db, visit.course, _answers(), visit.by)
            flash(f"Linked {counted(joined, 'student')}.")
            return go(".students")
    return page("lms/students.html", sides=doubles.sides_of(visit.db, visit.course))


@blueprint.route("/pick", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def pick(visit: Visit) -> ResponseReturnValue:
    db, unfinished = visit.db, unfinished_launch()
    link = unfinished and links.link_of(db, *unfinished)
    if not unfinished or not link or link.course_id != visit.course.id:
        return _pick_again()
    platform, launch = unfinished
    if not isinstance(launch.purpose, DeepLinkRequest):
        return _pick_again()
    if posted():
        with reporting():
            assignment = None if ticked("nothing") else _chosen(visit)
            token = deep_link_response(
                tool_key(db), platform, launch.deployment, launch.purpose, assignment, launch_url()
            )
            back = page("lms/returning.html", url=launch.purpose.return_url, token=token)
            response = make_response(back)
            response.headers["Content-Security-Policy"] = CONTENT_SECURITY_POLICY.replace(
                "form-action 'self'", f"form-action 'self' {' '.join(origins_of(platform))}"
            )
            return response
    return page("lms/pick.html", assignments=assignments_of(db, visit.course))


def _pick_again() -> ResponseReturnValue:
    flash("To add an assignment to the LMS, choose Kingpost there again.", "warning")
    return go(".index")


def _chosen(visit: Visit) -> Assignment:
    chosen = whole("assignment", "The assignment")
    if chosen is None:
        raise InputError("Choose an assignment.")
    return visit.find(Assignment, chosen)


def _answers() -> dict[int, int]:
    """From the table of doubts, or from the form that links any two rows."""
    arrival, other = small_number(text("arrival")), small_number(text("other"))
    chosen = {} if arrival is None or other is None else {arrival: other}
    return chosen | number_pairs("same.")
