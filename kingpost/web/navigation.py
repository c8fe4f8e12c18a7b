"""The links that tie the areas together. A new page is one more line here.

A link is shown only to those whom its route admits.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from flask import current_app, g, request, url_for

from kingpost.web.access import access_of


@dataclass(frozen=True)
class Link:
    label: str
    endpoint: str
    areas: tuple[str, ...] = ()  # the blueprints in which it is marked as the current place


MENUS: dict[str, list[Link]] = {
    # The bar at the top of a course.
    "course": [
        Link(
            "Assignments",
            "assignments.index",
            ("assignments", "problems", "regrading", "insight", "starting"),
        ),
        Link("Gradebook", "gradebook.index", ("review", "submissions", "grade_files")),
        Link("Questions", "questions.index", ("questions",)),
        Link("People", "people.index", ("people", "rosters")),
        Link("Gallery", "gallery.index", ("gallery", "authoring")),
        Link("LMS", "lms.index", ("lms",)),
        Link("Log", "courses.log_page"),
        Link("Settings", "courses.settings"),
    ],
    # Under an assignment's title. These routes take assignment_id.
    "assignment": [
        Link("Problems", "problems.index"),
        Link("Settings", "assignments.settings"),
        Link("Scores", "gradebook.assignment_page"),
        Link("Insight", "insight.index"),
        Link("Regrade", "regrading.regrade"),
        Link("Preview as a student", "study.assignment_page"),
        Link("Export", "exporting.index"),
        Link("Copy or delete", "assignments.copy"),
    ],
    # The buttons at the top of three pages.
    "people": [
        Link("Import a class list", "rosters.upload"),
        Link("Add a person", "people.add"),
        Link("Download the join links", "people.links"),
    ],
    "gradebook": [
        Link("Export scores", "grade_files.index"),
        Link("Download as CSV", "gradebook.as_csv"),
    ],
    "gallery": [Link("Write your own", "authoring.create")],
    # Beside one template of the gallery. These routes take template_id.
    "template": [Link("Copy and edit", "authoring.copy")],
    # Under the list of courses.
    "site": [
        Link("New course", "courses.create"),
        Link("LMS registrations", "registrations.index"),
    ],
}


def menu(name: str, **values: Any) -> Iterable[tuple[str, str, bool]]:
    """Each link's label, its address, and whether it is the current place."""
    for link in MENUS[name]:
        if _admitted(link.endpoint):
            current = request.endpoint == link.endpoint or request.blueprint in link.areas
            yield link.label, url_for(link.endpoint, **values), current


def _admitted(endpoint: str) -> bool:
    access = access_of(current_app, endpoint)
    if isinstance(access, frozenset):
        return g.visit.member.role in access
    if access == "teacher":
        return bool(g.user.teaches)
    return access != "admin" or bool(g.user.admin)
