"""Kingpost's own key, and the messages that it signs."""

from collections.abc import Mapping
from functools import lru_cache

from joserfc import jwt
from joserfc.jwk import RSAKey
from sqlalchemy.orm import Session

from kingpost.course import clock
from kingpost.course.tokens import new_token, shared_secret
from kingpost.lti.messages import DEEP_LINKING, LTI, VERSION, DeepLinkRequest
from kingpost.store.assignments import Assignment
from kingpost.store.lti import Platform

ALGORITHM = "RS256"
KEY_SECRET = "lti-key"
_KEY_BITS = 2048
_VALID_SECONDS = 300
_BACKDATED_SECONDS = 5  # an LMS whose clock is a little behind would refuse it as early


def tool_key(db: Session) -> RSAKey:
    """Made on first use. Call it outside any transaction."""
    return _imported(shared_secret(db, KEY_SECRET, _new_key))


def key_set(key: RSAKey) -> dict[str, object]:
    public = key.as_dict(private=False, kid=key.thumbprint(), alg=ALGORITHM, use="sig")
    return {"keys": [public]}


def client_assertion(key: RSAKey, platform: Platform) -> str:
    audience = platform.audience or platform.token_url
    return _sign(key, platform, {"sub": platform.client_id, "aud": audience, "jti": new_token()})


def deep_link_response(
    key: RSAKey,
    platform: Platform,
    deployment: str,
    request: DeepLinkRequest,
    assignment: Assignment | None,
    launch_url: str,
) -> str:
    """With no assignment, it tells the LMS that nothing was chosen."""
    claims: dict[str, object] = {
        "aud": platform.issuer,
        "nonce": new_token(),
        f"{LTI}deployment_id": deployment,
        f"{LTI}version": VERSION,
        f"{LTI}message_type": "LtiDeepLinkingResponse",
        f"{DEEP_LINKING}content_items": [_item(assignment, launch_url)] if assignment else [],
    }
    if request.data is not None:
        claims[f"{DEEP_LINKING}data"] = request.data
    return _sign(key, platform, claims)


def _item(assignment: Assignment, launch_url: str) -> dict[str, object]:
    item: dict[str, object] = {
        "type": "ltiResourceLink",
        "title": assignment.title,
        "url": launch_url,
        "custom": {"assignment": str(assignment.id)},
    }
    if assignment.points:
        item["lineItem"] = {"label": assignment.title, "scoreMaximum": assignment.points}
    return item


def _sign(key: RSAKey, platform: Platform, claims: Mapping[str, object]) -> str:
    now = int(clock.now().timestamp())
    usual = {
        "iss": platform.client_id,
        "iat": now - _BACKDATED_SECONDS,
        "exp": now + _VALID_SECONDS,
    }
    return jwt.encode({"alg": ALGORITHM, "kid": key.thumbprint()}, {**usual, **claims}, key)


def _new_key() -> str:
    return RSAKey.generate_key(_KEY_BITS).as_pem(private=True).decode()


@lru_cache(maxsize=1)  # importing a private key checks its primes, which is slow
def _imported(pem: str) -> RSAKey:
    return RSAKey.import_key(pem)
