"""Reads an assignment file, and lists every fault in it."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, get_args

from generator.template.editions import locate
from generator.variant import Conventions, UnitSystem
from grader.results import Rules
from kingpost import library
from kingpost.exports.assignment import Assignment, Problem
from solvers.quantities.errors import Fault, InputError, suggestion
from solvers.quantities.files import parse_document

FORMAT_VERSION = 1
USUAL_POINTS, MOST_POINTS = 10.0, 1000
MOST_PROBLEMS = 200
WIDEST_TOLERANCE = 0.25

_RULES = ("tolerance", "follow_through_share", "slip_share")
_KEYS = (
    *("title", "problems", "units", "instructions", "seed", "moment_side", "end_moments"),
    *(*_RULES, "format"),
)
_PROBLEM_KEYS = ("template", "points", *_RULES)
_PERCENT = re.compile(r"\s*(\d+(?:[.,]\d+)?|\.\d+)\s*%\s*")

Word = TypeVar("Word", bound=str)


def read_assignment(name: str, units: UnitSystem | None = None) -> Assignment:
    """By its path, or by the id of a ready one. `units` overrides the file's."""
    text, folder = library.assignment_source(name)
    keys = _Keys(parse_document(text, name), "", [])
    assignment = _assignment(keys, folder, units)
    if keys.faults:
        error = InputError.listing(keys.faults)
        locate(error, text.lstrip("\ufeff"), name)
        raise error
    return assignment


class _Keys:
    """A table whose faults are collected. A faulty value reads as its default."""

    def __init__(self, table: Mapping[str, Any], prefix: str, faults: list[Fault]) -> None:
        self.table, self.prefix, self.faults = table, prefix, faults

    def fault(self, key: str, message: str) -> None:
        self.faults.append(Fault(self.prefix + key, message))

    def allow_only(self, allowed: Sequence[str]) -> None:
        for key in (key for key in self.table if key not in allowed):
            hint = suggestion(key, allowed) or f" Allowed: {', '.join(allowed)}."
            self.fault(key, f"Unknown key.{hint}")

    def text(self, key: str, longest: int, required: bool = False) -> str:
        value = self.table.get(key, "")
        if not isinstance(value, str) or len(value) > longest:
            self.fault(key, f"This should be text in quotes, of at most {longest:,} characters.")
            return ""
        if required and not value.strip():
            self.fault(key, "This key is required.")
        return value.strip()

    def word(self, key: str, words: Sequence[Word]) -> Word:
        value = str(self.table.get(key, words[0])).strip().lower()
        if value not in words:
            self.fault(key, f"This should be one of: {', '.join(words)}.")
        return next((word for word in words if word == value), words[0])

    def whole(self, key: str, default: int) -> int:
        value = self.table.get(key, default)
        if type(value) is int and abs(value) < 10**18:
            return value
        self.fault(key, "This should be a whole number of at most 18 digits.")
        return default

    def points(self) -> float:
        value = self.table.get("points", USUAL_POINTS)
        if type(value) in (int, float) and 0 <= value <= MOST_POINTS:
            return float(value)
        self.fault("points", f"This should be a number from 0 to {MOST_POINTS:,}, without quotes.")
        return USUAL_POINTS

    def share(self, key: str, default: float) -> float:
        value = self.table.get(key, default)
        if isinstance(value, str) and (percent := _PERCENT.fullmatch(value)):
            value = round(float(percent[1].replace(",", ".")) / 100, 10)
        low, high = (math.ulp(0), WIDEST_TOLERANCE) if key == "tolerance" else (0, 1)
        if type(value) in (int, float) and low <= value <= high:
            return float(value)
        span = f"{'above 0 and up' if low else 'from 0'} to {high:.0%}"
        self.fault(key, f'This should be a share {span}, such as "2%", or 0.02 unquoted.')
        return default

    def rules(self, usual: Rules) -> Rules:
        return Rules(**{name: self.share(name, getattr(usual, name)) for name in _RULES})


def _assignment(keys: _Keys, folder: Path | None, units: UnitSystem | None) -> Assignment:
    if keys.whole("format", FORMAT_VERSION) > FORMAT_VERSION:
        raise InputError("This assignment file is from a newer Kingpost. Upgrade to open it.")
    if "statement" in keys.table:
        raise InputError(
            "This is a template. To export it, name it in an assignment file of two lines: "
            'title = "Homework" and problems = ["its-file.toml"].'
        )
    keys.allow_only(_KEYS)
    written: UnitSystem = keys.word("units", get_args(UnitSystem))
    conventions = Conventions(
        keys.word("moment_side", ("compression", "tension")),
        keys.word("end_moments", ("clockwise", "counter-clockwise")),
    )
    return Assignment(
        " ".join(keys.text("title", 200, required=True).split()),
        _problems(keys, folder, units or written),
        units or written,
        conventions,
        keys.text("instructions", 5000),
        keys.whole("seed", 0) if "seed" in keys.table else None,
    )


def _problems(keys: _Keys, folder: Path | None, units: UnitSystem) -> tuple[Problem, ...]:
    entries, usual = keys.table.get("problems"), keys.rules(Rules())
    if not isinstance(entries, list) or not 1 <= len(entries) <= MOST_PROBLEMS:
        example = 'problems = ["propped-cantilever", { template = "tied-arch", points = 20 }]'
        keys.fault("problems", f"List from 1 to {MOST_PROBLEMS} problems, such as {example}.")
        return ()
    problems = []
    for index, entry in enumerate(entries):
        table = entry if isinstance(entry, dict) else {"template": entry}
        own = _Keys(table, f"problems[{index}].", keys.faults)
        own.allow_only(_PROBLEM_KEYS)
        name, points, rules = own.text("template", 1000, True), own.points(), own.rules(usual)
        try:
            if name:
                template = library.load(_portable(name, folder), folder)
                template.edition(units)
                problems.append(
                    Problem(template.id, template.title, template.source, points, rules)
                )
        except InputError as error:
            keys.fault(f"problems[{index}]", str(error).replace("\n", "\n  "))
    return tuple(problems)


def _portable(name: str, folder: Path | None) -> str:
    """A path that was written on Windows opens elsewhere too."""
    with suppress(OSError, ValueError):
        if folder and "\\" in name and not (folder / name).exists():
            return name.replace("\\", "/")
    return name
