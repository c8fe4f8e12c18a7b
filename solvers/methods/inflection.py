"""Girders under gravity load: no moment 0.1L from each end, and no axial force.

Each girder is then a simple beam that hangs between two short cantilevers, and each column carries
what they hand it down to a fixed foot.
"""

from dataclasses import dataclass, replace

from solvers.approximate.bents import columns_and_girders, foot_is_fixed
from solvers.approximate.limits import refusal, require_free_hinges, require_plain
from solvers.determinate.actions import Action, member_actions
from solvers.framing.runs import IN_LINE, Run
from solvers.framing.transfer import carry_inwards
from solvers.model import DistributedLoad, NodeLoad, PointLoad, Structure, Triple
from solvers.response import Response

APPROXIMATE = True
NAME = "inflection"
HINGE = 0.1  # of the span, from each end


@dataclass(frozen=True)
class Weight:
    """A downward load, `at` so far from the girder's left end."""

    force: float
    at: float
    action: Action


@dataclass(frozen=True)
class GirderEnd:
    """A short cantilever: what the suspended beam puts on its tip, and its own loads."""

    node: str
    hinge_force: float
    loads: tuple[Weight, ...]
    shear: float  # up on the girder
    hogging: float


@dataclass(frozen=True)
class Girder:
    run: Run
    suspended: tuple[Weight, ...]
    left: GirderEnd
    right: GirderEnd


@dataclass(frozen=True)
class InflectionSteps:
    girders: tuple[Girder, ...]
    columns: tuple[Run, ...]
    overhangs: tuple[str, ...]
    response: Response


def respond(structure: Structure) -> Response:
    return work(structure).response


def find_layout(structure: Structure) -> tuple[list[Run], list[Run], tuple[str, ...]]:
    """The columns, the girders, and the members that overhang."""
    require_plain(structure, NAME)
    _, overhangs = carry_inwards(structure, {})
    framed = [member for member in structure.members.values() if member.name not in overhangs]
    return *columns_and_girders(structure, framed, NAME), tuple(overhangs)


def work(structure: Structure) -> InflectionSteps:
    columns, runs, overhangs = find_layout(structure)
    _check_suits(structure)
    girders = tuple(map(_girder, runs))
    known: dict[str, Triple] = {}
    for girder in girders:
        known |= girder.run.start_forces((0.0, girder.left.shear, girder.left.hogging))
    forces, _ = carry_inwards(structure, known)
    if len(forces) < len(structure.members):
        raise refusal(NAME, "a column has more than one support, so statics cannot resolve it")
    response = require_free_hinges(Response(structure, forces), NAME)
    return InflectionSteps(girders, tuple(columns), overhangs, response)


def _check_suits(structure: Structure) -> None:
    for node in structure.supports:
        if not foot_is_fixed(structure, node, NAME):
            raise refusal(
                NAME,
                f"the column pinned at {node} could resist a girder's end moment only with a "
                "thrust, and the method takes girders to have no axial force",
                "Fix the feet, or use an exact method such as 'force' or 'stiffness'.",
            )
    for load in structure.loads:
        if isinstance(load, DistributedLoad):
            level = abs(structure.members[load.member].axis.direction[1]) < IN_LINE
            vertical = load.direction == "y" or (load.direction == "normal" and level)
        else:
            vertical = isinstance(load, NodeLoad | PointLoad) and not load.fx and not load.m
        if not vertical:
            advice = "Work horizontal loads apart, by the method 'portal' or 'cantilever'."
            raise refusal(NAME, "it takes only vertical forces", advice)


def _girder(run: Run) -> Girder:
    L, gap = run.length, 1e-12 * run.length
    left_hinge, right_hinge = HINGE * L, L - HINGE * L
    suspended = weights_between(run, left_hinge - gap, right_hinge + gap)
    on_left = sum(w.force * (right_hinge - w.at) for w in suspended) / (right_hinge - left_hinge)
    on_right = sum(w.force for w in suspended) - on_left

    def end(node: str, at: float, hinge_force: float, loads: tuple[Weight, ...]) -> GirderEnd:
        shear = hinge_force + sum(w.force for w in loads)
        hogging = hinge_force * HINGE * L + sum(w.force * abs(w.at - at) for w in loads)
        return GirderEnd(node, hinge_force, loads, shear, hogging)

    return Girder(
        run,
        suspended,
        end(run.first, 0.0, on_left, weights_between(run, 0.0, left_hinge - 2 * gap)),
        end(run.second, L, on_right, weights_between(run, right_hinge + 2 * gap, L)),
    )


def weights_between(run: Run, low: float, high: float) -> tuple[Weight, ...]:
    actions = member_actions(replace(run.structure, loads=run.loads), run.loaded.member, low, high)
    return tuple(
        Weight(-action.size * action.direction[1], action.point[0] - run.axis.first[0], action)
        for action in actions
        if action.direction
    )
