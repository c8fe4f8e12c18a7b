"""The regrade page: propose, see who changes, apply."""

import hashlib
from typing import get_args

from flask import Blueprint, flash
from flask.typing import ResponseReturnValue

from generator.template import Template, parse_template
from kingpost import authoring, library
from kingpost.course import gallery, regrading
from kingpost.course.assignments import rules_of
from kingpost.course.replaying import Proposal, Remedy
from kingpost.store.assignments import Assignment, Problem
from kingpost.web.access import COURSE, INSTRUCTORS, Visit, allow
from kingpost.web.areas.assignments import posted_rules
from kingpost.web.areas.problems import posted_points
from kingpost.web.forms import choice, go, page, posted, reporting, text, ticked
from kingpost.web.security import accepts
from solvers.quantities.words import counted

blueprint = Blueprint("regrading", __name__, url_prefix=COURSE)
FORM_BYTES = 10_000_000  # it holds the text of every problem's template


@blueprint.route("/assignments/<id:assignment_id>/regrade", methods=["GET", "POST"])
@accepts(FORM_BYTES)
@allow(INSTRUCTORS)
def regrade(visit: Visit, assignment_id: int) -> ResponseReturnValue:
    assignment = visit.find(Assignment, assignment_id)
    preview, digest = None, ""
    if posted():
        with reporting():
            proposal = _proposal(visit, assignment)
            digest = _digest(proposal)
            if text("previewed") == digest:
                changed = regrading.regrade(visit.db, assignment, proposal, visit.by)
                flash(f"Regraded. The score of {counted(changed, 'student')} changed.")
                return go("gradebook.assignment_page", assignment_id=assignment_id)
            if text("previewed"):
                flash("The form changed after its preview, so nothing was applied yet.", "warning")
            preview = regrading.preview(visit.db, assignment, proposal)
    return page(
        "assignments/regrade.html",
        assignment=assignment,
        rules=rules_of(assignment),
        replacements=_replacements(visit, assignment),
        edited={problem.id for problem in assignment.problems if _edited_text(problem)},
        preview=preview,
        digest=digest,
    )


def _proposal(visit: Visit, assignment: Assignment) -> Proposal:
    corrected = {problem.id: _corrected(visit, problem) for problem in assignment.problems}
    return Proposal(
        rules=posted_rules(),
        points=posted_points(assignment),
        templates={key: template for key, template in corrected.items() if template},
        never_lower=ticked("never_lower"),
        remedy=choice("remedy", get_args(Remedy), "The remedy"),
    )


def _corrected(visit: Visit, problem: Problem) -> Template | None:
    if template_id := text(f"template-{problem.id}"):
        return gallery.find_template(visit.db, visit.course, template_id)
    source = _edited_text(problem)
    if not source:
        return None
    authoring.vet(source, problem.template)
    return parse_template(source, problem.template)


def _edited_text(problem: Problem) -> str:
    source = text(f"source-{problem.id}").replace("\r\n", "\n")
    return "" if source.strip() == problem.source.replace("\r\n", "\n").strip() else source


def _replacements(visit: Visit, assignment: Assignment) -> dict[int, dict[str, str]]:
    """For each problem, the gallery's templates that could be its correction."""
    own = gallery.own_listings(visit.db, visit.course)
    return {
        problem.id: {
            listing.id: f"The gallery's {listing.id}"
            for listing in (
                *(each for each in library.catalog() if each.id == problem.template),
                *own,
            )
            if listing.source != problem.source
        }
        for problem in assignment.problems
    }


def _digest(proposal: Proposal) -> str:
    """Ties the button that applies a regrade to the proposal that was previewed."""
    sources = {key: template.source for key, template in proposal.templates.items()}
    return hashlib.sha256(repr({**vars(proposal), "templates": sources}).encode()).hexdigest()
