"""Worked solutions, written from the steps that the solvers record."""
