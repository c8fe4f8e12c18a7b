"""The two halves of a launch: asking the LMS who is there, and checking its answer."""

import math
from collections.abc import Mapping

from kingpost.course import clock
from kingpost.lti.addresses import origin_of, origins_of, with_query
from kingpost.lti.errors import Refusal
from kingpost.lti.messages import LTI, Claims, DeepLinkRequest, Launch, plain, read_launch
from kingpost.store.lti import Login, Platform

LEEWAY_SECONDS = 30
_CLOCKS = "the clocks of the LMS's server and of Kingpost's."


def authentication_url(
    platform: Platform, login: Login, hints: Mapping[str, str], launch_url: str
) -> str:
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": launch_url,
        "state": login.state,
        "nonce": login.nonce,
    }
    echoed = {name: hints[name] for name in ("login_hint", "lti_message_hint") if name in hints}
    return with_query(platform.auth_url, query | echoed)


def checked_launch(platform: Platform, claims: Claims, nonce: str, launch_url: str) -> Launch:
    """For claims whose signature holds."""
    _check_parties(platform, claims)
    if claims.get("nonce") != nonce:
        raise Refusal(
            "The launch answers a different sign-in, or has been used before.",
            "that nothing between the LMS and the browser caches its pages.",
        )
    _check_times(claims)
    launch = read_launch(claims)
    if launch.deployment not in platform.deployments:
        raise Refusal(
            f"The deployment “{launch.deployment}” is not registered.",
            "that it is your institution's, and add it to the registration's deployment IDs.",
        )
    _check_addresses(platform, claims, launch, launch_url)
    return launch


def _check_parties(platform: Platform, claims: Claims) -> None:
    if claims.get("iss") != platform.issuer:
        raise Refusal(
            f"The launch is from “{plain(claims.get('iss'))}”, not from the registered issuer.",
            "the registration's issuer, to the last character.",
        )
    ours = platform.client_id
    if claims.get("aud") not in (ours, [ours]) or claims.get("azp", ours) != ours:
        raise Refusal(
            "The launch is addressed to another tool.",
            "that the registration's client ID is the one that the LMS shows for Kingpost.",
        )


def _check_times(claims: Claims) -> None:
    now = clock.now().timestamp()
    issued, expires = _seconds(claims.get("iat")), _seconds(claims.get("exp"))
    if issued is None or expires is None:
        raise Refusal("The launch is not dated.", "that the LMS sends the claims iat and exp.")
    if expires < now - LEEWAY_SECONDS:
        raise Refusal("The launch has expired.", _CLOCKS)
    if issued > now + LEEWAY_SECONDS:
        raise Refusal("The launch is dated in the future.", _CLOCKS)


def _seconds(value: object) -> float | None:
    return value if isinstance(value, int | float) and -math.inf < value < math.inf else None


def _check_addresses(platform: Platform, claims: Claims, launch: Launch, launch_url: str) -> None:
    target = claims.get(f"{LTI}target_link_uri")
    origin = origin_of(target) if isinstance(target, str) else None
    if origin is None or origin != origin_of(launch_url):
        raise Refusal(
            f"The link points to “{plain(target)}”, which is not this site.",
            f"that the tool's URL in the LMS is {launch_url}, and Kingpost's --public-url.",
        )
    if isinstance(launch.purpose, DeepLinkRequest):
        back = origin_of(launch.purpose.return_url)
        if back not in origins_of(platform):
            raise Refusal(
                f"The LMS wants its answer at {back or 'an unreadable address'}.",
                "that this is among the registration's LMS addresses.",
            )
