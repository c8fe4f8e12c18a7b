"""Input far past each limit. Run as a script, it tries them all under a cap on memory."""

import json
import sys
import time
import zipfile
from pathlib import Path

from click.testing import CliRunner

import kingpost
from kingpost.cli import main

CAP_BYTES = 2**30
HUGE_BYTES = 2 * CAP_BYTES

LONG_TRUSS = """
title = "Long"
topic = "trusses"
statement = "A truss."
layout = { kind = "pratt", panels = 100000000, width = "3 m", height = "3 m" }
parts = [{ ask = "degree()" }]
"""


def huge(name):
    """It takes no room on disk, and cannot be read whole under the cap."""
    with Path(name).open("wb") as file:
        file.truncate(HUGE_BYTES)
    return name


def written(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def beam(spans):
    file = {
        "nodes": {f"n{i}": [i, 0] for i in range(spans + 1)},
        "supports": {"n0": "fixed"},
        "members": {f"m{i}": {"ends": [f"n{i}", f"n{i + 1}"]} for i in range(spans)},
    }
    return written("beam.json", json.dumps(file))


def swollen_workbook():
    with (
        zipfile.ZipFile("swollen.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/workbook.xml", "w") as part,
    ):
        for _ in range(120):
            part.write(bytes(2**20))
    return "swollen.xlsx"


def export(*options):
    homework = written("homework.toml", 'title = "H"\nproblems = ["tied-arch"]')
    return ["export", homework, *options, "-o", "out"]


def grade(answers):
    if not Path("pack").exists():
        CliRunner().invoke(main, [*export("--to", "pdf", "--variants", "1")[:-1], "pack"])
    return ["grade", "pack", answers]


def many_rows(name):
    return written(name, "name,email\n" + "Ada Example,ada@example.edu\n" * 300_000)


# For each: the limit that must be named, and what makes the command.
COMMANDS = {
    "template": ("1 MB", lambda: ["show", huge("huge.toml")]),
    "structure": ("1 MB", lambda: ["solve", huge("huge.json")]),
    "assignment": (
        "1 MB",
        lambda: ["export", huge("huge.toml"), "--to", "moodle", "--variants", "1", "-o", "out"],
    ),
    "members": ("500 members", lambda: ["solve", beam(12_000)]),
    "panels": ("equal to 24", lambda: ["show", written("long.toml", LONG_TRUSS)]),
    "variants": ("5,000 variants", lambda: export("--to", "moodle", "--variants", "1000000000")),
    "roster's size": ("10 MB", lambda: export("--to", "pdf", "--roster", huge("huge.csv"))),
    "roster's rows": ("20,000", lambda: export("--to", "pdf", "--roster", many_rows("a.csv"))),
    "workbook": ("100 MB", lambda: export("--to", "pdf", "--roster", swollen_workbook())),
    "answer sheet's size": ("10 MB", lambda: grade(huge("huge.csv"))),
    "answer sheet's rows": ("20,000", lambda: grade(many_rows("b.csv"))),
}
LIMITS = {name: limit for name, (limit, _) in COMMANDS.items()} | {"answer": "200 characters"}


def refusals():
    """Each one's name, then whether it was refused, in what words, and in how many seconds."""
    for name, (_, prepare) in COMMANDS.items():
        arguments = prepare()
        started = time.process_time()
        result = CliRunner().invoke(main, arguments, catch_exceptions=False)
        yield name, (result.exit_code != 0, result.output, time.process_time() - started)
    check, typed, started = kingpost.check, "(1+" * 10_000_000, time.process_time()
    result = check(typed, key="1 kN")
    yield "answer", (result.verdict == "invalid", result.message, time.process_time() - started)


if __name__ == "__main__":
    import resource

    resource.setrlimit(resource.RLIMIT_DATA, (CAP_BYTES, CAP_BYTES))
    json.dump(dict(refusals()), sys.stdout)
