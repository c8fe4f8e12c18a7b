"""A cross-braced truss: a cut through each panel gives its diagonals, and the joints the rest."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from solvers.approximate.limits import refusal
from solvers.approximate.panels import Panel, find_panels, idle_bars
from solvers.asks import Reaction, SectionForce
from solvers.determinate.actions import UP, Unknown
from solvers.determinate.balance import (
    Balance,
    ForceSum,
    FreeBody,
    MomentSum,
    Step,
    Values,
    balance,
    solve_together,
    values_of,
)
from solvers.determinate.choosing import clever_sums, left_in
from solvers.determinate.parts import reached_from
from solvers.determinate.reactions import support_unknowns
from solvers.determinate.truss_cuts import TrussCutter
from solvers.framing.resolving import resolve
from solvers.model import Structure
from solvers.response import Response

# Given c₁ and c₂ of opposite signs and S, the forces for which c₁N₁ + c₂N₂ + S = 0.
Assumption = Callable[[float, float, float], tuple[float, float]]


@dataclass(frozen=True)
class PanelCut:
    panel: Panel
    chords: tuple[str, ...]
    balance: Balance  # the one that leaves the chords out
    found: Values  # the two diagonals' forces
    chord_steps: tuple[Step, ...]  # each chord's force, by moments on the same free body


@dataclass(frozen=True)
class DiagonalSteps:
    reactions: tuple[Step, ...]  # none, where the cuts can be taken from a free end
    cuts: tuple[PanelCut, ...]
    idle: tuple[str, ...]
    joints: tuple[Step, ...]
    values: Values
    response: Response


def share_out(structure: Structure, assumption: Assumption, method: str) -> DiagonalSteps:
    panels = find_panels(structure, method)
    cutter = TrussCutter(structure)
    whole = replace(cutter.body(list(structure.nodes)), whole=True)
    reactions = resolve(structure, [whole], {}) if len(support_unknowns(structure)) == 3 else ()
    known: dict[Unknown, float] = values_of(reactions)
    cuts = tuple(_cut(cutter, panel, known, assumption, method) for panel in panels)
    for cut in cuts:
        known.update(cut.found)
    idle = idle_bars(structure)
    known.update({SectionForce("N", name): 0.0 for name in idle})
    joints = resolve(structure, [cutter.body([node]) for node in structure.nodes], known)
    known.update(values_of(joints))
    for name in structure.members:
        if SectionForce("N", name) not in known:
            raise refusal(method, f"with its diagonals known, statics still cannot give {name}")
    forces = {name: (known[SectionForce("N", name)], 0.0, 0.0) for name in structure.members}
    response = Response.from_end_moments(structure, forces)
    return DiagonalSteps(reactions, cuts, idle, joints, known, response)


def _cut(
    cutter: TrussCutter, panel: Panel, known: Values, assumption: Assumption, method: str
) -> PanelCut:
    first, second = (SectionForce("N", bar.name) for bar in panel.diagonals)
    options = []
    for chords, equation in _panel_balances(cutter, panel, known):
        if equation.coefficient(first) * equation.coefficient(second) < 0:
            options.append((equation.sum != ForceSum(UP), len(equation.terms), chords, equation))
    if not options:
        raise refusal(
            method,
            f"statics does not give the shear in the panel of {first.member} and {second.member}. "
            "That needs a cut through those two and two chords, with known forces on one side",
        )
    *_, chords, equation = min(options, key=lambda option: option[:2])
    forces = assumption(
        equation.coefficient(first), equation.coefficient(second), equation.constant(known)
    )
    found: Values = {first: forces[0] + 0.0, second: forces[1] + 0.0}
    chord_steps = _chord_steps(cutter.structure, equation.body, chords, {**known, **found})
    return PanelCut(panel, chords, equation, found, tuple(chord_steps))


def _chord_steps(
    structure: Structure, body: FreeBody, chords: Sequence[str], known: Values
) -> Iterator[Step]:
    """Moments about an end of one chord give the other."""
    for chord, other in zip(chords, reversed(chords), strict=True):
        sums = (MomentSum(structure.nodes[end], end) for end in structure.members[other].ends)
        equations = [
            balance(body, total)
            for total in sums
            if left_in(body, total, known) == {SectionForce("N", chord)}
        ]
        if equations:
            yield solve_together([min(equations, key=lambda each: len(each.terms))], known)


def _panel_balances(
    cutter: TrussCutter, panel: Panel, known: Values
) -> Iterator[tuple[tuple[str, ...], Balance]]:
    structure = cutter.structure
    diagonals = {SectionForce("N", bar.name) for bar in panel.diagonals}
    for sides in panel.chord_pairs:
        chords = tuple(b.name for b in structure.members.values() if frozenset(b.ends) in sides)
        severed = [*chords, *(bar.name for bar in panel.diagonals)]
        uncut = [bar for bar in structure.members.values() if bar.name not in severed]
        for corner in panel.diagonals[0].ends:
            side = set(reached_from(corner, uncut))
            body = cutter.body([node for node in structure.nodes if node in side])
            unknown = body.unknown_actions(known)
            if len(unknown) != 4 or any(isinstance(a.unknown, Reaction) for a in unknown):
                continue
            pulls = [action for action in unknown if action.unknown not in diagonals]
            for total in clever_sums(pulls, structure.nodes, structure.size):
                if left_in(body, total, known) == diagonals:
                    yield chords, balance(body, total)
