from sqlalchemy import select

from kingpost.course import accounts, assignments, people
from kingpost.course.accounts import Credentials
from kingpost.store.database import writing
from kingpost.store.lti import CourseLink, KeptLaunch
from kingpost.store.people import Course, Member
from tests.kingpost.lti.clients import Client
from tests.kingpost.lti.lms import INSTRUCTOR, LEARNER, ROLE
from tests.kingpost.school import BY, School
from tests.kingpost.visitors import words

NEW_COURSE = {
    "title": "Structures II",
    "zone": "UTC",
    "units": "si",
    "moment_side": "tension",
    "end_moments": "clockwise",
}
PASSWORD = "a few long words"


def give_password(db, user, username):
    with writing(db):
        user.username = username
        user.password_hash = Credentials.of(username, PASSWORD).password_hash


def test_an_instructors_first_launch_creates_the_course(db, lms, platform, client, tool):
    student = Client(tool)
    assert "not set up in Kingpost yet" in words(student.launch(lms.link("s-1")))
    page = client.launch(lms.link("t-1", item=""))
    assert 'value="CE 301 Structural Analysis"' in page.text
    assert student.ask(page.url).status_code == 401
    assert client.submit(NEW_COURSE | {"zone": "Mars"}).status_code == 422
    assert "New assignment" in words(client.submit(NEW_COURSE))
    assert "Structures II" in words(student.launch(lms.link("s-1", item="")))
    roles = {each.name: each.role for each in people.members(db, db.scalar(select(Course)))}
    assert roles == {"Ines Teacher": "instructor", "Cy Student": "student"}
    assert db.scalar(select(KeptLaunch)) is None


def test_an_existing_course_is_linked_only_with_its_password(db, school, lms, platform, client):
    give_password(db, school.owner, "ines@example.edu")
    other = School(db, "Other")
    client.launch(lms.link("t-1", item="", context="last-year"))
    client.submit(NEW_COURSE)
    assert "Sign out" in words(client.launch(lms.link("t-1", item="")))
    assert client.submit({"existing": school.course.id}).status_code == 422
    assert client.submit({"username": "ines@example.edu", "password": "guess"}).status_code == 422
    client.submit({"username": "ines@example.edu", "password": PASSWORD})
    assert client.submit({"existing": other.course.id}).status_code == 422
    assert client.submit({"existing": school.course.id}).url.endswith(school.url)
    titles = [course.title for course, _ in accounts.courses_of(db, school.owner)]
    assert titles == ["Structures II", "Structures"]
    assert len(people.members(db, school.course, "instructor")) == 1


def test_a_matching_email_takes_over_no_account_and_no_place(db, school, lms, arrive):
    local = school.enrol("Cy Local", email="cy@example.edu")
    waiting = school.enrol("Di Waiting", joined=False, email="di@example.edu")
    before = local.user_id
    give_password(db, school.owner, "di@example.edu")
    cy, di = arrive("s-1"), arrive("s-2")
    assert (local.user_id, waiting.user_id) == (before, None)
    assert len({cy.user_id, di.user_id, before, school.owner.id}) == 4
    assert arrive("s-1").id == cy.id


def test_rights_follow_the_course_role(db, school, lms, link, client):
    def role_after(*roles):
        lms.enrol("x", *roles)
        client.launch(lms.link("x", item=""))
        return db.scalar(select(Member.role).filter_by(name="LMS user x"))

    assert role_after(LEARNER, f"{ROLE}institution/person#Instructor") == "student"
    assert role_after(INSTRUCTOR, f"{ROLE}membership/Instructor#TeachingAssistant") == "assistant"
    assert role_after(INSTRUCTOR) == "instructor"
    assert role_after(LEARNER) == "student"
    client.launch(lms.link("t-1"))
    lms.enrol("t-1", LEARNER)
    assert "switch back" in words(client.launch(lms.link("t-1")))


def test_a_dropped_student_stays_out(db, lms, arrive, client):
    people.drop(db, [arrive("s-1")], BY)
    assert "dropped" in words(client.launch(lms.link("s-1")))
    assert "kingpost-lms" not in client.cookies


def test_deep_linking_gives_a_link_that_opens_the_assignment(school, lms, link, client, tool):
    assignment, _ = school.assign(title="Arches & <ties>")
    assert "Only an instructor" in words(client.launch(lms.link("s-1", picking=True)))
    assert "Arches & <ties>" in words(client.launch(lms.link("t-1", picking=True)))
    picker = client.page.url
    for form in ({"assignment": assignment.id}, {"nothing": ""}):
        client.ask(picker)
        client.submit(form)
        assert client.ask(f"{lms.url}/chosen", {"JWT": client.field("JWT")}).status_code == 200
    (item,), nothing = lms.chosen
    assert nothing == []
    assert (item["title"], item["url"]) == ("Arches & <ties>", f"{tool}/lti/launch")
    assert item["lineItem"]["scoreMaximum"] == 10
    page = client.launch(lms.link("s-1", item["custom"]["assignment"]))
    assert page.url.endswith(f"{school.url}/assignments/{assignment.id}")


def test_deep_linking_answers_only_a_registered_address(lms, link, client):
    def forge(claims):
        settings = claims["https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"]
        settings["deep_link_return_url"] = "https://elsewhere.invalid/x"
        return lms.sign(claims)

    page = client.launch(lms.link("t-1", picking=True, forge=forge))
    assert page.status_code == 403 and "https://elsewhere.invalid" in words(page)


def test_a_link_copied_from_another_course_asks_for_its_assignment(db, school, lms, link, client):
    foreign, _ = School(db, "Last year").assign()
    own, _ = school.assign()
    assert "has yet to choose" in words(client.launch(lms.link("s-1", foreign.id)))
    client.launch(lms.link("t-1", foreign.id))
    assert "now opens Homework" in words(client.submit({"assignment": own.id}))
    assert client.launch(lms.link("s-1", foreign.id)).url.endswith(f"/assignments/{own.id}")
    assignments.publish(db, own, False, BY)
    assert "not open yet" in words(client.launch(lms.link("s-1", foreign.id)))


def test_a_launched_session_may_be_framed_by_its_lms_and_still_needs_tokens(
    school, lms, link, client
):
    assignment, problem = school.assign()
    page = client.launch(lms.link("s-1", assignment.id))
    assert f"frame-ancestors {lms.url};" in page.headers["Content-Security-Policy"]
    for cookie in client.set_cookies:
        assert {"Secure", "HttpOnly", "SameSite=None", "Partitioned"} <= set(cookie.split("; "))
    token = client.field("csrf_token")
    assert client.ask(f"{school.url}/problems/{problem.id}", {"x": "1"}).status_code == 400
    client.launch(lms.link("s-1", item=""))  # the page opened earlier goes on working
    page = client.ask("/sign-out", {"csrf_token": token})
    assert "frame-ancestors 'none'" in page.headers["Content-Security-Policy"]
    assert "/sign-in" in client.ask(school.url).url
    client.headers = {"Sec-Fetch-Dest": "iframe"}
    assert "Open the link again" in words(client.ask(school.url))
    assert f"frame-ancestors {lms.url};" in client.page.headers["Content-Security-Policy"]


def test_signing_out_of_a_launch_uncovers_no_earlier_sign_in(db, school, lms, link, client):
    give_password(db, school.owner, "ines")
    client.ask("/sign-in")
    client.submit({"username": "ines", "password": PASSWORD})
    assert "Cy Student" in words(client.launch(lms.link("s-1")))
    client.submit({}, "/sign-out")
    assert "/sign-in" in client.ask(school.url).url


def test_without_cookies_the_lms_is_not_asked(lms, link, client):
    client.takes_cookies = False
    assert "Open Kingpost in a new tab" in words(client.ask(lms.link("s-1")))
    assert lms.requests == []


def test_unlinking_keeps_the_roster_and_linking_again_finds_it(db, school, lms, arrive, client):
    cy = arrive("s-1")
    client.launch(lms.link("t-1"))
    client.submit({}, f"{school.url}/lms/courses/{db.scalar(select(CourseLink.id))}/unlink")
    assert client.launch(lms.link("s-1")).status_code == 403
    client.launch(lms.link("t-1"))
    client.submit({"existing": school.course.id})
    assert arrive("s-1").id == cy.id
