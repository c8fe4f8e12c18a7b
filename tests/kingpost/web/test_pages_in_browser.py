import pytest
from playwright.sync_api import expect

from kingpost.course import joining, questions
from kingpost.course.accounts import Credentials
from tests.kingpost.browsing import (
    PATIENCE,
    PHONE,
    assert_accessible,
    assert_fits_a_phone,
    become,
    complaints_of,
)
from tests.kingpost.school import DUE

pytestmark = pytest.mark.browser


def test_pages_fit_a_phone_and_pass_axe_under_the_policy(db, page, site, school, visitor):
    _, problem = school.assign(due_at=DUE, late_days=1)
    questions.ask(db, school.send(school.ada, problem, M=3).submission, "Why?")
    pages = {
        school.ada: ["", "/assignments/1", "/problems/1"],
        school.instructor: [
            "/assignments/new",
            "/assignments/1/problems",
            "/gradebook",
            "/people",
            "/submissions/1",
        ],
    }
    complaints = complaints_of(page)
    page.set_viewport_size(PHONE)
    for member, paths in pages.items():
        become(page, site, visitor(member))
        for path in paths:
            assert page.goto(site + school.url + path).ok
            assert_fits_a_phone(page)
            assert_accessible(page)
    assert complaints == []


def test_a_draft_is_saved_as_typed_and_outlasts_the_sign_in(db, page, site, school, visitor):
    _, problem = school.assign()
    student = school.enrol("Cy", joined=False)
    joining.join(db, student.join_token, Credentials.of("cy", "x" * 10))
    become(page, site, visitor(student))
    page.goto(f"{site}{school.url}/problems/{problem.id}")
    page.locator('[name="part.R"]').fill("12.5 kN")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Draft saved")).to_be_visible(timeout=PATIENCE)
    work = school.open(student, problem).work
    assert (work.draft, work.attempts) == ({"R": "12.5 kN"}, 0)

    page.context.clear_cookies()
    page.locator('[name="part.M"]').fill("77")
    expect(page.get_by_text("Your sign-in has ended")).to_be_visible(timeout=PATIENCE)
    page.reload()
    page.get_by_label("Username").fill("cy")
    page.get_by_label("Password").fill("x" * 10)
    page.keyboard.press("Enter")
    expect(page.locator('[name="part.M"]')).to_have_value("77", timeout=PATIENCE)
    assert school.open(student, problem).work.draft == {"R": "12.5 kN", "M": "77"}
