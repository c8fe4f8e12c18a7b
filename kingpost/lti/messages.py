"""What an LMS says in a launch or a class list, as plain records."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from kingpost.course.checks import LINE_LIMIT
from kingpost.lti.addresses import URL_LIMIT
from kingpost.lti.errors import Refusal
from kingpost.store.people import Role

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
VERSION = "1.3.0"
_GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_ROSTER = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
_MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
_ID_LIMIT = 255
# The first that matches counts: an assistant is sent as an instructor too. Class lists may use
# the short names.
_COURSE_ROLES: dict[Role, set[str]] = {
    "assistant": {f"{_MEMBERSHIP}/Instructor#TeachingAssistant"},
    "instructor": {f"{_MEMBERSHIP}#Instructor", "Instructor"},
    "student": {f"{_MEMBERSHIP}#Learner", "Learner"},
}

Claims = Mapping[str, Any]


@dataclass(frozen=True)
class Participant:
    """Any detail but the subject may be withheld, and is then empty."""

    subject: str
    role: Role
    name: str = ""
    first: str = ""
    last: str = ""
    email: str = ""
    student_id: str = ""


@dataclass(frozen=True)
class ResourceLink:
    id: str
    title: str = ""
    assignment: str = ""
    line_item: str = ""


@dataclass(frozen=True)
class DeepLinkRequest:
    return_url: str
    data: object  # the LMS's own, to be echoed


@dataclass(frozen=True)
class Launch:
    person: Participant
    deployment: str
    context: str
    title: str
    roster_url: str
    purpose: ResourceLink | DeepLinkRequest


def read_launch(claims: Claims) -> Launch:
    if claims.get(f"{LTI}version") != VERSION:
        raise Refusal(f"The launch is not LTI {VERSION}.", "that the LMS has the tool as LTI 1.3.")
    purpose, person = _purpose(claims), _person(claims)
    context = _section(claims, f"{LTI}context")
    if not identifier(context.get("id")):
        raise Refusal(
            "The launch does not come from a course.", "that the link is placed inside a course."
        )
    return Launch(
        person,
        identifier(claims.get(f"{LTI}deployment_id")),
        identifier(context["id"]),
        plain(context.get("title")) or plain(context.get("label")) or "Untitled course",
        identifier(_section(claims, _ROSTER).get("context_memberships_url"), URL_LIMIT),
        purpose,
    )


def read_learner(entry: object) -> Participant | None:
    """One entry of a class list, if it is an active student's."""
    if not isinstance(entry, dict) or entry.get("status", "Active") != "Active":
        return None
    subject = identifier(entry.get("user_id"))
    if not subject or _course_role(entry.get("roles")) != "student":
        return None
    return _participant(subject, "student", entry, entry.get("lis_person_sourcedid"))


def identifier(value: object, limit: int = _ID_LIMIT) -> str:
    """Exactly as sent, or empty if it is unusable."""
    text = str(value) if type(value) in (str, int) else ""
    return text if text.isprintable() and len(text) <= limit else ""


def plain(value: object) -> str:
    """One short line, for showing."""
    words = " ".join(str(value).split()) if type(value) in (str, int) else ""
    # Joiners shape Persian and Indic names.
    kept = (each for each in words[:LINE_LIMIT] if each.isprintable() or each in "\u200c\u200d")
    return "".join(kept).strip()


def _purpose(claims: Claims) -> ResourceLink | DeepLinkRequest:
    kind = claims.get(f"{LTI}message_type")
    if kind == "LtiResourceLinkRequest":
        return _resource_link(claims)
    if kind == "LtiDeepLinkingRequest":
        return _deep_link_request(_section(claims, f"{DEEP_LINKING}deep_linking_settings"))
    raise Refusal(
        f"Kingpost does not take messages of the type “{plain(kind)}”.",
        "that the tool's placements use LtiResourceLinkRequest or LtiDeepLinkingRequest.",
    )


def _resource_link(claims: Claims) -> ResourceLink:
    link = _section(claims, f"{LTI}resource_link")
    if not identifier(link.get("id")):
        raise Refusal(
            "The launch does not say which link was clicked.",
            "that the LMS sends resource_link.id; adding the link again may mend it.",
        )
    return ResourceLink(
        identifier(link["id"]),
        plain(link.get("title")),
        plain(_section(claims, f"{LTI}custom").get("assignment")),
        identifier(_section(claims, _GRADES).get("lineitem"), URL_LIMIT),
    )


def _deep_link_request(settings: Claims) -> DeepLinkRequest:
    accepted = settings.get("accept_types")
    if not isinstance(accepted, list) or "ltiResourceLink" not in accepted:
        raise Refusal(
            "This part of the LMS does not take links to assignments.",
            "that the tool is placed where assignments or activities are added.",
        )
    return DeepLinkRequest(
        identifier(settings.get("deep_link_return_url"), URL_LIMIT), settings.get("data")
    )


def _person(claims: Claims) -> Participant:
    subject, role = identifier(claims.get("sub")), _course_role(claims.get(f"{LTI}roles"))
    if not subject:
        raise Refusal(
            "The launch does not say who you are.",
            "that you are signed in to the LMS, and that it sends the sub claim.",
        )
    if role is None:
        raise Refusal(
            "The launch does not give you a role in this course.",
            "that you are enrolled in the LMS course as a student, teacher or teaching assistant.",
        )
    number = _section(claims, f"{LTI}lis").get("person_sourcedid")
    return _participant(subject, role, claims, number)


def _participant(subject: str, role: Role, details: Claims, number: object) -> Participant:
    first, last = plain(details.get("given_name")), plain(details.get("family_name"))
    name = plain(details.get("name")) or plain(f"{first} {last}")
    # Canvas sends a variable's own name when it has no value for it.
    student_id = "" if plain(number).startswith("$") else plain(number)
    return Participant(subject, role, name, first, last, plain(details.get("email")), student_id)


def _course_role(roles: object) -> Role | None:
    given = {each for each in roles if isinstance(each, str)} if isinstance(roles, list) else set()
    return next((role for role, names in _COURSE_ROLES.items() if names & given), None)


def _section(claims: Claims, name: str) -> Claims:
    value = claims.get(name)
    return value if isinstance(value, dict) else {}
