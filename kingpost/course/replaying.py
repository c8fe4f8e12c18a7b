"""Marking stored answers again, a batch of students at a time. Nothing here writes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from sqlalchemy import select
from sqlalchemy.orm import Session

from generator.generate import GivensChanged, rebuild
from generator.template import Template
from grader.results import Result, Rules
from kingpost.course.scores import best_share
from kingpost.course.submissions import mark, share_of
from kingpost.course.terms import Terms
from kingpost.course.variants import pack, unpack
from kingpost.store.assignments import Problem
from kingpost.store.work import IssuedVariant, Submission, Work

Remedy = Literal["credit", "new-numbers"]
# By issued variant's id: its corrected data, or None where the givens themselves would change.
Rebuilt = Mapping[int, bytes | None]
# Results already worked out under one proposal, by the submission's id and its variant's data.
Marks = dict[tuple[int, bytes], Result]
BATCH = 100


@dataclass(frozen=True)
class Proposal:
    """How an assignment is to be marked from now on. Problems that it omits stay as they are."""

    rules: Rules
    points: Mapping[int, float] = field(default_factory=dict)
    templates: Mapping[int, Template] = field(default_factory=dict)
    never_lower: bool = False
    remedy: Remedy = "credit"


@dataclass(frozen=True)
class Replay:
    work: Work
    corrected: Sequence[tuple[IssuedVariant, bytes]]
    results: Sequence[tuple[Submission, Result]]
    earned: float | None
    floor: float | None
    remedy: Remedy | None  # what this student is owed, if their givens would change


def batches(db: Session, problem: Problem) -> Iterator[Sequence[int]]:
    query = select(Work.id).where(Work.problem_id == problem.id).order_by(Work.id).limit(BATCH)
    last = 0
    while ids := db.scalars(query.where(Work.id > last)).all():
        yield ids
        last = ids[-1]


def rebuild_keys(db: Session, work_ids: Sequence[int], template: Template) -> Rebuilt:
    """Keys from the values that each student was given, for variants made from other text."""
    query = select(IssuedVariant.id, IssuedVariant.data).where(IssuedVariant.work_id.in_(work_ids))
    rebuilt: dict[int, bytes | None] = {}
    for variant_id, data in db.execute(query).all():
        variant = unpack(data)
        if variant.source != template.source:
            try:
                rebuilt[variant_id] = pack(rebuild(variant, template))
            except GivensChanged:
                rebuilt[variant_id] = None
    return rebuilt


def replay(
    db: Session,
    work_ids: Sequence[int],
    proposal: Proposal,
    rebuilt: Rebuilt,
    terms: Mapping[int, Terms],
    marks: Marks,
) -> Iterator[Replay]:
    """`marks` gains each result, so that a second replay marks only what is new."""
    fresh = {"populate_existing": True}
    issued: dict[int, list[IssuedVariant]] = defaultdict(list)
    variants = select(IssuedVariant).where(IssuedVariant.work_id.in_(work_ids))
    for row in db.scalars(variants, execution_options=fresh):
        issued[row.work_id].append(row)
    sent: dict[int, list[Submission]] = defaultdict(list)
    submissions = select(Submission).where(Submission.work_id.in_(work_ids)).order_by(Submission.id)
    for submission in db.scalars(submissions, execution_options=fresh):
        sent[submission.variant_id].append(submission)
    for work in db.scalars(
        select(Work).where(Work.id.in_(work_ids)), execution_options=fresh
    ).all():
        results = [
            pair
            for row in issued[work.id]
            for pair in _mark_again(
                rebuilt.get(row.id) or row.data, sent[row.id], proposal.rules, marks
            )
        ]
        yield _settle(work, issued[work.id], results, proposal, rebuilt, terms[work.member_id])


def _mark_again(
    data: bytes, submissions: Sequence[Submission], rules: Rules, marks: Marks
) -> Iterator[tuple[Submission, Result]]:
    results: list[Result] = []
    for submission in submissions:
        if (submission.id, data) not in marks:
            marks[submission.id, data] = mark(unpack(data), submission.answers, rules, results)
        results.append(marks[submission.id, data])
        yield submission, results[-1]


def _settle(
    work: Work,
    issued: Sequence[IssuedVariant],
    results: Sequence[tuple[Submission, Result]],
    proposal: Proposal,
    rebuilt: Rebuilt,
    terms: Terms,
) -> Replay:
    stranded = any(row.serial == work.serial and rebuilt.get(row.id, b"") is None for row in issued)
    remedy = proposal.remedy if stranded and work.floor != 1 else None
    floor = 1.0 if remedy == "credit" else work.floor
    shares = [(share_of(result), each.submitted_at) for each, result in results]
    earned = best_share(terms, shares, floor)
    if proposal.never_lower and work.earned and work.earned > (earned or 0.0):
        earned = floor = work.earned
    corrected = [(row, data) for row in issued if (data := rebuilt.get(row.id))]
    return Replay(work, corrected, results, earned, floor, remedy)
