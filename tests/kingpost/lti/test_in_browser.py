import pytest
from playwright.sync_api import expect

from kingpost.course.people import students
from kingpost.lti.sender import sending_scores
from tests.kingpost.browsing import (
    PATIENCE,
    assert_accessible,
)
from tests.kingpost.lti.test_senders import wait_until
from tests.kingpost.school import beam_answers

pytestmark = pytest.mark.browser


def test_an_assignment_is_picked_answered_and_graded_inside_the_lms(
    db, database, page, school, lms, link
):
    _, problem = school.assign()
    page.goto(lms.framed(lms.link("t-1", picking=True)))
    frame = page.frame_locator("iframe")
    frame.get_by_label("Homework").check()
    frame.get_by_role("button", name="Add it").click()
    expect(frame.get_by_text("Added to the course.")).to_be_visible(timeout=PATIENCE)
    page.goto(lms.framed(lms.link("s-1", lms.chosen[0][0]["custom"]["assignment"])))
    frame.get_by_role("link", name="Simple beam").click()
    frame.locator('[name="part.R"]').wait_for()
    cy = students(db, school.course)[-1]
    for part, answer in beam_answers(school.open(cy, problem).variant, M=2).items():
        frame.locator(f'[name="part.{part}"]').fill(answer)
    with sending_scores(database):
        frame.get_by_role("button", name="Submit").click()
        frame.get_by_text("Correct").first.wait_for()
        wait_until(lambda: lms.grades == {("hw", "s-1"): (5, 10)})
    (cookie,) = [each for each in page.context.cookies() if each["name"] == "kingpost-lms"]
    assert cookie["partitionKey"] == "http://127.0.0.1"


def test_where_the_frame_gets_no_cookies_a_new_tab_carries_on(app, page, school, lms, link):
    assignment, _ = school.assign()
    inner = app.wsgi_app

    def as_from_safari(environ, start_response):
        if environ.get("HTTP_SEC_FETCH_DEST") == "iframe":
            environ.pop("HTTP_COOKIE", None)
        return inner(environ, start_response)

    app.wsgi_app = as_from_safari
    page.goto(lms.framed(lms.link("s-1", assignment.id)))
    button = page.frame_locator("iframe").get_by_role("link", name="Open Kingpost in a new tab")
    button.wait_for()
    assert_accessible(page.frame("tool"))
    with page.context.expect_page() as opened:
        button.click()
    expect(opened.value.get_by_role("heading", name="Homework")).to_be_visible(timeout=PATIENCE)
