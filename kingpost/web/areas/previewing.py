"""Staff try a problem as a student would, in the gallery or in an assignment. Nothing is stored."""

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from generator.variant import UnitSystem
from grader.results import Rules
from kingpost.course import gallery
from kingpost.course.assignments import assignments_of, rules_of
from kingpost.course.courses import conventions_of
from kingpost.course.problems import USUAL_POINTS
from kingpost.store.assignments import Assignment, Problem
from kingpost.web.access import COURSE, STAFF, Visit, allow
from kingpost.web.forms import asked_number, page
from kingpost.web.sheet import AID, Sheet, aid_urls, solution_html

blueprint = Blueprint("previewing", __name__, url_prefix=COURSE)


@blueprint.route("/gallery/<name:template_id>", methods=["GET", "POST"])
@allow(STAFF)
def template_page(visit: Visit, template_id: str) -> ResponseReturnValue:
    sheet = _template_sheet(visit, template_id).tried(Rules())
    return page(
        "gallery/template.html",
        sheet=sheet,
        solution=_solution(sheet),
        listing=gallery.find_listing(visit.db, visit.course, template_id),
        is_own=gallery.own_template(visit.db, visit.course, template_id) is not None,
        systems=gallery.find_template(visit.db, visit.course, template_id).editions,
        assignments={each.id: each.title for each in assignments_of(visit.db, visit.course)},
        picked=asked_number("assignment") or None,
    )


@blueprint.post(f"/gallery/<name:template_id>/{AID}")
@allow(STAFF)
def template_aid(visit: Visit, template_id: str, aid: str) -> ResponseReturnValue:
    return _template_sheet(visit, template_id).aid(aid)


@blueprint.route("/problems/<id:problem_id>/try", methods=["GET", "POST"])
@allow(STAFF)
def problem_page(visit: Visit, problem_id: int) -> ResponseReturnValue:
    problem = visit.find(Problem, problem_id)
    assignment = visit.find(Assignment, problem.assignment_id)
    sheet = _problem_sheet(visit, problem).tried(rules_of(assignment))
    return page(
        "study/preview.html",
        sheet=sheet,
        solution=_solution(sheet),
        problem=problem,
        assignment=assignment,
    )


@blueprint.post(f"/problems/<id:problem_id>/try/{AID}")
@allow(STAFF)
def problem_aid(visit: Visit, problem_id: int, aid: str) -> ResponseReturnValue:
    return _problem_sheet(visit, visit.find(Problem, problem_id)).aid(aid)


def _template_sheet(visit: Visit, template_id: str) -> Sheet:
    template = gallery.find_template(visit.db, visit.course, template_id)
    wanted = (request.args.get("units"), visit.course.units)
    units: UnitSystem = min(template.editions, key=lambda system: (*wanted, system).index(system))
    variant = gallery.sample(template, _seed(), units, conventions_of(visit.course))
    urls = aid_urls(".template_aid", template_id=template_id, seed=_seed(), units=units)
    return Sheet(variant, USUAL_POINTS, urls)


def _problem_sheet(visit: Visit, problem: Problem) -> Sheet:
    units = visit.find(Assignment, problem.assignment_id).units
    template = gallery.template_of(problem)
    variant = gallery.sample(template, _seed(), units, conventions_of(visit.course))
    return Sheet(
        variant, problem.points, aid_urls(".problem_aid", problem_id=problem.id, seed=_seed())
    )


def _seed() -> int:
    return asked_number("seed") or 1


def _solution(sheet: Sheet) -> str:
    return solution_html(sheet.variant, sheet.answers) if "solution" in request.args else ""
