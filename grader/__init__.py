"""Variant and typed answers in; marks and feedback out. Nothing here solves a structure."""
