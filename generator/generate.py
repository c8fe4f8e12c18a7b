"""Template and seed in, variant out."""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from typing import Any

from generator.assumptions import full_statement
from generator.document import prose_plain
from generator.figures import Drawing, problem_figure
from generator.parts.build import Built, build_parts
from generator.problem import Problem, Redraw
from generator.template import Template, parse_template
from generator.template.chance import Chance
from generator.template.editions import locate
from generator.template.posing import Draw, draws
from generator.variant import Conventions, Variant
from solvers.quantities.errors import InputError

_MOST_BUILDS = 150
_WORK_OF_BUILDING = 500_000  # as `_work` counts it; this bounds the time to give up
_NUMBER = re.compile(
    r"−?\d+(?:\.\d+)?(?:×10[⁻⁰-⁹¹²³]+)?"
    r"(?: ?(?:[kMG]?(?:N|Pa)|[mc]?m|kip|lb|ft|in|[kp](?:si|sf|cf|lf)|°[CF]?)(?![a-z])[^ ,.;)]*)?"
)
_USUAL = Conventions()


class GivensChanged(InputError):
    """A corrected template cannot pose the problem that a student was given."""


@dataclass(frozen=True)
class Made:
    """A variant, with what went into it."""

    variant: Variant
    problem: Problem
    drawing: Drawing | None
    routes: tuple[str, ...]  # the second routes that checked its keys
    draws: int  # how many it took
    spent: float  # and what share of a seed's allowance that was


def generate(
    template: Template, seed: int, units: str = "si", conventions: Conventions = _USUAL
) -> Variant:
    return make(template, seed, units, conventions).variant


def make(
    template: Template,
    seed: int,
    units: str,
    conventions: Conventions = _USUAL,
    rejected: Callable[[str], None] | None = None,
) -> Made:
    """`rejected` is told why each unfair draw was thrown away."""
    if isinstance(seed, bool) or not hasattr(seed, "__index__") or abs(seed) >= 2**63:
        raise InputError("A seed is a whole number of at most 18 digits, such as 7.")
    edition = template.edition(units)
    reasons: Counter[str] = Counter()
    work = 0
    try:
        for draw in islice(draws(template, edition, int(seed)), _MOST_BUILDS):
            problem = draw.problem(conventions)
            try:
                return _made(template, int(seed), draw, problem)
            except Redraw as redraw:
                reasons[redraw.reason] += 1
                if rejected:
                    rejected(redraw.reason)
            work += _work(problem)
            if work > _WORK_OF_BUILDING:
                break
        why = "; ".join(f"{reason} ({count})" for reason, count in reasons.most_common(3))
        raise InputError.at(
            "values",
            f"None of {reasons.total()} draws in {units.upper()} units is a fair problem: {why}.",
        )
    except InputError as error:
        locate(error, template.source, template.id)
        raise


def rebuild(variant: Variant, template: Template) -> Variant:
    """The variant with its keys worked out again from a corrected template.

    The values are those that the student was given. Raises GivensChanged where the numbers in the
    statement, or anything in the figure, would differ. Rewording is no change.
    """
    try:
        corrected = _remade(variant, template)
    except (InputError, Redraw) as error:
        raise GivensChanged(f"The values that were given no longer serve: {error}") from None
    given = [variant]
    if _givens(corrected) != _givens(variant):
        # What an upgrade has changed in the wording of figures is not the template's doing.
        given += _as_made_today(variant)
    if not any(_givens(corrected) == _givens(each) for each in given):
        raise GivensChanged("The corrected template shows other numbers, or another figure.")
    return corrected


def fingerprint(variant: Variant) -> str:
    """Equal for two variants that look the same to a student."""
    asked = [
        (part.prompt, sorted(option.text for option in part.options)) for part in variant.parts
    ]
    seen = json.dumps([variant.statement, variant.description, asked])
    return hashlib.sha256(seen.encode()).hexdigest()[:32]


def _remade(variant: Variant, template: Template) -> Variant:
    edition = template.edition(variant.units)
    specs = [(name, spec) for piece in edition.pieces for name, spec in piece.values.items()]
    varying = {name for name, spec in specs if len(spec.options) != 1}
    # A constant that the template now states differently is itself the correction.
    constants = {name for name, _ in specs} - varying
    kept = {name: value for name, value in variant.values.items() if name not in constants}
    for choice, alternatives in edition.choices.items():
        if choice in kept and kept[choice] not in alternatives:
            raise InputError(f"{choice} can no longer be '{kept[choice]}'.")
    draw = Draw(template, edition, Chance(variant.seed, variant.units), {"mirrored": False, **kept})
    return _made(template, variant.seed, draw, draw.problem(variant.conventions)).variant


def _as_made_today(variant: Variant) -> list[Variant]:
    try:
        return [_remade(variant, parse_template(variant.source, variant.template))]
    except (InputError, Redraw):
        return []


def _givens(variant: Variant) -> tuple[set[str], str]:
    return set(_NUMBER.findall(prose_plain(variant.statement))), variant.description


def _work(problem: Problem) -> int:
    """The square of a structure's size, for each entry and each changed model."""
    size = len(problem.structure.members) + len(problem.structure.loads) if problem.structure else 0
    return size**2 * (len(problem.entries) + repr(problem.entries).count("'change'"))


def _made(template: Template, seed: int, draw: Draw, problem: Problem) -> Made:
    if _work(problem) > 2 * _WORK_OF_BUILDING:
        raise InputError.at("parts", "These are too many parts for so large a structure.")
    built = build_parts(problem)
    drawing = _drawing(problem)
    variant = Variant(
        template=template.id,
        seed=seed,
        units=problem.units,
        title=problem.title,
        statement=full_statement(problem, built.parts),
        figure=drawing.svg if drawing else "",
        description=drawing.description if drawing else "",
        structure=_structure_file(problem, built),
        parts=built.parts,
        source=template.source,
        values=draw.values(),
        conventions=problem.conventions,
    )
    return Made(variant, problem, drawing, built.routes, draw.attempt + 1, draw.spent)


def _drawing(problem: Problem) -> Drawing | None:
    if problem.drawn and problem.structure:
        return problem_figure(problem.structure, problem.figure)
    return problem.scene.drawing(problem) if problem.drawn and problem.scene else None


def _structure_file(problem: Problem, built: Built) -> dict[str, Any] | None:
    if problem.mapping is None:
        return None
    asks = [*problem.mapping.get("ask", []), *(part.ask for part in built.parts if part.ask)]
    file = {**problem.mapping, "ask": list(dict.fromkeys(ask.removeprefix("-") for ask in asks))}
    return {**file, "redundants": list(built.redundants)} if built.redundants else file
