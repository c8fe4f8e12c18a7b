"""A structure solved by two routes, so that no value leaves it unchecked."""

import math
from functools import cached_property

import numpy as np

from generator.parts.mistakes import MistakenModel, mistaken_models
from solvers.analysis import Analysis
from solvers.approximate.verification import violations
from solvers.asks import (
    AbsoluteMaximum,
    Ask,
    CompatibilityTerm,
    Degree,
    Displacement,
    Effect,
    Force,
    InfluenceOrdinate,
    MomentExtreme,
    WorstEffect,
)
from solvers.compatibility import Compatibility
from solvers.geometry import Array
from solvers.methods.force import ForceMethod, ForceSteps
from solvers.model import LiveLoad, Structure, Triple
from solvers.moving import LivePlacement, TrainPlacement
from solvers.quantities.errors import InputError
from solvers.response import Response

AGREEMENT = 1e-6  # of the size of like quantities
NOISE = 1e-9


class KeyInDoubt(InputError):
    """Two routes to a key disagree."""


def agreed(what: object, first: float, second: float, scale: float, route: str) -> float:
    """The first route's value, with rounding noise snapped to zero, if the second bears it out."""
    if not abs(first - second) <= AGREEMENT * max(scale, abs(first)):
        raise KeyInDoubt(
            f"Two routes disagree on {what}: {first:.8g} and {second:.8g} ({route}). "
            "No variant is made from a key in doubt."
        )
    return 0.0 if abs(first) <= NOISE * scale else float(first)


def _least_lever(structure: Structure) -> float:
    """A funicular arch has no moments, though the moments that cancel in it are large."""
    curves = [member.axis for member in structure.members.values() if member.axis.curved]
    levels = [axis.point(share * axis.span)[1] for axis in curves for share in (0.0, 0.5, 1.0)]
    return max(0.04 * structure.size, (max(levels) - min(levels)) / 2 if levels else 0.0)


class Model:
    """`approximation` names an approximate method. Exact methods all give the same keys."""

    def __init__(self, structure: Structure, approximation: str | None = None) -> None:
        self.structure = structure
        self.approximation = approximation
        self.route = (
            f"the {approximation} method against equilibrium and its assumptions"
            if self.approximation
            else "the force method against the stiffness method"
        )
        self.analysis = Analysis(structure, self.approximation or "force")
        self.second_analysis = Analysis(structure, "stiffness")
        self.is_solved = False
        self._values: dict[Ask, float] = {}
        self._placements: dict[WorstEffect, TrainPlacement | LivePlacement] = {}
        self._states: dict[Force, Array] = {}
        self._ordinates: dict[Effect, float] = {}

    @property
    def force(self) -> ForceMethod:
        return self.analysis.force

    @cached_property
    def steps(self) -> ForceSteps:
        return self.force.work()

    @cached_property
    def response(self) -> Response:
        response, self.is_solved = self.analysis.response, True
        if self.approximation and (broken := violations(response, self.approximation)):
            raise InputError(f"The {self.approximation} method fails its check: {broken[0]}")
        return response

    @cached_property
    def second_response(self) -> Response:
        """An approximate response has been checked whole, and stands for itself."""
        return self.response if self.approximation else self.second_analysis.response

    @cached_property
    def mistaken(self) -> tuple[MistakenModel, ...]:
        return () if self.approximation else mistaken_models(self.force)

    def value(self, ask: Ask) -> float:
        if ask not in self._values:
            self._values[ask] = self._checked(ask)
        return self._values[ask]

    def _checked(self, ask: Ask) -> float:
        if isinstance(ask, Effect | MomentExtreme):
            first, second = self.response.value(ask), self.second_response.value(ask)
        elif self.approximation and not isinstance(ask, Degree):
            raise InputError(f"The {self.approximation} method cannot find {ask}.")
        elif isinstance(ask, WorstEffect):
            dead = self.response.value(ask.effect) if ask.kind.startswith("live") else 0.0
            first, second = dead + self.placement(ask).value, self.second_analysis.value(ask)
        else:
            first, second = self.analysis.value(ask), self.second_analysis.value(ask)
        return agreed(ask, first, second, self.scale(ask), self.route)

    def placement(self, ask: WorstEffect) -> TrainPlacement | LivePlacement:
        if ask not in self._placements:
            self._placements[ask] = self.analysis.placement(ask)
        return self._placements[ask]

    def self_stress(self, force: Force) -> Array:
        """How the force changes with each of the default redundants."""
        if force not in self._states:
            self._states[force] = np.array([unit.value(force) for unit in self.force.unit_states])
        return self._states[force]

    def scale(self, ask: Ask) -> float:
        """The size of like quantities in this structure."""
        match ask:
            case Displacement():
                translation, turning = self._movement_scales
                return turning if ask.kind == "rz" else translation
            case InfluenceOrdinate():
                return self._largest_ordinate(ask.effect)
            case WorstEffect(kind="train_max" | "train_min"):
                train = self.structure.train
                return self._largest_ordinate(ask.effect) * max(train.loads if train else (1.0,))
            case WorstEffect():
                live = self.structure.live or LiveLoad()
                load = live.P + live.w * self.structure.size / 2
                return self._largest_ordinate(ask.effect) * load
            case AbsoluteMaximum():
                loads = self.structure.train.loads if self.structure.train else (1.0,)
                return max(loads) * (self.structure.size / 4 if ask.kind == "train_Mmax" else 1.0)
            case CompatibilityTerm():
                return self.term_scale(ask, self.steps)
            case Degree():
                return 1.0
        force, moment = self._largest_forces
        return moment if ask.kind in ("Rm", "M", "Mmax", "Mmin") else force

    def term_scale(self, term: CompatibilityTerm, equations: Compatibility) -> float:
        i, f = term.i - 1, equations.f
        if term.j is not None:
            return math.sqrt(f[i, i] * f[term.j - 1, term.j - 1])
        force = self.scale(equations.redundants[i])
        return force if term.kind == "X" else force * float(f[i, i])

    @cached_property
    def _largest_forces(self) -> tuple[float, float]:
        response, size = self.response, self.structure.size
        force = moment = 0.0
        for name, member in self.structure.members.items():
            if member.kind == "bar":
                force = max(force, math.hypot(*response.start_forces[name][:2]))
                continue
            for s in response.loaded(name).breaks_with([member.axis.span / 2]):
                axial, shear, bending = response.section(name, s)
                force, moment = max(force, abs(axial), abs(shear)), max(moment, abs(bending))
        moment = max(moment, force * _least_lever(self.structure))
        # A structure that is free to follow its strains has no forces, and any scale will do.
        return (max(force, moment / size), moment) if moment > NOISE else (1.0, size)

    @cached_property
    def _movement_scales(self) -> tuple[float, float]:
        (translation, turning), size = self.largest_movement, self.structure.size
        # A beam can be stressed and yet not move, as when it is warmed between fixed ends.
        softest = max(member.bending_flexibility for member in self.structure.members.values())
        least = 1e-3 * self._largest_forces[1] * size * softest
        turning = max(turning, translation / size, least)
        return max(translation, 1e-2 * turning * size), turning

    @cached_property
    def largest_movement(self) -> tuple[float, float]:
        """The largest translation and the largest rotation."""
        response = self.response
        moves: list[Triple] = [response.displacement(node) for node in self.structure.nodes]
        for name, member in self.structure.members.items():
            if member.kind == "beam":
                shares = (0.25, 0.5, 0.75) if member.axis.curved else (0.5,)
                moves += [response.deflection(name, share * member.axis.span) for share in shares]
        return max(math.hypot(ux, uy) for ux, uy, _ in moves), max(abs(rz) for *_, rz in moves)

    def _largest_ordinate(self, effect: Effect) -> float:
        if effect not in self._ordinates:
            self._ordinates[effect] = self._measure_line(effect)
        return self._ordinates[effect]

    def _measure_line(self, effect: Effect) -> float:
        line = self.analysis.influence.line(effect)
        largest = max(
            abs(piece.at(piece.x_at(u))) for piece in line.pieces for u in (0.0, 0.5, 1.0)
        )
        if isinstance(effect, Displacement):
            return largest
        natural = self.structure.size if effect.component == 2 else 1.0
        return largest if largest > NOISE * natural else natural
