"""Questions that classify a structure, or its members."""

from dataclasses import replace

from generator.parts.counting import ROUTE, checked_classification, counts, from_counts
from generator.parts.fairness import require_substance
from generator.parts.links import relation_of
from generator.parts.picking import Question
from generator.parts.sheet import Sheet
from generator.variant import Option, Relation
from solvers.asks import SectionForce
from solvers.determinate.truss_kinds import classify_truss, is_truss
from solvers.determinate.zero_force import zero_force_members
from solvers.mechanisms import describe_motion
from solvers.quantities.errors import InputError
from solvers.statics import Classification

_RECOUNT = "Count unknowns and equations, then check that the supports and members are well placed."
_TRUSS_TYPES = {
    "simple": "A simple truss grows from a triangle, by two bars for each new joint.",
    "compound": "A compound truss is two or more simple trusses, joined so that they cannot move.",
    "complex": "A complex truss is one that is neither simple nor compound.",
}


def _unstable(sheet: Sheet, found: Classification) -> Option:
    feedback = _RECOUNT
    if found.motion:
        motion = describe_motion(sheet.structure, found.motion)
        feedback = f"It is a mechanism: {motion}."
    return Option("unstable", "Unstable", not found.stable, feedback)


def _stable(sheet: Sheet, value: str, text: str, correct: bool) -> Option:
    return Option(value, text, correct, _tally(sheet) if correct else _RECOUNT)


def _tally(sheet: Sheet) -> str:
    m, j, r, c = counts(sheet.structure).values()
    if is_truss(sheet.structure):
        sums = f"$b + r = {m + r}$ unknowns and $2j = {2 * j}$ equations"
    else:
        sums = f"$3m + r = {3 * m + r}$ unknowns and $3j + c = {3 * j + c}$ equations"
    return f"There are {sums}, and nothing can move."


def stability(sheet: Sheet) -> Question:
    found = checked_classification(sheet.structure)
    options = [
        _unstable(sheet, found),
        _stable(sheet, "determinate", "Stable and determinate", found.stable and not found.degree),
        _stable(
            sheet, "indeterminate", "Stable and indeterminate", found.stable and found.degree > 0
        ),
    ]
    return Question("stability", "Classify the structure.", options, ROUTE)


def degree_question(sheet: Sheet, most: int = 6) -> Question:
    """One list for stable and unstable structures alike, which a box for the degree cannot be."""
    found = checked_classification(sheet.structure)
    degree = found.degree if found.stable else None
    options = [_unstable(sheet, found), _stable(sheet, "0", "Stable and determinate", degree == 0)]
    options += [
        _stable(sheet, str(n), f"Stable, and indeterminate to degree {n}", degree == n)
        for n in range(1, most + 1)
    ]
    # The list is the same whatever the structure, so that its length is no hint.
    beyond = f"Stable, and indeterminate to a degree above {most}"
    options.append(_stable(sheet, "more", beyond, (degree or 0) > most))
    # A count cannot show that a structure is unstable when it has enough unknowns.
    for link in from_counts(sheet) if found.stable else ():
        own = relation_of(found.degree, link, sheet.keys)
        tests = ["< 0", *(f"== {n}" for n in range(most + 1)), f"> {most}"]
        options = [
            replace(option, relations=(Relation(own.uses, f"if({own.value} {test}, 1, 0)"),))
            for option, test in zip(options, tests, strict=True)
        ]
    return Question("classification", "Classify the structure.", options, ROUTE)


def truss_type(sheet: Sheet) -> Question:
    checked_classification(sheet.structure)
    kind = classify_truss(sheet.structure).kind
    options = [Option(name, name.title(), name == kind, why) for name, why in _TRUSS_TYPES.items()]
    return Question("truss_type", "Is the truss simple, compound or complex?", options, ROUTE)


def zero_force(sheet: Sheet) -> Question:
    if not is_truss(sheet.structure):
        raise InputError("Zero-force members are asked of a truss, all of whose members are bars.")
    model, options = sheet.model, []
    seen = {zero.member: zero.joint for zero in zero_force_members(sheet.structure)}
    for name in sheet.structure.members:
        force = SectionForce("N", name)
        value = model.value(force)
        require_substance("a member's force", value, model.scale(force))
        if name in seen and value:
            raise InputError(f"Two routes disagree on whether {name} carries any force.")
        feedback = f"{name} does carry force: look at the equilibrium of its joints."
        if not value:
            joint = seen.get(name)
            idle = " or ".join(other for other in seen if seen[other] == joint)
            feedback = f"At {joint}, nothing could balance a force in {idle}."
            feedback = feedback if joint else f"The forces found at its joints leave {name} none."
        options.append(Option(name, name, not value, feedback))
    prompt = "Tick every member that carries no force under this loading."
    return Question("zero_force", prompt, options, model.route, several=True)
