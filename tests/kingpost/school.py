"""A small course for tests, whose problem's answers are known in closed form."""

from datetime import UTC, datetime

from generator.template import read_template
from kingpost.course import accounts, assignments, courses, joining, people, problems
from kingpost.course.desk import holding, open_problem
from kingpost.course.scores import assignment_scores
from kingpost.course.submissions import submit
from kingpost.rosters import Person
from solvers.quantities.units import split_quantity

BY = "Ines Teacher"
ZONE = "America/New_York"
DUE = datetime(2031, 3, 8, 4, 59, tzinfo=UTC)  # Friday 7 March, 23:59; clocks change on the 9th

BEAM = """
title = "Simple beam"
topic = "statics"
statement = "The beam spans {{ L }} and carries {{ w }}."

[values]
L = { si = "4..12 by 0.5 m", us = "12..36 by 2 ft" }
w = { si = "11..59 by 2 kN/m", us = "1..3 by 0.1 kip/ft" }

[structure]
nodes = { A = [0, 0], B = ["=L", 0] }
supports = { A = "pin", B = "roller" }
beams = ["AB"]
loads = [{ member = "AB", w = "=-w" }]

[[parts]]
id = "R"
prompt = "Find the reaction at A."
formula = "w*L/2"
check = "w*L - w*L/2"
unit = { si = "kN", us = "kip" }

[[parts]]
id = "M"
prompt = "Find the moment at midspan."
formula = "w*L^2/8"
check = "w*L/2*L/2 - w*L/2*L/4"
unit = { si = "kN*m", us = "kip*ft" }
"""


def beam(*replacements):
    """The template, with each (old, new) replaced in its text."""
    source = BEAM
    for old, new in replacements:
        assert old in source
        source = source.replace(old, new)
    return read_template(source, "simple-beam")


def beam_answers(variant, R=1.0, M=1.0):
    """wL/2 and wL²/8 for the variant's numbers, times these factors; None leaves a box blank."""
    w, L = (split_quantity(variant.values[name])[0] for name in ("w", "L"))
    exact = {"R": (R, w * L / 2), "M": (M, w * L**2 / 8)}
    return {name: f"{k * value:.6g}" for name, (k, value) in exact.items() if k is not None}


class School:
    """A course with an instructor, an assistant, and the students `ada` and `bo`."""

    def __init__(self, db, title="Structures"):
        self.db = db
        self.owner = accounts.create_user(db, BY, teaches=True)
        self.course = courses.create_course(db, self.owner, courses.CourseSettings(title, "", ZONE))
        (self.instructor,) = people.members(db, self.course)
        self.assistant = self.enrol("Tam Helper", "assistant")
        self.ada, self.bo = self.enrol("Ada Example"), self.enrol("Bo Sample")
        self.url = f"/courses/{self.course.id}"

    def enrol(self, name, role="student", joined=True, **details):
        (member,) = people.enrol(self.db, self.course, [Person(name, **details)], BY, role)
        if joined:
            joining.attach(self.db, member, accounts.create_user(self.db, name))
        return member

    def assign(self, template=None, practice=False, title="Homework", **settings):
        """A published assignment with one problem of 10 points. Returns both."""
        settings = assignments.AssignmentSettings(title, **settings)
        assignment = assignments.create_assignment(self.db, self.course, settings, BY)
        problem = problems.add_problem(self.db, assignment, template or beam(), BY)
        problems.update_problems(self.db, assignment, {}, [problem.id] * practice, BY)
        assignments.publish(self.db, assignment, True, BY)
        return assignment, problem

    def open(self, student, problem):
        return open_problem(self.db, self.course, student, problem.id)

    def send(self, student, problem, answers=None, **factors):
        """Submit these answers, or those of `beam_answers`. Returns the outcome."""
        issued = self.open(student, problem).issued
        with holding(self.db, self.course, student, problem.id, issued.id) as desk:
            typed = beam_answers(desk.variant, **factors) if answers is None else answers
            return submit(self.db, desk, typed)

    def score(self, student, assignment):
        return assignment_scores(self.db, assignment).get(student.id)

    def form(self, student, problem, **factors):
        """What the problem page posts."""
        desk = self.open(student, problem)
        answers = beam_answers(desk.variant, **factors)
        return {"variant": desk.issued.id} | {f"part.{k}": text for k, text in answers.items()}
