"""An LMS's services: posting a score, and fetching the class list."""

import json
import re
import time
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import urlsplit

from joserfc.jwk import RSAKey

from kingpost.lti import transport
from kingpost.lti.addresses import origin_of
from kingpost.lti.errors import Rejected, Unavailable
from kingpost.lti.messages import Participant, read_learner
from kingpost.lti.signing import client_assertion
from kingpost.store.lti import Platform

SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
ROSTER_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
ROSTER_ROWS = 20_000
ROSTER_PAGES = 400  # Canvas pages by 50
ROSTER_SECONDS = 120
_RENEW_EARLY_SECONDS = 30
_TOKEN_SECONDS = 3600  # if the LMS does not say
_SCORE_TYPE = "application/vnd.ims.lis.v1.score+json"
_ROSTER_TYPE = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"


@dataclass(frozen=True)
class Score:
    """With `given` None, it clears the grade."""

    line_item: str
    subject: str
    given: float | None
    maximum: float | None
    stamped_at: datetime


class Services:
    """Holds each registration's access tokens. Failures are `Rejected` or `Unavailable`."""

    def __init__(self, key: RSAKey) -> None:
        self._key = key
        self._tokens: dict[tuple[int, str, str], tuple[float, str]] = {}

    def post_score(self, platform: Platform, score: Score) -> None:
        body = json.dumps(_score_fields(score)).encode()
        url = _scores_url(score.line_item)
        reply = self._call(platform, SCORE_SCOPE, url, {"Content-Type": _SCORE_TYPE}, body)
        if not reply.ok and reply.status != 409:  # 409: it holds a score at least as new
            raise Rejected(f"The LMS answered {reply.summary}.")

    def learners(self, platform: Platform, url: str) -> list[Participant]:
        """The whole list, or an error: part of one would look like students who had left."""
        found: dict[str, Participant] = {}
        give_up = time.monotonic() + ROSTER_SECONDS
        for _ in range(ROSTER_PAGES):
            reply = self._call(platform, ROSTER_SCOPE, url, {"Accept": _ROSTER_TYPE})
            entries = reply.fields.get("members")
            if not reply.ok or not isinstance(entries, list):
                raise Rejected(f"The LMS answered {reply.summary} in place of a class list.")
            found |= {each.subject: each for each in map(read_learner, entries) if each}
            if len(found) > ROSTER_ROWS:
                raise Rejected(f"The class list is past the limit of {ROSTER_ROWS:,} students.")
            if reply.next_page is None:
                return list(found.values())
            if origin_of(reply.next_page) != origin_of(url):
                raise Rejected("The class list continues on another host, so it was not read.")
            if time.monotonic() > give_up:
                raise Unavailable(f"The class list took more than {ROSTER_SECONDS} seconds.")
            url = reply.next_page
        raise Rejected(f"The class list is past the limit of {ROSTER_PAGES} pages.")

    def _call(
        self,
        platform: Platform,
        scope: str,
        url: str,
        headers: Mapping[str, str],
        body: bytes | None = None,
    ) -> transport.Reply:
        for renew in (False, True):
            bearer = {"Authorization": f"Bearer {self._token(platform, scope, renew)}"}
            reply = transport.call(platform, url, {**headers, **bearer}, body)
            if reply.status != 401:
                break
        return reply

    def _token(self, platform: Platform, scope: str, renew: bool) -> str:
        holder = platform.id, platform.token_url, scope
        until, token = self._tokens.get(holder, (0.0, ""))
        if renew or time.monotonic() >= until:
            token, seconds = self._new_token(platform, scope)
            self._tokens[holder] = time.monotonic() + seconds - _RENEW_EARLY_SECONDS, token
        return token

    def _new_token(self, platform: Platform, scope: str) -> tuple[str, float]:
        form = {
            "grant_type": "client_credentials",
            "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
            "client_assertion": client_assertion(self._key, platform),
            "scope": scope,
        }
        reply = transport.call(platform, platform.token_url, {"Accept": "application/json"}, form)
        token, seconds = reply.fields.get("access_token"), reply.fields.get("expires_in")
        if not reply.ok or not isinstance(token, str) or not re.fullmatch("[!-~]+", token):
            # It is no fault of one score's, and mending the registration should let all go.
            raise Unavailable(
                f"The LMS gave no access token: it answered "
                f"{reply.status if reply.ok else reply.summary}. An administrator should check "
                "the registration's token URL and audience, that the LMS can reach Kingpost's key "
                "set, and that it allows Kingpost this service."
            )
        return token, seconds if isinstance(seconds, int | float) else _TOKEN_SECONDS


def _scores_url(line_item: str) -> str:
    if origin_of(line_item) is None:
        return line_item  # for `transport` to refuse
    parts = urlsplit(line_item)
    return parts._replace(path=f"{parts.path.rstrip('/')}/scores").geturl()


def _score_fields(score: Score) -> dict[str, object]:
    fields: dict[str, object] = {
        "userId": score.subject,
        "timestamp": score.stamped_at.isoformat(timespec="milliseconds"),
        # Without this, each post would spend one of the student's attempts in Canvas.
        "https://canvas.instructure.com/lti/submission": {"new_submission": False},
    }
    if score.given is None:
        return fields | {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
    return fields | {
        "scoreGiven": score.given,
        "scoreMaximum": score.maximum,
        "activityProgress": "Completed",
        "gradingProgress": "FullyGraded",
    }
