"""Names, lengths and positions as a structure file writes them, in its entries and its asks."""

from collections.abc import Collection
from functools import lru_cache

from solvers.model import Member, Units
from solvers.quantities.errors import InputError, suggestion
from solvers.quantities.units import convert, split_quantity

PAST_THE_END = 1e-4  # of the span: a sloping member's length, rounded up, still means its end

# Each kind of amount, as a unit made of the file's force F, length L and temperature T.
FORCE_UNIT, LENGTH_UNIT, MOMENT_UNIT, LINE_UNIT = "{F}", "{L}", "{F}*{L}", "{F}/{L}"


def unknown_name(name: str, names: Collection[str], kind: str) -> str:
    listed = ", ".join(list(names)[:12]) + (", ..." if len(names) > 12 else "")
    return f"there is no {kind} '{name}'.{suggestion(name, names)} The {kind}s are: {listed}."


@lru_cache(maxsize=4096)
def in_file_units(text: str, unit: str, units: Units) -> float:
    number, given = split_quantity(text)
    wanted = unit.format(F=units.force, L=units.length, T=units.temperature)
    return convert(number, given, wanted) if given else number


def on_member(s: float, member: Member) -> float:
    span = member.axis.span
    if s < -PAST_THE_END * span or s > span * (1 + PAST_THE_END):
        how = ", measured horizontally" if member.axis.curved else ""
        raise InputError(f"{s:g} is off {member.name}, which runs from 0 to {span:g}{how}.")
    return span if s > span * (1 - 1e-9) else 0.0 if s < span * 1e-9 else s
