"""A sign convention that is reversed throughout costs once."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from generator.variant import Part
from grader.results import PartResult
from grader.working import Working
from solvers.quantities.units import parse_unit

_REVERSED_AGAIN = (
    "Your sign convention is the reverse of the one stated, here as in an earlier answer. "
    "That costs marks only once."
)
_COMPATIBILITY_TERM = re.compile(r"-?(X|D0|f)\((\d+)(?:, ?(\d+))?\)")
_MOST_REDUNDANTS = 4


def _quantity(part: Part) -> str:
    """Ry, M, N, D0 and so on; empty where the part is not a quantity of the structure."""
    if part.diagram:
        return part.diagram.quantity
    return "N" if part.kind == "axial" else (part.ask or "").lstrip("-").partition("(")[0]


def _reversed_redundants(parts: Sequence[Part]) -> Iterator[set[str]]:
    """For each set of redundants taken the other way, the parts whose sign changes."""
    numbers = {
        part.id: [number for number in term.groups()[1:] if number]
        for part in parts
        if (term := _COMPATIBILITY_TERM.fullmatch(part.ask or ""))
    }
    redundants = sorted({number for own in numbers.values() for number in own})[:_MOST_REDUNDANTS]
    for size in range(1, len(redundants) + 1):
        for turned in combinations(redundants, size):
            yield {name for name, own in numbers.items() if sum(n in turned for n in own) % 2}


def _conventions(parts: Sequence[Part]) -> Iterator[set[str]]:
    """Each set of parts whose signs one habit would reverse together."""
    quantities = {part.id: _quantity(part) for part in parts}
    # A distribution factor or an area is positive in any convention.
    signed = [part.id for part in parts if quantities[part.id] or part.senses or part.symbols]
    for left_out in ((), ("f",), ("D0", "f"), ("D0", "f", "X")):
        yield {name for name in signed if quantities[name] not in left_out}
    for together in (("D0", "f"), ("Rx", "Ry", "Rm"), ("M", "Mmax", "Mmin"), ("V", "M")):
        yield {name for name, quantity in quantities.items() if quantity in together}
    yield from _reversed_redundants(parts)
    alike: dict[object, set[str]] = defaultdict(set)
    for part in parts:
        if quantities[part.id] not in ("D0", "f", "X"):
            alike[quantities[part.id] or part.unit].add(part.id)
            if part.senses:
                alike[frozenset(part.senses), parse_unit(part.unit).dimension].add(part.id)
    yield from alike.values()


def forgive_reversals(
    parts: Sequence[Part], results: Mapping[str, PartResult], working: Working
) -> dict[str, PartResult]:
    """Of the answers that share a reversed convention, all but the first follow through."""
    forgiven = dict(results)
    if len(working.reversed) < 2:
        return forgiven
    for members in _conventions(parts):
        if members & working.upright:
            continue
        for name in [name for name in working.reversed if name in members][1:]:
            result, share = results[name], working.reversed[name]
            score = result.points * share * working.rules.follow_through_share
            forgiven[name] = replace(
                result,
                verdict="follow-through" if share == 1 else result.verdict,
                score=max(score, result.score),
                message=_REVERSED_AGAIN if share == 1 else result.message,
                mistake=None,
            )
    return forgiven
