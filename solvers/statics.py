"""Stability, the degree of indeterminacy, and which redundants leave a sound primary structure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers.asks import Force
from solvers.elimination import Basis
from solvers.geometry import Array
from solvers.joints import JointEquations
from solvers.mechanisms import Motion, describe_motion, find_motion
from solvers.model import FIXED, NodeLoad, Structure
from solvers.quantities.errors import InputError, UnstableStructure

BY_HAND = 3  # up to this degree, redundants are chosen as a person would choose them


@dataclass(frozen=True)
class Classification:
    degree: int  # independent states of self-stress
    mechanisms: int
    motion: Motion | None

    @property
    def stable(self) -> bool:
        return not self.mechanisms


def classify(structure: Structure) -> Classification:
    equations = JointEquations(structure)
    motion = find_motion(equations) if equations.mechanisms else None
    return Classification(equations.degree, equations.mechanisms, motion)


def degree(structure: Structure) -> int:
    return stable_equations(structure).degree


def stable_equations(structure: Structure) -> JointEquations:
    equations = JointEquations(structure)
    if equations.mechanisms:
        motion = find_motion(equations)
        raise UnstableStructure(
            f"The structure is unstable: {describe_motion(structure, motion)}. "
            "Add a support or a member, or remove a hinge.",
            motion,
        )
    for load in structure.loads:
        if isinstance(load, NodeLoad) and load.m and len(equations.rows[load.node]) < 3:
            raise UnstableStructure(
                f"The structure is unstable: every member is hinged at {load.node}, so the couple "
                "there can turn the joint. Put the couple on a member, with `member` and `at`.",
                {node: (0.0, 0.0, float(node == load.node)) for node in structure.nodes},
            )
    return equations


def choose_redundants(structure: Structure) -> tuple[Force, ...]:
    """Admissible redundants. A self-stress that deforms nothing needs none, and gets none."""
    return own_choice(stable_equations(structure))


def own_choice(equations: JointEquations) -> tuple[Force, ...]:
    columns = equations.surplus  # end moments, which keep a large f well conditioned
    if 0 < len(columns) <= BY_HAND and not equations.locked:
        columns = Basis(equations.columns).extend(_in_order_of_keeping(equations))
    return tuple(map(equations.force_of, columns))


def primary_inverse(equations: JointEquations, redundants: Sequence[Force]) -> Array:
    """The unknowns under a unit load on each joint, each unit redundant and each locked force."""
    needed, total = len(equations.surplus), equations.degree
    names = ", ".join(map(str, redundants))
    if len(redundants) not in (needed, total):
        count = f"indeterminate to degree {total}" if total else "statically determinate"
        raise InputError.at(
            "redundants",
            f"the structure is {count}, so it takes {needed or 'none'}, "
            f"but {len(redundants)} {'is' if len(redundants) == 1 else 'are'} named ({names}).",
        )
    releases = [equations.row_of(force) for force in redundants]
    if len(redundants) == needed:
        releases += [{column: 1.0} for column in equations.locked]
    inverse = _inverse(equations.matrix(releases))
    if inverse is None:
        motion = find_motion(equations, releases[: len(redundants)])
        raise UnstableStructure(
            f"redundants: releasing {names} leaves an unstable primary structure: "
            f"{describe_motion(equations.structure, motion)}. Choose others.",
            motion,
        )
    if equations.locked:
        _require_flexibility(equations, redundants, inverse)
    return inverse


def _inverse(matrix: Array) -> Array | None:
    try:
        inverse: Array = np.linalg.inv(matrix).astype(float, copy=False)
    except np.linalg.LinAlgError:
        return None
    return inverse if np.abs(inverse).max() < 1e11 else None


def _require_flexibility(
    equations: JointEquations, redundants: Sequence[Force], inverse: Array
) -> None:
    """The states that deform nothing must be exactly those in which no redundant acts."""
    yields = np.array([unknown.yields for unknown in equations.unknowns])
    states = inverse[:, equations.count :]
    strained = np.abs(states[yields]).max(axis=0, initial=0.0) > 1e-9
    if len(redundants) == len(equations.surplus) and not strained[len(redundants) :].any():
        return
    idle = [str(force) for force, acts in zip(redundants, strained, strict=False) if not acts]
    culprit = " and ".join(idle) or f"a combination of {', '.join(map(str, redundants))}"
    raise InputError.at(
        "redundants",
        f"{culprit} has no flexibility: it only loads members that cannot deform. Leave it out, "
        "or give those members an area A (or a number for I, where it is rigid).",
    )


def _in_order_of_keeping(equations: JointEquations) -> list[int]:
    """Beams, then the firmest and farthest supports; ties and springs are the first to go."""
    structure = equations.structure
    has_beams = any(member.kind == "beam" for member in structure.members.values())
    firmness = {node: s.stiffness.count(FIXED) for node, s in structure.supports.items()}
    anchor = max(firmness, key=firmness.__getitem__)

    def rank(column: int) -> tuple[float, ...]:
        owner, component, is_reaction, yields = equations.unknowns[column]
        if not is_reaction:
            return (2,) if has_beams and structure.members[owner].kind == "bar" else (0,)
        distance = math.dist(structure.nodes[owner], structure.nodes[anchor])
        return 1, yields, owner != anchor, (1, 0, 2)[component], -distance

    return sorted(range(len(equations.columns)), key=rank)
