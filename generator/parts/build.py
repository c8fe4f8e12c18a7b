"""Builds the parts of one draw: each entry in turn, then the rules that need them all."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from importlib import import_module

from generator.faults import faults_of, message_of
from generator.parts.closed_forms import SymbolicWriter
from generator.parts.entries import KINDS, AskEntry, PartEntry, StepsEntry, read_entry
from generator.parts.fairness import require_lessons, require_plausible
from generator.parts.relations import Writer
from generator.parts.sheet import Sheet
from generator.parts.superposition import with_choices
from generator.parts.wrong_picks import follow_wrong_picks
from generator.problem import Problem
from generator.variant import Part
from solvers.quantities.errors import Fault, InputError, UnstableStructure

_KEYS = {kind: key for key, kind in KINDS.items()}


@dataclass(frozen=True)
class Built:
    parts: tuple[Part, ...]
    redundants: tuple[str, ...]  # the default ones; none for a determinate structure
    routes: tuple[str, ...]  # how the keys were checked


def fill_sheet(problem: Problem) -> Sheet:
    """Every entry's parts, with the models and quantities behind them."""
    sheet = Sheet(problem)
    keys = problem.entry_keys or [f"parts[{i}]" for i in range(len(problem.entries))]
    for mapping, key in zip(problem.entries, keys, strict=True):
        entry, first = read_entry(mapping, key), len(sheet.parts)
        _add(sheet, entry, key)
        sheet.origins |= {part.id: entry for part in sheet.parts[first:]}
    return sheet


def ask_faults(problem: Problem) -> Iterator[Fault]:
    """The asks that name nothing in the structure."""
    sheet = Sheet(problem)
    for mapping, key in zip(problem.entries, problem.entry_keys, strict=True):
        entry = read_entry(mapping, key)
        for text in entry.asks if isinstance(entry, AskEntry) else ():
            try:
                sheet.read_ask(text)
            except InputError as error:
                yield Fault(f"{key}.ask", message_of(error))


def build_parts(problem: Problem) -> Built:
    """Raises Redraw where the values drawn are unfair, and InputError where the template is."""
    sheet = fill_sheet(problem)
    follow_wrong_picks(sheet)
    firsts = {id(entry): name for name, entry in reversed(sheet.origins.items())}
    leads = {name: lead for name in firsts.values() if (lead := sheet.origins[name].lead)}
    solved = [
        model for (change, _), model in sheet.models.items() if model.is_solved and not change
    ]
    for model in solved:
        require_plausible(model, problem.statement)
    writer = SymbolicWriter(sheet) if problem.symbols else Writer(sheet)
    parts = with_choices(sheet, sheet.offer, writer) if sheet.offer else writer.parts()
    if solved:
        require_lessons(sheet)
    redundants = sheet.model.force.redundants if solved else ()
    redundants = sheet.offer.default.redundants if sheet.offer else redundants
    return Built(
        tuple(_led(part, leads) for part in parts),
        tuple(map(str, redundants)),
        tuple(sheet.routes),
    )


def _add(sheet: Sheet, entry: PartEntry, key: str) -> None:
    kind = _KEYS[type(entry)]
    name = f"steps_{entry.steps.replace('-', '_')}" if isinstance(entry, StepsEntry) else kind
    try:
        if isinstance(entry, StepsEntry):
            entry.require_own_keys()
        import_module(f"generator.parts.kinds.{name}").add(sheet, entry)
    except UnstableStructure:
        raise
    except InputError as error:
        faults = faults_of(error, "")
        raise type(error).listing(_placed(fault, entry, key, kind) for fault in faults) from None


def _placed(fault: Fault, entry: PartEntry, key: str, kind: str) -> Fault:
    """A fault under the entry's own key, unless it is the structure's."""
    first = fault.key.partition(".")[0].partition("[")[0]
    if first in type(entry).model_fields and (first != "method" or getattr(entry, first)):
        return Fault(f"{key}.{fault.key}", fault.message)
    if first in ("members", "redundants"):
        return Fault(f"structure.{fault.key}", fault.message)
    return fault if first == "method" else Fault(f"{key}.{kind}", fault.message)


def _led(part: Part, leads: dict[str, str]) -> Part:
    if not leads:
        return part
    options = tuple(
        replace(option, parts=tuple(_led(own, leads) for own in option.parts))
        for option in part.options
    )
    lead = "\n\n".join(filter(None, (leads.get(part.id), part.lead)))
    return replace(part, lead=lead, options=options)
