"""The unit-load theorem set out by hand, for the force method, least work and deflections."""

from generator.solutions.unit_load.stretches import State
from generator.solutions.unit_load.tabulation import Tabulation

__all__ = ["State", "Tabulation"]
