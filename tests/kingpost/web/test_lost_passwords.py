import re

import pytest

from kingpost.course import accounts, joining, people
from kingpost.course.accounts import Credentials
from kingpost.rosters import Person
from kingpost.store.people import User
from tests.kingpost.school import BY, School


@pytest.fixture
def student(db, school):
    member = school.enrol("Cy Forgetful", joined=False)
    joining.join(db, member.join_token, Credentials.of("cy", "the old password"))
    return member


def password_link(client, school, member):
    page = client.post(f"{school.url}/people/{member.id}/reset", {"action": "password"}, True)
    found = re.search(r'value="http://localhost(/reset/\w+)"', page.text)
    return found and found[1]


def place_in(db, school, member, role="student"):
    place = school.enrol(member.name, role, joined=False)
    joining.attach(db, place, db.get_one(User, member.user_id))


def test_a_student_of_two_of_your_courses_keeps_the_account(db, school, student, visitor):
    second = School(db, "Steel")
    place_in(db, second, student)
    place_in(db, second, school.instructor, "instructor")
    link = password_link(visitor(school.instructor), school, student)
    client = visitor()
    client.post(link, {"password": "the new password"})
    assert [client.get(each.url).status_code for each in (school, second)] == [200, 200]
    db.expire_all()
    assert accounts.sign_in(db, "cy", "the new password", "").id == student.user_id


@pytest.mark.parametrize(("role", "taught"), [("student", False), ("assistant", True)])
def test_no_link_reaches_further_than_its_maker(db, school, student, visitor, role, taught):
    second = School(db, "Steel")
    place_in(db, second, student, role)
    if taught:
        place_in(db, second, school.assistant, "assistant")
    assert password_link(visitor(school.assistant), school, student) is None
    db.expire_all()
    assert student.user_id is not None


def test_a_link_ends_when_the_account_comes_to_reach_further(db, school, student, visitor):
    assistant = visitor(school.assistant)
    link = password_link(assistant, school, student)
    db.expire_all()
    people.edit_person(db, school.course, student, Person(student.name), "assistant", BY)
    assert visitor().get(link).status_code == 404

    people.edit_person(db, school.course, student, Person(student.name), "student", BY)
    link = password_link(assistant, school, student)
    db.expire_all()
    place_in(db, School(db, "Steel"), student)
    assert visitor().get(link).status_code == 404
