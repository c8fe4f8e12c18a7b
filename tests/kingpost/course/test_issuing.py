import pytest
from sqlalchemy import func, select

from generator.generate import generate
from kingpost.course import courses, gallery, own_templates, problems
from kingpost.course.desk import open_problem
from kingpost.course.lookup import NotFound
from kingpost.course.practice import practise
from kingpost.course.variants import draws, unpack
from kingpost.store.people import Course, Member
from kingpost.store.work import IssuedVariant
from solvers.quantities.errors import InputError
from tests.kingpost.school import BEAM, BY, ZONE, beam
from tests.kingpost.visitors import together


def few(spans):
    """The beam with one load and this many spans."""
    return beam(("4..12 by 0.5 m", f"4..{3 + spans} by 1 m"), ("11..59 by 2 kN/m", "11 kN/m"))


def span(variant):
    return variant.values["L"]


def test_a_variant_is_stored_whole_in_the_courses_units_and_conventions(db, school):
    settings = courses.CourseSettings("Structures", "", ZONE, "si", "tension", "counter-clockwise")
    courses.update_course(db, school.course, settings, BY)
    _, problem = school.assign(units="us")
    variant = school.open(school.ada, problem).variant
    assert variant == generate(beam(), variant.seed, "us", courses.conventions_of(school.course))
    assert variant.conventions.moment_side == "tension"
    courses.update_course(db, school.course, courses.CourseSettings("Structures"), BY)
    assert school.open(school.ada, problem).variant == variant


def test_seeds_depend_on_the_courses_secret(school):
    assignment, problem = school.assign()

    def seed(secret):
        course = Course(secret=secret, moment_side="tension", end_moments="clockwise")
        return next(draws(course, assignment, problem, "graded 1 1")).seed

    assert seed("a") == seed("a") != seed("b")


def test_editing_a_template_does_not_change_an_assigned_problem(db, school):
    own_templates.store(db, school.course, "mine", BEAM, BY)
    _, problem = school.assign(gallery.find_template(db, school.course, "mine"))
    own_templates.store(db, school.course, "mine", BEAM.replace("spans", "bridges"), BY)
    assert school.open(school.ada, problem).variant.source == BEAM


def test_classmates_differ_while_variants_remain_and_then_share(school):
    _, problem = school.assign(few(4))
    students = [school.enrol(f"Student {number}") for number in range(6)]
    spans = [span(school.open(student, problem).variant) for student in students]
    assert len(set(spans[:4])) == 4
    assert set(spans[4:]) <= set(spans[:4])


def test_students_who_open_together_differ_and_two_tabs_agree(database, db, school):
    _, problem = school.assign(few(3))

    def opening(member_id):
        def action():
            with database.session() as own:
                course, student = own.get(Course, school.course.id), own.get(Member, member_id)
                return span(open_problem(own, course, student, problem.id).variant)

        return action

    ada, again, bo = together(*map(opening, (school.ada.id, school.ada.id, school.bo.id)))
    assert ada == again != bo
    assert db.scalar(select(func.count(IssuedVariant.id))) == 2


def test_practice_and_graded_variants_never_meet(db, school):
    _, problem = school.assign(few(3), practice=True)
    practised = {
        span(unpack(practise(db, school.course, school.ada, problem.id, True)[1].data))
        for _ in range(8)
    }
    graded = {span(school.open(student, problem).variant) for student in (school.ada, school.bo)}
    assert practised and not practised & graded


def test_practice_is_refused_when_every_variant_is_graded(db, school):
    _, problem = school.assign(few(2), practice=True)
    school.open(school.bo, problem)
    with pytest.raises(InputError, match="no numbers for practice"):
        practise(db, school.course, school.ada, problem.id)


def test_practice_is_only_of_problems_opened_for_it(db, school):
    assignment, problem = school.assign()
    with pytest.raises(NotFound):
        practise(db, school.course, school.ada, problem.id)
    problems.update_problems(db, assignment, {}, [problem.id], BY)
    desk, practice = practise(db, school.course, school.ada, problem.id)
    assert unpack(practice.data).statement != desk.variant.statement


def test_a_template_set_again_gives_each_student_numbers_that_they_have_not_had(school):
    problems = [school.assign(few(3))[1] for _ in range(2)]
    for student in [school.enrol(f"Student {number}") for number in range(8)]:
        assert len({span(school.open(student, each).variant) for each in problems}) == 2
