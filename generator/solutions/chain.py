"""Runs one writer after another until everything that is asked has been found."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from importlib import import_module

from generator.document import Block, Equation, Heading, Paragraph
from generator.solutions.diagrams import diagram_blocks
from generator.solutions.joint_rotation.forces import END_SHEARS
from generator.solutions.state import State
from generator.solutions.statics.count import count_blocks
from generator.solutions.statics.functions import function_blocks
from generator.solutions.statics.supports import support_movement_blocks, support_stiffness
from generator.solutions.task import Task
from solvers.analysis import Analysis
from solvers.asks import (
    AbsoluteMaximum,
    Ask,
    CompatibilityTerm,
    Degree,
    Displacement,
    InfluenceOrdinate,
    MomentExtreme,
    Reaction,
    SectionForce,
    WorstEffect,
)
from solvers.determinate.truss_kinds import is_truss
from solvers.methods import find_method, is_approximate
from solvers.model import FIXED, Structure
from solvers.quantities.errors import InputError
from solvers.response import Response
from solvers.statics import degree

_FORCES = (Reaction, SectionForce, MomentExtreme)
_STATIC = (*_FORCES, Displacement, CompatibilityTerm)
_MOVING = (InfluenceOrdinate, WorstEffect, AbsoluteMaximum)
_BY_END_MOMENTS = ("slope-deflection", "moment-distribution")
_BY_SECTIONS = 3  # bars, which one cut can find


def natural_method(structure: Structure, asks: Iterable[Ask]) -> str:
    """The method that a lecturer would reach for."""
    asked = list(asks)
    if degree(structure):
        return "force"
    if any(isinstance(ask, Displacement) for ask in asked):
        return "virtual-work"
    if not is_truss(structure):
        return "equilibrium"
    bars = {ask.member for ask in asked if isinstance(ask, SectionForce)}
    few = 0 < len(bars) <= _BY_SECTIONS < len(structure.members) / 3
    return "sections" if few else "joints"


def _finds_deflections(method: str) -> bool:
    return hasattr(find_method(method), "displacement")


class Chain:
    """`method` is None for the natural one. V(x) and M(x) are wanted along the `traced` members."""

    def __init__(self, task: Task, method: str | None = None, traced: Sequence[str] = ()) -> None:
        self.task, self.traced, self.blocks = task, traced, list[Block]()
        indeterminate, is_free = degree(task.structure), method is None
        # With nothing to release, the force method comes down to statics.
        if method is None or (method in ("force", "least-work") and not indeterminate):
            method = natural_method(task.structure, task.asks)
        self.method, self.analysis = method, Analysis(task.structure, method)
        self.response = self.analysis.response
        self.solved: Response | None = None
        if is_free and self._has_lines_for_every_force():
            self._write("influence", task.asks, solves=False)
        self._run(bool(indeterminate))

    def _has_lines_for_every_force(self) -> bool:
        lines = {ask.effect for ask in self.task.asks if isinstance(ask, InfluenceOrdinate)}
        static = set(self._left(*_STATIC))
        return bool(static) and static <= lines and not self.task.diagrams

    def _run(self, indeterminate: bool) -> None:
        task, method = self.task, self.method
        static = self._left(*_STATIC)
        if static or task.diagrams:
            if indeterminate and _finds_deflections(method):
                self._write("force", task.asks)
            elif _finds_deflections(method) and method != "superposition":
                self._forces_first()
            self._write(method, tuple(filter(self._needs_working, self._left(object))))
        if self._left(CompatibilityTerm):
            self._write("force", self._left(CompatibilityTerm, Degree))
        if self.traced and method != "equilibrium" and not is_approximate(method):
            self._trace()
        if forces := self._left(*_FORCES):
            self._by_statics(forces)
        for ask in self._left(Displacement):
            if isinstance(ask, Displacement) and support_stiffness(ask, task.structure):
                self.blocks += support_movement_blocks(task, self.response, ask)
        if displacements := self._left(Displacement):
            self._write("virtual-work", displacements)
        if moving := self._left(*_MOVING):
            self._write("influence", moving, solves=False)
        if self._left(Degree):
            self.blocks[:0] = [Heading("Determinacy"), *count_blocks(task)]
        self._state(self._left(object))

    def _needs_working(self, ask: Ask) -> bool:
        return support_stiffness(ask, self.task.structure) != FIXED

    def _forces_first(self) -> None:
        """A deflection is worked from the moments, so those that are asked come before it."""
        if is_truss(self.task.structure) or not (self.traced or self._left(SectionForce)):
            return
        self._write("equilibrium", tuple(dict.fromkeys([*self._left(*_FORCES), *self.task.bars])))
        self.traced = ()  # the equilibrium writer has traced them

    def _left(self, *kinds: type) -> tuple[Ask, ...]:
        found = {block.ask for block in self.blocks if isinstance(block, Equation)}
        return tuple(a for a in self.task.asks if isinstance(a, kinds) and a not in found)

    def _write(self, method: str, asks: tuple[Ask, ...], solves: bool = True) -> None:
        writer = import_module(f"generator.solutions.writers.{method.replace('-', '_')}")
        self.blocks += list(writer.write(replace(self.task, asks=asks, solved=self.solved)))
        if solves:
            self.solved = self.response

    def _trace(self) -> None:
        task = replace(self.task, asks=self._left(MomentExtreme), solved=self.solved)
        self.blocks.append(
            Heading("Shear and moment along the member" + "s" * (len(self.traced) > 1))
        )
        self.blocks += function_blocks(task, self.response, self.traced)

    def _by_statics(self, asks: tuple[Ask, ...]) -> None:
        """An approximate method's forces need not balance on every free body."""
        if not is_approximate(self.method):
            try:
                self._write("equilibrium", asks)
            except InputError:
                return

    def _state(self, asks: tuple[Ask, ...]) -> None:
        if asks:
            self.blocks.append(Paragraph("From the forces already found, statics gives:"))
        for ask in asks:
            self.blocks.append(self.task.finding(ask, value=self.value(ask)))

    def value(self, ask: Ask) -> float:
        """The solver's value, or exactly zero where the working has found it to be."""
        if any(isinstance(b, Equation) and b.ask == ask and not b.result for b in self.blocks):
            return 0.0
        value = self.analysis.value(ask)
        if isinstance(ask, _FORCES):
            return State.real(self.response).clear(value, ask.kind not in ("Rx", "Ry", "N", "V"))
        return value

    def diagrams(self) -> Iterator[Block]:
        """Of the forces that the working has reached."""
        if self.solved is not None:
            moments_only = self.method in _BY_END_MOMENTS and END_SHEARS not in self.blocks
            yield from diagram_blocks(self.task, self.solved, moments_only)
