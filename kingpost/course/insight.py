"""How a class fared on each problem of an assignment. Everything counts students, once each."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from generator.variant import Part
from grader.results import Result
from kingpost.course.submissions import share_of
from kingpost.course.variants import unpack
from kingpost.store.assignments import Assignment, Problem
from kingpost.store.people import Member
from kingpost.store.work import IssuedVariant, Submission, Work

OUTCOMES = {
    "first": "Right first time",
    "later": "Right later",
    "partly": "Follow-through or part marks",
    "never": "Wrong or blank",
}
MOST_ATTEMPTS = 6  # this many and more share one bar
MISTAKES_SHOWN = 5
_VARIANTS_SAMPLED = 12
_ROWS_AT_A_TIME = 2000


@dataclass
class CommonMistake:
    students: int = 0
    messages: Counter[str] = field(default_factory=Counter)
    part_ids: set[str] = field(default_factory=set)

    @property
    def message(self) -> str:
        return self.messages.most_common(1)[0][0]


@dataclass
class Insight:
    problem: Problem
    students: int = 0
    best_shares: float = 0.0  # summed, before lateness and overrides
    outcomes: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    solved_at: Counter[int] = field(default_factory=Counter)  # by the attempt that got full marks
    stopped_at: Counter[int] = field(default_factory=Counter)  # the others, by attempts used
    mistakes: dict[str, CommonMistake] = field(default_factory=lambda: defaultdict(CommonMistake))
    parts: dict[str, Part] = field(default_factory=dict)  # as in one student's variant
    orders: dict[int, tuple[str, ...]] = field(default_factory=dict)  # part ids, by their number
    varying: set[str] = field(default_factory=set)  # parts whose prompt differs between students

    @property
    def commonest(self) -> list[CommonMistake]:
        return sorted(self.mistakes.values(), key=lambda each: -each.students)[:MISTAKES_SHOWN]

    @property
    def attempt_numbers(self) -> range:
        return range(1, max(self.solved_at | self.stopped_at, default=0) + 1)


def insights(db: Session, assignment: Assignment) -> list[Insight]:
    """Of enrolled students, in two queries whatever their number."""
    found = {problem.id: Insight(problem) for problem in assignment.problems}
    query = (
        select(Work.problem_id, Work.id, Submission.variant_id, Submission.result)
        .select_from(Submission)
        .join(Work)
        .join(Member)
        .where(Work.problem_id.in_(found), Member.role == "student", ~Member.dropped)
        .order_by(Work.id, Submission.id)
    )
    examples: dict[int, dict[tuple[str, ...], int]] = defaultdict(dict)
    rows = db.execute(query.execution_options(yield_per=_ROWS_AT_A_TIME))
    for (problem_id, _), group in groupby(rows, lambda row: (row[0], row[1])):
        sent = list(group)
        results = [Result.from_dict(row.result) for row in sent]
        _count_student(found[problem_id], results)
        examples[problem_id].setdefault(tuple(results[0].parts), sent[0].variant_id)
    _name_parts(db, found, [each for shapes in examples.values() for each in shapes.values()])
    return list(found.values())


def _count_student(insight: Insight, results: Sequence[Result]) -> None:
    shares = [share_of(result) for result in results]
    insight.students += 1
    insight.best_shares += max(shares)
    solved = next((number for number, share in enumerate(shares, 1) if share > 1 - 1e-9), None)
    bars = insight.solved_at if solved else insight.stopped_at
    bars[min(solved or len(results), MOST_ATTEMPTS)] += 1
    verdicts: dict[str, list[str]] = defaultdict(list)
    messages: dict[str, str] = {}
    for result in results:
        for part_id, part in zip(_rows_for(insight, result), result.parts.values(), strict=True):
            verdicts[part_id].append(part.verdict)
            if part.mistake:
                messages.setdefault(part.mistake, part.message)
                insight.mistakes[part.mistake].part_ids.add(part_id)
    for part_id, given in verdicts.items():
        insight.outcomes[part_id][_outcome(given)] += 1
    for mistake, message in messages.items():
        insight.mistakes[mistake].students += 1
        insight.mistakes[mistake].messages[message] += 1


def _rows_for(insight: Insight, result: Result) -> tuple[str, ...]:
    """A mirror image renames parts, so variants with as many parts share rows by position."""
    own = tuple(result.parts)
    usual = insight.orders.setdefault(len(own), own)
    insight.varying.update(row for row, part_id in zip(usual, own, strict=True) if row != part_id)
    return usual


def _outcome(verdicts: Iterable[str]) -> str:
    """A box left for a later attempt has not been tried yet."""
    tries = [verdict for verdict in verdicts if verdict != "blank"]
    if "correct" in tries:
        return "first" if tries[0] == "correct" else "later"
    return "partly" if {"follow-through", "partial"} & set(tries) else "never"


def _name_parts(db: Session, found: Mapping[int, Insight], variant_ids: Sequence[int]) -> None:
    """From a variant with each set of parts, and a few more to see which prompts vary."""
    place = func.row_number().over(partition_by=IssuedVariant.problem_id, order_by=IssuedVariant.id)
    numbered = (
        select(IssuedVariant.id, place.label("place"))
        .where(IssuedVariant.problem_id.in_(found))
        .subquery()
    )
    sampled = select(numbered.c.id).where(
        (numbered.c.place <= _VARIANTS_SAMPLED) | numbered.c.id.in_(variant_ids)
    )
    query = select(IssuedVariant.problem_id, IssuedVariant.data).order_by(IssuedVariant.id)
    for problem_id, data in db.execute(query.where(IssuedVariant.id.in_(sampled))):
        insight = found[problem_id]
        for part in unpack(data).parts:
            if insight.parts.setdefault(part.id, part).prompt != part.prompt:
                insight.varying.add(part.id)
