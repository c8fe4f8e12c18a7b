"""`kingpost.generate`."""

import os

from generator import generate as generator
from generator.variant import Conventions, Variant
from kingpost import library


def generate(
    template: str | os.PathLike[str],
    seed: int = 1,
    units: str = "si",
    conventions: Conventions | None = None,
) -> Variant:
    """One variant of a template, named by its catalog id or its path. `units` is "si" or "us"."""
    system = str(units).lower()
    return generator.generate(library.load(template), seed, system, conventions or Conventions())
