import csv
import io
from datetime import timedelta

import pytest
from click.testing import CliRunner

from kingpost.cli import main
from kingpost.course import accounts, clock, joining
from kingpost.course.accounts import Credentials
from kingpost.web.app import create_app
from solvers.quantities.errors import InputError
from tests.kingpost.school import BY, School
from tests.kingpost.visitors import together, words

PASSWORD = "three hinged arch"
ADA = {"username": "ada@example.edu", "password": PASSWORD}


@pytest.fixture
def invited(school):
    return school.enrol("Ada Newcomer", joined=False, email="Ada@Example.edu", id="0042")


@pytest.fixture
def ada(db, invited):
    return joining.join(db, invited.join_token, Credentials.of(**ADA))


def test_the_setup_link_makes_one_instructor_and_no_more(db, visitor):
    url, first = f"/setup/{accounts.setup_token(db)}", visitor()
    assert visitor().get(f"/setup/{'0' * 32}").status_code == 404
    short = first.post(url, {"name": "Ines", "username": "ines", "password": "short"})
    assert short.status_code == 422 and 'value="ines"' in short.text
    assert "New course" in words(first.post(url, {"name": "Ines", **ADA}, follow=True))
    assert (
        visitor().post(url, {"name": "X", "username": "x", "password": PASSWORD}).status_code == 404
    )
    assert accounts.setup_token(db) is None


def test_signing_in_ignores_case_and_stores_only_a_hash(ada, visitor):
    assert ada.password_hash.startswith("$argon2id$") and PASSWORD not in ada.password_hash
    client = visitor()
    response = client.post("/sign-in", ADA | {"username": " ADA@example.edu"}, follow=True)
    assert "Your assignments" in words(response)
    client.post("/sign-out")
    assert client.get("/").location.startswith("/sign-in")


def test_signing_out_ends_that_sign_in_on_the_server_and_no_other(ada, school, visitor):
    lab, phone, copy = visitor(), visitor(), visitor()
    for client in (lab, phone):
        client.post("/sign-in", ADA)
    cookie = lab.client.get_cookie("kingpost").value
    copy.client.set_cookie("kingpost", cookie)
    assert copy.get(school.url).status_code == 200
    lab.post("/sign-out")
    for path in (school.url, "/account"):
        copy.client.set_cookie("kingpost", cookie)
        assert copy.get(path).location.startswith("/sign-in")
    copy.client.set_cookie("kingpost", cookie)
    assert copy.post("/sign-out").status_code == 303
    assert phone.get(school.url).status_code == 200


@pytest.mark.parametrize(
    "target", ["//example.org", "https://example.org", "/\\example.org", "/\t/x"]
)
def test_signing_in_never_leads_off_the_site(ada, visitor, target):
    assert visitor().post("/sign-in", ADA, query_string={"next": target}).location == "/"


def test_guessing_is_throttled_without_locking_out_the_class(db, ada, school, visitor):
    bo = {"username": "bo", "password": PASSWORD}
    accounts.create_user(db, "Bo", Credentials.of(**bo))
    client, wrong = visitor(), ADA | {"password": "a wrong guess"}
    statuses = [client.post("/sign-in", wrong).status_code for _ in range(9)]
    assert statuses == [422] * 8 + [429]
    assert client.post("/sign-in", ADA).status_code == 429
    assert visitor().post("/sign-in", bo).status_code == 303
    elsewhere = {"REMOTE_ADDR": "127.0.0.2"}
    assert visitor().post("/sign-in", ADA, environ_base=elsewhere).status_code == 303
    with clock.stopped_at(clock.now() + timedelta(minutes=16)):
        assert client.post("/sign-in", ADA).status_code == 303


def test_a_new_password_signs_out_other_browsers(ada, invited, visitor):
    here, there = visitor(invited), visitor(invited)
    change = {"old_password": "not it", "password": "a propped cantilever"}
    assert here.post("/account", change).status_code == 422
    here.post("/account", change | {"old_password": PASSWORD})
    assert here.get("/account").status_code == 200
    assert there.get("/account").location.startswith("/sign-in")


def test_the_sheet_of_links_lets_each_student_join_once(invited, school, visitor):
    school.enrol("Future Instructor", "instructor", joined=False)
    download = visitor(school.assistant).get(f"{school.url}/people/links.csv")
    (row,) = csv.DictReader(io.StringIO(download.data.decode("utf-8-sig")))
    assert (row["Name"], row["Email"]) == ("Ada Newcomer", "Ada@Example.edu")
    assert "Ada Newcomer" in visitor().read(row["Link"])
    racers = [visitor(), visitor()]
    forms = [ADA, ADA | {"username": "other"}]
    posts = [lambda c=c, f=f: c.post(row["Link"], f) for c, f in zip(racers, forms, strict=True)]
    assert sorted(response.status_code for response in together(*posts)) == [303, 404]


def test_one_account_serves_several_courses(db, ada, invited, visitor):
    place = School(db, "Steel").enrol("Ada Newcomer", joined=False)
    link = f"/join/{place.join_token}"
    assert "username is taken" in words(visitor().post(link, ADA))
    client = visitor(invited)
    client.post(link)
    assert "Steel" in client.read("/") and "Structures" in client.read("/")


def test_the_class_link_needs_a_place_that_is_waiting(db, invited, school, visitor):
    instructor = visitor(school.instructor)
    staff = school.enrol("Tam Two", "instructor", joined=False, id="77")
    instructor.post(f"{school.url}/people/class-link", {"allowed": "yes"})
    db.expire_all()
    link = f"/join/class/{school.course.class_token}"
    for identity in ("", "42", staff.student_id):
        assert visitor().post(link, {"identity": identity}).status_code == 422
    for identity in ("0042", " ada@example.EDU"):
        assert visitor().post(link, {"identity": identity}).location.endswith(invited.join_token)
    instructor.post(f"{school.url}/people/class-link", {"allowed": "no"})
    assert visitor().get(link).status_code == 404


def test_resetting_access_keeps_the_work_and_frees_the_username(db, ada, invited, school, visitor):
    _, problem = school.assign()
    school.send(invited, problem)
    old = visitor(invited)
    visitor(school.assistant).post(f"{school.url}/people/{invited.id}/reset")
    assert old.get(school.url).location.startswith("/sign-in")
    db.expire_all()
    with pytest.raises(InputError, match="personal link"):
        joining.identify(db, school.course, "0042", "")
    page = visitor().post(f"/join/{invited.join_token}", ADA, follow=True)
    assert "10 / 10" in words(page)


def test_a_reset_gives_no_way_into_the_students_other_courses(db, ada, invited, school, visitor):
    other = School(db, "Steel")
    joining.attach(db, other.enrol("Ada", "instructor", joined=False), ada)
    joining.reset_access(db, invited, BY)
    thief = visitor()
    thief.post(f"/join/{invited.join_token}", ADA | {"username": "thief"})
    assert (thief.get(school.url).status_code, thief.get(other.url).status_code) == (200, 404)
    assert accounts.sign_in(db, address="", **ADA).id == ada.id


def test_an_assistant_cannot_get_an_instructors_link(school, visitor):
    newcomer = school.enrol("Future Instructor", "instructor", joined=False)
    assistant = visitor(school.assistant)
    assert newcomer.join_token not in assistant.get(f"{school.url}/people").text
    assert assistant.get(f"{school.url}/people/{newcomer.id}").status_code == 403
    assert assistant.post(f"{school.url}/people/{school.instructor.id}/reset").status_code == 403


def test_the_command_resets_an_instructors_access(db, database_url, visitor):
    accounts.create_user(db, "Ines", Credentials.of("ines", PASSWORD), teaches=True)
    runner = CliRunner(env={"KINGPOST_DATABASE_URL": database_url})
    assert "ines  (Ines)" in runner.invoke(main, ["reset-password"]).output
    assert "Did you mean 'ines'" in runner.invoke(main, ["reset-password", "inez"]).output
    link = runner.invoke(main, ["reset-password", "ines"]).output.split()[-1]
    path = link.removeprefix("http://127.0.0.1:8000")
    with clock.stopped_at(clock.now() + timedelta(hours=25)):
        assert visitor().get(path).status_code == 404
    assert visitor().post(path, {"password": "a new password"}).status_code == 303
    assert visitor().get(path).status_code == 404
    assert accounts.sign_in(db, "ines", "a new password", "").name == "Ines"


def test_behind_a_proxy_links_and_cookies_follow_the_public_url(database, invited, school):
    app = create_app(database, "https://kingpost.example.edu/")
    response = app.test_client().get("/sign-in")
    assert (
        "Secure" in response.headers["Set-Cookie"] and "HttpOnly" in response.headers["Set-Cookie"]
    )
    client = app.test_client()
    key = app.session_interface.get_signing_serializer(app).dumps({"key": school.owner.session_key})
    client.set_cookie("kingpost", key)
    page = client.get(f"{school.url}/people/{invited.id}")
    assert f"https://kingpost.example.edu/join/{invited.join_token}" in page.text
    with pytest.raises(InputError, match="no path"):
        create_app(database, "kingpost.example.edu")
