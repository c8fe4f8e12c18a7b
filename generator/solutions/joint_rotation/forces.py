"""From the end moments to the end shears, the axial forces and the reactions."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from generator.document import Block, Equation, Heading, Paragraph
from generator.document.terms import Term, linear, num, total
from generator.solutions.joint_rotation.notation import Notation
from generator.solutions.rounding import cleared
from generator.solutions.runs import pair, run_name
from generator.solutions.statics.balances import joint_labels, result_line, step_lines
from generator.solutions.statics.reactions import reactions_figure
from generator.wording import is_straight_beam, node_at
from solvers.asks import Ask, Degree, Reaction, SectionForce
from solvers.determinate.balance import needed
from solvers.framing.transfer import applied_at
from solvers.joint_rotation.fixed_end import FixedEndTerm
from solvers.joint_rotation.joint_balance import JointBalance, balance_joints, end_shear
from solvers.joint_rotation.spans import End, Span
from solvers.quantities.numbers import format_quantity
from solvers.response import Response

END_SHEARS = Heading("End shears")
_TWO_SIGNS = (
    "A bending moment takes its sign from the face that it stretches, and an end moment from the "
    "way that it turns."
)


def with_forces(
    working: Iterable[Block],
    notation: Notation,
    moments: Mapping[End, float],
    sways: Sequence[float],
    response: Response,
) -> list[Block]:
    """The working that ends in the end moments, and after it only as much as the asks need."""
    task, blocks = notation.task, list(working)
    left = set(task.asks) - {block.ask for block in blocks if isinstance(block, Equation)}
    renamed = [*_asked_at_ends(notation, left, moments, response)]
    left -= {Degree(), *filter(_is_moment, (line.ask for line in renamed))}
    if left or task.diagrams or not task.asks:
        blocks += _force_blocks(notation, moments, sways, response)
    if renamed:
        blocks.append(Heading("At the ends of the spans"))
    if any(_is_moment(line.ask) for line in renamed):
        blocks.append(Paragraph(_TWO_SIGNS))
    return [*blocks, *renamed]


def _is_moment(ask: Ask | None) -> bool:
    return isinstance(ask, SectionForce) and ask.kind == "M"


def _force_blocks(
    notation: Notation, moments: Mapping[End, float], sways: Sequence[float], response: Response
) -> Iterator[Block]:
    yield END_SHEARS
    yield Paragraph(
        "Take each span by itself, with its loads and end moments. Moments about one end give the "
        "shear at the other, and the shear then falls by the load. It is positive when it turns "
        "the span clockwise."
    )
    for span in notation.skeleton.spans:
        yield from _shear_lines(notation, span, moments, response)
    beam = is_straight_beam(response.structure)
    yield Heading("Reactions" if beam else "Axial forces and reactions")
    yield from _bar_lines(notation, sways)
    yield from _joint_blocks(notation, balance_joints(notation.skeleton, response), beam)
    yield from _moment_reactions(notation, moments, response)
    yield reactions_figure(notation.task, response)


def _resultant(term: FixedEndTerm) -> Term:
    size = num(abs(term.size))
    if term.shape == "force":
        return size
    return size * term.c if term.shape == "uniform" else size * term.c / 2


def _shear_lines(
    notation: Notation, span: Span, moments: Mapping[End, float], response: Response
) -> Iterator[Block]:
    near, far = span.ends
    forces = [term for term in span.terms if term.shape not in ("couple", "gradient")]
    turning = [_resultant(t) * t.b if t.size > 0 else -(_resultant(t) * t.b) for t in forces]
    couples = [term.size for term in span.terms if term.shape == "couple"]
    turning += [num(-moment) for moment in (*couples, moments[near], moments[far]) if moment]
    first, second = (end_shear(span, end, response) for end in span.ends)
    names, unit = [f"V_{{{pair(*end)}}}" for end in span.ends], notation.task.force_unit
    left = names[0] if forces else " = ".join(names)
    if not turning:
        yield Equation(left, value=0.0)
        return
    yield Equation(left, total(turning) / span.length, unit, value=first)
    if forces:
        loads = [-_resultant(t) if t.size > 0 else _resultant(t) for t in forces]
        yield Equation(names[1], total([*[first] * bool(first), *loads]), unit, value=second)


def _bar_lines(notation: Notation, sways: Sequence[float]) -> Iterator[Block]:
    for spring in notation.skeleton.springs:
        if spring.bar:
            yield Paragraph(f"The force in {spring.bar} is its stiffness times its stretch.")
            stretch = num(spring.force(sways) / spring.stiffness)
            force = SectionForce("N", spring.bar)
            yield result_line(notation.task, force, spring.force(sways), spring.stiffness * stretch)


def _joint_blocks(notation: Notation, joints: JointBalance, beam: bool) -> Iterator[Block]:
    # Without the loads, a span's axial force is named for the member, and not for a section of it.
    task = replace(notation.task, structure=replace(notation.task.structure, loads=()))
    largest = joints.values.values()
    values = {force: cleared(value, largest) for force, value in joints.values.items()}
    steps = tuple(replace(s, found={u: values[u] for u in s.found}) for s in joints.steps)
    along = [u for u in values if not isinstance(u, Reaction) or u.kind == "Rx"]
    level = all(span.level for span in notation.skeleton.spans)
    if beam and level and not any(values[force] for force in along):
        yield Paragraph(
            "Each support balances the end shears beside it, and any load at its joint."
        )
        upright = needed(steps, [force for force in values if force not in along])
        for step in sorted(upright, key=lambda step: task.structure.nodes[step.body.nodes[0]]):
            if not set(step.found) <= set(along):
                yield from step_lines(task, step, values, joint_labels(step))
        if asked := [force for force in along if force in task.asks]:
            yield Paragraph("Nothing pushes along the beam.")
            yield from (result_line(task, force, 0.0) for force in asked)
        return
    if joints.held:
        yield Paragraph(
            "Statics leaves the axial force open in a span that is held at both ends. Such spans "
            "share what acts along them as they would if all had one very large $EA$."
        )
        yield from (result_line(task, force, values[force]) for force in joints.held)
    yield Paragraph(
        "Each joint balances its load, the end shears and the axial forces, which are taken as "
        "tensions. Forces count as positive to the right and upward."
    )
    for span in notation.skeleton.spans:
        (fx, fy, _), (cos, sin) = span.loaded.total, span.axis.direction
        if pull := cleared(fx * cos + fy * sin, (fx, fy)):
            yield Paragraph(
                f"{run_name(span)} also carries {format_quantity(abs(pull), task.force_unit)} "
                f"along its length, towards {span.second if pull > 0 else span.first}. Its $N$ is "
                f"the axial force at {span.first}, and that load is counted at {span.second}."
            )
    for step in steps:
        yield from step_lines(task, step, values, joint_labels(step))


def _moment_reactions(
    notation: Notation, moments: Mapping[End, float], response: Response
) -> Iterator[Block]:
    structure = response.structure
    held = [node for node, support in structure.supports.items() if support.stiffness[2]]
    every = {**moments, **notation.skeleton.overhangs}
    if held:
        yield Paragraph(
            "A support that resists turning balances the end moments at it. Its reaction counts as "
            "positive counter-clockwise."
        )
    for node in held:
        ends = [end for end in every if end.near == node and end.far and every[end]]
        parts = [*(-every[end] for end in ends), -applied_at(structure, node)[2]]
        reaction = Reaction("Rm", node)
        term = (
            linear((part, None) for part in parts)
            if node in notation.skeleton.linkage.nodes
            else None
        )
        line = result_line(notation.task, reaction, response.value(reaction), term)
        if len(ends) == 1 and not parts[-1]:
            line = replace(line, formula="-" * (notation.sign > 0) + notation.moment(ends[0]))
        yield line


def _asked_at_ends(
    notation: Notation, left: Collection[Ask], moments: Mapping[End, float], response: Response
) -> Iterator[Equation]:
    """Bending moments and shears that are end moments and end shears under another name."""
    task, skeleton = notation.task, notation.skeleton
    for ask in (ask for ask in task.asks if ask in left):
        if not isinstance(ask, SectionForce) or ask.kind == "N" or ask.before:
            continue
        member = task.structure.members[ask.member]
        node, value = node_at(member, ask.at), response.value(ask)
        for end, span in skeleton.span_at.items():
            if end.near == node and member in span.members:
                if ask.kind == "V":
                    shear = end_shear(span, end, response)
                    yield task.finding(ask, formula=f"V_{{{pair(*end)}}}", value=shear)
                elif not any(t.shape == "couple" and not t.a * t.b for t in span.terms):
                    minus = "-" * (span.section(end)[1] * notation.sign < 0)
                    value = cleared(value, moments.values())
                    yield task.finding(ask, None, minus + notation.moment(end), value)
