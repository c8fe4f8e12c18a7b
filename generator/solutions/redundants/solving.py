"""A set of linear equations in the redundants, and its solution."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np

from generator.document import Balance, Block, Equation, Paragraph, Table
from generator.document.equations import FIGURES, reproduces
from generator.document.terms import ALL_FIGURES, Symbol, Term, given, num, total
from generator.solutions.task import Task
from generator.wording import describe, describe_redundant
from solvers.asks import CompatibilityTerm
from solvers.compatibility import Compatibility
from solvers.geometry import Array
from solvers.quantities.numbers import round_figures
from solvers.quantities.units import unit_text


def without_noise(system: Compatibility) -> Compatibility:
    """With exact zeros where only rounding error is left, judged by the work of each term."""
    root = np.sqrt(np.diag(system.f))
    most = max(np.abs(system.D0 / root).max(initial=0), np.abs(system.X * root).max(initial=0))

    def cleared(values: Array, size: Array) -> Array:
        return np.where(np.abs(values) > 1e-9 * size, values, 0.0)

    return Compatibility(
        system.redundants,
        cleared(system.D0, most * root),
        cleared(system.f, np.outer(root, root)),
        system.prescribed,
        cleared(system.X, most / root),
    )


def unknowns(system: Compatibility) -> list[Symbol]:
    return [Symbol(f"X_{{{i}}}", float(value)) for i, value in enumerate(system.X, 1)]


def over_stiffness(task: Task, value: float) -> Term:
    return num(value) / Symbol(task.stiffness_symbol) if task.stiffness_symbol else num(value)


def solution_blocks(task: Task, system: Compatibility, labels: list[str]) -> Iterator[Block]:
    figures, symbols = _figures(system), unknowns(system)
    for label, gap, row, movement in zip(
        labels, system.D0, system.f, system.prescribed, strict=True
    ):
        terms = [over_stiffness(task, gap)] if gap else []
        terms += [over_stiffness(task, f) * x for f, x in zip(row, symbols, strict=True) if f]
        yield Balance(total(terms), given(movement), label, figures)
    if len(symbols) > 1:
        cancels = task.stiffness_symbol and not system.prescribed.any()
        lead = f"${task.stiffness_symbol}$ cancels. " if cancels else ""
        yield Paragraph(f"{lead}Solved together, these give")
        yield from (_redundant(task, system, i) for i in range(len(symbols)))
        return
    gap, movement = float(system.D0[0]), float(system.prescribed[0])
    closing = given(movement) - gap if movement and gap else num(movement - gap)
    yield _redundant(task, system, 0, closing / float(system.f[0, 0]))


def _redundant(task: Task, system: Compatibility, i: int, term: Term | None = None) -> Equation:
    line = task.finding(CompatibilityTerm("X", i + 1), term, value=float(system.X[i]))
    name = describe_redundant(system.redundants[i], task.structure).symbol
    return replace(line, formula=name)


def _figures(system: Compatibility) -> int:
    """The fewest with which solving the printed equations gives the printed redundants."""
    rounded = np.vectorize(round_figures, otypes=[float])
    size = float(np.abs(system.X).max())
    for figures in range(FIGURES, ALL_FIGURES):
        right = system.prescribed - rounded(system.D0, figures)
        found = np.linalg.lstsq(rounded(system.f, figures), right, rcond=1e-15)[0]
        if all(reproduces(x, exact, size) for x, exact in zip(found, system.X, strict=True)):
            break
    return figures


def result_blocks(task: Task, system: Compatibility) -> Iterator[Block]:
    """For more redundants than anyone would take by hand."""
    yield Paragraph(
        f"There are {len(system.X)} equations, too many to set out. Their coefficients are found "
        "by the unit-load theorem, and solving them together gives:"
    )
    units = (describe(force, task.structure).unit for force in system.redundants)
    rows = zip(unknowns(system), system.X, map(unit_text, units), strict=True)
    yield Table(("Redundant", "Value", "Unit"), list(rows))
    for ask in task.asks:
        if isinstance(ask, CompatibilityTerm):
            yield task.finding(ask, value=system.value(ask))


def coefficients(count: int) -> dict[tuple[int, int], CompatibilityTerm]:
    """Each gap and each distinct flexibility, by the (real, virtual) cases whose work it is."""
    indices = range(1, count + 1)
    gaps = {(0, i): CompatibilityTerm("D0", i) for i in indices}
    pairs = combinations_with_replacement(indices, 2)
    return gaps | {(i, j): CompatibilityTerm("f", i, j) for i, j in pairs}
