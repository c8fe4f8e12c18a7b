"""Every request to an LMS: to its registered hosts only, bounded in time and size."""

import json
import re
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from typing import Any

import requests
import urllib3

from kingpost.course import clock
from kingpost.lti.addresses import is_loopback, origin_of, origins_of
from kingpost.lti.errors import Rejected, Unavailable
from kingpost.lti.messages import plain
from kingpost.store.lti import Platform

TIMEOUT_SECONDS = 10.0  # to connect, for each silence, and for the whole body
RESPONSE_BYTES = 10_000_000
LONGEST_WAIT_SECONDS = 86_400
_CHUNK_BYTES = 65_536


@dataclass(frozen=True)
class Reply:
    status: int
    body: bytes
    next_page: str | None

    @property
    def ok(self) -> bool:
        return 200 <= self.status < 300

    @property
    def fields(self) -> dict[str, Any]:
        """The body's JSON object; empty if it is anything else."""
        try:
            value = json.loads(self.body)
        except (ValueError, RecursionError):
            return {}
        return value if isinstance(value, dict) else {}

    @property
    def summary(self) -> str:
        """The status, with the LMS's own words."""
        text = plain(_message(self.fields)) or plain(
            re.sub(r"<[^<>]*>", " ", self.body[:2000].decode("utf-8", "replace"))
        )
        return f"{self.status} ({text})" if text else str(self.status)


def call(
    platform: Platform,
    url: str,
    headers: Mapping[str, str] | None = None,
    body: bytes | Mapping[str, str] | None = None,
) -> Reply:
    """A GET, or a POST if there is a body. No redirect is followed."""
    origin = origin_of(url)
    if origin is None or origin not in origins_of(platform):
        raise Rejected(
            f"The LMS named {origin or plain(url)}, which is not one of its registered addresses. "
            "If it is the LMS's own, an administrator can add it to the registration."
        )
    try:
        with requests.Session() as session:
            session.trust_env = not is_loopback(origin)  # a campus's proxy and certificates
            session.auth = lambda request: request  # but never a password from .netrc
            prepared = session.prepare_request(
                requests.Request("GET" if body is None else "POST", url, headers, data=body)
            )
            settings = session.merge_environment_settings(url, {}, True, None, None)
            # The session's own `send` would read a redirect's body, however long.
            adapter = session.get_adapter(url)
            with adapter.send(
                prepared,
                stream=True,
                timeout=TIMEOUT_SECONDS,
                verify=settings["verify"] or True,
                proxies=settings["proxies"],
            ) as response:
                return _reply(response, origin)
    except (requests.Timeout, urllib3.exceptions.TimeoutError):
        raise Unavailable(f"{origin} took too long to answer.") from None
    except requests.exceptions.SSLError:
        raise Unavailable(f"The HTTPS certificate of {origin} could not be checked.") from None
    except (requests.RequestException, urllib3.exceptions.HTTPError):
        raise Unavailable(f"{origin} could not be reached.") from None


def _message(fields: dict[str, Any]) -> object:
    """Canvas nests it under `errors`, alone or in a list."""
    errors = fields.get("errors") or fields
    if isinstance(errors, list):
        errors = errors[0]
    if not isinstance(errors, dict):
        return errors
    names = "message", "error_description", "error", "reason"
    return next((errors[name] for name in names if name in errors), None)


def _reply(response: requests.Response, origin: str) -> Reply:
    status = response.status_code
    if 300 <= status < 400:  # to a maintenance page, as often as not
        raise Unavailable(f"{origin} answered with a redirect, which is not followed.", None)
    reply = Reply(status, _body(response, origin), response.links.get("next", {}).get("url"))
    wait = _seconds_to_wait(response.headers.get("Retry-After", ""))
    if status == 429 or (status == 403 and b"rate limit exceeded" in reply.body.lower()):
        raise Unavailable(f"{origin} asked Kingpost to slow down.", wait)
    if status >= 500 or status == 408:
        # One column that the LMS stumbles over must not hold up every other course.
        is_one_fault = status == 500 and not wait
        raise Unavailable(f"{origin} answered {reply.summary}.", None if is_one_fault else wait)
    return reply


def _body(response: requests.Response, origin: str) -> bytes:
    body, give_up = bytearray(), time.monotonic() + TIMEOUT_SECONDS
    while chunk := response.raw.read1(_CHUNK_BYTES, decode_content=True):
        body += chunk
        if len(body) > RESPONSE_BYTES:
            raise Rejected(f"{origin} sent more than the limit of {RESPONSE_BYTES / 1e6:g} MB.")
        if time.monotonic() > give_up:
            raise requests.Timeout
    return bytes(body)


def _seconds_to_wait(retry_after: str) -> float:
    """The header holds either seconds or a date."""
    seconds = 0.0
    if re.fullmatch("[0-9]+", retry_after):
        seconds = float(retry_after)
    else:
        with suppress(ValueError, TypeError, OverflowError):
            seconds = (parsedate_to_datetime(retry_after) - clock.now()).total_seconds()
    return min(max(seconds, 0), LONGEST_WAIT_SECONDS)
