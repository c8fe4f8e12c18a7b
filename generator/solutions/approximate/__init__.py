"""The parts of a solution that the approximate methods share."""
