"""`steps = "reactions"`: every reaction."""

from generator.parts.entries import NamedEntry, StepsEntry
from generator.parts.quantity import Subject, add_quantity
from generator.parts.sheet import Sheet
from solvers.asks import Reaction


def add(sheet: Sheet, entry: StepsEntry) -> None:
    model, reactions = sheet.model, []
    for node, support in sheet.structure.supports.items():
        x, y, rz = support.stiffness
        held = (x or y, x or y, rz) if support.angle else (x, y, rz)
        kinds = Reaction("Rx", node), Reaction("Ry", node), Reaction("Rm", node)
        reactions += [reaction for reaction, holds in zip(kinds, held, strict=True) if holds]
    if not any(model.value(reaction) for reaction in reactions if reaction.kind == "Rx"):
        reactions = [reaction for reaction in reactions if reaction.kind != "Rx"]
    # Moments about the firmer support give the other's reaction, so that one comes first.
    firmness = {node: sum(map(bool, s.stiffness)) for node, s in sheet.structure.supports.items()}
    for reaction in sorted(reactions, key=lambda each: firmness[each.node]):
        add_quantity(sheet, Subject(model), reaction, named=NamedEntry(points=entry.points))
