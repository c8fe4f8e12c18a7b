"""Whether a student is shown what is needed, in round numbers of one unit system."""

import re
from collections.abc import Iterator, Mapping

from generator.amounts import figures_for
from generator.document import prose_plain
from generator.formulas import parse_formula
from generator.generate import Made
from generator.problem import Given
from generator.template import Template
from generator.template.reading import systems_of
from generator.template.resolving import OPPOSITES, PROSE_KEYS
from generator.template.tables import texts
from solvers.quantities.expressions import names_in

_MARKER = re.compile(r"\{\{.*?\}\}|\{%.*?%\}|right angle", re.DOTALL)


def value_faults(made: Made) -> Iterator[str]:
    problem, shown = made.problem, _shown(made)
    for name, given in problem.givens.items():
        if given.number is None or name in problem.symbols or not _is_in(given.text, shown):
            continue
        if given.unit and systems_of(given.unit) - {problem.units}:
            yield f"{name} is shown in {given.unit}, in a {problem.units.upper()} variant"
        if figures_for(given.number) == 4:
            yield f"{name} is shown rounded but solved exactly; give it a `round`"


def value_notes(made: Made) -> Iterator[str]:
    problem, shown = made.problem, _shown(made)
    for entry in problem.entries if not problem.symbols else ():
        if "formula" in entry:
            for name in _unshown(str(entry["formula"]), problem.givens, shown):
                yield f"the key of {entry['id']} uses {name}, which the student may not be shown"
    if problem.structure and problem.structure.loads and not problem.figure.loads:
        yield "the figure hides the loads, so the statement has to give them"


def wording_notes(template: Template) -> Iterator[str]:
    for edition in template.editions.values():
        if not any(piece.table.get("mirror") for piece in edition.pieces):
            continue
        for text, name, key in texts(edition.base.table, ""):
            words = re.findall(r"[\w-]+", _MARKER.sub("", text)) if name in PROSE_KEYS else []
            for word in sorted(OPPOSITES.keys() & words):
                yield f"{key} says '{word}' in the mirror image too; {{{{ '{word}' }}}} would turn"


def _shown(made: Made) -> str:
    variant = made.variant
    prose = [variant.statement, *(text for p in variant.parts for text in (p.prompt, p.lead))]
    labels = [label.text for label in made.drawing.labels] if made.drawing else []
    return " ".join([variant.description, *labels, *map(prose_plain, prose)])


def _is_in(text: str, shown: str) -> bool:
    return bool(re.search(rf"(?<![\d.]){re.escape(text)}(?!\.?\d)", shown))


def _unshown(formula: str, givens: Mapping[str, Given], shown: str) -> list[str]:
    """The numbers behind a formula that are neither shown nor worked out from what is."""
    waiting, unshown = [formula], []
    seen: set[str] = set()
    while waiting:
        for name in sorted(names_in(parse_formula(waiting.pop())) - seen):
            seen.add(name)
            given = givens.get(name)
            if given is None or given.number is None or _is_in(given.text.split()[0], shown):
                continue
            if given.formula:
                waiting.append(given.formula)
            elif given.number:
                unshown.append(name)
    return unshown
