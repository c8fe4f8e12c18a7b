"""Writes a sheet's links out as the relations that its parts carry."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from generator.parts.choices_of_redundants import Redundants
from generator.parts.links import relation_of, sum_text
from generator.parts.sheet import Link, Sheet
from generator.variant import Part, Relation

Links = Mapping[str, Sequence[Link]]


def sample_ids(part_id: str) -> tuple[str, str]:
    """The points, never typed, by which an expression in x or a moving peak is linked."""
    return f"{part_id}@1", f"{part_id}@2"


class Writer:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._common = [self._linked(part, sheet.links, sheet.keys) for part in sheet.parts]

    def parts(
        self, steps: Sequence[Part] = (), redundants: Redundants = (), links: Links | None = None
    ) -> list[Part]:
        """Every part, with one choice's `steps` in place and its `links` from X put first."""
        own = {part.id: part for part in steps}
        keys = self.sheet.keys | {part.id: part.key for part in steps if part.key is not None}
        return [own.get(part.id) or self._linked(part, links or {}, keys) for part in self._common]

    def _linked(self, part: Part, links: Links, keys: Mapping[str, float]) -> Part:
        if not links:
            return part

        def relations(name: str) -> tuple[Relation, ...]:
            return tuple(relation_of(keys[name], link, keys) for link in links.get(name, ()))

        if part.diagram:
            ordinates = tuple(
                replace(ordinate, relations=found + ordinate.relations)
                if (found := relations(ordinate.id))
                else ordinate
                for ordinate in part.diagram.ordinates
            )
            return replace(part, diagram=replace(part.diagram, ordinates=ordinates))
        found = relations(part.id)
        if part.id in self.sheet.samples:
            found = tuple(self._of_expression(part, links, keys))
        elif part.id in self.sheet.peaks:
            found = (*self._of_peak(part, links, keys), *found)
        return replace(part, relations=found + part.relations) if found else part

    def _of_peak(self, part: Part, links: Links, keys: Mapping[str, float]) -> Iterator[Relation]:
        for moment in links.get(part.id, ()):
            for shear in links.get(sample_ids(part.id)[0], ()):
                if shear.keys() <= moment.keys():
                    at_old_peak = relation_of(keys[part.id], moment, keys)
                    left = relation_of(0.0, shear, keys).value
                    rise = f"({self.sheet.peaks[part.id]:.6g})*({left})^2"
                    yield replace(at_old_peak, value=f"{at_old_peak.value} + {rise}")

    def _of_expression(
        self, part: Part, links: Links, keys: Mapping[str, float]
    ) -> Iterator[Relation]:
        """An earlier force changes N, V or M linearly in x, so two points fix its share."""
        (x1, x2), (first, second) = self.sheet.samples[part.id], sample_ids(part.id)
        for near in links.get(first, ()):
            far = next((link for link in links.get(second, ()) if link.keys() == near.keys()), None)
            if far is None:
                continue
            text = part.answer
            for name in near:
                slope = round((far[name] - near[name]) / (x2 - x1), 10)
                share = sum_text(
                    round(near[name] - slope * x1, 10), [(slope, "x")] if slope else []
                )
                text += f" + ({share})*({sum_text(-keys[name], [(1.0, name)])})"
            yield Relation(tuple(near), text)
