"""The changed model that a part may be about, and the words that say how it differs."""

from collections.abc import Collection
from dataclasses import replace

from generator.parts.effects import WITHOUT
from generator.parts.entries import Change
from generator.parts.quantity import Subject
from generator.parts.sheet import Sheet
from generator.wording import listing, mark_at
from solvers.model import (
    FIXED,
    FREE,
    DistributedLoad,
    Load,
    NodeLoad,
    PointLoad,
    Structure,
    Support,
)
from solvers.quantities.errors import InputError, suggestion
from solvers.quantities.numbers import format_number
from solvers.quantities.words import capitalised
from solvers.symmetry import Mirror

_SUPPORTS = {
    "fixed": ((FIXED, FIXED, FIXED), "a fixed support"),
    "pin": ((FIXED, FIXED, FREE), "a pin"),
    "roller": ((FREE, FIXED, FREE), "a roller"),
    "none": ((FREE, FREE, FREE), "no support"),
}
_LEFT_OUT = {
    "settlement": "no support moving",
    "temperature": "no change of temperature",
    "misfit": "no misfit",
    "spring": "the springs made rigid",
    "tie": "the bars taken as rigid",
    "axial": "axial strain neglected",
}
Step = tuple[Structure, str]


def subject_of(sheet: Sheet, change: Change | None, method: str | None) -> Subject:
    """A method that differs from the template's is named, since it gives other answers."""
    phrases: list[str] = []
    if change is None:
        model = sheet.model_of(method)
    else:
        structure = replace(sheet.structure, redundants=())
        for apply in (_stiffened, _resupported, _reloaded, _moved, _left_out):
            structure, phrase = apply(sheet, change, structure)
            phrases += [phrase] if phrase else []
        model = sheet.model_of(method, change.model_dump_json(), lambda: structure)
    context = [f"with {listing(phrases)}"] if phrases else []
    if method and model.approximation != sheet.model.approximation:
        context.insert(0, _ASSUMING.get(model.approximation or "", "by an exact analysis"))
    text = ", ".join(context)
    sheet.contexts[model] = capitalised(text)
    return Subject(model, sheet.contexts[model], change is not None)


_ASSUMING = {
    "diagonals-share": "taking each panel's diagonals to carry equal and opposite forces",
    "diagonals-tension": "taking a diagonal to carry no compression",
    "inflection": "taking each girder to have no moment a tenth of its span from each end",
    "portal": "by the portal method",
    "cantilever": "by the cantilever method",
    "trussed-portal": "taking the columns to share the shear equally",
}


def _require(name: str, known: Collection[str], what: str, key: str) -> None:
    if name not in known:
        raise InputError.at(
            f"change.{key}", f"There is no {what} '{name}'.{suggestion(name, known)}"
        )


def _stiffened(sheet: Sheet, change: Change, structure: Structure) -> Step:
    members, by_factor = dict(structure.members), dict[float, list[str]]()
    for name, amount in change.stiffen.items():
        _require(name, members, "member", "stiffen")
        if (factor := sheet.number(amount)) <= 0:
            raise InputError.at("change.stiffen", "A stiffness is multiplied by more than zero.")
        members[name] = replace(members[name], E=members[name].E * factor)
        by_factor.setdefault(factor, []).append(name)
    phrases = [
        f"the stiffness of {listing(names)} multiplied by {format_number(factor)}"
        for factor, names in by_factor.items()
    ]
    return replace(structure, members=members), listing(phrases)


def _resupported(_: Sheet, change: Change, structure: Structure) -> Step:
    supports, phrases = dict(structure.supports), []
    for node, kind in change.supports.items():
        _require(node, structure.nodes, "node", "supports")
        stiffness, phrase = _SUPPORTS[kind]
        supports[node] = Support(node, stiffness)
        phrases.append(f"{phrase} at {node}")
    return replace(structure, supports=supports), listing(phrases)


def _reloaded(sheet: Sheet, change: Change, structure: Structure) -> Step:
    if change.loads is None:
        return structure, ""
    if isinstance(change.loads, str):
        loads = list(Mirror(structure).part(1 if change.loads == "symmetric" else -1))
        return replace(structure, loads=tuple(loads)), f"only the {change.loads} part of the load"
    if not change.loads or not all(1 <= n <= len(structure.loads) for n in change.loads):
        count = len(structure.loads)
        raise InputError.at("change.loads", f"List loads by their numbers, from 1 to {count}.")
    loads = [structure.loads[n - 1] for n in change.loads]
    names = listing(dict.fromkeys(_load_name(load, sheet) for load in loads))
    return replace(structure, loads=tuple(loads)), f"only {names} acting"


def _load_name(load: Load, sheet: Sheet) -> str:
    if isinstance(load, DistributedLoad):
        return f"the distributed load on {load.member}"
    if isinstance(load, NodeLoad | PointLoad):
        if isinstance(load, NodeLoad):
            where = f"at {load.node}"
        else:
            mark = mark_at(sheet.member(load.member), load.at, sheet.problem.figure.marks)
            where = f"at {mark}" if mark else f"on {load.member}"
        return f"the {'force' if load.fx or load.fy else 'couple'} {where}"
    return f"the {type(load).__name__.lower()}"


def _moved(_: Sheet, change: Change, structure: Structure) -> Step:
    if change.move is None:
        return structure, ""
    source, target = change.move.source, change.move.to
    _require(target, structure.nodes, "node", "move.to")
    moving = [
        load for load in structure.loads if isinstance(load, NodeLoad) and load.node == source
    ]
    if not moving:
        raise InputError.at("change.move.from", f"No load stands on a node '{source}'.")
    loads = [load for load in structure.loads if load not in moving]
    loads += [replace(load, node=target) for load in moving]
    return replace(structure, loads=tuple(loads)), f"the load moved from {source} to {target}"


def _left_out(_: Sheet, change: Change, structure: Structure) -> Step:
    if change.without is None:
        return structure, ""
    return WITHOUT[change.without](structure) or structure, _LEFT_OUT[change.without]
