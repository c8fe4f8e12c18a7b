"""The equations of compatibility as the page prints them, with where each effect enters."""

from collections.abc import Iterator, Sequence

from generator.wording import (
    describe_redundant,
    display_unit,
    listing,
    member_text,
    releases_phrase,
)
from solvers.asks import Displacement, Force, Reaction
from solvers.compatibility import own_movement, prescribed_movements
from solvers.model import FIXED, FREE, Misfit, Settlement, Structure, Temperature
from solvers.quantities.numbers import quantity_latex


def compatibility_lead(redundants: Sequence[Force], structure: Structure, in_symbols: bool) -> str:
    """It reads alike for every choice, so that it does not show which are admissible."""
    numbers = range(1, len(redundants) + 1)
    names = []
    for i, force in zip(numbers, redundants, strict=True):
        words = describe_redundant(force, structure)
        names.append(f"$X_{{{i}}}$ is {words.phrase}, {words.positive}.")
    releases = releases_phrase(redundants, structure)
    movements = prescribed_movements(structure, structure.loads, redundants).tolist()
    rows, notes = [], []
    for i, force, movement in zip(numbers, redundants, movements, strict=True):
        terms = " + ".join(f"f_{{{min(i, j)}{max(i, j)}}} X_{{{j}}}" for j in numbers)
        right = "0"
        if movement and isinstance(force, Reaction):
            right = f"c_{{{i}}}" if in_symbols else _movement_latex(movement, force, structure)
            subject = f"$c_{{{i}}}$" if in_symbols else "The right-hand side"
            which = f" of equation {i}" if len(redundants) > 1 and not in_symbols else ""
            notes.append(
                f"{subject}{which} is the movement of the support at {force.node}, "
                f"in the sense of $X_{{{i}}}$."
            )
        rows.append(rf"$$\Delta_{{{i}0}} + {terms} = {right}$$")
    notes += _notes(redundants, structure)
    opening = f"{' '.join(names)} For the primary structure, {releases}. Compatibility requires"
    return "\n\n".join([opening, *rows, *([" ".join(notes)] if notes else [])])


def _movement_latex(movement: float, force: Reaction, structure: Structure) -> str:
    shown = display_unit(Displacement("rz" if force.kind == "Rm" else "uy", force.node), structure)
    return quantity_latex(movement * shown.factor, shown.unit, 6)


def _notes(redundants: Sequence[Force], structure: Structure) -> Iterator[str]:
    gap, f = (
        (r"$\Delta_{10}$", "$f_{11}$") if len(redundants) == 1 else (r"$\Delta_{i0}$", "$f_{ij}$")
    )
    own = {force: f"$f_{{{i}{i}}}$" for i, force in enumerate(redundants, 1)}
    released = {(r.node, r.component): own[r] for r in redundants if isinstance(r, Reaction)}
    kept = [
        load.node
        for load in structure.loads
        if isinstance(load, Settlement)
        for component, movement in enumerate(own_movement(structure, load))
        if abs(movement) > 1e-15 and (load.node, component) not in released
    ]
    if kept:
        yield f"The movement of the support at {listing(dict.fromkeys(kept))} is part of {gap}."
    for kind, name in ((Misfit, "misfit"), (Temperature, "temperature change")):
        if any(isinstance(load, kind) for load in structure.loads):
            yield f"The {name} is part of {gap}."
    for node, support in structure.supports.items():
        springs = [i for i, k in enumerate(support.stiffness) if k not in (FREE, FIXED)]
        if terms := [released[node, i] for i in springs if (node, i) in released]:
            yield f"The flexibility of the spring at {node} is part of {listing(terms)}."
        elif springs:
            yield f"The spring at {node} stays in place, so its movement is part of {gap} and {f}."
    for force in redundants:
        if not isinstance(force, Reaction) and structure.members[force.member].kind == "bar":
            bar = member_text(force.member)
            yield f"The change of length of {bar} itself is part of {own[force]}."
