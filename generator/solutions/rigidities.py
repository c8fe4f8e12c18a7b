"""Rigidities, springs and imposed movements, brought into the units of the working."""

import math
from collections.abc import Iterator

from generator.document import Block, Equation, Paragraph
from generator.document.terms import given, in_brackets
from generator.figures import Style
from generator.figures.amounts import Amounts, Kind, given_text
from generator.solutions.task import Task
from generator.wording import listing, name_latex
from solvers.model import FIXED, Misfit, Settlement
from solvers.quantities.numbers import format_quantity, quantity_latex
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
    if not groups:
        return
    units = f"{unit_text(task.force_unit)} and {unit_text(task.length_unit)}"
    yield Paragraph(f"The working is in {units}, in which")
    for (kind, modulus, section), names in groups.items():
        alone = sum(other[0] == kind for other in groups) == 1
        which = ", ".join([*map(name_latex, names[:4]), *[r"\ldots"] * (len(names) > 4)])
        left = kind if alone else f"({kind})_{{{which}}}"
        yield _rigidity_line(task, left, modulus, section, 4 if kind == "EI" else 2)
    if conversions := dict.fromkeys(_conversions(task)):
        yield Paragraph(f"Likewise, {listing(conversions)}.")


def reference_blocks(task: Task, rigidity: float) -> Iterator[Block]:
    """The rigidities, and which of them the plain letters EI stand for."""
    yield from rigidity_blocks(task)
    beams = [member for member in task.structure.members.values() if member.bending_flexibility]
    alike = [beam.name for beam in beams if math.isclose(beam.E * beam.I, rigidity)]
    if not task.stiffness_symbol and len(alike) < len(beams):
        value = format_quantity(rigidity, task.unit(1, 2))
        yield Paragraph(f"Below, $EI$ alone stands for {value}, the rigidity of {listing(alike)}.")


def _conversions(task: Task) -> Iterator[str]:
    """Of the springs, settlements and misfits that the problem gives in other units."""
    structure = task.structure
    springs = (k for support in structure.supports.values() for k in support.stiffness[:2])
    givens: list[tuple[float, Kind]] = [(k, "spring") for k in springs if k < FIXED]
    for load in structure.loads:
        if isinstance(load, Settlement):
            givens += [(load.x, "movement"), (load.y, "movement")]
        elif isinstance(load, Misfit):
            givens.append((load.length, "movement"))
    amounts = Amounts(structure, Style(written=task.style.written))
    for value, kind in givens:
        shown, own = amounts.given(value, kind), given_text(abs(value), amounts.unit(kind))
        if value and shown != own:
            yield f"{shown} = {own}"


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
