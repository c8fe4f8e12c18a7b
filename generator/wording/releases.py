"""What is done to a structure to release its redundants."""

from collections.abc import Sequence
from dataclasses import replace

from generator.wording.places import (
    Marks,
    member_text,
    section_place,
)
from solvers.asks import (
    Force,
    Reaction,
)
from solvers.determinate.opening import wall_moment
from solvers.model import FIXED, FREE, Structure
from solvers.quantities.words import listing

_REMOVE = "remove the support at "
_PLURALS = {
    _REMOVE: "remove the supports at ",
    "put a hinge at ": "put hinges at ",
    "put a hinge ": "put hinges ",
    "cut right through ": "cut right through ",
    "cut ": "cut ",
}


def release_phrase(force: Force, structure: Structure, marks: Marks = ()) -> str:
    """What is done to the structure to release a redundant: `cut BC`, `put a hinge at B`."""
    if isinstance(force, Reaction):
        if sum(map(bool, structure.supports[force.node].stiffness)) == 1:
            return f"remove the support at {force.node}"
        motion = ("slide horizontally", "move vertically", "rotate")[force.component]
        if structure.supports[force.node].angle and force.kind != "Rm":
            motion = f"move {('along', 'at right angles to')[force.component]} its support's slope"
        return f"let {force.node} {motion}"
    if structure.members[force.member].kind == "bar":
        return f"cut {member_text(force.member)}"
    device = ("an axial release", "a shear release", "a hinge")[force.component]
    return f"put {device} {section_place(force, structure, marks)}"


def releases_phrase(redundants: Sequence[Force], structure: Structure) -> str:
    """Several releases at one place are one act, and like acts share their verb."""
    acts = list(dict.fromkeys(_act(force, redundants, structure) for force in redundants))
    motions = (f"let {force.node} " for force in redundants if isinstance(force, Reaction))
    for one, many in (_PLURALS | {verb: verb for verb in motions}).items():
        places = [act.removeprefix(one) for act in acts if act.startswith(one)]
        if len(places) > 1:
            acts = [many + listing(places), *(act for act in acts if not act.startswith(one))]
    return listing(acts)


def _act(force: Force, redundants: Sequence[Force], structure: Structure) -> str:
    if isinstance(force, Reaction):
        support = structure.supports[force.node]
        if support.stiffness[force.component] < FIXED:
            ways = ("", "") if support.angle else ("horizontal ", "vertical ")
            which = (*ways, "rotational ")[force.component]
            return f"free the base of the {which}spring at {force.node}"
        freed = {
            f.component for f in redundants if isinstance(f, Reaction) and f.node == force.node
        }
        if support.stiffness == tuple(FIXED if index in freed else FREE for index in range(3)):
            return _REMOVE + force.node
    elif all(replace(force, kind=kind) in redundants for kind in ("N", "V", "M")):
        return f"cut right through {force.member}"
    elif wall := wall_moment(force, structure):
        return f"put a hinge at {wall.node}"
    return release_phrase(force, structure)
