"""Proves a template over many seeds: its keys, figures, maths and variety."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from generator.document import inline_html, maths_html, prose_html, to_html, to_pdf
from generator.generate import Made, fingerprint, make
from generator.solutions import solve_variant
from generator.template import Template
from generator.variant import Variant
from kingpost.library import listing_of
from kingpost.proving.givens import value_faults, value_notes, wording_notes
from kingpost.proving.keys import copied_share, key_faults
from kingpost.proving.report import Findings, Report
from solvers.quantities.errors import InputError

__all__ = ["DEFAULT_SEEDS", "SEEDS_TO_JUDGE", "Report", "prove", "typeset_problem"]

DEFAULT_SEEDS = 200
_NEIGHBOURS = 5  # each variant's answers are tried on so many others
SEEDS_TO_JUDGE = 50  # with fewer, a share says too little to fail a template
_MOST_REJECTED = 0.9
_SAFETY = 15  # with so many times the usual draws in hand, one seed in three million finds none
_MOST_SOLUTIONS = 20  # in each system, one for each layout
_MOST_FAILED_SEEDS = 3
_FEWEST_SEEDS = 3  # however short of time


def prove(
    template: Template,
    seeds: int = DEFAULT_SEEDS,
    advance: Callable[[], None] = lambda: None,
    has_time: Callable[[], bool] = lambda: True,
) -> Report:
    """`advance` is called after each variant. If `has_time` fails during the first unit system,
    the seeds tried so far are all that each system gets."""
    easy = listing_of(template.source, template.id).easy_to_copy
    report = Report(template.id, seeds, tuple(template.editions), easy)
    variants: list[Variant] = []
    for system in template.editions:
        batch = _prove_system(template, system, report, advance, has_time)
        report.distinct[system] = len(set(map(fingerprint, batch)))
        _try_copying(batch, report)
        variants += batch
    report.layouts = len(set(map(_layout, variants)))
    for note in dict.fromkeys(wording_notes(template)):
        report.notes.add(note)
    if len(template.editions) == 1:
        report.notes.add("it has values for one unit system only")
    if report.seeds >= SEEDS_TO_JUDGE and variants:
        _judge_shares(template, variants, report)
    return report


def _prove_system(
    template: Template,
    system: str,
    report: Report,
    advance: Callable[[], None],
    has_time: Callable[[], bool],
) -> list[Variant]:
    variants: list[Variant] = []
    solved: set[str] = set()
    for seed in range(report.seeds):
        if seed - len(variants) >= _MOST_FAILED_SEEDS:
            break
        if seed >= _FEWEST_SEEDS and system == report.systems[0] and not has_time():
            report.seeds = seed
            break
        place = f"{system.upper()} seed {seed}"
        with _finding(report.values, place):
            made = make(
                template, seed, system, rejected=lambda why: report.rejections.update([why])
            )
            variants.append(made.variant)
            _examine(made, place, report)
            layout = _layout(made.variant)
            if layout not in solved and len(solved) < _MOST_SOLUTIONS:
                # One PDF a template: it is slow, and its maths is the same subset as a page's.
                with _finding(report.maths, place):
                    _typeset_solution(made.variant, as_pdf=not report.solutions)
                    report.solutions += 1
                solved.add(layout)
        advance()
    return variants


@contextmanager
def _finding(findings: Findings, place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        findings.add(str(error), place)


def _examine(made: Made, place: str, report: Report) -> None:
    report.made += 1
    report.draws += made.draws
    report.spent += made.spent
    report.routes.update(made.routes)
    checks: list[tuple[Findings, Iterable[str]]] = [
        (report.keys, key_faults(made.variant)),
        (report.values, value_faults(made)),
        (report.labels, made.drawing.clashes() if made.drawing else ()),
        (report.notes, value_notes(made)),
    ]
    for findings, found in checks:
        with _finding(findings, place):
            for finding in dict.fromkeys(found):
                findings.add(finding, place)
    with _finding(report.maths, place):
        typeset_problem(made.variant)


def typeset_problem(variant: Variant) -> None:
    prose_html(variant.statement)
    for part in variant.parts:
        prose_html(part.lead)
        if part.label:
            maths_html(part.label)
        for option in part.options:
            inline_html(option.text)
            inline_html(option.feedback)
        for text in (part.prompt, *(mistake.message for mistake in part.mistakes)):
            inline_html(text)


def _typeset_solution(variant: Variant, as_pdf: bool) -> None:
    document = solve_variant(variant)
    to_html(document)
    if as_pdf:
        to_pdf(document)


def _try_copying(variants: Sequence[Variant], report: Report) -> None:
    for at, source in enumerate(variants):
        for step in range(1, min(_NEIGHBOURS + 1, len(variants))):
            share = copied_share(source, variants[(at + step) % len(variants)])
            report.pairs += 1
            report.copied_share += share
            report.copied_in_full += share > 1 - 1e-9


def _judge_shares(template: Template, variants: Sequence[Variant], report: Report) -> None:
    if report.pairs and report.copied_in_full / report.pairs >= report.copy_limit:
        report.copying.add(report.copied())
    if report.rejected_share > _MOST_REJECTED:
        report.values.add(f"{report.rejected_share:.0%} of draws are unfair; narrow the ranges")
    if report.spent / report.made * _SAFETY > 1:
        report.values.add("so few draws are kept that some seed may find none; narrow the ranges")
    for choice, alternatives in next(iter(template.editions.values())).choices.items():
        drawn = {variant.values.get(choice) for variant in variants}
        for word in (word for word in alternatives if word not in drawn):
            report.notes.add(f"choices.{choice}.{word} never came up")


def _layout(variant: Variant) -> str:
    """A variant without its sizes: the members, supports and kinds of load, or else its words."""
    if variant.structure is None:
        words = [v for v in variant.values.values() if isinstance(v, str) and v[:1].isalpha()]
        return json.dumps(words)
    keys = ("members", "supports", "loads", "deck")
    return json.dumps([_without_sizes(variant.structure.get(key)) for key in keys])


def _without_sizes(node: Any) -> Any:
    if isinstance(node, dict):
        return {key: _without_sizes(value) for key, value in node.items()}
    if isinstance(node, list):
        return [_without_sizes(item) for item in node]
    return node if isinstance(node, str) and node[:1].isalpha() else None
