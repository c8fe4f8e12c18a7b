import csv
import io
from datetime import date, timedelta
from pathlib import Path

import pytest
from sqlalchemy import func, select

from kingpost.course import adjustments, assignments, clock, courses, joining, people, questions
from kingpost.course.accommodations import accommodate
from kingpost.course.grade_files import grades_of
from kingpost.course.gradebook import gradebook
from kingpost.course.practice import practise
from kingpost.exports.gradebooks import write_gradebook
from kingpost.rosters import Person
from kingpost.store.people import User
from kingpost.store.upgrading import all_tables
from solvers.quantities.errors import InputError
from tests.kingpost.school import BY, DUE, ZONE, School


def sheet(db, course):
    text = write_gradebook(grades_of(gradebook(db, course)), "csv").data.decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text)))


def test_the_gradebook_has_scores_blanks_excuses_and_totals(db, school):
    _, first = school.assign(title="One")
    second, problem = school.assign(title="Two")
    school.assign(title="Not open", opens_at=clock.now() + timedelta(days=1))
    school.enrol("Zoë Ábel", id="007", email="z@example.edu")
    school.send(school.ada, first, M=3)
    school.send(school.bo, problem)
    adjustments.override(db, problem, school.ada, 7.25, "On paper", BY)
    accommodate(db, second, school.bo, BY, excused=True)
    assert sheet(db, school.course) == [
        ["Name", "Student number", "Login", "Email", "One (10)", "Two (10)", "Total", "Out of"],
        ["Zoë Ábel", "007", "", "z@example.edu", "", "", "0", "20"],
        ["Ada Example", "", "", "", "5", "7.25", "12.25", "20"],
        ["Bo Sample", "", "", "", "", "excused", "0", "10"],
    ]


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "＝1", " =1"])
def test_no_cell_can_become_a_formula(db, school, text):
    school.assign(title=text)
    school.enrol(text, email=text, login=text, id=text)
    cells = [cell for row in sheet(db, school.course) for cell in row if text.strip() in cell]
    assert len(cells) == 5 and all(cell.startswith("'") for cell in cells)


def test_dropping_hides_a_student_and_loses_no_work(db, school):
    _, problem = school.assign()
    school.send(school.ada, problem)
    people.drop(db, [school.ada], BY)
    assert [row[0] for row in sheet(db, school.course)[1:]] == ["Bo Sample"]
    people.re_enrol(db, [school.ada], BY)
    assert sheet(db, school.course)[1][4] == "10"


def test_two_people_may_share_a_name_but_not_an_identity(db, school):
    people.add_person(db, school.course, Person("Ada Example", email="a@x.edu"), "student", BY)
    with pytest.raises(InputError, match="already has that email address"):
        people.add_person(db, school.course, Person("Al", email="A@X.edu"), "student", BY)


def test_a_course_keeps_an_instructor(db, school):
    with pytest.raises(InputError, match="only instructor"):
        people.drop(db, [school.ada, school.instructor], BY)
    assert not school.ada.dropped


def test_a_copy_keeps_its_clock_times_in_another_term_and_zone(db, school):
    opens = DUE - timedelta(days=6, hours=15, minutes=59)
    assignment, problem = school.assign(opens_at=opens, due_at=DUE, attempts=3)
    settings = courses.CourseSettings("Next", zone="Europe/London")
    target = courses.create_course(db, school.owner, settings)
    copy = assignments.copy_assignment(db, assignment, target, date(2031, 10, 31), BY)
    assert clock.moment_text(opens, ZONE) == "Sat 1 Mar 2031, 08:00 EST"
    assert clock.moment_text(copy.opens_at, target.zone) == "Sat 25 Oct 2031, 08:00 BST"
    assert clock.moment_text(copy.due_at, target.zone) == "Fri 31 Oct 2031, 23:59 GMT"
    assert (copy.published, copy.attempts, copy.problems[0].source) == (False, 3, problem.source)


def test_a_misspelt_zone_suggests_the_nearest(db, school):
    with pytest.raises(InputError, match="Did you mean 'Europe/London'"):
        courses.create_course(db, school.owner, courses.CourseSettings("A", zone="Europe/Lodnon"))


def test_deleting_a_course_leaves_nothing_of_it(database, db, school):
    other = School(db, "Other")
    joining.attach(db, other.enrol("Bo", joined=False), db.get(User, school.bo.user_id))
    unique = school.enrol("Quillon Unrepeated")
    assignment, problem = school.assign(practice=True)
    questions.ask(db, school.send(unique, problem).submission, "Why?")
    practise(db, school.course, unique, problem.id)
    accommodate(db, assignment, unique, BY, excused=True)
    with pytest.raises(InputError, match="Nothing was deleted"):
        courses.delete_course(db, school.course, "Other")
    courses.delete_course(db, school.course, "Structures")
    for table in all_tables().tables.values():
        if "course_id" in table.c:
            left = select(func.count()).where(table.c.course_id != other.course.id)
            assert db.scalar(left) == 0, table.name
    users = set(db.scalars(select(User.id)))
    assert school.bo.user_id in users and school.owner.id in users
    assert unique.user_id not in users
    if database.engine.dialect.name == "sqlite":
        path = Path(database.place)
        assert not any(b"Quillon" in f.read_bytes() for f in path.parent.glob(f"{path.name}*"))
