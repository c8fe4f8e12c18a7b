from contextlib import closing

import pytest
from sqlalchemy import func, select

from kingpost.backups import back_up, restore
from kingpost.course import accounts, courses
from kingpost.course.lti.platforms import all_platforms
from kingpost.lti.sender import Sender
from kingpost.store.database import Database, writing
from kingpost.store.people import User
from kingpost.store.upgrading import all_tables
from tests.kingpost.lti.test_launches import NEW_COURSE
from tests.kingpost.visitors import words

FORM = {
    "name": "Canvas",
    "sites": "https://LMS.invalid:443/courses/12",
    "issuer": " https://issuer.invalid ",
    "client_id": "1000",
    "deployments": "1:ab, 2:cd",
    "auth_url": "https://sso.invalid/auth",
    "token_url": "https://sso.invalid/token",
    "keys_url": "https://sso.invalid/keys",
}


@pytest.fixture
def admin(db, school, visitor):
    with writing(db):
        school.owner.admin, school.owner.username = True, "ines"
    return visitor(school.instructor)


def test_an_administrator_sees_what_to_paste_and_registers(db, admin):
    page = admin.get("/lti/registrations").text
    assert all(f'"http://localhost/lti/{name}"' in page for name in ("login", "launch", "jwks"))
    for changes, complaint in [
        ({"token_url": "http://sso.invalid/token"}, "The token URL must be"),
        ({"sites": "https://a.invalid;script-src"}, "The LMS address must be"),
        ({"keys_url": "https://a.invalid\\@b.invalid/"}, "The key set URL must be"),
        ({"sites": ""}, "number of LMS addresses"),
    ]:
        refused = admin.post("/lti/registrations/new", FORM | changes)
        assert complaint in words(refused) and 'value="1000"' in refused.text
    assert "Canvas is registered" in words(admin.post("/lti/registrations/new", FORM, True))
    assert "registered already" in words(admin.post("/lti/registrations/new", FORM))
    (platform,) = all_platforms(db)
    assert (platform.issuer, platform.sites) == ("https://issuer.invalid", ["https://lms.invalid"])
    assert platform.deployments == ["1:ab", "2:cd"]
    admin.post(f"/lti/registrations/{platform.id}", FORM | {"name": "Ours"})
    assert "Ours" in admin.read("/lti/registrations")


def test_a_launch_does_not_open_the_registrations(admin, lms, link, client):
    client.launch(lms.link("t-1"))
    assert "sign in with your password" in words(client.ask("/lti/registrations"))


def test_removing_a_registration_leaves_no_course_without_an_instructor(
    db, admin, school, lms, platform, client
):
    client.launch(lms.link("t-1", item=""))
    course = client.submit(NEW_COURSE).url
    url = f"/lti/registrations/{platform.id}/remove"
    assert "Nothing was removed" in words(admin.post(url, {"confirm": "x"}, True))
    admin.post(url, {"confirm": "Moodle"})
    assert "/sign-in" in client.ask(course).url
    titles = [each.title for each, _ in accounts.courses_of(db, school.owner)]
    assert titles == ["Structures II", "Structures"]


def test_a_backup_holds_the_key_and_the_unsent_scores(
    school, lms, arrive, drain, database_url, new_database_url, tmp_path
):
    assignment, problem = school.assign()
    school.send(arrive("s-1", assignment), problem)
    back_up(database_url, tmp_path / "all.zip")
    restore(url := new_database_url(), tmp_path / "all.zip")
    with closing(Database(url)) as restored:
        drain(sender=Sender(restored))
    assert lms.grades == {("hw", "s-1"): (10, 10)}


def test_deleting_a_course_leaves_only_the_registration_and_its_teacher(db, school, arrive):
    assignment, problem = school.assign()
    school.send(arrive("s-1", assignment), problem)
    courses.delete_course(db, school.course, "Structures")
    tables = [table for name, table in all_tables().tables.items() if name.startswith("lti_")]
    counts = {table.name: db.scalar(select(func.count()).select_from(table)) for table in tables}
    assert {k: n for k, n in counts.items() if n} == {"lti_platforms": 1, "lti_identities": 1}
    assert db.scalars(select(User.id)).all() == [school.owner.id]
