"""Reads a structure file into the model, and lists every fault that it has."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from solvers.ask_reading import read_ask, read_redundant
from solvers.model import Structure
from solvers.quantities.errors import InputError
from solvers.quantities.files import parse_document, read_text
from solvers.reading.amounts import Reader, items, read_units, table
from solvers.reading.loads import read_load
from solvers.reading.members import read_member, read_node, read_support
from solvers.reading.moving_loads import read_deck, read_live, read_train
from solvers.reading.shape import FAULTY, check_shape
from solvers.schema import MOST_MEMBERS

Read = TypeVar("Read")


def load_mapping(path: str | os.PathLike[str]) -> dict[str, Any]:
    """A TOML or JSON file's structure. A solved case or a variant holds it under `structure`."""
    data = parse_document(read_text(path), str(path))
    inner = data.get("structure")
    return inner if isinstance(inner, dict) and "nodes" not in data else data


def load_structure(path: str | os.PathLike[str]) -> Structure:
    return read_structure(load_mapping(path), str(path))


def read_structure(mapping: Mapping[str, Any], source: str = "") -> Structure:
    if not isinstance(mapping, Mapping):
        raise InputError("A structure is a table with `nodes`, `members` and `supports`.")
    _require_within_limits(mapping)
    data, faults = check_shape(mapping)
    reader = Reader(faults, read_units(table(data.get("units", {})), faults))
    if data.get("nodes", FAULTY) is not FAULTY and data.get("members", FAULTY) is not FAULTY:
        structure = _read_loading(reader, data, _read_frame(reader, data))
        structure = _read_questions(reader, data, structure)
    if faults:
        raise InputError.listing(faults, source)
    return structure


def _require_within_limits(mapping: Mapping[str, Any]) -> None:
    for key, most in (("members", MOST_MEMBERS), ("nodes", 2 * MOST_MEMBERS)):
        if isinstance(entries := mapping.get(key), Mapping) and len(entries) > most:
            raise InputError.at(key, f"there are {len(entries)}; the limit is {most} {key}.")


def _read_frame(reader: Reader, data: Mapping[str, Any]) -> Structure:
    nodes = {name: read_node(reader, name, entry) for name, entry in data["nodes"].items()}
    members = {
        name: member
        for name, entry in data["members"].items()
        if (member := read_member(reader, name, table(entry), nodes))
    }
    if not data["members"]:
        reader.fault("members", 'should hold a member, such as AB = { ends = ["A", "B"] }.')
    elif len(members) == len(data["members"]):
        joined = {node for member in members.values() for node in (member.first, member.second)}
        for node in (node for node in nodes if node not in joined):
            reader.fault(f"nodes.{node}", "is not the end of any member. Join it, or remove it.")
    supports = {
        node: read_support(reader, node, entry)
        for node, entry in table(data.get("supports", {})).items()
        if reader.known(f"supports.{node}", node, nodes, "node")
    }
    return Structure(nodes, members, supports, units=reader.units)


def _read_loading(reader: Reader, data: Mapping[str, Any], frame: Structure) -> Structure:
    loads = tuple(
        load
        for i, entry in enumerate(items(data.get("loads", ())))
        if entry is not FAULTY
        and (load := read_load(reader, f"loads[{i}]", entry, frame, data["members"]))
    )
    whole = len(frame.members) == len(data["members"])
    return Structure(
        frame.nodes,
        frame.members,
        frame.supports,
        loads,
        frame.units,
        deck=read_deck(reader, table(data["deck"]), frame, whole) if "deck" in data else None,
        train=read_train(reader, table(data["train"])) if "train" in data else None,
        live=read_live(reader, table(data["live"])) if "live" in data else None,
    )


def _read_questions(reader: Reader, data: Mapping[str, Any], structure: Structure) -> Structure:
    unread = data["members"].keys() - structure.members.keys()
    deck_is_faulty = any(fault.key.startswith(("deck", "nodes")) for fault in reader.faults)

    def each(key: str, read: Callable[[str, Structure], Read]) -> list[Read]:
        found = []
        for i, text in enumerate(items(data.get(key, ()))):
            # A question about something already refused would only repeat that fault.
            if text is FAULTY or any(name in text for name in unread):
                continue
            try:
                if not (deck_is_faulty and "IL" in text):
                    found.append(read(text, structure))
            except InputError as error:
                reader.fault(f"{key}[{i}]", str(error))
        return found

    redundants = tuple(each("redundants", read_redundant))
    if len(set(redundants)) < len(redundants):
        reader.fault("redundants", "names the same quantity twice.")
    texts = items(data.get("ask", ()))
    structure = replace(structure, redundants=redundants, asks=tuple(texts))
    each("ask", read_ask)
    return structure
