"""Individual structural analysis homework: generate a problem, solve a structure, mark answers.

This module is the whole Python API. Its names load when first used, so importing it is quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from solvers.quantities.errors import InputError, UnstableStructure

if TYPE_CHECKING:
    from generator.variant import Conventions, Variant
    from grader.checking import check
    from grader.marking import grade
    from grader.results import Rules
    from kingpost.generating import generate
    from kingpost.library import catalog
    from kingpost.rosters import read_roster
    from kingpost.solving import solve

__all__ = [
    "Conventions",
    "InputError",
    "Rules",
    "UnstableStructure",
    "Variant",
    "catalog",
    "check",
    "generate",
    "grade",
    "read_roster",
    "solve",
]

_HOMES = {
    "Conventions": "generator.variant",
    "Rules": "grader.results",
    "Variant": "generator.variant",
    "catalog": "kingpost.library",
    "check": "grader.checking",
    "generate": "kingpost.generating",
    "grade": "grader.marking",
    "read_roster": "kingpost.rosters",
    "solve": "kingpost.solving",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'kingpost' has no attribute '{name}'")
    globals()[name] = getattr(import_module(_HOMES[name]), name)
    return globals()[name]


def __dir__() -> list[str]:
    return list(__all__)
