"""Reads each row of a class list as a student, or says why it is none."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from kingpost.rosters.columns import FIELDS, Layout
from kingpost.rosters.students import IDENTIFIERS, Student, is_address, split_name
from kingpost.rosters.table import Row, Table
from kingpost.rosters.vocabulary import HAS_LEFT, STAFF_ROLE, SUMMARY, TITLE, field_of
from solvers.quantities.errors import Fault, InputError

TEXT_LIMIT = 200
_NOT_GIVEN = re.compile(r"(?i)[-–—?.#]*|#?n/a|none|null|nan|tbd|unknown|\(?hidden\)?")
_A_SUMMARY = "it is a summary"
_FAULTS_LISTED = 10


@dataclass
class Entries:
    students: list[tuple[Row, Student]] = field(default_factory=list)
    left_out: list[tuple[Row, str]] = field(default_factory=list)  # and why


def read_entries(table: Table, layout: Layout) -> Entries:
    header = layout.header(table)
    rows = [(row, _details(_mended(row, header, layout), layout)) for row in layout.rows(table)]
    people = [details for row, details in rows if not _is_summary(row)]
    plain = sum(_is_identified(each) or not _is_remark(each) for each in people)
    entries, faults = Entries(), []
    for row, details in rows:
        if reason := _why_no_student(row, details, remarks_are_rare=plain >= len(people) / 2):
            entries.left_out.append((row, reason))
        elif _is_statistic(row, details, entries):
            entries.left_out.append((row, _A_SUMMARY))
        elif fault := _fault(details) or _swallowed_lines(row, layout):
            faults.append(Fault(table.place(row), fault))
        else:
            entries.students.append((row, _student(details)))
    refuse(faults)
    return entries


def refuse(faults: list[Fault]) -> None:
    if len(faults) > _FAULTS_LISTED:
        listed = "".join(f"\n  {fault}" for fault in faults[:_FAULTS_LISTED])
        raise InputError(f"The list has {len(faults):,} faults. The first are:{listed}", faults)
    if faults:
        raise InputError.listing(faults, "The list" if len(faults) > 1 else "")


def _mended(row: Row, header: Row | None, layout: Layout) -> Row:
    """Put together a "Last, First" that lacked its quotation marks."""
    at = layout.columns.get("name")
    if header is None or at is None or len(row.raw) != len(header.raw) + 1:
        return row
    if not re.match(r" [^\W\d][^\d@]*$", "".join(row.raw[at + 1 : at + 2])):
        return row
    name = f"{row.cell(at)}, {row.cell(at + 1)}"
    return replace(row, cells=(*row.cells[:at], name, *row.cells[at + 2 :]))


def _details(row: Row, layout: Layout) -> dict[str, str]:
    details = dict.fromkeys((*FIELDS, "role", "status"), "")
    details |= {name: " ".join(row.cell(at).split()) for name, at in layout.columns.items()}
    for name in IDENTIFIERS:
        value = "" if _NOT_GIVEN.fullmatch(details[name]) else details[name]
        details[name] = value.removeprefix("#")  # Brightspace marks its keys so
    details["email"] = re.sub(r"^[^<]*<(.*)>$", r"\1", details["email"]).removeprefix("mailto:")
    for name in ("id", "lms_id"):
        details[name] = re.sub(r"^(\d+)[.,]00?$", r"\1", details[name])
    if is_address(details["name"]) and not details["email"]:
        details["name"], details["email"] = "", details["name"]
    return details


def _name_in(details: Mapping[str, str]) -> str:
    return f"{details['first']} {details['last']}".strip() or details["name"]


def _is_identified(details: Mapping[str, str]) -> bool:
    numbers = (details["id"], details["lms_id"])
    return bool(
        "@" in details["email"]
        or re.fullmatch(r"\S*[^\W\d]\S*", details["login"])
        or any(re.fullmatch(r"\S{4,}", number) and re.search(r"\d", number) for number in numbers)
    )


def _is_remark(details: Mapping[str, str]) -> bool:
    text = " ".join(details[name] for name in FIELDS)[:400]
    return bool(re.search(r"[\d:]", text) or TITLE.search(text) or not re.search(r"\w", text))


def _why_no_student(row: Row, details: Mapping[str, str], remarks_are_rare: bool) -> str:
    given = {name: details[name] for name in FIELDS if details[name]}
    name, login = _name_in(details), details["login"]
    if not given:
        return "it names nobody"
    if all(field_of(text) for text in given.values()) and len(given) > 1:
        return "it repeats the headers"
    if login.casefold().endswith("_previewuser"):
        return "it is Blackboard's preview user"
    if not details["id"] and (
        re.fullmatch(r"(?i)[0-9a-f]{40}", login)
        or (details["lms_id"] and split_name(name)[0].casefold() == "test student")
    ):
        return "it is Canvas's test student"
    if STAFF_ROLE.search(details["role"]) and "student" not in details["role"].casefold():
        return f"the role is {details['role'][:40]}"
    if HAS_LEFT.search(details["status"]):
        return f"the status is {details['status'][:40]}"
    if re.search(r"[^\W\d]", name) and _is_identified(details) and name.casefold() != "total":
        return ""
    if _is_summary(row):
        return _A_SUMMARY
    if _is_identified(details):
        return ""
    is_numbered = name and (details["id"] or details["lms_id"] or login)
    is_remark = remarks_are_rare and _is_remark(details) and not is_numbered
    return "it does not look like a student" if is_remark else ""


def _is_summary(row: Row) -> bool:
    label, *others = filter(None, row.cells)
    if sum(cell.startswith("(") for cell in others) > 1:
        return True  # Canvas's Points Possible and its "(read only)", in any language
    # Sum and Count are surnames too, but then a first name follows.
    is_named = any(re.fullmatch(r"[^\W\d][^\d]*", cell) for cell in others)
    return not is_named and SUMMARY.fullmatch(label[:TEXT_LIMIT]) is not None


def _is_statistic(row: Row, details: Mapping[str, str], so_far: Entries) -> bool:
    """Max and Min are names, except beside scores, below students who have full names."""
    is_label = re.fullmatch(r"(?i)(?:max|min)(?:imum)?|std\.? ?dev\w*", _name_in(details))
    if not is_label or _is_identified(details) or len(row.cells) == 1 or not so_far.students:
        return False
    return " " in so_far.students[-1][1].name


def _fault(details: Mapping[str, str]) -> str:
    if max(len(_name_in(details)), *(len(details[name]) for name in FIELDS)) > TEXT_LIMIT:
        return f"a name or an identifier is over the limit of {TEXT_LIMIT} characters."
    if details["email"] and not is_address(details["email"]):
        return f"“{details['email']}” is not an email address. Correct it, or leave it blank."
    if "@" in _name_in(details) and re.search(r"\w@\w", _name_in(details)) and not details["email"]:
        return f"“{_name_in(details)}” is neither a name nor a whole email address."
    for name in ("id", "lms_id", "login"):
        if re.fullmatch(r"\d[.,]\d+[Ee]\+?\d+|\dE\+\d+", details[name]):
            return (
                f"a spreadsheet has rounded the {IDENTIFIERS[name]} to {details[name]}. "
                "Use the file as it was downloaded, or format that column as text."
            )
    return ""


def _swallowed_lines(row: Row, layout: Layout) -> str:
    if any(
        re.search(r"\n.*[,;\t]|[@\t;].*\n|,.*\d.*\n", row.cell(at))
        for at in layout.columns.values()
    ):
        return "a quotation mark joins this line to the next. Close it or remove it."
    return ""


def _student(details: Mapping[str, str]) -> Student:
    first, last, login = details["first"], details["last"], details["login"]
    name = _name_in(details)
    if details["name"] and not (first and last):
        name, first, last = split_name(details["name"])
    email = details["email"] or (login if is_address(login) else "")
    known = (first, last, email, login, details["id"], details["lms_id"])
    name = name or email or login or details["id"] or details["lms_id"]
    return Student(name, *(value or None for value in known))
