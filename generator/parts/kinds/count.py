"""`count`: the degree of indeterminacy, or one of the numbers that lead to it."""

from generator.parts.entries import CountEntry
from generator.parts.model import agreed
from generator.parts.sheet import Link, Sheet
from generator.variant import Part
from solvers.determinate.truss_kinds import is_truss
from solvers.model import Structure
from solvers.statics import Classification, classify, degree

ROUTE = "the rank of the joint equations against a count of unknowns and equations"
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


def counts(structure: Structure) -> dict[str, int]:
    releases = 0
    for node in structure.nodes:
        hinged = [member.hinges[member.second == node] for member in structure.members_at(node)]
        is_held = node in structure.supports and bool(structure.supports[node].stiffness[2])
        releases += sum(hinged) - (all(hinged) and not is_held)
    return {
        "members": len(structure.members),
        "joints": len(structure.nodes),
        "reactions": sum(bool(k) for s in structure.supports.values() for k in s.stiffness),
        "releases": releases,
    }


def checked_classification(structure: Structure) -> Classification:
    found, n = classify(structure), counts(structure)
    surplus = 3 * n["members"] + n["reactions"] - 3 * n["joints"] - n["releases"]
    agreed("the degree", found.degree - found.mechanisms, surplus, 1.0, ROUTE)
    return found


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


def from_counts(sheet: Sheet) -> list[Link]:
    """How the degree moves with the counts that have been asked for."""
    shares = {"members": 3.0, "joints": -3.0, "reactions": 1.0, "releases": -1.0}
    if is_truss(sheet.structure):
        shares = {"members": 1.0, "joints": -2.0, "reactions": 1.0}
    link = {sheet.counted[name]: share for name, share in shares.items() if name in sheet.counted}
    return [link] if link else []
