"""The members, joints, reactions and releases from which the degree is counted."""

from generator.parts.model import agreed
from generator.parts.sheet import Link, Sheet
from solvers.determinate.truss_kinds import is_truss
from solvers.model import Structure
from solvers.statics import Classification, classify

ROUTE = "the rank of the joint equations against a count of unknowns and equations"


def counts(structure: Structure) -> dict[str, int]:
    releases = 0
    for node in structure.nodes:
        hinged = [member.hinged_at(node) for member in structure.members_at(node)]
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


def from_counts(sheet: Sheet) -> list[Link]:
    """How the degree moves with the counts that have been asked for."""
    shares = {"members": 3.0, "joints": -3.0, "reactions": 1.0, "releases": -1.0}
    if is_truss(sheet.structure):
        shares = {"members": 1.0, "joints": -2.0, "reactions": 1.0}
    link = {sheet.counted[name]: share for name, share in shares.items() if name in sheet.counted}
    return [link] if link else []
