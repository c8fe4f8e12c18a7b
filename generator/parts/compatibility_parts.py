"""The boxes for D0, f and X under one choice of redundants."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from generator.parts.choices_of_redundants import Choice, Redundants, compatibility_for, states_of
from generator.parts.compatibility_text import compatibility_lead
from generator.parts.entries import NamedEntry
from generator.parts.fairness import SMALLEST_KEY, four_figures, within_reach
from generator.parts.links import sum_text
from generator.parts.mistakes import clear_mistakes
from generator.parts.model import agreed
from generator.parts.prompts import prompt_for
from generator.parts.quantity import plain_part
from generator.parts.sheet import Sheet
from generator.variant import Mistake, Part, Relation
from generator.wording import Wording, describe
from solvers.asks import CompatibilityTerm, Force, Reaction
from solvers.compatibility import Compatibility
from solvers.geometry import Array
from solvers.mechanisms import describe_motion
from solvers.model import Structure
from solvers.quantities.errors import UnstableStructure

Mistaken = tuple[str, str, Compatibility]  # id, message, and the equations as the student has them


def term_id(term: CompatibilityTerm) -> str:
    return f"{term.kind}{term.i}{term.j or ''}"


class CompatibilityParts:
    def __init__(self, sheet: Sheet, points: float | None) -> None:
        self.sheet, self.model = sheet, sheet.model
        self.named = NamedEntry(points=points)
        numbers = range(1, len(self.model.force.redundants) + 1)
        self.terms = [
            *(CompatibilityTerm("D0", i) for i in numbers),
            *(CompatibilityTerm("f", i, j) for i in numbers for j in numbers if i <= j),
            *(CompatibilityTerm("X", i) for i in numbers),
        ]
        for term in self.terms:
            sheet.new_id("", term_id(term))
        self._mistaken = [
            (wrong, self.model.steps.f if wrong.force is self.model.force else wrong.force.work().f)
            for wrong in self.model.mistaken
            if wrong.slip.keeps_degree
        ]

    def choice(self, redundants: Redundants) -> Choice | None:
        """None for an admissible choice on which four-figure work would miss."""
        model = self.model
        try:
            second = model.second_analysis.stiffness.compatibility(redundants)
        except UnstableStructure as error:
            motion = describe_motion(model.structure, error.motion)
            feedback = f"That leaves a mechanism, not a primary structure: {motion}."
            return Choice(redundants, self._without_keys(redundants), feedback)
        to_default = np.linalg.inv(states_of(model, redundants)).astype(float)
        first = compatibility_for(redundants, to_default, model.steps.f, model.response)
        scales = {term: model.term_scale(term, first) for term in self.terms}
        values = {
            term: agreed(term, first.value(term), second.value(term), scale, model.route)
            for term, scale in scales.items()
        }
        if any(0 < abs(values[term]) < SMALLEST_KEY * scales[term] for term in self.terms):
            return None
        words = self._words(redundants)
        by_hand = self._by_hand(first, words)
        unknowns = zip(by_hand, self.terms[-len(redundants) :], strict=True)
        if not all(within_reach(x, values[term], scales[term]) for x, term in unknowns):
            return None
        mistaken = [*self._mistaken_equations(first, to_default)]
        parts = [
            self._part(term, words, values[term], scales[term], first, mistaken)
            for term in self.terms
        ]
        return Choice(
            redundants, self._led(parts, redundants), "", to_default, by_hand, _factors(words)
        )

    def _words(self, redundants: Redundants) -> dict[CompatibilityTerm, Wording]:
        structure = replace(self.model.structure, redundants=redundants)
        return {term: self.sheet.shown(describe(term, structure)) for term in self.terms}

    def _led(self, parts: list[Part], redundants: Redundants) -> tuple[Part, ...]:
        lead = compatibility_lead(
            redundants, self.model.structure, bool(self.sheet.problem.symbols)
        )
        return replace(parts[0], lead=lead), *parts[1:]

    def _without_keys(self, redundants: Redundants) -> tuple[Part, ...]:
        parts = [
            Part(
                term_id(term),
                "axial" if _is_axial(term, redundants) else "number",
                prompt_for(words),
                self.named.points or 1.0,
                "",
                label=words.label,
                unit=words.unit,
                senses=words.senses,
            )
            for term, words in self._words(redundants).items()
        ]
        return self._led(parts, redundants)

    def _by_hand(
        self, equations: Compatibility, words: dict[CompatibilityTerm, Wording]
    ) -> tuple[float, ...]:
        gaps, f = equations.D0.copy(), equations.f.copy()
        for term, shown in words.items():
            rounded = four_figures(equations.value(term) * shown.factor) / shown.factor
            if term.j is not None:
                f[term.i - 1, term.j - 1] = f[term.j - 1, term.i - 1] = rounded
            elif term.kind == "D0":
                gaps[term.i - 1] = rounded
        return tuple(np.linalg.lstsq(f, equations.prescribed - gaps, rcond=1e-15)[0].tolist())

    def _part(
        self,
        term: CompatibilityTerm,
        words: dict[CompatibilityTerm, Wording],
        value: float,
        scale: float,
        equations: Compatibility,
        mistaken: list[Mistaken],
    ) -> Part:
        is_axial, factor = _is_axial(term, equations.redundants), words[term].factor
        part = plain_part(
            term_id(term),
            words[term],
            value,
            scale,
            self.named,
            "",
            "axial" if is_axial else "number",
        )
        found = [Mistake(id, text, factor * wrong.value(term)) for id, text, wrong in mistaken]
        return replace(
            part,
            ask=str(term),
            mistakes=clear_mistakes(value * factor, scale * factor, found),
            relations=(solving(f"u{term.i}", equations.prescribed, _factors(words)),)
            if term.kind == "X"
            else (),
        )

    def _mistaken_equations(self, true: Compatibility, to_default: Array) -> Iterator[Mistaken]:
        found = [
            (wrong.slip, compatibility_for(true.redundants, to_default, f, wrong.response))
            for wrong, f in self._mistaken
        ]
        yield from ((slip.id, slip.message, equations) for slip, equations in found)
        own = [_own_flexibility(force, self.model.structure) for force in true.redundants]
        short = true.f - np.diag(own)
        repeats = (np.allclose(short, other.f, rtol=1e-6, atol=0) for _, other in found)
        if any(own) and not any(repeats) and np.linalg.eigvalsh(short)[0] > 1e-9 * max(own):
            message = "The cut member's or the spring's own flexibility seems to be left out of f."
            values = np.linalg.solve(short, true.prescribed - true.D0).astype(float)
            yield "own-flexibility", message, replace(true, f=short, X=values)
        if true.prescribed.any():
            message = "The released support's movement belongs on the right of the equation."
            yield "settlement-in-gap", message, replace(true, D0=true.D0 - true.prescribed)


def _is_axial(term: CompatibilityTerm, redundants: Redundants) -> bool:
    return term.kind == "X" and redundants[term.i - 1].kind == "N"


def _own_flexibility(force: Force, structure: Structure) -> float:
    if isinstance(force, Reaction):
        return 1 / structure.supports[force.node].stiffness[force.component]
    member = structure.members[force.member]
    return member.axis.length * member.axial_flexibility if member.kind == "bar" else 0.0


def solving(
    value: str,
    prescribed: Array,
    factors: Mapping[CompatibilityTerm, float],
    typed: Callable[[CompatibilityTerm], str] = term_id,
) -> Relation:
    """`value` is in u1, u2…: the redundants that the student's own D0 and f give."""
    numbers = range(1, len(prescribed) + 1)
    rows = []
    for row in numbers:
        gap = CompatibilityTerm("D0", row)
        terms = [(1.0, typed(gap))]
        for column in numbers:
            f = CompatibilityTerm("f", min(row, column), max(row, column))
            terms.append((factors[gap] / factors[f], f"{typed(f)}*u{column}"))
        rows.append(sum_text(-factors[gap] * float(prescribed[row - 1]), terms))
    uses = tuple(term_id(term) for term in factors if term.kind != "X")
    return Relation(uses, value, tuple(f"u{n}" for n in numbers), tuple(rows))


def _factors(words: Mapping[CompatibilityTerm, Wording]) -> dict[CompatibilityTerm, float]:
    return {term: shown.factor for term, shown in words.items()}
