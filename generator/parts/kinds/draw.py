"""`draw`: a diagram of N, V or M, or an influence line."""

import re

from generator.parts.changes import subject_of
from generator.parts.entries import DrawEntry
from generator.parts.force_diagram import Quantity, add_force_diagram
from generator.parts.influence_diagram import add_influence_diagram
from generator.parts.sheet import Sheet
from solvers.quantities.errors import InputError

_FORCES: dict[str, Quantity] = {"N": "N", "V": "V", "M": "M"}


def add(sheet: Sheet, entry: DrawEntry) -> None:
    if sheet.problem.symbols:
        raise InputError("A diagram needs numbers, so a problem in symbols cannot have one.")
    subject, text = subject_of(sheet, entry.change, entry.method), entry.draw.strip()
    if text in _FORCES:
        add_force_diagram(sheet, entry, subject, _FORCES[text])
    elif line := re.fullmatch(r"IL ?\((.+)\)", text):
        sign, effect = sheet.read_effect(line[1])
        add_influence_diagram(sheet, entry, subject, effect, sign)
    else:
        raise InputError('Draw "N", "V", "M", or an influence line such as "IL(Ry(B))".')
