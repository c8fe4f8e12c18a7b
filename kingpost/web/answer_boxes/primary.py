"""The student's own primary structure."""

import json
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from generator.figures import (
    Drawing,
    Style,
    mechanism_figure,
    primary_figure,
    released_supports,
    written_in,
)
from generator.parts.choices_of_redundants import chosen_redundants
from generator.variant import Option, Variant
from solvers.asks import Force, SectionForce
from solvers.methods.force import ForceMethod
from solvers.model import Structure
from solvers.quantities.errors import UnstableStructure
from solvers.reading import read_structure


def _left_standing(structure: Structure, redundants: Sequence[Force]) -> Structure:
    """Without the released supports and the cut bars, and hinged where a moment is released."""
    members = dict(structure.members)
    for force in redundants:
        if not isinstance(force, SectionForce):
            continue
        member = members[force.member]
        if member.kind == "bar":
            del members[member.name]
        elif force.kind == "M":
            first, second = member.hinges
            hinges = (first or force.at == 0, second or force.at == member.axis.span)
            members[member.name] = replace(member, hinges=hinges)
    return replace(released_supports(structure, redundants), members=members, loads=())


@lru_cache(maxsize=256)
def _draw(structure_file: str, choice: str, loaded: bool, moving: bool) -> Drawing:
    mapping = json.loads(structure_file)
    structure = read_structure(mapping)
    redundants = chosen_redundants(choice, structure)
    style = Style(loads=loaded, dimensions=False, properties=False, written=written_in(mapping))
    if moving:
        try:
            ForceMethod(structure, redundants)
        except UnstableStructure as mechanism:
            bare = Style(loads=False, dimensions=False)
            return mechanism_figure(_left_standing(structure, redundants), mechanism.motion, bare)
    return primary_figure(structure, redundants, loaded=loaded, style=style)


def primary_drawing(variant: Variant, option: Option, moving: bool = False) -> Drawing | None:
    """Every choice is drawn alike until it is marked. Then, with `moving`, a mechanism moves."""
    if variant.structure is None:
        return None
    # Where the givens are symbols, the structure's numbers are not the student's.
    in_symbols = any(set(part.symbols) - {"x"} for part in variant.parts)
    return _draw(json.dumps(variant.structure), option.value, not in_symbols, moving)
