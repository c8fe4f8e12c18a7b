"""What every approximate method refuses."""

from solvers.model import DistributedLoad, NodeLoad, PointLoad, Structure
from solvers.quantities.errors import InputError
from solvers.response import Response, largest_force
from solvers.statics import stable_equations

EXACT = "Use an exact method, such as 'force' or 'stiffness'."


def refusal(method: str, reason: str, advice: str = EXACT) -> InputError:
    return InputError(f"The method '{method}' does not suit this structure: {reason}. {advice}")


def require_plain(structure: Structure, method: str) -> None:
    """A stable structure of straight members, under forces alone."""
    stable_equations(structure)
    for member in structure.members.values():
        if member.axis.curved:
            raise refusal(method, f"{member.name} is curved")
    if not all(isinstance(x, NodeLoad | PointLoad | DistributedLoad) for x in structure.loads):
        raise refusal(
            method,
            "it uses statics alone, and so cannot find the effect of settlement, misfit or "
            "temperature",
        )


def require_free_hinges(response: Response, method: str) -> Response:
    """The assumptions may not put a moment where the structure has a real hinge."""
    structure = response.structure
    largest = largest_force(structure, response.start_forces) * structure.size
    for member in structure.members.values():
        for node, hinged in zip(member.ends, member.hinges, strict=True):
            if hinged and abs(response.end_force(member.name, node)[2]) > 1e-9 * largest:
                raise refusal(
                    method, f"its assumptions put a moment on the hinge of {member.name} at {node}"
                )
    return response
