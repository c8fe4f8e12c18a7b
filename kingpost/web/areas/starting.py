"""Starting from a ready assignment, and copying a whole course's work to another term."""

from flask import Blueprint, flash
from flask.typing import ResponseReturnValue

from kingpost.course import gallery, starting
from kingpost.course.assignments import assignments_of
from kingpost.ready import ready_assignments
from kingpost.web import forms
from kingpost.web.access import COURSE, INSTRUCTORS, Visit, allow
from kingpost.web.areas.assignments import courses_taught
from kingpost.web.forms import go, page, posted, reporting, text
from solvers.quantities.errors import InputError
from solvers.quantities.words import counted

blueprint = Blueprint("starting", __name__, url_prefix=COURSE)


@blueprint.route("/assignments/ready", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def ready(visit: Visit) -> ResponseReturnValue:
    if posted():
        with reporting():
            made = starting.start_from_ready(visit.db, visit.course, text("ready"), visit.by)
            flash("This is a draft. Give it its dates, then look over its problems and publish it.")
            return go("assignments.settings", assignment_id=made.id)
    titles = {assignment.title for assignment in assignments_of(visit.db, visit.course)}
    return page("assignments/ready.html", ready=ready_assignments(), titles=titles)


@blueprint.route("/assignments/copy", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def copy_all(visit: Visit) -> ResponseReturnValue:
    db, course = visit.db, visit.course
    targets = {key: each for key, each in courses_taught(visit).items() if each.id != course.id}
    if posted():
        with reporting():
            if text("target") not in targets:
                raise InputError("Choose another course of which you are an instructor.")
            target, day = targets[text("target")], forms.day("day", "The new day")
            flash(_told(starting.copy_course(db, course, target, day, visit.by)))
            return go("assignments.index", course_id=target.id)
    return page(
        "assignments/copy_all.html",
        targets={key: f"{each.title} {each.term}".strip() for key, each in targets.items()},
        assignments=len(assignments_of(db, course)),
        templates=len(gallery.own_listings(db, course)),
        first_day=starting.first_day(db, course),
    )


def _told(copied: starting.Copied) -> str:
    renamed = "".join(
        f" This course already had a template {old}, so the copy is {new}."
        for old, new in copied.renamed.items()
    )
    return (
        f"Copied {counted(copied.assignments, 'assignment')} and "
        f"{counted(copied.templates, 'template')}. Each assignment is a draft until you publish "
        f"it.{renamed}"
    )
