"""The structure of one draw: assembled, read, marked and mirrored."""

from dataclasses import dataclass
from typing import Any

from generator.amounts import Amount, file_unit
from generator.faults import faults_of, under_key
from generator.figures.style import Coordinate, Mark, Style, written_in
from generator.template.assembly import Assembly, as_position, section
from generator.template.carrying import Carrier
from generator.template.checking import validated
from generator.template.emitting import as_file, in_symbols, symbols_in, with_units
from generator.template.mirror import Mirror
from generator.template.naming import Names
from generator.template.places import Places
from generator.template.renaming import Renaming
from generator.template.scope import MIRRORED, Scope
from generator.template.spec import FigureKeys
from generator.template.tables import Table, traced
from solvers.model import Structure, Units
from solvers.quantities.errors import InputError
from solvers.reading import read_structure
from solvers.reading.amounts import read_units

_ORDER = ("units", "nodes", "members", "supports", "loads")
_ASK_LISTS = ("ask", "redundants")


@dataclass(frozen=True)
class PosedStructure:
    mapping: dict[str, Any]
    structure: Structure
    symbolic_mapping: dict[str, Any] | None
    symbols: frozenset[str]  # those on which it depends
    style: Style
    carrier: Carrier


def pose_structure(scope: Scope, figure: Table) -> PosedStructure:
    assembly = Assembly(section(scope, "layout"), section(scope, "structure"))
    given = assembly.structure().changed(units=_units_entry(scope.units))
    asks = {key: given.pop(key) for key in _ASK_LISTS if key in given}
    labels = _take_load_labels(given)
    spelt = with_units(given, scope.units)
    structure = _read(spelt, given)
    options = validated(FigureKeys, _with_positions(figure, assembly.names))
    marks = _marks(options, figure, assembly.names, structure)
    mirror = None
    if scope[MIRRORED]:
        renaming = Renaming(structure, marks.values(), rename=scope.setting("mirror") is True)
        mirror = Mirror(given, structure, renaming)
    carrier = Carrier(Places(structure, assembly.names, marks, scope), mirror)
    table = mirror.structure() if mirror else dict(given)
    table |= carrier.entry(given.only(**asks))
    if mirror or asks:
        spelt = with_units(table, scope.units)
        structure = _read(spelt, given)
    table = _ordered(table)
    mapping = as_file(table, scope.units)
    style = _style(options, figure, carrier, written_in(_ordered(spelt)), labels)
    symbolic = in_symbols(table, scope.units) if scope.symbols else None
    symbols = symbols_in(table) if scope.symbols else frozenset()
    return PosedStructure(mapping, structure, symbolic, symbols, style, carrier)


def _ordered(table: dict[str, Any]) -> dict[str, Any]:
    return {key: table[key] for key in _ORDER if key in table} | table


def _units_entry(units: Units) -> dict[str, str]:
    """The temperature is named only where it does not follow from the length."""
    entry = {"force": units.force, "length": units.length}
    return entry if read_units(entry, []) == units else {**entry, "temperature": units.temperature}


def _read(spelt: dict[str, Any], given: Table) -> Structure:
    try:
        return read_structure(spelt)
    except InputError as error:
        faults = [traced(fault, given) for fault in faults_of(error, "")]
        raise InputError.listing(faults) from None


def _take_load_labels(table: Table) -> dict[int, str]:
    loads = table.get("loads")
    return {
        at: str(load.pop("label"))
        for at, load in enumerate(loads if isinstance(loads, list) else [])
        if isinstance(load, Table) and "label" in load
    }


def _with_positions(figure: Table, names: Names) -> Table:
    marks = figure.get("marks")
    for mark in marks.values() if isinstance(marks, Table) else ():
        if isinstance(mark, Table) and {"member", "at"} <= mark.keys():
            mark["member"] = _one_member(mark["member"], names, mark.origin("member"))
            mark["at"] = as_position(mark["at"], mark["member"], names)
    return figure


def _one_member(selector: Any, names: Names, key: str) -> str:
    with under_key(key):
        members = names.select(selector, "member")
    if len(members) != 1:
        raise InputError.at(key, "Name one member.")
    return members[0]


def _marks(
    options: FigureKeys, figure: Table, names: Names, structure: Structure
) -> dict[str, Mark]:
    marks = {}
    for name, mark in options.marks.items():
        key = figure["marks"].origin(name)
        span = structure.members[mark.member].axis.span
        if name in names.nodes or name in names.members:
            raise InputError.at(key, f"{name} is already the name of a node or a member.")
        if not 0 <= mark.at.value <= span * (1 + 1e-9):
            raise InputError.at(key, f"`at` should be from 0 to {span:.4g}, along {mark.member}.")
        marks[name] = Mark(name, mark.member, min(mark.at.value, span), mark.section)
    return marks


def _coordinates(options: FigureKeys, key: str, places: Places) -> list[Coordinate]:
    coordinates = []
    for given in options.coordinates:
        member = places.structure.members[_one_member(given.member, places.names, key)]
        if given.origin not in (None, *member.ends):
            raise InputError.at(key, f"`origin` should be {member.first} or {member.second}.")
        coordinates.append(Coordinate(member.name, given.name, given.origin == member.second))
    return coordinates


def _style(
    options: FigureKeys,
    figure: Table,
    carrier: Carrier,
    written: tuple[str, ...],
    load_labels: dict[int, str],
) -> Style:
    places, mirror, scope = carrier.places, carrier.mirror, carrier.places.scope
    marks = list(places.marks.values())
    coordinates = _coordinates(options, figure.origin("coordinates"), places)
    with under_key(figure.key):
        highlight = carrier.names(options.highlight, "member")
        labels = {
            member: label
            for selector, label in options.labels.items()
            for member in carrier.names(selector, "member")
        }
    if mirror:
        labels = {member: mirror.renaming.maths(text) for member, text in labels.items()}
        load_labels = {at: mirror.renaming.maths(text) for at, text in load_labels.items()}
    symbols = {name: scope.known(name).item for name in scope.symbols}
    return Style(
        marks=tuple(map(mirror.mark, marks) if mirror else marks),
        coordinates=tuple(map(mirror.coordinate, coordinates) if mirror else coordinates),
        highlight=tuple(highlight),
        loads="loads" not in options.hide,
        dimensions="dimensions" not in options.hide,
        properties="properties" not in options.hide,
        written=written,
        symbols={
            name: (amount.value, file_unit(amount.dimension, scope.units))
            for name, amount in symbols.items()
            if isinstance(amount, Amount)
        },
        load_labels=load_labels,
        member_labels=labels,
    )
