"""A determinate structure's influence line: one free body's equation, as the unit load moves."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from solvers.asks import Force, Reaction
from solvers.deck import Path
from solvers.determinate.actions import Unknown
from solvers.determinate.balance import Step
from solvers.determinate.choosing import single_steps
from solvers.determinate.cuts import Cut, cut_section
from solvers.determinate.truss_kinds import classify_truss, is_truss
from solvers.hand_deflection.diagram import Coefficients, cleaned, value_at
from solvers.influence import Influence
from solvers.methods import equilibrium, sections
from solvers.model import Structure
from solvers.response import Response


@dataclass(frozen=True)
class Stretch:
    """With the unit load between `start` and `end`, each of these is linear in its position x."""

    start: float
    end: float
    forces: Mapping[Unknown, Coefficients]
    own: Coefficients  # the unit load's own term in the equation
    ordinate: Coefficients


@dataclass(frozen=True)
class StaticLine:
    """The effect is Σ factor × force, plus the unit load's own term."""

    cut: Cut | None
    step: Step | None  # None where no one equation gives the effect
    factors: Mapping[Unknown, float]
    sources: Mapping[Unknown, Step]  # the equation that gives each reaction
    stretches: tuple[Stretch, ...]

    def stretch_at(self, x: float, before: bool = False) -> Stretch:
        edge = x + (-1e-9 if before else 1e-9) * self.stretches[-1].end
        return next((s for s in self.stretches if edge < s.end), self.stretches[-1])

    def at(self, x: float, before: bool = False) -> float:
        return value_at(self.stretch_at(x, before).ordinate, x)


def line_by_statics(structure: Structure, effect: Force) -> StaticLine:
    bare, path = replace(structure, loads=()), Path(structure)
    unloaded = equilibrium.work(bare)
    steps = [_directly(step, bare) for step in unloaded.steps]
    cut, step = _equation(unloaded.response, steps, effect)
    factors = {}
    if step:
        balance, (found,) = step.balances[0], step.found
        others = (unknown for unknown in balance.unknowns if unknown != found)
        factors = {u: -balance.coefficient(u) / balance.coefficient(found) for u in others}
    breaks = Influence(bare, lambda _: unloaded.response).line(effect).breaks
    stretches: list[Stretch] = []
    for start, end in pairwise(breaks):
        stretches.append(_stretch(bare, path, effect, factors, start, end))
    acting = {u: c for u, c in factors.items() if any(s.forces[u] for s in stretches)}
    sources: dict[Unknown, Step] = {u: s for s in steps for u in s.found if isinstance(u, Reaction)}
    return StaticLine(cut, step, acting, sources, _merged(stretches))


def _directly(step: Step, structure: Structure) -> Step:
    """A reaction's equation that holds no other unknown, where the same free body has one."""
    if len(step.balances[0].unknowns) == 1 or not all(isinstance(u, Reaction) for u in step.found):
        return step
    alone = single_steps([step.body], structure.nodes, {})
    return next((other for other in alone if other.found.keys() == step.found.keys()), step)


def _equation(
    unloaded: Response, steps: Sequence[Step], effect: Force
) -> tuple[Cut | None, Step | None]:
    structure = unloaded.structure
    if isinstance(effect, Reaction):
        if structure.supports[effect.node].angle:
            return None, None
    elif structure.members[effect.member].kind == "beam":
        cut = cut_section(unloaded, effect.member, effect.at, effect.before)
        return cut, cut.steps[effect.component]
    elif is_truss(structure) and classify_truss(structure).kind != "complex":
        steps = sections.work(structure, [effect.member]).steps
    return None, next((step for step in steps if list(step.found) == [effect]), None)


def _stretch(
    bare: Structure,
    path: Path,
    effect: Force,
    factors: Mapping[Unknown, float],
    start: float,
    end: float,
) -> Stretch:
    """Two placings of the load fix each straight line."""
    places = (2 * start + end) / 3, (start + 2 * end) / 3
    solved = [equilibrium.work(replace(bare, loads=(*path.panel_at(x).loads(x),))) for x in places]

    def through(near: float, far: float) -> Coefficients:
        slope = (far - near) / (places[1] - places[0])
        return cleaned((near - slope * places[0], slope), path.length, 1.0)

    ordinates = [each.response.value(effect) for each in solved]
    own = [
        ordinate - sum(factor * each.values[force] for force, factor in factors.items())
        for ordinate, each in zip(ordinates, solved, strict=True)
    ]
    forces = {force: through(*(each.values[force] for each in solved)) for force in factors}
    return Stretch(start, end, forces, through(*own), through(*ordinates))


def _merged(stretches: list[Stretch]) -> tuple[Stretch, ...]:
    def form(stretch: Stretch) -> list[list[str]]:
        lines = (*stretch.forces.values(), stretch.own, stretch.ordinate)
        return [[f"{c:.8g}" for c in line] for line in lines]

    merged = stretches[:1]
    for stretch in stretches[1:]:
        if form(stretch) == form(merged[-1]):
            merged[-1] = replace(merged[-1], end=stretch.end)
        else:
            merged.append(stretch)
    return tuple(merged)
