"""A cross-braced truss whose diagonals can push: a panel's two carry equal and opposite forces."""

from solvers.approximate.diagonals import DiagonalSteps, share_out
from solvers.model import Structure
from solvers.response import Response

APPROXIMATE = True


def respond(structure: Structure) -> Response:
    return work(structure).response


def work(structure: Structure) -> DiagonalSteps:
    return share_out(structure, _equal_and_opposite, "diagonals-share")


def _equal_and_opposite(first: float, second: float, load: float) -> tuple[float, float]:
    force = load / (second - first)
    return force, -force
