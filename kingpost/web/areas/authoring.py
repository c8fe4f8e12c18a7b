"""The template editor. Every button works without script; the script only spares the reloads."""

import json
import re
from dataclasses import dataclass, replace
from pathlib import PurePath

from flask import Blueprint, abort, flash, g, request
from flask.typing import ResponseReturnValue

from generator.template.json_schema import template_schema
from kingpost import authoring, library
from kingpost.course import gallery, own_templates
from kingpost.course.courses import conventions_of
from kingpost.store.assignments import CourseTemplate
from kingpost.web.access import COURSE, INSTRUCTORS, Visit, allow
from kingpost.web.forms import download, go, page, posted, reporting, small_number, text
from kingpost.web.security import accepts
from solvers.quantities.errors import Fault, InputError
from solvers.quantities.files import DOCUMENT_LIMIT, decode_text

blueprint = Blueprint("authoring", __name__, url_prefix=COURSE)
FORM_BYTES = 4 * DOCUMENT_LIMIT  # the text as a browser encodes it, or the text and a file
UNNAMED = "my-problem"


@dataclass(frozen=True)
class Draft:
    name: str
    source: str
    units: str
    seed: int = 1
    version: str = ""  # of the stored text that it started from

    @property
    def id(self) -> str:
        return self.name if re.fullmatch(gallery.TEMPLATE_ID, self.name) else UNNAMED


@dataclass(frozen=True)
class Outcome:
    preview: authoring.Preview | None = None
    check: authoring.Check | None = None
    faults: tuple[Fault, ...] = ()


@blueprint.route("/templates/new", methods=["GET", "POST"])
@accepts(FORM_BYTES)
@allow(INSTRUCTORS)
def create(visit: Visit) -> ResponseReturnValue:
    name = own_templates.free_name(visit.db, visit.course, UNNAMED)
    return _editor(visit, Draft(name, library.example(), visit.course.units))


@blueprint.route("/gallery/<name:template_id>/copy", methods=["GET", "POST"])
@accepts(FORM_BYTES)
@allow(INSTRUCTORS)
def copy(visit: Visit, template_id: str) -> ResponseReturnValue:
    source = gallery.find_listing(visit.db, visit.course, template_id).source
    name = own_templates.free_name(visit.db, visit.course, template_id)
    return _editor(visit, Draft(name, source, visit.course.units))


@blueprint.route("/gallery/<name:template_id>/edit", methods=["GET", "POST"])
@accepts(FORM_BYTES)
@allow(INSTRUCTORS)
def edit(visit: Visit, template_id: str) -> ResponseReturnValue:
    stored = gallery.own_template(visit.db, visit.course, template_id)
    if stored is None:
        if "source" not in request.form:
            abort(404)
        # It was deleted while its text was being edited, and saving brings it back.
        return _editor(visit, Draft(template_id, "", visit.course.units))
    version = own_templates.version_of(stored.source)
    return _editor(visit, Draft(stored.name, stored.source, visit.course.units, 1, version), stored)


@blueprint.post("/gallery/<name:template_id>/delete")
@allow(INSTRUCTORS)
def delete(visit: Visit, template_id: str) -> ResponseReturnValue:
    stored = gallery.own_template(visit.db, visit.course, template_id) or abort(404)
    own_templates.remove(visit.db, stored, visit.by)
    flash(f"{template_id} is deleted. Assignments that use it keep their own copy.")
    return go("gallery.index")


@blueprint.get("/templates/schema.json")
@allow(INSTRUCTORS)
def schema(visit: Visit) -> ResponseReturnValue:
    data = json.dumps(template_schema(), indent=1).encode()
    return download(data, "kingpost-template.schema.json", "application/json")


def _editor(
    visit: Visit, draft: Draft, stored: CourseTemplate | None = None
) -> ResponseReturnValue:
    outcome = Outcome()
    if posted():
        draft, action = _as_posted(draft, renames=not stored), text("action")
        if action == "download":
            return download(draft.source.encode(), f"{draft.id}.toml", "application/toml")
        if action == "upload":
            with reporting():
                draft = _uploaded(visit, draft, renames=not stored)
        try:
            if action == "save":
                return _save(visit, draft)
            outcome = _tried(visit, draft, action)
        except own_templates.SavedMeanwhile as error:
            flash(str(error), "error")
            version = own_templates.version_of(stored.source) if stored else ""
            draft, g.status = replace(draft, version=version), 409
        except InputError as error:
            outcome = Outcome(faults=error.faults or (Fault("", str(error)),))
            if action == "save":
                flash("The template was not saved. Your text is as you left it.", "error")
                g.status = 422
    if "X-Kingpost" in request.headers:
        return page("authoring/outcome.html", draft=draft, outcome=outcome)
    outdated = own_templates.outdated_in(visit.db, stored) if stored else ()
    return page(
        "authoring/editor.html", draft=draft, outcome=outcome, stored=stored, outdated=outdated
    )


def _as_posted(draft: Draft, renames: bool) -> Draft:
    seed = small_number(text("seed")) or 1
    return Draft(
        name=text("name").strip() if renames else draft.name,
        source=text("source").replace("\r\n", "\n").lstrip("\ufeff"),
        units="us" if text("units") == "us" else "si",
        seed=seed + (text("action") == "new-numbers"),
        version=text("version"),
    )


def _uploaded(visit: Visit, draft: Draft, renames: bool) -> Draft:
    upload = request.files.get("file")
    if not upload or not upload.filename:
        raise InputError("Choose a file to open.")
    data = upload.read(DOCUMENT_LIMIT + 1)
    if len(data) > DOCUMENT_LIMIT:
        raise InputError("The file is over the limit of 1 MB.")
    # Notepad adds .txt to a name whose ending it does not know.
    stem = PurePath(upload.filename.removesuffix(".txt")).stem
    name = own_templates.free_name(visit.db, visit.course, stem) if renames else draft.name
    return replace(draft, name=name, source=decode_text(data))


def _save(visit: Visit, draft: Draft) -> ResponseReturnValue:
    own_templates.save(visit.db, visit.course, draft.name, draft.source, draft.version, visit.by)
    flash("The template is saved, and is in this course's gallery.")
    return go(".edit", template_id=draft.name)


def _tried(visit: Visit, draft: Draft, action: str) -> Outcome:
    if action == "check":
        return Outcome(check=authoring.check(draft.source, draft.id))
    conventions = conventions_of(visit.course)
    preview = authoring.preview(draft.source, draft.id, draft.seed, draft.units, conventions)
    return Outcome(preview, faults=preview.faults)
