"""A number with a unit, and perhaps a sense in words."""

import re

from generator.variant import Part
from grader.diagnosis import mislabelled
from grader.judging import judge
from grader.reading import Reading
from grader.results import PartResult
from grader.targets import Target
from grader.typed.amounts import Amount, read_amount
from grader.working import Working
from solvers.quantities.expressions import to_latex
from solvers.quantities.numbers import format_quantity, quantity_latex
from solvers.quantities.units import parse_unit

_TYPED_FIGURES, _WORKED_FIGURES = 12, 6
_NO_KEY = "This cannot earn marks, because your choice of redundants leaves no primary structure."
_STIFFNESS = re.compile(r"E ?[IA]")


def _without_stiffness(part: Part, typed: str) -> str:
    """A box that asks for EI·Δ also takes Δ as textbooks write it: -4860/EI."""
    stiffness = _STIFFNESS.match(part.label)
    if not stiffness or "/" not in typed:
        return typed
    pair = stiffness[0].replace(" ", "")
    either_order = f"(?:{pair[0]}[*·]?{pair[1]}|{pair[::-1]})"
    return re.sub(rf" */ *(?:{either_order}\b|\({either_order}\))", " ", typed, count=1)


def _steps(
    amount: Amount, unit: str, senses: tuple[str, str] | None
) -> list[tuple[float, str, int, str]]:
    """The amount as typed, where that differs, then in the box's own terms."""
    converted = amount.unit != unit and parse_unit(amount.unit).size != parse_unit(unit).size
    figures = _WORKED_FIGURES if amount.working else _TYPED_FIGURES
    steps = [(amount.value, unit, _WORKED_FIGURES if converted else figures, "")]
    if senses and amount.value:
        worded = (abs(amount.number), amount.unit, figures, senses[amount.value < 0])
        return [worded, *steps] if converted or amount.value < 0 else [worded]
    return [(amount.number, amount.unit, figures, ""), *steps] if converted else steps


def _senses_shown(part: Part, amount: Amount) -> tuple[str, str] | None:
    return part.senses if amount.worded or part.kind == "axial" else None


def read(part: Part, typed: str) -> Reading[Amount]:
    amount = read_amount(_without_stiffness(part, typed), part.unit, part.senses)
    text = " = ".join(
        f"{format_quantity(value, unit, figures)} {sense}".rstrip()
        for value, unit, figures, sense in _steps(amount, part.unit, _senses_shown(part, amount))
    )
    return Reading(amount, text)


def typeset(part: Part, reading: Reading[Amount]) -> str:
    amount = reading.answer
    steps = [
        quantity_latex(value, unit, figures) + (rf"\,\text{{ {sense}}}" if sense else "")
        for value, unit, figures, sense in _steps(amount, part.unit, _senses_shown(part, amount))
    ]
    return " = ".join([to_latex(amount.working), *steps] if amount.working else steps)


def mark(part: Part, reading: Reading[Amount], working: Working) -> PartResult:
    if part.key is None:
        return reading.result(part, "wrong", 0, _NO_KEY)
    amount = reading.answer
    target = Target(
        part.id,
        part.key,
        part.unit,
        working.rules.tolerance,
        scale=abs(part.scale or 0.0),
        band=part.band,
        relations=part.relations,
        mistakes=part.mistakes,
    )
    seen = mislabelled(target, amount.number, amount.unit)
    judged = judge(target, amount.value, working, seen)
    return reading.result(part, judged.verdict, judged.share, judged.message, judged.mistake)
