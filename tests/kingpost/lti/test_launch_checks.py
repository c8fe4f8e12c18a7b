import time
from datetime import timedelta

import jwt
from sqlalchemy import func, select, update

from kingpost.course import clock
from kingpost.store.database import writing
from kingpost.store.lti import Identity, Login
from tests.kingpost.lti.clients import Client
from tests.kingpost.lti.lms import CLAIM, CLIENT_ID, ROLE, key_pair
from tests.kingpost.visitors import together, words


def assert_refused(client, cause, check):
    said = words(client.page)
    assert client.page.status_code == 403, said
    assert cause in said
    assert check in said.partition("For the administrator")[2]
    assert "kingpost-lms" not in client.cookies


def test_each_wrong_claim_is_refused_with_what_to_check(db, lms, link, client):
    now = int(time.time())
    cases = [
        ({"nonce": "another"}, "a different sign-in", "caches"),
        ({"nonce": None}, "a different sign-in", "caches"),
        ({"iss": f"{lms.url}/"}, "not from the registered issuer", "issuer"),
        ({"aud": "another"}, "addressed to another tool", "client ID"),
        ({"aud": f"x{CLIENT_ID}"}, "addressed to another tool", "client ID"),
        ({"aud": [CLIENT_ID, "stranger"]}, "addressed to another tool", "client ID"),
        ({"azp": "another"}, "addressed to another tool", "client ID"),
        ({"iat": now - 120, "exp": now - 60}, "has expired", "clocks"),
        ({"iat": now + 600, "exp": now + 660}, "in the future", "clocks"),
        ({"exp": None}, "not dated", "exp"),
        ({"exp": float("nan")}, "not dated", "exp"),
        ({f"{CLAIM}deployment_id": "other-school"}, "“other-school”", "deployment IDs"),
        ({f"{CLAIM}version": "1.1"}, "not LTI 1.3.0", "LTI 1.3"),
        ({f"{CLAIM}message_type": "LtiStartProctoring"}, "LtiStartProctoring", "placements"),
        ({"sub": None}, "who you are", "sub"),
        ({"sub": "a\x00b"}, "who you are", "sub"),
        ({f"{CLAIM}roles": None}, "a role", "enrolled"),
        ({f"{CLAIM}roles": [f"{ROLE}institution/person#Instructor"]}, "a role", "enrolled"),
        ({f"{CLAIM}resource_link": {"title": "x"}}, "which link", "resource_link.id"),
        ({f"{CLAIM}context": "c1"}, "not come from a course", "inside a course"),
        ({f"{CLAIM}target_link_uri": f"{lms.tool}@lms.invalid/"}, "not this site", "/lti/launch"),
        ({f"{CLAIM}target_link_uri": None}, "not this site", "/lti/launch"),
    ]
    for changes, cause, check in cases:

        def forge(claims, changes=changes):
            return lms.sign({k: v for k, v in (claims | changes).items() if v is not None})

        client.launch(lms.link("s-1", forge=forge))
        assert_refused(client, cause, check)
    assert db.scalars(select(Identity.subject)).all() == ["t-1"]


def test_a_list_of_one_audience_and_a_slow_clock_are_accepted(lms, link, client):
    changes = {"aud": [CLIENT_ID], "iat": int(time.time()) + 20}
    page = client.launch(lms.link("s-1", forge=lambda claims: lms.sign(claims | changes)))
    assert "Cy Student" in words(page)


def test_a_wrongly_signed_token_is_refused(lms, link, client):
    kid = jwt.get_unverified_header(lms.sign({}))["kid"]
    stranger = key_pair("second")[1]
    for forge, cause, check in [
        (lambda c: jwt.encode(c, stranger, "RS256", {"kid": kid}), "not signed with", "key set"),
        (lambda c: jwt.encode(c, stranger, "RS256", {"kid": "x"}), "not signed with", "“x”"),
        (lambda c: jwt.encode(c, "s" * 32, "HS256", {"kid": kid}), "“HS256”", "RS256"),
        (lambda c: jwt.encode(c, None, "none"), "“none”", "RS256"),
        (lambda c: "not.a.token", "no readable id_token", "LTI 1.3"),
        (lambda c: "", "no readable id_token", "LTI 1.3"),
    ]:
        client.launch(lms.link("s-1", forge=forge))
        assert_refused(client, cause, check)


def test_a_replayed_token_is_refused_with_its_own_state_or_a_new_one(lms, link, client, tool):
    form = client.begin(lms.link("s-1"))
    replayer = Client(tool)
    replayer.cookies = dict(client.cookies)
    assert client.ask("/lti/launch", form).status_code == 200
    replayer.ask("/lti/launch", form)
    assert_refused(replayer, "used already", "login URL")
    replayer.ask("/lti/launch", replayer.begin(lms.link("s-2")) | {"id_token": form["id_token"]})
    assert_refused(replayer, "used before", "caches")


def test_one_launch_posted_twice_at_once_gets_in_once(lms, link, client, tool):
    form, twin = client.begin(lms.link("s-1")), Client(tool)
    twin.cookies = dict(client.cookies)
    pages = together(*(lambda each=each: each.ask("/lti/launch", form) for each in (client, twin)))
    assert sorted(page.status_code for page in pages) == [200, 403]


def test_a_state_from_another_browser_or_an_old_one_is_refused(db, lms, link, client, tool):
    client.ask("/lti/launch", Client(tool).begin(lms.link("s-1")))
    assert_refused(client, "did not begin in this browser", "new window")
    form = client.begin(lms.link("s-1"))
    with writing(db):
        db.execute(update(Login).values(expires_at=clock.now() - timedelta(seconds=1)))
    client.ask("/lti/launch", form)
    assert_refused(client, "too old", "login URL")
    client.begin(lms.link("s-1"))
    assert db.scalar(select(func.count(Login.state))) == 1


def test_keys_are_kept_and_fetched_once_more_when_rotated(lms, arrive):
    arrive("s-1"), arrive("s-2")
    assert lms.count("/keys") == 1
    lms.use_key("second")
    arrive("s-1"), arrive("s-2")
    assert lms.count("/keys") == 2


def test_a_key_set_that_is_down_or_is_not_one_is_named(lms, link, client):
    for answer, cause in [(("", 503), "could not be fetched"), ("<html>", "no list of keys")]:
        lms.interfere = lambda: None
        form = client.begin(lms.link("s-1"))
        lms.interfere = lambda answer=answer: answer
        client.ask("/lti/launch", form)
        assert_refused(client, cause, "key set URL")


def test_requests_that_are_no_launch_say_what_to_check(lms, link, client):
    for url, form, cause, check in [
        ("/lti/login", None, "no LMS said", "login URL"),
        ("/lti/login", {"iss": "https://lms.invalid", "login_hint": "1"}, "lms.invalid", "issuer"),
        (lms.link("s-1").replace(CLIENT_ID, "other"), None, "client ID “other”", "client ID"),
        ("/lti/launch", {"oauth_nonce": "1"}, "only launches", "LTI 1.1"),
        ("/lti/launch", {"error": "login_required"}, "login_required", "redirect URL"),
    ]:
        client.ask(url, form)
        assert_refused(client, cause, check)


def test_a_login_may_be_posted_and_may_omit_the_client_id(lms, link, client):
    lms.link("s-1")
    client.ask(
        "/lti/login", {"iss": lms.url, "login_hint": "s-1", "lti_message_hint": min(lms.clicks)}
    )
    form = {name: client.field(name) for name in ("state", "id_token")}
    assert "Cy Student" in words(client.ask("/lti/launch", form))


def test_the_key_set_holds_no_private_part(app):
    (key,) = app.test_client().get("/lti/jwks").json["keys"]
    assert set(key) == {"kty", "n", "e", "kid", "alg", "use"}
