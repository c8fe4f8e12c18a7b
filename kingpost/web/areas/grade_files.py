"""Scores for the LMS: a new file, or the instructor's own gradebook filled in."""

from dataclasses import replace

from flask import Blueprint
from flask.typing import ResponseReturnValue

from kingpost.course.grade_files import grades_of
from kingpost.course.gradebook import Gradebook, gradebook
from kingpost.exports.gradebooks import FORMATS, GradeFile, Grades, write_gradebook
from kingpost.exports.gradebooks.downloaded import Column, read_downloaded
from kingpost.exports.gradebooks.filling import fill, suggested_columns
from kingpost.web.access import COURSE, STAFF, Visit, allow
from kingpost.web.forms import choice, download, page, posted, reporting, text, ticked
from kingpost.web.security import accepts
from kingpost.web.uploads import REQUEST_LIMIT, brought_file, carried
from solvers.quantities.errors import InputError

blueprint = Blueprint("grade_files", __name__, url_prefix=f"{COURSE}/gradebook")

_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".xls": "application/vnd.ms-excel",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@blueprint.route("/export", methods=["GET", "POST"])
@accepts(REQUEST_LIMIT)
@allow(STAFF)
def index(visit: Visit) -> ResponseReturnValue:
    book = gradebook(visit.db, visit.course)
    if posted():
        with reporting():
            return (_filled if text("way") == "fill" else _written)(visit, book)
    return page("grade_files/index.html", book=book, formats=FORMATS)


def _written(visit: Visit, book: Gradebook) -> ResponseReturnValue:
    name = choice("format", FORMATS, "The format")
    made = write_gradebook(_grades(book), name, "," if ticked("comma") else ".")
    # A file with nothing to say about it needs no second look.
    if ticked("download") or not made.report():
        return _download(visit, made, name)
    return page("grade_files/ready.html", made=made, system=FORMATS[name], filling=None)


def _filled(visit: Visit, book: Gradebook) -> ResponseReturnValue:
    data = brought_file()
    if not data:
        raise InputError("Choose the gradebook that you downloaded from your LMS.")
    downloaded, grades, ids = read_downloaded(data), _grades(book), _chosen(book)
    columns = suggested_columns(downloaded, grades.items)
    if ticked("carried"):
        offered = {str(column.index): column for column in downloaded.columns}
        columns = [offered.get(text(f"column-{each}")) for each in ids]
    made = None
    with reporting():
        made = fill(downloaded, grades, columns)
        if len(made.unmatched) == len(grades.rows):
            advice = "No student matches a row. Is this the gradebook of another course?"
            made = replace(made, notes=[advice, *made.notes])
        # Other columns than those previewed may mean other notes, which must be seen first.
        if text("download") == _signature(columns):
            return _download(visit, made, "filled in")
    filling = {
        "carried": carried(data),
        "offered": downloaded.columns,
        "targets": list(zip(ids, grades.items, columns, strict=True)),
        "signature": _signature(columns),
    }
    return page("grade_files/ready.html", made=made, system=downloaded.system.name, filling=filling)


def _signature(columns: list[Column | None]) -> str:
    return ",".join(str(column.index) if column else "new" for column in columns)


def _chosen(book: Gradebook) -> list[int]:
    return [each.id for each in book.assignments if ticked(f"assignment-{each.id}")]


def _grades(book: Gradebook) -> Grades:
    if not _chosen(book):
        raise InputError("Tick at least one assignment.")
    grades = grades_of(book, _chosen(book))
    return grades.with_zeros() if ticked("zeros") else grades


def _download(visit: Visit, made: GradeFile, kind: str) -> ResponseReturnValue:
    name = f"{visit.course.title} scores {kind}".removesuffix(made.suffix.replace(".", " "))
    return download(made.data, name + made.suffix, _MEDIA_TYPES[made.suffix])
