"""Answers what is asked of a structure, by a named method."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from solvers import statics
from solvers.ask_reading import read_ask
from solvers.asks import (
    REACTIONS,
    AbsoluteMaximum,
    Ask,
    CompatibilityTerm,
    Degree,
    Displacement,
    InfluenceOrdinate,
    Reaction,
    SectionForce,
    WorstEffect,
)
from solvers.compatibility import Compatibility
from solvers.influence import Influence
from solvers.methods import find_method, is_approximate
from solvers.methods.force import ForceMethod
from solvers.methods.stiffness import StiffnessMethod
from solvers.model import LiveLoad, Load, Structure, Train
from solvers.moving import LivePlacement, TrainPlacement, absolute_maximum, worst_live, worst_train
from solvers.quantities.errors import InputError
from solvers.response import OnDemand, Response


class Analysis:
    """Each stage is worked out when first needed, and only once."""

    def __init__(self, structure: Structure, method: str = "force") -> None:
        self.structure = structure
        self.method = method
        self._module = None if method in ("force", "stiffness") else find_method(method)

    @cached_property
    def force(self) -> ForceMethod:
        return ForceMethod(self.structure)

    @cached_property
    def stiffness(self) -> StiffnessMethod:
        return StiffnessMethod(self.structure)

    def solve(self, loads: Sequence[Load] | None = None) -> Response:
        """The response to the structure's own loads, or to others."""
        if self._module is None:
            return (self.force if self.method == "force" else self.stiffness).solve(loads)
        case = self.structure if loads is None else replace(self.structure, loads=tuple(loads))
        statics.stable_equations(case)
        response: Response = self._module.respond(case)
        if response.displacements is not None or is_approximate(self.method):
            return response
        return Response(response.structure, response.start_forces, self._by_virtual_work(response))

    @cached_property
    def response(self) -> Response:
        return self.solve()

    @cached_property
    def influence(self) -> Influence:
        self._require_exact("influence lines")
        return Influence(self.structure, self.solve)

    @cached_property
    def compatibility(self) -> Compatibility:
        self._require_exact("redundants")
        return self.stiffness.compatibility() if self.method == "stiffness" else self.force.work()

    def value(self, ask: Ask | str) -> float:
        asked = read_ask(ask, self.structure) if isinstance(ask, str) else ask
        match asked:
            case InfluenceOrdinate():
                return self.influence.line(asked.effect).at(asked.x, asked.before)
            case Degree():
                return statics.degree(self.structure)
            case CompatibilityTerm():
                return self.compatibility.value(asked)
            case WorstEffect() if asked.kind.startswith("live"):
                return self.response.value(asked.effect) + self.placement(asked).value
            case WorstEffect() | AbsoluteMaximum():
                return self.placement(asked).value
            case Displacement() if self._module:
                self._require_exact("displacements")
                if hasattr(self._module, "displacement"):
                    return float(self._module.displacement(self.structure, asked))
        return float(self.response.value(asked)) + 0.0

    def placement(self, ask: WorstEffect | AbsoluteMaximum) -> TrainPlacement | LivePlacement:
        if isinstance(ask, AbsoluteMaximum):
            return absolute_maximum(self.influence, ask.kind)
        line, sign = self.influence.line(ask.effect), 1 if ask.kind.endswith("max") else -1
        if ask.kind.startswith("live"):
            return worst_live(line, self.structure.live or LiveLoad(), sign)
        return worst_train(line, self.structure.train or Train((0.0,), ()), sign)

    def _by_virtual_work(self, response: Response) -> OnDemand:
        moved: list[Response] = []

        def displacement(node: str) -> tuple[float, float, float]:
            if not moved:
                moved.append(self.force.with_displacements(response))
            return moved[0].displacement(node)

        return OnDemand(self.structure.nodes, displacement)

    def _require_exact(self, what: str) -> None:
        if self._module and is_approximate(self.method):
            raise InputError.at(
                "ask", f"the {self.method} method is approximate, and does not give {what}."
            )


def default_asks(structure: Structure) -> tuple[str, ...]:
    """For a file that asks nothing: every reaction, and the force in every bar."""
    asks: list[Ask] = []
    for node, support in structure.supports.items():
        x, y, rz = support.stiffness
        held = (x or y, x or y, rz) if support.angle else (x, y, rz)
        asks += [Reaction(kind, node) for kind, holds in zip(REACTIONS, held, strict=True) if holds]
    asks += [SectionForce("N", name) for name, m in structure.members.items() if m.kind == "bar"]
    return tuple(map(str, asks))


def solve(structure: Structure, method: str = "force") -> dict[str, float]:
    analysis = Analysis(structure, method)
    # Always solved, so that a mechanism or an unsuited method is refused whatever is asked.
    _ = analysis.response
    return {text: analysis.value(text) for text in structure.asks or default_asks(structure)}
