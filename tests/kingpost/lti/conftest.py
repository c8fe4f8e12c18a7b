from datetime import timedelta
from functools import cache

import pytest
from joserfc.jwk import RSAKey

from kingpost.course import clock
from kingpost.course.lti import identities, links, platforms
from kingpost.course.people import students
from kingpost.course.tokens import shared_secret
from kingpost.lti.messages import Launch, Participant, ResourceLink
from kingpost.lti.sender import Sender
from kingpost.lti.signing import KEY_SECRET
from tests.kingpost.lti.clients import Client
from tests.kingpost.lti.lms import CLIENT_ID, DEPLOYMENT, INSTRUCTOR, Lms
from tests.kingpost.visitors import serving


@cache
def tool_pem():
    return RSAKey.generate_key(2048).as_pem(private=True).decode()


@pytest.fixture
def tool(site, db):
    """Kingpost's address. To a browser it is another site than the LMS's 127.0.0.1."""
    shared_secret(db, KEY_SECRET, tool_pem)
    return site.replace("127.0.0.1", "localhost")


@pytest.fixture
def lms(tool, monkeypatch):
    monkeypatch.setenv("no_proxy", "localhost,127.0.0.1")
    lms = Lms(tool)
    lms.enrol("t-1", INSTRUCTOR, name="Ines Teacher", email="ines@example.edu")
    lms.enrol("s-1", name="Cy Student", email="cy@example.edu")
    lms.enrol("s-2", name="Di Student", email="di@example.edu")
    with serving(lms.app) as lms.url:
        yield lms


@pytest.fixture
def platform(db, lms):
    urls = [f"{lms.url}/{name}" for name in ("auth", "token", "keys")]
    details = platforms.Registration("Moodle", lms.url, CLIENT_ID, [DEPLOYMENT], [lms.url], *urls)
    return platforms.register(db, details)


@pytest.fixture
def link(db, school, platform):
    """The LMS's course, linked to the school's by its instructor."""
    identities.adopt_account(db, platform, "t-1", school.owner)
    launch = Launch(Participant("t-1", "instructor"), DEPLOYMENT, "c1", "CE", "", ResourceLink("r"))
    return links.link_course(db, platform, launch, school.course.id)


@pytest.fixture
def client(tool):
    return Client(tool)


@pytest.fixture
def arrive(db, school, lms, link, tool):
    """Launch as this student, and give their newest row on the roster."""

    def arrive(subject, assignment=None, **click):
        page = Client(tool).launch(lms.link(subject, assignment and assignment.id, **click))
        assert page.status_code == 200
        db.expire_all()
        name = lms.people[subject]["name"]
        named = [each for each in students(db, school.course) if each.name == name]
        return max(named, key=lambda each: each.id)

    return arrive


@pytest.fixture
def drain(database):
    """Send all that is due, as if this many seconds had passed."""
    usual = Sender(database)

    def drain(seconds=0, sender=usual):
        with clock.stopped_at(clock.now() + timedelta(seconds=seconds)):
            while sender.step():
                pass

    return drain
