"""The count for the degree of indeterminacy, why a mechanism is one, and the kind of a truss."""

import math
from collections.abc import Iterator

from generator.document import Block, Equation, Paragraph
from generator.document.terms import Term, num, total
from generator.figures import mechanism_figure
from generator.solutions.statics.balances import place_of
from generator.solutions.task import Task, figure
from generator.wording import listing
from solvers.asks import Degree
from solvers.determinate.count import Count, Flaw, count, flaw
from solvers.determinate.parts import in_one_line
from solvers.determinate.truss_kinds import TrussKind, classify_truss, is_truss
from solvers.model import Structure
from solvers.statics import classify


def count_blocks(task: Task) -> Iterator[Block]:
    structure, tally = task.structure, count(task.structure)
    found = classify(structure)
    words, formula, term = _formula(structure, tally)
    yield Paragraph(words)
    ask = Degree() if found.stable and Degree() in task.asks else None
    yield Equation("n", term, formula=formula, value=tally.surplus, ask=ask)
    if found.motion is not None:
        most = max(math.hypot(ux, uy) for ux, uy, _ in found.motion.values())
        moving = [n for n, (ux, uy, _) in found.motion.items() if math.hypot(ux, uy) > 1e-6 * most]
        reason = _reason(flaw(structure, frozenset(moving)), structure, moving)
        yield Paragraph(f"{reason} The structure is unstable.")
        drawing = mechanism_figure(structure, found.motion, style=task.style)
        yield figure(drawing)
    elif found.degree:
        yield Paragraph(
            "No part can move without a member deforming, so the structure is stable, and "
            f"statically indeterminate to degree {found.degree}."
        )
    else:
        yield Paragraph(
            "No part can move without a member deforming, so the structure is stable and "
            "statically determinate."
        )
        if is_truss(structure):
            yield Paragraph(_kind_sentence(classify_truss(structure)))


def _formula(structure: Structure, tally: Count) -> tuple[str, str, Term]:
    """What is counted, the formula, and the formula with the numbers put in."""
    r, c = num(tally.reactions), num(tally.releases)
    hinges = "A hinge that joins $k$ members adds $k - 1$ equations of condition, $c$ in all."
    if not tally.joints:
        return (
            "The unknowns are the forces in $b$ bars and $r$ reactions. Each of the $j$ joints "
            "gives two equations.",
            "b + r - 2j",
            tally.bars + r - 2 * num(tally.pins),
        )
    if in_one_line(structure) and tally.joints == tally.beams + 1:
        words = "The unknowns are the $r$ reactions, and the beam as a whole gives three equations."
        if not tally.releases:
            return words, "r - 3", r - 3
        return f"{words} Each of the $c$ hinges adds one more.", "r - 3 - c", r - 3 - c
    counted = [
        (tally.beams, "3m", 3 * num(tally.beams)),
        (tally.bars, "+ b", num(tally.bars)),
        (True, "+ r", r),
        (tally.joints, "- 3j", -(3 * num(tally.joints))),
        (tally.pins, "- 2p", -(2 * num(tally.pins))),
        (tally.releases, "- c", -c),
    ]
    words = (
        "Each of the $m$ bending members has three unknown forces, "
        + "each of the $b$ bars has one, " * bool(tally.bars)
        + "and there are $r$ reactions. Each of the $j$ nodes, supports included, gives three "
        + "equations"
        + ", but each of the $p$ joints of bars alone gives two" * bool(tally.pins)
        + "."
        + f" {hinges}" * bool(tally.releases)
    )
    present = [(letters, term) for number, letters, term in counted if number]
    return words, " ".join(letters for letters, _ in present), total(term for _, term in present)


def _reason(found: Flaw, structure: Structure, moving: list[str]) -> str:
    enough = "The count is not short, but"
    if found.kind == "too few":
        return "There are fewer unknown forces than equations, so some loads cannot be balanced."
    if found.kind == "parallel":
        return (
            f"{enough} the reaction forces are all parallel, and none resists a push across them."
        )
    if found.point is not None:
        return (
            f"{enough} every reaction's line passes through one point "
            f"({place_of(found.point, structure)}), and none resists turning about it."
        )
    if found.nodes:
        return (
            f"{enough} the hinges at {listing(found.nodes)} lie on one line, so "
            f"{found.nodes[1]} can start to move across that line unresisted."
        )
    return (
        f"{enough} the restraints are badly placed: one part has more than it needs and another "
        f"too few, so that {listing(moving)} can move."
    )


def _kind_sentence(found: TrussKind) -> str:
    if found.kind == "simple":
        base = f"the {'triangle' if found.triangle else 'supports'} {listing(found.base)}"
        if not found.added:
            return "The truss is simple: it is one triangle."
        return (
            f"The truss is simple: starting from {base}, it is built by adding "
            f"{listing(found.added)}{' in turn' * (len(found.added) > 1)}, two bars to a joint."
        )
    if found.kind == "complex":
        return (
            "The truss is complex: it can neither be built from one triangle by adding two bars "
            "to a joint, nor be split into simple trusses joined by pins and bars."
        )
    trusses = listing("–".join(joints) for joints in found.trusses)
    links = f", joined with the help of {listing(found.links)}" if found.links else ""
    return (
        "The truss is compound: it cannot be built from one triangle by adding two bars to a "
        f"joint, but it is made of simple trusses ({trusses}){links}."
    )
