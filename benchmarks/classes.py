"""A course of invented students, signed in, with as much work behind them as is asked for."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cache
from itertools import cycle
from random import Random

from sqlalchemy.orm import Session

from benchmarks.browsers import Browser
from generator.generate import fingerprint, generate
from generator.variant import Variant
from grader.results import Result, Rules
from kingpost import library
from kingpost.course import accounts, assignments, clock, courses, people, problems
from kingpost.course.submissions import mark, share_of
from kingpost.course.variants import pack
from kingpost.demo.answers import invented_answers
from kingpost.rosters import Person
from kingpost.store.assignments import Problem
from kingpost.store.database import Database, writing
from kingpost.store.people import Course, Member
from kingpost.store.work import IssuedVariant, Submission, Work
from kingpost.web.app import create_app

TEMPLATE = "tied-arch"
BY = "Ines Teacher"
SKILL = 0.7
_SAMPLES = 40


@dataclass(frozen=True)
class Student:
    id: int
    browser: Browser
    variant: Variant | None  # where it is issued already


@dataclass(frozen=True)
class Class:
    """The paths are of its first assignment, which has one problem."""

    course_path: str
    assignment_path: str
    problem_path: str
    problem_id: int
    instructor: Browser
    students: Sequence[Student]


def enrol_class(
    url: str, size: int, issued: bool = False, attempts: int = 0, other_assignments: int = 0
) -> Class:
    """Each student has a score, and nothing more, on each of the other assignments."""
    with closing(Database(url)) as database, database.session() as db:
        app = create_app(database)
        cookies = app.session_interface.get_signing_serializer(app)
        with writing(db):
            users = [accounts.create_user(db, BY, teaches=True)]
            course = courses.create_course(db, users[0], courses.CourseSettings("Big", "", "UTC"))
            members = people.enrol(db, course, map(_person, range(size)), BY)
            for member in members:
                users.append(accounts.create_user(db, member.name))
                member.user_id, member.join_token = users[-1].id, None
            problem, *others = (_assign(db, course, n) for n in range(1 + other_assignments))
            variants = _issue(db, problem, members, attempts) if issued else [None] * size
            for other in others:
                db.add_all(_work(other, member, member.id % 11 / 10) for member in members)
        instructor, *browsers = (
            Browser(f"kingpost={cookies.dumps({'key': user.session_key})}") for user in users
        )
        path = f"/courses/{course.id}"
        return Class(
            path,
            f"{path}/assignments/{problem.assignment_id}",
            f"{path}/problems/{problem.id}",
            problem.id,
            instructor,
            [Student(m.id, b, v) for m, b, v in zip(members, browsers, variants, strict=True)],
        )


def _person(number: int) -> Person:
    login = f"s{number:04}"
    return Person(
        f"Student {login}", "Student", login, f"{login}@example.edu", login, str(70000 + number)
    )


def _assign(db: Session, course: Course, number: int) -> Problem:
    settings = assignments.AssignmentSettings(f"Homework {number + 1}")
    assignment = assignments.create_assignment(db, course, settings, BY)
    problem = problems.add_problem(db, assignment, library.shipped(TEMPLATE), BY)
    assignments.publish(db, assignment, True, BY)
    return problem


def _work(problem: Problem, member: Member, earned: float | None) -> Work:
    return Work(
        course_id=problem.course_id, member_id=member.id, problem_id=problem.id, earned=earned
    )


@cache
def _sample(seed: int, attempts: int) -> tuple[Variant, list[tuple[dict[str, str], Result]]]:
    variant, chance = generate(library.shipped(TEMPLATE), seed), Random(seed)
    typed = [invented_answers(variant, SKILL, chance, ()) for _ in range(attempts)]
    return variant, [(answers, mark(variant, answers, Rules())) for answers in typed]


def _issue(
    db: Session, problem: Problem, members: Sequence[Member], attempts: int
) -> list[Variant]:
    """To save time a few variants go round. Each copy has its own seed, which defeats caches."""
    variants = []
    for member, seed in zip(members, cycle(range(_SAMPLES))):
        variant, sent = _sample(seed, attempts)
        variants.append(replace(variant, seed=member.id))
        work = _work(problem, member, max((share_of(result) for _, result in sent), default=None))
        work.attempts = attempts
        db.add(work)
        db.flush()
        owners = {"course_id": problem.course_id, "work_id": work.id}
        row = IssuedVariant(
            **owners,
            problem_id=problem.id,
            serial=1,
            fingerprint=fingerprint(variant),
            issued_at=clock.now(),
            data=pack(variants[-1]),
        )
        db.add(row)
        db.flush()
        db.add_all(
            Submission(
                **owners,
                variant_id=row.id,
                number=number,
                submitted_at=clock.now(),
                answers=answers,
                result=result.to_dict(),
                share=share_of(result),
                first_share=share_of(result),
            )
            for number, (answers, result) in enumerate(sent, 1)
        )
    return variants
