"""A regrade: its preview, and carrying it out."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from generator.generate import fingerprint
from kingpost.course import log
from kingpost.course.adjustments import renew
from kingpost.course.assignments import rule_columns
from kingpost.course.gallery import template_of
from kingpost.course.lookup import course_of
from kingpost.course.people import members
from kingpost.course.problems import check_points, check_template
from kingpost.course.replaying import Marks, Proposal, Replay, batches, rebuild_keys, replay
from kingpost.course.scores import assignment_scores, class_terms, scores_changed
from kingpost.course.submissions import share_of
from kingpost.course.variants import unpack
from kingpost.store.assignments import Assignment, Problem
from kingpost.store.database import lock_rows, writing
from kingpost.store.work import Practice, Work

_REMEDIES = {"credit": "full credit", "new-numbers": "new numbers"}


@dataclass(frozen=True)
class Change:
    """One student's score on the assignment, in points."""

    name: str
    before: float
    after: float
    notes: Sequence[str]

    @property
    def gain(self) -> float:
        return round(self.after - self.before, 6)


@dataclass(frozen=True)
class Preview:
    points: float
    changes: Sequence[Change]

    @property
    def raised(self) -> int:
        return sum(change.gain > 0 for change in self.changes)

    @property
    def lowered(self) -> int:
        return sum(change.gain < 0 for change in self.changes)


def preview(db: Session, assignment: Assignment, proposal: Proposal) -> Preview:
    _check(db, assignment, proposal)
    terms = class_terms(db, assignment)
    after: dict[int, float] = defaultdict(float)
    notes: dict[int, list[str]] = defaultdict(list)
    points = {each.id: proposal.points.get(each.id, each.points) for each in assignment.problems}
    for number, problem in enumerate(assignment.problems, 1):
        template = proposal.templates.get(problem.id) or template_of(problem)
        for ids in batches(db, problem):
            for each in replay(db, ids, proposal, rebuild_keys(db, ids, template), terms, {}):
                share = each.earned if each.work.override is None else each.work.override
                after[each.work.member_id] += (share or 0.0) * points[problem.id]
                if note := _note(each):
                    notes[each.work.member_id].append(f"problem {number}: {note}")
    before = assignment_scores(db, assignment)
    changes = (
        Change(member.name, before.get(member.id, 0.0), after[member.id], notes[member.id])
        for member in members(db, course_of(db, assignment))
    )
    return Preview(sum(points.values()), [each for each in changes if each.gain or each.notes])


def regrade(db: Session, assignment: Assignment, proposal: Proposal, by: str) -> int:
    """Returns how many students' scores changed.

    Each batch is its own transaction, so students go on submitting meanwhile, and a regrade
    that was interrupted is finished by running it again.
    """
    _check(db, assignment, proposal)
    before = assignment_scores(db, assignment)
    _adopt(db, assignment, proposal, by)
    for problem in assignment.problems:
        for ids in batches(db, problem):
            _regrade_batch(db, assignment, problem, ids, proposal)
    after = assignment_scores(db, assignment)
    changed = sum(abs(score - before.get(member, 0.0)) > 1e-6 for member, score in after.items())
    with writing(db):
        assignment.regrading = False
        promise = ", never lowering a score" if proposal.never_lower else ""
        text = f"Regraded {assignment.title}{promise}. Scores changed: {changed}."
        log.record(db, assignment.course_id, by, text)
    return changed


def _regrade_batch(
    db: Session, assignment: Assignment, problem: Problem, ids: Sequence[int], proposal: Proposal
) -> None:
    """Marking is slow, so it is done first, with no lock that a student would wait for."""
    rebuilt = rebuild_keys(db, ids, template_of(problem))
    marks: Marks = {}

    def replays() -> list[Replay]:
        return list(replay(db, ids, proposal, rebuilt, class_terms(db, assignment), marks))

    replays()
    with writing(db):
        lock_rows(db, select(Work.id).where(Work.id.in_(ids)).order_by(Work.id))
        scores_changed(db, assignment, [each.work.member_id for each in replays() if _store(each)])


def _check(db: Session, assignment: Assignment, proposal: Proposal) -> None:
    rule_columns(proposal.rules)
    for problem in assignment.problems:
        check_points(proposal.points.get(problem.id, problem.points), problem.title)
        if template := proposal.templates.get(problem.id):
            check_template(db, assignment, template)


def _adopt(db: Session, assignment: Assignment, proposal: Proposal, by: str) -> None:
    """Make the proposal the assignment's settings, so that new submissions follow it."""
    with writing(db):
        assignment.regrading = True
        points = [problem.points for problem in assignment.problems]
        changes = [log.apply_changes(assignment, rule_columns(proposal.rules), "UTC")]
        changes += [_adopt_problem(db, problem, proposal) for problem in assignment.problems]
        if any(changes):
            text = f"Changed {assignment.title}: {'; '.join(filter(None, changes))}."
            log.record(db, assignment.course_id, by, text)
        if points != [problem.points for problem in assignment.problems]:
            scores_changed(db, assignment, list(assignment_scores(db, assignment)))


def _adopt_problem(db: Session, problem: Problem, proposal: Proposal) -> str:
    points = {"points": proposal.points.get(problem.id, problem.points)}
    changes = [log.apply_changes(problem, points, "UTC")]
    template = proposal.templates.get(problem.id)
    if template and template.source != problem.source:
        problem.template, problem.title, problem.source = (
            template.id,
            template.title,
            template.source,
        )
        db.execute(delete(Practice).where(Practice.problem_id == problem.id))
        changes.append(f"a corrected template, with {_REMEDIES[proposal.remedy]} if givens change")
    return f"{problem.title}: {', '.join(filter(None, changes))}" if any(changes) else ""


def _store(replayed: Replay) -> bool:
    """Returns whether the student's score changed."""
    work, before = replayed.work, replayed.work.share
    for row, data in replayed.corrected:
        row.data, row.fingerprint = data, fingerprint(unpack(data))
    for submission, result in replayed.results:
        submission.result, submission.share = result.to_dict(), share_of(result)
    work.earned, work.floor = replayed.earned, replayed.floor
    if replayed.remedy == "new-numbers":
        renew(work)
    return work.share != before


def _note(replayed: Replay) -> str:
    work = replayed.work
    if replayed.remedy:
        return f"the givens change, so {_REMEDIES[replayed.remedy]}"
    if work.override is not None and replayed.earned != work.earned:
        return "the override stands"
    return "kept from falling" if replayed.floor != work.floor else ""
