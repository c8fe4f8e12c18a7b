import pytest

from kingpost import InputError
from kingpost.course import people
from kingpost.course.importing import SOMEONE_NEW, apply_import, plan_import
from kingpost.rosters import Student
from tests.kingpost.school import BY
from tests.kingpost.visitors import together

CLASS = [Student("Ada Example", id="00093", email="ada@x.edu"), Student("Bo Sample", id="20458")]


def bring(school, listed, answers=None, drop=True):
    arguments = school.db, school.course, listed, answers or {}
    return apply_import(*arguments, plan_import(*arguments).digest, drop, BY)


def names(school):
    return sorted(member.name for member in people.students(school.db, school.course))


def test_importing_twice_changes_nothing(school):
    first = bring(school, [*CLASS, Student("Cy New")])
    assert (first.added, len(first.changed)) == ([Student("Cy New")], 2)
    again = bring(school, [*CLASS, Student("Cy New")])
    assert (again.added, again.changed, again.absent, again.unchanged) == ([], [], [], 3)


def test_a_dropped_student_comes_back_with_their_work(school):
    assignment, problem = school.assign()
    school.send(school.ada, problem)
    bring(school, CLASS)
    bring(school, CLASS[1:], drop=False)
    assert names(school) == ["Ada Example", "Bo Sample"]
    bring(school, CLASS[1:])
    assert names(school) == ["Bo Sample"]
    plan = bring(school, [Student("Ada Married", id="93"), CLASS[1]])
    assert plan.restored == [school.ada]
    ada = school.ada
    assert (ada.name, ada.student_id, ada.email) == ("Ada Married", "00093", "ada@x.edu")
    assert school.score(ada, assignment) == 10


def test_a_list_of_addresses_erases_no_name(school):
    bring(school, CLASS)
    assert bring(school, [Student("ada@x.edu", email="ada@x.edu")]).unchanged == 1
    assert school.ada.name == "Ada Example"


def test_namesakes_with_different_numbers_are_two_students(school):
    bring(school, CLASS)
    plan = bring(school, [Student("Ada Example", id="555"), CLASS[1]])
    assert (len(plan.added), plan.absent, plan.doubts) == (1, [school.ada], [])


@pytest.mark.parametrize("answer", ["none", "same", "new"])
def test_a_doubtful_namesake_is_asked_about(school, answer):
    bring(school, CLASS)
    answers = {"none": {}, "same": {0: school.ada.id}, "new": {0: SOMEONE_NEW}}[answer]
    plan = bring(school, [Student("Ada Example", email="other@x.edu"), CLASS[1]], answers)
    assert plan.doubts[0].candidates == [school.ada]
    assert len(plan.added) == school.ada.dropped == (answer == "new")
    assert school.ada.email == ("other@x.edu" if answer == "same" else "ada@x.edu")


def test_two_rows_never_become_one_member(school):
    twins = [Student("Ada Example", id="1"), Student("Ada Example", id="2"), CLASS[1]]
    plan = bring(school, twins, {0: school.ada.id, 1: school.ada.id})
    assert (school.ada.student_id, school.ada.dropped, plan.added) == (None, False, [])


def test_staff_are_neither_added_nor_dropped(school):
    plan = bring(school, [*CLASS, Student(BY, email="ines@x.edu")])
    assert (plan.added, plan.absent) == ([], [])
    assert plan.notes == [f"Left out {BY} (ines@x.edu), who is on the course's staff."]


def test_a_double_click_applies_once(school, database):
    listed = [Student("Cy New"), Student("Cy New")]
    digest = plan_import(school.db, school.course, listed, {}).digest

    def click():
        with database.session() as db:
            try:
                return len(apply_import(db, school.course, listed, {}, digest, False, BY).added)
            except InputError:
                return 0

    assert sorted(together(click, click)) == [0, 2]
    assert names(school).count("Cy New") == 2
