"""`steps = "real-work"`: the energy that each member stores, then the movement of the load."""

from dataclasses import replace

from generator.amounts import file_unit
from generator.parts.entries import NamedEntry, StepsEntry
from generator.parts.links import number_text, sum_text
from generator.parts.model import agreed
from generator.parts.quantity import Subject, add_quantity, plain_part
from generator.parts.sheet import Sheet
from generator.parts.strains import earlier_forces, wanted_displacement
from generator.variant import Mistake, Relation
from generator.wording import Wording, display_unit, member_text, name_latex
from solvers.methods import real_work
from solvers.quantities.units import Dimension
from solvers.virtual import work_terms

ROUTE = "the strain energy against the stiffness method"
MEMBERS_ASKED = 4  # past this many, only the total is asked
_NO_HALF = "A force that grows from nothing stores only half of its final value times its movement."


def add(sheet: Sheet, entry: StepsEntry) -> None:
    model = sheet.model
    sign, ask = wanted_displacement(sheet, entry)
    worked, shown = real_work.work(model.structure, ask), display_unit(ask, model.structure)
    agreed(ask, worked.value, model.value(ask), model.scale(ask), ROUTE)
    checks = work_terms(model.second_response, model.second_response).by_member
    stored = {
        name: agreed(name, energy, checks[name] / 2, worked.energy, ROUTE)
        for name, energy in worked.energies.items()
        if energy > 1e-9 * worked.energy
    }
    if 1 < len(stored) <= MEMBERS_ASKED:
        uses = tuple(_add_energy(sheet, entry, shown.stiffness, *each) for each in stored.items())
    else:
        uses = (_add_energy(sheet, entry, shown.stiffness, "", worked.energy),)
    per_energy = 2 * sign * shown.factor / worked.load
    in_springs = worked.energy - sum(sheet.keys[name] for name in uses)
    value = sum_text(per_energy * in_springs, [(per_energy, name) for name in uses])
    named = NamedEntry(points=entry.points or 2.0)
    add_quantity(sheet, Subject(model), ask, sign, named, relations=[Relation(uses, value)])


def _add_energy(sheet: Sheet, entry: StepsEntry, stiffness: str, member: str, energy: float) -> str:
    """Without a `member`, that of the whole structure."""
    force, length = {"": (1, 1), "EA": (2, 1), "EI": (2, 3)}[stiffness]
    words = Wording(
        f"U_{{{name_latex(member)}}}" if member else "U",
        f"the strain energy stored in {member_text(member) if member else 'the structure'}",
        unit=file_unit(Dimension(force, length, 0, 0), sheet.structure.units),
        stiffness=stiffness,
    )
    name = sheet.new_id(f"U_{member}" if member else "U")
    part = plain_part(name, words, energy, energy, NamedEntry(points=entry.points or 2.0))
    # Under a single load, every force is in proportion to any other.
    relations = tuple(
        Relation((used,), f"{number_text(energy / sheet.keys[used] ** 2)}*{used}^2")
        for used, _ in earlier_forces(sheet, sheet.model)
    )
    no_half = Mistake("no-half", _NO_HALF, 2 * energy)
    sheet.add(replace(part, mistakes=(no_half,), relations=relations), ROUTE)
    return name
