"""Influence lines in a worked solution, and the loads that are placed on them."""
