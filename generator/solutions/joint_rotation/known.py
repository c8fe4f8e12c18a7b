"""What is known before anything is solved: moments from statics, and how the chords turn."""

from collections.abc import Iterator, Sequence

from generator.document import Block, Equation, Heading, Paragraph
from generator.document.terms import Term, linear, num, total
from generator.figures import mechanism_figure
from generator.solutions.joint_rotation.notation import Notation, run_name
from generator.solutions.task import figure
from generator.wording import length_text, listing
from solvers.determinate.actions import Action, member_actions, node_actions
from solvers.determinate.balance import MomentSum, terms_of
from solvers.framing.transfer import applied_at
from solvers.joint_rotation.skeleton import Skeleton
from solvers.joint_rotation.spans import End
from solvers.joint_rotation.springs import Spring
from solvers.model import Member, Structure
from solvers.quantities.numbers import format_quantity


def convention(notation: Notation, turning: str) -> str:
    sentences = [f"An end moment acts on the member, and {turning} positive {notation.sense}."]
    if not all(span.level for span in notation.skeleton.spans):
        sentences.append("The beams are taken to keep their length.")
    for span in notation.skeleton.spans:
        if len(span.members) > 1:
            names = listing(member.name for member in span.members)
            sentences.append(f"{names} make one span, {run_name(span)}.")
    return " ".join([*sentences, notation.about_EI()]).strip()


def statics_blocks(notation: Notation) -> Iterator[Block]:
    skeleton = notation.skeleton
    if skeleton.overhangs or skeleton.pinned:
        yield Heading("End moments that statics gives")
    for end, moment in skeleton.overhangs.items():
        yield Paragraph(f"The overhang at {end.near} is a cantilever: take moments about its root.")
        yield notation.moment_line(end, moment, _overhang_term(notation, end))
    free = [end for end, moment in skeleton.pinned.items() if not moment]
    if free:
        places = listing(dict.fromkeys(end.near for end in free))
        zeros = " = ".join(notation.moment(end) for end in free)
        yield Paragraph(f"Nothing resists turning at {places}, so ${zeros} = 0$.")
    for end, moment in skeleton.pinned.items():
        if moment:
            couple = applied_at(skeleton.structure, end.near)[2]
            hung = [m for root, m in skeleton.overhangs.items() if root.near == end.near and m]
            loads = listing(
                [*["the applied couple"] * bool(couple), *["the overhang"] * bool(hung)]
            )
            yield Paragraph(
                f"At {end.near}, only {run_name(skeleton.span_at[end])} balances {loads}."
            )
            parts = [(-notation.sign * part, None) for part in (couple, *hung)]
            yield notation.moment_line(end, moment, linear(parts))


def _overhang_term(notation: Notation, end: End) -> Term:
    structure = notation.skeleton.structure
    about = MomentSum(structure.nodes[end.near])
    terms = []
    for action in _overhang_loads(structure, end):
        for part in terms_of(action, about, structure.size):
            size = num(abs(action.size * part.share))
            block = action.resultant
            if block and block.shape != "curved" and abs(part.share) == 1:
                size = num(block.intensity) * block.extent
                size = size / 2 if block.shape == "triangle" else size
            moment = size if part.arm is None else size * part.arm
            terms.append(moment if notation.sign * part.factor > 0 else -moment)
    return total(terms)


def _overhang_loads(structure: Structure, end: End) -> Iterator[Action]:
    for member in structure.members_at(end.far):
        other = member.ends[member.first == end.far]
        if other == end.near:
            yield from member_actions(structure, member)
        else:
            yield from _overhang_loads(structure, End(end.far, other))
    yield from node_actions(structure, end.far)


def imposed_blocks(notation: Notation) -> Iterator[Block]:
    """The rotations that settlement, misfit and warming force, with every sway held."""
    skeleton, sign = notation.skeleton, notation.sign
    if turned := [span for span in skeleton.spans if skeleton.imposed_chord(span)]:
        movements = listing(_movements(notation))
        held = "With every sway held, " if skeleton.sways else ""
        yield Paragraph(
            f"{held}{movements}. A chord turns by the movement of one end across the span, "
            "relative to the other, over the length."
        )
    for span in turned:
        across = num(sign * skeleton.imposed_chord(span) * span.length)
        name = notation.chord(span) + ("^{0}" if skeleton.sways else "")
        yield Equation(name, across / span.length, "rad")
    for node in dict.fromkeys(e.near for e in skeleton.span_at if skeleton.imposed_rotation(e)):
        yield Paragraph(f"The support at {node} is turned by a known angle.")
        yield Equation(
            notation.rotation(node), None, "rad", value=sign * skeleton.support_rotation(node)
        )


def _movements(notation: Notation) -> Iterator[str]:
    structure = notation.skeleton.structure
    for node, movement in notation.skeleton.imposed.items():
        ways = [
            f"{length_text(abs(part), structure)} {words[part < 0]}"
            for part, words in zip(movement, (("right", "left"), ("up", "down")), strict=True)
            if part
        ]
        if ways:
            yield f"{node} moves {listing(ways)}"


def sway_words(notation: Notation, index: int) -> str:
    sway = notation.skeleton.sways[index]
    return f"{sway.node} {'to the right' if sway.axis == 'x' else 'upward'}"


def sway_blocks(notation: Notation) -> Iterator[Block]:
    """The shapes of the first few sways."""
    skeleton = notation.skeleton
    indices, structure = range(len(skeleton.sways)), _chords(skeleton)
    for index, sway in zip(indices[:3], skeleton.sways, strict=False):
        motion = {node: (*sway.motion[node], 0.0) for node in structure.nodes}
        others = ", with the others held" if len(indices) > 1 else ""
        caption = f"The chords in sway ${notation.sway(index)}${others}."
        yield figure(mechanism_figure(structure, motion), caption)
    yield Paragraph(
        "A chord turns by the movement of one end across the span, relative to the other, over "
        "the length."
    )


def _chords(skeleton: Skeleton) -> Structure:
    """The structure without its loads and overhangs, and with one member for each span."""
    structure = skeleton.structure
    members = {s.name: Member(s.name, s.first, s.second, s.axis) for s in skeleton.spans}
    members |= {s.bar: structure.members[s.bar] for s in skeleton.springs if s.bar}
    nodes = {node: structure.nodes[node] for node in skeleton.linkage.nodes}
    supports = {node: support for node, support in structure.supports.items() if node in nodes}
    return Structure(nodes, members, supports, units=structure.units)


def spring_sentences(notation: Notation, springs: Sequence[Spring]) -> Iterator[str]:
    for spring in springs:
        stiffness = format_quantity(spring.stiffness, notation.task.unit(1, -1))
        if spring.bar:
            yield f"The bar {spring.bar} acts as a spring of stiffness $k = EA/L$ = {stiffness}."
        else:
            yield f"The spring at {spring.node} has $k$ = {stiffness}."
