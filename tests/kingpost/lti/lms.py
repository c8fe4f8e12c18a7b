"""An LMS on loopback.

lti1p3platform builds and signs its launches, and checks our tokens and Deep Linking responses.
It does not check scores, so Moodle's and Canvas's rules for them are written out here.
"""

import re
import threading
import time
from datetime import datetime
from functools import cache
from types import SimpleNamespace
from urllib.parse import urlencode

import jwt
from flask import Flask, abort, render_template_string, request
from jwcrypto.jwk import JWK
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration

CLIENT_ID, DEPLOYMENT = "kingpost-17", "deployment-3"
CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/"
LEARNER, INSTRUCTOR = f"{ROLE}membership#Learner", f"{ROLE}membership#Instructor"
SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
ROSTER_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
PAGE_SIZE = 50
_POST = """<!doctype html><form method="post" action="{{ url }}">
{% for name, value in fields.items() %}<input type="hidden" name="{{ name }}" value="{{ value }}">
{% endfor %}</form><script>document.forms[0].submit()</script>"""


@cache
def key_pair(name):
    key = JWK.generate(kty="RSA", size=2048)
    return key.export_to_pem().decode(), key.get_op_key("sign")  # loading a PEM is slow


class _Registration(Registration):
    forge = None

    def get_kid(self):
        return self.get_jwks()[0]["kid"]

    def platform_encode_and_sign(self, payload, expiration=None):
        if self.forge is None:
            return super().platform_encode_and_sign(payload, expiration)
        now = int(time.time())
        return self.forge({"iat": now, "exp": now + expiration} | payload)


class _Platform(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self, **_):
        return self._registration


class _Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data, **_):
        url = launch_data.pop("launch_url")
        return render_template_string(_POST, url=url, fields=launch_data)


class Lms:
    """Set `url` once it is served. `rules` is "moodle" or "canvas"."""

    def __init__(self, tool):
        self.tool, self.url, self.rules = tool, None, "moodle"
        self.people, self.clicks, self.chosen = {}, {}, []
        self.grades, self.stamps, self.posts, self.attempts = {}, {}, [], 0
        self.unpublished, self.revoked, self.assertions = set(), set(), []
        self.requests, self.audience, self.tool_keys = [], None, None
        self.interfere = lambda: None  # what it returns is answered in place of the real reply
        self.use_key("first")
        self._lock = threading.Lock()
        self.app = app = Flask(__name__)
        app.before_request(self._before)
        app.add_url_rule("/auth", view_func=self._authenticate)
        app.add_url_rule("/keys", view_func=self._keys)
        app.add_url_rule("/frame", view_func=self._frame)
        app.add_url_rule("/members/<context>", view_func=self._members)
        app.add_url_rule("/token", view_func=self._token, methods=["POST"])
        app.add_url_rule("/chosen", view_func=self._chosen, methods=["POST"])
        app.add_url_rule("/items/<item>/scores", view_func=self._score, methods=["POST"])

    def use_key(self, name):
        self.public_key, self.private_key = key_pair(name)

    def sign(self, claims):
        kid = Registration.get_jwk(self.public_key)["kid"]
        return jwt.encode(claims, self.private_key, "RS256", {"kid": kid})

    def enrol(self, subject, *roles, **details):
        self.people[subject] = {"user_id": subject, "roles": list(roles or [LEARNER]), **details}

    def link(self, subject, assignment=None, **click):
        """The address at which a click begins. Each works once, as Moodle's do."""
        hint = f"Hint/{len(self.requests)}+{len(self.clicks)}="
        self.clicks[hint] = {"assignment": assignment, **click}
        login = _Login(None, self._platform())
        login.set_lti_message_hint(hint)
        return login.initiate_login(subject)

    def framed(self, url):
        return f"{self.url}/frame?{urlencode({'src': url})}"

    def count(self, path):
        return sum(each.endswith(path) for each in self.requests)

    def _platform(self, forge=None):
        registration = _Registration()
        registration.forge = forge
        registration.set_iss(self.url).set_client_id(CLIENT_ID).set_deployment_id(DEPLOYMENT)
        registration.set_oidc_login_url(f"{self.tool}/lti/login")
        registration.set_launch_url(f"{self.tool}/lti/launch")
        registration.set_deeplink_launch_url(f"{self.tool}/lti/launch")
        registration.set_platform_public_key(self.public_key)
        registration.set_platform_private_key(self.private_key)
        registration.set_tool_key_set_url(f"{self.tool}/lti/jwks")
        registration.set_tool_key_set(self.tool_keys)
        return _Platform(registration=registration)

    def _before(self):
        self.requests.append(request.path)
        return self.interfere()

    def _frame(self):
        page = '<!doctype html><iframe name="tool" width="900" height="700" src="{{ src }}">'
        return render_template_string(page + "</iframe>", src=request.args["src"])

    def _keys(self):
        keys = self._platform().get_jwks()["keys"]
        return {"keys": [{k: v for k, v in key.items() if k != "alg"} for key in keys]}

    def _authenticate(self):
        required = {
            "scope": "openid",
            "response_type": "id_token",
            "response_mode": "form_post",
            "prompt": "none",
            "redirect_uri": f"{self.tool}/lti/launch",
        }
        assert required.items() <= request.args.to_dict().items()
        click = self.clicks.pop(request.args["lti_message_hint"])
        person, context = self.people[request.args["login_hint"]], click.get("context", "c1")
        launch = _Launch(SimpleNamespace(get_data=request.args), self._platform(click.get("forge")))
        launch.set_id_token_expiration(60)
        launch.set_user_data(
            person["user_id"], person["roles"], person.get("name"), person.get("email")
        )
        launch.set_launch_context_claim(context, context_title="CE 301 Structural Analysis")
        launch.set_nrps(f"{self.url}/members/{context}")
        if click.get("picking"):
            launch.set_dl(f"{self.url}/chosen", extra_data="Opaque/1=")
        else:
            item = click.get("item", "hw")
            launch.set_resource_link_claim(f"link-{item}", title="Week 5 homework")
            if item:
                launch.set_ags(f"{self.url}/items", f"{self.url}/items/{item}?type_id=4")
            if click["assignment"]:
                launch.set_custom_parameters_claim({"assignment": str(click["assignment"])})
        return launch.lti_launch()

    def _chosen(self):
        items = self._platform().validate_deeplinking_resp(request.form)
        claims = jwt.decode(request.form["JWT"], options={"verify_signature": False})
        assert (claims["iss"], claims["aud"]) == (CLIENT_ID, self.url) and claims["nonce"]
        assert (claims[f"{CLAIM}deployment_id"], claims[f"{CLAIM}version"]) == (DEPLOYMENT, "1.3.0")
        assert claims["https://purl.imsglobal.org/spec/lti-dl/claim/data"] == "Opaque/1="
        self.chosen.append(items)
        return "Added to the course."

    def _token(self):
        platform = self._platform()
        claims = jwt.decode(request.form["client_assertion"], options={"verify_signature": False})
        # Tests stop Kingpost's clock in the future.
        platform._jwt_verify_options["verify_iat"] = False
        granted = platform.get_access_token(request.form)
        if (
            claims["aud"] != (self.audience or f"{self.url}/token")
            or not claims["iss"] == claims["sub"] == CLIENT_ID
            or claims["jti"] in self.assertions
        ):
            return {"error": "invalid_client"}, 400
        self.assertions.append(claims["jti"])
        return granted | {"access_token": f"{granted['access_token']}~{len(self.assertions)}"}

    def _require(self, scope):
        token, _, number = request.authorization.token.partition("~")
        if int(number) in self.revoked or not self._platform().validate_token(token, [scope]):
            abort(401)

    def _members(self, context):
        self._require(ROSTER_SCOPE)
        media = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
        assert request.headers["Accept"] == media
        start = int(request.args.get("Bookmark", "From-0").removeprefix("From-"))
        end, everyone = start + PAGE_SIZE, list(self.people.values())
        more = f'<{request.base_url}?Bookmark=From-{end}>; rel="next", ' * (end < len(everyone))
        return {"members": everyone[start:end]}, {"Link": f'{more}<{request.url}>; rel="current"'}

    def _score(self, item):
        self._require(SCORE_SCOPE)
        assert request.content_type == "application/vnd.ims.lis.v1.score+json"
        assert request.args["type_id"] == "4"
        score = request.get_json()
        assert re.fullmatch(r".{19}\.\d{3}(Z|[+-]\d\d:\d\d)", score["timestamp"])
        assert score["activityProgress"]
        with self._lock:
            self.posts.append(score)
            return self._refusal(item, score) or self._record(item, score)

    def _refusal(self, item, score):
        stamp, last = (
            datetime.fromisoformat(score["timestamp"]),
            self.stamps.get((item, score["userId"])),
        )
        is_student = LEARNER in self.people[score["userId"]]["roles"]
        if self.rules == "moodle":
            if not is_student:
                return "User cannot be graded", 400
            if last and int(stamp.timestamp()) <= int(last.timestamp()):
                return "Refusing score with an earlier timestamp", 409
        elif item in self.unpublished or not is_student or score.get("scoreGiven", 0) < 0:
            return {"errors": {"message": "This assignment is still unpublished"}}, 422
        elif last and stamp < last:
            return {"errors": "The timestamp is before the last one"}, 400
        return None

    def _record(self, item, score):
        cell = item, score["userId"]
        self.stamps[cell] = datetime.fromisoformat(score["timestamp"])
        submission = score.get("https://canvas.instructure.com/lti/submission", {})
        self.attempts += submission.get("new_submission", True)
        if score["gradingProgress"] == "FullyGraded" and "scoreGiven" in score:
            assert score["scoreMaximum"] > 0
            self.grades[cell] = score["scoreGiven"], score["scoreMaximum"]
        else:
            self.grades.pop(cell, None)
        return {}
