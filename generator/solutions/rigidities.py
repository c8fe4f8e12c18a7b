"""Rigidities, springs and imposed movements, brought into the units of the working."""

import math
from collections.abc import Iterator

from generator.document import Block, Equation, Paragraph
from generator.document.terms import given, in_brackets
from generator.solutions.task import Task
from generator.wording import name_latex
from solvers.quantities.numbers import quantity_latex
from solvers.quantities.units import convert, unit_text
from solvers.statics import degree


def rigidity_blocks(task: Task) -> Iterator[Block]:
    """Each distinct EI and EA, in the units of the working, unless they are on the page already."""
    if task.stiffness_symbol or (task.solved and degree(task.structure)):
        return
    members = task.structure.members.values()
    groups: dict[tuple[str, float, float], list[str]] = {}
    for member in members:
        if member.bending_flexibility:
            groups.setdefault(("EI", member.E, member.I), []).append(member.name)
        if member.A is not None:
            groups.setdefault(("EA", member.E, member.A), []).append(member.name)
    units = f"{unit_text(task.force_unit)} and {unit_text(task.length_unit)}"
    yield Paragraph(f"The working is in {units}, in which")
    for (kind, modulus, section), names in groups.items():
        alone = sum(other[0] == kind for other in groups) == 1
        which = ", ".join([*map(name_latex, names[:4]), *[r"\ldots"] * (len(names) > 4)])
        left = kind if alone else f"({kind})_{{{which}}}"
        yield _rigidity_line(task, left, modulus, section, 4 if kind == "EI" else 2)


def _rigidity_line(task: Task, left: str, modulus: float, section: float, power: int) -> Equation:
    """From the units in which moduli and sections are given. In US practice they stay so."""
    is_us, unit = task.length_unit in ("ft", "in"), task.unit(1, power - 2)
    usual = ("ksi", f"in^{power}") if is_us else ("GPa", f"mm^{power}")
    E = convert(modulus, task.unit(1, -2), usual[0])
    size = convert(section, task.unit(0, power), usual[1])
    formula = "".join(map(in_brackets, map(quantity_latex, (E, size), usual, (6, 6))))
    divisor = E * size / (modulus * section)
    term = given(modulus) * given(section)
    if is_us and math.isclose(divisor, round(divisor)):
        term = given(E) * given(size) / round(divisor) if divisor > 1.5 else given(E) * given(size)
    return Equation(left, term, unit, formula)
