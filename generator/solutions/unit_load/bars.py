"""The members that stretch under a constant force: their table, and ΣNnL/EA."""

import math
from collections.abc import Iterator, Mapping, Sequence

from generator.document import Block, Cell, Table
from generator.document.terms import Symbol, num
from generator.solutions.rounding import net
from generator.solutions.state import State
from generator.solutions.task import Task
from generator.solutions.unit_load.pieces import Piece, pair_latex, times
from generator.solutions.unit_load.tables import bar_table, header

_FEW = 3  # up to so many are written into the equation; more are summed in the table


class Bars:
    """`forces` holds each member's force in each of the `states`."""

    def __init__(
        self, task: Task, states: Sequence[State], forces: Mapping[str, Sequence[float]]
    ) -> None:
        self._task, self._states, self._forces = task, states, forces
        self._members = [task.structure.members[name] for name in forces]
        self._elastic = [member for member in self._members if member.axial_flexibility]
        rigidities, symbol = {task.EA(member) for member in self._elastic}, task.stiffness_symbol
        self._alike = len(rigidities) == 1
        # What divides a column's sum: the one EA of all the bars, or the symbol, or nothing.
        self._common = rigidities.pop() if self._alike else Symbol(symbol) if symbol else None

    def blocks(self, pairs: Sequence[tuple[int, int]]) -> Iterator[Block]:
        if not any(map(any, self._forces.values())):
            return
        forces = bar_table(self._task, self._states, self._forces)
        if len(self._elastic) <= _FEW:
            yield forces
            return
        beside = len(pairs) <= 2
        if not beside:
            yield forces
        kept = len(forces.header) if beside else 1
        columns = [self._products(*pair) for pair in pairs]
        powers = [_power(column) for column in columns]
        columns = [[x * 10**p for x in column] for column, p in zip(columns, powers, strict=True)]
        rows: list[list[Cell]] = [
            [*row[:kept], *products] for row, *products in zip(forces.rows, *columns, strict=True)
        ]
        heads = [*forces.header[:kept], *map(self._header, pairs, powers)]
        footer: list[Cell] = ["Sum", *[""] * (kept - 1), *map(net, columns)]
        yield Table(heads, rows, forces.caption * beside, footer)

    def _products(self, real: int, virtual: int) -> list[float]:
        common = self._common.value if self._common else 1.0
        return [
            n[real] * n[virtual] * member.axis.length * member.axial_flexibility * common
            for member, n in zip(self._members, self._forces.values(), strict=True)
        ]

    def _header(self, pair: tuple[int, int], power: int) -> str:
        one, other = (self._states[index] for index in pair)
        forces = rf"10^{{{power}}}\," * bool(power) + pair_latex(one.N, other.N)
        force, length = 2 - one.per[0] - other.per[0], 1 - one.per[1] - other.per[1]
        if self._common is None:
            return header(f"{forces} L/EA", self._task.unit(force - 1, length))
        return header(f"{forces} L" + "/c" * (not self._alike), self._task.unit(force, length))

    def work(self, real: int, virtual: int) -> Iterator[Piece]:
        forces = pair_latex(self._states[real].N, self._states[virtual].N)
        formula = rf"\sum \frac{{{forces} L}}{{EA}}"
        if len(self._elastic) > _FEW:
            if summed := net(self._products(real, virtual)):
                term = num(summed) / self._common if self._common else num(summed)
                yield Piece(formula, term, term)
            return
        for member in self._elastic:
            n, rigidity = self._forces[member.name], self._task.EA(member)
            if n[real] and n[virtual]:
                above = times(num(n[real]), num(n[virtual])) * member.axis.length
                yield Piece(formula, above / rigidity, num(above.value) / rigidity)


def _power(values: Sequence[float]) -> int:
    """The power of ten that a column of small numbers is shown times, so that they line up."""
    largest = max(map(abs, values))
    return -3 * math.floor(math.log10(largest) / 3) if 0 < largest < 0.1 else 0
