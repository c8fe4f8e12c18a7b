"""Bringing a course's roster into line with a class list. No work is ever deleted or moved."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from kingpost.course import people
from kingpost.rosters import Student, match_students
from kingpost.rosters.matching import differences, name_key
from kingpost.rosters.students import IDENTIFIERS
from kingpost.store.database import lock_rows, writing
from kingpost.store.people import Course, Member
from solvers.quantities.errors import InputError

SOMEONE_NEW = 0
Answers = Mapping[int, int]  # position in the list -> a member's id, or SOMEONE_NEW


@dataclass(frozen=True)
class Change:
    member: Member
    before: Student
    after: Student


@dataclass(frozen=True)
class Doubt:
    """Someone on the list who may be on the roster already. Until it is answered, both stay put."""

    position: int
    student: Student
    candidates: Sequence[Member]
    may_be_new: bool  # no member has one of their identifiers


@dataclass
class Plan:
    added: list[Student] = field(default_factory=list)
    changed: list[Change] = field(default_factory=list)
    restored: list[Member] = field(default_factory=list)
    absent: list[Member] = field(default_factory=list)  # enrolled, and not on the list
    unchanged: int = 0
    doubts: list[Doubt] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def digest(self) -> str:
        """Equal for two plans that do the same."""
        changes = [(change.member.id, change.after) for change in self.changed]
        moved = [[member.id for member in group] for group in (self.restored, self.absent)]
        return hashlib.sha256(repr((self.added, changes, moved)).encode()).hexdigest()


def student_of(member: Member) -> Student:
    details = member.first, member.last, member.email, member.login
    return Student(member.name, *details, member.student_id, member.lms_id)


def plan_import(db: Session, course: Course, listed: Sequence[Student], answers: Answers) -> Plan:
    members = people.members(db, course)
    positions = match_students(listed, [student_of(member) for member in members])
    matched = {position: members[other] for position, other in positions.items()}
    plan = Plan()
    in_doubt = _settle_doubts(plan, listed, members, matched, answers)
    for position, member in sorted(matched.items()):
        _plan_for_member(plan, member, listed[position])
    present = {member.id for member in matched.values()} | in_doubt
    plan.absent = [
        member
        for member in members
        if member.role == "student" and not member.dropped and member.id not in present
    ]
    return plan


def apply_import(
    db: Session,
    course: Course,
    listed: Sequence[Student],
    answers: Answers,
    previewed: str,
    drop_absent: bool,
    by: str,
) -> Plan:
    """Do what the plan with the digest `previewed` said, unless that is no longer the plan."""
    with writing(db):
        lock_rows(db, select(Course.id).where(Course.id == course.id))
        db.expire_all()
        plan = plan_import(db, course, listed, answers)
        if plan.digest != previewed:
            raise InputError(
                "Nothing was changed, because the roster or your choices differ from the "
                "preview that you saw. Check this one, then apply it."
            )
        for change in plan.changed:
            people.update_person(db, change.member, change.after, by)
        people.re_enrol(db, plan.restored, by)
        people.enrol(db, course, plan.added, by)
        people.drop(db, plan.absent if drop_absent else [], by)
    return plan


def _settle_doubts(
    plan: Plan,
    listed: Sequence[Student],
    members: Sequence[Member],
    matched: dict[int, Member],
    answers: Answers,
) -> set[int]:
    """Add each unmatched student to `matched` or to the plan. Returns the members left in doubt."""
    holders: dict[tuple[str, str], list[Member]] = defaultdict(list)
    for member in members:
        for key in matching_keys(student_of(member)):
            holders[key].append(member)
    taken = {member.id for member in matched.values()}
    claims: Counter[int | None] = Counter(answers.values())
    in_doubt: set[int] = set()
    for position, student in enumerate(listed):
        if position in matched:
            continue
        name, *identifiers = matching_keys(student)
        sharing = [member for key in identifiers for member in holders[key]]
        namesakes = [member for member in holders[name] if not _are_apart(student, member)]
        candidates = {each.id: each for each in (*sharing, *namesakes) if each.id not in taken}
        answer = answers.get(position)
        if candidates:
            plan.doubts.append(Doubt(position, student, [*candidates.values()], not sharing))
        if answer in candidates and claims[answer] > 1:
            plan.notes.append(
                f"Left out {student.label}: another row is said to be the same person."
            )
            in_doubt.update(candidates)
        elif answer is not None and answer in candidates:
            matched[position] = candidates[answer]
        elif not sharing and (not candidates or answer == SOMEONE_NEW):
            plan.added.append(student)
        else:
            in_doubt.update(candidates)
            if not candidates:
                plan.notes.append(
                    f"Left out {student.label}: {sharing[0].name} already has the same student "
                    "number, login or address."
                )
    return in_doubt


def matching_keys(student: Student) -> list[tuple[str, str]]:
    """The name's key first, then one for each identifier."""
    values = {name: getattr(student, name) for name in IDENTIFIERS}
    known = [(name, value.casefold().lstrip("0")) for name, value in values.items() if value]
    return [("name", name_key(student)), *known]


def _are_apart(student: Student, member: Member) -> bool:
    """An address or a login may change, but two student numbers are two people."""
    return "id" in differences(student, student_of(member))


def _plan_for_member(plan: Plan, member: Member, student: Student) -> None:
    if member.role != "student":
        plan.notes.append(f"Left out {student.label}, who is on the course's staff.")
        return
    before = student_of(member)
    after = _updated(before, student)
    if after != before:
        plan.changed.append(Change(member, before, after))
    if member.dropped:
        plan.restored.append(member)
    plan.unchanged += after == before and not member.dropped


def _updated(old: Student, new: Student) -> Student:
    """A list that lacks a detail does not erase it."""
    named = new if new.has_name and (new.name != old.name or new.last) else old
    given = {name: getattr(new, name) for name in IDENTIFIERS if getattr(new, name)}
    if old.id and new.id and new.id.zfill(len(old.id)) == old.id:
        del given["id"]  # a spreadsheet has dropped its zeros
    return replace(old, name=named.name, first=named.first, last=named.last, **given)
