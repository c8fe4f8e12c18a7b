"""One submission as the student saw it, and the solution for their numbers: theirs and staff's."""

from flask import Blueprint, abort, flash
from flask.typing import ResponseReturnValue

from kingpost.course import questions
from kingpost.course.review import Record, record_holding
from kingpost.course.variants import unpack
from kingpost.store.work import IssuedVariant, Question, Submission
from kingpost.web.access import COURSE, MEMBERS, STAFF, STUDENTS, Visit, allow
from kingpost.web.forms import go, page, reporting, text
from kingpost.web.sheet import Sheet, results_of, solution_html

blueprint = Blueprint("submissions", __name__, url_prefix=COURSE)


@blueprint.get("/submissions/<id:submission_id>")
@allow(MEMBERS)
def submission_page(visit: Visit, submission_id: int) -> ResponseReturnValue:
    return _page(visit, visit.find(Submission, submission_id))


@blueprint.post("/submissions/<id:submission_id>/question")
@allow(STUDENTS)
def ask(visit: Visit, submission_id: int) -> ResponseReturnValue:
    submission = visit.find(Submission, submission_id)
    _record(visit, submission)
    with reporting():
        questions.ask(visit.db, submission, text("question"))
        flash("Your question is with the staff. Their reply will appear on this page.")
        return go(".submission_page", submission_id=submission_id)
    return _page(visit, submission)


@blueprint.post("/questions/<id:question_id>")
@allow(STAFF)
def reply(visit: Visit, question_id: int) -> ResponseReturnValue:
    question = visit.find(Question, question_id)
    with reporting():
        questions.reply(visit.db, question, text("reply"), visit.by)
        flash("The student can now read your reply.")
        return go("questions.index")
    return _page(visit, visit.find(Submission, question.submission_id))


@blueprint.get("/variants/<id:variant_id>/solution")
@allow(MEMBERS)
def solution_page(visit: Visit, variant_id: int) -> ResponseReturnValue:
    issued = visit.find(IssuedVariant, variant_id)
    record = _record(visit, issued)
    if not visit.is_staff and issued.solution_seen_at is None:
        abort(404)
    sent = [each.answers for each in record.submissions if each.variant_id == issued.id]
    solution = solution_html(unpack(issued.data), sent[-1] if sent else {})
    return page("review/solution.html", record=record, solution=solution)


def _record(visit: Visit, row: Submission | IssuedVariant) -> Record:
    record = record_holding(visit.db, row)
    if not visit.is_staff and not (record.student.id == visit.member.id and record.terms.opened):
        abort(404)
    return record


def _page(visit: Visit, submission: Submission) -> ResponseReturnValue:
    record = _record(visit, submission)
    shows_marks = visit.is_staff or record.terms.shows_marks
    sheet = Sheet(
        unpack(visit.find(IssuedVariant, submission.variant_id).data),
        record.problem.points,
        answers=submission.answers,
        results=results_of(submission.result) if shows_marks else {},
    )
    return page(
        "review/submission.html",
        record=record,
        submission=submission,
        sheet=sheet,
        shows_marks=shows_marks,
        questions=questions.questions_on(visit.db, submission),
    )
