"""The guards on requests. Every server here is started by the test, on loopback."""

import gzip
import time

import pytest
from flask import Flask, redirect

from kingpost.lti import transport
from kingpost.lti.addresses import origin_of
from kingpost.lti.errors import Rejected, Unavailable
from kingpost.lti.services import Services
from kingpost.lti.signing import tool_key
from tests.kingpost.visitors import serving, words


@pytest.fixture
def bystander():
    """The address of a server that must not be asked anything."""
    app, asked = Flask(__name__), []
    app.before_request(lambda: asked.append(1))
    with serving(app) as address:
        yield address
    assert asked == []


@pytest.mark.parametrize(
    ("url", "origin"),
    [
        ("HTTPS://Lms.Invalid:443/A?b=C", "https://lms.invalid"),
        ("https://lms.invalid:8443", "https://lms.invalid:8443"),
        ("https://lms.invalid@other.invalid/", None),
        ("https://lms.invalid\\@other.invalid/", None),
        ("https://lms.invalid/a\r\nHost: b", None),
        ("https://lms.invalid:99999/", None),
        ("ftp://lms.invalid/", None),
    ],
)
def test_an_address_has_one_reading(url, origin):
    assert origin_of(url) == origin


def test_a_column_on_another_host_gets_no_score(school, lms, arrive, drain, visitor, bystander):
    assignment, problem = school.assign()
    column = {"https://purl.imsglobal.org/spec/lti-ags/claim/endpoint": {"lineitem": bystander}}
    school.send(arrive("s-1", assignment, forge=lambda claims: lms.sign(claims | column)), problem)
    drain()
    said = words(visitor(school.instructor).get(f"{school.url}/lms"))
    assert f"{bystander}, which is not one of its registered addresses" in said


def test_no_redirect_or_next_page_leads_elsewhere(db, lms, platform, bystander):
    lms.interfere = lambda: redirect(bystander)
    with pytest.raises(Unavailable, match="redirect"):
        transport.call(platform, platform.keys_url)
    for next_page, complaint in [(bystander, "another host"), (lms.url, "limit of 3 pages")]:
        link = {"Link": f'<{next_page}>; rel="next"'}
        lms.interfere = lambda link=link: ({"access_token": "a", "members": []}, link)
        with pytest.MonkeyPatch.context() as patch, pytest.raises(Rejected, match=complaint):
            patch.setattr("kingpost.lti.services.ROSTER_PAGES", 3)
            Services(tool_key(db)).learners(platform, lms.url)


def test_a_reply_is_bounded_in_size_and_time(lms, platform, monkeypatch):
    packed = gzip.compress(bytes(transport.RESPONSE_BYTES + 1), 1)
    lms.interfere = lambda: (packed, {"Content-Encoding": "gzip"})
    with pytest.raises(Rejected, match="10 MB"):
        transport.call(platform, platform.keys_url)
    monkeypatch.setattr(transport, "TIMEOUT_SECONDS", 0.2)
    lms.interfere = lambda: (time.sleep(0.02) or "x" for _ in range(100))
    with pytest.raises(Unavailable, match="took too long"):
        transport.call(platform, platform.keys_url)


def test_a_dropped_connection_and_canvass_throttling_are_passing_faults(lms, platform):
    lms.interfere = lambda: (iter(["cut"]), {"Content-Length": "50"})
    with pytest.raises(Unavailable, match="could not be reached"):
        transport.call(platform, platform.keys_url)
    lms.interfere = lambda: ("403 Forbidden (Rate Limit Exceeded)", 403)
    with pytest.raises(Unavailable, match="slow down"):
        transport.call(platform, platform.keys_url)
