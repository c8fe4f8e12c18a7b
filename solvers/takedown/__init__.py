"""Where gravity loads come from: cross-sections, and the floor that each member carries."""
