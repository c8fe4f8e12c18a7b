"""The unit in which a quantity is shown, and whether it carries a stiffness left as a symbol."""

from dataclasses import dataclass

from solvers.asks import (
    AbsoluteMaximum,
    Ask,
    CompatibilityTerm,
    Degree,
    Displacement,
    Effect,
    InfluenceOrdinate,
    WorstEffect,
)
from solvers.model import RIGID, Structure, Units
from solvers.quantities.units import convert


@dataclass(frozen=True)
class DisplayUnit:
    unit: str
    factor: float = 1.0  # shown = factor * the solver's value
    stiffness: str = ""  # "EI" or "EA", where what is shown is the quantity times that symbol


def stiffness_symbol(structure: Structure) -> str:
    """`EI` or `EA` where no member states its modulus, so that stiffnesses are only relative."""
    members = structure.members.values()
    if any("E" in member.given for member in members):
        return ""
    if any(member.kind == "beam" and member.I != RIGID for member in members):
        return "EI"
    return "EA" if any(member.A is not None for member in members) else ""


def display_unit(ask: Ask, structure: Structure) -> DisplayUnit:
    units = structure.units
    match ask:
        case Degree():
            return DisplayUnit("")
        case Displacement():
            return _movement(structure, ask)
        case CompatibilityTerm(kind="X"):
            return display_unit(structure.redundants[ask.i - 1], structure)
        case CompatibilityTerm():
            cause = None if ask.j is None else _turns(structure.redundants[ask.j - 1])
            return _movement(structure, structure.redundants[ask.i - 1], per_moment=cause)
        case InfluenceOrdinate(effect=Displacement() as effect):
            return _movement(structure, effect, per_moment=False)
        case InfluenceOrdinate():
            return DisplayUnit(units.length if _turns(ask.effect) else "")
        case WorstEffect():
            return display_unit(ask.effect, structure)
        case AbsoluteMaximum():
            return DisplayUnit(_product(units, 1, int(ask.kind == "train_Mmax")))
    return DisplayUnit(_product(units, 1, int(ask.kind in ("Rm", "M", "Mmax", "Mmin"))))


def _turns(effect: Effect) -> bool:
    return effect.component == 2


def _product(units: Units, force: int, length: int) -> str:
    powers = ((units.force, force), (units.length, length))
    above = [name if power == 1 else f"{name}^{power}" for name, power in powers if power > 0]
    if length < 0:
        return f"{'*'.join(above) or '1'}/{units.length}"
    return "*".join(above)


def _movement(structure: Structure, along: Effect, per_moment: bool | None = None) -> DisplayUnit:
    """A displacement or rotation; with `per_moment`, that of a unit force or a unit moment."""
    units = structure.units
    if symbol := stiffness_symbol(structure):
        length = (2 if symbol == "EI" else 0) + (not _turns(along)) - bool(per_moment)
        return DisplayUnit(_product(units, int(per_moment is None), length), stiffness=symbol)
    if _turns(along):
        unit, factor = "rad", 1.0
    else:
        unit = "in" if units.length in ("ft", "in") else "mm"
        factor = convert(1.0, units.length, unit)
    if per_moment is not None:
        unit += f"/({_product(units, 1, 1)})" if per_moment else f"/{units.force}"
    return DisplayUnit(unit, factor)
