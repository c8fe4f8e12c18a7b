"""Reads the text of a quantity, such as `IL(V(AB, 3), 3, before)`, against a structure."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import Any

from solvers.asks import (
    AbsoluteMaximum,
    Ask,
    CompatibilityTerm,
    Degree,
    Displacement,
    Effect,
    Force,
    InfluenceOrdinate,
    MomentExtreme,
    Reaction,
    SectionForce,
    WorstEffect,
)
from solvers.deck import deck_length
from solvers.joints import turning_nodes
from solvers.model import Structure
from solvers.places import LENGTH_UNIT, PAST_THE_END, in_file_units, on_member, unknown_name
from solvers.quantities.errors import InputError, suggestion

# Each quantity: the fewest and most arguments that it takes, and an example.
FORMS = {
    **dict.fromkeys(("Rx", "Ry", "Rm"), (1, 1, "A")),
    **dict.fromkeys(("ux", "uy", "rz"), (1, 2, "A")),
    "N": (1, 3, "AB"),
    **dict.fromkeys(("V", "M"), (2, 3, "AB, 3")),
    **dict.fromkeys(("Mmax", "Mmin"), (1, 1, "AB")),
    **dict.fromkeys(("X", "D0"), (1, 1, "1")),
    "f": (2, 2, "1, 2"),
    "IL": (2, 3, "Ry(A), 3"),
    **dict.fromkeys(("train_max", "train_min", "live_max", "live_min"), (1, 1, "Ry(A)")),
    **dict.fromkeys(("degree", "train_Mmax", "train_Vmax"), (0, 0, "")),
}
_CALL = re.compile(r"\s*(\w+)\s*\((.*)\)\s*", re.DOTALL)
_LONGEST = 200


def read_ask(text: str, structure: Structure) -> Ask:
    try:
        return _read(text, structure)
    except InputError as error:
        raise InputError(f"{text[:_LONGEST]}: {error}") from None


def read_redundant(text: str, structure: Structure) -> Force:
    force = read_ask(text, structure)
    if isinstance(force, Reaction):
        if not structure.supports[force.node].stiffness[force.component]:
            raise InputError(f"{text}: the support at {force.node} is free in that direction.")
    elif not isinstance(force, SectionForce):
        raise InputError(f"{text}: a redundant is a reaction, or N, V or M in a member.")
    elif force.kind != "N" and structure.members[force.member].kind == "bar":
        raise InputError(f"{text}: {force.member} is a bar, which carries only N.")
    return force


def read_redundants(texts: Iterable[str], structure: Structure) -> tuple[Force, ...]:
    return tuple(read_redundant(text, structure) for text in texts)


@lru_cache(maxsize=4096)
def _split(text: str) -> tuple[Any, tuple[str, ...]]:
    """The quantity's name and its arguments, of which only the first may hold brackets."""
    call = _CALL.fullmatch(text) if len(text) <= _LONGEST else None
    if not call:
        raise InputError("a quantity is written like Ry(B) or M(AB, 3).")
    name, inside = call.groups()
    if name not in FORMS:
        raise InputError(
            f"there is no quantity '{name}'.{suggestion(name, FORMS)} Allowed: {', '.join(FORMS)}."
        )
    nested, bracket, rest = inside.rpartition(")")
    first, *others = rest.split(",")
    arguments = [nested + bracket + first, *others] if inside.strip() else []
    fewest, most, example = FORMS[name]
    if not fewest <= len(arguments) <= most:
        raise InputError(f"write it like {name}({example}).")
    return name, tuple(argument.strip() for argument in arguments)


def _read(text: str, structure: Structure) -> Ask:
    name, arguments = _split(text)
    match name:
        case "IL":
            return _ordinate(arguments, structure)
        case "N" | "V" | "M":
            member = _known(arguments[0], structure.members, "member")
            at = _position(arguments[1], member, structure) if arguments[1:] else 0.0
            return SectionForce(name, member, at, _before(arguments[2:]))
        case "Rx" | "Ry" | "Rm":
            if _known(arguments[0], structure.nodes, "node") not in structure.supports:
                raise InputError(f"{arguments[0]} has no support, so it has no reaction.")
            return Reaction(name, arguments[0])
        case "ux" | "uy" | "rz":
            return _displacement(name, arguments, structure)
        case "Mmax" | "Mmin":
            return MomentExtreme(name, _known(arguments[0], structure.members, "member"))
        case "X" | "D0" | "f":
            return CompatibilityTerm(name, *(_index(item, structure) for item in arguments))
        case "degree":
            return Degree()
    _require(structure, "deck", name.partition("_")[0])
    return (
        WorstEffect(name, _effect(arguments[0], structure)) if arguments else AbsoluteMaximum(name)
    )


def _ordinate(arguments: tuple[str, ...], structure: Structure) -> InfluenceOrdinate:
    _require(structure, "deck")
    x, length = _length(arguments[1], structure), deck_length(structure)
    if not -PAST_THE_END * length <= x <= length * (1 + PAST_THE_END):
        raise InputError(f"{x:g} is off the deck, which runs from 0 to {length:g}.")
    effect = _effect(arguments[0], structure)
    return InfluenceOrdinate(effect, min(max(x, 0.0), length), _before(arguments[2:]))


def _displacement(name: Any, arguments: tuple[str, ...], structure: Structure) -> Displacement:
    if arguments[1:]:
        member = _known(arguments[0], structure.members, "member")
        return Displacement(name, member, _position(arguments[1], member, structure))
    node = _known(arguments[0], structure.nodes, "node")
    if name != "rz" or node in turning_nodes(structure):
        return Displacement(name, node)
    members = structure.members_at(node)
    beams = [member for member in members if member.kind == "beam"]
    if not members:
        raise InputError(f"no member ends at {node}.")
    member_end = (beams or members)[0]
    end = Displacement("rz", member_end.name, member_end.axis.span * (node == member_end.second))
    if len(beams) != 1:
        raise InputError(
            f"every member is hinged at {node}, so each end turns by itself. Ask for one: {end}."
        )
    return end


def _effect(text: str, structure: Structure) -> Effect:
    effect = _read(text, structure)
    if not isinstance(effect, Effect):
        raise InputError("a moving load acts on a reaction, N, V, M or a displacement.")
    return effect


def _require(structure: Structure, *keys: str) -> None:
    for key in keys:
        if getattr(structure, key) is None:
            raise InputError(f"this needs the structure to have a `{key}`.")


def _known(name: str, names: Collection[str], kind: str) -> str:
    if name not in names:
        raise InputError(unknown_name(name, names, kind))
    return name


def _length(text: str, structure: Structure) -> float:
    if text.replace(".", "", 1).isdecimal():
        return float(text)
    return in_file_units(text, LENGTH_UNIT, structure.units)


def _position(text: str, member: str, structure: Structure) -> float:
    return on_member(_length(text, structure), structure.members[member])


def _before(arguments: tuple[str, ...]) -> bool:
    if arguments and arguments[0] != "before":
        raise InputError(f"the last argument can only be `before`, not '{arguments[0]}'.")
    return bool(arguments)


def _index(text: str, structure: Structure) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise InputError("redundants are counted 1, 2, 3 and so on.")
    if int(text) > len(structure.redundants) > 0:
        raise InputError(f"`redundants` lists only {len(structure.redundants)}.")
    return int(text)
