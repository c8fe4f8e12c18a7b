"""A load case, with the letters that name its forces."""

from dataclasses import dataclass
from functools import cached_property

from solvers.hand_deflection.diagram import (
    moment_scale,
)
from solvers.response import Response


@dataclass(frozen=True)
class State:
    """A load case in equilibrium, with the LaTeX that names its forces."""

    response: Response
    M: str
    N: str
    R: str
    per: tuple[int, int] = (0, 0)  # powers of force and length in the unit load, if it is one

    @classmethod
    def real(cls, response: Response, subscript: str = "") -> "State":
        M, N, R = (f"{letter}_{{{subscript}}}" if subscript else letter for letter in "MNR")
        return cls(response, M, N, R)

    @classmethod
    def unit(cls, response: Response, is_couple: bool, subscript: str = "") -> "State":
        M, N, R = (f"{letter}_{{{subscript}}}" if subscript else letter for letter in "mnr")
        return cls(response, M, N, R, (1, int(is_couple)))

    @cached_property
    def scale(self) -> float:
        return moment_scale(self.response)

    def clear(self, value: float, is_moment: bool = False) -> float:
        """Zero, for a force or moment that is only rounding error."""
        lever = 1.0 if is_moment else self.response.structure.size
        return float(value) if abs(value) * lever > 1e-10 * self.scale else 0.0
