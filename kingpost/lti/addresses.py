"""Which addresses belong to a registered LMS."""

import re
from collections.abc import Mapping
from urllib.parse import urlencode

from kingpost.store.lti import Platform

URL_LIMIT = 4000
# Narrower than a URL may be, so that no two parsers can disagree about the host, and so that an
# origin is safe in a header.
_URL = re.compile(
    r"(https?)://([a-z0-9_.-]+|\[[0-9a-f:]+\])(?::([0-9]{1,5}))?(?:[/?#][!-\[\]-~]*)?",
    re.IGNORECASE | re.ASCII,
)
_LOOPBACK = re.compile(r"https?://(localhost|127\.0\.0\.1|\[::1\])(:[0-9]+)?")
_USUAL_PORTS = {"http": 80, "https": 443}


def origin_of(url: str) -> str | None:
    """The scheme, host and port, or None if it is not a plain web address."""
    found = _URL.fullmatch(url) if len(url) <= URL_LIMIT else None
    if found is None:
        return None
    scheme, host = found[1].lower(), found[2].lower()
    port = int(found[3] or _USUAL_PORTS[scheme])
    if port > 65535:
        return None
    return f"{scheme}://{host}" + ("" if port == _USUAL_PORTS[scheme] else f":{port}")


def is_loopback(origin: str) -> bool:
    return _LOOPBACK.fullmatch(origin) is not None


def is_secure(origin: str) -> bool:
    return origin.startswith("https:") or is_loopback(origin)


def origins_of(platform: Platform) -> list[str]:
    """All that Kingpost sends requests to, and all that may show it in a frame."""
    urls = *platform.sites, platform.auth_url, platform.token_url, platform.keys_url
    return sorted({origin for url in urls if (origin := origin_of(url))})


def with_query(url: str, values: Mapping[str, str]) -> str:
    address = url.partition("#")[0]
    return f"{address}{'&' if '?' in address else '?'}{urlencode(values)}"
