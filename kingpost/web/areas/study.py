"""A student's assignment page, and the page on which they answer a problem."""

from collections.abc import Mapping
from dataclasses import replace

from flask import Blueprint, abort, flash, g, request
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

from grader.marking import same_answers
from kingpost.course.desk import (
    Desk,
    NumbersChanged,
    holding,
    open_problem,
    reveal_solution,
    save_draft,
)
from kingpost.course.progress import assignment_progress
from kingpost.course.submissions import Outcome, submissions_of, submit
from kingpost.store.assignments import Assignment, Problem
from kingpost.web.access import COURSE, MEMBERS, STUDENTS, Visit, allow
from kingpost.web.answer_boxes import answers_from_form
from kingpost.web.forms import TOP, go, page, reporting, whole
from kingpost.web.sheet import AID, Sheet, aid_urls, refreshing, results_of
from kingpost.web.typed import take_typed_answers

blueprint = Blueprint("study", __name__, url_prefix=COURSE)


@blueprint.get("/assignments/<id:assignment_id>")
@allow(MEMBERS)
def assignment_page(visit: Visit, assignment_id: int) -> ResponseReturnValue:
    progress = assignment_progress(visit.db, visit.find(Assignment, assignment_id), visit.member)
    if not visit.is_staff and not progress.terms.opened:
        abort(404)
    return page("study/assignment.html", progress=progress)


@blueprint.get("/problems/<id:problem_id>")
@allow(STUDENTS)
def problem_page(visit: Visit, problem_id: int) -> ResponseReturnValue:
    desk = open_problem(visit.db, visit.course, visit.member, problem_id)
    if (typed := take_typed_answers(str(desk.issued.id))) is not None:
        with holding(visit.db, visit.course, visit.member, problem_id, desk.issued.id) as desk:
            save_draft(desk, answers_from_form(desk.variant, MultiDict(typed)))
    return _page(visit, desk)


@blueprint.post("/problems/<id:problem_id>")
@allow(STUDENTS)
def answer(visit: Visit, problem_id: int) -> ResponseReturnValue:
    if refreshing():
        with reporting():
            _save_draft(visit, problem_id)
        return go(".problem_page", problem_id=problem_id, _anchor="answers")
    try:
        with holding(visit.db, visit.course, visit.member, problem_id, _variant_id()) as desk:
            answers = answers_from_form(desk.variant, request.form)
            outcome = submit(visit.db, desk, answers)
    except NumbersChanged as error:
        desk = open_problem(visit.db, visit.course, visit.member, problem_id)
        answers, outcome = (
            answers_from_form(desk.variant, request.form),
            Outcome(refusal=str(error)),
        )
    if outcome.submission is None:
        g.status = 422
        return _page(visit, desk, answers, outcome.refusal)
    if outcome.repeated:
        number = outcome.submission.number
        flash(f"These are the answers of attempt {number}, so no further attempt was used.")
        if number != desk.work.attempts:
            earlier = outcome.submission.id
            return go("submissions.submission_page", submission_id=earlier, _anchor=TOP)
        return go(".problem_page", problem_id=problem_id, _anchor=TOP)
    return go(".problem_page", problem_id=problem_id, _anchor="answers")


@blueprint.post("/problems/<id:problem_id>/draft")
@allow(STUDENTS)
def draft(visit: Visit, problem_id: int) -> ResponseReturnValue:
    _save_draft(visit, problem_id)
    return "", 204


@blueprint.post(f"/problems/<id:problem_id>/{AID}")
@allow(STUDENTS)
def problem_aid(visit: Visit, problem_id: int, aid: str) -> ResponseReturnValue:
    return _sheet(open_problem(visit.db, visit.course, visit.member, problem_id)).aid(aid)


@blueprint.post("/problems/<id:problem_id>/solution")
@allow(STUDENTS)
def reveal(visit: Visit, problem_id: int) -> ResponseReturnValue:
    with reporting():
        with holding(visit.db, visit.course, visit.member, problem_id, _variant_id()) as desk:
            reveal_solution(desk)
        return go("submissions.solution_page", variant_id=desk.issued.id)
    return go(".problem_page", problem_id=problem_id)


def _variant_id() -> int:
    return whole("variant", "The variant") or 0


def _save_draft(visit: Visit, problem_id: int) -> None:
    with holding(visit.db, visit.course, visit.member, problem_id, _variant_id()) as desk:
        save_draft(desk, answers_from_form(desk.variant, request.form))


def _sheet(desk: Desk) -> Sheet:
    urls = {} if desk.refusal else aid_urls(".problem_aid", problem_id=desk.problem.id)
    return Sheet(desk.variant, desk.problem.points, urls)


def _page(
    visit: Visit, desk: Desk, typed: Mapping[str, str] | None = None, refusal: str = ""
) -> ResponseReturnValue:
    sent = submissions_of(visit.db, desk.work)
    last = sent[-1] if sent and sent[-1].variant_id == desk.issued.id else None
    # Once nothing more can be sent, the marked answers matter more than a draft.
    draft = None if desk.refusal and last else desk.work.draft
    marked = last.answers if last else {}
    answers = next(each for each in (typed, draft, marked) if each is not None)
    results = results_of(last.result) if last and desk.terms.shows_marks else {}
    return page(
        "study/problem.html",
        desk=desk,
        sheet=replace(_sheet(desk), answers=answers, results=results),
        submissions=sent,
        last=last,
        following=_following(desk),
        edited=last is not None and not same_answers(desk.variant, answers, marked),
        refusal=refusal,
    )


def _following(desk: Desk) -> Problem | None:
    order = desk.assignment.problems
    return next(iter(order[order.index(desk.problem) + 1 :]), None)
