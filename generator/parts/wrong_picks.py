"""The numbers that follow from a wrong option, which `assumes` a known mistake."""

from collections.abc import Iterator
from dataclasses import replace

from generator.parts.links import number_text
from generator.parts.mistakes import SLIPS
from generator.parts.sheet import Sheet
from generator.variant import Relation


def assumable(sheet: Sheet) -> list[str]:
    """What an option of this problem may assume."""
    problem = sheet.problem
    return [
        *(problem.scene.assumable if problem.scene else ()),
        *(slip.id for slip in SLIPS if problem.structure),
        *_authors_mistakes(sheet),
    ]


def _authors_mistakes(sheet: Sheet) -> Iterator[str]:
    for entry in sheet.problem.entries:
        mistakes = entry.get("mistakes")
        for mistake in mistakes if isinstance(mistakes, list) else ():
            if isinstance(mistake, dict) and "id" in mistake:
                yield str(mistake["id"])


def follow_wrong_picks(sheet: Sheet) -> None:
    scene = sheet.problem.scene
    for pick, (assumption, first_later) in sheet.assumed.items():
        is_scenes = scene and assumption in scene.assumable
        worked = scene.assuming(sheet.problem, assumption) if scene and is_scenes else {}
        for i, part in enumerate(sheet.parts[first_later:], first_later):
            values = [mistake.value for mistake in part.mistakes if mistake.id == assumption]
            found = [sheet.in_box_units(part.id, each) for each in worked.get(part.id, ())]
            found += [Relation((), number_text(value)) for value in values]
            own = (replace(relation, uses=(pick, *relation.uses)) for relation in found)
            sheet.parts[i] = replace(part, relations=(*part.relations, *own))
