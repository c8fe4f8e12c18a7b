"""Reactions, displacements and internal forces in words."""

from generator.variant import Conventions
from generator.wording.display import display_unit
from generator.wording.phrases import GREATEST, LEAST, SENSES, SIGNS, Pair, Wording
from generator.wording.places import (
    Marks,
    has_one_value,
    mark_at,
    member_place,
    member_text,
    name_latex,
    node_at,
    section_place,
)
from solvers.asks import (
    Displacement,
    Effect,
    MomentExtreme,
    Reaction,
    SectionForce,
)
from solvers.model import Member, Structure
from solvers.quantities.numbers import number_latex

FORCE_NAMES = {"N": "axial force", "V": "shear", "M": "bending moment"}
_SHEAR_SIGNS = (
    "when it turns a piece of the member clockwise",
    "when it turns a piece of the member counter-clockwise",
)


def effect_words(effect: Effect, structure: Structure, marks: Marks = ()) -> Wording:
    """Without its unit."""
    match effect:
        case Reaction():
            return _reaction(effect)
        case SectionForce():
            return _section_force(effect, structure, marks)
    return _displacement(effect, structure, marks)


def end_moment_sign(member: Member, node: str, conventions: Conventions) -> float:
    """The end moment on `member` at `node` is this times the bending moment M there."""
    return 1.0 if (node == member.first) == (conventions.end_moments == "clockwise") else -1.0


def describe_end_moment(
    member: Member, node: str, structure: Structure, conventions: Conventions
) -> Wording:
    far = member.second if node == member.first else member.first
    words = Wording(
        f"M_{{{name_latex(node)}{name_latex(far)}}}",
        f"the moment on end {node} of {member.name}",
        SENSES[2],
        SIGNS[2],
        display_unit(SectionForce("M", member.name), structure).unit,
    )
    return words.reversed() if conventions.end_moments == "clockwise" else words


def _reaction(ask: Reaction) -> Wording:
    node, i = name_latex(ask.node), ask.component
    symbol = (f"R_{{{node}x}}", f"R_{{{node}y}}", f"M_{{{node}}}")[i]
    phrase = f"the {('horizontal', 'vertical', 'moment')[i]} reaction at {ask.node}"
    return Wording(symbol, phrase, SENSES[i], SIGNS[i])


def _displacement(ask: Displacement, structure: Structure, marks: Marks) -> Wording:
    place, tail = ask.place, ""
    name = name_latex(place)
    if ask.at is not None:
        member = structure.members[ask.place]
        place = member_place(member, ask.at, structure, marks)
        if mark := mark_at(member, ask.at, marks):
            name = name_latex(mark)
        elif (node := node_at(member, ask.at)) is None:
            tail = f"({number_latex(ask.at)})"
        elif ask.kind == "rz":  # the two sides of a hinge turn differently
            place, name, tail = f"end {node} of {member.name}", name_latex(node), f"^{{{name}}}"
        else:
            name = name_latex(node)
    elif ask.kind == "rz":
        beams = [member for member in structure.members_at(place) if member.kind == "beam"]
        joined = [member for member in beams if not member.hinges[member.ends.index(place)]]
        if len(joined) == 1 < len(beams):
            place = f"end {place} of {joined[0].name}"
    i = ask.component
    symbol = (rf"\Delta_{{{name}x}}", rf"\Delta_{{{name}y}}", rf"\theta_{{{name}}}")[i]
    what = ("horizontal displacement", "vertical deflection", "rotation")[i]
    return Wording(symbol + tail, f"the {what} of {place}", SENSES[i], SIGNS[i])


def _moment_signs(member: Member) -> tuple[Pair | None, Pair]:
    dx, dy = member.axis.direction
    if abs(dx) > 1e-9:
        senses = ("sagging", "hogging") if dx > 0 else ("hogging", "sagging")
        if abs(dy) <= 1e-9 and not member.axis.curved:
            return senses, senses
        faces = ("underside", "upper side") if dx > 0 else ("upper side", "underside")
        return senses, (f"with tension on the {faces[0]}", f"with tension on the {faces[1]}")
    faces = ("right", "left") if dy > 0 else ("left", "right")
    senses = f"tension on the {faces[0]} face", f"tension on the {faces[1]} face"
    return senses, (f"with {senses[0]}", f"with {senses[1]}")


def _section_force(ask: SectionForce, structure: Structure, marks: Marks) -> Wording:
    member = structure.members[ask.member]
    name = name_latex(member.name)
    axial = ("tension", "compression"), ("in tension", "in compression")
    if ask.kind == "N" and (member.kind == "bar" or _has_one_axial_force(member, structure)):
        what = "force" if member.kind == "bar" else "axial force"
        return Wording(f"N_{{{name}}}", f"the {what} in {member_text(member.name)}", *axial)
    if ask.kind == "V" and _needs_no_place(ask, structure, marks):
        return Wording(f"V_{{{name}}}", f"the shear in {member.name}", None, _SHEAR_SIGNS)
    one_value = has_one_value(ask, structure)
    if node := node_at(member, ask.at):
        symbol = f"{ask.kind}_{{{name_latex(node)}}}" + ("" if one_value else f"^{{{name}}}")
    else:
        side = "" if one_value else "^{-}" if ask.before else "^{+}"
        symbol = f"{ask.kind}_{{{name}}}({number_latex(ask.at)}{side})"
        if mark := mark_at(member, ask.at, marks):
            symbol = f"{ask.kind}_{{{name_latex(mark)}}}{side}"
    senses, signs = (axial, (None, _SHEAR_SIGNS), _moment_signs(member))[ask.component]
    what = FORCE_NAMES["NVM"[ask.component]]
    return Wording(symbol, f"the {what} {section_place(ask, structure, marks)}", senses, signs)


def _has_one_axial_force(member: Member, structure: Structure) -> bool:
    loaded = any(getattr(load, "member", None) == member.name for load in structure.loads)
    return not loaded and not member.axis.curved


def _needs_no_place(shear: SectionForce, structure: Structure, marks: Marks) -> bool:
    """Whether the section is an unnamed one, on a member that no load can stand on."""
    member, deck = structure.members[shear.member], structure.deck
    if node_at(member, shear.at) or mark_at(member, shear.at, marks):
        return False
    is_loaded_elsewhere = deck.indirect if deck else bool(structure.loads)
    return is_loaded_elsewhere and _has_one_axial_force(member, structure)


def moment_extreme(ask: MomentExtreme, structure: Structure) -> Wording:
    senses, signs = _moment_signs(structure.members[ask.member])
    which = GREATEST if ask.kind == "Mmax" else LEAST
    symbol = rf"M_{{\{ask.kind[1:]}}}^{{{name_latex(ask.member)}}}"
    return Wording(symbol, f"the {which} bending moment in {ask.member}", senses, signs)
