"""Mechanics: the structure model and each method of analysis."""
