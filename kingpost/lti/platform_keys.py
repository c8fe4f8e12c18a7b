"""Checking a token's signature against the keys that its LMS publishes."""

import json
import time
from contextlib import suppress
from typing import Any

from joserfc import jws
from joserfc.errors import JoseError
from joserfc.jwk import RSAKey

from kingpost.lti import transport
from kingpost.lti.errors import Refusal, Rejected, Unavailable
from kingpost.lti.messages import plain
from kingpost.lti.signing import ALGORITHM
from kingpost.store.lti import Platform

KEPT_SECONDS = 3600  # so that a withdrawn key stops working
_RULES = jws.JWSRegistry(algorithms=[ALGORITHM], strict_check_header=False)
_MALFORMED = (JoseError, ValueError, TypeError, KeyError, RecursionError)
_CHECK_URL = "the registration's key set URL"


class PlatformKeys:
    """The key sets that this process has fetched."""

    def __init__(self) -> None:
        self._kept: dict[str, tuple[float, list[Any]]] = {}

    def verified_claims(self, platform: Platform, token: str) -> dict[str, Any]:
        signed, claims = _read(token)
        until, keys = self._kept.get(platform.keys_url, (0.0, []))
        if time.monotonic() < until and _is_signed_by(signed, keys):
            return claims
        keys = _fetch(platform)  # the LMS may have rotated its key
        self._kept[platform.keys_url] = time.monotonic() + KEPT_SECONDS, keys
        if not _is_signed_by(signed, keys):
            raise Refusal(
                "The launch is not signed with a key that the LMS publishes.",
                f"{_CHECK_URL}: it must be this LMS's, and list the key "
                f"“{plain(signed.protected.get('kid'))}”.",
            )
        return claims


def _read(token: str) -> tuple[jws.CompactSignature, dict[str, Any]]:
    try:
        signed = jws.extract_compact(token.encode(), registry=_RULES)
        algorithm, claims = signed.protected["alg"], json.loads(signed.payload)
    except _MALFORMED:
        claims = None
    if not isinstance(claims, dict):
        raise Refusal(
            "The launch holds no readable id_token.", "that the LMS has the tool as LTI 1.3."
        )
    if algorithm != ALGORITHM:
        raise Refusal(
            f"The launch is signed with “{plain(algorithm)}”.", f"that the LMS uses {ALGORITHM}."
        )
    return signed, claims


def _is_signed_by(signed: jws.CompactSignature, keys: list[Any]) -> bool:
    for key in keys:
        if (
            isinstance(key, dict)
            and key.get("kid") == signed.protected.get("kid")
            and (key.get("alg", ALGORITHM), key.get("use", "sig")) == (ALGORITHM, "sig")
        ):
            with suppress(*_MALFORMED):
                public = RSAKey.import_key({name: key[name] for name in ("kty", "n", "e")})
                if jws.validate_compact(signed, public, registry=_RULES):
                    return True
    return False


def _fetch(platform: Platform) -> list[Any]:
    try:
        reply = transport.call(platform, platform.keys_url, {"Accept": "application/json"})
    except (Rejected, Unavailable) as error:
        raise Refusal(
            f"The LMS's keys could not be fetched. {error}",
            f"{_CHECK_URL}, and that Kingpost's server can reach it.",
        ) from None
    keys = reply.fields.get("keys")
    if not reply.ok or not isinstance(keys, list):
        raise Refusal(f"The LMS answered {reply.status} with no list of keys.", f"{_CHECK_URL}.")
    return keys
