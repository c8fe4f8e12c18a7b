"""What the child process does with a template. All that it returns is ready to show."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from html import escape
from importlib import import_module
from itertools import dropwhile

from generator.document import Document, inline_html, to_html
from generator.generate import generate, make
from generator.solutions import solve_variant
from generator.solutions.sheets import statement_blocks
from generator.template import Template, read_template
from generator.variant import Conventions, Part, UnitSystem, Variant
from kingpost import library
from kingpost.proving import DEFAULT_SEEDS, SEEDS_TO_JUDGE, prove, typeset_problem
from kingpost.proving.keys import key_faults
from solvers.quantities.errors import Fault, InputError
from solvers.quantities.numbers import format_quantity

SLOWEST_SECONDS = 3.0  # of processor time, so that a busy server refuses nothing
TO_SPEED_UP = (
    "Use fewer members, parts or symbols, or narrow the ranges so that fewer draws are unfair."
)
_FEWEST_SEEDS, _MOST_SEEDS = 3, 25  # in each system, on saving
_SEARCH_SECONDS = 2.0  # in each system, for alternatives that have not come up


@dataclass(frozen=True)
class Key:
    prompt: str  # HTML
    answer: str  # HTML


@dataclass(frozen=True)
class Preview:
    title: str
    units: UnitSystem
    problem: str  # HTML
    keys: tuple[Key, ...]
    solution: str  # HTML
    faults: tuple[Fault, ...]  # of a problem that could be drawn nonetheless


@dataclass(frozen=True)
class Check:
    passed: bool
    seeds: int
    rows: tuple[tuple[str, str], ...]

    @property
    def is_full(self) -> bool:
        return self.seeds == DEFAULT_SEEDS

    @property
    def judged_variety(self) -> bool:
        return self.seeds >= SEEDS_TO_JUDGE


def warm_up() -> None:
    """Imports are paid for here, so that no template is blamed for them."""
    import_module("solvers.symbolic")
    preview(library.example(), "example", 1, "si", Conventions())


def preview(source: str, id: str, seed: int, units: str, conventions: Conventions) -> Preview:
    """In the other unit system, if the template has no values in this one."""
    template = read_template(source, id)
    system = min(template.editions, key=lambda each: each != units)
    made = make(template, seed, system, conventions)
    variant, solution = made.variant, ""
    faults = [*key_faults(variant), *(made.drawing.clashes() if made.drawing else ())]
    typeset_problem(variant)
    statement = tuple(statement_blocks(variant))
    try:
        working = dropwhile(statement.__contains__, solve_variant(variant).blocks)
        solution = to_html(Document(variant.title, tuple(working)), top=4)
    except InputError as error:
        faults.append(f"The worked solution cannot be written: {error}")
    return Preview(
        variant.title,
        system,
        to_html(Document(variant.title, statement)),
        tuple(Key(inline_html(part.prompt), _answer_html(part)) for part in variant.parts),
        solution,
        tuple(Fault("", fault) for fault in dict.fromkeys(faults)),
    )


def vet(source: str, id: str) -> None:
    with _timed("Reading it"):
        template = read_template(source, id)
    for system, edition in template.editions.items():
        unseen = {(choice, word) for choice, group in edition.choices.items() for word in group}
        enough = time.process_time() + _SEARCH_SECONDS
        for seed in range(1, _MOST_SEEDS + 1):
            values = _vetted(template, seed, system).values
            unseen = {(choice, word) for choice, word in unseen if values.get(choice) != word}
            if seed >= _FEWEST_SEEDS and (not unseen or time.process_time() > enough):
                break


def check(source: str, id: str, seconds: float) -> Check:
    """Over as many seeds as fit in that time, up to the usual number."""
    template = read_template(source, id)
    deadline = time.monotonic() + seconds / len(template.editions)
    report = prove(template, has_time=lambda: time.monotonic() < deadline)
    return Check(report.passed, report.seeds, tuple(report.rows()))


def _vetted(template: Template, seed: int, system: str) -> Variant:
    place = f"seed {seed} in {system.upper()} units"
    with _timed(f"Drawing {place}"):
        variant = generate(template, seed, system)
        typeset_problem(variant)
    with _timed(f"Solving {place}"):
        to_html(solve_variant(variant))
        for fault in key_faults(variant):
            raise InputError(f"With {place}: {fault}")
    return variant


@contextmanager
def _timed(doing: str) -> Iterator[None]:
    start = time.process_time()
    yield
    if (seconds := time.process_time() - start) > SLOWEST_SECONDS:
        raise InputError(
            f"This template is too slow for a class. {doing} took {seconds:.1f} seconds, and the "
            f"limit is {SLOWEST_SECONDS:g}. {TO_SPEED_UP}"
        )


def _answer_html(part: Part) -> str:
    if part.kind == "number" and part.key is not None:
        return escape(format_quantity(part.key, part.unit))
    right = [option for option in part.options if option.correct]
    if part.kind == "redundant":
        right = [option for option in right if option.value == part.answer]
    return "; ".join(inline_html(option.text) for option in right) or escape(part.answer)
