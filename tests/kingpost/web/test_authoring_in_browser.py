import re

import pytest
from playwright.sync_api import expect

from kingpost.course.assignments import AssignmentSettings, create_assignment
from tests.kingpost.browsing import (
    PATIENCE,
    PHONE,
    assert_accessible,
    assert_fits_a_phone,
    become,
    complaints_of,
)
from tests.kingpost.proving.test_command import TUTORIAL
from tests.kingpost.school import BEAM, BY

pytestmark = pytest.mark.browser


@pytest.fixture
def home(page, site, school, visitor):
    become(page, site, visitor(school.instructor))
    return site + school.url


def shows(page, text):
    expect(page.get_by_text(text).first).to_be_visible(timeout=PATIENCE)


def test_the_tutorials_web_step(db, page, home, school):
    assignment = create_assignment(db, school.course, AssignmentSettings("Homework 5"), BY)
    complaints = complaints_of(page)
    page.set_viewport_size(PHONE)
    source = "\n".join(re.findall(r"```toml\n(.*?)```", TUTORIAL, re.DOTALL)[:-1])
    page.goto(f"{home}/gallery?q=nothing-matches")
    page.get_by_role("link", name="Write your own").click()
    box = page.get_by_label("The template's text")
    box.fill(source)
    shows(page, "The beam is continuous over")

    box.fill(source.replace("mirror =", "miror ="))
    page.get_by_role("button", name="Line 4").click()
    assert box.evaluate("box => box.value.slice(box.selectionStart)").startswith("miror")
    expect(page.locator(".faulty")).to_have_text("miror = true")
    assert box.evaluate("box => getComputedStyle(box).paddingLeft") == "48px"  # clears the numbers
    assert_fits_a_phone(page)
    assert_accessible(page)

    box.fill(source)
    page.get_by_label("Units").select_option("us")
    page.get_by_role("button", name="New numbers").click()
    shows(page, "Seed 2, US units")
    expect(page.locator(".faulty")).to_have_count(0)
    page.get_by_label("Name").fill("two-spans")
    page.keyboard.press("Control+s")
    page.get_by_role("link", name="Try it, or assign it").click()
    assert page.evaluate("localStorage.length") == 0
    page.get_by_role("button", name="Add this problem").click()
    shows(page, "is added")
    db.expire_all()
    assert [(each.template, each.source) for each in assignment.problems] == [("two-spans", source)]
    assert complaints == []


def test_unsaved_text_outlasts_the_sign_in(page, home, site, school, visitor):
    page.goto(f"{home}/templates/new")
    page.context.clear_cookies()
    box = page.get_by_label("The template's text")
    box.fill(BEAM)
    shows(page, "Your sign-in has ended")
    become(page, site, visitor(school.instructor))
    page.reload()
    expect(box).to_have_value(BEAM)
    page.get_by_role("button", name="Discard it").click()
    expect(box).to_have_value(re.compile("^# A Kingpost template"))


def test_the_sheet_and_the_ready_assignments_fit_a_phone_and_pass_axe(page, home):
    page.set_viewport_size(PHONE)
    for path in ("/reference", "/assignments/ready"):
        assert page.goto(home + path, timeout=4 * PATIENCE).ok
        assert_fits_a_phone(page)
        assert_accessible(page)
