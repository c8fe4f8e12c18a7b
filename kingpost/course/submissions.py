"""Submitting answers, and looking back at them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from generator.variant import Variant
from grader.marking import count_wrong_tries, grade, known_answers, same_answers
from grader.results import Result, Rules
from kingpost.course import clock
from kingpost.course.assignments import rules_of
from kingpost.course.desk import Desk, save_draft
from kingpost.course.scores import scores_changed
from kingpost.store.direct import insert_row, update_row
from kingpost.store.work import Submission, Work

UNREADABLE = "Nothing was marked and no attempt was used: correct the boxes that cannot be read."
_OF_WORK = select(Submission).where(Submission.work_id == bindparam("work")).order_by(Submission.id)


@dataclass(frozen=True)
class Outcome:
    """Either the submission that holds these answers, or why there is none."""

    submission: Submission | None = None
    repeated: bool = False
    refusal: str = ""


def submit(db: Session, desk: Desk, answers: Mapping[str, str]) -> Outcome:
    """Call it while `holding` the desk. Answers that are not marked are kept as the draft."""
    work, variant = desk.work, desk.variant
    sent = submissions_of(db, work) if work.attempts else ()
    earlier = [each for each in sent if each.variant_id == desk.issued.id]
    for submission in reversed(earlier):
        if same_answers(variant, answers, submission.answers):
            work.draft = None
            return Outcome(submission, repeated=True)
    if desk.refusal:
        save_draft(desk, answers)
        return Outcome(refusal=f"{desk.refusal} These answers were not submitted.")
    results = [Result.from_dict(each.result) for each in earlier]
    result = mark(variant, answers, rules_of(desk.assignment), results)
    if not result.marked:
        save_draft(desk, answers)
        return Outcome(refusal=UNREADABLE)
    if all(part.verdict == "blank" for part in result.parts.values()):
        return Outcome(refusal="Every box is blank, so no attempt was used.")
    return Outcome(_store(db, desk, answers, result))


def mark(
    variant: Variant, answers: Mapping[str, str], rules: Rules, earlier: Sequence[Result] = ()
) -> Result:
    wrong_tries = count_wrong_tries(variant, earlier)
    return grade(variant, known_answers(variant, answers), rules, wrong_tries)


def share_of(result: Result) -> float:
    return result.score / result.points if result.points else 0.0


def submissions_of(db: Session, work: Work) -> Sequence[Submission]:
    """Oldest first, on every variant that the student has had."""
    return db.scalars(_OF_WORK, {"work": work.id}).all()


def _store(db: Session, desk: Desk, answers: Mapping[str, str], result: Result) -> Submission:
    work, share, now = desk.work, share_of(result), clock.now()
    before = work.share
    earned = max(work.earned or 0.0, share * desk.terms.kept(now))
    update_row(db, work, attempts=work.attempts + 1, draft=None, earned=earned)
    submission = insert_row(
        db,
        Submission,
        course_id=work.course_id,
        work_id=work.id,
        variant_id=desk.issued.id,
        number=work.attempts,
        submitted_at=now,
        answers=dict(answers),
        result=result.to_dict(),
        share=share,
        first_share=share,
    )
    if desk.in_an_lms and work.share != before:
        scores_changed(db, desk.assignment, [work.member_id])
    return submission
