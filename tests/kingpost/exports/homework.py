"""A problem with every kind of part, whose keys are known in closed form from its one number."""

import re

from click.testing import CliRunner

from kingpost.cli import main

BEAM = """
title = "Simple beam"
topic = "statics"
statement = "The beam carries {{ w }} <b>& {1:NUMERICAL:=7} {#1}."

[values]
w = { si = "10..40 by 1 kN/m", us = "1..3 by 0.1 kip/ft" }

[structure]
nodes = { A = [0, 0], B = [6, 0] }
supports = { A = "pin", B = "roller" }
members.AB = { ends = ["A", "B"], E = "200 GPa", I = "2000e6 mm^4" }
loads = [{ member = "AB", w = "=-w" }]

[[parts]]
ask = ["Ry(A)", "Rx(A)", "rz(A)"]
[[parts]]
count = "reactions"
[[parts]]
draw = "M"
points = 2
[[parts]]
expression = "V"
member = "AB"
[[parts]]
prompt = "Is the moment in part (e) sagging?"
options = [{ text = "yes", correct = true, feedback = "It is." }, { text = "no" }]
[[parts]]
prompt = "Which are zero at midspan?"
several = true
points = 1
options = [
  { text = "shear", correct = true }, { text = "slope", correct = true }, { text = "moment" },
]
"""

POINTS = [2, 2, 2, 2, 4, 4, 2, 2]  # of each part, when the problem is worth 20
EI = 400_000


def load_in(text):
    return float(re.search(r"carries (\d+)\skN/m", text)[1])


def numbers(w):
    """Ry, Rx, the slope −wL³/24EI, the count, wL²/8, and the shear at x = 1.2 and 4.8."""
    return [3 * w, 0, -9 * w / EI, 3, 4.5 * w, 1.8 * w, -1.8 * w]


def typed(w):
    """What a student who is right types in each column of the answer sheet."""
    diagram = f"0; {4.5 * w}; {4.5 * w}; 0; +; +"
    return [3 * w, 0, f"{9000 * w / EI} mrad cw", 3, diagram, f"{3 * w} - {w}x", "a", "a, b"]


def write_homework(folder, template=BEAM, more=""):
    (folder / "beam.toml").write_text(template, encoding="utf-8")
    problems = 'problems = [{ template = "beam.toml", points = 20 }]'
    text = f'title = "HW <1> & a/b"\nseed = 1\n{problems}\n{more}'
    (folder / "hw.toml").write_text(text, encoding="utf-8")
    return folder / "hw.toml"


def run(*arguments, status=0):
    result = CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def export(folder, to, name, *options, variants=2):
    assignment = folder / "hw.toml" if (folder / "hw.toml").exists() else write_homework(folder)
    how_many = () if "--roster" in options else ("--variants", variants)
    run("export", assignment, "--to", to, *how_many, *options, "-o", folder / name)
    return folder / name
