"""Redundants in words, and the terms of their equations of compatibility."""

from dataclasses import replace

from generator.wording.display import display_unit
from generator.wording.effects import effect_words
from generator.wording.phrases import Wording, closed, heading
from generator.wording.places import (
    member_text,
    name_latex,
    section_place,
)
from solvers.asks import (
    CompatibilityTerm,
    Force,
    Reaction,
)
from solvers.model import FIXED, DistributedLoad, NodeLoad, PointLoad, Structure


def describe_redundant(force: Force, structure: Structure) -> Wording:
    """As `describe`, except that an inclined support is released along its own axes."""
    words = replace(effect_words(force, structure), unit=display_unit(force, structure).unit)
    if not isinstance(force, Reaction) or force.kind == "Rm":
        return words
    support = structure.supports[force.node]
    if not support.angle:
        return words
    x, y = support.to_global(float(force.kind == "Rx"), float(force.kind == "Ry"))
    how = "along" if force.kind == "Rx" else "at right angles to"
    return replace(
        words,
        symbol=f"R_{{{name_latex(force.node)}{'t' if force.kind == 'Rx' else 'n'}}}",
        phrase=f"the reaction at {force.node} {how} the support's slope",
        senses=None,
        signs=(heading(x, y), heading(-x, -y)),
    )


def compatibility_term(ask: CompatibilityTerm, structure: Structure) -> Wording:
    force = structure.redundants[ask.i - 1]
    redundant = describe_redundant(force, structure)
    if ask.kind == "X":
        return replace(redundant, symbol=f"X_{{{ask.i}}}")
    what = "rotation" if force.component == 2 else "displacement"
    if isinstance(force, Reaction):
        support = structure.supports[force.node]
        if force.kind != "Rm" and not support.angle:
            what = f"{('horizontal', 'vertical')[force.component]} {what}"
        if support.stiffness[force.component] < FIXED:
            what += " of the base of the spring"
        movement, senses = f"the {what} at {force.node}", redundant.senses
    elif structure.members[force.member].kind == "bar":
        movement, senses = f"the overlap at the cut in {member_text(force.member)}", None
    else:
        how = {"N": "overlap", "V": "transverse slip", "M": "relative rotation"}[force.kind]
        place = section_place(force, structure)
        movement, senses = closed(f"the {how} {place}"), None
    along = f"in the sense of $X_{{{ask.i}}}$"
    which = f" ({redundant.signs[0]})" if senses and redundant.signs else ""
    signs = (along + which, f"against $X_{{{ask.i}}}$")
    if ask.kind == "D0":
        forces = NodeLoad | PointLoad | DistributedLoad
        loaded = "loaded " * any(isinstance(load, forces) for load in structure.loads)
        phrase = f"{movement} in the {loaded}primary structure"
        return Wording(rf"\Delta_{{{ask.i}0}}", phrase, senses, signs)
    return Wording(
        f"f_{{{ask.i}{ask.j}}}", f"{movement} per unit of $X_{{{ask.j}}}$", senses, signs
    )
