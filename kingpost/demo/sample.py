"""The sample course, three weeks into its term, made by the functions that real courses use."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from importlib.resources import files
from random import Random

from sqlalchemy.orm import Session

from grader.results import Result
from kingpost.course import clock, gallery, own_templates, questions
from kingpost.course.accommodations import accommodate
from kingpost.course.accounts import create_user
from kingpost.course.adjustments import override
from kingpost.course.assignments import AssignmentSettings, create_assignment, publish
from kingpost.course.courses import CourseSettings, create_course
from kingpost.course.desk import holding, open_problem
from kingpost.course.joining import attach
from kingpost.course.people import enrol
from kingpost.course.problems import add_problem, update_problems
from kingpost.course.review import record_holding
from kingpost.course.submissions import submit
from kingpost.demo.answers import invented_answers
from kingpost.rosters import Person
from kingpost.store.assignments import Assignment, Problem
from kingpost.store.people import Course, Member
from kingpost.store.work import Submission

ZONE = "America/Chicago"
INSTRUCTOR, ASSISTANT = "Dr Miriam Okafor", "Tomás Lindqvist"
# Each with the chance of getting a step right first time.
STUDENTS = {
    "Amara Nwosu": 0.9,
    "Ben Castellano": 0.75,
    "Chloé Marchand": 0.95,
    "Dev Raghunathan": 0.7,
    "Elif Yıldırım": 0.85,
    "Finn O'Rourke": 0.55,
    "Grace Tanaka": 0.8,
    "Hassan Karimi": 0.6,
}
LATECOMER = "Ingrid Solberg"
OWN_TEMPLATE = "campus-footbridge"
POINTS = 12.0


@dataclass(frozen=True)
class Term:
    db: Session
    course: Course
    today: datetime
    chance: Random

    def at(self, day: int, hour: int = 23, minute: int = 59) -> datetime:
        """`day` counts from today."""
        date = clock.in_zone(self.today, ZONE).date() + timedelta(days=day)
        return clock.from_clock(datetime.combine(date, time(hour, minute)), ZONE)


def build_sample_course(db: Session) -> None:
    today = clock.now()
    with clock.stopped_at(today - timedelta(days=21)):
        instructor = create_user(db, INSTRUCTOR, teaches=True)
        instructor.admin = True
        course = create_course(
            db, instructor, CourseSettings("Structural Analysis II", "Demo", ZONE)
        )
        students = _enrol(db, course)
        source = (files("kingpost.demo") / f"{OWN_TEMPLATE}.toml").read_text(encoding="utf-8")
        own_templates.store(db, course, OWN_TEMPLATE, source, INSTRUCTOR)
    term = Term(db, course, today, Random(1))
    _past_homework(term, students)
    _current_homework(term, students)
    review = ["truss-sections", "tributary-loads", "cable-point-loads", "influence-shapes"]
    _set(term, "Review of last semester", review, -1, 12)
    _set(term, "Homework 3: influence lines", ["influence-line", "load-patterns"], 8, 15)


def _enrol(db: Session, course: Course) -> list[Member]:
    people = [_person(name, number) for number, name in enumerate([*STUDENTS, LATECOMER])]
    students = enrol(db, course, people, INSTRUCTOR)[:-1]
    assistants = enrol(db, course, [Person(ASSISTANT)], INSTRUCTOR, "assistant")
    for member in (*students, *assistants):
        attach(db, member, create_user(db, member.name))
    return students


def _person(name: str, number: int) -> Person:
    first, last = name.split()
    letters = unicodedata.normalize("NFKD", f"{first[0]}{last}".lower().replace("ı", "i"))
    login = "".join(letter for letter in letters if "a" <= letter <= "z")
    return Person(name, first, last, f"{login}@example.edu", login, str(20410137 + 419 * number))


def _set(term: Term, title: str, templates: Sequence[str], opens: int, due: int) -> Assignment:
    note = "Work on paper first, and keep four figures. A wrong step loses only its own marks."
    settings = AssignmentSettings(
        title, note, opens_at=term.at(opens, 8, 0), due_at=term.at(due), late_days=2
    )
    db = term.db
    with clock.stopped_at(term.at(min(opens, 0) - 1, 14, 20)):
        assignment = create_assignment(db, term.course, settings, INSTRUCTOR)
        picked = (gallery.find_template(db, term.course, name) for name in templates)
        ids = [add_problem(db, assignment, template, INSTRUCTOR).id for template in picked]
        update_problems(db, assignment, dict.fromkeys(ids, POINTS), ids[:1], INSTRUCTOR)
        publish(db, assignment, True, INSTRUCTOR)
    return assignment


def _past_homework(term: Term, students: Sequence[Member]) -> None:
    title = "Homework 1: the force method"
    assignment = _set(term, title, ["propped-cantilever", "indeterminate-truss"], -14, -7)
    *others, late, extended, excused = students
    with clock.stopped_at(term.at(-9, 10, 5)):
        accommodate(term.db, assignment, extended, INSTRUCTOR, due_at=term.at(-4))
        accommodate(term.db, assignment, excused, INSTRUCTOR, excused=True)
    days = {late: -6, extended: -5} | {each: term.chance.randint(-10, -7) for each in others}
    sent = [
        submission
        for student, day in days.items()
        for problem in assignment.problems
        for submission in _work(term, student, problem, day)
    ]
    _settled_question(term, min(sent, key=lambda submission: submission.share))


def _current_homework(term: Term, students: Sequence[Member]) -> None:
    """The first student has not begun, so that a visitor starts with a clean page."""
    title = "Homework 2: frames, arches and a bridge"
    assignment = _set(term, title, ["knee-frame", "tied-arch", OWN_TEMPLATE], -5, 7)
    sent = [
        submission
        for number, student in enumerate(students[1:6])
        for problem in assignment.problems[: 1 + number % 3]
        for submission in _work(term, student, problem, -2)
    ]
    with clock.stopped_at(term.at(-1, 9, 40)):
        text = "I have checked my integrals twice and get the same. Which step is going wrong?"
        questions.ask(term.db, min(sent, key=lambda submission: submission.share), text)


def _work(term: Term, student: Member, problem: Problem, day: int) -> Iterator[Submission]:
    """An evening's attempts, each better than the last, until it is right or they give up."""
    db, chance, skill = term.db, term.chance, STUDENTS[student.name]
    moment = term.at(day, chance.randint(15, 20), chance.randint(0, 59))
    mastered: set[str] = set()
    for _ in range(chance.randint(1, 3)):
        with clock.stopped_at(moment):
            issued = open_problem(db, term.course, student, problem.id).issued
            with holding(db, term.course, student, problem.id, issued.id) as desk:
                outcome = submit(db, desk, invented_answers(desk.variant, skill, chance, mastered))
        if outcome.submission:
            yield outcome.submission
            if outcome.submission.share == 1:
                return
            parts = Result.from_dict(outcome.submission.result).parts
            mastered = {name for name, part in parts.items() if part.score == part.points}
        moment += timedelta(minutes=chance.randint(8, 40))


def _settled_question(term: Term, submission: Submission) -> None:
    db, record = term.db, record_holding(term.db, submission)
    with clock.stopped_at(term.at(-4, 11, 15)):
        text = "I copied two numbers wrongly from my sheet. Could you look at my working?"
        question = questions.ask(db, submission, text)
    with clock.stopped_at(term.at(-3, 16, 30)):
        earned = record.work.share if record.work else None
        points = min(record.problem.points, round((earned or 0) * record.problem.points) + 2)
        reason = "The working on paper was sound"
        override(db, record.problem, record.student, points, reason, ASSISTANT)
        text = "Thanks for bringing your sheet. The method was right, so I have raised the score."
        questions.reply(db, question, text, ASSISTANT)
