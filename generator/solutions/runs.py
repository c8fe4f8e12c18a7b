"""The names of a frame's spans, columns and girders, and of their ends."""

from generator.wording import name_latex
from solvers.framing.runs import Run


def pair(near: str, far: str) -> str:
    """Two nodes as a subscript."""
    return name_latex(near) + name_latex(far)


def run_name(run: Run) -> str:
    if len(run.members) == 1:
        return run.members[0].name
    joiner = "" if len(run.first) == len(run.second) == 1 else "–"
    return run.first + joiner + run.second
