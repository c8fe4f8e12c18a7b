"""The x that makes x·Hx / 2 + g·x least while A x = b, for sparse H and A.

This is the null-space method, done in stages. A stage takes in some more unknowns, and satisfies
the constraints that they complete. Of the states that leave those satisfied, the ones that no later
stage can feel are settled at once. The few others are carried forward, with their energy.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solvers.elimination import DEPENDENT
from solvers.geometry import Array
from solvers.sparse import Flags, Indices, Sparse

ABSENT = -1  # the stage of an unknown that stays zero
_NO_ENERGY = 1e-12  # of the largest


class Unsettled(Exception):
    """The sweep cannot be sure of an answer, as when some state has next to no energy."""


@dataclass(frozen=True)
class _Front:
    """A stage's share of the problem, as dense matrices over the unknowns that it touches."""

    unknowns: Indices
    rows: Indices  # the constraints that it completes
    energy: Array  # the terms of H that it completes
    constraints: Array
    is_new: Flags
    goes_on: Flags  # a later stage touches it too


class _Stage:
    """Its coordinates are the states carried into it, and then its new unknowns."""

    def __init__(self, front: _Front, before: "_Stage | None", largest: float) -> None:
        self.front = front
        old, stored = before.handed_on() if before else (np.zeros((0, 0)),) * 2
        self.inherited = count = len(stored)
        # From its coordinates to the front's unknowns.
        self.spread: Array = np.zeros((len(front.unknowns), count + front.is_new.sum()))
        self.spread[~front.is_new, :count] = old
        self.spread[front.is_new, count:] = np.eye(front.is_new.sum())
        self.energy: Array = self.spread.T @ front.energy @ self.spread
        self.energy[:count, :count] += stored
        left, sizes, right = np.linalg.svd(front.constraints @ self.spread)
        self.rank = rank = int(np.sum(sizes > DEPENDENT))
        # Coordinates that supply a unit of what each constraint lacks.
        self.satisfying = right[:rank].T / sizes[:rank] @ left[:, :rank].T
        felt, ending = _split(right[rank:].T, self.spread[front.goes_on])
        self._ending = _of_unit_energy(ending, self.energy, largest)
        self.carried: Array = felt - self.settling(self.energy @ felt)

    def settling(self, slope: Array) -> Array:
        """What to take away, of the states that end here, to level this slope of the energy."""
        return self._ending @ (self._ending.T @ slope)

    def handed_on(self) -> tuple[Array, Array]:
        """The carried states' values on the unknowns that go on, and their energy."""
        carried = self.carried
        return self.spread[self.front.goes_on] @ carried, carried.T @ self.energy @ carried


def _split(states: Array, going_on: Array) -> tuple[Array, Array]:
    """The same states, recombined: a few that may move the unknowns that go on, and the rest."""
    turned = states @ np.linalg.qr((going_on @ states).T, mode="complete")[0]
    return turned[:, : len(going_on)], turned[:, len(going_on) :]


def _of_unit_energy(states: Array, energy: Array, largest: float) -> Array:
    """The same states, recombined so that each has unit energy and does no work on another."""
    sizes, modes = np.linalg.eigh(states.T @ energy @ states)
    if (sizes <= _NO_ENERGY * max(largest, np.abs(energy).max())).any():
        raise Unsettled
    recombined: Array = states @ modes / np.sqrt(sizes)
    return recombined


class Sweep:
    """Prepared once, for any number of b and g. Constraints may repeat each other."""

    def __init__(self, energy: Sparse, constraints: Sparse, stage_of: Indices) -> None:
        present = stage_of != ABSENT
        self._energy = energy.only(present[energy.rows] & present[energy.columns])
        self._constraints = constraints.only(present[constraints.columns])
        largest = np.abs(self._energy.values).max(initial=0.0)
        self._stages: list[_Stage] = []
        stage = None
        for front in _fronts(self._energy, self._constraints, stage_of):
            stage = _Stage(front, stage, largest)
            self._stages.append(stage)
        self.rank = sum(stage.rank for stage in self._stages)

    def solve(self, b: Array, g: Array) -> tuple[Array, Array]:
        """x, and multipliers y with H x + g = Aᵀ y."""
        x, y = self._there_and_back(b, g)
        # A second pass, on what the first left over, recovers the digits that it lost.
        slope = self._energy @ x + g - self._constraints.T @ y
        more_x, more_y = self._there_and_back(b - self._constraints @ x, slope)
        return x + more_x, y + more_y

    def _there_and_back(self, b: Array, g: Array) -> tuple[Array, Array]:
        x, y, later = np.zeros(len(g)), np.zeros(len(b)), np.zeros(len(g))
        trail, carried_slope = [], np.zeros(0)
        for stage in self._stages:  # with each carried state at zero, for now
            front, start = stage.front, x[stage.front.unknowns]
            slope = (front.energy @ start + g[front.unknowns] * front.is_new) @ stage.spread
            slope[: stage.inherited] += carried_slope
            place = stage.satisfying @ (b[front.rows] - front.constraints @ start)
            place -= stage.settling(stage.energy @ place + slope)
            carried_slope = (stage.energy @ place + slope) @ stage.carried
            x[front.unknowns] += stage.spread @ place
            trail.append((stage, start, place, slope))
        amounts = np.zeros(0)
        for stage, start, place, slope in reversed(trail):  # now the later stages have fixed them
            front, place = stage.front, place + stage.carried @ amounts
            x[front.unknowns] = values = start + stage.spread @ place
            slope = slope + stage.energy @ place + later[front.unknowns] @ stage.spread
            y[front.rows] = multipliers = slope @ stage.satisfying
            later[front.unknowns] += front.energy @ values - multipliers @ front.constraints
            amounts = place[: stage.inherited]
        return x, y


def _fronts(energy: Sparse, constraints: Sparse, stage_of: Indices) -> Iterator[_Front]:
    """A term waits for the last of its unknowns, and an unknown stays until its last term."""
    of_term = np.maximum(stage_of[energy.rows], stage_of[energy.columns])
    of_row = np.full(constraints.shape[0], ABSENT)
    np.maximum.at(of_row, constraints.rows, stage_of[constraints.columns])
    of_entry, last_use = of_row[constraints.rows], stage_of.copy()
    np.maximum.at(last_use, energy.rows, of_term)
    np.maximum.at(last_use, constraints.columns, of_entry)
    for stage in sorted(set(stage_of.tolist()) - {ABSENT}):
        unknowns = np.flatnonzero((stage_of <= stage) & (stage <= last_use))
        rows = np.flatnonzero(of_row == stage)
        yield _Front(
            unknowns,
            rows,
            energy.only(of_term == stage).block(unknowns, unknowns),
            constraints.only(of_entry == stage).block(rows, unknowns),
            is_new=stage_of[unknowns] == stage,
            goes_on=last_use[unknowns] > stage,
        )
