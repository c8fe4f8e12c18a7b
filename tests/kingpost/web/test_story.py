"""The main job, in Chromium, against `kingpost serve`: set, answer, mark, download, restart."""

import csv
import os
import re
import subprocess
import sys
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect
from sqlalchemy import select

from kingpost.course import own_templates
from kingpost.course.variants import unpack
from kingpost.store.people import Course
from kingpost.store.work import IssuedVariant
from tests.kingpost.school import BEAM

pytestmark = pytest.mark.browser
PASSWORD = "a tied arch at last"
expect.set_options(timeout=30_000)


@contextmanager
def server(database_url):
    """Its address, and the rest of what it prints. It ends without warning, as in a power cut."""
    command = [sys.executable, "-m", "kingpost", "serve", "--port", "0"]
    environment = os.environ | {"KINGPOST_DATABASE_URL": database_url}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as process:
        try:
            serving = next(line for line in process.stdout if "serving at" in line)
            yield re.search(r"http://[\d.]+:\d+", serving)[0], process.stdout
        finally:
            process.kill()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def sign_in(page, address, username):
    page.context.clear_cookies()
    page.goto(address)
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")


def start_course(page, setup_link):
    page.goto(setup_link)
    page.get_by_label("Your name").fill("Ines Teacher")
    page.get_by_label("Username").fill("ines")
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Create the account")
    page.get_by_label("Title").fill("Structures")
    press(page, "Create the course")
    expect(page.get_by_text("There are no assignments yet")).to_be_visible()


def invite(page, name):
    follow(page, "People")
    follow(page, "Add a person")
    page.get_by_label("Name").fill(name)
    page.get_by_label("Campus login").fill(name.split()[0].lower())
    press(page, "Add")
    return page.get_by_label("Personal link").input_value()


def set_homework(page):
    follow(page, "Assignments")
    follow(page, "New assignment")
    page.get_by_label("Title").fill("Homework 1")
    press(page, "Continue to the problems")
    for template in ("my-beam", "propped-cantilever"):
        card = page.locator(f"#{template}")
        card.scroll_into_view_if_needed()
        expect(card.locator("svg")).to_be_visible()
        press(card, "Add")
        expect(card.get_by_text("Added")).to_be_visible()
    follow(page, "Done")
    press(page, "Publish")
    expect(page.get_by_text("Published.")).to_be_visible()


def answer_the_beam(page, link, moment_divisor):
    """Join, and work the problem from its statement alone. Returns the student's figure."""
    page.context.clear_cookies()
    page.goto(link)
    page.get_by_label("Choose a password").fill(PASSWORD)
    press(page, "Join")
    follow(page, "Homework 1")
    follow(page, "Simple beam")
    statement = page.get_by_text("The beam spans").inner_text()
    L, w = map(float, re.findall(r"\d+(?:\.\d+)?", statement))
    page.locator('[name="part.R"]').fill(f"{500 * w * L:.0f} N")
    page.locator('[name="part.M"]').fill(f"{w * L**2 / moment_divisor:.4g}")
    press(page, "Submit")
    return page.locator(".problem svg").inner_html()


def answer_by_a_chosen_redundant(page, db):
    follow(page, "Next problem")
    expect(page.get_by_role("heading", name="Propped cantilever")).to_be_visible()
    variant = unpack(db.scalar(select(IssuedVariant.data).order_by(IssuedVariant.id.desc())))
    choosing = variant.parts[0]
    choice = next(o for o in choosing.options if o.correct and o.value != choosing.answer)
    page.locator(f'[name="part.{choosing.id}"][value="{choice.value}"]').check()
    parts = [part for part in variant.parts_for(choice) if part.kind == "number"]
    for part in parts:
        page.locator(f'input[type="text"][name="part.{part.id}"]').fill(part.answer)
    press(page, "Submit")
    expect(page.get_by_text("Correct,")).to_have_count(1 + len(parts))
    return 10 * sum(part.points for part in (choosing, *parts)) / variant.points


def downloaded_scores(page, address):
    sign_in(page, address, "ines")
    follow(page, "Structures")
    follow(page, "Gradebook")
    with page.expect_download() as download:
        follow(page, "Download as CSV")
    rows = csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())
    return {row["Name"]: float(row["Homework 1 (20)"]) for row in rows}


def test_the_main_job(page, database_url, db):
    with server(database_url) as (address, printed):
        start_course(page, next(line for line in printed if "/setup/" in line).strip())
        own_templates.store(db, db.scalar(select(Course)), "my-beam", BEAM, "Ines Teacher")
        ada, bo = invite(page, "Ada Example"), invite(page, "Bo Sample")
        set_homework(page)

        adas_figure = answer_the_beam(page, ada, moment_divisor=8)
        expect(page.get_by_text("Attempt 1 earned 10 / 10")).to_be_visible()
        scores = {"Ada Example": 10 + answer_by_a_chosen_redundant(page, db), "Bo Sample": 5}
        assert answer_the_beam(page, bo, moment_divisor=12) != adas_figure
        expect(page.get_by_text("Wrong, 0 of 5")).to_be_visible()
        assert downloaded_scores(page, address) == pytest.approx(scores, abs=0.005)

    with server(database_url) as (address, _):
        assert downloaded_scores(page, address) == pytest.approx(scores, abs=0.005)
        sign_in(page, address, "ada")
        follow(page, "Homework 1")
        follow(page, "Simple beam")
        assert page.locator(".problem svg").inner_html() == adas_figure
