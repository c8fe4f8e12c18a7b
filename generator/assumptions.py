"""What the model assumes or holds that neither the author's words nor the figure say."""

import re
from collections.abc import Iterator, Sequence

from generator.document import prose_plain
from generator.figures import givens_sentence, problem_figure, unshown_givens
from generator.problem import Problem
from generator.variant import Part
from generator.wording import is_straight_beam, listing, member_text
from solvers.model import RIGID, Member, Structure
from solvers.statics import classify

_APPROXIMATIONS = {
    "diagonals-share": "Assume that a panel's two diagonals carry equal and opposite forces.",
    "diagonals-tension": "Assume that a diagonal which would be compressed carries nothing.",
    "inflection": (
        "Assume that each girder has no axial force, and no moment at a tenth of its span from "
        "each end."
    ),
    "portal": (
        "Assume no moment at the middle of {hinged}, and that an inner column takes twice the "
        "shear of an outer one."
    ),
    "cantilever": (
        "Assume no moment at the middle of {hinged}, and that a column's axial stress is "
        "proportional to its distance from the centroid of the columns' areas."
    ),
    "trussed-portal": "Assume that the columns share the shear equally{halfway}.",
}
_MOVEMENT = re.compile(r"\b(?:u[xy]|rz)\(")


def full_statement(problem: Problem, parts: Sequence[Part]) -> str:
    sentences = list(problem.scene.assumptions(problem)) if problem.scene else []
    if problem.structure and not problem.drawn:
        sentences.append(problem_figure(problem.structure, problem.figure).description)
    if problem.structure:
        sentences += _about_structure(problem, problem.structure, parts)
    added = " ".join(sentence for sentence in sentences if sentence)
    return f"{problem.statement}\n\n{added}" if added else problem.statement


def _about_structure(
    problem: Problem, structure: Structure, parts: Sequence[Part]
) -> Iterator[str]:
    said = prose_plain(problem.statement)
    methods = dict.fromkeys([problem.method, *(part.method for part in parts)])
    approximations = [
        _assumed(method, structure) for method in methods if method in _APPROXIMATIONS
    ]
    yield from _shapes(structure, said)
    if _deformation_matters(problem, structure, bool(approximations)):
        yield _givens(problem, structure, said)
        yield from _stiffness(problem, structure)
    elif "cantilever" in methods:
        yield _givens(problem, structure, said)
    for index, sentence in enumerate(approximations):
        if len(approximations) > 1:
            proviso = "Where a part says so" if index else "Unless a part says otherwise"
            sentence = f"{proviso}, {sentence[0].lower()}{sentence[1:]}"
        yield sentence


def _assumed(method: str, structure: Structure) -> str:
    """It speaks only of the kinds of foot that the frame has."""
    fixed = [bool(support.stiffness[2]) for support in structure.supports.values()]
    hinged = "each girder and column"
    if not all(fixed):
        is_tall = len({y for _, y in structure.nodes.values()}) > 2
        hinged = "each girder"
        if is_tall or any(fixed):
            hinged += " and of each column that is not pinned at its foot"
    which = "each" if all(fixed) else "one with a fixed foot"
    halfway = f", and that {which} has no moment halfway between its foot and the truss"
    return _APPROXIMATIONS[method].format(hinged=hinged, halfway=halfway * any(fixed))


def _deformation_matters(problem: Problem, structure: Structure, approximate: bool) -> bool:
    if _MOVEMENT.search(repr(problem.entries)):
        return True
    only_counted = all(
        "count" in entry
        or entry.get("choose") in ("stability", "degree", "truss-type")
        or entry.get("ask") == "degree()"
        for entry in problem.entries
    )
    if only_counted:
        return False
    exact_too = any(
        entry.get("method") not in (None, *_APPROXIMATIONS) for entry in problem.entries
    )
    return (exact_too or not approximate) and classify(structure).degree > 0


def _shapes(structure: Structure, said: str) -> Iterator[str]:
    for shape, word, name in (("parabola", "parabol", "parabolic"), ("circle", "circ", "circular")):
        curved = [member for member in structure.members.values() if member.axis.shape == shape]
        if curved and word not in said.lower():
            yield f"The axis of {_called(curved, structure)} is {name}."


def _givens(problem: Problem, structure: Structure, said: str) -> str:
    def is_said(text: str) -> bool:
        amount = re.escape(prose_plain(text).rpartition("= ")[2])
        return "=" in text and bool(re.search(rf"(?<![\d.]){amount}(?![\w²⁴]|\.\d)", said))

    unshown = unshown_givens(structure, problem.figure)
    # Where members differ, only the model can be trusted to say which has what.
    differing = {g.key for g in unshown if sum(other.key == g.key for other in unshown) > 1}
    return givens_sentence(g for g in unshown if g.key in differing or not is_said(g.text))


def _stiffness(problem: Problem, structure: Structure) -> Iterator[str]:
    members = list(structure.members.values())
    bending = [member for member in members if member.kind == "beam" and member.I != RIGID]
    bars = [member for member in members if member.kind == "bar"]
    if secant := [member for member in bending if member.secant]:
        yield (
            rf"Along {_called(secant, structure)}, the second moment of area is $I/\cos\theta$, "
            r"where $\theta$ is the slope and $I$ is the value at the crown."
        )
    elif bending and not any(member.given & {"E", "I"} for member in bending):
        yield "The flexural rigidity $EI$ is constant."
    if problem.stiffness_symbol == "EA" and not any("A" in bar.given for bar in bars):
        yield "Every bar has the same axial rigidity $EA$."
    inextensible = [member for member in bending if member.A is None]
    # A sloping bar or roller pushes along even a straight beam.
    is_pushed = any(abs(bar.axis.direction[0]) > 1e-9 for bar in bars) or any(
        support.angle for support in structure.supports.values()
    )
    if inextensible and (is_pushed or not is_straight_beam(structure)):
        everywhere = len(inextensible) == len(members)
        where = "" if everywhere else f" in {_called(inextensible, structure)}"
        yield f"Neglect axial strain{where}."
    if stretching := [member for member in bending if member.A is not None]:
        yield f"Include the axial strain of {_called(stretching, structure)}."


def _called(members: Sequence[Member], structure: Structure) -> str:
    curved = [member for member in structure.members.values() if member.axis.curved]
    beams = [member for member in structure.members.values() if member.kind == "beam"]
    if list(members) == curved:
        return "the arch"
    if list(members) == beams and len(beams) > 2:
        return "the beam" if is_straight_beam(structure) else "the members that bend"
    return listing(member_text(member.name) for member in members)
