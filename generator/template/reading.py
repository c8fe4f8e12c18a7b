"""Reads a template's text, and lists every fault with its key and line."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import Any

from generator.document import prose_plain
from generator.faults import faults_of
from generator.parts.build import ask_faults, fill_sheet
from generator.parts.entries import entry_faults
from generator.parts.model import KeyInDoubt
from generator.problem import Problem, Redraw
from generator.template.checking import validated
from generator.template.editions import Edition, Piece, Template, locate
from generator.template.linting import lint, name_faults
from generator.template.posing import draws
from generator.template.spec import FORMAT_VERSION, TemplateKeys
from generator.template.tables import SystemView, Table, check_size, texts
from generator.template.values import is_numeric, quantity_in, read_value
from generator.variant import Conventions, UnitSystem
from solvers.model import Units
from solvers.quantities.errors import Fault, InputError
from solvers.quantities.files import parse_document
from solvers.quantities.units import unit_factors
from solvers.reading.amounts import read_units

_UNITS: dict[UnitSystem, Units] = {"si": Units(), "us": Units("kip", "ft", "degF")}
_MOST_VALUES = 300
_MOST_PICKS = 20
_MOST_ALTERNATIVES = 60
_MOST_TRIALS = 12
_LARGE = 60  # members, past which one trial is enough
_CUSTOMARY = {"lb", "kip", "in", "ft", "yd", "psi", "ksi", "Msi", "psf", "ksf", "pcf", "kcf"}
_CUSTOMARY |= {"plf", "klf", "pli", "kli", "°F"}
_NEUTRAL = {"rad", "mrad", "μrad", "°", "%"}


def read_template(text: str, id: str) -> Template:
    """Also poses a draw or two, to find the faults that show only once there are numbers."""
    return _read(text, id, trial=True)


def parse_template(text: str, id: str) -> Template:
    """For text that has been read before: a catalog's template, or a stored variant's."""
    return _read(text, id, trial=False)


@lru_cache(maxsize=256)
def _read(text: str, id: str, trial: bool) -> Template:
    document = parse_document(text, id)
    try:
        _require_readable(document)
        faults: list[Fault] = []
        editions = {
            system: _edition(view, system, faults) for system, view in _views(document).items()
        }
        template = _template(id, text, editions)
        # A value that cannot be read would only be reported again wherever it is used.
        if trial and not any(".values." in f".{fault.key}." for fault in faults):
            reported = {fault.key for fault in faults}
            faults += [fault for fault in _trial_faults(template) if fault.key not in reported]
        if faults:
            raise InputError.listing(faults)
    except InputError as error:
        locate(error, text, id)
        raise
    return template


def _require_readable(document: dict[str, Any]) -> None:
    version = document.get("format")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError.at("format", f"Format {version} is from a newer Kingpost. Upgrade it.")
    check_size(document)


def systems_of(unit: str) -> set[UnitSystem]:
    """The systems to which the symbols of a unit belong."""
    symbols = {symbol for symbol, _ in unit_factors(unit)} - _NEUTRAL
    return {"us" if symbol in _CUSTOMARY else "si" for symbol in symbols}


def _views(document: dict[str, Any]) -> dict[UnitSystem, Table]:
    views = {system: SystemView(document, system) for system in _UNITS}
    if not views["si"].two_sided and not document.get("symbols"):
        # With one set of values for both, their units say which system they are for.
        used = set().union(*map(_systems_in, _unit_texts(views["si"].table)))
        if len(used) == 1:
            return {system: views[system].table for system in used}
    whole = {system: view.table for system, view in views.items() if not view.lacking}
    if not whole:
        raise InputError.listing(
            Fault(key, f"Give `{system}` too, since other keys give only that.")
            for system, view in views.items()
            for key in view.lacking
        )
    return whole


def _unit_texts(table: Table) -> Iterator[str]:
    for text, name, key in texts(table, ""):
        if name == "length":
            yield f"1 {text}"
        elif name and is_numeric(text) and key.startswith(("values", "structure", "choices")):
            yield text.rpartition(" by ")[2].rpartition("..")[2].rpartition(", ")[2]


def _systems_in(quantity: str) -> set[UnitSystem]:
    try:
        return systems_of(quantity_in(quantity)[1])
    except InputError:
        return set()  # it is reported where it is read


def _edition(table: Table, system: UnitSystem, faults: list[Fault]) -> Edition:
    try:
        validated(TemplateKeys, table)
    except InputError as error:
        faults += error.faults
        table = _without(table, {fault.key for fault in error.faults})
    choices = table.get("choices", Table("choices"))
    if sum(map(len, choices.values())) > _MOST_ALTERNATIVES:
        raise InputError.at("choices", f"There can be at most {_MOST_ALTERNATIVES} alternatives.")
    faults += name_faults(choices)
    edition = Edition(
        system,
        _units(table, system, faults),
        _piece(table, choices, faults),
        {
            choice: {word: _piece(keys, choices, faults) for word, keys in group.items()}
            for choice, group in choices.items()
            if group
        },
    )
    specs = [spec for piece in edition.pieces for spec in piece.values.values()]
    if len(specs) > _MOST_VALUES or sum(bool(spec.pick) for spec in specs) > _MOST_PICKS:
        raise InputError.at(
            "values",
            f"There can be at most {_MOST_VALUES} values, with {_MOST_PICKS} members or nodes.",
        )
    faults += lint(edition)
    return edition


def _without(table: Table, refused: set[str]) -> Table:
    """What is left to check once the keys of the wrong shape are gone."""
    kept = {}
    for name, value in table.items():
        key = table.origin(name)
        if not any(other == key or other.startswith(f"{key}[") for other in refused):
            kept[name] = _without(value, refused) if isinstance(value, Table) else value
    return table.only(**kept)


def _units(table: Table, system: UnitSystem, faults: list[Fault]) -> Units:
    given = table.get("units") or table.get("structure", {}).get("units")
    if not isinstance(given, Table) or not all(isinstance(unit, str) for unit in given.values()):
        return _UNITS[system]
    return read_units(given, faults)


def _piece(table: Table, choices: Table, faults: list[Fault]) -> Piece:
    given = table.get("values", Table())
    faults += name_faults(given, taken=choices)
    values = {}
    for name, entry in given.items():
        try:
            values[name] = read_value(entry, given.origin(name))
        except InputError as error:
            faults += faults_of(error, given.origin(name))
    return Piece(table, values)


def _template(id: str, text: str, editions: dict[UnitSystem, Edition]) -> Template:
    table = next(iter(editions.values())).base.table
    title, topic = table.get("title", ""), table.get("topic", "")
    family, level, minutes = (table.get(key) for key in ("family", "level", "minutes"))
    return Template(id, title, topic, family, level, minutes, text, editions)


def _trial_faults(template: Template) -> list[Fault]:
    """Poses a few draws in each system. A key is reported once, however many draws fail there."""
    faults: dict[str, Fault] = {}
    for edition in template.editions.values():
        alternatives = len(edition.pieces) - 1
        try:
            for draw in islice(draws(template, edition, 0), min(1 + alternatives, _MOST_TRIALS)):
                problem = draw.problem(Conventions())
                found = [
                    fault
                    for entry, key in zip(problem.entries, problem.entry_keys, strict=True)
                    for fault in entry_faults(entry, key)
                ]
                faults = {fault.key: fault for fault in found or _part_faults(problem)} | faults
                prose_plain(problem.statement)
                if problem.structure and len(problem.structure.members) > _LARGE:
                    break
        except InputError as error:
            faults = {fault.key: fault for fault in faults_of(error, "statement")} | faults
    return list(faults.values())


def _part_faults(problem: Problem) -> list[Fault]:
    """Such as an ask that a scene lacks. A structure is not solved, since that can take long."""
    if problem.structure:
        return [*ask_faults(problem)]
    try:
        fill_sheet(problem)
    except (Redraw, KeyInDoubt):
        pass  # these belong to a draw, not to the text, and are found when variants are made
    except InputError as error:
        return faults_of(error, "parts")
    return []
