"""The movements that linear constraints allow, and the coordinates by which to name them."""

from collections.abc import Iterable

import numpy as np

from solvers.geometry import Array


def null_space(rows: Array) -> Array:
    """Orthonormal columns. The rows' entries are of the order of one."""
    if not rows.size:
        return np.eye(rows.shape[1])
    _, values, vectors = np.linalg.svd(rows)
    return np.asarray(vectors[int((values > 1e-9).sum()) :].T, dtype=float)


def leading_rows(modes: Array, order: Iterable[int]) -> list[int]:
    """The first coordinates, in `order`, that between them fix every mode."""
    leading = []
    rest = modes.copy()
    for index in order:
        size = float(np.linalg.norm(rest[index]))
        if size > 1e-6:
            leading.append(index)
            rest -= np.outer(rest @ rest[index], rest[index]) / size**2
    return leading
