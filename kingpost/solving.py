"""`kingpost.solve`."""

import os
from collections.abc import Mapping
from typing import Any

from solvers import analysis
from solvers.reading import load_structure, read_structure


def solve(
    structure: Mapping[str, Any] | str | os.PathLike[str], method: str = "force"
) -> dict[str, float]:
    """Answer each quantity in a structure's `ask`, in the structure's own units.

    `structure` is a mapping in the form of a structure file, or the path of one (TOML or JSON).
    """
    if isinstance(structure, str | os.PathLike):
        return analysis.solve(load_structure(structure), method)
    return analysis.solve(read_structure(structure), method)
