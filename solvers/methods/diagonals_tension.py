"""A cross-braced truss of slender diagonals: the one that would be compressed carries nothing."""

from solvers.approximate.diagonals import DiagonalSteps, share_out
from solvers.model import Structure
from solvers.response import Response

APPROXIMATE = True


def respond(structure: Structure) -> Response:
    return work(structure).response


def work(structure: Structure) -> DiagonalSteps:
    return share_out(structure, _tension_only, "diagonals-tension")


def _tension_only(first: float, second: float, load: float) -> tuple[float, float]:
    return max(-load / first, 0.0), max(-load / second, 0.0)
