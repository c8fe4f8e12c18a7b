"""Importing a class list: upload or paste, say what its columns hold, preview, apply."""

import re
from collections.abc import Sized

from flask import Blueprint, flash
from flask.typing import ResponseReturnValue

from kingpost.course import importing
from kingpost.course.importing import Plan
from kingpost.rosters import ColumnsNeeded, Layout, Student, Table, parse_tables, roster_in
from kingpost.rosters.code_pages import CODE_PAGES
from kingpost.rosters.columns import FIELDS, find_header, find_layout
from kingpost.rosters.lines import in_columns
from kingpost.rosters.reading import choose_table
from kingpost.web.access import COURSE, INSTRUCTORS, Visit, allow
from kingpost.web.forms import go, number_pairs, page, posted, reporting, text, ticked, whole
from kingpost.web.security import accepts
from kingpost.web.uploads import REQUEST_LIMIT, brought_file, carried
from solvers.quantities.errors import InputError
from solvers.quantities.words import counted

blueprint = Blueprint("rosters", __name__, url_prefix=f"{COURSE}/people")


@blueprint.route("/import", methods=["GET", "POST"])
@accepts(REQUEST_LIMIT)
@allow(INSTRUCTORS)
def upload(visit: Visit) -> ResponseReturnValue:
    if posted():
        with reporting():
            data = brought_file() or text("pasted").strip("\r\n").encode()
            if not data.strip():
                raise InputError("Choose a file that is not empty, or paste a list.")
            return _preview(visit, data)
    return page("rosters/upload.html")


def _preview(visit: Visit, data: bytes) -> ResponseReturnValue:
    tables = parse_tables(data, text("encoding") if text("encoding") in CODE_PAGES else None)
    likeliest = next((table for table in tables if find_header(table)), tables[0])
    table = in_columns(choose_table(tables, text("sheet") or likeliest.sheet))
    layout, doubt = _layout(table)
    plan, notes = None, list(table.notes)
    if not doubt:
        with reporting():
            roster = roster_in(table, layout)
            plan = importing.plan_import(
                visit.db, visit.course, roster.students, number_pairs("who-")
            )
            notes = roster.notes + plan.notes
            if text("previewed"):
                return _apply(visit, roster.students)
    return page(
        "rosters/preview.html",
        carried=carried(data),
        table=table,
        layout=layout,
        doubt=doubt,
        sheets={each.sheet: each.sheet for each in tables},
        fields=FIELDS,
        code_pages=CODE_PAGES,
        student_of=importing.student_of,
        plan=plan,
        notes=notes,
    )


def _apply(visit: Visit, students: list[Student]) -> ResponseReturnValue:
    answers = number_pairs("who-")
    plan = importing.apply_import(
        visit.db, visit.course, students, answers, text("previewed"), ticked("drop"), visit.by
    )
    flash(_summary(plan))
    return go("people.index")


def _layout(table: Table) -> tuple[Layout, str]:
    """The form's, or else the one that the table shows; and any doubt about it."""
    try:
        found, doubt = find_layout(table), ""
    except ColumnsNeeded as error:
        found, doubt = error.guess, error.doubt
    if not ticked("start") or text("mapped_sheet") != table.sheet:
        return found, doubt
    columns = {name: at for name, at in found.columns.items() if name not in FIELDS}
    columns |= {name: int(text(name)) for name in FIELDS if re.fullmatch("[0-9]{1,5}", text(name))}
    return Layout(whole("start", "The first student's line") or 1, columns), ""


def _summary(plan: Plan) -> str:
    groups: dict[str, Sized] = {
        "added": plan.added,
        "changed": plan.changed,
        "enrolled again": plan.restored,
        "dropped": plan.absent if ticked("drop") else [],
    }
    done = [f"{counted(len(group), 'student')} {verb}" for verb, group in groups.items() if group]
    links = " Download the join links to invite them." if plan.added else ""
    return f"The list is imported: {', '.join(done) or 'nothing needed to change'}.{links}"
