"""`count`: the degree of indeterminacy, or one of the numbers that lead to it."""

from generator.parts.counting import ROUTE, checked_classification, counts, from_counts
from generator.parts.entries import CountEntry
from generator.parts.sheet import Sheet
from generator.variant import Part
from solvers.determinate.truss_kinds import is_truss
from solvers.statics import degree

_QUESTIONS = {
    "degree": ("n", "To what degree is the structure statically indeterminate (0 if it is not)?"),
    "members": ("m", "How many members are there? Count each length between lettered points."),
    "joints": ("j", "How many joints are there? Count every lettered point, supports included."),
    "reactions": ("r", "How many independent components of reaction are there?"),
    "releases": (
        "c",
        "How many conditions of zero moment do the internal hinges give? "
        "A pin that joins $k$ members gives $k - 1$.",
    ),
}


def add(sheet: Sheet, entry: CountEntry) -> None:
    structure, is_degree = sheet.structure, entry.count == "degree"
    checked_classification(structure)
    key = degree(structure) if is_degree else counts(structure)[entry.count]
    symbol, prompt = _QUESTIONS[entry.count]
    if entry.count == "members" and is_truss(structure):
        symbol = "b"  # as the solution has it
    part = Part(
        sheet.new_id(entry.count, entry.id),
        "count",
        entry.prompt or prompt,
        entry.points or 1.0,
        str(key),
        label=entry.label or symbol,
        key=float(key),
        ask="degree()" if is_degree else None,
    )
    sheet.add(part, ROUTE)
    if is_degree:
        sheet.links[part.id] = from_counts(sheet)
    else:
        sheet.counted[entry.count] = part.id
