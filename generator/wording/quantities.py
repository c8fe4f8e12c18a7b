"""The symbol, phrase and positive sense of each quantity that can be asked."""

import math
import re
from dataclasses import dataclass, replace

from generator.variant import Conventions
from generator.wording.display import display_unit
from generator.wording.places import (
    Marks,
    deck_place,
    deck_points,
    has_one_value,
    mark_at,
    member_place,
    member_text,
    name_latex,
    node_at,
    section_place,
)
from solvers.asks import (
    AbsoluteMaximum,
    Ask,
    CompatibilityTerm,
    Degree,
    Displacement,
    Force,
    InfluenceOrdinate,
    MomentExtreme,
    Reaction,
    SectionForce,
    WorstEffect,
)
from solvers.model import DistributedLoad, Member, NodeLoad, PointLoad, Structure
from solvers.quantities.numbers import number_latex

FORCE_NAMES = {"N": "axial force", "V": "shear", "M": "bending moment"}
Pair = tuple[str, str]

_SENSES = (("right", "left"), ("up", "down"), ("counter-clockwise", "clockwise"))
_SIGNS = (("to the right", "to the left"), ("upward", "downward"), _SENSES[2])
_SHEAR_SIGNS = (
    "when it turns a piece of the member clockwise",
    "when it turns a piece of the member counter-clockwise",
)
_LEAST = "least (most negative)"
_OPPOSITE = {"greatest": _LEAST, _LEAST: "greatest", r"\max": r"\min", r"\min": r"\max"}
_EXTREME = re.compile("|".join(map(re.escape, _OPPOSITE)))


@dataclass(frozen=True)
class Wording:
    symbol: str  # LaTeX: R_{By}
    phrase: str  # the vertical reaction at B
    senses: Pair | None = None  # the words that a box takes for (positive, negative)
    signs: Pair | None = None  # each completes "positive ...": ("upward", "downward")
    unit: str = ""
    factor: float = 1.0  # shown = factor * the solver's value
    stiffness: str = ""  # "EI" or "EA", where what is shown is the quantity times that symbol

    @property
    def label(self) -> str:
        """LaTeX for what is shown, which includes a stiffness left as a symbol."""
        return rf"{self.stiffness}\,{self.symbol}" if self.stiffness else self.symbol

    @property
    def positive(self) -> str:
        """`positive upward`; or nothing, for a quantity without a sign."""
        return f"positive {self.signs[0]}" if self.signs else ""

    def reversed(self) -> "Wording":
        """The same quantity, counted positive the other way. `factor` keeps its sign."""
        symbol, phrase = _other_extreme(self.symbol), _other_extreme(self.phrase)
        senses, signs = _swap(self.senses), _swap(self.signs)
        return replace(self, symbol=symbol, phrase=phrase, senses=senses, signs=signs)


def _other_extreme(text: str) -> str:
    return _EXTREME.sub(lambda word: _OPPOSITE[word[0]], text)


def _swap(pair: Pair | None) -> Pair | None:
    return (pair[1], pair[0]) if pair else None


def describe(ask: Ask, structure: Structure, marks: Marks = ()) -> Wording:
    """X, D0 and f are those of `structure.redundants`."""
    shown = display_unit(ask, structure)
    words = _words(ask, structure, marks)
    said = words.symbol, words.phrase, words.senses, words.signs
    return Wording(*said, shown.unit, shown.factor, shown.stiffness)


def describe_redundant(force: Force, structure: Structure) -> Wording:
    """As `describe`, except that an inclined support is released along its own axes."""
    words = describe(force, structure)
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
        signs=(_heading(x, y), _heading(-x, -y)),
    )


def _heading(x: float, y: float) -> str:
    pairs = ((y, _SIGNS[1]), (x, _SIGNS[0]))
    return " and ".join(signs[value < 0] for value, signs in pairs if abs(value) > 1e-9)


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
        _SENSES[2],
        _SIGNS[2],
        display_unit(SectionForce("M", member.name), structure).unit,
    )
    return words.reversed() if conventions.end_moments == "clockwise" else words


def _words(ask: Ask, structure: Structure, marks: Marks) -> Wording:
    match ask:
        case Reaction():
            return _reaction(ask)
        case SectionForce():
            return _section_force(ask, structure, marks)
        case Displacement():
            return _displacement(ask, structure, marks)
        case MomentExtreme():
            return _moment_extreme(ask, structure)
        case Degree():
            return Wording("n", "the degree of static indeterminacy")
        case CompatibilityTerm():
            return _compatibility_term(ask, structure)
        case InfluenceOrdinate():
            return _ordinate(ask, structure, marks)
        case WorstEffect():
            return _worst_effect(ask, structure, marks)
        case AbsoluteMaximum(kind="train_Mmax"):
            phrase = "the absolute maximum bending moment under the train"
            return Wording(r"M_{\max}", phrase, ("sagging", "hogging"), ("sagging", "hogging"))
    return Wording(r"V_{\max}", "the size of the absolute maximum shear under the train")


def _reaction(ask: Reaction) -> Wording:
    node, i = name_latex(ask.node), ask.component
    symbol = (f"R_{{{node}x}}", f"R_{{{node}y}}", f"M_{{{node}}}")[i]
    phrase = f"the {('horizontal', 'vertical', 'moment')[i]} reaction at {ask.node}"
    return Wording(symbol, phrase, _SENSES[i], _SIGNS[i])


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
    return Wording(symbol + tail, f"the {what} of {place}", _SENSES[i], _SIGNS[i])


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


def _moment_extreme(ask: MomentExtreme, structure: Structure) -> Wording:
    senses, signs = _moment_signs(structure.members[ask.member])
    which = "greatest" if ask.kind == "Mmax" else _LEAST
    symbol = rf"M_{{\{ask.kind[1:]}}}^{{{name_latex(ask.member)}}}"
    return Wording(symbol, f"the {which} bending moment in {ask.member}", senses, signs)


def _compatibility_term(ask: CompatibilityTerm, structure: Structure) -> Wording:
    force = structure.redundants[ask.i - 1]
    redundant = describe_redundant(force, structure)
    if ask.kind == "X":
        return replace(redundant, symbol=f"X_{{{ask.i}}}")
    what = "rotation" if force.component == 2 else "displacement"
    if isinstance(force, Reaction):
        if force.kind != "Rm" and not structure.supports[force.node].angle:
            what = f"{('horizontal', 'vertical')[force.component]} {what}"
        movement, senses = f"the {what} at {force.node}", redundant.senses
    elif structure.members[force.member].kind == "bar":
        movement, senses = f"the overlap at the cut in {member_text(force.member)}", None
    else:
        how = {"N": "overlap", "V": "transverse slip", "M": "relative rotation"}[force.kind]
        place = section_place(force, structure)
        movement, senses = _closed(f"the {how} {place}"), None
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


def _closed(phrase: str) -> str:
    """With the comma that ends an aside, as in `in AB, 3 m from A,`, before more words follow."""
    return phrase + "," * ("," in phrase)


def _ordinate(ask: InfluenceOrdinate, structure: Structure, marks: Marks) -> Wording:
    effect = _words(ask.effect, replace(structure, loads=()), marks)
    place = deck_place(ask.x, structure, marks)
    is_named = place in deck_points(structure, marks)
    where = f"at {place}" if is_named else place
    mark = name_latex(place) if is_named else number_latex(ask.x)
    if _jumps(ask, structure):
        first, *_, last = deck_points(structure)
        is_left = ask.before == (structure.nodes[last][0] > structure.nodes[first][0])
        point = place if is_named else f"the point {place}"
        where = f"just {'left' if is_left else 'right'} of {point}"
        mark += "^{-}" if ask.before else "^{+}"
    phrase = f"{_closed(effect.phrase)} when a downward unit load stands {where}"
    return replace(effect, symbol=rf"\eta({mark})", phrase=phrase)


def _jumps(ask: InfluenceOrdinate, structure: Structure) -> bool:
    """Whether the unit load stands on the very section whose shear is asked for."""
    effect, deck = ask.effect, structure.deck
    if not isinstance(effect, SectionForce) or effect.kind == "M" or not deck or deck.indirect:
        return False
    member = structure.members[effect.member]
    if member.kind == "bar" or not set(member.ends) <= set(deck.nodes):
        return False
    x = abs(member.axis.point(effect.at)[0] - structure.nodes[deck.nodes[0]][0])
    return math.isclose(x, ask.x) and 0 < ask.x < max(deck_points(structure).values())


def _worst_effect(ask: WorstEffect, structure: Structure, marks: Marks) -> Wording:
    effect = _words(ask.effect, replace(structure, loads=()), marks)
    loading, extreme = ask.kind.split("_")
    which = "greatest" if extreme == "max" else _LEAST
    if loading == "train":
        under = "the train alone" if structure.loads else "the train"
    else:
        under = "the dead load and the live load" if structure.loads else "the live load"
    phrase = f"the {which} value of {_closed(effect.phrase)} under {under}"
    return replace(effect, symbol=rf"\{extreme}\,{effect.symbol}", phrase=phrase)
