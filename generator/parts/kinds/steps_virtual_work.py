"""`steps = "virtual-work"`: some terms of the unit-load sum, then the displacement."""

from dataclasses import replace

from generator.parts.entries import NamedEntry, StepsEntry
from generator.parts.links import sum_text
from generator.parts.model import Model, agreed
from generator.parts.quantity import Subject, add_quantity, plain_part
from generator.parts.sheet import Sheet
from generator.parts.strains import (
    integral_relations,
    share_relations,
    unit_model,
    wanted_displacement,
)
from generator.variant import Relation
from generator.wording import Wording, describe, member_text, name_latex
from solvers.asks import Displacement, SectionForce
from solvers.virtual import work_terms

BARS_ASKED = 2
ROUTE = "the unit-load sum against the stiffness method"


def add(sheet: Sheet, entry: StepsEntry) -> None:
    model = sheet.model
    sign, ask = wanted_displacement(sheet, entry)
    words = describe(ask, model.structure, sheet.problem.figure.marks)
    words = words.reversed() if sign < 0 else words
    unit = unit_model(model, ask, sign)
    work = work_terms(model.response, unit.response)
    shares, total = work.by_member, work.total
    agreed(ask, total, sign * model.value(ask), model.scale(ask), ROUTE)
    named, key = NamedEntry(points=entry.points), total * words.factor
    if all(member.kind == "bar" for member in model.structure.members.values()):
        largest = sorted(
            sheet.shuffled(shares), key=lambda name: -float(f"{abs(shares[name]):.6g}")
        )
        bars = entry.members or largest[:BARS_ASKED]
        terms = [_add_bar(sheet, unit, ask, words, name, named) for name in bars]
        rest = key - sum(shares.get(name, 0.0) for name in bars) * words.factor
        uses = tuple(name for _, ids in terms for name in ids)
        value = sum_text(rest, [term for each, _ in terms for term in each])
    else:
        checks = work_terms(model.second_response, unit.second_response).by_member
        scale = model.scale(ask)
        acting = [
            name for name in entry.members or shares if abs(shares.get(name, 0)) > 1e-9 * scale
        ]
        uses = tuple(
            _add_share(
                sheet,
                unit,
                words,
                name,
                agreed(name, shares[name], checks[name], scale, ROUTE),
                scale,
                named,
            )
            for name in (acting if len(acting) > 1 else ())
        )
        value = sum_text(key - sum(sheet.keys[name] for name in uses), [(1.0, n) for n in uses])
    last = NamedEntry(points=entry.points or 2.0)
    relations = [Relation(uses, value)] if uses else []
    add_quantity(sheet, Subject(model), ask, sign, last, relations=relations)


def _add_share(
    sheet: Sheet,
    unit: Model,
    total: Wording,
    member: str,
    value: float,
    scale: float,
    named: NamedEntry,
) -> str:
    words = replace(
        total,
        symbol=f"{{{total.symbol}}}^{{({name_latex(member)})}}",
        phrase=f"the share of {total.phrase} that the deformation of {member_text(member)} causes",
    )
    part = plain_part(sheet.new_id(f"share_{member}"), words, value, scale, named)
    key, virtual = part.key or 0.0, unit.response
    relations = (
        *share_relations(sheet, sheet.model, virtual, [member], key, total.factor),
        *integral_relations(sheet, virtual, sheet.member(member), key, total.factor),
    )
    sheet.add(replace(part, relations=relations), ROUTE)
    return part.id


def _add_bar(
    sheet: Sheet, unit: Model, ask: Displacement, total: Wording, name: str, named: NamedEntry
) -> tuple[list[tuple[float, str]], list[str]]:
    """Asks for N and n in a bar. Returns its terms of the sum, and the ids in them."""
    model, force, member = sheet.model, SectionForce("N", name), sheet.member(name)
    ids = [answer.id for answer in sheet.answers if (answer.model, answer.ask) == (model, force)][
        :1
    ]
    if not ids and model.value(force):
        ids = [add_quantity(sheet, Subject(model), force, named=named).id]
    real = describe(force, model.structure)
    sense = total.signs[0] if total.signs else ""
    words = replace(
        real,
        symbol=f"n_{{{name_latex(name)}}}",
        phrase=f"{real.phrase} per unit of a virtual load at {ask.place} that acts {sense}",
        unit="",
    )
    virtual = sheet.new_id(f"n_{name}")
    part = plain_part(virtual, words, unit.value(force), unit.scale(force), named, kind="axial")
    sheet.add(part, ROUTE)
    length = member.axis.length * total.factor
    terms = [(length * member.axial_flexibility, f"{real_id}*{virtual}") for real_id in ids]
    if strain := model.response.loaded(name).strain:
        terms.append((length * strain, virtual))
    return terms, [*ids, virtual]
