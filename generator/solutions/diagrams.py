"""The diagrams with which a solution closes."""

from collections.abc import Iterator
from typing import Literal

from generator.document import Block, Heading, Paragraph
from generator.figures import deflected_figure, diagram_figure
from generator.solutions.state import State
from generator.solutions.statics.trusses import all_forces_blocks
from generator.solutions.task import Task, figure
from generator.wording import is_straight_beam, listing
from solvers.determinate.truss_kinds import is_truss
from solvers.model import Structure
from solvers.response import Response

_DIAGRAMS: dict[Literal["N", "V", "M"], str] = {
    "N": "Axial force.",
    "V": "Shear force.",
    "M": "Bending moment.",
}
_MOST_DRAWN = 60  # members, past which a diagram's values cannot be read


def diagram_blocks(task: Task, response: Response, moments_only: bool) -> Iterator[Block]:
    if len(task.structure.members) > _MOST_DRAWN:
        return
    state = State.real(response)
    acting = [kind for kind in _DIAGRAMS if _acts(state, kind)]
    if moments_only:
        acting = [kind for kind in acting if kind == "M"]
    if not acting:
        return
    if is_truss(task.structure):
        yield Heading("The forces in the truss")
        yield from all_forces_blocks(task, response)
    else:
        yield Heading("Diagrams")
        yield from _backward_note(task.structure) if "M" in acting else ()
        for kind in acting:
            drawing = diagram_figure(response, kind, task.conventions, style=task.style)
            yield figure(drawing, _DIAGRAMS[kind])
    if task.displacements:
        yield figure(deflected_figure(response, style=task.style), "The deflected shape.")


def _backward_note(structure: Structure) -> Iterator[Block]:
    """A beam's or an arch's diagram has signed values, which run against such a member's own."""
    beams = [member for member in structure.members.values() if member.kind == "beam"]
    backward = [member.name for member in beams if member.axis.direction[0] < 0]
    if backward and (is_straight_beam(structure) or all(beam.axis.curved for beam in beams)):
        yield Paragraph(
            f"The working runs from right to left along {listing(backward)}, and so counts hogging "
            "as positive there. The diagrams count sagging as positive throughout."
        )


def _acts(state: State, kind: str) -> bool:
    """A bar beside beams has no diagram, so its force alone does not call for one."""
    response, component = state.response, "NVM".index(kind)
    has_beams = not is_truss(response.structure)
    return any(
        state.clear(response.section(name, member.axis.span * share)[component], kind == "M")
        for name, member in response.structure.members.items()
        if member.kind == "beam" or not has_beams
        for share in (0.0, 0.137, 0.5, 0.771, 1.0)
    )
