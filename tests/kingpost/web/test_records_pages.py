"""Importing a class list and exporting scores, as an instructor does."""

import io
import re

import pytest

from kingpost.course import people
from tests.kingpost.browsing import (
    PHONE,
    assert_accessible,
    assert_fits_a_phone,
    become,
)
from tests.kingpost.rosters.files import ROSTERS, workbook
from tests.kingpost.school import BY
from tests.kingpost.visitors import words


def field(response, name):
    return {name: re.search(rf'name="{name}" value="([^"]*)"', response.text)[1]}


def file(data):
    return {"file": (io.BytesIO(data), "list.csv")}


def test_a_list_is_mapped_previewed_and_applied(school, visitor):
    client, url = visitor(school.instructor), f"{school.url}/people/import"
    asking = client.post(url, {"pasted": "New<b>,Cy\nExample,Ada"})
    assert "Which column is which?" in asking.text
    form = field(asking, "carried") | {"start": "1", "first": "1", "last": "0"}
    preview = client.post(url, form)
    assert "To add (1) Name Student number Email or login Cy New<b>" in words(preview)
    assert len(people.students(school.db, school.course)) == 2
    form |= field(preview, "previewed") | {"drop": "on"}
    done = client.post(url, form, follow=True)
    assert "1 student added, 1 student changed, 1 student dropped" in words(done)
    assert "Nothing was changed" in words(client.post(url, form))


def test_another_sheet_or_alphabet_can_be_chosen(school, visitor):
    client, url = visitor(school.instructor), f"{school.url}/people/import"
    data = workbook(A=[["Name"], ["Cy One"]], B=[["Name"], ["Di Two"]])
    form = {"sheet": "B", "mapped_sheet": "A", "start": "9"}
    assert "To add (1) Name Student number Email or login Di Two" in words(
        client.post(url, file(data) | form)
    )
    form = file("Pál Erdős".encode("cp1250")) | {"encoding": "cp1250"}
    assert "Pál Erdős" in client.post(url, form).text


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"", "Choose a file"), (b"%PDF-", "a PDF"), (b"Name,Email\nA B,x", "not an email address")],
)
def test_a_bad_list_is_explained(school, visitor, data, cause):
    response = visitor(school.instructor).post(f"{school.url}/people/import", file(data))
    assert response.status_code == 422
    assert cause in words(response)


def test_unmatched_students_are_shown_before_the_download(school, visitor):
    assignment, problem = school.assign()
    school.send(school.enrol("Cy Third", login="cy"), problem, M=3.7)
    client, url = visitor(school.assistant), f"{school.url}/gradebook/export"
    form = {f"assignment-{assignment.id}": "on", "format": "brightspace"}
    assert "lacks the scores of 2 students" in words(client.post(url, form))
    assert b"#cy,5,#" in client.post(url, form | {"download": "yes"}).data
    assert "Tick at least one" in words(client.post(url, {"format": "csv"}))


def test_a_downloaded_gradebook_is_filled_in_the_chosen_column(school, visitor):
    assignment, problem = school.assign()
    school.send(school.ada, problem)
    client, url = visitor(school.instructor), f"{school.url}/gradebook/export"
    form = {f"assignment-{assignment.id}": "on", "way": "fill"}
    first = client.post(url, form | file(b"Name,Week 1 (4)\nAda Example,\n"))
    assert "Bo Sample No row matches" in words(first)
    form |= field(first, "carried") | {f"column-{assignment.id}": "1"}
    second = client.post(url, form | field(first, "download"))
    assert "so it is scaled" in words(second)
    filled = client.post(url, form | field(second, "download"))
    assert filled.data == b"Name,Week 1 (4)\nAda Example,4\n"


@pytest.mark.browser
def test_the_pages_are_accessible_and_fit_a_phone(school, visitor, site, page):
    assignment, problem = school.assign()
    school.send(school.ada, problem, M=-1)
    become(page, site, visitor(school.instructor))
    page.set_viewport_size(PHONE)

    def check():
        page.wait_for_load_state()
        assert_accessible(page)
        assert_fits_a_phone(page)

    for path, button in (("people/import", "Preview"), ("gradebook/export", "Fill it in")):
        page.goto(f"{site}{school.url}/{path}")
        check()
        page.set_input_files("#file", ROSTERS / "canvas-gradebook.csv")
        page.get_by_role("button", name=button).click()
        check()
    page.goto(f"{site}{school.url}/assignments/{assignment.id}/insight")
    check()


def test_a_course_without_students_has_nothing_to_export(school, visitor):
    school.assign()
    people.drop(school.db, [school.ada, school.bo], BY)
    assert "nothing to export" in visitor(school.instructor).read(f"{school.url}/gradebook/export")
