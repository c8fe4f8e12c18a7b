"""Marking without a server: the pack of a paper export, and answer sheets to mark against it."""
