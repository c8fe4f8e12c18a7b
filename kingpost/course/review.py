"""A student's record on one problem, for them or for staff to look back on."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.marking import same_answers
from grader.results import Result
from kingpost.course.accommodations import terms_for
from kingpost.course.assignments import rules_of
from kingpost.course.issuing import work_of
from kingpost.course.submissions import mark, submissions_of
from kingpost.course.terms import Terms
from kingpost.course.variants import unpack
from kingpost.store.assignments import Assignment, Problem
from kingpost.store.people import Member
from kingpost.store.work import IssuedVariant, Submission, Work


@dataclass(frozen=True)
class Record:
    student: Member
    problem: Problem
    terms: Terms
    work: Work | None = None
    submissions: Sequence[Submission] = ()
    current: IssuedVariant | None = None  # None until the student opens their latest numbers


def record_of(db: Session, problem: Problem, student: Member) -> Record:
    """Looking draws no variant."""
    terms = terms_for(db, db.get_one(Assignment, problem.assignment_id), student)
    work = work_of(db, student, problem)
    if work is None:
        return Record(student, problem, terms)
    current = db.scalar(select(IssuedVariant).filter_by(work_id=work.id, serial=work.serial))
    return Record(student, problem, terms, work, submissions_of(db, work), current)


def mark_draft(record: Record) -> Result | None:
    """What the answers that were typed and never submitted would earn. For staff's eyes only."""
    if not (record.work and record.work.draft and record.current):
        return None
    variant, draft = unpack(record.current.data), record.work.draft
    earlier = [each for each in record.submissions if each.variant_id == record.current.id]
    if any(same_answers(variant, draft, sent) for sent in ({}, *(e.answers for e in earlier))):
        return None
    results = [Result.from_dict(each.result) for each in earlier]
    return mark(variant, draft, rules_of(record.terms.assignment), results)


def record_holding(db: Session, row: Submission | IssuedVariant) -> Record:
    work = db.get_one(Work, row.work_id)
    return record_of(db, db.get_one(Problem, work.problem_id), db.get_one(Member, work.member_id))
