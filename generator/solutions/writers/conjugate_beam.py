"""The conjugate-beam method."""

import math
from collections.abc import Iterator
from dataclasses import replace

from generator.document import Balance, Block, Heading, Paragraph, Table
from generator.document.terms import Symbol, Term, linear, total
from generator.solutions.bending.sheet import BeamSheet
from generator.solutions.rounding import net
from generator.solutions.statics.real import real_force_blocks
from generator.solutions.task import Task, figure
from generator.wording import name_latex
from solvers.hand_deflection.beam import Beam
from solvers.hand_deflection.forces import real_forces
from solvers.methods import conjugate_beam
from solvers.methods.conjugate_beam import ConjugateReaction, ConjugateSection, ConjugateSteps
from solvers.model import FIXED, FREE, Structure, Support, Triple

# By whether the real beam's (deflection, slope) is held: what it is, and what it becomes.
_ENDS = {
    (True, True): ("fixed end", "free end"),
    (True, False): ("simple end", "simple end"),
    (False, True): ("sliding end", "sliding end"),
    (False, False): ("free end", "fixed end"),
}
_INSIDE = {
    (True, True): ("fixed support", "a cut: no shear, no moment"),
    (True, False): ("inner support", "hinge"),
    (False, True): ("support that slides without turning", "a joint that passes no shear"),
}


def write(task: Task) -> Iterator[Block]:
    real = task.solved or real_forces(task.structure)
    sheet = BeamSheet(task, Beam(real, "conjugate-beam"))
    yield from real_force_blocks(task, real)
    worked = {ask: conjugate_beam.work(task.structure, ask, real) for ask in task.displacements}
    if not worked:
        return
    yield Heading("The $M/EI$ diagram")
    yield from sheet.diagram()
    yield Heading("The conjugate beam")
    yield from _conjugate(sheet)
    tabled: set[float] = set()
    yield from _reactions(sheet, next(iter(worked.values())), tabled)
    for ask, steps in worked.items():
        section = steps.section
        yield Heading(task.title(ask))
        yield from sheet.naming(section.x)
        if steps.share:
            words = f"This is the conjugate beam's {section.kind} at {sheet.name(section.x)}"
            behind = f", from all that acts between {sheet.start} and there" if section.x else ""
            yield Paragraph(f"{words}{behind}.")
            yield from _table(sheet, section, tabled)
        known = {r: sheet.amount(value) for r, value in steps.reactions.items() if value}
        term = _sum(sheet, section, known)
        yield from sheet.finding(
            ask, section.x, term, _letter(sheet, section), steps.share, steps.value
        )


def _held(beam: Beam, node: str) -> tuple[bool, bool]:
    kinds = [hold.kind for hold in beam.holds if hold.node == node]
    return "deflection" in kinds, "slope" in kinds


def _conjugate(sheet: BeamSheet) -> Iterator[Block]:
    beam, rows = sheet.beam, []
    first, *_, last = beam.places
    for node in beam.places:
        held = _held(beam, node)
        pairs = [_ENDS[held]] if node in (first, last) else [_INSIDE[held]] if any(held) else []
        pairs += [("hinge", "inner support")] * (node in beam.hinges)
        if pairs:
            rows.append([node, *(" and ".join(side) for side in zip(*pairs, strict=True))])
    words = (
        f"Load a beam of the same length with $M/EI$, acting {sheet.upward} where it is positive. "
        "Its shear $V'$ is then the real slope, and its moment $M'$ the real deflection, provided "
        "that its supports are exchanged to match."
    )
    if any(hold.value for hold in beam.holds):
        words += " Where a real support moves, $M'$ or $V'$ there equals that movement."
    yield Paragraph(words)
    yield Table(("At", "Real beam", "Conjugate beam"), rows)
    drawing = sheet.drawn_on(_exchanged(beam), as_load=True)
    yield figure(drawing, "The conjugate beam and its load.")


def _exchanged(beam: Beam) -> Structure:
    """The conjugate beam, for its figure alone."""
    first, *_, last = beam.places
    angle = math.degrees(math.atan2(beam.along[1], beam.along[0]))
    supports, hinges = {}, set()
    for node in beam.places:
        deflection, slope = _held(beam, node)
        if node in (first, last):
            across, turn = FREE if slope else FIXED, FREE if deflection else FIXED
            stiffness: Triple = (FIXED if turn or node == first else FREE, across, turn)
            if across or turn:
                supports[node] = Support(node, stiffness, angle)
            continue
        if node in beam.hinges:
            supports[node] = Support(node, (FREE, FIXED, FREE), angle)
        if deflection:
            hinges.add(node)
    members = {
        m.name: replace(m, hinges=(m.first in hinges, m.second in hinges)) for m in beam.members
    }
    return replace(beam.structure, members=members, supports=supports, loads=(), redundants=())


def _letter(sheet: BeamSheet, section: ConjugateSection) -> str:
    return f"{'V' if section.kind == 'shear' else 'M'}'_{{{sheet.tag(section.x)}}}"


def _symbol(reaction: ConjugateReaction) -> str:
    return f"{'R' if reaction.kind == 'force' else 'M'}'_{{{name_latex(reaction.node)}}}"


def _table(sheet: BeamSheet, section: ConjugateSection, tabled: set[float]) -> Iterator[Block]:
    if section.x not in tabled:
        tabled.add(section.x)
        caption = f"The load between {sheet.start} and {sheet.name(section.x)}"
        yield from sheet.area_table(section.shapes, section.x, caption)


def _parts(section: ConjugateSection) -> list[float]:
    moment = section.kind == "moment"
    return [s.area * (section.x - s.centroid if moment else 1.0) for s in section.shapes]


def _sum(
    sheet: BeamSheet, section: ConjugateSection, reactions: dict[ConjugateReaction, Term]
) -> Term:
    terms = [
        linear([(factor, reactions[reaction])])
        for reaction, factor in section.factors.items()
        if reaction in reactions
    ]
    parts = _parts(section)
    return total([*terms, sheet.over_rigidity(parts)] if net(parts) else terms)


def _reactions(sheet: BeamSheet, steps: ConjugateSteps, tabled: set[float]) -> Iterator[Block]:
    """Each is printed as soon as the equations so far fix it."""
    outright = {r for c in steps.conditions if not c.section.x for r in c.section.factors}
    sought = [reaction for reaction in steps.reactions if reaction not in outright]
    for reaction in steps.reactions:
        if reaction in outright and (value := steps.reactions[reaction]):
            yield Paragraph(f"The real support at {reaction.node} moves, so")
            yield sheet.line(_symbol(reaction), None, value, reaction.kind == "force")
    if not sought:
        yield Paragraph(f"Working from {sheet.start}, no reaction of the conjugate beam is needed.")
        return
    senses = [f"a force $R'$ is positive {sheet.upward}"]
    senses += ["a couple $M'$ clockwise"] * any(r.kind == "couple" for r in sought)
    yield Paragraph(f"Find its reactions, where {' and '.join(senses)}.")
    terms = {r: sheet.amount(steps.reactions[r]) for r in outright if steps.reactions[r]}
    terms |= {r: Symbol(_symbol(r), steps.reactions[r]) for r in sought}
    waiting: dict[ConjugateReaction, None] = {}
    equations = 0
    for condition in (c for c in steps.conditions if c.section.x):
        section, hold = condition.section, condition.hold
        yield Paragraph(
            f"The real {hold.kind} at {hold.node} is {'known' if hold.value else 'zero'}, and so "
            f"is the conjugate beam's {section.kind} there."
        )
        yield from _table(sheet, section, tabled)
        right = sheet.amount(hold.value)
        yield Balance(_sum(sheet, section, terms), right, _letter(sheet, section))
        waiting |= dict.fromkeys(r for r in section.factors if r in sought)
        equations += 1
        if equations == len(waiting):
            for reaction in waiting:
                value = steps.reactions[reaction]
                yield sheet.line(_symbol(reaction), None, value, reaction.kind == "force")
                terms[reaction] = sheet.amount(value)
                sought.remove(reaction)
            waiting, equations = {}, 0
