"""Worked solutions, written from the steps that the solvers record."""

from generator.solutions.structures import solve_structure

__all__ = ["solve_structure"]
