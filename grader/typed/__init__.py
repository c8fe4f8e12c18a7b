"""Reads what a student typed. Nothing here sees a key, so no refusal can give one away."""
