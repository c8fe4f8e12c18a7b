"""Worked solutions, written from the steps that the solvers record."""

from generator.solutions.sheets import problem_document
from generator.solutions.structures import solve_structure
from generator.solutions.variants import solve_variant

__all__ = ["problem_document", "solve_structure", "solve_variant"]
