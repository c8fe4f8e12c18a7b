"""The roster, and each person on it."""

from typing import get_args

from flask import Blueprint, abort, flash, url_for
from flask.typing import ResponseReturnValue

from kingpost.course import joining, lost_passwords, people
from kingpost.course.accounts import RESET_HOURS
from kingpost.course.progress import course_progress
from kingpost.exports.sheets import SheetCell, csv_bytes
from kingpost.rosters import Person
from kingpost.store.people import Member, Role, User
from kingpost.web.access import COURSE, INSTRUCTORS, STAFF, Visit, allow
from kingpost.web.forms import choice, download, go, page, posted, reporting, text
from solvers.quantities.errors import InputError

blueprint = Blueprint("people", __name__, url_prefix=f"{COURSE}/people")


@blueprint.get("")
@allow(STAFF)
def index(visit: Visit) -> ResponseReturnValue:
    return page("people/index.html", members=people.members(visit.db, visit.course))


@blueprint.route("/new", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def add(visit: Visit) -> ResponseReturnValue:
    if posted():
        with reporting():
            member = people.add_person(visit.db, visit.course, _person(), _role(), visit.by)
            flash(f"{member.name} is on the roster. Send them the link below.")
            return go(".person", member_id=member.id)
    return page("people/new.html")


@blueprint.get("/links.csv")
@allow(STAFF)
def links(visit: Visit) -> ResponseReturnValue:
    """A sheet for mail merge, of the students who have yet to join."""
    rows: list[list[SheetCell]] = [
        ["Name", "First name", "Last name", "Email", "Login", "Student number", "Link"]
    ]
    for each in people.students(visit.db, visit.course):
        if each.join_token:
            link = url_for("joining.personal", token=each.join_token, _external=True)
            rows.append(
                [each.name, each.first, each.last, each.email, each.login, each.student_id, link]
            )
    return download(csv_bytes(rows), f"{visit.course.title} join links.csv", "text/csv")


@blueprint.post("/class-link")
@allow(INSTRUCTORS)
def class_link(visit: Visit) -> ResponseReturnValue:
    joining.set_class_link(visit.db, visit.course, text("allowed") == "yes", visit.by)
    return go(".index", _anchor="class-link")


@blueprint.get("/<id:member_id>")
@allow(STAFF)
def person(visit: Visit, member_id: int) -> ResponseReturnValue:
    return _person_page(visit, _managed(visit, member_id))


@blueprint.route("/<id:member_id>/edit", methods=["GET", "POST"])
@allow(INSTRUCTORS)
def edit(visit: Visit, member_id: int) -> ResponseReturnValue:
    member = visit.find(Member, member_id)
    if posted():
        with reporting():
            if _role() != member.role:
                _refuse_self(visit, member)
            people.edit_person(visit.db, visit.course, member, _person(member), _role(), visit.by)
            flash("The details are saved.")
            return go(".person", member_id=member.id)
    return page("people/edit.html", member=member)


@blueprint.post("/<id:member_id>/reset")
@allow(STAFF)
def reset(visit: Visit, member_id: int) -> ResponseReturnValue:
    member = _managed(visit, member_id)
    with reporting():
        _refuse_self(visit, member)
        if text("action") == "password":
            token = lost_passwords.offer_password(visit.db, visit.member, member, visit.by)
            return _person_page(visit, member, token)
        joining.reset_access(visit.db, member, visit.by)
        flash(f"Send {member.name} the new link below. Their work is kept.")
    return go(".person", member_id=member_id)


@blueprint.post("/<id:member_id>/enrolment")
@allow(INSTRUCTORS)
def enrolment(visit: Visit, member_id: int) -> ResponseReturnValue:
    member = visit.find(Member, member_id)
    with reporting():
        _refuse_self(visit, member)
        if text("enrolled") == "yes":
            people.re_enrol(visit.db, [member], visit.by)
            flash(f"{member.name} is enrolled again.")
        else:
            people.drop(visit.db, [member], visit.by)
            flash(f"{member.name} is dropped. Their work is kept.")
    return go(".person", member_id=member_id)


def _person_page(visit: Visit, member: Member, password_token: str = "") -> ResponseReturnValue:
    db = visit.db
    return page(
        "people/person.html",
        member=member,
        progress=course_progress(db, visit.course, member) if member.role == "student" else [],
        username=db.get_one(User, member.user_id).username if member.user_id else None,
        may_offer_password=lost_passwords.may_offer_password(db, visit.member, member),
        password_token=password_token,
        hours=RESET_HOURS,
    )


def _managed(visit: Visit, member_id: int) -> Member:
    """An assistant must not see, or make, a link that would let them in as an instructor."""
    member = visit.find(Member, member_id)
    if member.role != "student" and not visit.is_instructor:
        abort(403)
    return member


def _refuse_self(visit: Visit, member: Member) -> None:
    if member.id == visit.member.id:
        raise InputError("Only another instructor can change your own place in the course.")


def _role() -> Role:
    roles: tuple[Role, ...] = get_args(Role)
    return choice("role", roles, "The role")


def _person(member: Member | None = None) -> Person:
    """The form has one box for the name, so its parts from a roster last while it is unchanged."""
    name = " ".join(text("name").split())
    first, last = (member.first, member.last) if member and member.name == name else (None, None)
    lms_id = member.lms_id if member else None
    return Person(name, first, last, text("email"), text("login"), text("student_id"), lms_id)
