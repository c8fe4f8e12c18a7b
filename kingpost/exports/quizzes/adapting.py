"""Turns the parts that a format cannot mark into boxes that it can."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from generator.document import literal
from generator.variant import Part, Variant
from grader.results import Rules
from grader.targets import Target
from kingpost.exports.quizzes import readings
from kingpost.exports.quizzes.bands import (
    LEAST_MARGIN,
    band_of,
    how_to_type,
    safe_factor,
    slips_of,
    unit_shown,
)
from kingpost.exports.quizzes.boxes import Abilities, Band, Box, Number, Pick
from kingpost.exports.quizzes.readings import Reading, Readings

GIVEN_REDUNDANTS = "the redundants are given, and the other parts share their points"

_NAMES_A_PART = re.compile(
    r"\b(?:[Pp]arts? (?:\(\w{1,2}\)|\d+\b)(?:(?:,| and| to) (?:\(\w{1,2}\)|\d+\b))*"
    r"|the (?:previous|last|first|earlier) parts?\b)"
)
_LOOKS_BACK = re.compile(
    r"(?i)\b(?:its|your|hence|same|previous|earlier|above|there|these|those|this|that|them)\b"
)


def marked_parts(variant: Variant) -> dict[str, float]:
    """Each part's share of the problem's points. A redundant is given, and so earns none."""
    points = {part.id: part.points for part in variant.parts if part.kind != "redundant"}
    return {name: each / sum(points.values()) for name, each in points.items()}


@dataclass
class Adapter:
    abilities: Abilities
    rules: Rules
    changes: dict[str, dict[str, None]] = field(default_factory=dict)  # each with its parts' ids

    def boxes(self, variant: Variant) -> tuple[Box, ...]:
        shares = marked_parts(variant)
        boxes: list[Box] = []
        for index, part in enumerate(variant.parts):
            if part.id not in shares:
                self.note(part.id, GIVEN_REDUNDANTS)
                continue
            prompt, answers = self._answers(part, variant)
            prompt = self._introduced(prompt, part, variant.parts[:index])
            share = shares[part.id] / len(answers)
            boxes += [Box(part.id, "" if i else prompt, share, a) for i, a in enumerate(answers)]
        return tuple(boxes)

    def note(self, part: str, change: str) -> None:
        self.changes.setdefault(change, {})[part] = None

    def _answers(self, part: Part, variant: Variant) -> tuple[str, Sequence[Number | Pick]]:
        if part.options:
            return part.prompt, [Pick(part.options, part.kind == "choices")]
        label = f"${part.label} =$" if part.label else ""
        if part.kind == "count":
            key = Band(Decimal(round(part.key or 0)), LEAST_MARGIN)
            return f"{part.prompt} Type a whole number.", [Number(label, "", key)]
        most = readings.MOST_ORDINATES if self.abilities.linked else 1
        if part.diagram:
            asked = [each.key for each in variant.parts if each.key]
            found = readings.ordinates(part, part.diagram, most, asked)
        elif part.kind == "symbolic":
            found = readings.of_expression(part, most)
        else:
            found = Readings(part.prompt, (Reading(label, part.key or 0.0),), "")
        if found.change:
            self.note(part.id, found.change)
        return self._numbers(part, found)

    def _numbers(self, part: Part, found: Readings) -> tuple[str, list[Number]]:
        targets = [self._target(part, reading.value) for reading in found.values]
        factor = 1 if self.abilities.small_numbers else safe_factor(targets)
        if factor > 1:
            self.note(part.id, "a small value is asked in thousandths, or finer")
        numbers = [
            Number(
                reading.label,
                unit_shown(part.unit, factor),
                band_of(target, target.key, factor),
                tuple(slips_of(target, self.rules, factor)),
            )
            for reading, target in zip(found.values, targets, strict=True)
        ]
        sentences = [found.prompt]
        if part.senses and "positive" not in found.prompt.casefold():
            sentences.append(f"Take {literal(part.senses[0])} as positive.")
        signed = bool(part.senses) or "positive" in found.prompt.casefold()
        return " ".join([*sentences, how_to_type(part.unit, factor, signed)]), numbers

    def _target(self, part: Part, key: float) -> Target:
        scale = abs(part.scale or 0.0) or abs(key) or 1.0
        tolerance = self.rules.tolerance
        return Target(part.id, key, part.unit, tolerance, scale, part.band, (), part.mistakes)

    def _introduced(self, prompt: str, part: Part, earlier: Sequence[Part]) -> str:
        if self.abilities.linked:
            # The lead of a part that is left out passes to the next.
            skipped = [each.lead for each in earlier[-1:] if each.kind == "redundant"]
            return "\n\n".join(filter(None, [*skipped, part.lead, prompt]))
        passages = filter(None, [*_background(part, earlier), part.lead, prompt])
        return _NAMES_A_PART.sub("your earlier working", "\n\n".join(passages))


def _background(part: Part, earlier: Sequence[Part]) -> Iterator[str]:
    """What a question needs from the parts before it in order to stand alone. It holds no key."""
    words = f"{part.lead} {part.prompt}"
    is_an_authors = part.ask is None and part.diagram is None and part.kind != "count"
    looks_back = _NAMES_A_PART.search(words) or (is_an_authors and _LOOKS_BACK.search(words))
    for each in earlier:
        yield each.lead
        if looks_back and not each.options:
            yield f"As a step that is not marked here: {each.prompt}"
