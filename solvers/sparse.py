"""A matrix kept as its entries. Entries in the same place add up."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.geometry import Array

Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]
Entry = tuple[int, int, float]  # row, column, value


@dataclass(frozen=True)
class Sparse:
    shape: tuple[int, int]
    rows: Indices
    columns: Indices
    values: Array

    @classmethod
    def of(cls, shape: tuple[int, int], entries: Iterable[Entry]) -> "Sparse":
        table = np.fromiter((entry for entry in entries if entry[2]), dtype="intp, intp, float64")
        return cls(shape, table["f0"], table["f1"], table["f2"])

    @property
    def T(self) -> "Sparse":
        return Sparse(self.shape[::-1], self.columns, self.rows, self.values)

    def __matmul__(self, vector: Array) -> Array:
        products = self.values * vector[self.columns]
        return np.bincount(self.rows, products, self.shape[0]).astype(float, copy=False)

    def only(self, entries: Flags) -> "Sparse":
        return Sparse(self.shape, self.rows[entries], self.columns[entries], self.values[entries])

    def block(self, rows: Indices, columns: Indices) -> Array:
        """As a dense matrix over these rows and columns, which ascend and hold every entry."""
        block = np.zeros((len(rows), len(columns)))
        places = np.searchsorted(rows, self.rows), np.searchsorted(columns, self.columns)
        np.add.at(block, places, self.values)
        return block


def dense(shape: tuple[int, int], entries: Iterable[Entry]) -> Array:
    """The whole matrix, from entries that are all in different places."""
    matrix = np.zeros(shape)
    for row, column, value in entries:
        matrix[row, column] = value
    return matrix
