"""Which columns of a sparse matrix are independent, favouring those that come first."""

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush

Column = dict[int, float]

DEPENDENT = 1e-9  # a column that shrinks to this share of its size is a sum of the others
WEAK = 0.05  # a pivot this small would make a poor primary structure, so it waits its turn


class Basis:
    """Gaussian elimination, a column at a time."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self._columns = columns
        self._pivots: list[tuple[int, Column]] = []
        self._order_of_row: dict[int, int] = {}

    @property
    def rank(self) -> int:
        return len(self._pivots)

    def extend(self, candidates: Iterable[int]) -> list[int]:
        """Take in each column that is independent of those so far. Returns the others."""
        dependent: list[int] = []
        waiting = [(index, _normalised(self._columns[index])) for index in candidates]
        threshold = WEAK
        while waiting:
            weak = []
            for index, column in waiting:
                row, size = self._reduce(column)
                if size < DEPENDENT:
                    dependent.append(index)
                elif size < threshold:
                    weak.append((index, column))
                else:
                    self._order_of_row[row] = len(self._pivots)
                    pivot = column.pop(row)
                    self._pivots.append((row, {r: value / pivot for r, value in column.items()}))
            waiting, threshold = weak, threshold * WEAK
        return sorted(dependent)

    def _reduce(self, column: Column) -> tuple[int, float]:
        """Clear the column's entries in pivot rows. Returns its largest entry's row and size."""
        order_of_row = self._order_of_row
        queue = [order_of_row[row] for row in column if row in order_of_row]
        heapify(queue)
        while queue:
            pivot_row, pivot_column = self._pivots[heappop(queue)]
            factor = column.pop(pivot_row)
            if abs(factor) < 1e-15:
                continue
            for row, value in pivot_column.items():
                if row in column:
                    column[row] -= factor * value
                else:
                    column[row] = -factor * value
                    if row in order_of_row:
                        heappush(queue, order_of_row[row])
        best, size = -1, 0.0
        for row, value in column.items():
            if abs(value) > size:
                best, size = row, abs(value)
        return best, size


def _normalised(column: Column) -> Column:
    size = max(map(abs, column.values()))
    return {row: value / size for row, value in column.items() if value}
