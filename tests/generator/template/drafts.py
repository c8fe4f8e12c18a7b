"""Small templates, written from pieces."""

import pytest

from generator.template import read_template
from generator.template.posing import draws
from generator.variant import Conventions
from solvers.quantities.errors import InputError

VALUES = """
L = { si = "4..9 by 0.5 m", us = "12..30 by 2 ft" }
w = { si = "10..40 by 2 kN/m", us = "1..3 by 0.2 kip/ft" }
"""
BEAM = """
[structure]
nodes = { A = [0, 0], B = ["=L", 0] }
supports = { A = "fixed", B = "roller" }
beams = ["AB"]
loads = [{ member = "AB", w = "=-w" }]
"""
PARTS = '[[parts]]\nask = "Ry(B)"\n'


def draft(statement="It carries {{ w }}.", top="", values="", body=BEAM, parts=PARTS, base=VALUES):
    head = f"title = 'T'\ntopic = 'force-method'\nstatement = '''{statement}'''\n{top}\n"
    return f"{head}[values]{base}{values}\n{body}\n{parts}"


def posed(text, seed=0, units="si", **fixed):
    template = read_template(text, "draft")
    return next(draws(template, template.edition(units), seed, fixed)).problem(Conventions())


def faults(text):
    """Each fault's message, by the line of the template on which it is reported."""
    with pytest.raises(InputError) as refusal:
        read_template(text, "draft")
    lines = text.split("\n")
    found = {}
    for fault in refusal.value.faults:
        line = lines[fault.line - 1] if fault.line else ""
        found[line] = f"{found.get(line, '')} {fault.key}: {fault.message}"
    return found


def refusal(text):
    return " ".join(faults(text).values())
