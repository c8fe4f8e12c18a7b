"""`end_moment`: the moment on one end of a member, in the course's sense."""

from generator.parts.changes import subject_of
from generator.parts.entries import EndMomentEntry
from generator.parts.quantity import add_quantity
from generator.parts.sheet import Sheet
from generator.wording import describe_end_moment, end_moment_sign
from solvers.asks import SectionForce
from solvers.quantities.errors import InputError


def add(sheet: Sheet, entry: EndMomentEntry) -> None:
    member, node, conventions = sheet.member(entry.end_moment), entry.at, sheet.problem.conventions
    if node not in member.ends:
        raise InputError.at("at", f"The ends of {member.name} are {' and '.join(member.ends)}.")
    is_first = node == member.first
    add_quantity(
        sheet,
        subject_of(sheet, entry.change, entry.method),
        SectionForce("M", member.name, 0.0 if is_first else member.axis.span),
        end_moment_sign(member, node, conventions),
        entry,
        words=describe_end_moment(member, node, sheet.structure, conventions),
        id=f"M_{node}{member.far_end(node)}",
    )
