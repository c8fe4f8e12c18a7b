"""Ungraded practice on other numbers."""

from dataclasses import replace

from flask import Blueprint, flash, request
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

from kingpost.course.assignments import rules_of
from kingpost.course.desk import Desk
from kingpost.course.practice import practise
from kingpost.course.variants import unpack
from kingpost.store.work import Practice
from kingpost.web.access import COURSE, STUDENTS, Visit, allow
from kingpost.web.answer_boxes import answers_from_form
from kingpost.web.forms import TOP, go, page, posted, reporting, text
from kingpost.web.sheet import AID, Sheet, aid_urls, solution_html
from kingpost.web.typed import take_typed_answers

blueprint = Blueprint(
    "practice", __name__, url_prefix=f"{COURSE}/problems/<id:problem_id>/practice"
)


@blueprint.route("", methods=["GET", "POST"])
@allow(STUDENTS)
def problem_page(visit: Visit, problem_id: int) -> ResponseReturnValue:
    desk, practice = practise(visit.db, visit.course, visit.member, problem_id)
    version = f"{practice.id}-{practice.serial}"
    if posted() and text("variant") != version:
        flash("Those answers were for earlier practice numbers.", "warning")
        return go(".problem_page", problem_id=problem_id, _anchor=TOP)
    sheet = _sheet(desk, practice).tried(rules_of(desk.assignment))
    if typed := take_typed_answers(version):
        sheet = replace(sheet, answers=answers_from_form(sheet.variant, MultiDict(typed)))
    solution = solution_html(sheet.variant, sheet.answers) if "solution" in request.args else ""
    return page("study/practice.html", desk=desk, sheet=sheet, version=version, solution=solution)


@blueprint.post("/new")
@allow(STUDENTS)
def new_numbers(visit: Visit, problem_id: int) -> ResponseReturnValue:
    with reporting():
        practise(visit.db, visit.course, visit.member, problem_id, new_numbers=True)
    return go(".problem_page", problem_id=problem_id)


@blueprint.post(f"/{AID}")
@allow(STUDENTS)
def problem_aid(visit: Visit, problem_id: int, aid: str) -> ResponseReturnValue:
    return _sheet(*practise(visit.db, visit.course, visit.member, problem_id)).aid(aid)


def _sheet(desk: Desk, practice: Practice) -> Sheet:
    urls = aid_urls(".problem_aid", problem_id=desk.problem.id)
    return Sheet(unpack(practice.data), desk.problem.points, urls)
