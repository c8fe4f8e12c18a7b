"""An assignment as an LMS quiz or on paper. Another process does the work."""

from flask import Blueprint, request, send_file
from flask.typing import ResponseReturnValue

from kingpost.course import export_files, exporting
from kingpost.exports.assignment import Order
from kingpost.exports.drawing import MOST_VARIANTS, check_size
from kingpost.exports.exporting import PAPER, usual_name
from kingpost.exports.jobs import Job, discard_old
from kingpost.store.assignments import Assignment
from kingpost.web.access import COURSE, INSTRUCTORS, Visit, allow
from kingpost.web.forms import choice, go, page, posted, reporting, text, ticked, whole
from solvers.quantities.errors import InputError

blueprint = Blueprint("exporting", __name__, url_prefix=f"{COURSE}/assignments/<id:assignment_id>")

# What is offered: its label, its format, and the ending of its file.
TARGETS = {
    "moodle": ("Moodle", "moodle", ".xml"),
    "moodle-files": ("Moodle, as one file for each problem", "moodle", ".zip"),
    "canvas": ("Canvas", "canvas", ".zip"),
    "blackboard": ("Blackboard", "blackboard", ".zip"),
    "qti21": ("QTI 2.1 (OpenOLAT and others)", "qti21", ".zip"),
    "roster": ("Paper: a sheet for each student", PAPER, ".zip"),
    "versions": ("Paper: numbered versions", PAPER, ".zip"),
}


@blueprint.route("/export", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def index(visit: Visit, assignment_id: int) -> ResponseReturnValue:
    assignment = visit.find(Assignment, assignment_id)
    discard_old(export_files.exports_folder())
    job = Job.latest(export_files.jobs_folder(visit.course, assignment))
    if posted():
        with reporting():
            if not text("job"):
                _start(visit, assignment, job)
            elif job is None or job.folder.name != text("job"):
                raise InputError("That export is no longer here. Export again.")
            elif ticked("download"):
                return _download(visit, job)
            else:
                job.discard()
            return go(".index", assignment_id=assignment_id)
    state = job.state() if job else None
    html, status = page(
        "exporting/index.html",
        assignment=assignment,
        targets={key: label for key, (label, *_) in TARGETS.items()},
        most=MOST_VARIANTS // max(len(assignment.problems), 1),
        job=job.folder.name if job else "",
        state=state,
    )
    # A page that reloads itself needs no script. One that shows an error has to stay.
    reloads = state and state.is_running and request.method == "GET"
    return html, status, {"Refresh": "2"} if reloads else {}


def _start(visit: Visit, assignment: Assignment, last: Job | None) -> None:
    if last and last.state().is_running:
        raise InputError("An export of this assignment is running. Wait for it, or cancel it.")
    target = choice("target", TARGETS, "The format")
    _, format, ending = TARGETS[target]
    students = exporting.class_list(visit.db, visit.course) if target == "roster" else ()
    if target == "roster" and not students:
        raise InputError("The course has no students yet. Add them, or export numbered versions.")
    seed = whole("seed", "The set of numbers") or 1
    graded = exporting.graded_fingerprints(visit.db, visit.course)
    order = Order(
        exporting.for_export(visit.course, assignment, seed),
        format,
        0 if students else whole("variants", "The number of variants") or 0,
        students,
        alphabetical=True,
        withheld=frozenset() if ticked("shared") else graded,
    )
    check_size(order)
    if last:
        last.discard()
    folder = export_files.jobs_folder(visit.course, assignment)
    Job.start(folder, order, usual_name(order, ending), shared=ticked("shared"))


def _download(visit: Visit, job: Job) -> ResponseReturnValue:
    state = job.state()
    if state.report is None:
        raise InputError("The export is not finished.")
    fingerprints = state.report.fingerprints
    exporting.release(visit.db, visit.course, state.name, fingerprints, state.shared, visit.by)
    return send_file(job.result, "application/octet-stream", True, state.name)
