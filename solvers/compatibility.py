"""The equations of compatibility, D0 + f X = the prescribed movement, and their faults."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from solvers.asks import CompatibilityTerm, Force, Reaction
from solvers.geometry import Array
from solvers.model import Load, Settlement, Structure, Triple
from solvers.quantities.errors import InputError


@dataclass(frozen=True)
class Compatibility:
    redundants: tuple[Force, ...]
    D0: Array
    f: Array
    prescribed: Array
    X: Array

    def value(self, term: CompatibilityTerm) -> float:
        if max(term.i, term.j or 1) > len(self.redundants):
            count = len(self.redundants)
            raise InputError.at("ask", f"{term} is past the last redundant: there are {count}.")
        if term.j is not None:
            return float(self.f[term.i - 1, term.j - 1])
        return float((self.X if term.kind == "X" else self.D0)[term.i - 1])


def own_movement(structure: Structure, settlement: Settlement) -> Triple:
    """A settlement along its support's own axes."""
    return (*structure.supports[settlement.node].to_own(settlement.x, settlement.y), settlement.rz)


def prescribed_movements(
    structure: Structure, loads: Iterable[Load], redundants: Sequence[Force]
) -> Array:
    movements = np.zeros(len(redundants))
    for load in loads:
        if isinstance(load, Settlement):
            for i, force in enumerate(redundants):
                if isinstance(force, Reaction) and force.node == load.node:
                    movements[i] += own_movement(structure, load)[force.component]
    return movements


def _first_and_others(members: Iterable[str]) -> tuple[str, str]:
    name, *others = dict.fromkeys(members)
    return name, f" (with {', '.join(others[:5])})" if others else ""


def forced_deformation(members: Iterable[str]) -> InputError:
    name, also = _first_and_others(members)
    return InputError.at(
        f"members.{name}.A",
        f"the temperature, misfit or settlement in `loads` forces {name}{also} to change length "
        "or shape, which a beam without A, or a rigid one, cannot do. Give it an area A "
        "(and a number for I), or free a support.",
    )


def rigid_redundancy(members: Iterable[str]) -> InputError:
    name, also = _first_and_others(members)
    return InputError.at(
        f"members.{name}.I",
        f"{name}{also} is rigid and held more than statics needs, so a redundant has no "
        "flexibility and cannot be found. Give I a number, or free a support.",
    )
