"""What is known before anything is solved: moments from statics, and how the chords turn."""

from collections.abc import Callable, Iterator, Sequence

from generator.document import Block, Equation, Heading, Paragraph
from generator.document.terms import Term, linear, num, total
from generator.figures import sway_figure
from generator.solutions.joint_rotation.notation import Notation
from generator.solutions.rigidities import reference_blocks
from generator.solutions.runs import run_name
from generator.solutions.statics.resultants import size_term
from generator.solutions.task import figure
from generator.wording import length_text, listing
from solvers.determinate.actions import Action, member_actions, node_actions
from solvers.determinate.balance import MomentSum, terms_of
from solvers.framing.transfer import applied_at
from solvers.joint_rotation.skeleton import Skeleton
from solvers.joint_rotation.spans import End
from solvers.joint_rotation.springs import Spring
from solvers.joint_rotation.sway import Motion
from solvers.model import Member, Structure
from solvers.quantities.numbers import format_number, format_quantity

_MOST_DRAWN = 3
_CHORD = r"A chord turns by $\psi$: one end's movement across it, relative to the other, over $L$."


def convention_blocks(notation: Notation) -> Iterator[Block]:
    sentences = [
        f"End moments act on the members. They, and rotations, are positive {notation.sense}."
    ]
    if not all(span.level for span in notation.skeleton.spans):
        sentences.append("The members are taken to keep their length.")
    for span in notation.skeleton.spans:
        if len(span.members) > 1:
            names = listing(member.name for member in span.members)
            sentences.append(f"{names} make one span, {run_name(span)}.")
    yield Paragraph(" ".join(sentences))
    yield from reference_blocks(notation.task, notation.rigidity)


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
            size = size_term(action) if abs(part.share) == 1 else num(abs(action.size * part.share))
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
        structure = skeleton.structure
        movements = "; ".join(_movements(skeleton.imposed, lambda x: length_text(x, structure)))
        held = "With every sway held, " if skeleton.sways else ""
        yield Paragraph(f"{held}{movements}. {_CHORD}")
    for span in turned:
        across = num(sign * skeleton.imposed_chord(span) * span.length)
        name = notation.chord(span) + ("^{0}" if skeleton.sways else "")
        yield Equation(name, across / span.length, "rad")
    for node in dict.fromkeys(e.near for e in skeleton.span_at if skeleton.imposed_rotation(e)):
        yield Paragraph(f"The support at {node} is turned by a known angle.")
        yield Equation(
            notation.rotation(node), None, "rad", value=sign * skeleton.support_rotation(node)
        )


def _movements(motion: Motion, amount: Callable[[float], str]) -> Iterator[str]:
    """Nodes that move alike are named together."""
    moving: dict[str, list[str]] = {}
    for node, movement in motion.items():
        parts = zip(movement, (("to the right", "to the left"), ("up", "down")), strict=True)
        if ways := [f"{amount(abs(part))} {words[part < 0]}" for part, words in parts if part]:
            moving.setdefault(listing(ways), []).append(node)
    for way, nodes in moving.items():
        yield f"{listing(nodes)} move{'s' * (len(nodes) == 1)} {way}"


def sway_words(notation: Notation, index: int) -> str:
    sway = notation.skeleton.sways[index]
    return f"{sway.node} {'to the right' if sway.axis == 'x' else 'upward'}"


def sway_blocks(notation: Notation) -> Iterator[Block]:
    """The shapes of the first few sways, and how far each sway turns each chord."""
    skeleton = notation.skeleton
    structure, many = _chords(skeleton), len(skeleton.sways) > 1
    for index, sway in enumerate(skeleton.sways[:_MOST_DRAWN]):
        motion = {node: (*sway.motion[node], 0.0) for node in structure.nodes}
        caption = f"The chords in sway ${notation.sway(index)}${', with any other held' * many}."
        yield figure(sway_figure(structure, motion), caption)
    for index, sway in enumerate(skeleton.sways):
        movements = "; ".join(_movements(sway.motion, format_number))
        rule = f" {_CHORD}" * (index == 0)
        yield Paragraph(f"For each unit of ${notation.sway(index)}$: {movements}.{rule}")
        for span in skeleton.spans:
            if rate := notation.sign * sway.chord[span.name]:
                name = rf"{notation.chord(span)}/{notation.sway(index)}"
                yield Equation(
                    name, num(rate * span.length) / span.length, notation.task.unit(0, -1)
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
